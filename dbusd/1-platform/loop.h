/* SPDX-License-Identifier: MIT */
/* Timers and descriptors that live inside their owners and share two sd-event sources. sd-event polls anew
 * for every source that it dispatches, which is quadratic when thousands of displays answer at once. */
#pragma once

#include <stdbool.h>
#include <sys/epoll.h>

#include "base/duration.h"
#include "base/memory.h"
#include "base/timers.h"

#define USEC_NEVER UINT64_MAX

/* Starts as { .ready = callback }. */
struct watch {
    void (*ready)(struct watch *watch, uint32_t events);
    int fd;
    uint32_t events; /* 0 while stopped */
};

struct sd_event;

int loop_init(struct sd_event *event);
void loop_done(void);
/* Counts through a suspend, so that nothing cached looks fresher than it is. */
usec_t loop_now(void);

/* Never calls back before it returns. USEC_NEVER stops the timer. */
void timer_start_at(struct timer *timer, usec_t due);
void timer_start(struct timer *timer, usec_t delay);
void timer_stop(struct timer *timer);

static inline bool timer_is_running(const struct timer *timer) {
    return timer->slot != 0;
}

/* Starts the watch or changes its events. Returns 0 or a negative errno. */
int watch_start(struct watch *watch, int fd, uint32_t events);
/* Call it before the descriptor is closed. */
void watch_stop(struct watch *watch);
