/* SPDX-License-Identifier: MIT */
/* What the user named: a display, a group, or a list such as lobby,'wall-*'. */
#pragma once

#include "tools/ctl/bus.h"

struct target_display {
    char *name, *path;
};

/* A display or a group that was named or matched. */
struct target_part {
    char *name, *path;
    bool is_group;
    size_t *indexes; /* in a list: where its displays are among the target's */
    size_t count;
};

/* Starts as { 0 }; declare it with CLEANUP(target_release). */
struct target {
    char *name, *path; /* as the daemon spells them; a list has its text and no path */
    bool is_group;     /* also a list, however few it matches */
    bool is_list;
    bool is_plain_all;         /* named by that word alone, which sorts it by name */
    bool keeps_order;          /* JSON has the daemon's even then, which programs may rely on */
    struct target_part *parts; /* each once; only a list has more than one */
    size_t part_count;
    struct target_display *displays; /* a group's members in order, or the display itself */
    size_t count;
    bool has_namesake; /* a display and a group share the name, and the user has not chosen */
    sd_bus_slot *namesake_question;
    bool is_unlisted; /* a group whose displays have yet to be asked for; see target_resolve_briefly() */
    bool has_names;   /* target_name_meanwhile() has been answered */
    sd_bus_slot *members_question;
};

void target_release(struct target *target);
/* In any letter case, with "did you mean". Warns of a namesake. */
int target_resolve(struct ctl *ctl, const char *name, struct target *target, struct error *error);
/* The same, but a group is left unlisted, and nothing is said of a namesake yet. */
int target_resolve_briefly(struct ctl *ctl, const char *name, struct target *target, struct error *error);
/* Completes such a group. */
int target_list_now(struct ctl *ctl, struct target *target, struct error *error);
/* Gives it displays without paths, while the next call waits. The bus has to be connected. */
void target_name_meanwhile(struct ctl *ctl, struct target *target);
/* On a congested bus that call's answer may have come first. */
void target_await_names(struct ctl *ctl, struct target *target);
/* As target_resolve(), without lists and patterns. */
int target_resolve_name(struct ctl *ctl, const char *name, struct target *target, struct error *error);
/* Also a list or a pattern that comes to one. */
bool target_is_one_display(const struct target *target);
/* Whether the name stands for the group of all, whatever else is called so. */
bool target_means_all(const char *name);
/* Takes the name for a display's, without waiting for the daemon. Once a call has shown that it is one,
 * target_warn_of_namesake() is due. */
int target_assume_display(struct ctl *ctl, const char *name, struct target *target, struct error *error);
void target_warn_of_namesake(const struct target *target);
/* Asks for a group's members again, in the daemon's order. After a failure it keeps those that it had. */
int target_load_members(struct ctl *ctl, struct target *target, struct error *error);
/* The names of all displays or all groups, by SIGNAGE_DISPLAY_PATH or SIGNAGE_GROUP_PATH, in natural order.
 */
int target_all_names(struct ctl *ctl, const char *prefix, struct value **names, struct error *error);

/* Prints "ok" or the error of each display, as text or JSON, from results such as Group.Apply's.
 * Returns the exit code. */
int target_print_results(const struct ctl *ctl, const struct target *target, const struct value *results);
/* The same, with the replies of those that had one, by display. */
int target_print_replies(const struct ctl *ctl, const struct target *target, const struct value *results,
                         const struct value *replies);
