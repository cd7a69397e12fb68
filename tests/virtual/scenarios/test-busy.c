/* SPDX-License-Identifier: MIT */
/* Displays that refuse or ignore commands after a change, or while they shut down. */
#include "tests/virtual/scenarios/wake.h"

/* How long the daemon leaves the display alone after a set of this, whatever the display does. */
static unsigned pause_ms_after(const char *property) {
    const struct display *display = display_named("lobby");
    return display->config->gap > 0 ? member_named(display->catalog, property)->command->pause_ms : 0;
}

/* Where power can be read, a refusal is followed by a probe. Only a long gap before that gets extra time. */
static usec_t gap_before_probe(void) {
    const struct display *display = display_named("lobby");
    return display->roles->power->readable && display->config->gap > MSEC(500) ? display->config->gap : 0;
}

static void check_second_setting(const char *protocol, unsigned id, enum medium medium, const char *fault,
                                 const char *keys) {
    struct sim *sim = start_lobby(protocol, medium, keys);
    sim_set(sim, id, "Input", "hdmi1");
    sim_fault(sim, id, rig_format("%s %ums", fault, 2000 + pause_ms_after("Input")));
    expect_ok(apply("lobby", ARGS("Input=hdmi2", "Volume=30")));
    expect_text(sim_get(sim, id, "Input"), "hdmi2");
    expect_text(sim_get(sim, id, "Volume"), "30");
    cr_assert_gt(sim_count(sim, rig_format("fault %u %s", id, fault)), 0);
    cr_assert_eq(count_changes("lobby", "State", "offline"), 0);
}

SCENARIO_EVERYWHERE(busy, a_set_that_is_refused_after_a_change_is_repeated) {
    check_second_setting(protocol, id, medium, "busy-refusing", DEFAULT_TIMING);
}

SCENARIO_EVERYWHERE(busy, a_set_that_is_ignored_after_a_change_is_repeated) {
    check_second_setting(protocol, id, medium, "busy", DEFAULT_TIMING);
}

SCENARIO_EVERYWHERE(busy, a_short_timeout_does_not_make_a_busy_display_offline) {
    check_second_setting(protocol, id, medium, "busy", "Timeout=100ms");
}

SCENARIO(busy, volume_and_mute_end_muted) {
    struct sim *sim = start_lobby(MDC, OVER_SERIAL, DEFAULT_TIMING);
    sim_fault(sim, 0, "busy-refusing 2s");
    expect_ok(apply("lobby", ARGS("Volume=30", "Mute=on")));
    cr_assert_eq(sim_count(sim, "tx AA FF 00 03 4E 13 01 64"), 1);
    expect_text(sim_get(sim, 0, "Mute"), "on");
}

SCENARIO_EVERYWHERE(busy, a_read_waits_too) {
    struct sim *sim = start_lobby(protocol, medium, DEFAULT_TIMING);
    sim_fault(sim, id, "busy-refusing 2s");
    expect_ok(set("lobby", "Volume", "30"));
    sim_set(sim, id, "Input", "hdmi2");
    clock_run_for(SECONDS(1));
    expect_ok(refresh("lobby", "Input"));
    cr_assert_gt(sim_count(sim, "busy-refusing"), 0);
    expect_value(get("lobby", "Input"), "hdmi2");
}

SCENARIO_PER_PROTOCOL(busy, an_ordinary_refusal_fails_at_once) {
    struct sim *sim = start_lobby(protocol, OVER_SERIAL, DEFAULT_TIMING);
    sim_fault(sim, id, "refuse Input=hdmi2");
    expect_ok(set("lobby", "Volume", "30"));
    clock_run_for(SECONDS(3));
    struct call *call = set("lobby", "Input", "hdmi2");
    expect_error(call, ERROR_REJECTED);
    expect_between(call->took, 0, SECONDS(1) + gap_before_probe());
    cr_assert_eq(sim_count(sim, rig_format("fault %u refuse", id)), 1);
}

SCENARIO_PER_PROTOCOL(busy, a_refusal_that_outlasts_the_change_is_the_result) {
    struct sim *sim = start_lobby(protocol, OVER_SERIAL, DEFAULT_TIMING);
    sim_fault(sim, id, "refuse Input=hdmi2");
    expect_ok(set("lobby", "Volume", "30"));
    struct call *call = set("lobby", "Input", "hdmi2");
    cr_assert_null(strstr(expect_error(call, ERROR_REJECTED), "may have taken effect"), "%s", call->message);
    expect_between(call->took, MSEC(2500), SECONDS(4) + gap_before_probe());
    const size_t sends = sim_count(sim, rig_format("fault %u refuse", id));
    cr_assert(sends == 2 || sends == 3, "%zu sends", sends);
}

static void check_action(const char *fault, enum error_kind error) {
    struct sim *sim = start_lobby(MDC, OVER_SERIAL, DEFAULT_TIMING);
    sim_fault(sim, 0, fault);
    expect_ok(set("lobby", "Volume", "30"));
    expect_error(press("lobby", "volume-up"), error);
    clock_run_for(SECONDS(10));
    cr_assert_eq(sim_count(sim, "rx AA B0 "), 1);
}

SCENARIO(busy, a_refused_action_is_sent_once) {
    check_action("busy-refusing 2s", ERROR_REJECTED);
}

SCENARIO(busy, an_ignored_action_is_sent_once) {
    check_action("busy 2s", ERROR_TIMEOUT);
}

static void check_off_then_on(const char *protocol, unsigned id, enum medium medium, const char *fault) {
    struct sim *sim = start_lobby(protocol, medium, DEFAULT_TIMING);
    sim_fault(sim, id, rig_format("%s 15s", fault));
    expect_ok(set("lobby", "Power", "off"));
    expect_ok(set("lobby", "Power", "on"));
    /* A pause that is as long keeps every request out of the shutdown. */
    cr_assert_eq(sim_count(sim, rig_format("fault %u %s", id, fault)) > 0, pause_ms_after("Power") < 15000);
    expect_text(sim_get(sim, id, "Power"), "on");
    await_state("lobby", STATE_ONLINE);
    cr_assert_eq(count_changes("lobby", "State", "offline"), 0);
}

SCENARIO_EVERYWHERE(busy, on_outlasts_a_silent_shutdown) {
    check_off_then_on(protocol, id, medium, "shutdown");
}

SCENARIO_EVERYWHERE(busy, on_outlasts_a_refusing_shutdown) {
    check_off_then_on(protocol, id, medium, "shutdown-refusing");
}

SCENARIO_EVERYWHERE(busy, an_apply_outlasts_a_shutdown) {
    struct sim *sim = start_lobby(protocol, medium, DEFAULT_TIMING);
    sim_fault(sim, id, "shutdown 15s");
    expect_ok(set("lobby", "Power", "off"));
    expect_apply_wakes(sim, id);
}

SCENARIO_EVERYWHERE(busy, a_display_that_shuts_down_stays_in_standby) {
    struct sim *sim = start_lobby(protocol, medium, "PollInterval=2s");
    sim_fault(sim, id, "shutdown 15s");
    expect_ok(set("lobby", "Power", "off"));
    clock_run_for(MINUTES(1));
    expect_state("lobby", STATE_STANDBY);
    cr_assert_eq(count_changes("lobby", "State", "offline"), 0);
}
