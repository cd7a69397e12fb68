/* SPDX-License-Identifier: MIT */
/* Rations the sending of a PIN, because a few failures lock a display until it is rebooted.
 *
 * 1. An attempt is on the disk before the PIN leaves. If it cannot be stored, the PIN does not leave.
 * 2. A PIN that was refused in words is not sent again.
 * 3. Nor is one that has never passed and got no answer: some displays refuse by silence.
 * 4. One that has passed may go unanswered three times in a row. That outlasts a network drop, and still
 *    stops short of the lock if the display's PIN was changed.
 * 5. Another PIN, or attempts_forgive(), starts afresh. */
#pragma once

#include "dbusd/transport/pin.h"
#include "dbusd/transport/tls.h"

/* Starts as { .key = the line's address }. */
struct attempts {
    const char *key;
    bool loaded;
    bool prepaid; /* the next attempt is counted already, so that reconnecting writes nothing */
    uint32_t salt;
    struct digest pin;
    unsigned verdict;    /* the last one for this PIN; VERDICT_COUNT if there was none */
    unsigned unanswered; /* attempts since then */
};

/* Fails, saying why, if this PIN must not be sent. */
int attempts_check(struct attempts *attempts, const struct pin *pin, struct error *error);
/* Checks, and records that the PIN is about to be sent. */
int attempts_begin(struct attempts *attempts, const struct pin *pin, struct error *error);
/* VERDICT_COUNT stands for no answer. Fails unless the PIN has passed. */
int attempts_end(struct attempts *attempts, enum verdict verdict, struct error *error);
/* Removes every stored bar. It takes effect on a line once its `loaded` is cleared. */
void attempts_forgive(void);
