/* SPDX-License-Identifier: MIT */
/* The questions to one ID, and what the answers tell. Does no I/O. */
#pragma once

#include "base/value.h"
#include "protocols/protocol.h"

struct identification {
    const struct protocol *lead; /* the first protocol with the line's framing */
    display_id id;
    bool by_model; /* until present: the model is asked for in place of the usual read */
    bool present;
    size_t next;                     /* once present: which of the reads that give the model is due */
    bool repeated;                   /* that read has gone unanswered once */
    const struct protocol *protocol; /* NULL while the series is not known */
    struct value *power, *model;     /* NULL while not known */
};

/* Appends the next request, without the ID. False once there is nothing more to ask. */
bool identification_question(const struct identification *identification, struct buffer *payload);
/* Whether the payload answers the question. If so, the identification moves on. */
bool identification_take(struct identification *identification, struct span payload);
/* Returns whether the identification goes on. */
bool identification_take_silence(struct identification *identification);
/* Adds Protocol or Candidates, Id, and Model and Power where they are known. */
void identification_report(const struct identification *identification, struct value *finding);
void identification_release(struct identification *identification);
