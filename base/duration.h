/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdint.h>
#include <time.h>

/* A duration, or a moment on the monotonic clock, in microseconds. */
typedef uint64_t usec_t;

#define MSEC(count) ((usec_t)(count)*1000)
#define SECONDS(count) (MSEC(count) * 1000)
#define MINUTES(count) (SECONDS(count) * 60)

static inline usec_t usec_now(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return SECONDS(now.tv_sec) + (usec_t)now.tv_nsec / 1000;
}
