/* SPDX-License-Identifier: MIT */
/* Standby, warm-up, and the acknowledgements that get lost between them. tests/virtual/scenarios has the
 * slow cases for every protocol and medium. */
#include "tests/integration/harness/harness.h"

#define MDC "samsung-mdc"
#define BRISK "Timeout=1s"

static bool reports_power(const char *protocol) {
    return strcmp(protocol, "neovo-pd") != 0;
}

static struct sim *start_awake(const char *protocol, enum medium medium, const char *keys) {
    struct sim *sim = start_lobby(protocol, medium, keys);
    await_background_reads("lobby");
    return sim;
}

static struct sim *start_asleep(const char *protocol, enum medium medium, const char *keys) {
    struct sim *sim = start_awake(protocol, medium, keys);
    expect_ok(set("lobby", "Power", "b", false));
    await_state("lobby", "standby");
    forget_signals();
    return sim;
}

static void expect_apply_wakes(struct sim *sim, unsigned id) {
    sim_set(sim, id, "Input", "hdmi1");
    expect_ok(invoke("lobby", "Apply", "a{sv}", 2, "Input", "s", "hdmi2", "Power", "b", true));
    expect_text(sim_get(sim, id, "Power"), "on");
    expect_text(sim_get(sim, id, "Input"), "hdmi2");
    cr_assert_eq(count_changes("lobby", "State", "offline"), 0);
    cr_assert_gt(count_changes("lobby", "State", "warming"), 0);
    expect_value(get("lobby", "State"), "online");
}

SCENARIO(power, apply_waits_out_a_silent_warm_up_with_few_probes) {
    struct sim *sim = start_asleep(MDC, OVER_PTY, BRISK);
    sim_fault(sim, 0, "warm-up 3s");
    sim_fault(sim, 0, "jam 3");
    expect_apply_wakes(sim, 0);
    cr_assert_eq(sim_count(sim, "Power=on"), 1);
}

SCENARIO(power, apply_waits_out_a_refusing_warm_up) {
    struct sim *sim = start_asleep("neovo-pd", OVER_TCP, "");
    sim_fault(sim, 1, "warm-up-refusing 2s");
    expect_apply_wakes(sim, 1);
}

SCENARIO(power, apply_wakes_a_display_that_was_switched_off_unseen) {
    struct sim *sim = start_awake("neovo-ifp", OVER_PTY, "MaxAge=10min");
    sim_set(sim, 1, "Power", "off");
    sim_fault(sim, 1, "warm-up-refusing 2s");
    expect_apply_wakes(sim, 1);
}

SCENARIO(power, apply_wakes_a_display_that_slept_from_the_start) {
    struct sim *sim =
        sim_start("neovo-pn", OVER_TCP, ARGS("--set", "Power=off", "--fault", "warm-up-refusing=2s"));
    configure("lobby", "neovo-pn", sim->address, "");
    daemon_start();
    expect_apply_wakes(sim, 1);
}

SCENARIO_PER_PROTOCOL(power, switching_on_what_is_on_is_no_warm_up) {
    start_awake(protocol, OVER_PTY, "");
    expect_ok(set("lobby", "Power", "b", true));
    expect_value(get("lobby", "State"), "online");
    cr_assert_eq(count_changes("lobby", "State", "warming"), 0);
}

SCENARIO(power, a_slow_acknowledgement_is_no_failure) {
    struct sim *sim = start_asleep("neovo-qm", OVER_PTY, BRISK);
    sim_fault(sim, 1, "slow-power 2500ms");
    expect_apply_wakes(sim, 1);
}

SCENARIO(power, a_lost_acknowledgement_of_on_is_no_failure) {
    struct sim *sim = start_asleep(MDC, OVER_TCP, BRISK);
    sim_fault(sim, 0, "only-sets");
    sim_fault(sim, 0, "drop-reply 1");
    sim_fault(sim, 0, "warm-up 4s");
    expect_apply_wakes(sim, 0);
}

static void expect_off(struct sim *sim, unsigned id) {
    expect_ok(set("lobby", "Power", "b", false));
    expect_value(get("lobby", "State"), "standby");
    expect_text(sim_get(sim, id, "Power"), "off");
    if (reports_power(sim->protocol))
        cr_assert_eq(sim_count(sim, rig_format("set %u Power=", id)), 1);
}

