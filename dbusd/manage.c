/* SPDX-License-Identifier: MIT */
#include "dbusd/manage.h"

#include <string.h>
#include <systemd/sd-daemon.h>

#include "dbusd/config/added.h"
#include "dbusd/config/mistakes.h"
#include "dbusd/log.h"
#include "dbusd/state.h"
#include "dbusd/transport/secure.h"

#define STATE_KIND "display"

static void log_lines(int priority, const char *text) {
    CLEANUP(freep) char *copy = must_strdup(text);
    for (char *rest = copy; rest && *rest;)
        log_message(priority, NULL, "%s", strsep(&rest, "\n"));
}

static void on_stored(void *added, const char *name, const char *text) {
    added_append(added, name, text);
}

static int compare_added(const void *a, const void *b) {
    return strcmp(((const struct added_display *)a)->name, ((const struct added_display *)b)->name);
}

int manage_load(const char *path, struct config **config, struct error *error) {
    CLEANUP(added_release) struct added_displays added = { 0 };
    state_each(STATE_KIND, on_stored, &added);
    /* Of two that clash, the same one has to win every time. */
    if (added.count > 0)
        qsort(added.items, added.count, sizeof *added.items, compare_added);
    if (config_load_with(path, &added, config, error) < 0)
        return -1;
    log_lines(LOG_WARNING, buffer_text(&(*config)->warnings));
    return 0;
}

static int reload(struct site *site, struct error *error) {
    CLEANUP(config_freep) struct config *config = NULL;
    if (manage_load(site->config_path, &config, error) < 0) {
        log_lines(LOG_ERR, error->text);
        log_message(LOG_ERR, NULL, "not reloaded: the running configuration stays");
        return -1;
    }
    site_follow_links(site);
    const struct site_changes changes = site_configure(site, config);
    secure_forgive();
    site_hurry(site);
    log_message(LOG_INFO, NULL,
                "reloaded: displays started %zu, stopped %zu, kept %zu; refused PINs may be tried again",
                changes.started, changes.stopped, site->display_count - changes.started);
    return 0;
}

int manage_reload(struct site *site, struct error *error) {
    sd_notifyf(false, "RELOADING=1\nMONOTONIC_USEC=%ju", (uintmax_t)usec_now(CLOCK_MONOTONIC));
    const int r = reload(site, error);
    sd_notify(false, "READY=1");
    return r;
}

/* Applies the running set with one display more, or one less. */
static void apply_one(struct site *site, struct display_config *more, const struct display *less) {
    CLEANUP(freep)
    struct display_config **wanted =
        must_resize(NULL, site->display_count + 1, sizeof(struct display_config *));
    size_t count = 0;
    for (size_t i = 0; i < site->display_count; i++) {
        if (more && strcmp(more->name, site->displays[i]->config->name) < 0)
            wanted[count++] = TAKE(more);
        if (site->displays[i] != less)
            wanted[count++] = site->displays[i]->config;
    }
    if (more)
        wanted[count++] = more;
    site_apply(site, wanted, count);
}

int manage_add(struct site *site, const char *name, const struct value *keys, struct error *error) {
    CLEANUP(display_config_freep) struct display_config *display = NULL;
    CLEANUP(freep) char *text = NULL;
    if (site->display_count >= CONFIG_MAX_DISPLAYS)
        return FAIL(error, ERROR_INVALID, "more than the limit of %d displays", CONFIG_MAX_DISPLAYS);
    if (added_build(name, keys, &display, &text, error) < 0)
        return -1;
    if (display->address.kind == ADDRESS_SERIAL)
        site_follow_links(site);
    for (size_t i = 0; i < site->display_count; i++)
        if (display_config_check_beside(display, site->displays[i]->config, error) < 0)
            return -1;
    if (state_save(STATE_KIND, name, text, error) < 0)
        return -1;
    log_message(LOG_INFO, name, "added");
    apply_one(site, TAKE(display), NULL);
    return 0;
}

static const struct group_config *find_group_with(const struct site *site, const char *name) {
    for (size_t i = 0; i < site->group_count; i++)
        for (size_t member = 0; member < site->groups[i]->member_count; member++)
            if (strcmp(site->groups[i]->members[member], name) == 0)
                return site->groups[i];
    return NULL;
}

int manage_remove(struct site *site, const char *name, struct error *error) {
    const struct display *display = site_find_display(site, name);
    /* One that is left out for a clash is only on the disk. */
    CLEANUP(freep) char *stored = state_load(STATE_KIND, name);
    if (!display && !stored)
        return FAIL(error, ERROR_INVALID, "there is no display named \"%s\"", excerpt(name).text);
    if (display && display->config->file)
        return FAIL(error, ERROR_INVALID, "display \"%s\" is defined in %s:%u; take it out there and reload",
                    name, display->config->file, display->config->line);
    const struct group_config *group = find_group_with(site, name);
    if (group)
        return FAIL(error, ERROR_INVALID,
                    "display \"%s\" is a member of group \"%s\" in %s; take it out there and reload first",
                    name, group->name, group->file);
    if (state_remove(STATE_KIND, name, error) < 0)
        return -1;
    log_message(LOG_INFO, name, "removed");
    apply_one(site, NULL, display);
    return 0;
}
