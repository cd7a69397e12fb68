/* SPDX-License-Identifier: MIT */
#include "tests/virtual/scenarios/zone.h"

#include <sys/param.h>

#include "tests/virtual/clock.h"

enum {
    NOON = 1774785600,
    HOUR = 3600,
};

static usec_t noon_at, summer_at = USEC_NEVER;

/* The linker sends the core's calls of local-time.h here. */
int64_t zone_now(void) __asm__("__wrap_local_time_now");
usec_t zone_next_change(usec_t longest) __asm__("__wrap_local_time_next_change");

void enter_zone(usec_t delay) {
    noon_at = loop_now();
    summer_at = delay == USEC_NEVER ? USEC_NEVER : noon_at + delay;
}

int64_t zone_now(void) {
    return NOON + (int64_t)((loop_now() - noon_at) / SECONDS(1)) + (loop_now() >= summer_at ? HOUR : 0);
}

usec_t zone_next_change(usec_t longest) {
    return loop_now() < summer_at ? MIN(summer_at - loop_now(), longest) : longest;
}
