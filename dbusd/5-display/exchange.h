/* SPDX-License-Identifier: MIT */
/* A job's conversation with its display. Any function here that is given a job to change may finish and free
 * it, unless it says otherwise. */
#pragma once

#include "dbusd/5-display/job.h"

/* exchange.c: a job as an entry of its line. */
extern const struct entry_type job_entry_type;

/* message.c: a job's bytes. These never finish the job. */
/* The row that STEP_NEED reads. */
const struct command *job_needed_command(const struct job *job);
/* What its step sends. */
struct message job_step_message(const struct job *job);
struct message job_carried_message(const struct job *job);
/* The request whose reply the exchange at hand awaits. */
struct message job_awaited_message(const struct job *job);
/* Makes the data, and the step that sends it the next. */
int job_encode(struct job *job, const struct span *base, struct error *error);
/* Chooses the first step, and encodes what can be encoded now. */
int plan_first_step(struct job *job, struct error *error);
/* Whether it writes more than the display has reported as its maximum. */
bool job_exceeds_maximum(const struct job *job);
/* What the data of an acknowledgement or a report says about the job's write. */
bool job_is_contradicted(const struct job *job, struct span data);

/* plan.c: what is sent next. The first three are those of struct entry_type. */
usec_t plan_ready_at(const struct job *job);
bool plan_prepare(struct job *job);
void plan_exchange(struct job *job, struct exchange *exchange);

/* fence.c: what keeps an earlier reply from passing for that of the job's step. These never finish the job.
 */
/* Whether a second copy of the display's last reply would be believed, and be wrong. */
bool fence_is_due_for_repeat(const struct job *job);
/* The read that has to go first because of replies that are owed, or NULL. */
const struct command *fence_for(const struct job *job);

/* outcome.c: what follows from the reply or its absence. */
/* Of a payload from the job's display. */
enum hearing outcome_hear(struct job *job, struct span payload);
void outcome_answered(struct job *job, struct span payload);
/* The time ran out. If no reply was due, finishes the job and returns true. */
bool outcome_ends_in_silence(struct job *job);
/* The time ran out (ERROR_TIMEOUT), or the connection was lost. */
void outcome_unanswered(struct job *job, const struct error *cause);

/* series.c: the read that has to go before the job's step, or NULL; and what follows from it. */
const struct command *series_question_for(const struct job *job);
/* Whether the display may be sent the reads of its configured series. */
bool series_is_checked(const struct display *display);
void series_answered(struct display *display, const struct command *question, const struct reply *reply);
/* A poll or a client has read the model, which the questions may have missed. */
void series_note_model(struct display *display, struct span report);
void series_unanswered(struct display *display);

static inline unsigned job_command_flags(const struct job *job) {
    return job->command ? job->command->flags : 0;
}
