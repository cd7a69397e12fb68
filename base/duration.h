/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdint.h>

/* A duration, or a moment on the monotonic clock, in microseconds. */
typedef uint64_t usec_t;

#define MSEC(count) ((usec_t)(count)*1000)
#define SECONDS(count) (MSEC(count) * 1000)
#define MINUTES(count) (SECONDS(count) * 60)
