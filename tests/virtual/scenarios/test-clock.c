/* SPDX-License-Identifier: MIT */
/* SyncClock. A simulated display's clock stands still. */
#include "tests/virtual/scenarios/harness.h"
#include "tests/virtual/scenarios/zone.h"

#define SUMMER_DELAY SECONDS(8)
#define GET_CLOCK " rx AA C5 00 00 C5\n"

static void check_summer_time(struct sim *sim, unsigned id, const char *member, const char *prefix) {
    const usec_t start = loop_now();
    enter_zone(SUMMER_DELAY);
    start_with(sim, "SyncClock=yes");
    await_log("corrected the clock", 2);
    cr_assert_eq(sim_count(sim, rig_format("%s=%s12:00", member, prefix)), 1);
    expect_contains(sim_get(sim, id, member), rig_format("%s13:00", prefix));
    expect_between(loop_now() - start, SUMMER_DELAY, SUMMER_DELAY + MSEC(500));
}

SCENARIO(clock, follows_summer_time) {
    check_summer_time(sim_start(MDC, OVER_SERIAL, 1), 0, "Clock", TODAY "T");
}

SCENARIO(clock, one_without_seconds_follows_summer_time) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 1);
    sim_fault(sim, 0, "unsupported Clock");
    check_summer_time(sim, 0, "ClockWithoutSeconds", TODAY "T");
}

SCENARIO(clock, time_and_date_follow_summer_time) {
    struct sim *sim = sim_start("neovo-pn", OVER_SERIAL, 1);
    sim_set(sim, 1, "Time", "03:00");
    sim_set(sim, 1, "Date", "2015-01-01");
    check_summer_time(sim, 1, "Time", "");
    expect_text(sim_get(sim, 1, "Date"), TODAY);
    cr_assert_eq(sim_count(sim, "Date="), 1);
}

SCENARIO(clock, one_within_its_own_step_is_left_alone) {
    struct sim *sim = sim_start("neovo-pn", OVER_SERIAL, 1);
    sim_set(sim, 1, "Time", "12:01");
    sim_set(sim, 1, "Date", TODAY);
    enter_zone(SUMMER_DELAY);
    start_with(sim, "SyncClock=yes");
    await_log("corrected the clock", 1);
    expect_text(sim_get(sim, 1, "Time"), "13:00");
    cr_assert_eq(sim_count(sim, " set "), 1);
}

SCENARIO(clock, one_that_is_right_is_checked_after_an_hour) {
    struct sim *sim = sim_start(MDC, OVER_TCP, 1);
    sim_set(sim, 0, "Clock", TODAY "T12:00:00");
    enter_zone(USEC_NEVER);
    start_with(sim, "SyncClock=yes");
    clock_run_for(MINUTES(59));
    cr_assert_eq(sim_count(sim, " set "), 0);
    await_log("corrected the clock", 1);
    expect_about(sim_pause(sim, GET_CLOCK, 0), MINUTES(60));
}

SCENARIO(clock, one_that_stays_wrong_is_set_after_pauses_that_double) {
    static const unsigned minutes[] = { 1, 2, 4, 8, 16, 32, 60, 60 };
    struct sim *sim = sim_start(MDC, OVER_TCP, 1);
    enter_zone(USEC_NEVER);
    start_with(sim, "SyncClock=yes");
    clock_run_for(MINUTES(4 * 60));
    for (size_t i = 0; i < ARRAY_SIZE(minutes); i++)
        expect_about(sim_pause(sim, "set 0 Clock=", i), MINUTES(minutes[i]));
}
