/* SPDX-License-Identifier: MIT */
/* What the scenarios of opening hours and of periods share. Times read like "2026-12-21 07:30", in UTC. */
#pragma once

#include "tests/virtual/scenarios/harness.h"

#define MON "2026-12-21 "
#define TUE "2026-12-22 "
#define POLLING DEFAULT_TIMING "\nPollInterval=30s\n"

int64_t seconds_of(const char *time);
void set_clock(const char *time);
void run_until(const char *time);
/* One of the properties that its routine gives a display, or "-". */
const char *followed(const char *display, const char *property);
/* The display loses its mains for ten minutes, and comes back in this state. */
void cut_power(struct sim *sim, unsigned id, const char *power);
