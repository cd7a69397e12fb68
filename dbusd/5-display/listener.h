/* SPDX-License-Identifier: MIT */
/* How the layers above follow a display, which does not know them. */
#pragma once

#include <sys/queue.h>

#include "base/duration.h"
#include "base/value.h"
#include "protocols/command.h"

struct display;
struct listener;

/* A client's set that has taken effect. */
struct write_report {
    const struct command *command;
    const struct value *values;
    struct span sent;
};

/* All are optional. A callback may take its own listener away, but no other. */
struct listener_events {
    void (*state_changed)(struct listener *listener);
    /* A poll or a probe has ended. What it has found is no older than `since`. */
    void (*polled)(struct listener *listener, usec_t since);
    /* A client is about to ask for these settings, perhaps as several steps. */
    void (*settings_announced)(struct listener *listener, const struct value *settings);
    void (*written)(struct listener *listener, const struct write_report *report);
    /* The display is being freed, so the listener has to stop listening. It may take others with it. */
    void (*leaving)(struct listener *listener, const char *why);
};

/* Lives inside its owner. */
struct listener {
    const struct listener_events *events;
    TAILQ_ENTRY(listener) link;
};

/* Listeners are called in the order in which they came. */
void display_listen(struct display *display, struct listener *listener, const struct listener_events *events);
void display_unlisten(struct display *display, struct listener *listener);
/* The oldest with these events, or NULL. */
struct listener *display_find_listener(const struct display *display, const struct listener_events *events);

void display_announce_settings(struct display *display, const struct value *settings);
/* These are for the display itself. */
void tell_state_changed(struct display *display);
void tell_polled(struct display *display, usec_t since);
void tell_written(struct display *display, const struct write_report *report);
void tell_leaving(struct display *display, const char *why);
