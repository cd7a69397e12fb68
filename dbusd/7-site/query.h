/* SPDX-License-Identifier: MIT */
/* A guest's questions on one line, one at a time. They wait behind the line's own traffic, and neither their
 * replies nor their silences count for or against a display. */
#pragma once

#include "dbusd/7-site/lines.h"

enum query_end {
    QUERY_ANSWERED,
    QUERY_UNANSWERED,
    QUERY_LOST,        /* the port was open, and is no more */
    QUERY_UNREACHABLE, /* it could not be opened, or secure mode is in the way */
    QUERY_EVICTED,     /* the line is gone, whether a question waited or not, and so is the query */
};

/* Neither may touch the query or its line. */
struct query_events {
    /* A packet that came while the question was out. Returns whether it is the answer. */
    bool (*heard)(void *context, struct packet packet);
    /* The error is NULL unless the port failed. */
    void (*ended)(void *context, enum query_end end, const struct error *error);
};

struct query_timing {
    usec_t timeout, gap;
};

struct query;

/* A temporary line is given back with the query. */
struct query *query_new(struct lines *lines, struct line *line, struct query_timing timing,
                        const struct query_events *events, void *context) RETURNS_NONNULL;
/* Is called as each question leaves, under the rule for the events. */
void query_watch(struct query *query, void (*sending)(void *context, struct packet question));
/* For the questions that follow. */
void query_set_timing(struct query *query, struct query_timing timing);
/* Ends in `ended`, later. */
void query_ask(struct query *query, struct packet question);
/* Raises no event. Takes NULL. */
void query_free(struct query *query);
