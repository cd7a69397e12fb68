/* SPDX-License-Identifier: MIT */
/* Settings that are worked out for each display at the last moment: volume+=5 and clock=now. */
#pragma once

#include "tools/ctl/each.h"

/* Both start as empty records, and are keyed by member. */
struct relatives {
    struct value *steps;  /* texts such as +5 and -10% */
    struct value *clocks; /* their values do not count */
};

void relatives_release(struct relatives *relatives);
/* How far a step such as +5 or -10% moves the member. */
int relative_distance(const struct value *entry, const char *step, int64_t *distance, struct error *error);
/* The member that `word`=now would set, or NULL if it is no clock. */
const char *relative_clock(const struct members *members, const char *word);
/* Makes the ordinary settings too, in a working order. Returns as apply_to_target() does. */
int relatives_apply(struct each *each, const struct relatives *relatives, const struct value *settings,
                    struct error *error);
