/* SPDX-License-Identifier: MIT */
/* One line on standard error that redraws itself, if that is a terminal. Printing clears it. */
#pragma once

#include <stdbool.h>

#include "base/memory.h"

bool progress_is_visible(void);
/* Each call also turns the spinner. */
void progress_show(const char *format, ...) PRINTF_LIKE(1, 2);
void progress_clear(void);
