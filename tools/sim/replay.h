/* SPDX-License-Identifier: MIT */
/* A simulated display that follows a report of another. */
#pragma once

#include "protocols/report/report.h"
#include "tools/sim/display.h"

/* Gives the display the recorded values. The report has to outlive it. */
void replay_start(struct sim_display *display, const struct display_report *report);

/* Whether the report decides the answer to this payload. If so, it is appended, or nothing for silence.
 * `row` is NULL if none takes the payload. The latency is set wherever one was recorded. */
bool replay_answer(const struct sim_display *display, const struct command *row, bool is_set,
                   struct span payload, struct buffer *reply, nsec_t *latency);
