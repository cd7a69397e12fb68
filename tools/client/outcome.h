/* SPDX-License-Identifier: MIT */
/* The daemon's errors as a client shows them, and the exit codes that they lead to. */
#pragma once

#include <systemd/sd-bus.h>

#include "base/error.h"
#include "base/value.h"

enum exit_code {
    EXIT_DONE,
    EXIT_REFUSED,
    EXIT_USAGE,
    EXIT_UNREACHABLE,
    EXIT_DIFFERENT,
};

enum exit_code exit_code_of(enum error_kind kind);
/* Folds one display's failure into the exit code of a whole group: the first one counts. */
int exit_code_add(int code, const struct error *error);

int error_from_bus(const sd_bus_error *failure, struct error *error);
/* From "ERROR.NAME: message", as in a group's results. */
int error_from_result(const char *result, struct error *error);
/* The other way round; to be freed. */
char *error_as_result(const struct error *error) RETURNS_NONNULL;
/* One display's entry in JSON. `result` is "ERROR.NAME: ...", or NULL for success; `reply` may be NULL. */
struct value *outcome_record(const char *result, const char *message,
                             const struct value *reply) RETURNS_NONNULL;
