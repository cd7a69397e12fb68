/* SPDX-License-Identifier: MIT */
/* Virtual time and seeded chance, in the place of the daemon's platform and the simulator's loop. */
#pragma once

#include "dbusd/1-platform/loop.h"

void clock_start(uint64_t seed);
void clock_stop(void);
/* Goes to the next timer and runs it. False, with the clock at `limit`, if none is due by then. */
bool clock_step(usec_t limit);
void clock_run_for(usec_t duration);
/* Steps the host's clock, whose zone is UTC. */
void clock_set_utc(int64_t seconds);
/* How many of the daemon's timers have run. */
uint64_t clock_host_wakes(void);

/* The test's own dice, apart from the daemon's. */
uint32_t roll(uint32_t sides);

static inline bool one_in(uint32_t sides) {
    return roll(sides) == 0;
}

#define PICK(array) ((array)[roll(ARRAY_SIZE(array))])

/* What the kernel would tell the daemon. */
void announce_network(void);
