/* SPDX-License-Identifier: MIT */
/* The record of what crossed the lines and what the displays took. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

/* "-" is standard output. */
int log_open(const char *path, struct error *error);
void log_close(void);
/* For skipping the work of describing an event that nobody records. */
bool log_enabled(void);
/* The line is in the file when this returns. */
void log_event(unsigned line_number, const char *format, ...) PRINTF_LIKE(2, 3);
