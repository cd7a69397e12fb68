/* SPDX-License-Identifier: MIT */
#include "dbusd/1-platform/loop.h"

#include <errno.h>
#include <sys/epoll.h>
#include <systemd/sd-event.h>

/* The most that is done in one go, before the bus gets its turn. */
enum {
    BATCH = 256
};

static struct {
    sd_event_source *clock_source;
    sd_event_source *epoll_source;
    int epoll;
    struct timers timers;
    struct epoll_event batch[BATCH];
    int batch_size;
} loop;

usec_t loop_now(void) {
    return usec_now(CLOCK_BOOTTIME);
}

void timer_stop(struct timer *timer) {
    timers_remove(&loop.timers, timer);
}

void timer_start_at(struct timer *timer, usec_t due) {
    if (due == USEC_NEVER)
        timer_stop(timer);
    else
        timers_set(&loop.timers, timer, due);
}

static usec_t next_due(void) {
    const struct timer *first = timers_first(&loop.timers);
    return first ? first->due : USEC_NEVER;
}

void timer_start(struct timer *timer, usec_t delay) {
    timer_start_at(timer, loop_now() + delay);
}

static void run_timers(void) {
    for (int i = 0; i < BATCH && next_due() <= loop_now(); i++) {
        struct timer *timer = timers_first(&loop.timers);
        timer_stop(timer);
        timer->expired(timer);
    }
}

int watch_start(struct watch *watch, int fd, uint32_t events) {
    if (watch->events == events)
        return 0;
    struct epoll_event event = { .events = events, .data.ptr = watch };
    if (epoll_ctl(loop.epoll, watch->events ? EPOLL_CTL_MOD : EPOLL_CTL_ADD, fd, &event) < 0)
        return -errno;
    watch->fd = fd;
    watch->events = events;
    return 0;
}

void watch_stop(struct watch *watch) {
    if (!watch->events)
        return;
    epoll_ctl(loop.epoll, EPOLL_CTL_DEL, watch->fd, NULL);
    watch->events = 0;
    for (int i = 0; i < loop.batch_size; i++)
        if (loop.batch[i].data.ptr == watch)
            loop.batch[i].data.ptr = NULL;
}

/* Returns whether more may be waiting. */
static bool run_watches(void) {
    int count = loop.batch_size = epoll_wait(loop.epoll, loop.batch, BATCH, 0);
    for (int i = 0; i < count; i++) {
        struct watch *watch = loop.batch[i].data.ptr;
        if (watch)
            watch->ready(watch, loop.batch[i].events);
    }
    loop.batch_size = 0;
    return count == BATCH;
}

/* Descriptors go first, so that a reply which has arrived beats its own timeout when the loop runs late. */
static void run(void) {
    for (int rounds = 0; run_watches() && rounds < 64; rounds++)
        continue;
    run_timers();
}

static int on_clock(UNUSED sd_event_source *source, UNUSED uint64_t now, UNUSED void *userdata) {
    run();
    return 0;
}

static int on_epoll(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t events,
                    UNUSED void *userdata) {
    run();
    return 0;
}

static int arm_clock(sd_event_source *source, UNUSED void *userdata) {
    usec_t due = next_due();
    uint64_t armed = 0;
    sd_event_source_get_time(source, &armed);
    return armed == due ? 0 : sd_event_source_set_time(source, due);
}

int loop_init(sd_event *event) {
    loop.epoll = epoll_create1(EPOLL_CLOEXEC);
    if (loop.epoll < 0)
        return -errno;
    int r = sd_event_add_io(event, &loop.epoll_source, loop.epoll, EPOLLIN, on_epoll, NULL);
    if (r >= 0)
        r = sd_event_add_time(event, &loop.clock_source, CLOCK_BOOTTIME, USEC_NEVER, 1, on_clock, NULL);
    if (r >= 0)
        r = sd_event_source_set_enabled(loop.clock_source, SD_EVENT_ON);
    if (r >= 0)
        r = sd_event_source_set_prepare(loop.clock_source, arm_clock);
    return r;
}

void loop_done(void) {
    sd_event_source_unref(loop.clock_source);
    sd_event_source_unref(loop.epoll_source);
    closep(&loop.epoll);
    timers_release(&loop.timers);
}
