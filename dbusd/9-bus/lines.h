/* SPDX-License-Identifier: MIT */
/* Manager.GetLines. Addresses do not tell who shares a line: one has many spellings, and a host many ports.
 */
#pragma once

#include "dbusd/9-bus/object.h"

int get_lines(struct call *call, const struct object *object, struct value *const *arguments,
              struct error *error);
