/* SPDX-License-Identifier: MIT */
/* A command's own limits, beyond the types, ranges and lists of its fields: a grid, a choice that it does not
 * take, keys that do not go together. They bind what a caller asks for, and not what a user stored,
 * so command_check() knows nothing of them. */
#pragma once

#include "protocols/command.h"

/* For values that have passed command_check(). `data` is what they were encoded to, with whatever was kept
 * from the display; before that is known it is NULL. */
int command_check_limits(const struct command *command, const struct value *values, const struct span *data,
                         struct error *error);

/* What check_together sees of values that are not empty: the row's one record, or else its properties. */
const struct value *keys_together(const struct value *values);
