/* SPDX-License-Identifier: MIT */
/* One port and the displays on it: one request in flight, a gap after each, opened when there is work. */
#pragma once

#include "dbusd/3-transport/port.h"
#include "dbusd/4-line/queue.h"
#include "dbusd/4-line/visit.h"

struct display;

struct line {
    struct port *port;
    const struct address *address; /* the port's */
    enum signage_framing framing;
    struct queue queue;
    LIST_HEAD(, display) displays;
    struct job *in_flight;
    struct visits visits;
    struct timer timer; /* the reply's timeout, or else the next look at the queue */
    usec_t sent_at;
    usec_t leave_by;      /* until then, a request that is still queued is waited for */
    bool withdrawn;       /* some of the request in flight was discarded */
    usec_t overtime_left; /* how much longer than its timeout a wide reply may keep arriving */
    int progress_mark;
    usec_t quiet_until;
    usec_t pace; /* what an answered exchange and its gap have lately taken */
    usec_t opened_at;
    usec_t reopen_at;
    usec_t dial_turn;      /* when the background may connect; 0 until it has asked */
    usec_t debt_repaid_at; /* when the time lost to silent displays has been made up for */
    uint64_t noise;        /* bad bytes counted when last looked */
    uint64_t strays;       /* whole replies that answered nothing */
    bool foreign_id;       /* one of them, during this exchange, came from an ID that nobody has */
    unsigned silences;     /* timeouts since the last reply */
    unsigned short_lives;  /* connections in a row that the other end soon closed */

    struct signage_counters traced; /* when a trace last looked */
};

struct line *line_new(const struct display_config *config) RETURNS_NONNULL;
/* Its displays have to be gone. */
void line_free(struct line *line);

/* Has the queue looked at soon. */
void line_kick(struct line *line);
/* Nobody waits for the job any more: what it has in flight is discarded, unless it has left. */
void line_withdraw(struct line *line, const struct job *job);
/* Withdraws a job that is being freed, and takes it out of flight. */
void line_abandon(struct line *line, const struct job *job);

/* Whether a display other than this one answers on the line. */
bool line_is_shared(const struct line *line, const struct display *display);
/* When a display that is not expected to answer may next be asked. */
usec_t line_next_gamble(const struct line *line, const struct display *display, bool for_a_call);
