/* SPDX-License-Identifier: MIT */
/* Power-ons that take turns, to spare a breaker. All on one group share one sequence of turns. */
#pragma once

#include <sys/queue.h>

#include "dbusd/1-platform/loop.h"

enum turn_place {
    TURN_IN_ORDER,
    TURN_LAST, /* after all of those, as for another try at a display that is offline */
    TURN_PLACE_COUNT,
};

/* Lives inside its owner, and starts as { .begin = callback }. */
struct turn {
    /* The next turn follows at once, unless this calls turn_take(). */
    void (*begin)(struct turn *turn);
    struct sequence *sequence; /* NULL unless it has joined */
    bool queued;
    enum turn_place place;
    TAILQ_ENTRY(turn) link;
};

void turn_join(struct turn *turn, const char *group, usec_t interval);
/* It begins later, after those that are queued already. */
void turn_queue(struct turn *turn, enum turn_place place);
/* A power-on goes out now. */
void turn_take(struct turn *turn);
/* The interval counts from here, so that a busy line cannot bunch two power-ons up. */
void turn_answered(struct turn *turn);
/* Counts as the answer too. Does nothing to one that has not joined. */
void turn_leave(struct turn *turn);
/* Once every turn has left. */
void sequences_stop(void);
