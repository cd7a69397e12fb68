/* SPDX-License-Identifier: MIT */
/* The process's one event loop: epoll, and a heap of timers that costs no descriptor per timer. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/epoll.h>

#include "base/error.h"
#include "base/timers.h"

/* A duration, or a moment on the monotonic clock. Microseconds would be too coarse for a fast line's bytes.
 */
typedef uint64_t nsec_t;

#define NSEC_PER_MSEC UINT64_C(1000000)
#define NSEC_PER_SEC UINT64_C(1000000000)

/* `ready` may be called once more after the watch has changed, so it must expect to find nothing to do. */
struct sim_watch {
    int fd;
    uint32_t events;
    void (*ready)(struct sim_watch *watch);
};

int sim_loop_open(struct error *error);
void sim_loop_close(void);
/* Returns after SIGTERM, SIGINT or SIGHUP. */
int sim_loop_run(struct error *error);
nsec_t sim_loop_now(void);

/* No events takes the descriptor out of the loop. Returns 0 or a negative errno. */
int watch_set(struct sim_watch *watch, uint32_t events);
void watch_close(struct sim_watch *watch);

void timer_arm(struct timer *timer, nsec_t due);
void timer_cancel(struct timer *timer);
