/* SPDX-License-Identifier: MIT */
#include "dbusd/display/local-time.h"

#include <errno.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <time.h>

#include "dbusd/log.h"
#include "dbusd/loop.h"

enum {
    MINUTE = 60,
    YEAR = 365 * 24 * 60 * MINUTE,
};

static LIST_HEAD(, step_listener) listeners;
static struct watch steps = { .fd = -1 };

static long offset_at(time_t moment) {
    struct tm parts = { 0 };
    return localtime_r(&moment, &parts) ? parts.tm_gmtoff : 0;
}

/* Not time(), which lags by a tick. */
static struct timespec utc_now(void) {
    struct timespec now;
    tzset(); /* the host's zone may have been replaced */
    clock_gettime(CLOCK_REALTIME, &now);
    return now;
}

int64_t local_time_now(void) {
    const time_t now = utc_now().tv_sec;
    return (int64_t)now + offset_at(now);
}

usec_t local_time_next_change(usec_t longest) {
    const time_t now = utc_now().tv_sec;
    const long offset = offset_at(now);
    time_t ahead = 0;
    while (SECONDS(ahead) < longest && offset_at(now + ahead + MINUTE) == offset)
        ahead += MINUTE;
    while (SECONDS(ahead) < longest && offset_at(now + ahead) == offset)
        ahead++;
    return SECONDS(ahead) < longest ? SECONDS(ahead) : longest;
}

/* The timer is only there to be cancelled by a step. Setting it also clears the last event. */
static int arm(int fd) {
    const struct itimerspec far = { .it_value.tv_sec = utc_now().tv_sec + YEAR };
    const int r = timerfd_settime(fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &far, NULL);
    return r < 0 && errno != ECANCELED ? -errno : 0;
}

static void stop_watching(void) {
    watch_stop(&steps);
    closep(&steps.fd);
    steps.fd = -1;
}

static void give_up(int cause) {
    log_message(LOG_WARNING, NULL, "cannot watch the host's clock, so displays follow a step late: %s",
                strerror(-cause));
    stop_watching();
}

static void on_step(struct watch *watch, UNUSED uint32_t events) {
    struct step_listener *listener = NULL;
    const int r = arm(watch->fd);
    if (r < 0)
        give_up(r);
    LIST_FOREACH (listener, &listeners, link)
        listener->stepped(listener);
}

void local_time_listen(struct step_listener *listener) {
    const bool first = LIST_EMPTY(&listeners);
    LIST_INSERT_HEAD(&listeners, listener, link);
    if (!first)
        return;
    steps =
        (struct watch){ .ready = on_step, .fd = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK) };
    int r = steps.fd < 0 ? -errno : arm(steps.fd);
    if (r == 0)
        r = watch_start(&steps, steps.fd, EPOLLIN);
    if (r < 0)
        give_up(r);
}

void local_time_unlisten(struct step_listener *listener) {
    LIST_REMOVE(listener, link);
    if (LIST_EMPTY(&listeners))
        stop_watching();
}
