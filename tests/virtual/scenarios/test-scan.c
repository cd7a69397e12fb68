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

/* "lobby" has an ID that nobody has. Returns once the scan has its port. */
static struct scan *borrow_from_lobby(const struct sim *sim) {
    start_with(sim, "Id=9");
    await_state("lobby", STATE_OFFLINE);
    struct scan *scan = start_scan(sim, "20-60");
    WAIT_UNTIL(sim_count(sim, " rx AA 11 14 ") > 0, "the scan asks nothing");
    return scan;
}

/* Not on a pty, which drops a question that it has not passed on when its time is up. */
SCENARIO(scan, a_borrowed_serial_port_is_asked_once_at_each_rate) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 1);
    start_with(sim, "Id=9");
    await_state("lobby", STATE_OFFLINE);
    struct scan *scan = start_scan(sim, "1");
    clock_run_for(MINUTES(10));
    await_end(scan);
    cr_assert_eq(sim_count(sim, " rx AA 11 01 00 12"), 8);
}

static void lend_and_take_back(enum medium medium) {
    struct sim *sim = sim_start(MDC, medium, 1);
    struct scan *scan = borrow_from_lobby(sim);
    const size_t probes = sim_count(sim, " rx AA 11 09 ");
    expect_contains(expect_error(get("lobby", "Volume"), ERROR_OFFLINE), "a scan has borrowed");
    expect_contains(expect_error(set("lobby", "Volume", "7"), ERROR_OFFLINE), "a scan has borrowed");
    clock_run_for(SECONDS(40));
    cr_assert_eq(sim_count(sim, " rx AA 11 09 "), probes);

    scan_free(scan);
    cr_assert_null(strstr(display_named("lobby")->reason, "borrowed"));
    /* The question that is out may still be answered. */
    clock_run_for(SECONDS(6));
    cr_assert_gt(sim_count(sim, " rx AA 11 09 "), probes);
    expect_contains(expect_error(get("lobby", "Volume"), ERROR_OFFLINE), "no reply from ID 9");
}

SCENARIO(scan, a_borrowed_serial_port_fails_calls_and_comes_back) {
    lend_and_take_back(OVER_SERIAL);
}

SCENARIO(scan, a_borrowed_connection_fails_calls_and_comes_back) {
    lend_and_take_back(OVER_TCP);
}

SCENARIO(scan, a_power_on_takes_a_borrowed_connection_back) {
    struct sim *sim = sim_start(MDC, OVER_TCP, 1);
    struct scan *scan = borrow_from_lobby(sim);
    struct call *call = set("lobby", "Power", "on");
    await_state("lobby", STATE_WARMING);
    await_more(sim, " rx AA 11 09 ", 1);
    cr_assert_eq(display_named("lobby")->state, STATE_WARMING);
    cr_assert_leq(await_answer(call)->took, CALL_BOUND);
    scan_free(scan);
}

SCENARIO(scan, does_not_borrow_from_a_display_that_has_yet_to_be_asked) {
    struct sim *sim = sim_start(MDC, OVER_TCP, 1);
    start_with(sim, "");
    await_end(start_scan(sim, "3"));
    expect_state("lobby", STATE_ONLINE);
    cr_assert_eq(logged("borrowed"), 0);
}
