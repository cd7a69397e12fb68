/* SPDX-License-Identifier: MIT */
/* Whatever wants a line: a display's job, a broadcast, a scan's query. The line decides when it may send, and
 * the entry what it sends and what the reply means. */
#pragma once

#include <sys/queue.h>

#include "dbusd/1-platform/loop.h"
#include "dbusd/3-transport/port.h"

/* Tells callers apart, for fairness. The daemon itself is 0. */
typedef uint64_t client_id;

struct station;

enum entry_kind {
    ENTRY_CALL,
    ENTRY_BACKGROUND,
    /* Not on behalf of a station. It goes last, and its exchanges count neither for nor against the line. */
    ENTRY_GUEST,
    ENTRY_KIND_COUNT,
};

/* One request, and how its reply is waited for. */
struct exchange {
    display_id id;
    struct station *station; /* the one with that ID; NULL for a guest or a broadcast */
    struct buffer payload;
    struct buffer following; /* a second payload that leaves directly after it, or empty */
    bool harmless;           /* it only reads */
    usec_t time_to_leave;    /* how long it may stay queued on this machine, if not the least */
    usec_t timeout;          /* from the end of the request */
    usec_t overtime;         /* how much longer a reply may keep arriving */
    usec_t gap;              /* the line's rest afterwards */
};

enum hearing {
    HEARD_STRAY,
    HEARD_FIRST, /* the reply to the first of two payloads; the exchange goes on */
    HEARD_ANSWER,
};

struct queue_entry;

/* An exchange that has begun ends in `answered`, `timed_out` or `lost`. Those three and `prepare` may remove
 * the entry from the line. */
struct entry_type {
    /* When it may use the line; USEC_NEVER while it waits for something other than time. */
    usec_t (*ready_at)(const struct queue_entry *entry);
    /* Optional, for a call that is not ready. An entry in its way that may have its turn, or NULL. */
    struct queue_entry *(*waits_for)(const struct queue_entry *entry);
    /* Optional. Its turn has come: whether it has something to send. The port may still be closed. */
    bool (*prepare)(struct queue_entry *entry);
    void (*begin)(struct queue_entry *entry, struct exchange *exchange);
    /* Every packet that comes during its exchange, from any ID. */
    enum hearing (*hear)(struct queue_entry *entry, struct packet packet);
    /* Only with an overtime. Whether to wait another `step`, given what is known of the reply. */
    bool (*wait_longer)(struct queue_entry *entry, enum progress progress, usec_t step);
    void (*answered)(struct queue_entry *entry, struct span payload, usec_t latency);
    /* `has_left` is false if some of the request was still queued, and has been discarded. */
    void (*timed_out)(struct queue_entry *entry, bool has_left);
    /* The port has failed during the exchange. */
    void (*lost)(struct queue_entry *entry, const struct error *error);

    /* Only for guests, since stations are told otherwise. */
    void (*port_failed)(struct queue_entry *entry, bool was_open, const struct error *error);
    /* The line is being freed, and has removed the entry. */
    void (*evicted)(struct queue_entry *entry);
};

/* Lives inside its owner, who fills in the first three members and leaves them alone while it is queued. */
struct queue_entry {
    const struct entry_type *type;
    enum entry_kind kind;
    client_id client;

    uint64_t rank;
    usec_t queued_at;
    TAILQ_ENTRY(queue_entry) link;
};
