/* SPDX-License-Identifier: MIT */
/* Who uses a line next. Calls go before the background, and that before guests. Clients take turns: a call's
 * rank is one more than its client's last, but never behind the rank being served. */
#pragma once

#include "dbusd/4-line/entry.h"

enum {
    QUEUE_MAX_CALLS = 1024,
    QUEUE_MAX_CALLS_PER_CLIENT = 256,
};

TAILQ_HEAD(entry_list, queue_entry);

struct queue {
    struct entry_list entries[ENTRY_KIND_COUNT]; /* calls by rank, the others by age */
    size_t call_count;
    size_t station_count;       /* a very long chain gets more room */
    struct queue_entry *sequel; /* goes next, whatever its kind */
    uint64_t served_rank;
    uint8_t calls_in_a_row; /* that have ended, up to a limit */
    usec_t call_ended_at;
    usec_t background_served_at, guest_served_at;
};

void queue_init(struct queue *queue);
bool queue_has_room(const struct queue *queue, client_id client);
/* The same for a part of a group call, which may go beyond its client's share. */
bool queue_has_room_for_group(const struct queue *queue, client_id client);
/* Whether the client has as many calls waiting as one client may. */
bool queue_share_is_spent(const struct queue *queue, client_id client);
/* The rank that the client's next call would get. */
uint64_t queue_next_rank(const struct queue *queue, client_id client);
/* A call is never put ahead of `after`, which may be NULL. */
void queue_add(struct queue *queue, struct queue_entry *entry, const struct queue_entry *after);
void queue_remove(struct queue *queue, struct queue_entry *entry);
/* Lets the others go first. */
void queue_yield(struct queue *queue, struct queue_entry *entry);
/* The entry has had its turn without using the line, so new calls need not wait behind it. */
void queue_rewind(struct queue *queue, const struct queue_entry *entry);
/* Gives it the next exchange too, if it is ready then. */
void queue_continue(struct queue *queue, struct queue_entry *entry);
/* The first entry that is ready, or NULL and the time at which one will be. */
struct queue_entry *queue_pick(struct queue *queue, usec_t *wake_at);
