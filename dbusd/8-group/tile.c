/* SPDX-License-Identifier: MIT */
/* Half a wall is worse than none, so every member is checked, and then asked, before any is changed. */
#include <inttypes.h>

#include "dbusd/8-group/fanout.h"
#include "dbusd/8-group/methods.h"
#include "dbusd/9-bus/access.h"

/* An error names at most this many displays. */
enum {
    MAX_NAMED = 225
};

static struct value *wall_settings(int64_t columns, int64_t rows) {
    struct value *settings = value_record();
    value_put(settings, "WallEnabled", value_bool(true));
    value_put(settings, "WallColumns", value_unsigned((uint64_t)columns));
    value_put(settings, "WallRows", value_unsigned((uint64_t)rows));
    return settings;
}

static struct value *settings_of(struct share *share) {
    struct value *settings = value_copy(fanout_plan(share->fanout, share->display)->request);
    value_put(settings, "WallPosition", value_unsigned((uint64_t)(share - share->fanout->shares) + 1));
    return settings;
}

static void check_member(struct share *share, struct value *const *size, enum privilege *privilege) {
    struct plan *plan = fanout_plan(share->fanout, share->display);
    if (!plan->request)
        plan->request = wall_settings(size[0]->number, size[1]->number);
    CLEANUP(value_freep) struct value *settings = settings_of(share);
    if (catalog_find(plan->catalog, "WallPosition"))
        batch_check_settings(share->display, settings, privilege, &share->error);
    else
        error_format(&share->error, ERROR_NOT_SUPPORTED, "%s has no video wall",
                     plan->catalog->protocol->name);
}

/* Fails with the kind of the first member's error, and a line for each. */
static int gather_objections(const struct fanout *fanout, struct error *error) {
    CLEANUP(buffer_release) struct buffer lines = { 0 };
    enum error_kind kind = ERROR_NONE;
    size_t count = 0;
    for (const struct share *share = fanout->shares; share < fanout->shares + fanout->count; share++) {
        if (share->error.kind == ERROR_NONE)
            continue;
        if (count == 0)
            kind = share->error.kind;
        if (count++ < MAX_NAMED)
            buffer_printf(&lines, "\n%s: %s", share->name, share->error.text);
    }
    if (count == 0)
        return 0;
    return FAIL(error, kind, "nothing was changed, because %zu of %zu displays cannot join the wall:%s",
                count, fanout->count, buffer_text(&lines));
}

static int check_answers(struct fanout *fanout, struct error *error) {
    for (struct share *share = fanout->shares; share < fanout->shares + fanout->count; share++) {
        const struct value *power = value_get(share->values, "Power");
        if (power && !power->number)
            error_format(&share->error, ERROR_STANDBY, "the display is in standby; set Power first");
    }
    if (gather_objections(fanout, error) < 0)
        return -1;
    if (!fanout_is_intact(fanout))
        return FAIL(error, ERROR_BUSY,
                    "nothing was changed, because the list of displays changed; try again");
    return 0;
}

static void on_asked(struct fanout *fanout) {
    CLEANUP(error_release) struct error error = { 0 };
    if (check_answers(fanout, &error) < 0) {
        call_fail(fanout->call, &error);
        fanout_free(fanout);
        return;
    }
    for (struct share *share = fanout->shares; share < fanout->shares + fanout->count; share++) {
        CLEANUP(value_freep) struct value *settings = settings_of(share);
        struct batch_caller caller = fanout_caller(share, settings->count);
        caller.deadline += loop_now() - fanout->call->received_at;
        batch_apply(share->display, settings, &caller);
    }
    fanout_await(fanout, fanout_reply_with_errors);
}

/* A model without a wall refuses the second read. */
static void ask(struct fanout *fanout) {
    CLEANUP(value_freep) struct value *names = value_list();
    value_append(names, value_text("Power"));
    value_append(names, value_text("WallEnabled"));
    for (struct share *share = fanout->shares; share < fanout->shares + fanout->count; share++) {
        const struct batch_caller caller = fanout_caller(share, names->count);
        batch_read(share->display, names, 0, &caller);
    }
    fanout_await(fanout, on_asked);
}

int group_tile(struct call *call, const struct object *object, struct value *const *arguments,
               struct error *error) {
    const uint64_t columns = (uint64_t)arguments[0]->number;
    const uint64_t rows = (uint64_t)arguments[1]->number;
    enum privilege privilege = PRIVILEGE_NONE;
    if (columns == 0 || rows == 0)
        return FAIL(error, ERROR_INVALID, "a wall has at least one column and one row");
    CLEANUP(fanout_freep) struct fanout *fanout = fanout_new(call, object->site, object->group, error);
    if (!fanout)
        return -1;
    if (columns * rows != fanout->count)
        return FAIL(error, ERROR_INVALID,
                    "a wall of %" PRIu64 "x%" PRIu64 " takes %" PRIu64 " displays, but group \"%s\" has %zu",
                    columns, rows, columns * rows, object->group->name, fanout->count);
    for (size_t i = 0; i < fanout->count; i++)
        if (fanout->shares[i].display)
            check_member(&fanout->shares[i], arguments, &privilege);
    if (gather_objections(fanout, error) < 0)
        return -1;
    int r = access_require(call, privilege, error);
    if (r == 0)
        ask(TAKE(fanout));
    return r;
}
