/* SPDX-License-Identifier: MIT */
/* The time between a power-on and the first ordinary command. */
#include "tests/virtual/scenarios/wake.h"

SCENARIO_EVERYWHERE(warm_up, apply_waits_out_a_silent_one_with_few_probes) {
    struct sim *sim = start_asleep(protocol, medium, BRISK);
    sim_fault(sim, id, "warm-up 3s");
    sim_fault(sim, id, "jam 3");
    expect_apply_wakes(sim, id);
    cr_assert_eq(sim_count(sim, "Power=on"), 1);
}

/* Its end is found within a pause and a timeout. */
static void check_silent(struct sim *sim, unsigned id, unsigned seconds) {
    sim_fault(sim, id, rig_format("warm-up %us", seconds));
    expect_between(expect_apply_wakes(sim, id), SECONDS(seconds), SECONDS(seconds + 10));
    cr_assert_eq(sim_count(sim, "Power=on"), 1);
}

SCENARIO_EVERYWHERE(warm_up, apply_waits_out_45_s_of_silence) {
    struct sim *sim = start_asleep(protocol, medium, DEFAULT_TIMING);
    sim_fault(sim, id, "jam 11");
    check_silent(sim, id, 45);
}

/* Probes are sparse for the first minute only. */
SCENARIO_EVERYWHERE(warm_up, apply_waits_out_80_s_of_silence) {
    struct sim *sim = start_asleep(protocol, medium, DEFAULT_TIMING);
    check_silent(sim, id, 80);
    const usec_t start = sim_time(sim, "Power=on", 0);
    cr_assert_leq(sim_count_between(sim, " rx ", start, start + MINUTES(1)), 15);
}

SCENARIO_EVERYWHERE(warm_up, one_that_never_ends_is_given_up_after_90_s) {
    struct sim *sim = start_asleep(protocol, medium, DEFAULT_TIMING);
    sim_fault(sim, id, "warm-up 10min");
    struct call *call = apply("lobby", ARGS("Input=hdmi2", "Power=on"));
    await_state("lobby", STATE_WARMING);
    const usec_t start = loop_now();
    expect_error(call, ERROR_TIMEOUT);
    expect_about(call->took, SECONDS(90));
    await_state("lobby", STATE_OFFLINE);
    expect_between(loop_now() - start, SECONDS(90), SECONDS(102));
    expect_contains(display_named("lobby")->reason, "did not come up");
    cr_assert_eq(sim_count(sim, "Input=hdmi2"), 0);
}

SCENARIO_EVERYWHERE(warm_up, apply_waits_out_a_refusing_one) {
    struct sim *sim = start_asleep(protocol, medium, "");
    sim_fault(sim, id, "warm-up-refusing 2s");
    expect_apply_wakes(sim, id);
}

SCENARIO_EVERYWHERE(warm_up, apply_waits_out_45_s_of_refusals) {
    struct sim *sim = start_asleep(protocol, medium, DEFAULT_TIMING);
    sim_fault(sim, id, "warm-up-refusing 45s");
    expect_between(expect_apply_wakes(sim, id), SECONDS(45), SECONDS(55));
}

SCENARIO_PER_PROTOCOL(warm_up, apply_wakes_a_display_that_was_switched_off_unseen) {
    struct sim *sim = start_lobby(protocol, OVER_SERIAL, "MaxAge=10min");
    sim_set(sim, id, "Power", "off");
    sim_fault(sim, id, "warm-up-refusing 2s");
    expect_apply_wakes(sim, id);
}

SCENARIO_PER_PROTOCOL(warm_up, apply_wakes_a_display_that_slept_from_the_start) {
    struct sim *sim = sim_start(protocol, OVER_TCP, 1);
    sim_set(sim, id, "Power", "off");
    sim_fault(sim, id, "warm-up-refusing 2s");
    start_with(sim, "");
    expect_apply_wakes(sim, id);
}

SCENARIO_PER_PROTOCOL(warm_up, sets_are_held) {
    struct sim *sim = start_asleep(protocol, OVER_SERIAL, BRISK);
    sim_fault(sim, id, "warm-up 3s");
    sim_fault(sim, id, "jam 3");
    expect_ok(set("lobby", "Power", "on"));
    struct call *calls[5];
    for (unsigned i = 0; i < ARRAY_SIZE(calls); i++)
        calls[i] = set("lobby", "Volume", rig_format("%u", i + 1));
    for (unsigned i = 0; i < ARRAY_SIZE(calls); i++)
        expect_ok(calls[i]);
    expect_text(sim_get(sim, id, "Volume"), "5");
}

SCENARIO_PER_PROTOCOL(warm_up, a_held_set_fails_at_its_bound_and_never_arrives) {
    struct sim *sim = start_asleep(protocol, OVER_SERIAL, DEFAULT_TIMING);
    sim_fault(sim, id, "warm-up 45s");
    expect_ok(set("lobby", "Power", "on"));
    struct call *call = set("lobby", "Volume", "7");
    expect_error(call, ERROR_TIMEOUT);
    expect_about(call->took, SECONDS(19));
    await_state("lobby", STATE_ONLINE);
    clock_run_for(MINUTES(1));
    cr_assert_eq(sim_count(sim, "Volume=7"), 0);
}

/* The daemon reads Input to find out whether the warm-up is over, and that read passes the waiting set. */
SCENARIO_EVERYWHERE(warm_up, a_get_sees_its_clients_held_set) {
    struct sim *sim = start_asleep(protocol, medium, BRISK);
    sim_set(sim, id, "Input", "hdmi1");
    sim_fault(sim, id, "warm-up 3s");
    expect_ok(set("lobby", "Power", "on"));
    expect_state("lobby", STATE_WARMING);
    struct call *change = set("lobby", "Input", "hdmi2");
    expect_value(get("lobby", "Input"), "hdmi2");
    expect_ok(change);
}

SCENARIO_PER_PROTOCOL(warm_up, a_power_on_does_not_pass_a_waiting_power_off) {
    struct sim *sim = start_asleep(protocol, OVER_SERIAL, "");
    sim_fault(sim, id, "warm-up 3s");
    expect_ok(set("lobby", "Power", "on"));
    struct call *off = set("lobby", "Power", "off");
    struct call *on = set("lobby", "Power", "on");
    expect_ok(off);
    expect_ok(on);
    expect_text(sim_get(sim, id, "Power"), "on");
}
