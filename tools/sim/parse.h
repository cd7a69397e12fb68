/* SPDX-License-Identifier: MIT */
/* Numbers and values as a person types them. */
#pragma once

#include "base/error.h"
#include "base/value.h"
#include "protocols/field.h"

/* `name` is what the error calls the number. */
int parse_number(const char *name, const char *text, int64_t min, int64_t max, int64_t *number,
                 struct error *error);

/* A value of the field's type, not yet checked against its range. With a key, a record of that key alone.
 * NULL on failure. */
struct value *parse_value(const struct field *field, const char *name, const char *key, const char *text,
                          struct error *error);
