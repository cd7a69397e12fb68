/* SPDX-License-Identifier: MIT */
/* The work behind one or more requests: a few exchanges with one display. */
#pragma once

#include "dbusd/5-display/display.h"

enum job_kind {
    JOB_PROBE, /* a read of the command that tells the display's state */
    JOB_READ,
    JOB_WRITE,
    JOB_ACTION,
    JOB_RAW,
};

/* Settled when the job is made. */
struct admission {
    enum job_kind kind;
    unsigned flags; /* enum write_flag */
    enum state display_state;
};

enum job_phase {
    JOB_QUEUED,
    JOB_BEGUN, /* it has had a turn, so a newer value does not replace it */
    /* In these two it outlives its requests. */
    JOB_IN_FLIGHT, /* also while the outcome of the exchange is being drawn */
    JOB_FINISHING,
};

enum step {
    STEP_READ,
    STEP_SELECT, /* picks what the read that directly follows it reports */
    STEP_BASE,   /* reads what a write has to keep */
    STEP_NEED,   /* reads what an action depends on */
    STEP_SEND,
    STEP_VERIFY, /* reads back a write that was not clearly acknowledged, or may have been ignored */
};

/* The writes of a COMMAND_DISABLE_FIRST row. */
enum stage {
    STAGE_DIRECT,
    STAGE_DISABLED, /* the direct write was ignored */
    STAGE_FINAL,
};

/* The exchange at hand; each send starts a new one. */
struct job_exchange {
    enum {
        AWAITS_PROBE, /* one that precedes the step */
        AWAITS_MODEL, /* likewise; see series.c */
        AWAITS_FENCE, /* likewise; see fence.c */
        AWAITS_STEP,
        AWAITS_CARRIED, /* the frame before the carried command was acknowledged */
    } awaits;
    bool ambiguous;                 /* it has heard a reply that could be meant for it, and did not take it */
    const struct command *question; /* the read that precedes the step; else NULL */
};

struct job_probing {
    enum {
        PROBE_IF_NEEDED,
        PROBE_DONE, /* the display's state counts as confirmed for this job */
        PROBE_SKIP, /* the next exchange is the step, whatever the state */
    } need;
    enum {
        FENCE_NONE,
        FENCE_STANDS, /* its last exchange was a probe, and no other job's step was answered since */
    } fence;
    uint8_t silences;
    uint8_t ambiguous_silences;
    uint8_t fence_silences;
    uint8_t passing_refusals;
};

/* How far a power-on has gone to reach a display that does not answer. */
enum power_on {
    POWER_ON_PLAIN,
    POWER_ON_FORCED, /* it was sent though no probe was answered */
    POWER_ON_WARMED, /* it has waited out one warm-up */
};

/* What is known of what was sent. These overlap. */
struct write_evidence {
    bool unconfirmed;        /* something may or may not have taken effect */
    bool unconfirmed_before; /* the last send */
    bool acknowledged;       /* the write that is being read back was; sending again clears this */
    bool contradicted;       /* the display has, at any time, answered the write with another value */
};

/* See broadcast.h. */
struct job_broadcast {
    enum {
        PART_NONE,
        PART_EXPECTED,
        PART_GATHERED,
        PART_READING_BACK, /* if that shows nothing, the job sends for itself */
    } part;
    enum state state;     /* the display's, when the job gathered */
    struct broadcast *of; /* while it is expected or has gathered */
};

struct job {
    struct queue_entry entry;
    struct display *display;
    const struct admission admission;
    enum urgency urgency; /* the highest of its requests */
    enum job_phase phase;
    TAILQ_HEAD(, request) requests;
    TAILQ_ENTRY(job) display_link;

    const struct command *command; /* NULL for JOB_RAW */
    const struct command *wanted;  /* the row that was asked for, once `command` is its fallback */
    struct value *values;
    struct buffer data;       /* what STEP_SEND, or a read with arguments, sends */
    struct buffer carried;    /* the command that follows `data` in a frame of its own */
    struct buffer final_data; /* what follows STAGE_DISABLED */

    enum step step;
    enum stage stage;
    struct job_exchange exchange;
    struct job_probing probe;
    enum power_on power_on;
    struct write_evidence evidence;
    struct job_broadcast broadcast;
    uint8_t sends, silences;
    uint8_t passing_refusals; /* of its step, after which it has asked again */
    uint8_t power_off_checks; /* looks for a display that may have taken a power-off, and was gone */
    unsigned losses_seen;     /* the display's count, when this job last acted on it */
    uint64_t selected_at;     /* the display's count of requests, when it acknowledged the selection */
    usec_t not_before;
    usec_t first_sent_at, last_sent_at;
    usec_t
        busy_until; /* the display's, when the job first waited for that; later changes do not prolong it */
    usec_t reply_time;    /* what a wide reply has been given beyond its timeout */
    struct error cause;   /* why the last exchange went unanswered */
    struct error refusal; /* stands, unless a probe finds the display in standby */
    usec_t refused_at;    /* when what was refused had been sent */
};

static inline enum job_kind job_kind(const struct job *job) {
    return job->admission.kind;
}

static inline bool job_is_read(const struct job *job) {
    return job_kind(job) == JOB_PROBE || job_kind(job) == JOB_READ;
}

static inline bool job_selects_first(const struct job *job) {
    return job_kind(job) == JOB_READ && job->command->selection.code.size > 0;
}

static inline bool job_is_probing(const struct job *job) {
    return job->exchange.awaits == AWAITS_PROBE;
}

static inline bool job_is_background(const struct job *job) {
    return job->urgency == URGENCY_BACKGROUND;
}

/* job.c: the record. */
/* `flags` are of enum write_flag. */
struct job *job_new(struct display *display, enum job_kind kind, unsigned flags,
                    const struct command *command, const struct value *values,
                    const struct request *request) RETURNS_NONNULL;
/* Frees a job that is not queued. */
void job_discard(struct job *job);
void job_enqueue(struct job *job, const struct entry_type *type);
/* A background job has gained a request that is more urgent. */
void job_promote(struct job *job, const struct request *request);

const char *job_name(const struct job *job);
/* Whether it is never sent a second time. */
bool job_is_sent_once(const struct job *job);
/* What giving up now would leave behind, in words; NULL if nothing has changed. */
const char *job_aftermath(const struct job *job);
/* What was sent at this time was refused or ignored. If the display may then have been busy with an earlier
 * change, and the job is safe to repeat, it is put off to try again. */
bool job_wait_out_change(struct job *job, usec_t sent_at);
bool job_sets_power(const struct job *job, bool on);
/* Whether it is a power-off that may wake a display that is off. */
bool job_would_toggle(const struct job *job);
/* Starts the request's bound. A transfer gets the time that its bytes need on top. */
void job_set_deadline(const struct job *job, struct request *request);

/* finish.c: the end. */
/* Both answer every request and free the job. The job's name is put before the error's text. */
void job_succeed(struct job *job, const struct value *result);
void job_fail(struct job *job, enum error_kind kind, const char *format, ...) PRINTF_LIKE(3, 4);
void job_detach(struct request *request);
void job_free_if_unwanted(struct job *job);
