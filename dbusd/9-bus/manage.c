/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/manage.h"

#include <signage/bus-names.h>

#include "dbusd/7-site/manage.h"
#include "dbusd/9-bus/emit.h"

static void answer_plainly(void *call, const struct edit *edit, const struct error *error) {
    if (edit)
        call_reply(call, "a{sv}", edit->result);
    else
        call_fail(call, error);
}

static void answer_with_path(void *call, const struct edit *edit, const struct error *error) {
    if (!edit) {
        call_fail(call, error);
        return;
    }
    CLEANUP(freep)
    char *path =
        object_path(edit->request.of_group ? SIGNAGE_GROUP_PATH : SIGNAGE_DISPLAY_PATH, edit->subject);
    call_reply(call, "o", &(struct value){ .type = VALUE_TEXT, .text = path });
}

/* From a name, and then keys, a new name or nothing. */
static struct edit_request request_from(struct value *const *arguments, bool of_group) {
    const struct value *second = arguments[1];
    return (struct edit_request){
        .name = must_strdup(arguments[0]->text),
        .new_name = second && second->type == VALUE_TEXT ? must_strdup(second->text) : NULL,
        .of_group = of_group,
        .keys = second && second->type == VALUE_RECORD ? value_copy(second) : NULL,
    };
}

static int submit(struct call *call, const struct object *object, struct manage_order order,
                  manage_answer answer) {
    manage_submit(object->site, order, answer, call, call->request.deadline);
    return 0;
}

int handle_add_display(struct call *call, const struct object *object, struct value *const *arguments,
                       UNUSED struct error *error) {
    const struct manage_order order = { edit_add_display, request_from(arguments, false), .deed = "added" };
    return submit(call, object, order, answer_with_path);
}

int handle_edit_display(struct call *call, const struct object *object, struct value *const *arguments,
                        UNUSED struct error *error) {
    const struct manage_order order = { edit_change_display, request_from(arguments, false),
                                        .deed = "changed" };
    return submit(call, object, order, answer_with_path);
}

int handle_rename_display(struct call *call, const struct object *object, struct value *const *arguments,
                          UNUSED struct error *error) {
    const struct manage_order order = { edit_rename_display, request_from(arguments, false),
                                        .deed = "renamed" };
    return submit(call, object, order, answer_with_path);
}

int handle_remove_display(struct call *call, const struct object *object, struct value *const *arguments,
                          UNUSED struct error *error) {
    const struct manage_order order = { edit_remove_display, request_from(arguments, false),
                                        .deed = "removed" };
    return submit(call, object, order, answer_plainly);
}

int handle_add_group(struct call *call, const struct object *object, struct value *const *arguments,
                     UNUSED struct error *error) {
    const struct manage_order order = { edit_add_group, request_from(arguments, true), .deed = "added" };
    return submit(call, object, order, answer_with_path);
}

int handle_edit_group(struct call *call, const struct object *object, struct value *const *arguments,
                      UNUSED struct error *error) {
    const struct manage_order order = { edit_change_group, request_from(arguments, true), .deed = "changed" };
    return submit(call, object, order, answer_plainly);
}

int handle_rename_group(struct call *call, const struct object *object, struct value *const *arguments,
                        UNUSED struct error *error) {
    const struct manage_order order = { edit_rename_group, request_from(arguments, true), .deed = "renamed" };
    return submit(call, object, order, answer_with_path);
}

int handle_remove_group(struct call *call, const struct object *object, struct value *const *arguments,
                        UNUSED struct error *error) {
    const struct manage_order order = { edit_remove_group, request_from(arguments, true), .deed = "removed" };
    return submit(call, object, order, answer_plainly);
}

int handle_set_hours(struct call *call, const struct object *object, struct value *const *arguments,
                     struct error *error) {
    const bool clears = !*arguments[1]->text;
    if (clears && *arguments[2]->text)
        return FAIL(error, ERROR_INVALID, "a time zone needs hours; empty hours clear both");
    struct value *keys = value_record();
    value_put(keys, HOURS_KEY, value_copy(arguments[1]));
    if (clears || *arguments[2]->text)
        value_put(keys, TIME_ZONE_KEY, value_copy(arguments[2]));
    const struct manage_order order = { edit_set_hours,
                                        { must_strdup(arguments[0]->text), .keys = keys },
                                        clears ? "hours cleared" : "hours set",
                                        .resolves = true };
    return submit(call, object, order, answer_plainly);
}

int handle_import(struct call *call, const struct object *object, struct value *const *arguments,
                  UNUSED struct error *error) {
    const struct manage_order order = {
        edit_import, { .keys = value_copy(arguments[0]) }, "imported", .dry_run = arguments[1]->number != 0
    };
    return submit(call, object, order, answer_plainly);
}
