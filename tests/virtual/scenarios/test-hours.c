/* SPDX-License-Identifier: MIT */
/* Opening hours. */
#include <string.h>
#include <time.h>

#include "dbusd/1-platform/local-time.h"
#include "tests/virtual/scenarios/calendar.h"

#define DAILY "Hours=07:30-22:00\n"
#define expect_power(sim, id, power) expect_text(sim_get(sim, id, "Power"), power)

static struct sim *start_at(const char *time, const char *protocol, enum medium medium, const char *keys) {
    struct sim *sim = sim_start(protocol, medium, 1);
    set_clock(time);
    start_with(sim, keys);
    return sim;
}

static void expect_switches(const struct sim *sim, size_t on, size_t off) {
    cr_assert_eq(sim_count(sim, " Power=on"), on, "%zu times on", sim_count(sim, " Power=on"));
    cr_assert_eq(sim_count(sim, " Power=off"), off, "%zu times off", sim_count(sim, " Power=off"));
}

SCENARIO_EVERYWHERE(hours, a_display_is_switched_at_each_opening_and_closing) {
    struct sim *sim = start_at(MON "06:00", protocol, medium, POLLING DAILY);
    sim_fault(sim, id, "warm-up 15s");
    run_until(MON "07:29");
    expect_power(sim, id, "off");
    expect_text(followed("lobby", "NextSwitch"), "2026-12-21T07:30:00+00:00");
    run_until(MON "07:31");
    expect_state("lobby", STATE_ONLINE);
    expect_text(followed("lobby", "Open"), "on");
    run_until(MON "21:59");
    expect_power(sim, id, "on");
    run_until(MON "22:01");
    expect_state("lobby", STATE_STANDBY);
    cr_assert_eq(logged("switched off by its hours"), 2);
    cr_assert_eq(logged("switched on by its hours"), 1);
    cr_assert_eq(count_changes("lobby", "Open", "on"), 1);
    expect_text(followed("lobby", "Overridden"), "{}");
}

SCENARIO_EVERYWHERE(hours, a_power_cut_by_day_is_undone) {
    struct sim *sim = start_at(MON "12:00", protocol, medium, POLLING DAILY);
    run_until(MON "13:00");
    cut_power(sim, id, "off");
    run_until(MON "13:15");
    expect_power(sim, id, "on");
    expect_text(followed("lobby", "Overridden"), "{}");
}

/* A PD is silent in standby, so its power cut at night cannot be seen. */
static void check_power_cut_at_night(const char *protocol, unsigned id, enum medium medium) {
    struct sim *sim = start_at(MON "21:00", protocol, medium, POLLING DAILY);
    run_until(MON "23:00");
    cut_power(sim, id, "on");
    run_until(MON "23:15");
    expect_power(sim, id, "off");
    expect_switches(sim, 0, 2);
}

RUN_SCENARIO(hours, a_power_cut_at_night_is_undone_serial,
             check_power_cut_at_night("neovo-pn", 1, OVER_SERIAL))
RUN_SCENARIO(hours, a_power_cut_at_night_is_undone_tcp, check_power_cut_at_night(MDC, 0, OVER_TCP))

SCENARIO_EVERYWHERE(hours, a_client_wins_until_the_next_switch_through_reloads_and_restarts) {
    struct sim *sim = start_at(MON "12:00", protocol, medium, POLLING DAILY "Keep.Power=on");
    run_until(MON "13:00");
    expect_text(followed("lobby", "Held"), "{Power=on}");
    expect_ok(set("lobby", "Power", "off"));
    expect_text(followed("lobby", "Overridden"), "{Power=off}");
    run_until(MON "14:00");
    daemon_start();
    run_until(MON "15:00");
    host_end_daemon();
    daemon_start();
    run_until(MON "21:59");
    expect_text(followed("lobby", "Overridden"), "{Power=off}");
    run_until(TUE "07:29");
    expect_text(followed("lobby", "Overridden"), "{}");
    expect_switches(sim, 0, 1);
    run_until(TUE "07:35");
    expect_power(sim, id, "on");
}

SCENARIO_EVERYWHERE(hours, the_remote_control_wins_at_night) {
    struct sim *sim = start_at(MON "21:00", protocol, medium, POLLING DAILY "Keep.Power=on");
    run_until(MON "23:00");
    sim_set(sim, id, "Power", "on");
    run_until(TUE "01:00");
    expect_text(followed("lobby", "Overridden"), "{Power=on}");
    host_end_daemon();
    daemon_start();
    run_until(TUE "21:59");
    expect_switches(sim, 0, 1);
    run_until(TUE "22:01");
    expect_power(sim, id, "off");
}

