/* SPDX-License-Identifier: MIT */
/* What is said on a TCP connection that a display protects with TLS and a PIN. */
#pragma once

#define PIN_MIN_BYTES 4
#define PIN_MAX_BYTES 6

enum pin_format {
    PIN_BARE,
    PIN_WRAPPED,
};

enum verdict {
    VERDICT_PASS,
    VERDICT_FAULT,
    VERDICT_WRONG,
    VERDICT_LOCKED,
    VERDICT_COUNT,
};

struct secure_mode {
    const char *greeting;                /* from the display, in the clear; TLS follows */
    const char *pin_prefix, *pin_suffix; /* around a wrapped PIN */
    const char *verdicts[VERDICT_COUNT]; /* the answers to a PIN */
    unsigned failures_until_lock;
};
