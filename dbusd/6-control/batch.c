/* SPDX-License-Identifier: MIT */
#include "dbusd/6-control/batch.h"

#include <string.h>
#include <sys/param.h>

#include "dbusd/5-display/broadcast.h"
#include "protocols/codec.h"
#include "protocols/own-limits.h"
#include "protocols/shape.h"

struct batch_step {
    const struct member *member;
    struct value *settings; /* this command's share; NULL for a read */
    int order;
    struct broadcast *broadcast; /* NULL, or the one that may carry it */
};

struct batch {
    struct request request;
    struct display *display;
    struct batch_caller caller;
    unsigned flags;
    struct batch_step *steps;
    size_t count;
    size_t next;
    struct value *values; /* what was read; NULL in a batch that sets */
    struct value *report; /* the last one, which may hold the next member too */
};

int batch_check_settings(const struct display *display, const struct value *settings,
                         enum privilege *privilege, struct error *error) {
    for (size_t i = 0; i < settings->count; i++) {
        const struct value *value = settings->items[i];
        const struct member *member = member_find_writable(display, value->key, privilege, error);
        if (!member)
            return -1;
        if (value_get(settings, value->key) != value)
            return FAIL(error, ERROR_INVALID, "%s is given twice", value->key);
        if (strcmp(value_signature(value), field_signature(member->field)) != 0)
            return FAIL(error, ERROR_INVALID, "%s has the type %s, not %s", value->key,
                        field_signature(member->field), value_signature(value));
        const struct value one = { .type = VALUE_RECORD, .count = 1, .items = &settings->items[i] };
        if (command_check(member->command, &one, error) < 0 ||
            command_check_limits(member->command, &one, NULL, error) < 0)
            return -1;
    }
    return 0;
}

int batch_check_names(const struct display *display, const struct value *names, enum privilege *privilege,
                      struct error *error) {
    for (size_t i = 0; i < names->count; i++)
        if (!member_find_readable(display, names->items[i]->text, privilege, error))
            return -1;
    return 0;
}

static void finish(struct batch *batch, const struct error *error) {
    batch->caller.done(batch->caller.context, batch->values, error);
    for (size_t i = 0; i < batch->count; i++) {
        value_free(batch->steps[i].settings);
        if (i >= batch->next)
            broadcast_give_up(batch->steps[i].broadcast);
        broadcast_unref(batch->steps[i].broadcast);
    }
    value_free(batch->values);
    value_free(batch->report);
    free(batch->steps);
    free(batch);
}

static bool is_forgiven(const struct batch *batch, const struct error *error) {
    enum error_kind kind = error->kind;
    return (batch->flags & READ_LENIENT) && (kind == ERROR_REJECTED || kind == ERROR_NOT_SUPPORTED ||
                                             kind == ERROR_BAD_REPLY || kind == ERROR_STANDBY);
}

/* Takes the present step's member out of the last report. */
static int collect(struct batch *batch, struct error *error) {
    const struct member *member = batch->steps[batch->next++].member;
    const struct value *value = member_pick(member, batch->report, error);
    if (value)
        value_put(batch->values, member->name, value_copy(value));
    return value || is_forgiven(batch, error) ? 0 : -1;
}

static bool have_report(struct batch *batch) {
    const struct command *command = batch->steps[batch->next].member->command;
    if (batch->report && batch->next > 0 && batch->steps[batch->next - 1].member->command == command)
        return true;
    value_free(batch->report);
    batch->report = batch->flags & READ_CACHED ? display_fresh_values(batch->display, command) : NULL;
    return batch->report != NULL;
}

static void advance(struct batch *batch) {
    CLEANUP(error_release) struct error error = { 0 };
    int r = 0;
    while (r == 0 && batch->next < batch->count) {
        const struct batch_step *step = &batch->steps[batch->next];
        const struct member *member = step->member;
        if (!step->settings && have_report(batch)) {
            r = collect(batch, &error);
            continue;
        }
        batch->request.broadcast = step->broadcast;
        r = step->settings
                ? member_write(&batch->request, batch->display, member, step->settings, WRITE_SHARED, &error)
                : request_read(&batch->request, batch->display, member->command, NULL, &error);
        if (r == 0)
            return;
    }
    finish(batch, r < 0 ? &error : NULL);
}

