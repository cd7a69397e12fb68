/* SPDX-License-Identifier: MIT */
#include "tools/sim/loop.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/timerfd.h>
#include <time.h>

static struct {
    int epoll;
    struct sim_watch signals;
    struct sim_watch clock;
    nsec_t clock_due;
    struct timers timers;
    bool stopping;
} loop = { .epoll = -1, .signals.fd = -1, .clock.fd = -1 };

nsec_t sim_loop_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (nsec_t)now.tv_sec * NSEC_PER_SEC + (nsec_t)now.tv_nsec;
}

int watch_set(struct sim_watch *watch, uint32_t events) {
    if (events == watch->events)
        return 0;
    int operation = watch->events ? EPOLL_CTL_MOD : EPOLL_CTL_ADD;
    struct epoll_event event = { .events = events, .data.ptr = watch };
    if (epoll_ctl(loop.epoll, events ? operation : EPOLL_CTL_DEL, watch->fd, &event) < 0)
        return -errno;
    watch->events = events;
    return 0;
}

void watch_close(struct sim_watch *watch) {
    if (watch->fd < 0)
        return;
    watch_set(watch, 0);
    close(watch->fd);
    watch->fd = -1;
}

void timer_arm(struct timer *timer, nsec_t due) {
    timers_set(&loop.timers, timer, due);
}

void timer_cancel(struct timer *timer) {
    timers_remove(&loop.timers, timer);
}

static void run_timers(struct sim_watch *clock UNUSED) {
    nsec_t now = sim_loop_now();
    for (struct timer *timer; (timer = timers_first(&loop.timers)) && timer->due <= now;) {
        timer_cancel(timer);
        timer->expired(timer);
    }
    loop.clock_due = UINT64_MAX; /* setting the clock again also clears its expiry */
}

static void set_clock(void) {
    const struct timer *first = timers_first(&loop.timers);
    nsec_t due = first ? first->due : 0;
    if (due == loop.clock_due)
        return;
    struct itimerspec setting = { .it_value = { (time_t)(due / NSEC_PER_SEC), (long)(due % NSEC_PER_SEC) } };
    timerfd_settime(loop.clock.fd, TFD_TIMER_ABSTIME, &setting, NULL);
    loop.clock_due = due;
}

static void stop(struct sim_watch *signals UNUSED) {
    loop.stopping = true;
}

int sim_loop_open(struct error *error) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGHUP);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);

    loop.epoll = epoll_create1(EPOLL_CLOEXEC);
    loop.signals = (struct sim_watch){ .fd = signalfd(-1, &signals, SFD_CLOEXEC), .ready = stop };
    loop.clock =
        (struct sim_watch){ .fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC), .ready = run_timers };
    if (loop.epoll < 0 || loop.signals.fd < 0 || loop.clock.fd < 0 || watch_set(&loop.signals, EPOLLIN) < 0 ||
        watch_set(&loop.clock, EPOLLIN) < 0)
        return FAIL(error, ERROR_FAILED, "cannot make an event loop: %s", strerror(errno));
    return 0;
}

void sim_loop_close(void) {
    watch_close(&loop.signals);
    watch_close(&loop.clock);
    closep(&loop.epoll);
    timers_release(&loop.timers);
}

int sim_loop_run(struct error *error) {
    while (!loop.stopping) {
        set_clock();
        struct epoll_event events[256];
        int count = epoll_wait(loop.epoll, events, ARRAY_SIZE(events), -1);
        if (count < 0 && errno != EINTR)
            return FAIL(error, ERROR_FAILED, "cannot wait for events: %s", strerror(errno));
        for (int i = 0; i < count; i++) {
            struct sim_watch *watch = events[i].data.ptr;
            if (watch->events)
                watch->ready(watch);
        }
    }
    return 0;
}
