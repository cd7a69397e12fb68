/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/reload.h"

#include <string.h>
#include <systemd/sd-daemon.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/work.h"
#include "dbusd/3-transport/secure.h"
#include "dbusd/7-site/manage.h"

struct reload {
    struct change change;
    struct site *site;
    struct work work;
    struct state_waiter refreshed;
    const char *path;
    struct stored_site stored;
    struct links links;
    struct config *config;
    struct error error;
};

/* One that waits for its turn and has no caller. It serves every further signal too. */
static const struct reload *signalled;

/* Without a configuration too, since a file that cannot be read may be what it lacks. */
static void log_warnings(struct config *config) {
    CLEANUP(buffer_release) struct buffer faults = { 0 };
    struct buffer *warnings = config ? &config->warnings : &faults;
    state_list_faults(warnings);
    log_lines(LOG_WARNING, buffer_text(warnings));
}

int reload_read_first(const char *path, struct config **config, struct error *error) {
    CLEANUP(stored_site_release) struct stored_site stored = { 0 };
    manage_list_stored(&stored);
    stored_site_sort(&stored);
    const int r = config_load_with(path, &stored, config, error);
    log_warnings(r < 0 ? NULL : *config);
    return r;
}

static struct reload *reload_of(struct work *work) {
    return CONTAINER_OF(work, struct reload, work);
}

static void start_work(struct reload *reload, void (*run)(struct work *), void (*done)(struct work *)) {
    if (changes_have_stopped()) {
        change_end(&reload->change);
        return;
    }
    reload->work = (struct work){ .run = run, .done = done };
    work_start(&reload->work);
}

/* sd_notify() waits while the service manager takes no messages. */
static void notify_ready(UNUSED struct work *work) {
    sd_notify(false, "READY=1");
}

static void notify_reloading(UNUSED struct work *work) {
    sd_notifyf(false, "RELOADING=1\nMONOTONIC_USEC=%ju", (uintmax_t)usec_now(CLOCK_MONOTONIC));
}

static void on_ready_sent(struct work *work) {
    change_end(&reload_of(work)->change);
}

static void apply(struct reload *reload) {
    struct site *site = reload->site;
    log_warnings(reload->config);
    if (!reload->config) {
        log_lines(LOG_ERR, reload->error.text);
        log_message(LOG_ERR, NULL, "not reloaded: the running configuration stays");
        change_answer(&reload->change, &reload->error);
        return;
    }
    site_follow_links(site, &reload->links);
    const struct site_changes changes = site_configure(site, reload->config);
    const bool forgiven = secure_forgive();
    site_hurry(site);
    if (changes.removed > 0)
        log_message(
            LOG_WARNING, NULL,
            "the reload has removed %zu display%s that the configuration no longer has; displays left: %zu",
            changes.removed, changes.removed == 1 ? "" : "s", site->display_count);
    log_message(LOG_INFO, NULL, "reloaded: displays started %zu, stopped %zu, kept %zu%s", changes.started,
                changes.stopped, site->display_count - changes.started,
                forgiven ? "; refused PINs may be tried again" : "");
    change_answer(&reload->change, NULL);
}

static void on_read(struct work *work) {
    if (!changes_have_stopped())
        apply(reload_of(work));
    start_work(reload_of(work), notify_ready, on_ready_sent);
}

static void read_files(struct work *work) {
    struct reload *reload = reload_of(work);
    stored_site_sort(&reload->stored);
    if (config_load_with(reload->path, &reload->stored, &reload->config, &reload->error) == 0)
        links_resolve(&reload->links);
}

static void on_refreshed(struct state_waiter *waiter, UNUSED const struct error *error) {
    struct reload *reload = CONTAINER_OF(waiter, struct reload, refreshed);
    manage_list_stored(&reload->stored);
    site_list_links(reload->site, &reload->links);
    start_work(reload, read_files, on_read);
}

static void on_reloading_sent(struct work *work) {
    state_refresh(&reload_of(work)->refreshed);
}

static void begin(struct change *change) {
    struct reload *reload = CONTAINER_OF(change, struct reload, change);
    if (signalled == reload)
        signalled = NULL;
    start_work(reload, notify_reloading, on_reloading_sent);
}

/* It outlasts its caller, or a configuration that is slow to read could never be reloaded by a call. */
static bool give_up(UNUSED struct change *change) {
    return changes_have_stopped();
}

static void reload_free(struct change *change) {
    struct reload *reload = CONTAINER_OF(change, struct reload, change);
    if (signalled == reload)
        signalled = NULL;
    stored_site_release(&reload->stored);
    links_release(&reload->links);
    config_free(reload->config);
    error_release(&reload->error);
    free(reload);
}

void reload_start(struct site *site, struct change_caller caller) {
    static const struct change_type type = { begin, give_up, reload_free };
    if (!caller.answer && signalled)
        return;
    struct reload *reload = must_alloc(sizeof *reload);
    *reload = (struct reload){
        .change = { .type = &type, .caller = caller },
        .site = site,
        .refreshed.done = on_refreshed,
        .path = site->config_path,
    };
    if (!caller.answer)
        signalled = reload;
    change_submit(&reload->change);
}
