/* SPDX-License-Identifier: MIT */
/* Bytes are written as hex, "AA 01". Values are written as value_format() prints them, {Key=[1, on, text]},
 * with 'quotes' for text that looks like something else and <AA 01> for bytes. */
#pragma once

#include <criterion/criterion.h>

#include "protocols/catalog.h"
#include "protocols/example.h"
#include "protocols/table.h"

/* The bytes are an allocation of exactly their size, so that a sanitizer sees a read past them. It lasts
 * until the test ends, as does a value. */
struct span hex(const char *text);
const struct value *parse(const char *text);

/* What follows the names of the values that a set can neither keep nor leave out. */
#define NEEDED_TOO ": must be given too, in the same call: the display reports no value that could be kept"

void expect_bytes(struct span bytes, const char *expected);
/* `base` may be NULL. */
void expect_encodes(const struct command *row, const char *values, const char *base, const char *data);
void expect_decodes(const struct command *row, const char *data, const char *values);
/* Both ways, and a display accepts the data. */
void expect_pair(const struct command *row, const char *values, const char *data);
void expect_invalid(const struct command *row, const char *values, const char *message);
void expect_unwritable(const struct command *row, const char *values, const char *base, enum error_kind kind,
                       const char *message);
/* The examples of a row encode, decode and agree, and any bytes decode. */
void expect_sound_row(const struct command *row);

const struct member *member_of(const char *protocol, const char *name);
