/* SPDX-License-Identifier: MIT */
#include "tests/virtual/scenarios/client.h"

#include "dbusd/8-group/methods.h"
#include "tests/virtual/history.h"
#include "tests/virtual/scenarios/daemon.h"

enum {
    CLIENT = 1
};

static void answer(struct call *call, const struct error *error) {
    DEMAND(!call->answered, "%s is answered twice", call->what);
    call->answered = true;
    call->took = loop_now() - call->made_at;
    if (error) {
        call->error = error->kind;
        call->message = rig_format("%s", error->text);
    }
    note(0, "%s: %s", call->what, error ? error->text : "done");
}

static void on_done(struct request *request, const struct value *result, const struct error *error) {
    struct call *call = CONTAINER_OF(request, struct call, request);
    CLEANUP(error_release) struct error missing = { 0 };
    if (!error && call->wanted) {
        const struct value *value = member_pick(call->wanted, result, &missing);
        if (value)
            call->value = text_of(value);
        else
            error = &missing;
    }
    answer(call, error);
}

static struct call *call_new(const char *what) {
    struct call *call = rig_own(must_alloc(sizeof *call), free);
    *call = (struct call){
        .what = what,
        .message = "",
        .value = "",
        .made_at = loop_now(),
        .request = { .done = on_done, .client = CLIENT, .deadline = loop_now() + CALL_BOUND },
    };
    note(0, "%s", what);
    return call;
}

static struct call *get_as(client_id client, const char *display, const char *property) {
    CLEANUP(error_release) struct error error = { 0 };
    struct display *target = display_named(display);
    struct call *call = call_new(rig_format("Get %s on %s", property, display));
    call->request.client = client;
    call->wanted = member_find_readable(target, property, &(enum privilege){ PRIVILEGE_NONE }, &error);
    if (!call->wanted || member_get(&call->request, target, call->wanted, &error) < 0)
        answer(call, &error);
    return call;
}

struct call *get(const char *display, const char *property) {
    return get_as(CLIENT, display, property);
}

struct call *get_as_other_client(const char *display, const char *property) {
    return get_as(CLIENT + 1, display, property);
}

struct call *refresh(const char *display, const char *property) {
    CLEANUP(error_release) struct error error = { 0 };
    struct display *target = display_named(display);
    struct call *call = call_new(rig_format("Refresh %s on %s", property, display));
    call->wanted = member_named(target->catalog, property);
    if (request_read(&call->request, target, call->wanted->command, NULL, &error) < 0)
        answer(call, &error);
    return call;
}

struct call *invoke_with(const char *display, const struct member *member, const struct value *values) {
    CLEANUP(error_release) struct error error = { 0 };
    struct call *call = call_new(rig_format("%s %s on %s", member->name, text_of(values), display));
    if (member_call(&call->request, display_named(display), member, values, &error) < 0)
        answer(call, &error);
    return call;
}

struct call *set(const char *display, const char *property, const char *value) {
    const struct member *member = member_named(display_named(display)->catalog, property);
    CLEANUP(value_freep) struct value *values = value_record();
    value_put(values, member->name, value_for(member, value));
    return invoke_with(display, member, values);
}

struct call *press(const char *display, const char *key) {
    CLEANUP(value_freep) struct value *values = value_record();
    value_put(values, "Key", value_text(key));
    return invoke_with(display, member_named(display_named(display)->catalog, "SendKey"), values);
}

static struct value *parse_settings(const struct display *display, const char *const *settings) {
    struct value *record = value_record();
    for (; *settings; settings++) {
        char *value = rig_format("%s", *settings);
        const char *name = strsep(&value, "=");
        value_put(record, name, value_for(member_named(display->catalog, name), value));
    }
    return record;
}

static void on_applied(void *call, UNUSED const struct value *values, const struct error *error) {
    answer(call, error);
}

struct call *apply(const char *display, const char *const *settings) {
    CLEANUP(error_release) struct error error = { 0 };
    struct display *target = display_named(display);
    CLEANUP(value_freep) struct value *record = parse_settings(target, settings);
    struct call *call = call_new(rig_format("Apply %s on %s", text_of(record), display));
    const struct batch_caller caller = {
        .client = CLIENT, .deadline = loop_now() + BATCH_BOUND, .done = on_applied, .context = call
    };
    if (batch_check_settings(target, record, &(enum privilege){ PRIVILEGE_NONE }, &error) < 0)
        answer(call, &error);
    else
        batch_apply(target, record, &caller);
    return call;
}

static void on_group_done(void *context, struct group_call *work, const struct error *error) {
    struct call *call = context;
    for (size_t i = 0; i < work->count; i++) {
        const struct member_result *result = &work->results[i];
        if (result->error.kind != ERROR_NONE)
            call->value = rig_format("%s%s: %s\n", call->value, result->name, result->error.text);
    }
    answer(call, error);
}

struct call *apply_to_group(const char *group, const char *const *settings) {
    const struct group_config *config = site_find_group(&site, group);
    DEMAND(config, "there is no group %s", group);
    CLEANUP(value_freep)
    struct value *record = parse_settings(display_named(site_member_at(&site, config, 0)), settings);
    return apply_record_to_group(group, record);
}

struct call *apply_record_to_group(const char *group, const struct value *record) {
    CLEANUP(error_release) struct error error = { 0 };
    const struct group_config *config = site_find_group(&site, group);
    struct call *call = call_new(rig_format("Apply %s on %s", text_of(record), group));
    const struct group_caller caller = { &site, config, CLIENT, loop_now(), on_group_done, call };
    struct group_call *work =
        group_apply(&caller, record, SETTINGS_AS_VALUES, &(enum privilege){ PRIVILEGE_NONE }, &error);
    if (work)
        group_call_start(work);
    else
        answer(call, &error);
    return call;
}

struct call *await_answer(struct call *call) {
    WAIT_UNTIL(call->answered, "%s is not answered", call->what);
    return call;
}

const struct call *expect_outcome_at(const char *where, struct call *call, enum error_kind kind) {
    await_answer(call);
    cr_assert(call->error == kind, "%s: %s gave error kind %d (%s), expected %d", where, call->what,
              call->error, call->message, kind);
    return call;
}

const char *expect_message_at(const char *where, struct call *call, enum error_kind kind) {
    const char *message = expect_outcome_at(where, call, kind)->message;
    cr_assert(*message, "%s: %s has no message", where, call->what);
    return message;
}
