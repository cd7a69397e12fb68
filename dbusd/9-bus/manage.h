/* SPDX-License-Identifier: MIT */
/* The manager's methods that change displays and groups at run time. */
#pragma once

#include "dbusd/9-bus/object.h"

enum {
    /* Every display as a member, to be removed and added. */
    MAX_GROUP_VALUES = 3 * CONFIG_MAX_DISPLAYS,
    MAX_IMPORT_VALUES = 20 * CONFIG_MAX_DISPLAYS,
};

int handle_add_display(struct call *call, const struct object *object, struct value *const *arguments,
                       struct error *error);
int handle_edit_display(struct call *call, const struct object *object, struct value *const *arguments,
                        struct error *error);
int handle_rename_display(struct call *call, const struct object *object, struct value *const *arguments,
                          struct error *error);
int handle_remove_display(struct call *call, const struct object *object, struct value *const *arguments,
                          struct error *error);
int handle_add_group(struct call *call, const struct object *object, struct value *const *arguments,
                     struct error *error);
int handle_edit_group(struct call *call, const struct object *object, struct value *const *arguments,
                      struct error *error);
int handle_rename_group(struct call *call, const struct object *object, struct value *const *arguments,
                        struct error *error);
int handle_remove_group(struct call *call, const struct object *object, struct value *const *arguments,
                        struct error *error);
int handle_set_hours(struct call *call, const struct object *object, struct value *const *arguments,
                     struct error *error);
int handle_import(struct call *call, const struct object *object, struct value *const *arguments,
                  struct error *error);
