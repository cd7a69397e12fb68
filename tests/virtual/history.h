/* SPDX-License-Identifier: MIT */
/* What happened last, for the report of a violation, and a digest of all that happened. The daemon's log goes
 * here too. */
#pragma once

#include "base/buffer.h"

/* Optional. The daemon has logged this; `display` may be NULL. */
extern void (*daemon_logged)(const char *display, const char *text);

/* With `verbose`, every event is printed as it happens. */
void history_start(uint64_t seed, bool verbose);
/* `line` is the number of the cable that it concerns, or 0. */
void note(unsigned line, const char *format, ...) PRINTF_LIKE(2, 3);
/* `what` has to be a literal. */
void note_bytes(unsigned line, const char *what, struct span bytes);
uint64_t history_digest(void);

/* The last events, of one line or with 0 of all. */
void history_print(unsigned line);

/* Both print those, and end the process. */
_Noreturn void violation_on(unsigned line, const char *format, ...) PRINTF_LIKE(2, 3);
#define violation(...) violation_on(0, __VA_ARGS__)

#define DEMAND_ON(line, condition, ...) ((condition) ? (void)0 : violation_on(line, __VA_ARGS__))
#define DEMAND(condition, ...) DEMAND_ON(0, condition, __VA_ARGS__)
