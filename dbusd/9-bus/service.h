/* SPDX-License-Identifier: MIT */
/* The daemon on the bus: its name, its tree of objects and their signals. */
#pragma once

#include "dbusd/7-site/roster.h"
#include "dbusd/9-bus/object.h"

extern const struct bus_interface manager_interface;
extern const struct bus_interface display_interface;
extern const struct bus_interface group_interface;
extern const struct display_observer display_signals;
extern const struct group_observer group_signals;

/* Connects, serves the site and takes the name. The event loop exits with 1 if the bus is lost. */
int service_start(sd_event *event, struct site *site, bool session, struct error *error);
/* Sends what is still queued. */
void service_stop(void);

/* An empty signal; returns a negative errno on failure. */
int service_new_signal(const char *path, const char *interface, const char *name, sd_bus_message **message);
/* Sends a signal that was built with this result, or logs why not. */
void service_emit(sd_bus_message *message, int build_result);
/* InterfacesAdded, for the object of this name under this path. */
void service_announce(const struct object *object, const char *prefix, const char *name);
/* PropertiesChanged for the difference, at once. The records are those of display_observer.changed. */
void signal_changes(const struct display *display, const struct value *before, const struct value *after);

char *service_path(const char *prefix, const char *name) RETURNS_NONNULL;
