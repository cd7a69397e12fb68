/* SPDX-License-Identifier: MIT */
/* The part "scale": the daemon and a bare loop, each with many simulated displays. */
#pragma once

#include "tests/integration/fleet.h"

/* Connections of its own to these addresses. */
struct bare_loop *bare_connect(const char *const *addresses, size_t count);
/* Sets Brightness on all and checks each acknowledgement. Returns the seconds that it took. */
double bare_set(struct bare_loop *loop, uint8_t brightness);
