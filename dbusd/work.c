/* SPDX-License-Identifier: MIT */
#include "dbusd/work.h"

#include <errno.h>
#include <malloc.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>

#define RETRY_PAUSE MSEC(100)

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

static void *run_thread(void *argument) {
    struct work *work = argument;
    work->run(work);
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
#endif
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

bool work_finish(usec_t patience) {
    const usec_t deadline = loop_now() + patience;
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
