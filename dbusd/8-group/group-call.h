/* SPDX-License-Identifier: MIT */
/* One call's work on all members of a group at once. It keeps the names that the members had at the start, so
 * the group may change or go meanwhile. */
#pragma once

#include "dbusd/6-control/batch.h"
#include "dbusd/7-site/site.h"

/* What the displays of one protocol are asked, worked out once. */
struct plan {
    const struct catalog *catalog;
    struct value *given;   /* settings in which percentages are still text; or NULL */
    struct value *request; /* settings or names */
    struct error error;
    SLIST_ENTRY(plan) link;
};

struct group_call;

struct member_result {
    struct group_call *call;
    char *name;
    struct display *display; /* NULL for a member without one; not to be used once the call has waited */
    struct value *settings;  /* what it is set to, where that is not its plan's request; else NULL */
    struct value *values;    /* what was read, or NULL */
    struct error error;
};

struct group_caller {
    const struct site *site;
    const struct group_config *group; /* not to be used once the call has waited */
    client_id client;
    usec_t received_at;
    /* Called exactly once, perhaps before group_call_start() returns. The error stands for the whole call;
     * without one, each member has its result. The call is freed afterwards. */
    void (*done)(void *context, struct group_call *call, const struct error *error);
    void *context;
};

struct group_call {
    struct group_caller caller;
    void (*start)(struct group_call *call);
    struct member_result *results; /* in member order */
    size_t count;
    SLIST_HEAD(, plan) plans;

    size_t pending;
    void (*next)(struct group_call *call);
    uint64_t retirements; /* the site's, at the start */
    LIST_ENTRY(group_call) link;
};

/* Takes the call over. The site must not have changed since it was made. */
void group_call_start(struct group_call *call);
/* For one that is not started. Takes NULL. */
void group_call_free(struct group_call *call);
DEFINE_CLEANUP(struct group_call *, group_call_free)

/* The rest is for the methods. */

/* NULL if too much is under way. */
struct group_call *group_call_new(const struct group_caller *caller, void (*start)(struct group_call *call),
                                  struct error *error);

/* The plan for the display's protocol. A new one has no request yet. */
struct plan *group_call_plan(struct group_call *call, const struct display *display) RETURNS_NONNULL;
/* Whether every result's display is still there. */
bool group_call_is_intact(const struct group_call *call);

/* Counts one more batch, of so many members, whose outcome goes into the result. */
struct batch_caller group_call_add_batch(struct member_result *result, size_t members);
/* Calls back once all of them have ended, perhaps before it returns. */
void group_call_await(struct group_call *call, void (*next)(struct group_call *call));

/* Both call the caller back, and free the call. */
void group_call_finish(struct group_call *call);
void group_call_fail(struct group_call *call, const struct error *error);
