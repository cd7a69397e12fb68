/* SPDX-License-Identifier: MIT */
/* Values as people type them, on a command line or in a file. */
#pragma once

#include "base/error.h"
#include "base/value.h"

/* `shape` is an entry of Describe, or field_describe()'s record. By its Type, the text is
 *
 *   b       on, off, yes, no, true, false, 1, 0, enabled or disabled; standby for Power; locked or unlocked
 * for a lock u i x   40, -3 or 0x28, within Minimum and Maximum; or 40%, of that range and rounded s one of
 * the Choices or a code such as 0x3d; without Choices, any text. "HDMI 1" is hdmi1, on is locked, weekdays is
 * monday-to-friday, and by its Format 7:30 is 07:30 ay      pairs of hex digits, perhaps with spaces or
 * colons between them a...    a, b   or   [a, b]; among days, mon-fri is five items a{sv}   Key=value,
 * Key=value   or the same in braces, with any of the Fields
 *
 * Letter case counts only in free text. Spaces around a value are dropped. Double quotes keep them, and
 * commas and brackets too; inside them \\, \", \n, \t and \xNN are escapes.
 * Returns 0, or -1 with ERROR_INVALID, whose text leaves it to the caller to name the member. */
int value_parse(const struct value *shape, const char *text, struct value **value, struct error *error);

/* Appends one line of clean text, without a newline, that value_parse() reads back as the same value. */
void value_unparse(const struct value *value, struct buffer *out);
