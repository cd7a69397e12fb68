/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/monitor.h"

#include <sys/param.h>

#include "dbusd/1-platform/random.h"
#include "dbusd/4-line/line.h"
#include "dbusd/5-display/display.h"

#define LONGEST_BACKOFF SECONDS(30)
/* Opening a tty bothers nobody, so an adapter that is plugged in is found soon. */
#define LONGEST_TTY_BACKOFF SECONDS(2)
/* What a display refuses can depend on its input or mode, so nothing is given up on for good. */
#define UNSUPPORTED_PAUSE MINUTES(30)

enum {
    FAILURES_UNTIL_UNSUPPORTED = 3
};

static usec_t backoff(const struct display *display) {
    bool missing_tty = display->loss == LOSS_UNREACHABLE && !port_is_tcp(display->line->port);
    usec_t delay = SECONDS(1) << MIN(display->monitor.probes, 5U);
    return random_spread(MIN(delay, missing_tty ? LONGEST_TTY_BACKOFF : LONGEST_BACKOFF));
}

/* Traffic can jam a display that is booting. One that has just answered is not in that phase. */
static usec_t warm_up_pause(const struct display *display) {
    unsigned probes = display->monitor.probes;
    if (probes == 0 && display->sync.last_command == display_probe_command(display) && display->known_on &&
        !display->holder)
        return 0;
    /* Closer now, so that a waiting Apply is in time. */
    if (loop_now() - display->state_since > display->config->protocol->power.fragile)
        return SECONDS(1);
    return MIN(MSEC(750) << MIN(probes, 3U), SECONDS(5));
}

static void schedule(struct display *display) {
    struct monitor *monitor = &display->monitor;
    if (monitor->request.job || display->closing)
        return;
    if (display->state == STATE_CONNECTING)
        timer_start(&monitor->timer, monitor->probes > 0 ? SECONDS(1) : 0);
    else if (display->state == STATE_OFFLINE)
        timer_start(&monitor->timer, backoff(display));
    else if (display->state == STATE_WARMING)
        timer_start(&monitor->timer, warm_up_pause(display));
    else if (display->state == STATE_ONLINE && monitor->fill)
        timer_start(&monitor->timer, 0);
    else
        timer_start_at(&monitor->timer, MIN(monitor->poll_at, monitor->check_at));
}

static void ask(struct display *display, const struct command *command) {
    struct monitor *monitor = &display->monitor;
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *arguments = command->kind == COMMAND_METHOD ? value_record() : NULL;
    monitor->asked = command;
    monitor->request.urgency = display->state == STATE_WARMING ? URGENCY_SCOUT : URGENCY_BACKGROUND;
    if (request_read(&monitor->request, display, command, arguments, &error) < 0)
        schedule(display);
}

static bool is_worth_asking(const struct display *display, const struct command *command) {
    const struct cache_entry *entry = cache_find(&display->cache, command);
    usec_t started = display->monitor.round_started;
    if (!entry)
        return true;
    if (entry->failures >= FAILURES_UNTIL_UNSUPPORTED && loop_now() - entry->tried_at < UNSUPPORTED_PAUSE)
        return false;
    return entry->seen_at < started && entry->tried_at < started;
}

static bool is_polled(const struct display *display, const struct member *member) {
    const struct roles *roles = &display->roles;
    return member == roles->power || member == roles->input || member == roles->volume ||
           member == roles->mute || (member->command->flags & COMMAND_POLLED);
}

static bool belongs_in_round(const struct display *display, const struct member *member) {
    if (!member->field || !member->readable)
        return false;
    bool polled = is_polled(display, member);
    if (polled && display->monitor.polling)
        return true;
    if (!polled && member->interface != &display->catalog->interfaces[0])
        return false;
    const struct cache_entry *entry = cache_find(&display->cache, member->command);
    /* What failed waits for the next poll. */
    return !entry || (entry->seen_at == 0 && (entry->failures == 0 || display->monitor.polling));
}

static void continue_round(struct display *display) {
    struct monitor *monitor = &display->monitor;
    while (monitor->cursor < display->catalog->member_count) {
        const struct member *member = &display->catalog->members[monitor->cursor++];
        if (belongs_in_round(display, member) && is_worth_asking(display, member->command)) {
            ask(display, member->command);
            return;
        }
    }
    if (monitor->polling)
        keep_review(display, monitor->round_started);
    monitor->round_started = 0;
    schedule(display);
}

