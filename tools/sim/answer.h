/* SPDX-License-Identifier: MIT */
/* What a display does with a request. */
#pragma once

#include "tools/sim/display.h"

/* Obeys a request's payload and appends the reply's, or nothing if the display stays silent.
 * Returns how long the display takes over it. */
nsec_t sim_display_answer(struct sim_display *display, struct span payload, struct buffer *reply);
