/* SPDX-License-Identifier: MIT */
#include "dbusd/8-group/group-call.h"

#include "dbusd/4-line/line.h"

/* What a command to another display on the line may add to the bound. */
#define NEIGHBOUR_ALLOWANCE SECONDS(1)

/* Members of all group calls under way. One call on the largest site fits. */
enum {
    MAX_MEMBERS_PER_CLIENT = CONFIG_MAX_DISPLAYS,
    MAX_MEMBERS = 4 * CONFIG_MAX_DISPLAYS,
};

static LIST_HEAD(, group_call) calls;

static bool has_room(client_id client, size_t count) {
    const struct group_call *other = NULL;
    size_t own = count;
    size_t all = count;
    LIST_FOREACH (other, &calls, link) {
        all += other->count;
        own += other->caller.client == client ? other->count : 0;
    }
    return own <= MAX_MEMBERS_PER_CLIENT && all <= MAX_MEMBERS;
}

struct group_call *group_call_new(const struct group_caller *caller, void (*start)(struct group_call *call),
                                  struct error *error) {
    const struct site *site = caller->site;
    const struct group_config *group = caller->group;
    size_t count = 0;
    while (site_member_at(site, group, count))
        count++;
    if (!has_room(caller->client, count)) {
        error_format(
            error, ERROR_BUSY,
            "too many group calls are waiting (for at most %d displays a client and %d in all); wait "
            "for their answers",
            MAX_MEMBERS_PER_CLIENT, MAX_MEMBERS);
        return NULL;
    }

    struct group_call *call = must_alloc(sizeof *call);
    *call = (struct group_call){
        .caller = *caller,
        .start = start,
        .results = must_resize(NULL, count + 1, sizeof(struct member_result)),
        .count = count,
        .retirements = site->retirements,
    };
    LIST_INSERT_HEAD(&calls, call, link);
    for (size_t i = 0; i < count; i++) {
        const char *name = site_member_at(site, group, i);
        struct member_result *result = &call->results[i];
        *result = (struct member_result){ .call = call,
                                          .name = must_strdup(name),
                                          .display = site_display_at(site, group, i) };
        if (!result->display)
            error_format(&result->error, ERROR_OFFLINE,
                         "the display is left out because it clashes with another; see the log");
    }
    return call;
}

void group_call_free(struct group_call *call) {
    if (!call)
        return;
    for (size_t i = 0; i < call->count; i++) {
        free(call->results[i].name);
        value_free(call->results[i].values);
        value_free(call->results[i].settings);
        error_release(&call->results[i].error);
    }
    for (struct plan *plan = SLIST_FIRST(&call->plans), *next = NULL; plan; plan = next) {
        next = SLIST_NEXT(plan, link);
        value_free(plan->given);
        value_free(plan->request);
        error_release(&plan->error);
        free(plan);
    }
    LIST_REMOVE(call, link);
    free(call->results);
    free(call);
}

struct plan *group_call_plan(struct group_call *call, const struct display *display) {
    struct plan *plan = NULL;
    SLIST_FOREACH(plan, &call->plans, link)
    if (plan->catalog == display->catalog)
        return plan;
    plan = must_alloc(sizeof *plan);
    plan->catalog = display->catalog;
    SLIST_INSERT_HEAD(&call->plans, plan, link);
    return plan;
}

bool group_call_is_intact(const struct group_call *call) {
    return call->retirements == call->caller.site->retirements;
}

static void on_batch_done(void *context, const struct value *values, const struct error *error) {
    struct member_result *result = context;
    struct group_call *call = result->call;
    if (values && values->count > 0)
        result->values = value_copy(values);
    if (error)
        error_format(&result->error, error->kind, "%s", error->text);
    if (--call->pending == 0 && call->next)
        TAKE(call->next)(call);
}

struct batch_caller group_call_add_batch(struct member_result *result, size_t members) {
    struct group_call *call = result->call;
    call->pending++;
    return (struct batch_caller){
        .client = call->caller.client,
        .deadline = call->caller.received_at + BATCH_BOUND +
                    NEIGHBOUR_ALLOWANCE * members * (result->display->line->queue.station_count - 1),
        .done = on_batch_done,
        .context = result,
        .of_group = true,
    };
}

void group_call_await(struct group_call *call, void (*next)(struct group_call *call)) {
    if (call->pending == 0)
        next(call);
    else
        call->next = next;
}

void group_call_start(struct group_call *call) {
    call->start(call);
}

void group_call_fail(struct group_call *call, const struct error *error) {
    call->caller.done(call->caller.context, call, error);
    group_call_free(call);
}

void group_call_finish(struct group_call *call) {
    group_call_fail(call, NULL);
}
