/* SPDX-License-Identifier: MIT */
/* What the scenarios of power and of warm-ups share. */
#pragma once

#include "tests/virtual/scenarios/harness.h"

#define BRISK "Timeout=1s"

/* As start_lobby(), and then switched off by a client. */
struct sim *start_asleep(const char *protocol, enum medium medium, const char *keys);
/* Applies Power and Input together, and returns how long that took. */
usec_t expect_apply_wakes(struct sim *sim, unsigned id);