SCENARIO(hours, the_remote_control_wins_by_day_and_through_a_power_cut) {
    struct sim *sim = start_at(MON "12:00", MDC, OVER_SERIAL, POLLING DAILY);
    run_until(MON "13:00");
    sim_set(sim, 0, "Power", "off");
    /* It has not been seen yet. */
    daemon_start();
    run_until(MON "14:00");
    expect_text(followed("lobby", "Overridden"), "{Power=off}");
    cut_power(sim, 0, "on");
    run_until(MON "15:00");
    expect_switches(sim, 0, 1);
    sim_set(sim, 0, "Power", "on");
    run_until(MON "16:00");
    expect_text(followed("lobby", "Overridden"), "{}");
    expect_power(sim, 0, "on");
}

SCENARIO(hours, keep_power_undoes_the_remote_control_only_while_open) {
    struct sim *sim = start_at(MON "12:00", MDC, OVER_SERIAL, POLLING DAILY "Keep.Power=on");
    run_until(MON "13:00");
    sim_set(sim, 0, "Power", "off");
    run_until(MON "13:02");
    expect_power(sim, 0, "on");
    run_until(MON "23:00");
    expect_text(followed("lobby", "Held"), "{}");
    daemon_start();
    run_until(TUE "07:00");
    expect_switches(sim, 1, 1);
}

SCENARIO(hours, a_choice_ends_with_a_switch_that_the_daemon_has_missed) {
    struct sim *sim = start_at(MON "12:00", MDC, OVER_SERIAL, POLLING DAILY);
    run_until(MON "13:00");
    expect_ok(set("lobby", "Power", "off"));
    host_end_daemon();
    run_until(TUE "13:00");
    daemon_start();
    run_until(TUE "13:02");
    expect_power(sim, 0, "on");
}

SCENARIO(hours, a_change_that_no_poll_has_seen_does_not_spoil_the_switch) {
    struct sim *sim = start_at(MON "21:00", MDC, OVER_SERIAL, DAILY);
    run_until(MON "23:00");
    sim_set(sim, 0, "Power", "on");
    run_until(TUE "07:31");
    expect_state("lobby", STATE_ONLINE);
    sim_set(sim, 0, "Power", "off");
    run_until(TUE "22:01");
    expect_state("lobby", STATE_STANDBY);
    expect_switches(sim, 0, 1);
}

static void check_retries(const char *fault, const char *end) {
    struct sim *sim = start_at(MON "21:00", MDC, OVER_SERIAL, POLLING DAILY);
    sim_fault(sim, 0, fault);
    run_until(MON "23:00");
    expect_power(sim, 0, "on");
    cr_assert_eq(logged("cannot keep it switched off"), 1);
    const size_t tries = sim_count(sim, " rx AA 11 00 01 00 ");
    cr_assert(tries > 10 && tries < 300, "%zu tries", tries);
    sim_fault(sim, 0, end);
    run_until(MON "23:05");
    expect_power(sim, 0, "off");
    expect_text(followed("lobby", "Overridden"), "{}");
}

RUN_SCENARIO(hours, a_refused_switch_is_tried_until_it_works, check_retries("refuse Power=off", "refuse off"))
RUN_SCENARIO(hours, an_ignored_switch_is_tried_until_it_works, check_retries("ignore Power", "ignore off"))

static void check_deep_sleep(bool restart) {
    struct sim *sim = start_at(MON "21:00", MDC, OVER_TCP, POLLING DAILY "Mac=00:00:5e:00:53:01");
    sim_fault(sim, 0, "leave-network 10s");
    run_until(MON "23:00");
    if (restart) {
        host_end_daemon();
        daemon_start();
    }
    run_until(TUE "07:29");
    cr_assert_eq(sim_count(sim, "wake-on-lan"), 0);
    run_until(TUE "07:32");
    expect_state("lobby", STATE_ONLINE);
    expect_switches(sim, 1, 1);
}

RUN_SCENARIO(hours, wake_on_lan_opens, check_deep_sleep(false))
RUN_SCENARIO(hours, wake_on_lan_opens_after_a_restart, check_deep_sleep(true))

SCENARIO(hours, dead_ids_that_should_be_on_leave_the_line_to_the_living) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 1);
    set_clock(MON "12:00");
    for (unsigned id = 0; id < 20; id++)
        configure(rig_format("d%u", id), MDC, sim->address, rig_format(POLLING DAILY "Id=%u", id));
    daemon_start();
    run_until(MON "14:00");
    usec_t waited = 0;
    for (int i = 0; i < 1000; i++) {
        waited += expect_ok(refresh("d0", "Volume"))->took;
        clock_run_for(SECONDS(7));
    }
    cr_assert_lt(waited / 1000, MSEC(300), "%ju us on average", (uintmax_t)(waited / 1000));
    cr_assert_gt(sim_count(sim, " rx AA 11 13 01 01 "), 3);
}

