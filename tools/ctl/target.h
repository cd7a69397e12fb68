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
    bool has_namesake; /* a display and a group share the name, and the user has not chosen */
    sd_bus_slot *namesake_question;
};

void target_release(struct target *target);
/* In any letter case, with "did you mean". Warns of a namesake. */
int target_resolve(struct ctl *ctl, const char *name, struct target *target, struct error *error);
/* Whether the name stands for the group of all, whatever else is called so. */
bool target_means_all(const char *name);
/* Takes the name for a display's, without waiting for the daemon. Once a call has shown that it is one,
 * target_warn_of_namesake() is due. */
int target_assume_display(struct ctl *ctl, const char *name, struct target *target, struct error *error);
void target_warn_of_namesake(const struct target *target);
/* Asks for a group's members again. After a failure it keeps those that it had. */
int target_load_members(struct ctl *ctl, struct target *target, struct error *error);

/* Folds one display's failure into the exit code of a whole group: the first one counts. */
int exit_code_add(int code, const struct error *error);
/* Prints "ok" or the error of each display, as text or JSON, from results such as Group.Apply's.
 * Returns the exit code. */
int target_print_results(const struct ctl *ctl, const struct target *target, const struct value *results);
/* The same, with the replies of those that had one, by display. */
int target_print_replies(const struct ctl *ctl, const struct target *target, const struct value *results,
                         const struct value *replies);
