/* SPDX-License-Identifier: MIT */
/* The common mistakes at installation: the first error leads to the fix. */
#include "tests/virtual/scenarios/harness.h"

static const char *reason_for_offline(void) {
    await_state("lobby", STATE_OFFLINE);
    return display_named("lobby")->reason;
}

SCENARIO_EVERYWHERE(diagnosis, silence_names_the_id_and_the_protocol) {
    start_with(sim_start(protocol, medium, 1), "Id=7");
    expect_contains(reason_for_offline(), "check Id=");
    expect_contains(reason_for_offline(), "Protocol=");
}

SCENARIO_PER_PROTOCOL(diagnosis, silence_after_power_off_names_power_saving) {
    struct sim *sim = start_lobby(protocol, OVER_SERIAL, DEFAULT_TIMING);
    sim_fault(sim, id, "power-saving");
    expect_ok(set("lobby", "Power", "off"));
    for (int round = 0; round < 2; round++) {
        const struct call *call = await_answer(set("lobby", "Power", "on"));
        cr_assert_neq(call->error, ERROR_NONE);
        expect_contains(call->message, "power saving");
        cr_assert_null(strstr(call->message, "cable"), "%s", call->message);
        clock_run_for(MINUTES(5));
    }
    sim_fault(sim, id, "power-saving off");
    expect_ok(set("lobby", "Power", "on"));
}

SCENARIO(diagnosis, silence_of_a_display_that_was_on_names_the_cable) {
    struct sim *sim = start_lobby(MDC, OVER_SERIAL, DEFAULT_TIMING);
    expect_ok(set("lobby", "Power", "off"));
    expect_ok(apply("lobby", ARGS("Power=on", "Volume=3")));
    sim_fault(sim, 0, "drop-request");
    expect_contains(expect_error(set("lobby", "Volume", "4"), ERROR_TIMEOUT), "the cable");
}

SCENARIO(diagnosis, a_box_in_telnet_mode_is_named) {
    struct sim *sim = sim_start(MDC, OVER_TCP, 1);
    sim_fault(sim, 0, "telnet");
    start_with(sim, DEFAULT_TIMING);
    expect_contains(reason_for_offline(), "Telnet");
    expect_contains(reason_for_offline(), "raw TCP");
    sim_fault(sim, 0, "telnet off");
    expect_ok(set("lobby", "Volume", "4"));
}

/* These frames seldom hold an FF, so the box passes most of them. */
SCENARIO_PER_PROTOCOL(diagnosis, telnet_mode_is_named_when_no_reply_comes) {
    struct sim *sim = sim_start(protocol, OVER_TCP, 1);
    sim_fault(sim, id, "telnet");
    start_with(sim, "Id=7");
    expect_contains(reason_for_offline(), "Telnet");
}

static struct sim *start_as(const char *real, const char *model, const char *configured) {
    struct sim *sim = sim_start(real, OVER_SERIAL, 1);
    sim_set(sim, 1, "Model", model);
    configure("lobby", configured, sim->address, "PollInterval=5s");
    daemon_start();
    return sim;
}

static void check_contradiction(const char *real, const char *model, const char *configured) {
    struct sim *sim = start_as(real, model, configured);
    const char *advice = rig_format("set Protocol=%s", real);
    expect_contains(expect_error(set("lobby", "Volume", "4"), ERROR_OFFLINE), advice);
    clock_run_for(MINUTES(10));
    expect_state("lobby", STATE_OFFLINE);
    expect_contains(display_named("lobby")->reason, model);
    expect_contains(expect_error(get("lobby", "Input"), ERROR_OFFLINE), advice);
    expect_contains(expect_error(set("lobby", "Power", "off"), ERROR_OFFLINE), advice);
    cr_assert_eq(sim_count(sim, " set "), 0);
}

SCENARIO(diagnosis, a_qm_is_no_pn) {
    check_contradiction("neovo-qm", "QM-4302", "neovo-pn");
}

SCENARIO(diagnosis, a_pn_is_no_qm) {
    check_contradiction("neovo-pn", "PN-55H", "neovo-qm");
}

SCENARIO(diagnosis, an_ifp_is_no_pn) {
    check_contradiction("neovo-ifp", "IFP-6503", "neovo-pn");
}

SCENARIO(diagnosis, a_qm_is_no_ifp) {
    check_contradiction("neovo-qm", "QM-4302", "neovo-ifp");
}

SCENARIO(diagnosis, a_model_that_is_read_later_counts_too) {
    struct sim *sim = start_as("neovo-pn", "PN-55H", "neovo-qm");
    sim_fault(sim, 1, "only Model");
    sim_fault(sim, 1, "drop-reply 2");
    expect_contains(reason_for_offline(), "set Protocol=neovo-pn");
    cr_assert_eq(sim_count(sim, "drop-reply"), 2);
    expect_error(set("lobby", "Volume", "5"), ERROR_OFFLINE);
}

SCENARIO(diagnosis, another_brand_is_no_contradiction) {
    struct sim *sim = start_as("neovo-pn", "55BDL4050D", "neovo-pn");
    expect_ok(set("lobby", "Volume", "4"));
    expect_text(sim_get(sim, 1, "Volume"), "4");
    expect_state("lobby", STATE_ONLINE);
}

SCENARIO(diagnosis, a_display_that_keeps_its_model_to_itself_is_served) {
    struct sim *sim = sim_start("neovo-pn", OVER_SERIAL, 1);
    sim_fault(sim, 1, "unsupported Model");
    start_with(sim, DEFAULT_TIMING);
    expect_ok(set("lobby", "Volume", "4"));
}

SCENARIO(diagnosis, a_replacement_of_the_right_series_is_served) {
    struct sim *sim = start_as("neovo-pn", "QM-4302", "neovo-pn");
    expect_contains(reason_for_offline(), "set Protocol=neovo-qm");
    sim_set(sim, 1, "Model", "PN-55H");
    await_state("lobby", STATE_ONLINE);
    expect_ok(set("lobby", "Volume", "4"));
}

SCENARIO(diagnosis, a_display_that_returns_is_checked_again) {
    struct sim *sim = start_as("neovo-pn", "PN-55H", "neovo-pn");
    expect_ok(set("lobby", "Volume", "4"));
    sim_fault(sim, 1, "drop-request");
    await_state("lobby", STATE_OFFLINE);
    sim_set(sim, 1, "Model", "QM-4302");
    sim_fault(sim, 1, "drop-request 0");
    clock_run_for(MINUTES(2));
    expect_contains(reason_for_offline(), "set Protocol=neovo-qm");
}
