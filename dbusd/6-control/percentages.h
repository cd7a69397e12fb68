/* SPDX-License-Identifier: MIT */
/* A number given as text such as 40%, which stands for a share of the display's own range. */
#pragma once

#include "dbusd/5-display/display.h"

/* A copy of a record of settings with each percentage as a number; or NULL and the error. It checks no more.
 * With a display, that is the range that it has reported. */
struct value *percentages_scale(const struct catalog *catalog, const struct display *display,
                                const struct value *settings, struct error *error);
