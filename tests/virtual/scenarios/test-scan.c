/* SPDX-License-Identifier: MIT */
/* A scan as a guest on a line that has a display. */
#include "dbusd/8-scan/scan.h"
#include "tests/virtual/scenarios/wake.h"

static bool finished;

static void on_found(UNUSED void *context, UNUSED const struct value *finding) {
}

static void on_noticed(UNUSED void *context, UNUSED const char *text) {
}

static void on_progressed(UNUSED void *context, UNUSED uint32_t done, UNUSED uint32_t total) {
}

static void on_finished(UNUSED void *context, const struct error *error) {
    cr_assert_null(error);
    finished = true;
}

static struct scan *start_scan(const struct sim *sim, const char *ids) {
    static const struct scan_events events = { on_found, on_noticed, on_progressed, on_finished };
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *options = value_record();
    value_put(options, "Ids", value_text(ids));
    struct scan *scan = scan_start(&site, sim->address, options, &events, NULL, &error);
    cr_assert_not_null(scan, "%s", error.text);
    return scan;
}

static void await_end(struct scan *scan) {
    WAIT_UNTIL(finished, "the scan does not end");
    scan_free(scan);
}

SCENARIO(scan, asks_nothing_during_a_warm_up) {
    struct sim *sim = start_asleep(MDC, OVER_SERIAL, "");
    sim_fault(sim, 0, "warm-up 20s");
    expect_ok(set("lobby", "Power", "on"));
    struct scan *scan = start_scan(sim, "3");
    await_state("lobby", STATE_ONLINE);
    cr_assert_eq(sim_count(sim, " rx AA 11 03 "), 0);
    await_end(scan);
    cr_assert_eq(sim_count(sim, " rx AA 11 03 "), 1);
}

SCENARIO(scan, a_doubled_refusal_of_its_question_fails_no_call) {
    struct sim *sim = start_lobby("neovo-pn", OVER_SERIAL, "");
    sim_fault(sim, 1, "unsupported Model");
    sim_fault(sim, 1, "only Model");
    sim_fault(sim, 1, "double");
    clock_run_for(SECONDS(1));
    struct scan *scan = start_scan(sim, "1");
    WAIT_UNTIL(sim_count(sim, "fault 1 double") > 0, "the model is not asked for");
    expect_ok(press("lobby", "menu"));
    await_end(scan);
}
