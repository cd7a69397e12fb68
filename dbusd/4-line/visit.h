/* SPDX-License-Identifier: MIT */
/* Questions on a line from somebody who is none of its displays. They wait behind the line's own traffic, and
 * neither their replies nor their silences count for or against a display. */
#pragma once

#include <sys/queue.h>

#include "dbusd/1-platform/loop.h"
#include "dbusd/2-config/config.h"

struct line;

enum visit_end {
    VISIT_ANSWERED,
    VISIT_UNANSWERED,
    VISIT_LOST,        /* the port was open, and is no more */
    VISIT_UNREACHABLE, /* it could not be opened, or secure mode is in the way */
    VISIT_EVICTED,     /* the line is gone, whether a question waited or not */
};

/* Neither callback may touch the line. */
struct visitor {
    /* A packet that came while the question was out. Returns whether it is the answer. */
    bool (*heard)(struct visitor *visitor, struct span packet);
    /* The error is NULL unless the port failed. */
    void (*ended)(struct visitor *visitor, enum visit_end end, const struct error *error);
    usec_t patience, gap;

    struct line *line; /* NULL while it is on none */
    TAILQ_ENTRY(visitor) link;
    struct buffer question; /* empty unless it waits for its turn */
    usec_t asked_at;
};

/* A line's side of it. */
struct visits {
    TAILQ_HEAD(, visitor) visitors;
    bool out;              /* a question is in flight */
    struct visitor *asker; /* of that question; NULL if it has left */
    uint8_t id;
    usec_t gap, ended_at;
    bool spare; /* the line exists only for its visitor */
    LIST_ENTRY(line) spare_link;
};

void visitor_join(struct visitor *visitor, struct line *line);
/* Joins a line made for the purpose, which gives way to any display that is configured at its address.
 * False while another visitor has one there. */
bool visitor_join_spare(struct visitor *visitor, const struct display_config *config);
/* One question at a time. Ends in `ended`, later. */
void visitor_ask(struct visitor *visitor, struct span packet);
/* Raises no event, and may be called when it is on no line. */
void visitor_leave(struct visitor *visitor);
/* Closes the spare lines that still wait for a last reply. */
void visits_stop(void);

/* The rest is for line.c. */

/* Frees the spare line at this address. Returns when nothing that was asked there can be answered any more.
 */
usec_t visits_vacate(const char *key);
/* The visitor whose turn it would be, or NULL; `wake_at` is lowered if one is held back. */
struct visitor *visits_next(const struct line *line, usec_t *wake_at);
/* Whether it has waited so long that it goes first for once. */
bool visitor_is_overdue(const struct visitor *visitor);
void visits_transmit(struct line *line, struct visitor *visitor);
/* These two return whether the event was theirs. After the first, the line may be gone. */
bool visits_take_timer(struct line *line);
bool visits_take_packet(struct line *line, struct span packet);
void visits_port_opened(struct line *line);
void visits_port_failed(struct line *line, bool was_open, const struct error *error);
void visits_release(struct line *line);