static void on_step(struct request *request, const struct value *result, const struct error *error) {
    struct batch *batch = CONTAINER_OF(request, struct batch, request);
    CLEANUP(error_release) struct error missing = { 0 };
    if (batch->caller.stepped)
        batch->caller.stepped(batch->caller.context);
    if (error && !is_forgiven(batch, error)) {
        finish(batch, error);
        return;
    }
    if (!batch->values) {
        batch->next++;
    } else {
        batch->report = result ? value_copy(result) : value_record();
        if (collect(batch, &missing) < 0) {
            finish(batch, &missing);
            return;
        }
    }
    advance(batch);
}

static struct batch *batch_new(struct display *display, unsigned flags, const struct batch_caller *caller) {
    struct batch *batch = must_alloc(sizeof *batch);
    *batch = (struct batch){
        .request = { .done = on_step,
                     .client = caller->client,
                     .deadline = caller->deadline,
                     .of_group = caller->of_group },
        .display = display,
        .caller = *caller,
        .flags = flags,
    };
    return batch;
}

/* After the last step of this command if there is one, else after all steps of the same or an earlier order.
 */
static struct batch_step *add_step(struct batch *batch, const struct member *member, int order) {
    size_t at = 0;
    while (at < batch->count && batch->steps[at].order <= order) {
        if (batch->steps[at++].member->command == member->command &&
            (at == batch->count || batch->steps[at].member->command != member->command))
            break;
    }
    batch->steps = must_grow(batch->steps, batch->count, sizeof *batch->steps);
    memmove(&batch->steps[at + 1], &batch->steps[at], (batch->count++ - at) * sizeof *batch->steps);
    batch->steps[at] = (struct batch_step){ .member = member, .order = order };
    return &batch->steps[at];
}

enum rank batch_rank(const struct display *display, const struct member *member) {
    if (member == display->roles->power)
        return RANK_POWER;
    if (member == display->roles->input)
        return RANK_INPUT;
    if (member == display->roles->mute)
        return RANK_MUTE;
    if (member->command->flags & COMMAND_CONFIRMS)
        return RANK_CONFIRMATION;
    return strcmp(member->name, "PictureMode") == 0 ? RANK_PICTURE_MODE : RANK_OTHER;
}

static struct batch_step *find_step(const struct batch *batch, const struct member *member,
                                    bool same_command) {
    for (size_t i = 0; i < batch->count; i++)
        if (batch->steps[i].member == member ||
            (same_command && batch->steps[i].member->command == member->command))
            return &batch->steps[i];
    return NULL;
}

void batch_apply(struct display *display, const struct value *settings, const struct batch_caller *caller) {
    struct batch *batch = batch_new(display, 0, caller);
    display_announce_settings(display, settings);
    for (size_t i = 0; i < settings->count; i++) {
        const struct value *value = settings->items[i];
        const struct member *member = catalog_find(display->catalog, value->key);
        struct batch_step *step = find_step(batch, member, true);
        if (!step) {
            bool off = member == display->roles->power && !value->number;
            step = add_step(batch, member, (int)(off ? RANK_POWER_OFF : batch_rank(display, member)));
            step->settings = value_record();
        }
        value_put(step->settings, value->key, value_copy(value));
    }
    if (caller->of_group && batch->count == 1) {
        value_free(batch->steps->settings);
        batch->steps->settings = value_share(settings);
    }
    /* Settings that share a command leave some over, for which a display of another protocol may wait. */
    for (size_t i = 0; caller->broadcasts && i < settings->count; i++) {
        if (i < batch->count)
            batch->steps[i].broadcast = broadcast_ref(caller->broadcasts[i]);
        else
            broadcast_give_up(caller->broadcasts[i]);
    }
    advance(batch);
}

static void add_read(struct batch *batch, const struct member *member) {
    if (member && member->field && member->readable && !find_step(batch, member, false))
        add_step(batch, member, member == batch->display->roles->power ? -1 : 0);
}

void batch_read(struct display *display, const struct value *names, unsigned flags,
                const struct batch_caller *caller) {
    const struct interface *neutral = &display->catalog->interfaces[0];
    struct batch *batch = batch_new(display, names->count > 0 ? flags : flags | READ_LENIENT, caller);
    batch->values = value_record();
    for (size_t i = 0; i < names->count; i++)
        add_read(batch, catalog_find(display->catalog, names->items[i]->text));
    for (size_t i = 0; names->count == 0 && i < neutral->count; i++)
        add_read(batch, &neutral->members[i]);
    advance(batch);
}
