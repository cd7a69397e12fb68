/* SPDX-License-Identifier: MIT */
/* Who gets a line, and how soon. */
#include "dbusd/8-report/survey.h"
#include "tests/virtual/scenarios/harness.h"

SCENARIO(fairness, a_burst_on_a_paced_line_answers_older_values_busy) {
    struct sim *sim = start_lobby("neovo-pd", OVER_SERIAL, "Gap=");
    struct call *calls[100];
    const unsigned count = ARRAY_SIZE(calls);
    for (unsigned i = 0; i < count; i++)
        calls[i] = set("lobby", "Volume", rig_format("%u", i + 1 < count ? i % 30 : 31));

    unsigned busy = 0;
    for (unsigned i = 0; i < count; i++) {
        if (await_answer(calls[i])->error != ERROR_NONE) {
            expect_contains(expect_error(calls[i], ERROR_BUSY), "a newer value");
            busy++;
        }
    }
    cr_assert_leq(expect_ok(calls[count - 1])->took, SECONDS(11));
    expect_text(sim_get(sim, 1, "Volume"), "31");
    cr_assert_eq(sim_count(sim, " Volume="), count - busy, "successes and sets taken differ");
    cr_assert_geq(busy, 80);
    for (size_t i = 0; i + 1 < count - busy; i++)
        expect_between(sim_pause(sim, " Volume=", i), MSEC(550), MSEC(550) + WIRE_SLACK);
}

SCENARIO(fairness, dead_ids_cost_under_a_tenth_of_the_line_at_the_default_timeout) {
    static const char *const dead[] = { "dead1", "dead2", "dead3", "dead4" };
    const usec_t timeout = MSEC(1500);
    const usec_t span = MINUTES(10);
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 1);
    for (size_t i = 0; i < ARRAY_SIZE(dead); i++)
        configure(dead[i], MDC, sim->address, rig_format("Id=%zu\nTimeout=", i + 1));
    start_with(sim, "Timeout=");
    await_state("lobby", STATE_ONLINE);
    for (size_t i = 0; i < ARRAY_SIZE(dead); i++)
        await_state(dead[i], STATE_OFFLINE);

    const size_t before = sim_count(sim, " rx ") - sim_count(sim, " tx ");
    const usec_t end = loop_now() + span;
    for (size_t i = 0; loop_now() < end; i++) {
        expect_error(get(dead[i % ARRAY_SIZE(dead)], "Volume"), ERROR_OFFLINE);
        expect_ok(get("lobby", "Volume"));
        clock_run_for(MSEC(200));
    }
    const size_t unanswered = sim_count(sim, " rx ") - sim_count(sim, " tx ") - before;
    expect_between(unanswered * timeout, span / 20, span / 10);
}

static void on_progress(UNUSED void *context, UNUSED size_t done, UNUSED size_t total) {
}

static void on_surveyed(void *context, const struct survey_result *result) {
    cr_assert_null(result->file);
    *(struct survey **)context = NULL;
}

SCENARIO(fairness, reports_of_a_dead_id_keep_to_its_share) {
    static const struct survey_events events = { on_progress, on_surveyed };
    CLEANUP(error_release) struct error error = { 0 };
    const usec_t span = MINUTES(10);
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 1);
    configure("dead", MDC, sim->address, "Id=1\nTimeout=");
    start_with(sim, "Timeout=");
    await_state("dead", STATE_OFFLINE);

    const size_t before = sim_count(sim, " rx ") - sim_count(sim, " tx ");
    const usec_t start = loop_now();
    while (loop_now() < start + span) {
        struct survey *survey =
            survey_start(&site.lines, display_named("dead"), USEC_NEVER, &events, &survey, &error);
        cr_assert_not_null(survey);
        WAIT_UNTIL(!survey, "the report does not end");
    }
    const size_t unanswered = sim_count(sim, " rx ") - sim_count(sim, " tx ") - before;
    expect_between(unanswered * MSEC(1500), span / 20, (loop_now() - start) / 10);
}

SCENARIO(fairness, calls_to_an_offline_display_do_not_cost_its_probe_the_turn) {
    struct sim *sim = sim_start("neovo-qm", OVER_SERIAL, 2);
    sim_fault(sim, 2, "drop-request");
    configure("live", "neovo-qm", sim->address, "Id=1\nTimeout=100ms");
    configure("back", "neovo-qm", sim->address, "Id=2\nTimeout=100ms");
    configure("dead", "neovo-qm", sim->address, "Id=3\nTimeout=100ms\nHours=24/7");
    daemon_start();
    await_more(sim, " rx A6 03 00 00 00 04 01 18 02 ", 1);
    sim_fault(sim, 2, "drop-request off");
    /* Each power-on costs the line 84 s, and one more may be ahead of the probe. */
    for (int i = 0; i < 15 && display_named("back")->state == STATE_OFFLINE; i++) {
        await_answer(get("back", "Power"));
        clock_run_for(SECONDS(12));
    }
    expect_state("back", STATE_ONLINE);
}
