/* SPDX-License-Identifier: MIT */
/* When the monitor next looks at its display. */
#include <sys/param.h>

#include "dbusd/1-platform/random.h"
#include "dbusd/5-display/display.h"

#define LONGEST_BACKOFF SECONDS(30)
/* Opening a tty bothers nobody, so an adapter that is plugged in is found soon. */
#define LONGEST_TTY_BACKOFF SECONDS(2)

static usec_t backoff(const struct display *display) {
    bool missing_tty = display->loss == LOSS_UNREACHABLE && !port_is_tcp(display->line->port);
    usec_t delay = SECONDS(1) << MIN(display->monitor.probes, 5U);
    return random_spread(MIN(delay, missing_tty ? LONGEST_TTY_BACKOFF : LONGEST_BACKOFF));
}

/* Traffic can jam a display that is booting. One that has just answered is not in that phase. */
static usec_t warm_up_pause(const struct display *display) {
    unsigned probes = display->monitor.probes;
    if (probes == 0 && display->guard.last_command == display_probe_command(display) && display->known_on &&
        !display->exclusive_job)
        return 0;
    /* Closer now, so that a waiting Apply is in time. */
    if (loop_now() - display->state_since > display->config->protocol->power.fragile)
        return SECONDS(1);
    const usec_t pause = MIN(MSEC(750) << MIN(probes, 3U), SECONDS(5));
    /* The power-on may have met a shutdown, and is to be sent again as soon as that is over. */
    const usec_t rest_of_shutdown =
        display->known_on ? 0 : display->busy_until - MIN(display->busy_until, loop_now());
    return rest_of_shutdown > 0 && pause + display->config->timeout > rest_of_shutdown ? rest_of_shutdown
                                                                                       : pause;
}

void monitor_schedule(struct display *display) {
    struct monitor *monitor = &display->monitor;
    if (request_is_waiting(&monitor->request) || display->closing)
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

void monitor_plan_poll(struct display *display, bool first) {
    usec_t interval = display->config->poll_interval;
    display->monitor.poll_at =
        interval == 0 ? USEC_NEVER : loop_now() + (first ? random_spread(interval) : interval);
}

void monitor_check(struct display *display, usec_t delay) {
    if (display->state != STATE_ONLINE && display->state != STATE_STANDBY)
        return;
    display->monitor.check_at = MIN(display->monitor.check_at, loop_now() + delay);
    monitor_schedule(display);
}

void monitor_hurry(struct display *display) {
    if (display->loss == LOSS_NONE || display->state == STATE_WARMING)
        return;
    display->monitor.probes = 0;
    if (!request_is_waiting(&display->monitor.request))
        timer_start(&display->monitor.timer, 0);
}

void monitor_fill(struct display *display) {
    display->monitor.fill = true;
    if (display->state == STATE_ONLINE)
        monitor_schedule(display);
}

void monitor_replan(struct display *display) {
    monitor_plan_poll(display, true);
    if (display->config->poll_interval > 0)
        monitor_check(display, display->monitor.poll_at - loop_now());
}
