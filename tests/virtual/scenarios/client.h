/* SPDX-License-Identifier: MIT */
/* One client's calls. A call returns at once, so that several can be under way; expect_*() waits for it.
 * Values are written as value_format() writes them: on, 40, hdmi1. */
#pragma once

#include "dbusd/6-control/batch.h"
#include "tests/virtual/scenarios/wait.h"

struct call {
    const char *what;
    bool answered;
    enum error_kind error;
    const char *message;
    const char *value; /* of a get; for a group, a line for each member that failed */
    usec_t made_at;
    usec_t took;

    struct request request;
    const struct member *wanted; /* by a get */
};

struct call *get(const char *display, const char *property);
struct call *get_as_other_client(const char *display, const char *property);
/* A get that asks the display whatever is known. */
struct call *refresh(const char *display, const char *property);
struct call *set(const char *display, const char *property, const char *value);
struct call *press(const char *display, const char *key);
/* Sets properties of the member's row, or calls it, with a record of values. */
struct call *invoke_with(const char *display, const struct member *member, const struct value *values);
/* `settings` is ARGS("Power=on", ...). */
struct call *apply(const char *display, const char *const *settings);
struct call *apply_to_group(const char *group, const char *const *settings);

struct call *apply_record_to_group(const char *group, const struct value *record);

struct call *await_answer(struct call *call);
#define expect_ok(call) expect_outcome_at(HERE, call, ERROR_NONE)
#define expect_value(call, expected) expect_text(expect_ok(call)->value, expected)
/* Returns the error's message. */
#define expect_error(call, kind) expect_message_at(HERE, call, kind)
const struct call *expect_outcome_at(const char *where, struct call *call, enum error_kind kind);
const char *expect_message_at(const char *where, struct call *call, enum error_kind kind);
