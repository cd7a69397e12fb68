/* SPDX-License-Identifier: MIT */
#include "tests/virtual/clock.h"

#include <sys/param.h>

#include "dbusd/1-platform/local-time.h"
#include "dbusd/1-platform/random.h"
#include "dbusd/1-platform/work.h"
#include "dbusd/3-transport/netwatch.h"
#include "tests/virtual/history.h"
#include "tools/sim/loop.h"

enum {
    NSEC_PER_USEC = 1000,
    LOCAL_TIME_AT_START = 1767258000, /* 2026-01-01T09:00:00 */
};

static struct virtual_clock {
    usec_t now;
    struct timers host, simulator;
    uint64_t test_dice, daemon_dice;
    void (*network_came_up)(void *context);
    void *network_context;
    int64_t utc_at_start;
    uint64_t host_wakes;
} virtual;

static LIST_HEAD(, step_listener) step_listeners;

void clock_start(uint64_t seed) {
    /* To the daemon, the time 0 means never. */
    virtual = (struct virtual_clock){ .now = MINUTES(60),
                                      .test_dice = seed << 1,
                                      .daemon_dice = ~seed,
                                      .utc_at_start = SECONDS(LOCAL_TIME_AT_START) };
}

void clock_stop(void) {
    DEMAND(!timers_first(&virtual.host), "a timer still runs after the end");
    timers_release(&virtual.host);
    timers_release(&virtual.simulator);
}

/* Each event takes a microsecond, since the daemon tells older from newer by the time. */
bool clock_step(usec_t limit) {
    struct timer *host = timers_first(&virtual.host);
    struct timer *simulator = timers_first(&virtual.simulator);
    const usec_t host_due = host ? host->due : USEC_NEVER;
    const usec_t simulator_due =
        simulator ? (simulator->due + NSEC_PER_USEC - 1) / NSEC_PER_USEC : USEC_NEVER;
    const bool hosts_turn = host_due <= simulator_due;
    struct timer *timer = hosts_turn ? host : simulator;
    if (!timer || MAX(MIN(host_due, simulator_due), virtual.now) > limit) {
        virtual.now = MAX(virtual.now, limit);
        return false;
    }
    virtual.now = MAX(virtual.now + 1, MIN(host_due, simulator_due));
    timers_remove(hosts_turn ? &virtual.host : &virtual.simulator, timer);
    virtual.host_wakes += hosts_turn;
    timer->expired(timer);
    return true;
}

uint64_t clock_host_wakes(void) {
    return virtual.host_wakes;
}

void clock_run_for(usec_t duration) {
    for (const usec_t limit = virtual.now + duration; clock_step(limit);)
        continue;
}

/* A 64-bit linear congruence; only its high bits are used. */
static uint32_t throw_dice(uint64_t *dice) {
    *dice = *dice * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*dice ^ *dice >> 29) * 0xBF58476D1CE4E5B9U >> 32);
}

uint32_t roll(uint32_t sides) {
    return throw_dice(&virtual.test_dice) % sides;
}

uint32_t random_number(void) {
    return throw_dice(&virtual.daemon_dice);
}

usec_t loop_now(void) {
    return virtual.now;
}

void timer_stop(struct timer *timer) {
    timers_remove(&virtual.host, timer);
}

void timer_start_at(struct timer *timer, usec_t due) {
    if (due == USEC_NEVER)
        timer_stop(timer);
    else
        timers_set(&virtual.host, timer, due);
}

void timer_start(struct timer *timer, usec_t delay) {
    timer_start_at(timer, virtual.now + delay);
}

int watch_start(UNUSED struct watch *watch, UNUSED int fd, UNUSED uint32_t events) {
    violation("the core watches a descriptor");
}

void watch_stop(UNUSED struct watch *watch) {
}

nsec_t sim_loop_now(void) {
    return virtual.now * NSEC_PER_USEC;
}

void timer_arm(struct timer *timer, nsec_t due) {
    timers_set(&virtual.simulator, timer, due);
}

void timer_cancel(struct timer *timer) {
    timers_remove(&virtual.simulator, timer);
}

static void run_work(struct timer *timer) {
    struct work *work = CONTAINER_OF(timer, struct work, retry);
    work->run(work);
    work->done(work);
}

void work_start(struct work *work) {
    work->retry = (struct timer){ .expired = run_work };
    timer_start(&work->retry, MSEC(1));
}

int64_t utc_now(void) {
    return virtual.utc_at_start + (int64_t) virtual.now;
}

void clock_set_utc(int64_t seconds) {
    struct step_listener *listener = NULL;
    virtual.utc_at_start = seconds * (int64_t)SECONDS(1) - (int64_t) virtual.now;
    LIST_FOREACH (listener, &step_listeners, link)
        listener->stepped(listener);
}

int32_t local_time_offset(UNUSED int64_t utc) {
    return 0;
}

int64_t local_time_now(void) {
    return utc_now() / (int64_t)SECONDS(1);
}

usec_t local_time_next_change(usec_t longest) {
    return longest;
}

void local_time_listen(struct step_listener *listener) {
    LIST_INSERT_HEAD(&step_listeners, listener, link);
}

void local_time_unlisten(struct step_listener *listener) {
    LIST_REMOVE(listener, link);
}

void netwatch_start(void (*came_up)(void *context), void *context) {
    virtual.network_came_up = came_up;
    virtual.network_context = context;
}

void netwatch_stop(void) {
    virtual.network_came_up = NULL;
}

void announce_network(void) {
    if (virtual.network_came_up)
        virtual.network_came_up(virtual.network_context);
}
