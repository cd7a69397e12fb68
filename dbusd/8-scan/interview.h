/* SPDX-License-Identifier: MIT */
/* The questions to one ID, and what the answers tell. Does no I/O. */
#pragma once

#include "base/value.h"
#include "protocols/protocol.h"

struct interview {
    const struct protocol *lead; /* the first protocol with the line's framing */
    uint8_t id;
    bool present;
    size_t next;                     /* once present: the index of the protocol whose Model is read */
    bool repeated;                   /* that read has gone unanswered once */
    const struct protocol *protocol; /* NULL while the series is not known */
    struct value *power, *model;     /* NULL while not known */
};

/* False once there is nothing more to ask. */
bool interview_question(const struct interview *interview, struct buffer *packet);
/* Whether the payload answers the question. If so, the interview moves on. */
bool interview_take(struct interview *interview, struct span payload);
/* Returns whether the interview goes on. */
bool interview_take_silence(struct interview *interview);
/* Adds Protocol or Candidates, Id, and Model and Power where they are known. */
void interview_report(const struct interview *interview, struct value *finding);
void interview_release(struct interview *interview);
