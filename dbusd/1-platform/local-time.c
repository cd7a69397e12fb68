/* SPDX-License-Identifier: MIT */
#include "dbusd/1-platform/local-time.h"

#include <errno.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <time.h>

#include "base/textfile.h"
#include "dbusd/1-platform/file-watch.h"
#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/work.h"

#define ZONE_FILE "/etc/localtime"

enum {
    MINUTE = 60,
    YEAR = 365 * 24 * 60 * MINUTE,
};

static LIST_HEAD(, step_listener) listeners;
static struct watch steps = { .fd = -1 };

/* tzset() holds a lock that every conversion of a time takes, so no thread can call it for the loop. A thread
 * reads the file instead, and the loop calls tzset() only for a change, which is in memory by then. */
static struct {
    struct file_watch file;
    struct work work;
    bool reading, read_again;
    struct buffer bytes, bytes_before;
} zone;

static void look_at_zone(void);

void local_time_init(void) {
    tzset();
}

static long offset_at(time_t moment) {
    struct tm parts = { 0 };
    return localtime_r(&moment, &parts) ? parts.tm_gmtoff : 0;
}

/* Not time(), which lags by a tick. */
static struct timespec realtime(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return now;
}

int64_t utc_now(void) {
    const struct timespec now = realtime();
    return (int64_t)now.tv_sec * (int64_t)SECONDS(1) + now.tv_nsec / 1000;
}

int32_t local_time_offset(int64_t utc) {
    return (int32_t)offset_at((time_t)utc);
}

int64_t local_time_now(void) {
    const time_t now = realtime().tv_sec;
    return (int64_t)now + offset_at(now);
}

usec_t local_time_next_change(usec_t longest) {
    /* A clock is being checked anyway, and the watch can miss a change. */
    look_at_zone();
    const time_t now = realtime().tv_sec;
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
    const struct itimerspec far = { .it_value.tv_sec = realtime().tv_sec + YEAR };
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

static void tell_listeners(void) {
    struct step_listener *listener = NULL;
    LIST_FOREACH (listener, &listeners, link)
        listener->stepped(listener);
}

static void read_zone(UNUSED struct work *work) {
    CLEANUP(error_release) struct error none_means_utc = { 0 };
    textfile_read(ZONE_FILE, 1, &zone.bytes, &none_means_utc);
}

static void on_zone_read(UNUSED struct work *work) {
    const time_t now = realtime().tv_sec;
    const long offset = offset_at(now);
    const bool differs = !span_equal(buffer_span(&zone.bytes), buffer_span(&zone.bytes_before));
    const bool was_known = zone.bytes_before.size > 0;
    if (differs)
        tzset();
    buffer_release(&zone.bytes_before);
    zone.bytes_before = zone.bytes;
    zone.bytes = (struct buffer){ 0 };
    zone.reading = false;
    if (zone.read_again)
        look_at_zone();
    /* Another zone may have the same offset now, and another at the next opening. */
    if ((differs && was_known) || offset_at(now) != offset)
        tell_listeners();
}

static void look_at_zone(void) {
    if (zone.reading || LIST_EMPTY(&listeners))
        return;
    zone.read_again = false;
    zone.reading = true;
    zone.work = (struct work){ .run = read_zone, .done = on_zone_read };
    work_start(&zone.work);
}

static void on_zone_changed(UNUSED struct file_watch *watch) {
    zone.read_again = true;
    look_at_zone();
}

static void on_step(struct watch *watch, UNUSED uint32_t events) {
    const int r = arm(watch->fd);
    if (r < 0)
        give_up(r);
    tell_listeners();
}

void local_time_listen(struct step_listener *listener) {
    const bool first = LIST_EMPTY(&listeners);
    LIST_INSERT_HEAD(&listeners, listener, link);
    if (!first)
        return;
    zone.file.changed = on_zone_changed;
    file_watch_start(&zone.file, ZONE_FILE);
    look_at_zone();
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
    if (!LIST_EMPTY(&listeners))
        return;
    stop_watching();
    file_watch_stop(&zone.file);
}
