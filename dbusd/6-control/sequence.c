/* SPDX-License-Identifier: MIT */
#include "dbusd/6-control/sequence.h"

#include <string.h>

/* How long a display that does not answer its power-on holds up the next. */
#define ANSWER_GRACE SECONDS(5)

struct sequence {
    char *group;
    usec_t interval;
    struct timer timer; /* runs while the next turn has to wait, or is to be looked for */
    TAILQ_HEAD(, turn) queues[TURN_PLACE_COUNT];
    const struct turn *unanswered;
    size_t turns;
    LIST_ENTRY(sequence) link;
};

static LIST_HEAD(, sequence) sequences;

static void sequence_free(struct sequence *sequence) {
    timer_stop(&sequence->timer);
    LIST_REMOVE(sequence, link);
    free(sequence->group);
    free(sequence);
}

static void wake(struct sequence *sequence) {
    if (!timer_is_running(&sequence->timer))
        timer_start(&sequence->timer, 0);
}

static void unqueue(struct turn *turn) {
    if (turn->queued)
        TAILQ_REMOVE(&turn->sequence->queues[turn->place], turn, link);
    turn->queued = false;
}

static void on_next_turn(struct timer *timer) {
    struct sequence *sequence = CONTAINER_OF(timer, struct sequence, timer);
    struct turn *turn = TAILQ_FIRST(
        &sequence->queues[TAILQ_EMPTY(&sequence->queues[TURN_IN_ORDER]) ? TURN_LAST : TURN_IN_ORDER]);
    sequence->unanswered = NULL;
    if (turn) {
        wake(sequence);
        unqueue(turn);
        turn->begin(turn);
    } else if (sequence->turns == 0) {
        sequence_free(sequence);
    }
}

void turn_join(struct turn *turn, const char *group, usec_t interval) {
    struct sequence *sequence = NULL;
    LIST_FOREACH (sequence, &sequences, link)
        if (strcmp(sequence->group, group) == 0)
            break;
    if (!sequence) {
        sequence = must_alloc(sizeof *sequence);
        sequence->group = must_strdup(group);
        sequence->timer.expired = on_next_turn;
        for (size_t i = 0; i < TURN_PLACE_COUNT; i++)
            TAILQ_INIT(&sequence->queues[i]);
        LIST_INSERT_HEAD(&sequences, sequence, link);
    }
    sequence->interval = interval;
    sequence->turns++;
    turn->sequence = sequence;
}

void turn_queue(struct turn *turn, enum turn_place place) {
    turn->place = place;
    turn->queued = true;
    TAILQ_INSERT_TAIL(&turn->sequence->queues[turn->place], turn, link);
    wake(turn->sequence);
}

void turn_take(struct turn *turn) {
    turn->sequence->unanswered = turn;
    timer_start(&turn->sequence->timer, ANSWER_GRACE + turn->sequence->interval);
}

void turn_answered(struct turn *turn) {
    struct sequence *sequence = turn->sequence;
    if (sequence->unanswered != turn)
        return;
    sequence->unanswered = NULL;
    timer_start(&sequence->timer, sequence->interval);
}

void turn_leave(struct turn *turn) {
    if (!turn->sequence)
        return;
    unqueue(turn);
    turn_answered(turn);
    struct sequence *sequence = TAKE(turn->sequence);
    if (--sequence->turns == 0)
        wake(sequence);
}

void sequences_stop(void) {
    for (struct sequence *sequence = LIST_FIRST(&sequences), *next = NULL; sequence; sequence = next) {
        next = LIST_NEXT(sequence, link);
        sequence_free(sequence);
    }
}
