/* SPDX-License-Identifier: MIT */
/* One call of Backup, Diff or Restore on every display of a target, lines in parallel. */
#pragma once

#include "tools/ctl/target.h"

struct errand {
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
struct errands {
    struct errand *items;
    size_t count;
    struct value *listing; /* owns the lines' names */
};

void errands_release(struct errands *errands);
/* Uses the call's member, arguments and progress. Fails only if the daemon cannot be asked. */
int errands_run(struct ctl *ctl, const struct target *target, const struct call *call,
                struct errands *errands, struct error *error);
