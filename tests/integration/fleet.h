/* SPDX-License-Identifier: MIT */
/* Many MDC displays on loopback, each with a port of its own. They are called d00000, d00001 and so on. */
#pragma once

#include "tests/integration/harness/sim.h"

struct fleet {
    struct sim sim; /* without a log */
    const char **addresses;
};

/* On consecutive ports, or with 0 on free ones, which the kernel is slow to find beyond some 7,000. */
struct fleet *fleet_start(size_t count, unsigned first_port);
/* Writes a configuration of its first `count` displays, each with these lines, and returns the path. */
const char *fleet_configure(const struct fleet *fleet, size_t count, const char *keys);
