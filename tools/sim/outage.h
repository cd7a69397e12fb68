/* SPDX-License-Identifier: MIT */
/* The faults of a whole line: connections that end, are ignored or are refused, and endless noise.
 * A line has such a fault if any of its displays has. */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"
#include "tools/sim/loop.h"

struct sim_line;
struct sim_display;

struct outage {
    struct timer timer;
    nsec_t active_at;     /* when the host last connected or sent */
    nsec_t blocked_until; /* by an unclean close */
    nsec_t woken_at;
    bool deaf;    /* until this connection ends */
    bool closing; /* at the next turn of the loop */
};

/* A serial-to-Ethernet box in Telnet mode: what it says first, and what it makes of the bytes. */
void outage_greet(struct sim_line *line);
void outage_write(struct sim_line *line, struct span bytes);

void outage_init(struct sim_line *line);
/* Has the line look at its faults again, after anything that may bear on them. */
void outage_review(struct sim_line *line);
/* Applies the faults that follow a change of power. */
void outage_switched(struct sim_line *line, const struct sim_display *display);
void outage_disconnect(struct sim_line *line);
/* Closes the connection that the host has ended. */
void outage_hang_up(struct sim_line *line);
void outage_wake(struct sim_line *line);
