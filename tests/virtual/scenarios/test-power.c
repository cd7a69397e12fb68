/* SPDX-License-Identifier: MIT */
/* Changes of power whose request or acknowledgement is late or lost. */
#include "tests/virtual/scenarios/wake.h"

#define MDC_POWER_ON "rx AA 11 00 01 01 13"

SCENARIO_EVERYWHERE(power, a_slow_acknowledgement_is_no_failure) {
    struct sim *sim = start_asleep(protocol, medium, BRISK);
    sim_fault(sim, id, "slow-power 2500ms");
    expect_apply_wakes(sim, id);
}

static bool reports_power(const struct sim *sim) {
    return strcmp(sim->protocol, "neovo-pd") != 0;
}

SCENARIO_EVERYWHERE(power, a_read_stands_in_for_an_acknowledgement_after_15_s) {
    struct sim *sim = start_asleep(protocol, medium, DEFAULT_TIMING);
    sim_fault(sim, id, "slow-power 15s");
    if (reports_power(sim))
        cr_assert_geq(expect_apply_wakes(sim, id), SECONDS(15));
    else
        expect_contains(expect_error(apply("lobby", ARGS("Power=on")), ERROR_TIMEOUT),
                        "may have taken effect");
}

static void check_lost_on(struct sim *sim, unsigned id, const char *warm_up) {
    sim_fault(sim, id, "only-sets");
    sim_fault(sim, id, "drop-reply 1");
    sim_fault(sim, id, warm_up);
    expect_apply_wakes(sim, id);
    cr_assert_eq(sim_count(sim, "drop-reply"), 1);
}

SCENARIO_EVERYWHERE(power, a_lost_acknowledgement_of_on_is_no_failure) {
    check_lost_on(start_asleep(protocol, medium, BRISK), id, "warm-up 4s");
}

SCENARIO_EVERYWHERE(power, a_lost_acknowledgement_before_45_s_of_silence_is_no_failure) {
    check_lost_on(start_asleep(protocol, medium, DEFAULT_TIMING), id, "warm-up 45s");
}

static void expect_off(struct sim *sim, unsigned id) {
    expect_ok(set("lobby", "Power", "off"));
    expect_state("lobby", STATE_STANDBY);
    expect_text(sim_get(sim, id, "Power"), "off");
    if (reports_power(sim))
        cr_assert_eq(sim_count(sim, rig_format("set %u Power=", id)), 1);
}

static void check_lost_off(struct sim *sim, unsigned id) {
    sim_fault(sim, id, "only-sets");
    sim_fault(sim, id, "drop-reply 1");
    expect_off(sim, id);
    cr_assert_eq(sim_count(sim, "drop-reply"), 1);
}

SCENARIO_EVERYWHERE(power, a_lost_acknowledgement_of_off_wakes_nothing) {
    check_lost_off(start_lobby(protocol, medium, BRISK), id);
}

SCENARIO_EVERYWHERE(power, a_lost_acknowledgement_of_off_wakes_nothing_by_default) {
    check_lost_off(start_lobby(protocol, medium, DEFAULT_TIMING), id);
}

SCENARIO_PER_PROTOCOL(power, a_connection_that_is_ignored_is_replaced) {
    struct sim *sim = start_lobby(protocol, OVER_TCP, BRISK);
    sim_fault(sim, id, "deaf-after-off");
    sim_fault(sim, id, "deaf-after-on");
    expect_off(sim, id);
    expect_apply_wakes(sim, id);
    cr_assert_geq(sim_count(sim, "connected"), 3);
}

SCENARIO(power, samsung_gets_three_tries_at_its_own_timeout) {
    struct sim *sim = start_asleep(MDC, OVER_TCP, "Timeout=");
    clock_run_for(SECONDS(20)); /* until it has shut down */
    sim_fault(sim, 0, "only-sets");
    sim_fault(sim, 0, "drop-request");
    expect_error(set("lobby", "Power", "on"), ERROR_TIMEOUT);
    cr_assert_eq(sim_count(sim, MDC_POWER_ON), 3);
    expect_state("lobby", STATE_STANDBY);
}

SCENARIO(power, an_id_that_nobody_has_is_never_taken_for_asleep) {
    struct sim *sim = sim_start("neovo-pd", OVER_TCP, 1);
    cable_plug(sim->cable, false);
    start_with(sim, "Id=2\nMac=00:00:5e:00:53:01\n" BRISK);
    await_state("lobby", STATE_OFFLINE);
    struct call *call = set("lobby", "Power", "on");
    await_state("lobby", STATE_WARMING);
    cable_plug(sim->cable, true);
    cr_assert_neq(await_answer(call)->error, ERROR_NONE);
    await_state("lobby", STATE_OFFLINE);
    cr_assert_gt(sim_count(sim, " rx A8 07 02 00 73 5D "), 0);
    cr_assert_eq(count_changes("lobby", "State", "standby"), 0);
}

SCENARIO(power, a_pd_that_was_woken_by_the_network_gets_its_warm_up) {
    struct sim *sim = sim_start("neovo-pd", OVER_TCP, 1);
    sim_set(sim, 1, "Power", "off");
    cable_plug(sim->cable, false);
    start_with(sim, "Mac=00:00:5e:00:53:01\n" DEFAULT_TIMING);
    await_state("lobby", STATE_OFFLINE);
    sim_fault(sim, 1, "only Input");
    sim_fault(sim, 1, "drop-request 1");
    sim_fault(sim, 1, "warm-up 10s");
    struct call *call = apply("lobby", ARGS("Power=on", "Volume=7"));
    await_state("lobby", STATE_WARMING);
    cable_plug(sim->cable, true);
    WAIT_UNTIL(sim_count(sim, "drop-request") > 0, "no probe came");
    sim_fault(sim, 1, "only Power");
    sim_fault(sim, 1, "drop-reply 1");
    expect_ok(call);
    expect_text(sim_get(sim, 1, "Volume"), "7");
}
