/* SPDX-License-Identifier: MIT */
/* The methods of org.signage1.Group. */
#pragma once

#include "dbusd/9-bus/object.h"

int handle_group_apply(struct call *call, const struct object *object, struct value *const *arguments,
                       struct error *error);
int handle_group_apply_text(struct call *call, const struct object *object, struct value *const *arguments,
                            struct error *error);
int handle_group_read(struct call *call, const struct object *object, struct value *const *arguments,
                      struct error *error);
int handle_group_prefetch(struct call *call, const struct object *object, struct value *const *arguments,
                          struct error *error);
int handle_group_tile(struct call *call, const struct object *object, struct value *const *arguments,
                      struct error *error);
