/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/members.h"

#include <string.h>

#include "base/bus-value.h"
#include "dbusd/6-control/member.h"
#include "dbusd/9-bus/access.h"
#include "protocols/shape.h"

static void add_signature(void *out, const struct field *field) {
    buffer_append_text(out, field_signature(field));
}

void layout_signature(const struct field *layout, struct buffer *out) {
    layout_visit_values(layout, add_signature, out);
}

static void on_property_read(struct request *request, const struct value *report, const struct error *error) {
    struct call *call = CONTAINER_OF(request, struct call, request);
    CLEANUP(error_release) struct error missing = { 0 };
    const struct value *value = error ? NULL : member_pick(call->member, report, &missing);
    if (value)
        call_reply(call, "v", value);
    else
        call_fail(call, error ? error : &missing);
}

int handle_member_get(struct call *call, struct display *display, const struct member *member,
                      struct error *error) {
    enum privilege privilege = PRIVILEGE_NONE;
    if (!member_find_readable(display, member->name, &privilege, error))
        return -1;
    int r = access_require(call, privilege, error);
    if (r != 0)
        return r;

    call->member = member;
    call->request.done = on_property_read;
    return member_get(&call->request, display, member, error);
}

struct results {
    const struct value *values;
    sd_bus_message *reply;
    const char *missing;
    int r;
};

static void append_result(void *context, const struct field *field) {
    struct results *results = context;
    const struct value *value = value_get(results->values, field->name);
    if (!value)
        results->missing = field->name;
    else if (results->r >= 0)
        results->r = bus_value_append_as(results->reply, field_signature(field), value);
}

static void on_done(struct request *request, const struct value *values, const struct error *error) {
    struct call *call = CONTAINER_OF(request, struct call, request);
    if (error) {
        call_fail(call, error);
        return;
    }
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    int r = sd_bus_message_new_method_return(call->message, &reply);
    struct results results = { .values = values, .reply = reply, .r = r };
    layout_visit_values(call->member->command->reply, append_result, &results);
    if (results.missing)
        call_refuse(call, error_bus_name(ERROR_BAD_REPLY),
                    "%s: the display accepted it, but its reply holds no %s; check that this model has it",
                    call->member->name, results.missing);
    else
        call_send(call, reply, results.r);
}

static int submit(struct call *call, struct display *display, const struct member *member,
                  const struct value *values, struct error *error) {
    enum privilege privilege =
        member->writable ? member_write_privilege(member) : member_read_privilege(member);
    int r = access_require(call, privilege, error);
    if (r != 0)
        return r;
    call->member = member;
    call->request.done = on_done;
    return member_call(&call->request, display, member, values, error);
}

int handle_member_set(struct call *call, struct display *display, const struct member *member,
                      struct error *error) {
    const char *expected = field_signature(member->field);
    const char *given = NULL;
    sd_bus_message_peek_type(call->message, NULL, &given);
    if (strcmp(given, expected) != 0)
        return FAIL(error, ERROR_INVALID, "%s has the type %s, not %s", member->name, expected, given);

    struct value *value = NULL;
    if (call_read(call, member->field, &value, error) < 0)
        return -1;
    CLEANUP(value_freep) struct value *values = value_record();
    value_put(values, member->name, value);
    return submit(call, display, member, values, error);
}

struct arguments {
    struct call *call;
    struct value *values;
    struct error *error;
};

static void read_argument(void *context, const struct field *field) {
    struct arguments *arguments = context;
    struct value *value = NULL;
    if (arguments->error->kind == ERROR_NONE &&
        call_read(arguments->call, field, &value, arguments->error) == 0)
        value_put(arguments->values, field->name, value);
}

int handle_member_call(struct call *call, struct display *display, const struct member *member,
                       struct error *error) {
    CLEANUP(value_freep) struct value *values = value_record();
    layout_visit_values(member->command->fields, read_argument, &(struct arguments){ call, values, error });
    return error->kind != ERROR_NONE ? -1 : submit(call, display, member, values, error);
}