static void start_round(struct display *display, bool polling) {
    struct monitor *monitor = &display->monitor;
    const struct member *status = display->roles.status;
    monitor->round_started = loop_now();
    monitor->cursor = 0;
    monitor->polling = polling;
    monitor->fill = false;
    bool first = !cache_find(&display->cache, display->roles.input->command);
    if (status && (polling || first) && is_worth_asking(display, status->command))
        ask(display, status->command);
    else if (polling)
        ask(display, display_probe_command(display));
    else
        continue_round(display);
}

static void continue_warm_up(struct display *display, const struct error *error) {
    const struct command *ordinary = display->roles.input->command;
    bool asked_ordinary = display->monitor.asked == ordinary;
    bool refused = error && (error->kind == ERROR_REJECTED || error->kind == ERROR_NOT_SUPPORTED);
    const struct power_timing *timing = &display->config->protocol->power;
    usec_t elapsed = loop_now() - display->state_since;

    if (asked_ordinary && (!error || (refused && elapsed > timing->refusing)))
        display_set_state(display, STATE_ONLINE, "it answers");
    else if (display->monitor.probe_asked_at > display->state_since + timing->limit)
        display_set_state(
            display, STATE_OFFLINE,
            "it did not come up after being switched on; check its power and network standby setting");
    else if (!asked_ordinary && (refused || (!error && display->known_on)))
        ask(display, ordinary);
    else
        schedule(display);
}

/* Only a display that is awake, and answers other reads, can show that it lacks a command. */
static void learn(struct display *display, const struct error *error) {
    struct cache_entry *entry = cache_find(&display->cache, display->monitor.asked);
    if (!error && entry)
        entry->failures = 0;
    if (!error || error->kind == ERROR_STANDBY || error->kind == ERROR_OFFLINE)
        return;
    if (!display->roles.power->readable && !display->known_on)
        return;
    entry = cache_ensure(&display->cache, display->monitor.asked);
    entry->tried_at = loop_now();
    if (entry->failures < FAILURES_UNTIL_UNSUPPORTED)
        entry->failures++;
}

static void on_answer(struct request *request, UNUSED const struct value *result, const struct error *error) {
    struct display *display = CONTAINER_OF(request, struct display, monitor.request);
    if (display->state == STATE_WARMING) {
        continue_warm_up(display, error);
    } else if (display->state == STATE_ONLINE && display->monitor.round_started > 0) {
        learn(display, error);
        continue_round(display);
    } else {
        if (display->state != STATE_ONLINE)
            keep_review(display, loop_now());
        schedule(display);
    }
}

static void plan_poll(struct display *display, bool first) {
    usec_t interval = display->config->poll_interval;
    display->monitor.poll_at =
        interval == 0 ? USEC_NEVER : loop_now() + (first ? random_spread(interval) : interval);
}

static void on_timer(struct timer *timer) {
    struct display *display = CONTAINER_OF(timer, struct display, monitor.timer);
    struct monitor *monitor = &display->monitor;
    usec_t now = loop_now();
    bool poll_due = now >= monitor->poll_at;

    if (poll_due)
        plan_poll(display, false);
    if (display->state == STATE_ONLINE && (poll_due || now < monitor->check_at)) {
        start_round(display, poll_due);
        return;
    }
    monitor->check_at = USEC_NEVER;
    monitor->probes++;
    monitor->probe_asked_at = now;
    if (display->state == STATE_WARMING && display->loss == LOSS_UNREACHABLE && !display->known_on)
        display_wake(display);
    ask(display, display_probe_command(display));
}

void monitor_restart(struct display *display) {
    struct monitor *monitor = &display->monitor;
    request_cancel(&monitor->request);
    monitor->check_at = USEC_NEVER;
    monitor->round_started = 0;
    monitor->probes = 0;
    monitor->fill = true;
    plan_poll(display, true);
    schedule(display);
}

void monitor_start(struct display *display) {
    display->monitor = (struct monitor){
        .timer.expired = on_timer,
        .request = { .done = on_answer, .deadline = USEC_NEVER },
    };
    monitor_restart(display);
}

void monitor_stop(struct display *display) {
    request_cancel(&display->monitor.request);
    timer_stop(&display->monitor.timer);
}

void monitor_check(struct display *display, usec_t delay) {
    if (display->state != STATE_ONLINE && display->state != STATE_STANDBY)
        return;
    display->monitor.check_at = MIN(display->monitor.check_at, loop_now() + delay);
    schedule(display);
}

void monitor_hurry(struct display *display) {
    if (display->loss == LOSS_NONE || display->state == STATE_WARMING)
        return;
    display->monitor.probes = 0;
    if (!display->monitor.request.job)
        timer_start(&display->monitor.timer, 0);
}

void monitor_fill(struct display *display) {
    display->monitor.fill = true;
    if (display->state == STATE_ONLINE)
        schedule(display);
}
