/* SPDX-License-Identifier: MIT */
/* Manager.GetHours */
#pragma once

#include "dbusd/9-bus/object.h"

int lookup_hours(struct call *call, const struct object *object, struct value *const *arguments,
                 struct error *error);
