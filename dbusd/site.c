/* SPDX-License-Identifier: MIT */
#include "dbusd/site.h"

#include <search.h>
#include <string.h>

#include "dbusd/line/line.h"
#include "dbusd/transport/netwatch.h"

static int compare_addresses(const void *a, const void *b) {
    return strcmp(((const struct address *)a)->key, ((const struct address *)b)->key);
}

static struct line *line_for(struct site *site, const struct display_config *config) {
    struct address **found = tfind(&config->address, &site->lines, compare_addresses);
    if (found)
        return CONTAINER_OF(*found, struct line, port.address);
    struct line *line = line_new(config);
    if (!tsearch(&line->port.address, &site->lines, compare_addresses))
        abort();
    return line;
}

static void remove_display(struct site *site, struct display *display, const char *why) {
    struct line *line = display->line;
    display_free(display, why);
    if (!LIST_EMPTY(&line->displays))
        return;
    tdelete(&line->port.address, &site->lines, compare_addresses);
    line_free(line);
}

void site_hurry(const struct site *site) {
    for (size_t i = 0; i < site->display_count; i++)
        if (port_is_tcp(&site->displays[i]->line->port))
            monitor_hurry(site->displays[i]);
}

static void on_network_up(void *site) {
    site_hurry(site);
}

void site_start(struct site *site, struct config *config, const struct display_observer *observer) {
    site->observer = observer;
    netwatch_start(on_network_up, site);
    site->displays = must_resize(NULL, config->display_count, sizeof(struct display *));
    for (size_t i = 0; i < config->display_count; i++) {
        struct line *line = line_for(site, config->displays[i]);
        site->displays[site->display_count++] = display_new(TAKE(config->displays[i]), line, observer);
    }
}

void site_stop(struct site *site) {
    netwatch_stop();
    while (site->display_count > 0)
        remove_display(site, site->displays[--site->display_count], "the daemon is shutting down");
    free(TAKE(site->displays));
}

static int compare_name(const void *name, const void *entry) {
    return strcmp(name, (*(struct display *const *)entry)->config->name);
}

struct display *site_find_display(const struct site *site, const char *name) {
    struct display **found =
        bsearch(name, site->displays, site->display_count, sizeof(struct display *), compare_name);
    return found ? *found : NULL;
}
