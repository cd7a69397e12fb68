/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/display.h"

/* Calls the event of each listener that has it, with `listener` among the arguments. */
#define TELL(display, event, ...)                                                                            \
    for (struct listener *listener = TAILQ_FIRST(&(display)->listeners), *next = NULL; listener;             \
         listener = next) {                                                                                  \
        next = TAILQ_NEXT(listener, link);                                                                   \
        if (listener->events->event)                                                                         \
            listener->events->event(__VA_ARGS__);                                                            \
    }

void display_listen(struct display *display, struct listener *listener,
                    const struct listener_events *events) {
    listener->events = events;
    TAILQ_INSERT_TAIL(&display->listeners, listener, link);
}

void display_unlisten(struct display *display, struct listener *listener) {
    TAILQ_REMOVE(&display->listeners, listener, link);
}

struct listener *display_find_listener(const struct display *display, const struct listener_events *events) {
    struct listener *listener = NULL;
    TAILQ_FOREACH (listener, &display->listeners, link)
        if (listener->events == events)
            break;
    return listener;
}

void display_announce_settings(struct display *display, const struct value *settings) {
    TELL(display, settings_announced, listener, settings)
}

void tell_state_changed(struct display *display) {
    TELL(display, state_changed, listener)
}

void tell_polled(struct display *display, usec_t since) {
    TELL(display, polled, listener, since)
}

void tell_written(struct display *display, const struct write_report *report) {
    TELL(display, written, listener, report)
}

void tell_leaving(struct display *display, const char *why) {
    for (struct listener *listener = TAILQ_FIRST(&display->listeners); listener;) {
        const bool leaves = listener->events->leaving != NULL;
        if (leaves)
            listener->events->leaving(listener, why);
        listener = leaves ? TAILQ_FIRST(&display->listeners) : TAILQ_NEXT(listener, link);
    }
}
