/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/site.h"

#include <string.h>
#include <sys/resource.h>

#include "dbusd/1-platform/log.h"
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
    for (struct display *display = display_first_on(line); display; display = display_next_on_line(display)) {
        free(display->config->address.key);
        display->config->address.key = must_strdup(line->address->key);
    }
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
    if (config == display->config)
        return;
    follow_afresh(display);
    clock_sync_stop(display);
    display_reconfigure(display, config);
    clock_sync_start(display);
}

/* Moves each display that can stay to its place in `next`, and stops the others. */
static size_t sift(struct site *site, struct display_config **wanted, size_t count, struct display **next) {
    CLEANUP(freep) struct display **running = TAKE(site->displays);
    const size_t running_count = site->display_count;
    size_t stopped = 0;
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
        stopped++;
    }
    return stopped;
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
    struct site_changes changes = { .stopped = sift(site, wanted, count, next) };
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

struct site_changes site_apply(struct site *site, struct display_config **wanted, size_t count) {
    CLEANUP(value_freep) struct value *roster = roster_take(site);
    const struct site_changes changes = replace_displays(site, wanted, count);
    roster_announce(site, roster);
    return changes;
}

struct site_changes site_configure(struct site *site, struct config *config) {
    CLEANUP(value_freep) struct value *roster = roster_take(site);
    group_configs_free(site->groups, site->group_count);
    site->groups = TAKE(config->groups);
    site->group_count = config->group_count;
    group_configs_free(site->periods, site->period_count);
    site->periods = TAKE(config->periods);
    site->period_count = config->period_count;
    const struct site_changes changes = replace_displays(site, config->displays, config->display_count);
    roster_announce(site, roster);
    return changes;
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
    group_configs_free(TAKE(site->groups), site->group_count);
    group_configs_free(TAKE(site->periods), site->period_count);
    site->group_count = site->period_count = 0;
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
        return &group_of_all;
    return index <= site->group_count ? site->groups[index - 1] : NULL;
}

static int compare_group_name(const void *name, const void *entry) {
    return strcmp(name, (*(struct group_config *const *)entry)->name);
}

const struct group_config *site_find_group(const struct site *site, const char *name) {
    if (strcmp(name, group_of_all.name) == 0)
        return &group_of_all;
    if (site->group_count == 0)
        return NULL;
    struct group_config **found =
        bsearch(name, site->groups, site->group_count, sizeof(struct group_config *), compare_group_name);
    return found ? *found : NULL;
}

const char *site_member_at(const struct site *site, const struct group_config *group, size_t index) {
    if (group == &group_of_all)
        return index < site->display_count ? site->displays[index]->config->name : NULL;
    return index < group->member_count ? group->members[index] : NULL;
}
