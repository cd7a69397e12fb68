/* SPDX-License-Identifier: MIT */
/* Power-ons that take turns, to spare a breaker. All on one group share one sequence of turns. */
#pragma once

#include <sys/queue.h>

#include "dbusd/1-platform/loop.h"

/* Lives inside its owner, and starts as { .begin = callback }. */
struct turn {
    /* The next turn follows at once, unless this calls turn_take(). */
    void (*begin)(struct turn *turn);
    struct sequence *sequence; /* NULL unless it has joined */
    bool queued;
    TAILQ_ENTRY(turn) link;
};

void turn_join(struct turn *turn, const char *group, usec_t interval);
/* It begins later, after those that are queued already. */
void turn_queue(struct turn *turn);
/* A power-on goes out now. */
void turn_take(struct turn *turn);
/* The interval counts from here, so that a busy line cannot bunch two power-ons up. */
void turn_answered(struct turn *turn);
/* Counts as the answer too. Does nothing to one that has not joined. */
void turn_leave(struct turn *turn);
/* Once every turn has left. */
void sequences_stop(void);
