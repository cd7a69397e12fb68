/* SPDX-License-Identifier: MIT */
#include "tests/integration/harness/daemon.h"

#include "tests/integration/harness/client.h"
#include "tests/integration/harness/section.h"

static const char *configuration = "";

void configure(const char *name, const char *protocol, const char *address, const char *keys) {
    configuration = rig_format("%s%s\n", configuration, display_section(name, protocol, address, keys));
}

void configure_group(const char *name, const char *keys) {
    configuration = rig_format("%s[Group %s]\n%s\n", configuration, name, keys);
}

struct process *daemon_start(void) {
    bus_start();
    const char *path = rig_write("signaged.conf", configuration);
    struct process *daemon = process_start(ARGS(SIGNAGED_PATH, "--session", "--config", path));
    WAIT_UNTIL(bus_has_daemon() || process_has_ended(daemon), "the daemon does not take its name");
    cr_assert(!daemon->ended, "the daemon ended with %d", daemon->status);
    return daemon;
}

struct sim *start_lobby(const char *protocol, enum medium medium, const char *keys) {
    struct sim *sim = sim_start(protocol, medium, NULL);
    configure("lobby", protocol, sim->address, keys);
    daemon_start();
    await_state("lobby", "online");
    return sim;
}

/* Asks no more often than every few milliseconds: answers wake the event loop, so it would never rest. */
static const struct value *all_after_a_pause(const char *display) {
    rig_turn();
    return expect_ok(get_all(display));
}

void await_state(const char *display, const char *state) {
    const struct value *all = NULL;
    WAIT_UNTIL(strcmp(text_at(all = all_after_a_pause(display), "State"), state) == 0,
               "%s is %s (%s), not %s", display, text_at(all, "State"), text_at(all, "StateReason"), state);
}

static const char *first_unread(const char *display, const struct value *members) {
    const struct value *all = all_after_a_pause(display);
    for (size_t i = 0; i < members->count; i++) {
        const struct value *member = members->items[i];
        if (is_display_property(member) && strstr(text_at(member, "Access"), "read") &&
            !value_get(all, text_at(member, "Member")))
            return text_at(member, "Member");
    }
    return NULL;
}

void await_background_reads(const char *display) {
    const struct value *members = expect_ok(invoke(display, "Describe", ""));
    const char *unread = NULL;
    WAIT_UNTIL(!(unread = first_unread(display, members)), "%s of %s is never read", unread, display);
}

/* The daemon takes a client's calls in order, and this one needs no line. */
void await_admission(void) {
    expect_ok(get("lobby", "Name"));
}

struct call *press_keys(unsigned count) {
    struct call *last = NULL;
    while (count-- > 0)
        last = invoke("lobby", "SendKey", "s", "up");
    return last;
}

/* While reads in the background go on, one follows each call at once. */
void await_quiet_line(struct sim *sim) {
    for (size_t before = SIZE_MAX - 2; sim_count(sim, " rx ") != before + 2;) {
        before = sim_count(sim, " rx ");
        for (const char *const *member = ARGS("Input", "Brightness"); *member; member++) {
            expect_ok(get("lobby", *member));
            expect_ok(invoke("lobby", "GetStatistics", ""));
        }
    }
}
