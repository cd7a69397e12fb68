/* SPDX-License-Identifier: MIT */
/* Letting virtual time pass, and checking how much did. */
#pragma once

#include "tests/integration/harness/basics.h"
#include "tests/virtual/clock.h"

#define PATIENCE MINUTES(2)
/* Covers the bytes of a few exchanges at 9600 baud. */
#define WIRE_SLACK MSEC(100)

/* Runs timer after timer until the condition holds, or fails with the message. */
#define WAIT_UNTIL(condition, ...)                                                                           \
    for (const usec_t deadline_ = loop_now() + PATIENCE; !(condition);)                                      \
        if (!clock_step(deadline_))                                                                          \
    cr_assert_fail(__VA_ARGS__)

#define expect_between(duration, least, most) expect_between_at(HERE, duration, least, most)
/* Give or take WIRE_SLACK. */
#define expect_about(duration, expected)                                                                     \
    expect_between(duration, (expected)-WIRE_SLACK, (expected) + WIRE_SLACK)

static inline void expect_between_at(const char *where, usec_t duration, usec_t least, usec_t most) {
    cr_assert(duration >= least && duration <= most, "%s: %ju us, expected %ju to %ju", where,
              (uintmax_t)duration, (uintmax_t)least, (uintmax_t)most);
}
