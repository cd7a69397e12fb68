/* SPDX-License-Identifier: MIT */
/* What each simulated display held and did, according to the simulator's log alone. The simulator logs an
 * event before it replies, so the log is complete for a call when its answer arrives. */
#pragma once

#include "tests/integration/harness/harness.h"

enum {
    SETTINGS = 3,
    VALUES = 32, /* every protocol takes 0 to 31 */
    KEYS = 10,
    LONGEST_CHAIN = 3,
};

extern const char *const key_names[KEYS];

/* Counts the changes that were read from the logs. */
typedef uint64_t moment;

struct setting {
    const char *name;
    unsigned value;
    moment replaced_at[UINT8_MAX + 1]; /* a starting value need not be one of VALUES */
};

struct key {
    bool waiting;     /* a call for it is under way */
    unsigned presses; /* since that call was made */
    size_t failed_at; /* calls made when it failed unpressed; a slow simulator may press it yet */
};

struct screen {
    const char *name;
    const char *path;
    struct chain *chain;
    struct setting settings[SETTINGS];
    struct key keys[KEYS];
    size_t confirmed; /* the number of the latest call whose key was seen pressed */
};

struct chain {
    struct sim *sim;
    size_t log_read;
    struct screen screens[LONGEST_CHAIN]; /* IDs from 1 */
    unsigned length;
};

/* Reads the starting values of the chain's screens. */
void ledger_open(struct chain *chain);
/* Reads what the log has gained, and fails on a key that was pressed once too often. */
moment ledger_update(struct chain *chain);
bool ledger_held_since(const struct setting *setting, unsigned value, moment since);