SCENARIO(hours, an_opening_takes_the_turns_of_its_group) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 3);
    set_clock(MON "06:00");
    for (unsigned id = 0; id < 3; id++)
        configure(rig_format("%c", 'a' + id), MDC, sim->address, rig_format(POLLING "Id=%u", id));
    configure_group("hall", "Members=a b c\nStagger=20s\n" DAILY);
    daemon_start();
    run_until(MON "07:32");
    expect_switches(sim, 3, 3);
    expect_between(sim_pause(sim, " Power=on", 0), SECONDS(20), SECONDS(21));
    expect_between(sim_pause(sim, " Power=on", 1), SECONDS(20), SECONDS(21));
    expect_between(sim_time(sim, " Power=off", 2) - sim_time(sim, " Power=off", 0), 0, SECONDS(1));
}

SCENARIO(hours, a_client_takes_back_a_turn_that_waits) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 2);
    set_clock(MON "06:00");
    configure("a", MDC, sim->address, POLLING "Id=0");
    configure("b", MDC, sim->address, POLLING "Id=1");
    configure_group("hall", "Members=a b\nStagger=1min\n" DAILY);
    daemon_start();
    run_until(MON "07:30");
    await_more(sim, " Power=on", 1);
    const unsigned waiting = strcmp(sim_get(sim, 0, "Power"), "on") == 0;
    expect_ok(set(waiting ? "b" : "a", "Power", "off"));
    run_until(MON "09:00");
    expect_power(sim, waiting, "off");
}

SCENARIO_PER_PROTOCOL(hours, an_opening_that_is_acknowledged_and_ignored_is_tried_again) {
    struct sim *sim = start_at(MON "06:00", protocol, OVER_SERIAL, POLLING DAILY);
    run_until(MON "07:29");
    sim_fault(sim, id, "ignore Power");
    run_until(MON "07:31");
    sim_fault(sim, id, "ignore off");
    run_until(MON "07:40");
    expect_power(sim, id, "on");
    expect_text(followed("lobby", "Overridden"), "{}");
}

SCENARIO(hours, dead_members_do_not_hold_up_the_turn_of_one_that_returns) {
    struct sim *live = sim_start(MDC, OVER_SERIAL, 1);
    set_clock(MON "12:00");
    configure("lobby", MDC, live->address, POLLING);
    for (int i = 0; i < 10; i++)
        configure(rig_format("d%d", i), MDC, sim_start(MDC, OVER_SERIAL, 1)->address, POLLING "Id=9");
    configure_group("hall", "Members=lobby d0 d1 d2 d3 d4 d5 d6 d7 d8 d9\nStagger=30s\n" DAILY);
    daemon_start();
    for (int i = 0; i < 5; i++) {
        clock_run_for(MINUTES(31));
        cut_power(live, 0, "off");
        clock_run_for(SECONDS(75));
        expect_power(live, 0, "on");
    }
}

SCENARIO(hours, a_choice_by_a_clock_that_was_far_ahead_does_not_return) {
    struct sim *sim = start_at(MON "17:00", MDC, OVER_SERIAL, POLLING DAILY);
    run_until(MON "17:05");
    expect_ok(set("lobby", "Power", "off"));
    set_clock(MON "09:00");
    run_until(MON "18:00");
    daemon_start();
    run_until(MON "18:05");
    expect_power(sim, 0, "on");
}

SCENARIO(hours, nothing_is_switched_until_the_clock_is_set) {
    struct sim *sim = start_at("1970-01-01 00:00", MDC, OVER_SERIAL, POLLING DAILY);
    run_until("1970-01-03 00:00");
    expect_switches(sim, 0, 0);
    expect_text(followed("lobby", "Open"), "-");
    cr_assert_eq(logged("clock is not set"), 1);
    set_clock(MON "23:00");
    run_until(MON "23:01");
    expect_switches(sim, 0, 1);
}

SCENARIO(hours, a_step_back_switches_nothing_twice) {
    struct sim *sim = start_at(MON "21:00", MDC, OVER_SERIAL, POLLING DAILY);
    run_until(MON "22:05");
    set_clock(MON "21:05");
    run_until(TUE "07:35");
    set_clock(TUE "07:00");
    run_until(TUE "12:00");
    expect_switches(sim, 1, 1);
}

