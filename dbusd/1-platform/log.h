/* SPDX-License-Identifier: MIT */
/* To the journal when standard error leads there, with SIGNAGE_DISPLAY= set; else to standard error. */
#pragma once

#include <stdbool.h>
#include <syslog.h>

#include "base/duration.h"
#include "base/memory.h"

void log_init(void);
/* From now on a thread writes, so that a reader who has stopped holds up nobody. Returns 0 or a negative
 * errno. */
int log_start_thread(void);
/* Waits this long at most for the rest to be written, and returns whether it was. */
bool log_finish(usec_t timeout);

/* `display` is the name of the display that the message is about, or NULL. */
void log_message(int priority, const char *display, const char *format, ...) PRINTF_LIKE(3, 4);
/* A message for each line. */
void log_lines(int priority, const char *text);
