/* SPDX-License-Identifier: MIT */
#include "dbusd/4-line/queue.h"

#include <sys/param.h>

/* On a line that is never idle, the background and the guests each still get one exchange this often. */
#define LONGEST_NEGLECT SECONDS(5)

/* On a chain, one run of calls often follows another, so the background waits this long for each in it. */
#define PAUSE_PER_CALL MSEC(1)

enum {
    OVERLAPPING_GROUP_CALLS = 3,
    LONGEST_RUN = 50,
};

void queue_init(struct queue *queue) {
    for (size_t i = 0; i < ENTRY_KIND_COUNT; i++)
        TAILQ_INIT(&queue->entries[i]);
}

bool queue_share_is_spent(const struct queue *queue, client_id client) {
    const struct queue_entry *entry = NULL;
    size_t count = 0;
    if (queue->call_count < QUEUE_MAX_CALLS_PER_CLIENT)
        return false;
    TAILQ_FOREACH (entry, &queue->entries[ENTRY_CALL], link)
        count += entry->client == client;
    return count >= QUEUE_MAX_CALLS_PER_CLIENT;
}

/* A few group calls may overlap on the whole chain, and still leave a share to others. */
static size_t room_for_groups(const struct queue *queue) {
    return MAX(OVERLAPPING_GROUP_CALLS * queue->station_count,
               (size_t)QUEUE_MAX_CALLS - QUEUE_MAX_CALLS_PER_CLIENT);
}

bool queue_has_room(const struct queue *queue, client_id client) {
    return queue->call_count < room_for_groups(queue) + QUEUE_MAX_CALLS_PER_CLIENT &&
           !queue_share_is_spent(queue, client);
}

bool queue_has_room_for_group(const struct queue *queue, client_id client) {
    return queue->call_count < room_for_groups(queue) || queue_has_room(queue, client);
}

uint64_t queue_next_rank(const struct queue *queue, client_id client) {
    const struct queue_entry *own = NULL;
    TAILQ_FOREACH_REVERSE (own, &queue->entries[ENTRY_CALL], entry_list, link)
        if (own->client == client)
            break;
    return MAX(queue->served_rank, own ? own->rank : 0) + 1;
}

static void insert_by_rank(struct entry_list *calls, struct queue_entry *entry) {
    struct queue_entry *before = NULL;
    TAILQ_FOREACH_REVERSE (before, calls, entry_list, link)
        if (before->rank <= entry->rank)
            break;
    if (before)
        TAILQ_INSERT_AFTER(calls, before, entry, link);
    else
        TAILQ_INSERT_HEAD(calls, entry, link);
}

static usec_t end_of_run(const struct queue *queue) {
    return queue->call_ended_at + queue->calls_in_a_row * PAUSE_PER_CALL;
}

void queue_add(struct queue *queue, struct queue_entry *entry, const struct queue_entry *after) {
    entry->queued_at = loop_now();
    if (entry->kind != ENTRY_CALL) {
        TAILQ_INSERT_TAIL(&queue->entries[entry->kind], entry, link);
        return;
    }
    if (queue->call_count == 0 && entry->queued_at > end_of_run(queue))
        queue->calls_in_a_row = 0;
    entry->rank = MAX(queue_next_rank(queue, entry->client), after ? after->rank : 0);
    insert_by_rank(&queue->entries[ENTRY_CALL], entry);
    queue->call_count++;
}

void queue_remove(struct queue *queue, struct queue_entry *entry) {
    TAILQ_REMOVE(&queue->entries[entry->kind], entry, link);
    if (entry->kind == ENTRY_CALL) {
        queue->call_count--;
        queue->calls_in_a_row += queue->calls_in_a_row < LONGEST_RUN;
        queue->call_ended_at = loop_now();
    }
    if (queue->sequel == entry)
        queue->sequel = NULL;
}

void queue_yield(struct queue *queue, struct queue_entry *entry) {
    queue_remove(queue, entry);
    queue_add(queue, entry, NULL);
}

void queue_rewind(struct queue *queue, const struct queue_entry *entry) {
    if (entry->kind == ENTRY_CALL)
        queue->served_rank = MIN(queue->served_rank, entry->rank);
}

void queue_continue(struct queue *queue, struct queue_entry *entry) {
    queue->sequel = entry;
}

/* Who would use the entry's turn now, if anyone. */
static struct queue_entry *taker_of_turn(struct queue_entry *entry, usec_t now, usec_t *wake_at) {
    const usec_t ready_at = entry->type->ready_at(entry);
    if (ready_at <= now)
        return entry;
    *wake_at = MIN(*wake_at, ready_at);
    struct queue_entry *other =
        entry->kind == ENTRY_CALL && entry->type->waits_for ? entry->type->waits_for(entry) : NULL;
    return other && other->type->ready_at(other) <= now ? other : NULL;
}

static struct queue_entry *first_ready(const struct queue *queue, enum entry_kind kind, usec_t now,
                                       usec_t *wake_at) {
    struct queue_entry *entry = NULL;
    TAILQ_FOREACH (entry, &queue->entries[kind], link)
        if (taker_of_turn(entry, now, wake_at))
            break;
    return entry;
}

struct queue_entry *queue_pick(struct queue *queue, usec_t *wake_at) {
    const usec_t now = loop_now();
    struct queue_entry *sequel = TAKE(queue->sequel);
    if (sequel && sequel->type->ready_at(sequel) <= now)
        return sequel;

    struct queue_entry *guest = first_ready(queue, ENTRY_GUEST, now, wake_at);
    if (guest && now - MAX(guest->queued_at, queue->guest_served_at) > LONGEST_NEGLECT)
        return guest;

    struct queue_entry *call = first_ready(queue, ENTRY_CALL, now, wake_at);
    struct queue_entry *background = NULL;
    if (!call || now - queue->background_served_at > LONGEST_NEGLECT)
        background = first_ready(queue, ENTRY_BACKGROUND, now, wake_at);
    if (background && !call && queue->station_count > 1 && now < end_of_run(queue) &&
        now - MAX(background->queued_at, queue->background_served_at) <= LONGEST_NEGLECT) {
        *wake_at = MIN(*wake_at, end_of_run(queue));
        return NULL;
    }
    if (background && (!call || now - background->queued_at > LONGEST_NEGLECT)) {
        queue->background_served_at = now;
        return background;
    }
    if (!call)
        return guest;
    queue->served_rank = MAX(queue->served_rank, call->rank);
    return taker_of_turn(call, now, wake_at);
}
