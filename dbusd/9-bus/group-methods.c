/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/group-methods.h"

#include "dbusd/8-group/methods.h"
#include "dbusd/9-bus/access.h"
#include "dbusd/9-bus/outbox.h"
#include "dbusd/9-bus/size.h"

#define READ_ADVICE "name fewer properties, or use smaller groups"

static struct group_caller caller_of(struct call *call, const struct object *object,
                                     void (*done)(void *context, struct group_call *work,
                                                  const struct error *error)) {
    return (struct group_caller){ object->site, object->group, call->client, call->received_at, done, call };
}

static void reply_with_errors(void *call, struct group_call *work, const struct error *error) {
    if (error) {
        call_fail(call, error);
        return;
    }
    CLEANUP(value_freep) struct value *errors = value_record();
    for (const struct member_result *result = work->results; result < work->results + work->count; result++)
        if (result->error.kind != ERROR_NONE)
            value_put(errors, result->name, error_as_value(&result->error));
    size_checked_reply(
        call, "a{ss}", errors,
        "the call was carried out, but failed on too many displays to list; use smaller groups");
}

static void on_applied(void *call, struct group_call *work, const struct error *error) {
    reply_with_errors(call, work, error);
    outbox_release();
}

static int apply(struct call *call, const struct object *object, const struct value *settings,
                 enum settings_form form, struct error *error) {
    const struct group_caller caller = caller_of(call, object, on_applied);
    enum privilege privilege = PRIVILEGE_CONTROL;
    CLEANUP(group_call_freep)
    struct group_call *work = group_apply(&caller, settings, form, &privilege, error);
    const int r = work ? access_require(call, privilege, error) : -1;
    if (r != 0)
        return r;
    outbox_hold(work->count);
    group_call_start(TAKE(work));
    return 0;
}

int handle_group_apply(struct call *call, const struct object *object, struct value *const *arguments,
                       struct error *error) {
    return apply(call, object, arguments[0], SETTINGS_AS_VALUES, error);
}

int handle_group_apply_text(struct call *call, const struct object *object, struct value *const *arguments,
                            struct error *error) {
    return apply(call, object, arguments[0], SETTINGS_AS_TEXT, error);
}

/* If every display answers, and with the shortest values. What cannot be sent is not worth collecting. */
static bool may_fit(struct group_call *work) {
    static const struct value shortest = { .type = VALUE_BOOL };
    size_t size = 0;
    for (size_t i = 0; size <= MAX_BODY_SIZE && i < work->count; i++) {
        const struct display *display = work->results[i].display;
        const struct value *names = display ? group_call_plan(work, display)->request : NULL;
        for (size_t name = 0; names && name < names->count; name++)
            size += size_of_entry(names->items[name]->text, "v", &shortest);
    }
    return size <= MAX_BODY_SIZE;
}

static void reply_with_values(void *call, struct group_call *work, UNUSED const struct error *error) {
    CLEANUP(value_freep) struct value *values = value_record();
    for (struct member_result *result = work->results; result < work->results + work->count; result++)
        value_put(values, result->name, result->values ? TAKE(result->values) : value_record());
    size_checked_reply(call, "a{sa{sv}}", values, READ_ADVICE);
}

int handle_group_read(struct call *call, const struct object *object, struct value *const *arguments,
                      struct error *error) {
    const struct group_caller caller = caller_of(call, object, reply_with_values);
    enum privilege privilege = PRIVILEGE_NONE;
    CLEANUP(group_call_freep) struct group_call *work = group_read(&caller, arguments[0], &privilege, error);
    if (work && !may_fit(work)) {
        size_refuse(call, READ_ADVICE);
        return 0;
    }
    const int r = work ? access_require(call, privilege, error) : -1;
    if (r == 0)
        group_call_start(TAKE(work));
    return r;
}

static void on_prefetched(void *call, UNUSED struct group_call *work, const struct error *error) {
    if (error)
        call_fail(call, error);
    else
        call_reply(call, NULL, NULL);
}

int handle_group_prefetch(struct call *call, const struct object *object,
                          UNUSED struct value *const *arguments, struct error *error) {
    const struct group_caller caller = caller_of(call, object, on_prefetched);
    struct group_call *work = group_prefetch(&caller, error);
    if (!work)
        return -1;
    group_call_start(work);
    return 0;
}

int handle_group_tile(struct call *call, const struct object *object, struct value *const *arguments,
                      struct error *error) {
    const struct group_caller caller = caller_of(call, object, reply_with_errors);
    enum privilege privilege = PRIVILEGE_NONE;
    CLEANUP(group_call_freep)
    struct group_call *work = group_tile(&caller, (uint32_t)arguments[0]->number,
                                         (uint32_t)arguments[1]->number, &privilege, error);
    const int r = work ? access_require(call, privilege, error) : -1;
    if (r == 0)
        group_call_start(TAKE(work));
    return r;
}
