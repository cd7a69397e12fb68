/* SPDX-License-Identifier: MIT */
#include "dbusd/1-platform/work.h"

#include <errno.h>
#include <malloc.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <time.h>

#define RETRY_PAUSE MSEC(100)
/* A signal that comes just before a call begins to wait does not end it, so it is repeated. */
#define INTERRUPT_INTERVAL MSEC(5)
/* It is ignored by default, so a handler that does nothing takes nothing away. */
#define INTERRUPT_SIGNAL SIGURG

#ifndef sigev_notify_thread_id
#define sigev_notify_thread_id _sigev_un._tid
#endif

enum {
    STACK_SIZE = 512 * 1024
};

STAILQ_HEAD(work_list, work);

static struct {
    pthread_mutex_t lock;
    struct work_list ended; /* under the lock */
    int wake_up;
    struct watch watch;
    size_t running;
} works = { PTHREAD_MUTEX_INITIALIZER, STAILQ_HEAD_INITIALIZER(works.ended), .wake_up = -1 };

static _Thread_local struct {
    bool exists;
    timer_t timer;
} interrupter;

static void on_interrupt(UNUSED int signal) {
}

static struct timespec to_timespec(usec_t time) {
    return (struct timespec){ .tv_sec = (time_t)(time / SECONDS(1)),
                              .tv_nsec = (long)(time % SECONDS(1) * 1000) };
}

void work_interrupt_after(usec_t timeout) {
    struct sigevent event = { .sigev_notify = SIGEV_THREAD_ID, .sigev_signo = INTERRUPT_SIGNAL };
    event.sigev_notify_thread_id = gettid();
    if (!interrupter.exists && timer_create(CLOCK_MONOTONIC, &event, &interrupter.timer) < 0)
        return;
    interrupter.exists = true;
    sigset_t mask;
    sigemptyset(&mask);
    sigaddset(&mask, INTERRUPT_SIGNAL);
    pthread_sigmask(SIG_UNBLOCK, &mask, NULL);
    /* A time of 0 would stop the timer. */
    const struct itimerspec times = { to_timespec(INTERRUPT_INTERVAL), to_timespec(timeout + 1) };
    timer_settime(interrupter.timer, 0, &times, NULL);
}

static void *run_thread(void *argument) {
    struct work *work = argument;
    work->run(work);
    if (interrupter.exists)
        timer_delete(interrupter.timer);
    /* Under the lock, or the loop could finish and close the descriptor first. */
    pthread_mutex_lock(&works.lock);
    STAILQ_INSERT_TAIL(&works.ended, work, link);
    eventfd_write(works.wake_up, 1);
    pthread_mutex_unlock(&works.lock);
    return NULL;
}

static void collect(void) {
    struct work_list ended = STAILQ_HEAD_INITIALIZER(ended);
    eventfd_t count = 0;
    pthread_mutex_lock(&works.lock);
    eventfd_read(works.wake_up, &count);
    STAILQ_CONCAT(&ended, &works.ended);
    pthread_mutex_unlock(&works.lock);
    for (struct work *work = STAILQ_FIRST(&ended), *next = NULL; work; work = next) {
        next = STAILQ_NEXT(work, link);
        works.running--;
        work->done(work);
    }
}

static void on_ready(UNUSED struct watch *watch, UNUSED uint32_t events) {
    collect();
}

int work_init(void) {
#ifdef M_ARENA_MAX
    /* An arena for each thread would stay for good, and threads are rare. */
    mallopt(M_ARENA_MAX, 1);
    /* Left to itself the library raises this, and a long reply then grows by copying and stays resident. */
    mallopt(M_MMAP_THRESHOLD, 256 * 1024);
#endif
    sigaction(INTERRUPT_SIGNAL, &(struct sigaction){ .sa_handler = on_interrupt }, NULL);
    works.wake_up = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (works.wake_up < 0)
        return -errno;
    works.watch.ready = on_ready;
    return watch_start(&works.watch, works.wake_up, EPOLLIN);
}

static void on_retry(struct timer *timer) {
    work_start(CONTAINER_OF(timer, struct work, retry));
}

void work_start(struct work *work) {
    pthread_attr_t attributes;
    pthread_t thread = 0;
    sigset_t all;
    sigset_t before;
    work->retry = (struct timer){ .expired = on_retry };
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    /* Signals belong to the loop. */
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const int failure = pthread_create(&thread, &attributes, run_thread, work);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    if (failure)
        timer_start(&work->retry, RETRY_PAUSE);
    else
        works.running++;
}

bool work_finish(usec_t timeout) {
    const usec_t deadline = loop_now() + timeout;
    for (usec_t now = loop_now(); works.running > 0 && now < deadline; now = loop_now()) {
        poll(&(struct pollfd){ works.wake_up, POLLIN, 0 }, 1, (int)((deadline - now) / MSEC(1)) + 1);
        collect();
    }
    watch_stop(&works.watch);
    if (works.running > 0)
        return false;
    closep(&works.wake_up);
    works.wake_up = -1;
    return true;
}
