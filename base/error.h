/* SPDX-License-Identifier: MIT */
/* A failure as a person will read it, with the kind that a program acts on. */
#pragma once

#include "base/memory.h"

enum error_kind {
    ERROR_NONE,
    ERROR_FAILED,
    ERROR_INVALID,
    ERROR_REJECTED,
    ERROR_NOT_SUPPORTED,
    ERROR_TIMEOUT,
    ERROR_OFFLINE,
    ERROR_STANDBY,
    ERROR_BUSY,
    ERROR_BAD_REPLY,
    ERROR_AUTHENTICATION,
    ERROR_DENIED,
};

/* Starts as { 0 }; declare it with CLEANUP(error_release). */
struct error {
    enum error_kind kind;
    char *text;
};

void error_release(struct error *error);
/* Replaces what the error held; the arguments may point into it. */
void error_format(struct error *error, enum error_kind kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* error_format() that yields -1, for `return FAIL(...)`. */
#define FAIL(error, kind, ...) (error_format(error, kind, __VA_ARGS__), -1)
