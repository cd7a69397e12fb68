/* SPDX-License-Identifier: MIT */
/* Half a wall is worse than none, so every member is checked, and then asked, before any is changed. */
#include <inttypes.h>

#include "dbusd/8-group/group-call.h"
#include "dbusd/8-group/methods.h"

/* An error names at most this many displays. */
enum {
    MAX_NAMED = 225
};

static struct value *wall_settings(uint32_t columns, uint32_t rows) {
    struct value *settings = value_record();
    value_put(settings, "WallEnabled", value_bool(true));
    value_put(settings, "WallColumns", value_unsigned(columns));
    value_put(settings, "WallRows", value_unsigned(rows));
    return settings;
}

static struct value *settings_of(struct member_result *result) {
    struct value *settings = value_copy(group_call_plan(result->call, result->display)->request);
    value_put(settings, "WallPosition", value_unsigned((uint64_t)(result - result->call->results) + 1));
    return settings;
}

static void check_member(struct member_result *result, uint32_t columns, uint32_t rows,
                         enum privilege *privilege) {
    struct plan *plan = group_call_plan(result->call, result->display);
    if (!plan->request)
        plan->request = wall_settings(columns, rows);
    CLEANUP(value_freep) struct value *settings = settings_of(result);
    if (catalog_find(plan->catalog, "WallPosition"))
        batch_check_settings(result->display, settings, privilege, &result->error);
    else
        error_format(&result->error, ERROR_NOT_SUPPORTED, "%s has no video wall",
                     plan->catalog->protocol->name);
}

/* Fails with the kind of the first member's error, and a line for each. */
static int gather_objections(const struct group_call *call, struct error *error) {
    CLEANUP(buffer_release) struct buffer lines = { 0 };
    enum error_kind kind = ERROR_NONE;
    size_t count = 0;
    for (const struct member_result *result = call->results; result < call->results + call->count; result++) {
        if (result->error.kind == ERROR_NONE)
            continue;
        if (count == 0)
            kind = result->error.kind;
        if (count++ < MAX_NAMED)
            buffer_printf(&lines, "\n%s: %s", result->name, result->error.text);
    }
    if (count == 0)
        return 0;
    return FAIL(error, kind, "nothing was changed, because %zu of %zu displays cannot join the wall:%s",
                count, call->count, buffer_text(&lines));
}

static int check_answers(struct group_call *call, struct error *error) {
    for (struct member_result *result = call->results; result < call->results + call->count; result++) {
        const struct value *power = value_get(result->values, "Power");
        if (power && !power->number)
            error_format(&result->error, ERROR_STANDBY, "the display is in standby; set Power first");
    }
    if (gather_objections(call, error) < 0)
        return -1;
    if (!group_call_is_intact(call))
        return FAIL(error, ERROR_BUSY,
                    "nothing was changed, because the list of displays changed; try again");
    return 0;
}

static void on_asked(struct group_call *call) {
    CLEANUP(error_release) struct error error = { 0 };
    if (check_answers(call, &error) < 0) {
        group_call_fail(call, &error);
        return;
    }
    for (struct member_result *result = call->results; result < call->results + call->count; result++) {
        CLEANUP(value_freep) struct value *settings = settings_of(result);
        struct batch_caller caller = group_call_add_batch(result, settings->count);
        caller.deadline += loop_now() - call->caller.received_at;
        batch_apply(result->display, settings, &caller);
    }
    group_call_await(call, group_call_finish);
}

/* A model without a wall refuses the second read. */
static void ask(struct group_call *call) {
    CLEANUP(value_freep) struct value *names = value_list();
    value_append(names, value_text("Power"));
    value_append(names, value_text("WallEnabled"));
    for (struct member_result *result = call->results; result < call->results + call->count; result++) {
        const struct batch_caller caller = group_call_add_batch(result, names->count);
        batch_read(result->display, names, 0, &caller);
    }
    group_call_await(call, on_asked);
}

struct group_call *group_tile(const struct group_caller *caller, uint32_t columns, uint32_t rows,
                              enum privilege *privilege, struct error *error) {
    const uint64_t tiles = (uint64_t)columns * rows;
    if (tiles == 0) {
        error_format(error, ERROR_INVALID, "a wall has at least one column and one row");
        return NULL;
    }
    CLEANUP(group_call_freep) struct group_call *call = group_call_new(caller, ask, error);
    if (!call)
        return NULL;
    if (tiles != call->count) {
        error_format(error, ERROR_INVALID,
                     "a wall of %" PRIu32 "x%" PRIu32 " takes %" PRIu64 " displays, but group \"%s\" has %zu",
                     columns, rows, tiles, caller->group->name, call->count);
        return NULL;
    }
    for (size_t i = 0; i < call->count; i++)
        if (call->results[i].display)
            check_member(&call->results[i], columns, rows, privilege);
    return gather_objections(call, error) < 0 ? NULL : TAKE(call);
}
