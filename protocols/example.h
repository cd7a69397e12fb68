/* SPDX-License-Identifier: MIT */
/* Valid values for any row, and the display's side of the codec: for the simulator and for tests. */
#pragma once

#include "protocols/codec.h"

enum example {
    EXAMPLE_LOW,
    EXAMPLE_MIDDLE, /* plausible: a display that is on, unmuted, unlocked and healthy */
    EXAMPLE_HIGH,
};

/* What a client could send: a record of all the properties that a set carries, or a method's arguments. */
struct value *command_example_values(const struct command *command, enum example which) RETURNS_NONNULL;

/* Appends what a display could answer: the report of the properties, or a method's results. */
void command_example_report(const struct command *command, enum example which, struct buffer *report);

/* The values in a request's data, which may be laid out differently from the report. */
struct value *command_decode_request(const struct command *command, struct span data) RETURNS_NONNULL;

/* command_encode() for a report, or a method's results: it takes read-only fields and choices too. With the
 * values of a request and the old report as the base, it makes the report that follows a set. */
int command_encode_report(const struct command *command, const struct value *values, const struct span *base,
                          struct buffer *report, struct error *error);
