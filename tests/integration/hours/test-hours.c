/* SPDX-License-Identifier: MIT */
/* Opening hours and periods on the real bus, clock and disk. Whole days are in tests/virtual. */
#include <time.h>

#include "tests/integration/manager.h"

#define MDC "samsung-mdc"
#define POLLING "PollInterval=50ms\n"

static void await_value(struct sim *sim, const char *member, const char *value) {
    WAIT_UNTIL(strcmp(sim_get(sim, 0, member), value) == 0, "%s never becomes %s", member, value);
}

static void await_property(const char *member, const char *value) {
    WAIT_UNTIL((rig_turn(), strcmp(text_of(expect_ok(get("lobby", member))), value) == 0),
               "%s never becomes %s", member, value);
}

static struct call *get_hours(const char *name, const char *first_day, unsigned days) {
    return invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".GetHours", "ssu", name, first_day, days);
}

/* Gives the daemon a zone in which it is this hour at that moment. */
static void move_zone(time_t moment, int hour) {
    const long west = (moment - hour * 3600L) % 86400;
    setenv("TZ", rig_format("XXX%ld:%ld:%ld", west / 3600, west / 60 % 60, west % 60), true);
}

static struct process *restart(struct process *daemon) {
    process_stop(daemon);
    WAIT_UNTIL(!bus_has_daemon(), "the daemon keeps its name");
    return daemon_start();
}

SCENARIO(hours, an_opening_comes_by_the_hosts_clock_and_is_signalled) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--set", "Power=off"));
    const time_t opening = time(NULL) + 3;
    move_zone(opening, 8);
    configure("lobby", MDC, sim->address, "Hours=08:00-20:00");
    daemon_start();
    await_value(sim, "Power", "on");
    cr_assert_geq(time(NULL) + 1, opening);
    await_change("lobby", "Open", "on");
    expect_contains(text_of(expect_ok(get("lobby", "NextSwitch"))), "T20:00:00");
}

SCENARIO(hours, a_persons_choice_is_shown_and_outlasts_a_reload_and_a_restart) {
    struct sim *sim = sim_start(MDC, OVER_PTY, NULL);
    configure("lobby", MDC, sim->address, POLLING "Hours=off");
    struct process *daemon = daemon_start();
    await_value(sim, "Power", "off");
    expect_value(get("lobby", "NextSwitch"), "");
    expect_ok(invoke("lobby", "Apply", "a{sv}", 1, "Power", "b", 1));
    await_change("lobby", "Overridden", "{Power=on}");
    expect_ok(reload_daemon());
    restart(daemon);
    await_state("lobby", "online");
    const size_t requests = sim_count(sim, " rx ");
    WAIT_UNTIL(sim_count(sim, " rx ") > requests + 30, "no polls come");
    expect_value(get("lobby", "Overridden"), "{Power=on}");
    cr_assert_eq(sim_count(sim, "Power=off"), 1);

    expect_ok(set("lobby", "Power", "b", 0));
    await_change("lobby", "Overridden", "{}");
}

SCENARIO(hours, what_a_period_has_replaced_returns_after_a_restart) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--set", "Volume=33"));
    move_zone(time(NULL), 23);
    configure("lobby", MDC, sim->address,
              POLLING "[Period night]\nMembers=lobby\nHours=20:00-06:00\nKeep.Volume=5");
    struct process *daemon = daemon_start();
    await_value(sim, "Volume", "5");
    expect_value(get("lobby", "Periods"), "[night]");
    expect_value(get("lobby", "Held"), "{Volume=5}");
    move_zone(time(NULL), 9);
    restart(daemon);
    await_value(sim, "Volume", "33");
    await_property("Held", "{}");
    expect_value(get("lobby", "Periods"), "[]");
}

SCENARIO(hours, a_display_without_hours_says_so) {
    start_lobby(MDC, OVER_PTY, "");
    expect_value(get("lobby", "Hours"), "");
    expect_value(get("lobby", "Held"), "{}");
    expect_contains(expect_error(get("lobby", "Open"), SIGNAGE_ERROR("NotSupported")), "no Hours");
    cr_assert_null(value_get(expect_ok(get_all("lobby")), "NextSwitch"));
    expect_value(get_hours("lobby", "", 7), "{}");
    expect_value(get_hours("all", "", 7), "{}");
}

SCENARIO(hours, get_hours_lists_the_days) {
    configure("lobby", MDC, "/absent/1",
              "[Group shop]\nMembers=lobby\nHours=Th-Fr 19:00-07:00\nHours=Dec 25 off\nTimeZone=europe/oslo");
    daemon_start();
    const struct value *hours = expect_ok(get_hours("LOBBY", "2026-12-24", 3));
    expect_text(text_at(hours, "Hours"), "Th-Fr 19:00-07:00; Dec 25 off");
    expect_text(text_at(hours, "TimeZone"), "Europe/Oslo");
    expect_text(text_at(hours, "Group"), "shop");
    expect_text(text_of(value_at(hours, "Days")),
                "[{Date=2026-12-24, Spans=[19:00-24:00]}, {Date=2026-12-25, Spans=[00:00-07:00]}, "
                "{Date=2026-12-26, Spans=[]}]");
    cr_assert_eq(value_at(expect_ok(get_hours("shop", "", 366)), "Days")->count, 366);
    cr_assert_eq(value_at(expect_ok(get_hours("shop", "", 0)), "Days")->count, 0);
    expect_contains(expect_error(get_hours("shop", "", 367), SD_BUS_ERROR_INVALID_ARGS), "366 days");
    expect_contains(expect_error(get_hours("shop", "2026-02-30", 1), SD_BUS_ERROR_INVALID_ARGS),
                    "not a date");
    expect_error(get_hours("nobody", "", 1), SD_BUS_ERROR_INVALID_ARGS);
}
