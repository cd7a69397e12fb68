/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/site.h"

#include <string.h>
#include <sys/resource.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/2-config/address.h"
#include "dbusd/2-config/change.h"
#include "dbusd/3-transport/netwatch.h"
#include "dbusd/6-control/clock.h"
#include "dbusd/6-control/follower.h"
#include "dbusd/6-control/sequence.h"
#include "dbusd/7-site/controls.h"
#include "dbusd/7-site/roster.h"

/* For the bus, the event loop, netlink, DNS and state files. */
enum {
    OWN_DESCRIPTORS = 32
};

static void remove_display(struct site *site, struct display *display, const char *why) {
    struct line *line = display->line;
    site->retirements++;
    display_free(display, why);
    lines_drop_if_empty(&site->lines, line);
}

void site_hurry(const struct site *site) {
    for (size_t i = 0; i < site->display_count; i++)
        if (port_is_tcp(site->displays[i]->line->port))
            monitor_hurry(site->displays[i]);
}

static void on_network_up(void *site) {
    site_hurry(site);
}

static void follow_link(struct site *site, struct line *line, const struct links *links) {
    const char *key = links_find(links, line->address->target);
    if (!key)
        return;
    lines_set_key(&site->lines, line, key);
    for (struct display *display = display_first_on(line); display; display = display_next_on_line(display))
        address_set_key(&display->config->address, line->address->key);
}

static bool leads_serial_line(const struct display *display) {
    return !port_is_tcp(display->line->port) && display_first_on(display->line) == display;
}

void site_list_links(const struct site *site, struct links *links) {
    for (size_t i = 0; i < site->display_count; i++)
        if (leads_serial_line(site->displays[i]))
            links_add(links, site->displays[i]->line->address->target);
}

void site_follow_links(struct site *site, const struct links *links) {
    for (size_t i = 0; i < site->display_count; i++)
        if (leads_serial_line(site->displays[i]))
            follow_link(site, site->displays[i]->line, links);
}

static void retire(struct site *site, struct display *display, const char *why) {
    CLEANUP(freep) char *name = must_strdup(display->config->name);
    const struct catalog *catalog = display->catalog;
    remove_display(site, display, why);
    site->observer->removed(name, catalog);
}

static void reconfigure(struct display *display, struct display_config *config) {
    if (config == display->config) {
        display_config_free(config);
        return;
    }
    follow_afresh(display);
    clock_sync_stop(display);
    display_reconfigure(display, config);
    clock_sync_start(display);
}

/* Moves each display that can stay to its place in `next`, and stops the others. */
static struct site_changes sift(struct site *site, struct display_config **wanted, size_t count,
                                struct display **next) {
    CLEANUP(freep) struct display **running = TAKE(site->displays);
    const size_t running_count = site->display_count;
    struct site_changes changes = { 0 };
    site->display_count = 0;
    for (size_t i = 0, place = 0; i < running_count; i++) {
        const struct display_config *config = running[i]->config;
        while (place < count && strcmp(wanted[place]->name, config->name) < 0)
            place++;
        const bool named = place < count && strcmp(wanted[place]->name, config->name) == 0;
        if (named && change_applies_in_place(config, wanted[place])) {
            reconfigure(running[i], TAKE(wanted[place]));
            next[place++] = running[i];
            continue;
        }
        retire(site, running[i],
               named ? "the display's configuration has changed; try again" : "the display was removed");
        changes.stopped++;
        changes.removed += !named;
    }
    return changes;
}

static void check_descriptors(struct site *site) {
    const size_t needed = site->lines.count + OWN_DESCRIPTORS;
    struct rlimit limit;
    const bool lacks = getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < needed;
    if (lacks && !site->lacks_descriptors)
        log_message(
            LOG_ERR, NULL,
            "%zu addresses need %zu file descriptors, but the limit is %ju, so some displays may stay "
            "offline; raise LimitNOFILE= (ulimit -n)",
            site->lines.count, needed, (uintmax_t)limit.rlim_cur);
    site->lacks_descriptors = lacks;
}

/* Displays on a line agree on its keys. So when those change none of them stays, and the line is closed with
 * the last of them, before any new one is made. */
static struct site_changes replace_displays(struct site *site, struct display_config **wanted, size_t count) {
    struct display **next = must_alloc((count + 1) * sizeof(struct display *));
    struct site_changes changes = sift(site, wanted, count, next);
    site->displays = next;
    for (size_t i = 0; i < count; i++) {
        site->display_count++;
        if (next[i])
            continue;
        struct line *line = lines_get(&site->lines, wanted[i]);
        next[i] = display_new(TAKE(wanted[i]), line, site->observer);
        clock_sync_start(next[i]);
        changes.started++;
        if (site->started)
            site->observer->added(next[i]);
    }
    controls_update(site);
    check_descriptors(site);
    return changes;
}

static void release_groups(struct site *site) {
    group_configs_free(TAKE(site->groups), site->group_count);
    group_configs_free(TAKE(site->periods), site->period_count);
    site->group_count = site->period_count = 0;
    group_config_free(TAKE(site->all));
}

