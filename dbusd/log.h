/* SPDX-License-Identifier: MIT */
/* To the journal when standard error leads there, with SIGNAGE_DISPLAY= set; else to standard error. */
#pragma once

#include <syslog.h>

#include "base/memory.h"

void log_init(void);
/* `display` is the name of the display that the message is about, or NULL. */
void log_message(int priority, const char *display, const char *format, ...) PRINTF_LIKE(3, 4);
