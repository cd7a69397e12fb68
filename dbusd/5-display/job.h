/* SPDX-License-Identifier: MIT */
/* The work behind one or more requests: a few exchanges with one display. */
#pragma once

#include "dbusd/5-display/request.h"

enum job_kind {
    JOB_PROBE, /* a read of the command that tells the display's state */
    JOB_READ,
    JOB_WRITE,
    JOB_ACTION,
    JOB_RAW,
};

enum step {
    STEP_READ,
    STEP_BASE, /* reads what a write has to keep */
    STEP_SEND,
    STEP_VERIFY, /* reads back a write that was not clearly acknowledged, or may have been ignored */
};

/* The writes of a COMMAND_DISABLE_FIRST row. */
enum stage {
    STAGE_DIRECT,
    STAGE_DISABLED, /* the direct write was ignored */
    STAGE_FINAL,
};

struct job {
    struct display *display;
    enum job_kind kind;
    const struct command *command; /* NULL for JOB_RAW */
    const struct command *wanted;  /* the row that was asked for, once `command` is its fallback */
    struct value *values;
    struct buffer data;    /* what STEP_SEND, or a read with arguments, sends */
    struct buffer carried; /* the command that follows `data` in a frame of its own */
    bool once;
    bool stored; /* see WRITE_STORED */
    enum stage stage;
    struct buffer final_data; /* what follows STAGE_DISABLED */

    TAILQ_HEAD(, request) requests;
    TAILQ_ENTRY(job) display_link;
    TAILQ_ENTRY(job) queue_link;
    client_id client;
    uint64_t rank;
    usec_t queued_at;
    bool background;
    bool scout;

    enum step step;
    usec_t not_before;
    usec_t first_sent_at;
    usec_t reply_time;    /* what a wide reply has been given beyond its timeout */
    unsigned losses_seen; /* the display's count, when this job last acted on it */
    uint8_t sends, silences, probe_silences, rechecks;
    bool started;
    bool in_use; /* in flight, or its outcome is being handled: it outlives its requests */
    bool began_offline;
    bool probing;         /* the exchange at hand is a probe that precedes the step */
    bool probed;          /* the display's state was confirmed for this job */
    bool skip_probe;      /* the next exchange is the step, whatever the state */
    bool forced;          /* a power-on was sent to a display that answers no probe */
    bool warmed;          /* a power-on has waited out one warm-up */
    bool unconfirmed;     /* something was sent that may or may not have taken effect */
    bool acknowledged;    /* the write that is being read back was acknowledged */
    bool contradicted;    /* the display answered the write with another value */
    bool carrier_taken;   /* the frame before the carried command was acknowledged */
    bool misfit;          /* this exchange heard a reply that could be meant for it, and did not take it */
    struct error cause;   /* why the last exchange went unanswered */
    struct error refusal; /* stands, unless a probe finds the display in standby */
};

struct job *job_new(struct display *display, enum job_kind kind, const struct command *command,
                    const struct value *values, const struct request *request) RETURNS_NONNULL;
/* Frees a job that was never queued. */
void job_discard(struct job *job);
void job_enqueue(struct job *job);

/* Both answer every request and free the job. The job's name is put before the error's text. */
void job_succeed(struct job *job, const struct value *result);
void job_fail(struct job *job, enum error_kind kind, const char *format, ...) PRINTF_LIKE(3, 4);

void job_detach(struct request *request);
void job_free_if_unwanted(struct job *job);

const char *job_name(const struct job *job);
/* What giving up now would leave behind, in words; NULL if nothing has changed. */
const char *job_aftermath(const struct job *job);
bool job_sets_power(const struct job *job, bool on);
/* The newest queued write of this row, or NULL. */
const struct job *job_last_write(const struct display *display, const struct command *command);

static inline bool job_is_read(const struct job *job) {
    return job->kind == JOB_PROBE || job->kind == JOB_READ;
}
