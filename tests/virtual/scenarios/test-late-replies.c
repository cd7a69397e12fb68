/* SPDX-License-Identifier: MIT */
/* Replies that come after their request was given up. */
#include "tests/virtual/scenarios/harness.h"

/* Every reply takes as long as many probes do, so one that comes sooner is an earlier request's. */
static void check_backlog(const char *protocol, unsigned id) {
    struct sim *sim = start_lobby(protocol, OVER_SERIAL, "Timeout=100ms\nGap=0");
    for (unsigned delay = 500; delay <= 5000; delay += 250) {
        sim_fault(sim, id, rig_format("delay-time %ums", delay));
        sim_fault(sim, id, "delay");
        for (unsigned presses = 0; presses < 30; presses++) {
            const struct call *call = await_answer(press("lobby", "menu"));
            cr_assert(call->error != ERROR_NONE || call->took >= MSEC(delay), "%u ms, press %u", delay,
                      presses);
            clock_run_for(MSEC(presses * 10));
        }
        sim_fault(sim, id, "delay off");
        clock_run_for(MINUTES(1));
        expect_ok(press("lobby", "menu"));
    }
}

RUN_SCENARIO(late_replies, an_old_acknowledgement_answers_no_key_mdc, check_backlog(MDC, 0))
RUN_SCENARIO(late_replies, an_old_acknowledgement_answers_no_key_pn, check_backlog("neovo-pn", 1))
RUN_SCENARIO(late_replies, an_old_acknowledgement_answers_no_key_pd, check_backlog("neovo-pd", 1))

/* The second report may be a copy of the first, and then a bare status can still come in its place. */
SCENARIO(late_replies, a_report_that_may_be_a_copy_is_followed_by_a_fence) {
    struct sim *sim = start_lobby("neovo-pn", OVER_SERIAL, "Gap=0");
    const char *power_read = " rx A6 01 00 00 00 03 01 19 BC";
    size_t probes = sim_count(sim, power_read);
    expect_ok(set("lobby", "Contrast", "10"));
    cr_assert_eq(sim_count(sim, power_read), probes);

    clock_run_for(SECONDS(1));
    expect_ok(refresh("lobby", "Contrast"));
    expect_ok(set("lobby", "Contrast", "20"));
    cr_assert_eq(sim_count(sim, power_read), probes + 1);
}

SCENARIO(late_replies, an_unanswered_fence_is_followed_by_another_read) {
    struct sim *sim = start_lobby("neovo-pn", OVER_SERIAL, "Gap=0");
    static const struct guarded_request unanswered = { .message = { DIRECTION_SET, { 1, { 0x44 } } } };
    struct display *display = display_named("lobby");
    const struct guarded_request probe = {
        .purpose = PURPOSE_PROBE, .message = { DIRECTION_GET, display_probe_command(display)->get }
    };
    for (int i = 0; i < 100; i++)
        guard_note_silence(&display->guard, &probe);
    guard_note_silence(&display->guard, &unanswered);
    sim_fault(sim, 1, "only Input");
    sim_fault(sim, 1, "drop-request");
    /* The volume is the next read that names itself. */
    const size_t volumes = sim_count(sim, " rx A6 01 00 00 00 03 01 45 ");
    expect_ok(set("lobby", "Mute", "on"));
    cr_assert_eq(sim_count(sim, " rx A6 01 00 00 00 03 01 45 "), volumes + 1);
}

SCENARIO(late_replies, a_copy_of_an_empty_report_acknowledges_no_set) {
    struct sim *sim = start_lobby(MDC, OVER_SERIAL, "MaxAge=0\nTimeout=1s");
    sim_fault(sim, 0, "status-to-get 1");
    sim_fault(sim, 0, "double 1");
    struct call *call = set("lobby", "Power", "off");
    WAIT_UNTIL(sim_count(sim, "status-to-get") > 0, "no probe came");
    sim_fault(sim, 0, "drop-request 1");
    expect_ok(call);
    cr_assert_eq(sim_count(sim, "drop-request"), 1);
    expect_text(sim_get(sim, 0, "Power"), "off");
}

static void ignore_model(struct sim *sim) {
    sim_fault(sim, 1, "only Model");
    sim_fault(sim, 1, "drop-request");
}

SCENARIO(late_replies, a_display_that_returns_and_ignores_its_model_can_be_switched) {
    struct sim *sim = start_lobby("neovo-pn", OVER_SERIAL, DEFAULT_TIMING);
    sim_fault(sim, 1, "drop-request");
    await_answer(refresh("lobby", "Volume"));
    await_state("lobby", STATE_OFFLINE);
    clock_run_for(MINUTES(2));
    ignore_model(sim);
    await_state("lobby", STATE_ONLINE);
    expect_ok(set("lobby", "Power", "off"));
}

SCENARIO(late_replies, a_pd_that_ignores_its_model_takes_an_input_after_its_warm_up) {
    struct sim *sim = sim_start("neovo-pd", OVER_SERIAL, 1);
    ignore_model(sim);
    start_with(sim, DEFAULT_TIMING);
    clock_run_for(MINUTES(10));
    expect_ok(set("lobby", "Power", "off"));
    clock_run_for(MINUTES(5));
    sim_fault(sim, 1, "warm-up 8s");
    expect_ok(apply("lobby", ARGS("Power=on", "Input=hdmi2")));
    expect_text(sim_get(sim, 1, "Input"), "hdmi2");
}

static void note_end(struct request *request, UNUSED const struct value *result,
                     UNUSED const struct error *error) {
    request->client = 1;
}

SCENARIO(late_replies, fences_that_are_refused_and_ignored_by_turns_come_to_an_end) {
    struct sim *sim = start_lobby("neovo-pn", OVER_SERIAL, DEFAULT_TIMING);
    clock_run_for(SECONDS(5));
    sim_fault(sim, 1, "drop-request 1");
    await_answer(refresh("lobby", "Power"));
    sim_fault(sim, 1, "unsupported Input");
    sim_fault(sim, 1, "unsupported Volume");
    ignore_model(sim);

    struct display *display = display_named("lobby");
    CLEANUP(value_freep) struct value *values = value_record();
    CLEANUP(error_release) struct error error = { 0 };
    struct request request = { .done = note_end, .urgency = URGENCY_BACKGROUND, .deadline = USEC_NEVER };
    value_put(values, "Mute", value_bool(true));
    cr_assert_eq(request_write(&request, display, display->roles->mute->command, values, 0, &error), 0);
    WAIT_UNTIL(request.client == 1, "the write never ends");
    expect_ok(refresh("lobby", "Contrast"));
    expect_ok(set("lobby", "Mute", "on"));
}
