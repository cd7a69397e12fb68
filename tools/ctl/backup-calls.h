/* SPDX-License-Identifier: MIT */
/* One call of Backup, Diff or Restore on every display of a target, lines in parallel. */
#pragma once

#include "tools/ctl/target.h"

struct backup_call {
    const struct target_display *display;
    char *path;          /* optional: its own file in a directory, */
    struct value *file;  /* whose bytes then replace the call's first argument */
    struct value *reply; /* NULL if it failed */
    char *error_name;
    struct error error;

    const char *line;
    sd_bus_slot *slot; /* while it waits */
    bool started;
    unsigned percent;
    struct backup_call *next_on_line; /* of those that have to be asked */
};

/* Starts as { 0 }; in the target's order. */
struct backup_calls {
    struct backup_call *items;
    size_t count;
    struct value *listing; /* with each Address, or NULL */
    /* Optional: told of each reply while the others are still being read. It may take the reply away. */
    void (*answered)(const struct ctl *ctl, const struct backup_calls *calls, struct backup_call *item);
};

void backup_calls_release(struct backup_calls *calls);
/* An item for each display. A group gets the listing, and so does work with a directory. */
int backup_calls_prepare(struct ctl *ctl, const struct target *target, bool with_directory,
                         struct backup_calls *calls, struct error *error);
/* Before the run, this keeps the display from being asked. */
void backup_call_fail(struct backup_call *item, const struct error *error);
/* Uses the call's member, arguments and progress. Fails only if the daemon cannot be asked. */
int backup_calls_run(struct ctl *ctl, const struct call *call, struct backup_calls *calls,
                     struct error *error);
