/* SPDX-License-Identifier: MIT */
/* The bridge's log. A trouble that lasts or returns is told once, so that an outage cannot fill a disk. */
#pragma once

#include "base/memory.h"

/* Says nothing if `subject` has been spoken of since complaints_forget(), or if too many have. With NULL the
 * text is its own subject. */
void complain(const char *subject, const char *format, ...) PRINTF_LIKE(2, 3);
/* After a time without trouble. */
void complaints_forget(void);
