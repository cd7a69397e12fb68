/* SPDX-License-Identifier: MIT */
/* A reply's way onto the outbound wire, and the faults that befall it there. */
#pragma once

#include "tools/sim/line.h"

/* `request` is the payload that this one answers. */
void reply_send(struct sim_line *line, struct sim_display *display, struct span request, struct span payload,
                nsec_t start);
void reply_send_noise(struct sim_line *line, struct sim_display *display, size_t size, nsec_t start);
