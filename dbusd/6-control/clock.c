/* SPDX-License-Identifier: MIT */
/* A check reads each part of the clock, and writes those that are off. It runs when the display comes online,
 * when local time jumps, a little after a write, and otherwise once an hour. */
#include "dbusd/6-control/clock.h"

#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <time.h>

#include "dbusd/1-platform/local-time.h"
#include "dbusd/1-platform/log.h"
#include "dbusd/5-display/display.h"

#define CHECK_INTERVAL MINUTES(60)
#define FIRST_RECHECK MINUTES(1)

enum {
    MINUTE = 60,
    MAX_PARTS = 2,
    MAX_DOUBLINGS = 6,
};

enum form {
    FORM_WHOLE,
    FORM_DATE,
    FORM_TIME,
    FORM_TIME_WITH_SECONDS,
};

struct part {
    const struct member *member;
    enum form form;
    bool wrong;
};

struct time_text {
    char text[32];
};

struct clock_sync {
    struct listener listener;
    struct display *display;
    struct timer timer;
    struct request request;
    struct step_listener steps;
    struct part parts[MAX_PARTS]; /* Clock; or Time and Date, in that order lest the old time turn the date */
    size_t count;
    size_t cursor;
    struct time_text shown[MAX_PARTS];
    int64_t began;      /* the host's time before the first read */
    usec_t next_change; /* of the offset from UTC, as known then */
    unsigned attempts;  /* checks in a row that did not find it right */
    bool failing;
};

static struct time_text host_time(enum form form) {
    static const struct {
        int start, length;
    } cuts[] = { [FORM_WHOLE] = { 0, 19 },
                 [FORM_DATE] = { 0, 10 },
                 [FORM_TIME] = { 11, 5 },
                 [FORM_TIME_WITH_SECONDS] = { 11, 8 } };
    struct time_text whole = { "" };
    struct time_text out;
    struct tm parts = { 0 };
    if (gmtime_r(&(time_t){ (time_t)local_time_now() }, &parts))
        strftime(whole.text, sizeof whole.text, "%FT%T", &parts);
    snprintf(out.text, sizeof out.text, "%.*s", cuts[form].length, whole.text + cuts[form].start);
    return out;
}

static void rest(struct clock_sync *sync, bool right) {
    const usec_t pause =
        right ? CHECK_INTERVAL : FIRST_RECHECK << MIN(sync->attempts, (unsigned)MAX_DOUBLINGS);
    sync->attempts = right ? 0 : sync->attempts + 1;
    timer_start_at(&sync->timer, MIN(loop_now() + pause, sync->next_change));
}

static void fail(struct clock_sync *sync, const struct error *error) {
    if (!sync->failing)
        log_message(LOG_WARNING, sync->display->config->name,
                    "cannot keep the clock, and will try less often: %s", error->text);
    sync->failing = true;
    rest(sync, false);
}

static void write_next(struct clock_sync *sync) {
    while (sync->cursor < sync->count && !sync->parts[sync->cursor].wrong)
        sync->cursor++;
    if (sync->cursor == sync->count) {
        log_message(LOG_NOTICE, sync->display->config->name, "corrected the clock from %s%s%s to %s",
                    sync->shown[1].text, *sync->shown[1].text ? "T" : "",
                    *sync->shown[0].text ? sync->shown[0].text : "unset", host_time(FORM_WHOLE).text);
        sync->failing = false;
        rest(sync, false);
        return;
    }
    const struct part *part = &sync->parts[sync->cursor];
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *values = value_record();
    value_put(values, part->member->name, value_text(host_time(part->form).text));
    /* Once only: a time that is sent again is no longer the time. */
    if (request_write(&sync->request, sync->display, part->member->command, values, WRITE_ONCE, &error) < 0)
        fail(sync, &error);
}

/* Some displays refuse to have a time until they have a date. */
static bool may_lack_date(const struct clock_sync *sync, const struct error *error) {
    return error->kind == ERROR_REJECTED && sync->count == MAX_PARTS && sync->cursor == 0;
}

static void on_written(struct request *request, UNUSED const struct value *result,
                       const struct error *error) {
    struct clock_sync *sync = CONTAINER_OF(request, struct clock_sync, request);
    if (error && !(may_lack_date(sync, error) && sync->parts[1].wrong)) {
        fail(sync, error);
        return;
    }
    sync->parts[sync->cursor].wrong = error != NULL;
    sync->cursor = error ? 1 : 0;
    write_next(sync);
}

