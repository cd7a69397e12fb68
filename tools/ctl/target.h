/* SPDX-License-Identifier: MIT */
/* The display or group that the user named. */
#pragma once

#include "tools/ctl/bus.h"

struct target_display {
    char *name, *path;
};

/* Starts as { 0 }; declare it with CLEANUP(target_release). */
struct target {
    char *name, *path; /* as the daemon spells them */
    bool is_group;
    struct target_display *displays; /* a group's members in order, or the display itself */
    size_t count;
};

void target_release(struct target *target);
/* In any letter case, with "did you mean". */
int target_resolve(struct ctl *ctl, const char *name, struct target *target, struct error *error);
/* Takes the name for a display's, without asking the daemon. */
void target_assume_display(const char *name, struct target *target);

/* Folds one display's failure into the exit code of a whole group: the first one counts. */
int exit_code_add(int code, const struct error *error);
/* Prints "ok" or the error of each display, as text or JSON, from results such as Group.Apply's.
 * Returns the exit code. */
int target_print_results(const struct ctl *ctl, const struct target *target, const struct value *results);
/* The same, with the replies of those that had one, by display. */
int target_print_replies(const struct ctl *ctl, const struct target *target, const struct value *results,
                         const struct value *replies);
