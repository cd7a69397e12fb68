/* SPDX-License-Identifier: MIT */
#include "tests/virtual/host.h"

#include "base/text.h"
#include "dbusd/7-site/roster.h"
#include "tests/virtual/history.h"

struct site site;
void (*host_changed)(struct display *display, const struct value *before, const struct value *after);
void (*host_leaving)(struct display *display);

static void on_changed(struct display *display, const struct value *before, const struct value *after) {
    if (host_changed)
        host_changed(display, before, after);
}

static void on_leaving(struct display *display) {
    if (host_leaving)
        host_leaving(display);
}

static void on_alerted(struct display *display, const char *kind) {
    note(0, "%s: alert %s", display->config->name, kind);
}

static void on_added(struct display *display) {
    note(0, "%s: added", display->config->name);
}

static void on_removed(const char *name, UNUSED const struct catalog *catalog) {
    note(0, "%s: removed", name);
}

static void on_group_changed(UNUSED struct site *of, const struct group_config *group) {
    note(0, "group %s: changed", group->name);
}

static void on_group_removed(const char *name) {
    note(0, "group %s: removed", name);
}

void host_configure(const char *text) {
    static const struct display_observer displays = { .changed = on_changed,
                                                      .alerted = on_alerted,
                                                      .leaving = on_leaving,
                                                      .added = on_added,
                                                      .removed = on_removed };
    static const struct group_observer groups = { on_group_changed, on_group_changed, on_group_removed,
                                                  NULL };
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(config_freep) struct config *config = NULL;
    DEMAND(config_parse("virtual.conf", text_span(text), &config, &error) == 0, "%s\n%s", error.text, text);
    if (site.started) {
        note(0, "reload");
        site_configure(&site, config);
        site_hurry(&site);
        return;
    }
    site.group_observer = &groups;
    site_start(&site, config, &displays);
}

void host_end_daemon(void) {
    site_stop(&site);
    site = (struct site){ 0 };
    /* Work that a scan has left behind. */
    clock_run_for(MSEC(10));
}

void host_stop(void) {
    host_end_daemon();
    stored_release();
    cables_release();
    screens_release();
    clock_stop();
}
