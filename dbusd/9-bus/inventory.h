/* SPDX-License-Identifier: MIT */
/* The site's groups and displays with their keys, from files and added alike. */
#pragma once

#include "dbusd/9-bus/object.h"

int inventory_of_groups(struct call *call, const struct object *object, struct value *const *arguments,
                        struct error *error);
int inventory_of_displays(struct call *call, const struct object *object, struct value *const *arguments,
                          struct error *error);
