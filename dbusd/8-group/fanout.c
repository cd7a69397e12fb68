/* SPDX-License-Identifier: MIT */
#include "dbusd/8-group/fanout.h"

#include "base/text.h"
#include "dbusd/4-line/line.h"
#include "dbusd/9-bus/size.h"

/* What a command to another display on the line may add to the bound. */
#define NEIGHBOUR_ALLOWANCE SECONDS(1)

/* Members of all group calls under way. One call on the largest site fits. */
enum {
    MAX_SHARES_PER_CLIENT = CONFIG_MAX_DISPLAYS,
    MAX_SHARES = 4 * CONFIG_MAX_DISPLAYS,
};

static LIST_HEAD(, fanout) fanouts;

static bool has_room(client_id client, size_t count) {
    const struct fanout *other = NULL;
    size_t own = count;
    size_t all = count;
    LIST_FOREACH (other, &fanouts, link) {
        all += other->count;
        own += other->client == client ? other->count : 0;
    }
    return own <= MAX_SHARES_PER_CLIENT && all <= MAX_SHARES;
}

struct fanout *fanout_new(struct call *call, const struct site *site, const struct group_config *group,
                          struct error *error) {
    size_t count = 0;
    while (site_member_at(site, group, count))
        count++;
    if (!has_room(call->client, count)) {
        error_format(
            error, ERROR_BUSY,
            "too many group calls are waiting (for at most %d displays a client and %d in all); wait "
            "for their answers",
            MAX_SHARES_PER_CLIENT, MAX_SHARES);
        return NULL;
    }

    struct fanout *fanout = must_alloc(sizeof *fanout);
    *fanout = (struct fanout){
        .call = call,
        .client = call->client,
        .shares = must_resize(NULL, count + 1, sizeof(struct share)),
        .count = count,
        .site = site,
        .retirements = site->retirements,
    };
    LIST_INSERT_HEAD(&fanouts, fanout, link);
    for (size_t i = 0; i < count; i++) {
        const char *name = site_member_at(site, group, i);
        struct share *share = &fanout->shares[i];
        *share = (struct share){ .fanout = fanout,
                                 .name = must_strdup(name),
                                 .display = site_find_display(site, name) };
        if (!share->display)
            error_format(&share->error, ERROR_OFFLINE,
                         "the display is left out because it clashes with another; see the log");
    }
    return fanout;
}

void fanout_free(struct fanout *fanout) {
    if (!fanout)
        return;
    for (size_t i = 0; i < fanout->count; i++) {
        free(fanout->shares[i].name);
        value_free(fanout->shares[i].values);
        error_release(&fanout->shares[i].error);
    }
    for (struct plan *plan = SLIST_FIRST(&fanout->plans), *next = NULL; plan; plan = next) {
        next = SLIST_NEXT(plan, link);
        value_free(plan->request);
        error_release(&plan->error);
        free(plan);
    }
    LIST_REMOVE(fanout, link);
    free(fanout->shares);
    free(fanout);
}

struct plan *fanout_plan(struct fanout *fanout, const struct display *display) {
    struct plan *plan = NULL;
    SLIST_FOREACH(plan, &fanout->plans, link)
    if (plan->catalog == display->catalog)
        return plan;
    plan = must_alloc(sizeof *plan);
    plan->catalog = display->catalog;
    SLIST_INSERT_HEAD(&fanout->plans, plan, link);
    return plan;
}

bool fanout_is_intact(const struct fanout *fanout) {
    return fanout->retirements == fanout->site->retirements;
}

static void on_batch_done(void *context, const struct value *values, const struct error *error) {
    struct share *share = context;
    struct fanout *fanout = share->fanout;
    if (values && values->count > 0)
        share->values = value_copy(values);
    if (error)
        error_format(&share->error, error->kind, "%s", error->text);
    if (--fanout->pending == 0 && fanout->done)
        TAKE(fanout->done)(fanout);
}

static size_t count_neighbours(struct fanout *fanout, const struct display *display) {
    const struct display *other = NULL;
    if (fanout->counted_line != display->line) {
        fanout->counted_line = display->line;
        fanout->neighbours = 0;
        LIST_FOREACH (other, &display->line->displays, line_link)
            fanout->neighbours += other != display;
    }
    return fanout->neighbours;
}

struct batch_caller fanout_caller(struct share *share, size_t members) {
    struct fanout *fanout = share->fanout;
    fanout->pending++;
    return (struct batch_caller){
        .client = fanout->client,
        .deadline = fanout->call->received_at + BATCH_BOUND +
                    NEIGHBOUR_ALLOWANCE * members * count_neighbours(fanout, share->display),
        .done = on_batch_done,
        .context = share,
        .of_group = true,
    };
}

void fanout_await(struct fanout *fanout, void (*done)(struct fanout *fanout)) {
    if (fanout->pending == 0)
        done(fanout);
    else
        fanout->done = done;
}

void fanout_reply_with_errors(struct fanout *fanout) {
    CLEANUP(value_freep) struct value *errors = value_record();
    for (const struct share *share = fanout->shares; share < fanout->shares + fanout->count; share++) {
        if (share->error.kind == ERROR_NONE)
            continue;
        CLEANUP(freep)
        char *raw = must_format("%s: %s", error_bus_name(share->error.kind), share->error.text);
        CLEANUP(freep) char *text = text_clean(text_span(raw));
        value_put(errors, share->name, value_text(text));
    }
    size_checked_reply(
        fanout->call, "a{ss}", errors,
        "the call was carried out, but failed on too many displays to list; use smaller groups");
    fanout_free(fanout);
}
