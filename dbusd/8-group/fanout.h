/* SPDX-License-Identifier: MIT */
/* One call's work on all members of a group at once. It keeps the names that the members had at the start, so
 * the group may change or go meanwhile. */
#pragma once

#include "dbusd/6-control/batch.h"
#include "dbusd/7-site/site.h"

/* What the displays of one protocol are asked, worked out once. */
struct plan {
    const struct catalog *catalog;
    struct value *request; /* settings or names */
    struct error error;
    SLIST_ENTRY(plan) link;
};

struct share {
    struct fanout *fanout;
    char *name;
    struct display *display; /* NULL for a member without one; not to be used once the call has waited */
    struct value *values;    /* what was read, or NULL */
    struct error error;
};

struct fanout {
    struct call *call;
    client_id client;
    struct share *shares; /* in member order */
    size_t count;
    SLIST_HEAD(, plan) plans;

    size_t pending;
    void (*done)(struct fanout *fanout);
    const struct line *counted_line;
    size_t neighbours; /* of a display on that line */
    const struct site *site;
    uint64_t retirements; /* the site's, at the start */
    LIST_ENTRY(fanout) link;
};

/* NULL if too much is under way. It never answers the call. */
struct fanout *fanout_new(struct call *call, const struct site *site, const struct group_config *group,
                          struct error *error);
void fanout_free(struct fanout *fanout);
DEFINE_CLEANUP(struct fanout *, fanout_free)

/* The plan for the display's protocol. A new one has no request yet. */
struct plan *fanout_plan(struct fanout *fanout, const struct display *display) RETURNS_NONNULL;
/* Whether every share's display is still there. */
bool fanout_is_intact(const struct fanout *fanout);

/* Counts one more batch, of so many members, whose outcome goes into the share. */
struct batch_caller fanout_caller(struct share *share, size_t members);
/* Calls back once all of them have ended, perhaps before it returns. */
void fanout_await(struct fanout *fanout, void (*done)(struct fanout *fanout));

/* Answers with the a{ss} of the shares that failed, and frees the fanout. */
void fanout_reply_with_errors(struct fanout *fanout);
