/* SPDX-License-Identifier: MIT */
/* The record of what crossed the lines and what the displays took. */
#pragma once

#include <stdbool.h>

#include "tools/sim/display.h"

/* "-" is standard output. */
int log_open(const char *path, struct error *error);
void log_close(void);
/* For skipping the work of describing an event that nobody records. */
bool log_enabled(void);
/* The line is in the file when this returns. */
void log_event(unsigned line_number, const char *format, ...) PRINTF_LIKE(2, 3);

/* A test that judges the host by the displays replaces this file, and so is told these in full. */
void log_fault(const struct sim_display *display, enum fault_name name);
/* A set or an action of the host. */
void log_taken(const struct sim_display *display, const struct command *row, const struct value *values);
/* A row has new data, whoever caused it. The file does not show this. */
void log_stored(const struct sim_display *display, const struct command *row, struct span data);
