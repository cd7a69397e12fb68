/* SPDX-License-Identifier: MIT */
/* A job's conversation with its display. plan.c decides what is sent next, and outcome.c what follows from
 * the reply or its absence. Any function here that is given a job to change may finish and free it. */
#pragma once

#include "dbusd/5-display/job.h"

/* Chooses the first step, and encodes what can be encoded now. Never finishes the job. */
int exchange_plan(struct job *job, struct error *error);
/* What a frame too long for an 8-bit length needs on the wire; 0 for all others. */
usec_t exchange_transfer_time(const struct job *job);

/* When the job may use the line; USEC_NEVER while it waits for something other than time. */
usec_t exchange_ready_at(const struct job *job);
/* Whether there is something to send now. If not, the job is finished or has to wait. */
bool exchange_prepare(struct job *job);
/* Makes the prepared packet and any that follows it directly, and returns how long to wait for the reply. */
usec_t exchange_begin(struct job *job, struct buffer *packet, struct buffer *following);
/* Whether the reply to what was begun may be too long for an 8-bit length. */
bool exchange_has_wide_reply(const struct job *job);

/* Whether a payload acknowledges the first of two packets. The exchange then goes on. */
bool exchange_take_interim(struct job *job, struct span payload);
/* Whether a payload from the job's display ends the exchange. */
bool exchange_match(struct job *job, struct span payload, struct reply *reply);
void exchange_answered(struct job *job, struct span payload, const struct reply *reply);
/* The time ran out. If no reply was due, finishes the job and returns true. */
bool exchange_ends_in_silence(struct job *job);
/* The time ran out (ERROR_TIMEOUT), or the connection was lost. */
void exchange_unanswered(struct job *job, const struct error *cause);

/* Shared by the two halves. */
struct message exchange_message(const struct job *job);
int exchange_encode(struct job *job, const struct span *base, struct error *error);
/* What the data of an acknowledgement or a report says about the job's write. */
bool exchange_contradicts(const struct job *job, struct span data);
void exchange_fail_in_standby(struct job *job);
