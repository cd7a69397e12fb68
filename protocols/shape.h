/* SPDX-License-Identifier: MIT */
/* Fields as clients see them: their types, ranges and choices, with the wire's packing left out. */
#pragma once

#include "base/value.h"
#include "protocols/field.h"

/* Calls back with each field of a layout (which may be NULL) that carries a value, in order, once per name.
 * It looks through the groups that only pack or choose, and not into records or lists. */
void layout_visit_values(const struct field *layout, void (*visit)(void *context, const struct field *field),
                         void *context);

enum value_type field_value_type(const struct field *field);
/* A static D-Bus signature: b, u, i, s, ay, a{sv}, or an array of u, i, s, b or a{sv}. */
const char *field_signature(const struct field *field);

/* The most values, at any depth, that one value of the field is made of; bytes count as one. */
size_t field_most_values(const struct field *field);

/* A record with Type and, where they apply, Minimum, Maximum and Step (signed), Choices (a list of text; only
 * names that can be set, if the field can be), Synonyms and Excluded (lists of text), Unit and Format (text),
 * and Fields: for a record or a list of records, a list of such records, each with its Name too. */
struct value *field_describe(const struct field *field) RETURNS_NONNULL;
