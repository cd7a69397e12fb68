/* SPDX-License-Identifier: MIT */
#include "dbusd/4-line/queue.h"

#include <sys/param.h>

#include "dbusd/5-display/exchange.h"

/* Under a steady stream of calls, the background still gets one exchange this often. */
#define BACKGROUND_PATIENCE SECONDS(5)

void queue_init(struct queue *queue) {
    TAILQ_INIT(&queue->calls);
    TAILQ_INIT(&queue->background);
}

bool queue_share_is_spent(const struct queue *queue, client_id client) {
    const struct job *job = NULL;
    size_t count = 0;
    if (queue->call_count < QUEUE_MAX_CALLS_PER_CLIENT)
        return false;
    TAILQ_FOREACH (job, &queue->calls, queue_link)
        count += job->client == client;
    return count >= QUEUE_MAX_CALLS_PER_CLIENT;
}

bool queue_has_room(const struct queue *queue, client_id client) {
    return queue->call_count < QUEUE_MAX_CALLS && !queue_share_is_spent(queue, client);
}

uint64_t queue_next_rank(const struct queue *queue, client_id client) {
    const struct job *own = NULL;
    TAILQ_FOREACH_REVERSE (own, &queue->calls, job_list, queue_link)
        if (own->client == client)
            break;
    return MAX(queue->served_rank, own ? own->rank : 0) + 1;
}

static void insert_by_rank(struct queue *queue, struct job *job) {
    struct job *before = NULL;
    TAILQ_FOREACH_REVERSE (before, &queue->calls, job_list, queue_link)
        if (before->rank <= job->rank)
            break;
    if (before)
        TAILQ_INSERT_AFTER(&queue->calls, before, job, queue_link);
    else
        TAILQ_INSERT_HEAD(&queue->calls, job, queue_link);
    queue->call_count++;
}

void queue_add(struct queue *queue, struct job *job, const struct job *after) {
    job->queued_at = loop_now();
    if (job->background) {
        TAILQ_INSERT_TAIL(&queue->background, job, queue_link);
        return;
    }
    job->rank = queue_next_rank(queue, job->client);
    if (after)
        job->rank = MAX(job->rank, after->rank);
    insert_by_rank(queue, job);
}

void queue_remove(struct queue *queue, struct job *job) {
    if (job->background) {
        TAILQ_REMOVE(&queue->background, job, queue_link);
    } else {
        TAILQ_REMOVE(&queue->calls, job, queue_link);
        queue->call_count--;
    }
}

void queue_yield(struct queue *queue, struct job *job) {
    queue_remove(queue, job);
    queue_add(queue, job, NULL);
}

static struct job *first_ready(const struct job_list *list, usec_t now, usec_t *wake_at) {
    struct job *job = NULL;
    TAILQ_FOREACH (job, list, queue_link) {
        usec_t ready_at = exchange_ready_at(job);
        if (ready_at <= now)
            break;
        *wake_at = MIN(*wake_at, ready_at);
    }
    return job;
}

struct job *queue_pick(struct queue *queue, usec_t *wake_at) {
    usec_t now = loop_now();
    struct job *call = first_ready(&queue->calls, now, wake_at);
    struct job *background = NULL;

    if (!call || now - queue->background_served_at > BACKGROUND_PATIENCE)
        background = first_ready(&queue->background, now, wake_at);
    if (background && (!call || now - background->queued_at > BACKGROUND_PATIENCE)) {
        queue->background_served_at = now;
        return background;
    }
    if (call)
        queue->served_rank = MAX(queue->served_rank, call->rank);
    return call;
}
