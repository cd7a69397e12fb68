/* SPDX-License-Identifier: MIT */
/* Blocking calls that take turns, so that a disk which hangs holds only a few threads. */
#pragma once

#include "dbusd/1-platform/work.h"

/* Lives inside its owner, who fills in the callbacks. They are those of `struct work`. */
struct queued_work {
    void (*run)(struct queued_work *queued);
    void (*done)(struct queued_work *queued);

    struct work_queue *queue;
    bool begun;
    struct work work;
    TAILQ_ENTRY(queued_work) link;
};

struct work_queue {
    TAILQ_HEAD(, queued_work) waiting;
    unsigned free_threads;
};

#define WORK_QUEUE(self, threads)                                                                            \
    { TAILQ_HEAD_INITIALIZER((self).waiting), threads }

void work_queue_add(struct work_queue *queue, struct queued_work *queued);
/* False if it has begun; `done` is then still to come. */
bool work_queue_withdraw(struct queued_work *queued);
