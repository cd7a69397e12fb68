/* SPDX-License-Identifier: MIT */
/* One call of Backup, Diff or Restore on every display of a target, lines in parallel. */
#pragma once

#include "tools/ctl/target.h"

struct backup_call {
    const struct target_display *display;
    struct value *reply; /* NULL if it failed */
    char *error_name;
    struct error error;

    const char *line;
    sd_bus_slot *slot; /* while it waits */
    bool started;
    unsigned percent;
};

/* Starts as { 0 }; in the target's order. */
struct backup_calls {
    struct backup_call *items;
    size_t count;
    struct value *listing; /* owns the lines' names */
};

void backup_calls_release(struct backup_calls *calls);
/* Uses the call's member, arguments and progress. Fails only if the daemon cannot be asked. */
int backup_calls_run(struct ctl *ctl, const struct target *target, const struct call *call,
                     struct backup_calls *calls, struct error *error);
