/* SPDX-License-Identifier: MIT */
/* Several clients making random calls, each answer held against the ledger. */
#pragma once

#include "tests/soak/ledger.h"

enum {
    CLIENTS = 6,
    CALLS_UNDER_WAY = 150,
};

enum kind {
    KIND_GET,
    KIND_SET,
    KIND_APPLY,
    KIND_KEY,
    KINDS,
};

struct tally {
    size_t made[KINDS];
    size_t succeeded[KINDS];
    struct buffer errors; /* the name of each, one a line */
};

void traffic_start(struct screen *const *screens, size_t screen_count, size_t call_count, unsigned seed);
/* Goes on until so many calls have been answered in all. */
void traffic_run(size_t answered);
/* Waits until no answer can be on its way, so that a second one to the last call is seen too. */
const struct tally *traffic_finish(void);
