/* SPDX-License-Identifier: MIT */
/* Keep.<Member>. */
#include "tests/virtual/scenarios/harness.h"

#define POLLING "PollInterval=50ms\nTimeout=1s\n"
#define DEFAULT_POLLING "PollInterval=\nTimeout=\nGap=\n"
#define MDC_POLL "rx AA 00 00 00 00"
#define SET_VOLUME_30 "rx AA 12 00 01 1E"

static void check_undoes(const char *protocol, unsigned id, const char *timing) {
    struct sim *sim = sim_start(protocol, OVER_SERIAL, 1);
    sim_set(sim, id, "Input", "hdmi1");
    start_with(sim, rig_format("%skeep.INPUT=HDMI1\nKeep.Power=yes", timing));
    await_state("lobby", STATE_ONLINE);
    await_background_reads("lobby");
    await_more(sim, " rx ", 20);
    cr_assert_eq(sim_count(sim, " set "), 0);

    sim_set(sim, id, "Power", "off");
    sim_set(sim, id, "Input", "hdmi2");
    await_log("corrected Input from hdmi2 to hdmi1", 1);
    await_more(sim, " rx ", 20);
    expect_text(sim_get(sim, id, "Power"), "on");
    expect_text(sim_get(sim, id, "Input"), "hdmi1");
    cr_assert_eq(logged("corrected Power from off to on"), 1);
    cr_assert_eq(logged("corrected"), 2);
}

SCENARIO_PER_PROTOCOL(keep, undoes_a_remote_control) {
    check_undoes(protocol, id, POLLING);
}

SCENARIO_PER_PROTOCOL(keep, undoes_a_remote_control_by_default) {
    check_undoes(protocol, id, DEFAULT_POLLING);
}

static struct sim *start_with_wrong_volume(const char *timing, const char *fault) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 1);
    sim_set(sim, 0, "Volume", "1");
    sim_fault(sim, 0, fault);
    start_with(sim, rig_format("%sKeep.Volume=30", timing));
    return sim;
}

SCENARIO(keep, backs_off_when_refused) {
    struct sim *sim = start_with_wrong_volume(POLLING, "refuse Volume=30");
    await_more(sim, MDC_POLL, 30);
    cr_assert_lt(sim_count(sim, SET_VOLUME_30), 8);
    cr_assert_eq(logged("cannot hold Volume"), 1);
    sim_fault(sim, 0, "refuse off");
    await_value(sim, 0, "Volume", "30");
}

/* A try comes with the first poll after its pause. */
SCENARIO(keep, pauses_after_refusals_double_up_to_half_an_hour) {
    static const unsigned minutes[] = { 1, 2, 4, 8, 16, 30, 30 };
    struct sim *sim = start_with_wrong_volume(DEFAULT_POLLING, "refuse Volume=30");
    clock_run_for(MINUTES(100));
    for (size_t i = 0; i < ARRAY_SIZE(minutes); i++)
        expect_between(sim_pause(sim, SET_VOLUME_30, i), MINUTES(minutes[i]),
                       MINUTES(minutes[i]) + SECONDS(31));
    cr_assert_eq(logged("cannot hold Volume"), 1);
}

SCENARIO(keep, backs_off_when_it_does_not_stay) {
    struct sim *sim = start_with_wrong_volume(POLLING, "ignore Volume");
    await_log("Volume does not stay", 1);
    await_more(sim, MDC_POLL, 20);
    cr_assert_lt(sim_count(sim, SET_VOLUME_30), 8);
}

/* The display is already warming, so the client's power-on succeeds without being written. */
SCENARIO(keep, a_set_that_needs_no_write_is_held_too) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 1);
    sim_set(sim, 0, "Power", "off");
    start_with(sim, POLLING "Keep.Power=off");
    await_state("lobby", STATE_STANDBY);
    sim_fault(sim, 0, "warm-up-refusing 3s");
    sim_set(sim, 0, "Power", "on");
    await_state("lobby", STATE_WARMING);
    expect_ok(set("lobby", "Power", "on"));
    await_state("lobby", STATE_ONLINE);
    sim_set(sim, 0, "Power", "off");
    await_log("corrected Power from off to on", 1);
}

static void ignore_answer(UNUSED struct request *request, UNUSED const struct value *result,
                          UNUSED const struct error *error) {
}

SCENARIO(keep, a_waiting_correction_lets_no_set_pass_an_earlier_one) {
    struct sim *sim = start_lobby("neovo-qm", OVER_SERIAL, "Keep.Sharpness=5");
    struct display *display = display_named("lobby");
    await_value(sim, 1, "Sharpness", "5");
    for (unsigned i = 1; i <= 10; i++)
        set("lobby", "Contrast", rig_format("%u", i));

    CLEANUP(value_freep) struct value *held = value_record();
    CLEANUP(value_freep) struct value *last = value_record();
    CLEANUP(error_release) struct error error = { 0 };
    const struct command *row = member_named(display->catalog, "Contrast")->command;
    struct request correction = { .done = ignore_answer,
                                  .urgency = URGENCY_BACKGROUND,
                                  .deadline = USEC_NEVER };
    struct request other = { .done = ignore_answer, .client = 77, .deadline = USEC_NEVER };
    value_put(held, "Sharpness", value_unsigned(5));
    value_put(last, "Contrast", value_unsigned(50));
    cr_assert_eq(request_write(&correction, display, row, held, 0, &error), 0);
    cr_assert_eq(request_write(&other, display, row, last, 0, &error), 0);
    WAIT_UNTIL(!display_has_write_waiting(display, row), "the sets do not end");
    expect_text(sim_get(sim, 1, "Contrast"), "50");
}
