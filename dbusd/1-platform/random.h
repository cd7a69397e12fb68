/* SPDX-License-Identifier: MIT */
/* Numbers that keep displays out of step and salt digests. Never a key. */
#pragma once

#include "base/duration.h"

uint32_t random_number(void);

/* Between half of the duration and all of it. */
static inline usec_t random_spread(usec_t duration) {
    return duration - duration / 2048 * (random_number() % 1024);
}
