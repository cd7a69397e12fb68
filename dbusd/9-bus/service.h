/* SPDX-License-Identifier: MIT */
/* The daemon on the bus: its name, its tree of objects and their signals. */
#pragma once

#include "dbusd/7-site/roster.h"
#include "dbusd/9-bus/emit.h"

extern const struct bus_interface manager_interface;
extern const struct bus_interface display_interface;
extern const struct bus_interface group_interface;
extern const struct display_observer display_signals;
extern const struct group_observer group_signals;

/* Connects, serves the site and takes the name. The event loop exits with 1 if the bus is lost. */
int service_start(sd_event *event, struct site *site, bool session, struct error *error);
/* Sends what is still queued. */
void service_stop(void);

/* PropertiesChanged for the difference, at once. The records are those of display_observer.changed. */
void signal_changes(const struct display *display, const struct value *before, const struct value *after);