/* Whether a reading is within one of its own steps of the host's time while it was being read. */
static bool is_right(const struct clock_sync *sync, const char *date, const char *time) {
    struct tm parts = { 0 };
    const char *seconds = strptime(date, "%Y-%m-%d", &parts) ? strptime(time, "%H:%M", &parts) : NULL;
    if (!seconds || (*seconds && !strptime(seconds, ":%S", &parts)))
        return false;
    const int64_t step = *seconds ? 1 : MINUTE;
    const int64_t shown = timegm(&parts) / step;
    return shown >= sync->began / step - 1 && shown <= local_time_now() / step + 1;
}

static void judge(struct clock_sync *sync) {
    const char *first = sync->shown[0].text;
    const char *date = sync->count == 1 ? first : sync->shown[1].text;
    const char *time = strchr(first, 'T') ? strchr(first, 'T') + 1 : first;
    if (is_right(sync, date, time)) {
        sync->failing = false;
        rest(sync, true);
        return;
    }
    const struct time_text today = host_time(FORM_DATE);
    sync->parts[0].wrong = sync->count == 1 || !is_right(sync, today.text, time);
    sync->parts[1].wrong = strcmp(date, today.text) != 0;
    sync->cursor = 0;
    sync->request.done = on_written;
    write_next(sync);
}

static void read_next(struct clock_sync *sync) {
    CLEANUP(error_release) struct error error = { 0 };
    if (sync->cursor == sync->count)
        judge(sync);
    else if (request_read(&sync->request, sync->display, sync->parts[sync->cursor].member->command, NULL,
                          &error) < 0)
        fail(sync, &error);
}

static void on_read(struct request *request, const struct value *result, const struct error *error) {
    struct clock_sync *sync = CONTAINER_OF(request, struct clock_sync, request);
    /* A clock that was never set may hold any bytes. */
    if (error && error->kind != ERROR_BAD_REPLY && !may_lack_date(sync, error)) {
        fail(sync, error);
        return;
    }
    const struct value *shown = value_get(result, sync->parts[sync->cursor].member->name);
    snprintf(sync->shown[sync->cursor++].text, sizeof sync->shown->text, "%s", shown ? shown->text : "");
    read_next(sync);
}

static void on_timer(struct timer *timer) {
    struct clock_sync *sync = CONTAINER_OF(timer, struct clock_sync, timer);
    if (sync->display->state != STATE_ONLINE)
        return;
    sync->next_change = local_time_next_change(CHECK_INTERVAL);
    sync->next_change += loop_now();
    sync->began = local_time_now();
    sync->cursor = 0;
    sync->request.done = on_read;
    read_next(sync);
}

/* Drops what is under way, and compares the clocks afresh if the display is online. */
static void restart(struct listener *listener) {
    struct clock_sync *sync = CONTAINER_OF(listener, struct clock_sync, listener);
    request_cancel(&sync->request);
    sync->attempts = 0;
    timer_start(&sync->timer, 0);
}

static void on_step(struct step_listener *steps) {
    restart(&CONTAINER_OF(steps, struct clock_sync, steps)->listener);
}

static void stop(struct listener *listener, UNUSED const char *why) {
    struct clock_sync *sync = CONTAINER_OF(listener, struct clock_sync, listener);
    display_unlisten(sync->display, listener);
    request_cancel(&sync->request);
    timer_stop(&sync->timer);
    local_time_unlisten(&sync->steps);
    free(sync);
}

static const struct listener_events events = { .state_changed = restart, .leaving = stop };

void clock_sync_start(struct display *display) {
    if (!display->config->sync_clock)
        return;
    const struct member *whole = catalog_find(display->catalog, "Clock");
    struct clock_sync *sync = must_alloc(sizeof *sync);
    *sync = (struct clock_sync){
        .display = display,
        .timer.expired = on_timer,
        .request = { .urgency = URGENCY_BACKGROUND, .deadline = USEC_NEVER },
        .steps.stepped = on_step,
    };
    if (whole) {
        sync->parts[sync->count++] = (struct part){ .member = whole, .form = FORM_WHOLE };
    } else {
        const struct member *time = catalog_find(display->catalog, "Time");
        const enum form form = strchr(time->field->pattern, 's') ? FORM_TIME_WITH_SECONDS : FORM_TIME;
        sync->parts[sync->count++] = (struct part){ .member = time, .form = form };
        sync->parts[sync->count++] =
            (struct part){ .member = catalog_find(display->catalog, "Date"), .form = FORM_DATE };
    }
    local_time_listen(&sync->steps);
    display_listen(display, &sync->listener, &events);
    restart(&sync->listener);
}

void clock_sync_stop(struct display *display) {
    struct listener *listener = display_find_listener(display, &events);
    if (listener)
        stop(listener, NULL);
}
