/* SPDX-License-Identifier: MIT */
/* An ID on a line, and what the line needs to know of whoever has it. */
#pragma once

#include "dbusd/4-line/entry.h"

struct line;

struct station_events {
    void (*opened)(struct station *station);
    /* The open port was lost. Displays drop idle connections, so that only calls for a check, after `delay`.
     */
    void (*disconnected)(struct station *station, usec_t delay);
    /* The port cannot be opened, or secure mode is in the way. */
    void (*unreachable)(struct station *station, const struct error *error);
    /* Whether a payload from its ID is an announcement, which answers nothing. */
    bool (*take_announcement)(struct station *station, struct span payload);
    /* A payload from its ID has answered nothing; with `unasked`, no station was being asked. */
    void (*heard_stray)(struct station *station, struct span payload, bool unasked);
    /* A guest has asked its ID, so a reply that is not its own may still come. */
    void (*asked_by_guest)(struct station *station, bool answered);
};

/* Lives inside its owner, who fills in the events and the ID, and keeps `reserved` and `quiet_until` current.
 */
struct station {
    const struct station_events *events;
    display_id id;
    bool reserved;      /* guests have to keep off the line */
    bool live;          /* it answers */
    usec_t quiet_until; /* nothing is sent to its ID until then */
    LIST_ENTRY(station) link;
};

void station_add(struct line *line, struct station *station);
void station_remove(struct line *line, struct station *station);
void station_set_live(struct line *line, struct station *station, bool live);
/* NULL if nobody has the ID. */
struct station *station_find(const struct line *line, display_id id);

/* Whether a station other than this one is live. */
bool line_is_shared(const struct line *line, const struct station *station);
bool line_is_reserved(const struct line *line);

/* The timeout budget: waiting for a station that is presumed absent must leave the line to the live ones. */

/* The exchange that has just timed out was with such a station. */
void line_charge_timeout(struct line *line, const struct station *station);
/* When such a station may next be asked. A call passes what one exchange with it takes, and may borrow that,
 * so that a display which was just plugged in works at once. */
usec_t line_next_offline_attempt(const struct line *line, const struct station *station, usec_t borrowed);
