/* SPDX-License-Identifier: MIT */
/* A display's life, and its place on its line. */
#include "dbusd/5-display/display.h"

#include "dbusd/5-display/job.h"

static void on_opened(struct station *station) {
    struct display *display = display_at(station);
    if (display->framing == port_framer(display->line->port))
        return;
    display->framing = port_framer(display->line->port);
    CLEANUP(value_freep) struct value *after = value_record();
    value_put(after, "Framing", value_text(display_framing_name(display)));
    display->observer->changed(display, NULL, after);
}

static void on_disconnected(struct station *station, usec_t delay) {
    monitor_check(display_at(station), delay);
}

static void on_unreachable(struct station *station, const struct error *error) {
    display_lose(display_at(station), LOSS_UNREACHABLE, error);
}

static bool take_alert(struct station *station, struct span payload) {
    struct display *display = display_at(station);
    const struct dialect *dialect = display->config->protocol->dialect;
    const char *kind = dialect->match_alert ? dialect->match_alert(payload) : NULL;
    if (kind)
        display_take_alert(display, kind);
    return kind != NULL;
}

static void on_stray(struct station *station, struct span payload, bool unasked) {
    struct display *display = display_at(station);
    guard_note_stray(&display->guard, display->config->protocol->dialect, payload, unasked);
}

/* A late or doubled reply must not pass for the answer to the display's own next request. */
static void on_asked_by_guest(struct station *station, bool answered) {
    struct display *display = display_at(station);
    if (!display_is_live(display))
        return;
    if (!answered)
        guard_note_silence(&display->guard, NULL);
    display->guard.probe_due = true;
}

/* Made once for each catalog, and kept as that is. */
static const struct roles *roles_of(const struct catalog *catalog) {
    static struct known_roles {
        const struct catalog *catalog;
        struct roles roles;
        struct known_roles *next;
    } * first;
    for (const struct known_roles *known = first; known; known = known->next)
        if (known->catalog == catalog)
            return &known->roles;
    const struct known_roles made = {
        catalog,
        { .power = catalog_find(catalog, "Power"),
          .input = catalog_find(catalog, "Input"),
          .volume = catalog_find(catalog, "Volume"),
          .mute = catalog_find(catalog, "Mute"),
          .model = catalog_find(catalog, "Model"),
          .firmware = catalog_find(catalog, "Firmware"),
          .status = catalog_find(catalog, "GetStatus") },
        first,
    };
    first = must_copy(&made, sizeof made);
    return &first->roles;
}

struct display *display_new(struct display_config *config, struct line *line,
                            const struct display_observer *observer) {
    static const struct station_events events = {
        .opened = on_opened,
        .disconnected = on_disconnected,
        .unreachable = on_unreachable,
        .take_announcement = take_alert,
        .heard_stray = on_stray,
        .asked_by_guest = on_asked_by_guest,
    };
    const struct catalog *catalog = catalog_get(config->protocol);
    struct display *display = must_alloc(sizeof *display);
    *display = (struct display){
        .config = config,
        .catalog = catalog,
        .roles = roles_of(catalog),
        .observer = observer,
        .line = line,
        .station = { .events = &events, .id = config->id },
        .state = STATE_CONNECTING,
        .reason = must_strdup("it has not answered yet"),
        .framing = port_framer(line->port),
    };
    TAILQ_INIT(&display->jobs);
    TAILQ_INIT(&display->listeners);
    station_add(line, &display->station);
    monitor_start(display);
    return display;
}

void display_reconfigure(struct display *display, struct display_config *config) {
    const bool poll_changed = config->poll_interval != display->config->poll_interval;
    display_config_free(display->config);
    display->config = config;
    /* The one way back for a replacement that does not tell its model. */
    if (display->series.contradiction)
        display->series = (struct series_check){ 0 };
    if (poll_changed)
        monitor_replan(display);
}

void display_free(struct display *display, const char *why) {
    display->closing = true;
    free(display->reason);
    display->reason = must_strdup(why);
    tell_leaving(display, why);
    while (!TAILQ_EMPTY(&display->jobs))
        job_fail(TAILQ_FIRST(&display->jobs), ERROR_OFFLINE, "%s", why);
    display->observer->leaving(display);

    station_remove(display->line, &display->station);
    cache_release(&display->cache);
    support_release(&display->support);
    guard_release(&display->guard);
    value_free(display->announced_alerts);
    display_config_free(display->config);
    free(display->reason);
    free(display);
}

const char *display_framing_name(const struct display *display) {
    static const char *const names[] = { [FRAMING_KERNEL] = "kernel", [FRAMING_USER] = "user" };
    return names[display->framing];
}
