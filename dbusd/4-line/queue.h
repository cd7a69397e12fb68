/* SPDX-License-Identifier: MIT */
/* Who uses a line next. Calls go before the background, and clients take turns: a call's rank is one
 * more than its client's last, but never behind the rank being served. */
#pragma once

#include "dbusd/5-display/job.h"

enum {
    QUEUE_MAX_CALLS = 1024,
    QUEUE_MAX_CALLS_PER_CLIENT = 256,
};

TAILQ_HEAD(job_list, job);

struct queue {
    struct job_list calls; /* by rank */
    struct job_list background;
    size_t call_count;
    uint64_t served_rank;
    usec_t background_served_at;
};

void queue_init(struct queue *queue);
bool queue_has_room(const struct queue *queue, client_id client);
/* Whether the client has as many calls waiting as one client may. */
bool queue_share_is_spent(const struct queue *queue, client_id client);
/* The rank that the client's next call would get. */
uint64_t queue_next_rank(const struct queue *queue, client_id client);
/* Never ahead of `after`, which may be NULL. */
void queue_add(struct queue *queue, struct job *job, const struct job *after);
void queue_remove(struct queue *queue, struct job *job);
/* Lets the others go first, after the job has cost them a timeout. */
void queue_yield(struct queue *queue, struct job *job);
/* The first job that is ready, or NULL and the time at which one will be. */
struct job *queue_pick(struct queue *queue, usec_t *wake_at);
