/* SPDX-License-Identifier: MIT */
/* Values to a command's data and back. Values travel as one record, keyed by the names of the row's
 * properties, or of the method's arguments or results. */
#pragma once

#include "base/error.h"
#include "base/value.h"
#include "protocols/command.h"

/* Checks types, ranges, choices and keys without encoding. A property row may be given any of its
 * properties and any of a record's keys; a method needs all its arguments.
 * ERROR_INVALID names the field and what is allowed. */
int command_check(const struct command *command, const struct value *values, struct error *error);

/* Whether writing these values needs the display's present data: to keep what they leave out, or to
 * match its form or length. Never true of a row that cannot be read. */
bool command_needs_base(const struct command *command, const struct value *values);

/* Checked values with the keys that they imply, where the display holds `base` (which may be NULL). */
struct value *command_implied_values(const struct command *command, const struct value *values,
                                     const struct span *base) RETURNS_NONNULL;

/* Appends the data for checked values. With a base, whatever the values leave out keeps the base's bits,
 * and a base longer or shorter than the layout is written back in its own length.
 * ERROR_NOT_SUPPORTED if the base has no room for one of the values, ERROR_BAD_REPLY if it fits no form, and
 * ERROR_INVALID if it holds a value out of range that the values leave out and the display would use. */
int command_encode(const struct command *command, const struct value *values, const struct span *base,
                   struct buffer *data, struct error *error);

/* A report's properties, or a method's results. Takes any bytes. What the data does not hold, holds out of
 * range, or holds as "this model lacks it", is left out. Text comes out as valid UTF-8 with no controls or
 * noncharacters. */
struct value *command_decode(const struct command *command, struct span data) RETURNS_NONNULL;

/* The same for an answer to a read, which also remembers what was left out for being out of range. */
struct value *command_decode_answer(const struct command *command, struct span data) RETURNS_NONNULL;
bool answer_is_out_of_range(const struct value *answer, const char *property);
/* Whether the data is the report of a clock that nobody has set. */
bool command_reports_unset_clock(const struct command *command, struct span data);

/* As command_decode(), with the numbers that are out of range, to compare them or to show them in a log. */
struct value *command_decode_any(const struct command *command, struct span data) RETURNS_NONNULL;
/* Why the report as a whole is of no use, as words that follow "the reply"; NULL if it is of use. */
const char *command_report_fault(const struct command *command, struct span data);

/* The same with less work, given what command_decode_answer() has made of the data. */
const char *command_answer_fault(const struct command *command, struct span data, const struct value *answer);

enum agreement {
    AGREEMENT_UNKNOWN, /* the report holds none of the values */
    AGREEMENT_SAME,
    AGREEMENT_DIFFERENT,
};

/* Whether a report shows the values that were written as `written`. Only what `values` names or implies
 * counts, and two codes with one name are the same. */
enum agreement command_agrees(const struct command *command, const struct value *values, struct span written,
                              struct span report);

/* Calls back with each FIELD_FEEDS field of a method's results and its bytes. */
void command_visit_feeds(const struct command *command, struct span data,
                         void (*visit)(void *context, const char *property, struct span bytes),
                         void *context);

/* The values of a COMMAND_DISABLE_FIRST row, with Enabled off. */
struct value *command_disabled_values(const struct command *command,
                                      const struct value *values) RETURNS_NONNULL;

/* The command that ends the checked arguments of a COMMAND_CARRIES row; empty for any other row. */
struct span command_carried(const struct command *command, const struct value *values);

/* The display's view: whether a request's data is exactly one that command_encode() could have made. */
bool command_accepts(const struct command *command, struct span data);