/* Takes the roster over. */
static struct site_changes configure(struct site *site, struct config *config, struct value *roster) {
    release_groups(site);
    site->groups = TAKE(config->groups);
    site->group_count = config->group_count;
    site->periods = TAKE(config->periods);
    site->period_count = config->period_count;
    site->all = TAKE(config->all);
    buffer_assign(&site->warnings, buffer_span(&config->warnings));
    const struct site_changes changes = replace_displays(site, config->displays, config->display_count);
    for (size_t i = 0; i < site->display_count; i++) {
        struct line *line = site->displays[i]->line;
        line->has_left_out_display = name_map_find(&config->left_out_lines, line->address->key) != NULL;
    }
    roster_announce(site, roster);
    value_free(roster);
    return changes;
}

struct site_changes site_configure(struct site *site, struct config *config) {
    return configure(site, config, roster_take(site));
}

static int compare_displays(const void *a, const void *b) {
    return strcmp((*(struct display *const *)a)->config->name, (*(struct display *const *)b)->config->name);
}

/* To the bus, one object goes and another comes. */
static void rename_running(struct site *site, struct display *display, struct display_config **wanted) {
    struct display_config *config = display->config;
    site->observer->leaving(display);
    site->observer->removed(config->name, display->catalog);
    free(config->name);
    config->name = must_strdup((*wanted)->name);
    qsort(site->displays, site->display_count, sizeof(struct display *), compare_displays);
    site->observer->added(display);
    /* With its own configuration it keeps the held values that clients have set. */
    if (change_is_only_spelling(config, *wanted)) {
        display_config_free(*wanted);
        *wanted = display_config_share(config);
    }
}

void site_rename(struct site *site, struct config *config, const char *name, const char *new_name) {
    struct display *display = site_find_display(site, name);
    struct value *roster = roster_take(site);
    controls_rename(name, new_name);
    for (size_t i = 0; display && i < config->display_count; i++)
        if (strcmp(config->displays[i]->name, new_name) == 0 &&
            change_applies_in_place(display->config, config->displays[i]))
            rename_running(site, display, &config->displays[i]);
    configure(site, config, roster);
}

static struct group_config **share_groups(struct group_config *const *groups, size_t count) {
    struct group_config **shares = must_resize(NULL, count + 1, sizeof(struct group_config *));
    for (size_t i = 0; i < count; i++)
        shares[i] = group_config_share(groups[i]);
    return shares;
}

struct config *site_share_config(const struct site *site) {
    struct config *config = must_alloc(sizeof *config);
    *config = (struct config){
        .displays = must_resize(NULL, site->display_count + 1, sizeof(struct display_config *)),
        .display_count = site->display_count,
        .groups = share_groups(site->groups, site->group_count),
        .group_count = site->group_count,
        .periods = share_groups(site->periods, site->period_count),
        .period_count = site->period_count,
        .all = group_config_share(site->all),
    };
    for (size_t i = 0; i < site->display_count; i++)
        config->displays[i] = display_config_share(site->displays[i]->config);
    return config;
}

void site_start(struct site *site, struct config *config, const struct display_observer *observer) {
    site->observer = observer;
    netwatch_start(on_network_up, site);
    site_configure(site, config);
    for (size_t i = 0; i < site->display_count; i++)
        if (display_first_on(site->displays[i]->line) == site->displays[i])
            port_prepare(site->displays[i]->line->port);
    site->started = true;
}

void site_stop(struct site *site) {
    netwatch_stop();
    while (site->display_count > 0)
        remove_display(site, site->displays[--site->display_count], "the daemon is shutting down");
    lines_release(&site->lines);
    sequences_stop();
    free(TAKE(site->displays));
    release_groups(site);
    buffer_release(&site->warnings);
}

static int compare_name(const void *name, const void *entry) {
    return strcmp(name, (*(struct display *const *)entry)->config->name);
}

struct display *site_find_display(const struct site *site, const char *name) {
    struct display **found =
        bsearch(name, site->displays, site->display_count, sizeof(struct display *), compare_name);
    return found ? *found : NULL;
}

static const struct group_config group_of_all = { .name = (char[]){ CONFIG_GROUP_OF_ALL } };

const struct group_config *site_group_at(const struct site *site, size_t index) {
    if (index == 0)
        return site->all ? site->all : &group_of_all;
    return index <= site->group_count ? site->groups[index - 1] : NULL;
}

static int compare_group_name(const void *name, const void *entry) {
    return strcmp(name, (*(struct group_config *const *)entry)->name);
}

const struct group_config *site_find_group(const struct site *site, const char *name) {
    if (strcmp(name, group_of_all.name) == 0)
        return site_group_at(site, 0);
    if (site->group_count == 0)
        return NULL;
    struct group_config **found =
        bsearch(name, site->groups, site->group_count, sizeof(struct group_config *), compare_group_name);
    return found ? *found : NULL;
}

struct display *site_display_at(const struct site *site, const struct group_config *group, size_t index) {
    return group == site_group_at(site, 0) ? site->displays[index]
                                           : site_find_display(site, group->members[index]);
}

const char *site_member_at(const struct site *site, const struct group_config *group, size_t index) {
    if (group == site_group_at(site, 0))
        return index < site->display_count ? site->displays[index]->config->name : NULL;
    return index < group->member_count ? group->members[index] : NULL;
}
