/* SPDX-License-Identifier: MIT */
/* The one header that a scenario includes. Scenarios read like those in tests/integration, but time passes
 * only while they wait, and a run is the same every time. */
#pragma once

#include "tests/integration/harness/scenario.h"
#include "tests/virtual/scenarios/client.h"
#include "tests/virtual/scenarios/daemon.h"

#define MDC "samsung-mdc"
#define DEFAULT_TIMING "Timeout=\nGap="

/* The closing checks are part of the test, because Criterion ignores a failure in .fini. */
#define RUN_SCENARIO(suite, name, body)                                                                      \
    Test(suite, name, .init = world_open, .fini = world_close) {                                             \
        body;                                                                                                \
        world_finish();                                                                                      \
    }

/* A test for each protocol on each medium. The body sees `protocol`, `id` and `medium`. */
#define SCENARIO_EVERYWHERE(suite, name)                                                                     \
    static void name(const char *protocol, unsigned id, enum medium medium);                                 \
    SCENARIO_PER_PROTOCOL(suite, name##_serial) {                                                            \
        name(protocol, id, OVER_SERIAL);                                                                     \
    }                                                                                                        \
    SCENARIO_PER_PROTOCOL(suite, name##_tcp) {                                                               \
        name(protocol, id, OVER_TCP);                                                                        \
    }                                                                                                        \
    static void name(const char *protocol, unsigned id UNUSED, enum medium medium)
