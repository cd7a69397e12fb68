/* SPDX-License-Identifier: MIT */
#include "tests/virtual/scenarios/daemon.h"

#include <stdio.h>

#include "tests/integration/harness/section.h"
#include "tests/virtual/history.h"

static struct {
    struct buffer configuration;
    struct buffer log, changes; /* a line each */
    bool passed;
} world;

static void on_logged(const char *display, const char *text) {
    buffer_printf(&world.log, "%s: %s\n", display ? display : "daemon", text);
}

static void on_changed(struct display *display, const struct value *before, const struct value *after) {
    for (size_t i = 0; after && i < after->count; i++) {
        const struct value *value = after->items[i];
        if (!value_equal(value, value_get(before, value->key)))
            buffer_printf(&world.changes, "/%s %s=%s\n", display->config->name, value->key, text_of(value));
    }
}

void world_open(void) {
    clock_start(1);
    history_start(1, false);
    daemon_logged = on_logged;
    host_changed = on_changed;
}

void world_finish(void) {
    host_stop();
    world.passed = true;
}

void world_close(void) {
    if (!world.passed) {
        history_print(0);
        fflush(stdout);
    }
    buffer_release(&world.configuration);
    buffer_release(&world.log);
    buffer_release(&world.changes);
    rig_release_owned();
}

void configure(const char *name, const char *protocol, const char *address, const char *keys) {
    buffer_append_text(&world.configuration, display_section(name, protocol, address, keys));
}

void configure_group(const char *name, const char *keys) {
    buffer_printf(&world.configuration, "[Group %s]\n%s\n", name, keys);
}

void configure_text(const char *text) {
    buffer_append_text(&world.configuration, text);
}

void configure_nothing(void) {
    buffer_truncate(&world.configuration, 0);
}

void daemon_start(void) {
    host_configure(buffer_text(&world.configuration));
}

void start_with(const struct sim *sim, const char *keys) {
    configure("lobby", sim->protocol, sim->address, keys);
    daemon_start();
}

struct sim *start_lobby(const char *protocol, enum medium medium, const char *keys) {
    struct sim *sim = sim_start(protocol, medium, 1);
    start_with(sim, keys);
    await_state("lobby", STATE_ONLINE);
    await_background_reads("lobby");
    return sim;
}

struct display *display_named(const char *name) {
    struct display *display = site_find_display(&site, name);
    DEMAND(display, "there is no display %s", name);
    return display;
}

void await_state(const char *display, enum state state) {
    WAIT_UNTIL(display_named(display)->state == state, "%s stays as it is: %s", display,
               display_named(display)->reason);
}

static const char *first_unread(const struct display *display) {
    const struct catalog *catalog = display->catalog;
    CLEANUP(value_freep) struct value *known = display_known_values(display);
    for (size_t i = 0; i < catalog->member_count; i++) {
        const struct member *member = &catalog->members[i];
        if (member->interface == &catalog->interfaces[0] && member->field && member->readable &&
            !value_get(known, member->name))
            return member->name;
    }
    return NULL;
}

void await_background_reads(const char *display) {
    const char *unread = NULL;
    WAIT_UNTIL(!(unread = first_unread(display_named(display))), "%s of %s is never read", unread, display);
}

size_t logged(const char *text) {
    return count_occurrences(buffer_text(&world.log), text);
}

void await_log(const char *text, size_t count) {
    WAIT_UNTIL(logged(text) >= count, "the log lacks \"%s\":\n%s", text, buffer_text(&world.log));
}

size_t count_changes(const char *display, const char *property, const char *value) {
    CLEANUP(freep) char *line = must_format("/%s %s=%s\n", display, property, value);
    return count_occurrences(buffer_text(&world.changes), line);
}

void await_change(const char *display, const char *property, const char *value) {
    WAIT_UNTIL(count_changes(display, property, value) > 0, "%s of %s did not change to %s; these did:\n%s",
               property, display, value, buffer_text(&world.changes));
}

void forget_changes(void) {
    buffer_truncate(&world.changes, 0);
}