SCENARIO(power, a_lost_acknowledgement_of_off_wakes_nothing) {
    struct sim *sim = start_awake(MDC, OVER_PTY, BRISK);
    sim_fault(sim, 0, "only-sets");
    sim_fault(sim, 0, "drop-reply 1");
    expect_off(sim, 0);
    cr_assert_eq(sim_count(sim, "drop-reply"), 1);
}

SCENARIO_PER_PROTOCOL(power, off_closes_the_connection_unacknowledged) {
    struct sim *sim = start_awake(protocol, OVER_TCP, "");
    sim_fault(sim, id, "close-at-off");
    expect_off(sim, id);
    cr_assert_eq(sim_count(sim, "connected"), 2);
}

SCENARIO_PER_PROTOCOL(power, a_second_off_wakes_nothing) {
    struct sim *sim = start_awake(protocol, OVER_PTY, "MaxAge=10min");
    expect_ok(set("lobby", "Power", "b", false));
    expect_ok(set("lobby", "Power", "b", false));
    expect_text(sim_get(sim, id, "Power"), "off");
}

SCENARIO(power, a_connection_that_is_ignored_is_replaced) {
    struct sim *sim = start_awake("neovo-qm", OVER_TCP, BRISK);
    sim_fault(sim, 1, "deaf-after-off");
    sim_fault(sim, 1, "deaf-after-on");
    expect_off(sim, 1);
    expect_apply_wakes(sim, 1);
    cr_assert_geq(sim_count(sim, "connected"), 3);
}

SCENARIO(power, samsung_gets_three_tries) {
    struct sim *sim = start_asleep(MDC, OVER_TCP, BRISK);
    sim_fault(sim, 0, "only-sets");
    sim_fault(sim, 0, "drop-request 2");
    expect_apply_wakes(sim, 0);
    cr_assert_eq(sim_count(sim, "rx AA 11 00 01 01 13"), 3);
}

SCENARIO(power, sets_are_held_during_a_warm_up) {
    struct sim *sim = start_asleep("neovo-pn", OVER_PTY, BRISK);
    sim_fault(sim, 1, "warm-up 3s");
    sim_fault(sim, 1, "jam 3");
    expect_ok(set("lobby", "Power", "b", true));
    struct call *calls[5];
    for (unsigned i = 0; i < ARRAY_SIZE(calls); i++)
        calls[i] = set("lobby", "Volume", "u", i + 1);
    for (unsigned i = 0; i < ARRAY_SIZE(calls); i++)
        expect_ok(calls[i]);
    expect_text(sim_get(sim, 1, "Volume"), "5");
}

SCENARIO_PER_PROTOCOL(power, standby_is_polled_with_one_command_until_it_ends) {
    struct sim *sim = start_asleep(protocol, OVER_PTY, "PollInterval=100ms");
    size_t start = strlen(sim_log(sim));
    WAIT_UNTIL(count_occurrences(sim_log(sim) + start, " rx ") >= 5, "it is not polled");
    const char *log = rig_format("%s", sim_log(sim) + start);
    const char *first = strstr(log, " rx ");
    cr_assert_eq(count_occurrences(log, rig_format("%.*s", (int)strcspn(first, "\n"), first)),
                 count_occurrences(log, " rx "), "%s", log);
    expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("Standby"));
    expect_error(set("lobby", "Volume", "u", 3), SIGNAGE_ERROR("Standby"));
    sim_set(sim, id, "Power", "on");
    await_state("lobby", "online");
}

SCENARIO_PER_PROTOCOL(power, leaving_the_network_is_still_standby) {
    struct sim *sim = start_asleep(protocol, OVER_TCP, "PollInterval=100ms");
    sim_fault(sim, id, "leave-network 0");
    WAIT_UNTIL(strstr(text_of(expect_ok(get("lobby", "StateReason"))), "left the network"),
               "it is not missed");
    expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("Standby"));
    expect_ok(set("lobby", "Power", "b", false));
    cr_assert_eq(count_changes("lobby", "State", "offline"), 0);
    sim_set(sim, id, "Power", "on");
    await_state("lobby", "online");
}

SCENARIO(power, the_pd_never_claims_to_know_its_power) {
    start_asleep("neovo-pd", OVER_PTY, "MaxAge=10min");
    cr_assert_not_null(await_answer(get("lobby", "Power"))->error);
    cr_assert_null(value_get(expect_ok(get_all("lobby")), "Power"));
}
