/* SPDX-License-Identifier: MIT */
/* All displays, and the lines that they share. */
#pragma once

#include "dbusd/2-config/links.h"
#include "dbusd/5-display/display.h"
#include "dbusd/7-site/lines.h"

struct site {
    struct display **displays; /* sorted by name */
    size_t display_count;
    struct group_config **groups; /* sorted by name */
    size_t group_count;
    struct group_config **periods;
    size_t period_count;
    struct group_config *all; /* NULL until it has had hours */
    struct buffer warnings;   /* those of its configuration */
    const char *config_path;  /* borrowed; NULL for the default files */
    bool started;
    struct lines lines;
    bool lacks_descriptors; /* as last logged */
    const struct display_observer *observer;
    const struct group_observer *group_observer;
    uint64_t retirements; /* displays freed so far */
};

/* A display that is rebuilt counts as both. */
struct site_changes {
    size_t started, stopped;
    size_t removed; /* stopped, and not started again */
};

/* Takes the configuration's displays and groups over. */
void site_start(struct site *site, struct config *config, const struct display_observer *observer);
/* Does the same for a site that runs, and touches only what differs. */
struct site_changes site_configure(struct site *site, struct config *config);
/* The same for a configuration in which one display has a new name. That one runs on with all it has learned.
 */
void site_rename(struct site *site, struct config *config, const char *name, const char *new_name);
/* The running configuration without its warnings. It shares the displays and groups, so any thread may read
 * it, except for the keys of serial addresses. */
struct config *site_share_config(const struct site *site) RETURNS_NONNULL;
/* Adds the path of each serial line. */
void site_list_links(const struct site *site, struct links *links);
/* Takes note of where they lead now, so that running displays compare with ones just read. */
void site_follow_links(struct site *site, const struct links *links);
/* Fails every call that still waits, and closes every port. */
void site_stop(struct site *site);
/* Has every lost display on the network tried again now. */
void site_hurry(const struct site *site);

struct display *site_find_display(const struct site *site, const char *name);

/* These two include the group of all, which comes first. NULL past the end. */
const struct group_config *site_group_at(const struct site *site, size_t index);
const struct group_config *site_find_group(const struct site *site, const char *name);
/* The name of a group's member, which may have no display; NULL past the end. */
const char *site_member_at(const struct site *site, const struct group_config *group, size_t index);
/* The display of a member that has such a name; or NULL. */
struct display *site_display_at(const struct site *site, const struct group_config *group, size_t index);
