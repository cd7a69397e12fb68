/* SPDX-License-Identifier: MIT */
/* The baud rates at which a serial port is scanned, one after the other. */
#pragma once

#include "base/buffer.h"

enum {
    SCAN_MAX_RATES = 9
};

/* Starts as { 0 }, which leaves the rate to the scan's order. */
struct rates {
    unsigned bauds[SCAN_MAX_RATES];
    size_t count, index;
};

/* This rate, and after it the other common ones, the likeliest first. */
void rates_plan(struct rates *rates, unsigned first);
/* How many come after the present one. */
size_t rates_left(const struct rates *rates);
/* Appends those, as in "19200, 38400 and 1200". */
void rates_format_left(const struct rates *rates, struct buffer *out);
