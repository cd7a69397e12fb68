/* SPDX-License-Identifier: MIT */
/* The daemon's core, with a bus that only takes notes. */
#pragma once

#include "dbusd/7-site/site.h"
#include "tests/virtual/screen.h"

extern struct site site;
/* Optional. As display_observer.changed. */
extern void (*host_changed)(struct display *display, const struct value *before, const struct value *after);
extern void (*host_leaving)(struct display *display);

/* Starts the core with this configuration, or reloads it. */
void host_configure(const char *text);
/* Ends the core, as when the daemon stops. What it has stored stays. */
void host_end_daemon(void);
void stored_release(void);
/* Ends everything, and demands that nothing is left. */
void host_stop(void);

/* NULL while it is not configured. */
static inline struct display *display_of(const struct screen *screen) {
    return site_find_display(&site, screen->name);
}
