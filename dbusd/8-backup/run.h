/* SPDX-License-Identifier: MIT */
/* Takes a display through a backup's settings, one command at a time. */
#pragma once

#include "dbusd/5-display/display.h"
#include "dbusd/8-backup/settings.h"

enum {
    MAX_READING_RUNS_PER_DISPLAY = 4,
    MAX_RUNS_PER_CLIENT = 128,
};

struct backup_caller {
    client_id client;
    usec_t deadline;
    void (*progress)(void *context, size_t done, size_t total);
    /* Called exactly once, perhaps before backup_run() returns. A run that breaks off has an error, unless
     * it may have changed something: then the settings tell how far it came. */
    void (*done)(void *context, const struct settings *settings, const struct error *error);
    void *context;
};

/* Takes the settings over, reads each and compares it with what is wanted. With `restore` it also writes
 * what differs. Fails, and never calls back, if too many are running. */
int backup_run(struct display *display, struct settings *settings, bool restore,
               const struct backup_caller *caller, struct error *error);
