/* SPDX-License-Identifier: MIT */
/* What the daemon learns about the members that a model has. */
#include "tests/virtual/scenarios/harness.h"

#define expect_support(member, expected)                                                                     \
    expect_text(support_name(display_supports(display_named("lobby"),                                        \
                                              member_named(display_named("lobby")->catalog, member))),       \
                expected)

static struct sim *start_without(const char *protocol, unsigned id, const char *member) {
    struct sim *sim = sim_start(protocol, OVER_SERIAL, 1);
    sim_fault(sim, id, rig_format("unsupported %s", member));
    start_with(sim, DEFAULT_TIMING);
    await_state("lobby", STATE_ONLINE);
    clock_run_for(SECONDS(10));
    return sim;
}

static void read_in_vain(const char *member, int times) {
    for (int i = 0; i < times; i++)
        cr_assert_neq(await_answer(refresh("lobby", member))->error, ERROR_NONE);
}

SCENARIO_PER_PROTOCOL(support, answers_mean_yes_and_refusals_no) {
    struct sim *sim = start_without(protocol, id, "Brightness");
    read_in_vain("Brightness", 3);
    expect_support("Brightness", "no");
    expect_support("Input", "yes");

    /* It is only advice. */
    sim_fault(sim, id, "unsupported off");
    expect_ok(set("lobby", "Brightness", "4"));
    expect_support("Brightness", "yes");
}

SCENARIO(support, one_refusal_decides_nothing) {
    start_without(MDC, 0, "OsdEnabled");
    expect_support("OsdEnabled", "unknown");
    read_in_vain("OsdEnabled", 2);
    expect_support("OsdEnabled", "unknown");
    read_in_vain("OsdEnabled", 1);
    expect_support("OsdEnabled", "no");
}

SCENARIO(support, one_refused_value_decides_nothing) {
    struct sim *sim = start_lobby(MDC, OVER_SERIAL, DEFAULT_TIMING);
    sim_fault(sim, 0, "refuse OsdEnabled=on");
    for (int i = 0; i < 5; i++)
        expect_error(set("lobby", "OsdEnabled", "on"), ERROR_REJECTED);
    expect_support("OsdEnabled", "unknown");
}

SCENARIO(support, nothing_is_judged_in_standby) {
    struct sim *sim = start_lobby(MDC, OVER_SERIAL, DEFAULT_TIMING);
    sim_set(sim, 0, "Power", "off");
    for (int i = 0; i < 5; i++) {
        read_in_vain("OsdEnabled", 1);
        clock_run_for(MINUTES(1));
    }
    expect_support("OsdEnabled", "unknown");
}

SCENARIO(support, silence_decides_nothing) {
    struct sim *sim = start_lobby(MDC, OVER_SERIAL, DEFAULT_TIMING);
    sim_fault(sim, 0, "drop-request");
    read_in_vain("OsdEnabled", 5);
    expect_support("OsdEnabled", "unknown");
}

static void check_forgotten(const char *identity) {
    struct sim *sim = start_without(MDC, 0, "OsdEnabled");
    read_in_vain("OsdEnabled", 3);
    expect_ok(get("lobby", "AutoAdjustEnabled"));
    expect_ok(refresh("lobby", identity));
    expect_support("OsdEnabled", "no");
    expect_support("AutoAdjustEnabled", "yes");

    sim_set(sim, 0, identity, "other");
    expect_ok(refresh("lobby", identity));
    expect_support("OsdEnabled", "unknown");
    expect_support("AutoAdjustEnabled", "unknown");
}

SCENARIO(support, another_model_starts_afresh) {
    check_forgotten("Model");
}

SCENARIO(support, another_firmware_starts_afresh) {
    check_forgotten("Firmware");
}
