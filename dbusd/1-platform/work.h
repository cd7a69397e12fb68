/* SPDX-License-Identifier: MIT */
/* Calls that can block, such as fsync() or closing a tty, made away from the event loop. Each gets a thread
 * of its own, since one that never returns must not hold up the others; so owners bound how many they start.
 */
#pragma once

#include <sys/queue.h>

#include "dbusd/1-platform/loop.h"

/* Lives inside its owner, who fills in the callbacks and keeps it until `done`. */
struct work {
    /* In the thread. It touches only what the loop leaves alone meanwhile: no timer, watch or log. */
    void (*run)(struct work *work);
    /* In the loop, afterwards, and never before work_start() has returned. It may free the work. */
    void (*done)(struct work *work);

    struct timer retry; /* while no thread can be had */
    STAILQ_ENTRY(work) link;
};

/* After loop_init(). Returns 0 or a negative errno. */
int work_init(void);
void work_start(struct work *work);
/* For `run`. After this long, and from then on, its calls fail with EINTR where they would wait for long. */
void work_interrupt_after(usec_t timeout);
/* Before loop_done(). Waits this long at most for what still runs, and returns whether all of it ended. */
bool work_finish(usec_t timeout);