SCENARIO(hours, a_large_step_brings_what_is_due) {
    struct sim *sim = start_at(MON "12:00", MDC, OVER_SERIAL, POLLING DAILY);
    run_until(MON "13:00");
    expect_ok(set("lobby", "Power", "off"));
    set_clock(MON "14:00");
    run_until(MON "14:05");
    expect_power(sim, 0, "off");
    set_clock(TUE "14:00");
    run_until(TUE "14:05");
    expect_power(sim, 0, "on");
    set_clock(TUE "03:00");
    run_until(TUE "03:05");
    expect_power(sim, 0, "off");
    run_until(TUE "07:35");
    expect_switches(sim, 2, 2);
}

static void check_boot_behind(const char *time) {
    struct sim *sim = start_at(MON "21:00", MDC, OVER_SERIAL, POLLING DAILY);
    run_until(MON "22:10");
    expect_ok(set("lobby", "Power", "on"));
    host_end_daemon();
    set_clock(time);
    daemon_start();
    clock_run_for(MINUTES(2));
    set_clock(MON "22:20");
    run_until(MON "23:00");
    expect_power(sim, 0, "on");
    expect_text(followed("lobby", "Overridden"), "{Power=on}");
}

RUN_SCENARIO(hours, a_choice_outlasts_a_boot_in_1970, check_boot_behind("1970-01-01 00:00"))
RUN_SCENARIO(hours, a_choice_outlasts_a_boot_an_hour_behind, check_boot_behind(MON "21:17"))
RUN_SCENARIO(hours, a_choice_outlasts_a_boot_months_behind, check_boot_behind("2026-02-01 12:00"))

SCENARIO(hours, nothing_wakes_the_daemon_between_switches) {
    start_at(MON "07:00", MDC, OVER_SERIAL, DAILY);
    run_until(MON "07:40");
    const uint64_t wakes = clock_host_wakes();
    run_until(MON "21:59");
    cr_assert_eq(clock_host_wakes(), wakes);
    run_until(MON "22:01");
    cr_assert_gt(clock_host_wakes(), wakes);
}

/* By the C library's time zones, and with no code of the daemon's. */
static bool is_open_in_the_year(time_t moment) {
    struct tm now;
    localtime_r(&moment, &now);
    const int minute = now.tm_hour * 60 + now.tm_min;
    if (now.tm_mon == 11 && now.tm_mday == 25)
        return false;
    if (now.tm_wday == 6)
        return (minute >= 9 * 60 && minute < 12 * 60) || (minute >= 13 * 60 && minute < 18 * 60);
    return now.tm_wday == 0 ? minute >= 90 && minute < 4 * 60 : minute >= 450 && minute < 22 * 60;
}

static void check_year(const char *protocol, unsigned id, const char *zone) {
    size_t openings = 0;
    bool was_open = false;
    setenv("TZ", zone, true);
    tzset();
    struct sim *sim = sim_start(protocol, OVER_SERIAL, 1);
    sim_set(sim, id, "Power", "off");
    set_clock("2027-01-01 00:05");
    start_with(sim, rig_format(DEFAULT_TIMING "\nTimeZone=%s\nHours=Mon-Fri 07:30-22:00; Sat "
                                              "09:00-12:00,13:00-18:00; Sun 01:30-04:00; Dec 25 off",
                               zone));
    /* Five minutes before and after each half hour. */
    while (utc_now() < seconds_of("2028-01-01 00:00") * (int64_t)SECONDS(1)) {
        clock_run_for(MINUTES(10));
        const time_t now = utc_now() / (int64_t)SECONDS(1);
        /* Where clocks go back from 02:00 to 01:00, a Sunday's 01:30 has passed. */
        struct tm parts;
        const bool repeated = was_open && localtime_r(&now, &parts)->tm_hour == 1;
        const bool open = is_open_in_the_year(now) || repeated;
        if (open != (strcmp(sim_get(sim, id, "Power"), "on") == 0))
            cr_assert_fail("wrong at %s", ctime(&now));
        openings += open && !was_open;
        was_open = open;
    }
    cr_assert_gt(openings, 400);
    expect_switches(sim, openings, openings - was_open);
}

RUN_SCENARIO(hours, a_whole_year_in_oslo, check_year(MDC, 0, "Europe/Oslo"))
RUN_SCENARIO(hours, a_whole_year_in_new_york, check_year("neovo-ifp", 1, "America/New_York"))
RUN_SCENARIO(hours, a_whole_year_in_sydney, check_year("neovo-pd", 1, "Australia/Sydney"))
