/* SPDX-License-Identifier: MIT */
/* What to tell people about a display that does not answer: the likely cause, and what to check. */
#pragma once

#include "dbusd/5-display/display.h"

void advice_on_silence(const struct display *display, bool has_left, struct silence silence,
                       struct error *error);
/* Reasons for a state, which the caller frees. */
char *advice_on_unanswered_power_on(const struct display *display) RETURNS_NONNULL;
char *advice_on_endless_warm_up(const struct display *display) RETURNS_NONNULL;
