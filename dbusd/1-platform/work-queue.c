/* SPDX-License-Identifier: MIT */
#include "dbusd/1-platform/work-queue.h"

static void begin_next(struct work_queue *queue) {
    struct queued_work *next = TAILQ_FIRST(&queue->waiting);
    if (!next || queue->free_threads == 0)
        return;
    TAILQ_REMOVE(&queue->waiting, next, link);
    queue->free_threads--;
    next->begun = true;
    work_start(&next->work);
}

static void run(struct work *work) {
    struct queued_work *queued = CONTAINER_OF(work, struct queued_work, work);
    queued->run(queued);
}

static void on_done(struct work *work) {
    struct queued_work *queued = CONTAINER_OF(work, struct queued_work, work);
    queued->queue->free_threads++;
    begin_next(queued->queue);
    queued->done(queued);
}

void work_queue_add(struct work_queue *queue, struct queued_work *queued) {
    queued->queue = queue;
    queued->begun = false;
    queued->work = (struct work){ .run = run, .done = on_done };
    TAILQ_INSERT_TAIL(&queue->waiting, queued, link);
    begin_next(queue);
}

bool work_queue_withdraw(struct queued_work *queued) {
    if (!queued->begun)
        TAILQ_REMOVE(&queued->queue->waiting, queued, link);
    return !queued->begun;
}
