/* SPDX-License-Identifier: MIT */
/* Values to and from JSON. */
#pragma once

#include <jansson.h>

#include "base/error.h"
#include "base/value.h"

/* Bytes become hex text, and a record's keys stay as they are. */
json_t *json_from_value(const struct value *value);
/* One line in ASCII, to be freed. */
char *json_text_of(const struct value *value) RETURNS_NONNULL;
/* An object without null or fractions; or NULL and the error. Its texts are UTF-8, but not clean. */
struct value *json_read_record(struct span text, struct error *error);
