/* SPDX-License-Identifier: MIT */
/* One port and the IDs on it: one request in flight, a gap after each, opened when there is work. */
#pragma once

#include "dbusd/4-line/queue.h"
#include "dbusd/4-line/station.h"

struct loan;

struct line {
    struct port *port;
    const struct address *address; /* the port's */
    enum signage_framing framing;
    unsigned silences; /* timeouts since the last reply */
    struct queue queue;
    LIST_HEAD(, station) stations;
    unsigned live_stations;
    bool has_left_out_display; /* which is no station, and would obey a broadcast */
    struct timer timer;        /* the reply's timeout, or else the next look at the queue */
    usec_t quiet_until;
    usec_t pace;               /* what an answered exchange and its gap have lately taken */
    usec_t budget_restored_at; /* when the time lost to absent stations has been made up for */

    struct queue_entry *in_flight;
    struct exchange exchange; /* that entry's, or the last one without its payloads */
    usec_t sent_at;
    usec_t leave_by; /* until then, a request that is still queued is waited for */
    int progress_mark;
    bool first_answered; /* of two payloads */
    bool withdrawn;      /* some of the request was discarded */
    bool foreign_id;     /* a reply has come meanwhile from an ID that nobody has */

    usec_t opened_at;
    usec_t reopen_at;
    usec_t dial_turn;     /* when the background may connect; 0 until it has asked */
    unsigned short_lives; /* connections in a row that the other end soon closed */

    struct loan *loan;     /* NULL unless a scan has its port */
    struct line *borrower; /* the temporary line that has it for the scan; NULL if none has */
    struct line *lender;   /* the same link, from that end */

    uint64_t noise;  /* bad bytes counted when last looked */
    uint64_t strays; /* whole replies that answered nothing */

    struct signage_counters *tapped; /* the tap's own: the counters when it last looked; NULL for none yet */
};

/* Of the configuration, only the keys of the line count. */
struct line *line_new(const struct display_config *config) RETURNS_NONNULL;
/* For a guest alone. It gives a display in secure mode time to speak first, and stores nothing. */
struct line *line_new_temporary(const struct display_config *config) RETURNS_NONNULL;
/* Its stations and their entries have to be gone. Returns when nothing that was asked there can be answered
 * any more. */
usec_t line_free(struct line *line);

static inline bool line_is_temporary(const struct line *line) {
    return LIST_EMPTY(&line->stations);
}

/* Has the queue looked at soon. */
void line_kick(struct line *line);
/* Nobody waits for the entry any more: what it has in flight is discarded, unless it has left. */
void line_withdraw(struct line *line, const struct queue_entry *entry);
/* Withdraws the entry, and takes it out of the queue and out of flight. */
void line_remove(struct line *line, struct queue_entry *entry);

/* Tells whoever uses the line that a scan has its port. */
void line_fail_as_lent(struct line *line);

/* What the line has seen of an exchange that has timed out. */
struct silence {
    bool bad_bytes;
    bool foreign_id;
    unsigned count; /* timeouts in a row, this one included */
};

/* The next three are for an entry's `timed_out`. The first makes the timeout count against the connection. */
struct silence line_count_silence(struct line *line);
void line_explain_silence(const struct line *line, const char *explanation);
/* Closes the port, so that the next request gets a new connection. */
void line_disconnect(struct line *line);

/* Sees what crosses the lines. */
struct line_tap {
    void (*sent)(const struct line *line, struct packet packet);
    /* `request` is the payload that it answers, or empty. */
    void (*received)(const struct line *line, struct packet packet, struct span request);
    void (*timed_out)(const struct line *line, const char *explanation);
    void (*opened)(const struct line *line);
    /* The framer in userspace may have dropped something. */
    void (*framed)(struct line *line);
};

/* For all lines; NULL ends it. */
void lines_set_tap(const struct line_tap *tap);
