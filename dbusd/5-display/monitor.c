/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/monitor.h"

#include "dbusd/5-display/advice.h"

/* What a display refuses can depend on its input or mode, so nothing is given up on for good. */
#define UNSUPPORTED_PAUSE MINUTES(30)

enum {
    FAILURES_UNTIL_UNSUPPORTED = 3
};

static void ask(struct display *display, const struct command *command) {
    struct monitor *monitor = &display->monitor;
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *arguments = command->kind == COMMAND_METHOD ? value_record() : NULL;
    monitor->asked = command;
    monitor->request.urgency = display->state == STATE_WARMING ? URGENCY_WARM_UP : URGENCY_BACKGROUND;
    if (request_read(&monitor->request, display, command, arguments, &error) < 0)
        monitor_schedule(display);
}

static bool is_worth_asking(const struct display *display, const struct command *command) {
    const struct cache_entry *entry = cache_find(&display->cache, command);
    usec_t started = display->monitor.round_started;
    const struct failed_read *failed = failed_reads_find(&display->monitor.failed, command);
    if (failed && (failed->at >= started || (failed->count >= FAILURES_UNTIL_UNSUPPORTED &&
                                             loop_now() - failed->at < UNSUPPORTED_PAUSE)))
        return false;
    return !entry || entry->seen_at < started;
}

static bool is_polled(const struct display *display, const struct member *member) {
    const struct roles *roles = display->roles;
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
    return (!entry || entry->seen_at == 0) &&
           (display->monitor.polling || !failed_reads_find(&display->monitor.failed, member->command));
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
        tell_polled(display, monitor->round_started);
    monitor->round_started = 0;
    monitor_schedule(display);
}

static void start_round(struct display *display, bool polling) {
    struct monitor *monitor = &display->monitor;
    const struct member *status = display->roles->status;
    monitor->round_started = loop_now();
    monitor->cursor = 0;
    monitor->polling = polling;
    monitor->fill = false;
    const struct command *input = display->roles->input->command;
    const bool first = !cache_find(&display->cache, input) && !failed_reads_find(&monitor->failed, input);
    if (status && (polling || first) && is_worth_asking(display, status->command))
        ask(display, status->command);
    else if (polling)
        ask(display, display_probe_command(display));
    else
        continue_round(display);
}

static void give_up_warm_up(struct display *display) {
    CLEANUP(freep) char *reason = advice_on_endless_warm_up(display);
    display_set_state(display, STATE_OFFLINE, reason);
}

static void continue_warm_up(struct display *display, const struct error *error) {
    const struct command *ordinary = display->roles->input->command;
    bool asked_ordinary = display->monitor.asked == ordinary;
    bool refused = error && (error->kind == ERROR_REJECTED || error->kind == ERROR_NOT_SUPPORTED);
    const struct power_timing *timing = &display->config->protocol->power;
    usec_t elapsed = loop_now() - display->state_since;

    if (asked_ordinary && (!error || (refused && elapsed > timing->refusing)))
        display_set_state(display, STATE_ONLINE, "it answers");
    else if (display->monitor.probe_asked_at > display->state_since + timing->limit)
        give_up_warm_up(display);
    else if (!asked_ordinary && (refused || (!error && display->known_on)))
        ask(display, ordinary);
    else
        monitor_schedule(display);
}

/* Only a display that is awake, and answers other reads, can show that it lacks a command. */
static void learn(struct display *display, const struct error *error) {
    if (!error)
        failed_reads_remove(&display->monitor.failed, display->monitor.asked);
    if (!error || error->kind == ERROR_STANDBY || error->kind == ERROR_OFFLINE)
        return;
    if (!display->roles->power->readable && !display->known_on)
        return;
    failed_reads_add(&display->monitor.failed, display->monitor.asked);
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
            tell_polled(display, loop_now());
        monitor_schedule(display);
    }
}

static void on_timer(struct timer *timer) {
    struct display *display = CONTAINER_OF(timer, struct display, monitor.timer);
    struct monitor *monitor = &display->monitor;
    usec_t now = loop_now();
    bool poll_due = now >= monitor->poll_at;

    if (poll_due)
        monitor_plan_poll(display, false);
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

static void restart(struct listener *listener) {
    struct display *display = CONTAINER_OF(listener, struct display, monitor.listener);
    struct monitor *monitor = &display->monitor;
    request_cancel(&monitor->request);
    failed_reads_release(&monitor->failed);
    monitor->check_at = USEC_NEVER;
    monitor->round_started = 0;
    monitor->probes = 0;
    monitor->fill = true;
    monitor_plan_poll(display, true);
    monitor_schedule(display);
}

static void stop(struct listener *listener, UNUSED const char *why) {
    struct display *display = CONTAINER_OF(listener, struct display, monitor.listener);
    request_cancel(&display->monitor.request);
    timer_stop(&display->monitor.timer);
    failed_reads_release(&display->monitor.failed);
    display_unlisten(display, listener);
}

void monitor_start(struct display *display) {
    static const struct listener_events events = { .state_changed = restart, .leaving = stop };
    display->monitor = (struct monitor){
        .timer.expired = on_timer,
        .request = { .done = on_answer, .deadline = USEC_NEVER },
    };
    display_listen(display, &display->monitor.listener, &events);
    restart(&display->monitor.listener);
}
