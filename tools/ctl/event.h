/* SPDX-License-Identifier: MIT */
/* One line of `monitor`. An event is a record with the keys of the daemon's Trace signal, and for a change
 * with Member and Value. */
#pragma once

#include "base/value.h"

/* It happens now. `display` and `meaning` may be NULL. */
struct value *event_new(const char *kind, const char *display, const char *meaning) RETURNS_NONNULL;
void event_print(const struct value *event, bool json);
