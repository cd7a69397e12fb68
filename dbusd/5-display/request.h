/* SPDX-License-Identifier: MIT */
/* One caller's wish to have a command carried out on a display. It is answered exactly once. */
#pragma once

#include <sys/queue.h>

#include "base/error.h"
#include "base/value.h"
#include "dbusd/4-line/entry.h"

/* Leaves a second of the promised twenty for the bus. */
#define CALL_BOUND SECONDS(19)

struct broadcast;
struct display;
struct job;

enum urgency {
    URGENCY_CALL,
    URGENCY_BACKGROUND,
    URGENCY_WARM_UP, /* finds out whether a warm-up is over, and so passes the jobs that wait for that */
};

/* Lives inside its owner, who fills in the first six members. */
struct request {
    /* With the decoded report, the method's results or the raw reply; or else with the error. */
    void (*done)(struct request *request, const struct value *result, const struct error *error);
    client_id client;
    enum urgency urgency;
    bool of_group;   /* part of a group call, which may go beyond its client's share of the line */
    usec_t deadline; /* USEC_NEVER for none */
    struct broadcast *broadcast; /* optional, and borrowed: one that may carry the next write */

    TAILQ_ENTRY(request) link;
    struct job *job;
    struct timer expiry;
};

enum write_flag {
    WRITE_ONCE = 1 << 0,   /* never resent */
    WRITE_STORED = 1 << 1, /* values that a user stored, to which a command's own limits do not apply */
    WRITE_SHARED = 1 << 2, /* the job takes a value_share() of the values, and no copy */
};

/* All three return 0 and call back later, or fail at once and never do. Values are checked, and copied. */

/* A property row's report, or a method that reads; `arguments` is NULL for the former. */
int request_read(struct request *request, struct display *display, const struct command *command,
                 const struct value *arguments, struct error *error);
/* A set of some of a row's properties, or a method that acts. `flags` are of enum write_flag. */
int request_write(struct request *request, struct display *display, const struct command *command,
                  const struct value *values, unsigned flags, struct error *error);
int request_raw(struct request *request, struct display *display, struct span payload, struct error *error);

static inline bool request_is_waiting(const struct request *request) {
    return request->job != NULL;
}

/* No callback follows. What was not sent yet never will be. Does nothing to a request that is over. */
void request_cancel(struct request *request);
