/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/display.h"

#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/random.h"
#include "dbusd/4-line/line.h"
#include "dbusd/6-control/stagger.h"

/* A display that repeats an alert is signalled each time, but does not fill the log. */
#define ALERT_LOG_PAUSE MINUTES(1)

struct display *display_new(struct display_config *config, struct line *line,
                            const struct display_observer *observer) {
    const struct catalog *catalog = catalog_get(config->protocol);
    struct display *display = must_alloc(sizeof *display);
    *display = (struct display){
        .config = config,
        .catalog = catalog,
        .roles = { .power = catalog_find(catalog, "Power"),
                   .input = catalog_find(catalog, "Input"),
                   .volume = catalog_find(catalog, "Volume"),
                   .mute = catalog_find(catalog, "Mute"),
                   .status = catalog_find(catalog, "GetStatus") },
        .observer = observer,
        .line = line,
        .state = STATE_CONNECTING,
        .reason = must_strdup("it has not answered yet"),
        .framing = port_framer(line->port),
    };
    TAILQ_INIT(&display->jobs);
    LIST_INSERT_HEAD(&line->displays, display, line_link);
    monitor_start(display);
    keep_start(display);
    clock_sync_start(display);
    return display;
}

/* Displays that a reload changes together must not poll in step. */
static void replan_poll(struct display *display) {
    const usec_t interval = display->config->poll_interval;
    const usec_t delay = random_spread(interval);
    display->monitor.poll_at = interval == 0 ? USEC_NEVER : loop_now() + delay;
    if (interval > 0)
        monitor_check(display, delay);
}

void display_reconfigure(struct display *display, struct display_config *config) {
    if (config == display->config)
        return;
    const bool poll_changed = config->poll_interval != display->config->poll_interval;
    keep_stop(display);
    clock_sync_stop(display);
    display_config_free(display->config);
    display->config = config;
    keep_start(display);
    clock_sync_start(display);
    if (poll_changed)
        replan_poll(display);
}

void display_free(struct display *display, const char *why) {
    display->closing = true;
    free(display->reason);
    display->reason = must_strdup(why);
    monitor_stop(display);
    keep_stop(display);
    clock_sync_stop(display);
    stagger_abandon(display, why);
    while (!TAILQ_EMPTY(&display->jobs))
        job_fail(TAILQ_FIRST(&display->jobs), ERROR_OFFLINE, "%s", why);
    display->observer->leaving(display);

    LIST_REMOVE(display, line_link);
    cache_release(&display->cache);
    sync_release(&display->sync);
    display_config_free(display->config);
    free(display->reason);
    free(display);
}

const char *display_framing_name(const struct display *display) {
    static const char *const names[] = { [FRAMING_KERNEL] = "kernel", [FRAMING_USER] = "user" };
    return names[display->framing];
}

const struct command *display_probe_command(const struct display *display) {
    return (display->roles.power->readable ? display->roles.power : display->roles.input)->command;
}

void display_line_opened(struct display *display) {
    if (display->framing == port_framer(display->line->port))
        return;
    display->framing = port_framer(display->line->port);
    CLEANUP(value_freep) struct value *after = value_record();
    value_put(after, "Framing", value_text(display_framing_name(display)));
    display->observer->changed(display, NULL, after);
}

void display_alert(struct display *display, const char *kind) {
    usec_t now = loop_now();
    if (now >= display->alert_log_at) {
        display->alert_log_at = now + ALERT_LOG_PAUSE;
        log_message(LOG_WARNING, display->config->name, "alert: %s", kind);
    }
    display->observer->alerted(display, kind);
}

bool display_take_alert(struct display *display, struct span payload) {
    const struct dialect *dialect = display->config->protocol->dialect;
    const char *kind = dialect->match_alert ? dialect->match_alert(payload) : NULL;
    if (kind)
        display_alert(display, kind);
    return kind != NULL;
}

void display_heard_stray(struct display *display) {
    if (display->sync.fences > 0 && display->line->in_flight == NULL)
        display->sync.answers_late = true;
}
