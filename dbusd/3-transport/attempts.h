/* SPDX-License-Identifier: MIT */
/* Rations the sending of a PIN, because a few failures lock a display until it is rebooted.
 *
 * 1. An attempt is on the disk before the PIN leaves. If it cannot be stored, the PIN does not leave.
 * 2. A PIN that was refused in words is not sent again.
 * 3. Nor is one that has never passed and got no answer: some displays refuse by silence.
 * 4. One that has passed may go unanswered three times in a row. That outlasts a network drop, and still
 *    stops short of the lock if the display's PIN was changed.
 * 5. Another PIN, or attempts_forgive(), starts afresh.
 * 6. A record that cannot be read may hide a refusal, so it bars every PIN until somebody mends it. */
#pragma once

#include "dbusd/1-platform/state.h"
#include "dbusd/3-transport/pin.h"
#include "dbusd/3-transport/tls.h"

extern const struct state_kind attempts_kind;

/* Starts as { .key = the line's address }. */
struct attempts {
    const char *key;
    bool loaded;
    bool prepaid; /* the next attempt is counted already, so that reconnecting writes nothing */
    uint32_t salt;
    struct digest pin;
    unsigned verdict;    /* the last one for this PIN; VERDICT_COUNT if there was none */
    unsigned unanswered; /* attempts since then */
    bool begun;          /* an attempt is counted, and its PIN has not left */
    char *before;        /* the record without that attempt; NULL if there was none */
};

/* Fails, saying why, if this PIN must not be sent. */
int attempts_check(struct attempts *attempts, const struct pin *pin, struct error *error);
/* Checks, and counts an attempt. The PIN may leave once attempts_save() has returned 0. */
int attempts_begin(struct attempts *attempts, const struct pin *pin, struct error *error);
/* Returns as state_save() does. */
int attempts_save(const struct attempts *attempts, struct state_waiter *waiter, struct error *error);
/* The attempt that was begun stands, because the PIN leaves now. */
void attempts_commit(struct attempts *attempts);
/* Takes back an attempt that was begun and not committed, if there is one. */
void attempts_retract(struct attempts *attempts);
/* Goes back to what the disk has, after a write has failed. */
void attempts_reset(struct attempts *attempts);
/* VERDICT_COUNT stands for no answer. Saving is left to the caller. */
void attempts_end(struct attempts *attempts, enum verdict verdict);
/* After that: fails unless the PIN has passed. */
int attempts_conclude(const struct attempts *attempts, struct error *error);
/* Removes every stored bar, and returns whether there was one. It takes effect on a line once its `loaded`
 * is cleared. */
bool attempts_forgive(void);
