/* SPDX-License-Identifier: MIT */
/* How real displays with A6 framing depart from their documents. */
#include "tests/integration/harness/harness.h"

#define GET_POWER "A6 01 00 00 00 03 01 19 BC"
#define POWER_IS_ON "21 01 00 00 04 01 19 02 3E"
#define POWER_IS_OFF "21 01 00 00 04 01 19 01 3D"
#define SWITCH_OFF "A6 01 00 00 00 04 01 18 01 BB"
#define GET_VOLUME "A6 01 00 00 00 03 01 45 E0"
#define DONE "21 01 00 00 04 01 00 00 25"
#define CANCELLED "21 01 00 00 04 01 00 03 26"

static struct peer *start_peer(const char *protocol, const char *keys) {
    struct peer *peer = peer_start(OVER_PTY);
    peer_on(peer, GET_POWER, POWER_IS_ON);
    configure("lobby", protocol, peer_address(peer), keys);
    daemon_start();
    await_state("lobby", "online");
    return peer;
}

static void check_length(const char *protocol, const char *report, const char *volume, const char *request) {
    struct peer *peer = start_peer(protocol, "");
    peer_on(peer, GET_VOLUME, report);
    peer_on(peer, request, DONE);
    expect_value(get("lobby", "Volume"), volume);
    expect_ok(set("lobby", "Volume", "u", 30));
    cr_assert_eq(peer_count(peer, request), 1);
}

SCENARIO(field_a6, a_short_report_is_written_back_short) {
    check_length("neovo-qm", "21 01 00 00 04 01 45 32 52", "50", "A6 01 00 00 00 04 01 44 1E F8");
}

SCENARIO(field_a6, a_long_report_is_written_back_long) {
    check_length("neovo-pn", "21 01 00 00 05 01 45 16 16 61", "22", "A6 01 00 00 00 05 01 44 1E 16 EF");
}

static void check_simulated_length(const char *protocol, const char *fault, const char *request) {
    struct sim *sim = sim_start(protocol, OVER_PTY, ARGS("--set", "Volume=22", "--fault", fault));
    configure("lobby", protocol, sim->address, "");
    daemon_start();
    expect_ok(set("lobby", "Volume", "u", 30));
    expect_text(sim_get(sim, 1, "Volume"), "30");
    cr_assert_eq(sim_count(sim, request), 1);
}

SCENARIO(field_a6, the_simulator_plays_a_short_report) {
    check_simulated_length("neovo-qm", "short-report=Volume", "rx A6 01 00 00 00 04 01 44 1E F8");
}

SCENARIO(field_a6, the_simulator_plays_a_long_report) {
    check_simulated_length("neovo-pn", "long-report=Volume", "rx A6 01 00 00 00 05 01 44 1E 16 EF");
}

SCENARIO(field_a6, a_status_is_never_a_value) {
    struct peer *peer = start_peer("neovo-pn", "Timeout=1s");
    peer_on(peer, GET_VOLUME, CANCELLED);
    expect_contains(expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("Rejected")), "0x03");
    peer_on(peer, GET_VOLUME, DONE);
    expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("BadReply"));
    cr_assert_null(value_get(expect_ok(get_all("lobby")), "Volume"));
}

SCENARIO(field_a6, the_simulator_answers_a_get_with_a_status) {
    struct sim *sim = start_lobby("neovo-qm", OVER_PTY, "Timeout=1s");
    await_background_reads("lobby");
    sim_fault(sim, 1, "only Volume");
    sim_fault(sim, 1, "status-to-get");
    expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("BadReply"));
    cr_assert_gt(sim_count(sim, "tx " DONE), 0);
}

SCENARIO(field_a6, a_late_status_does_not_acknowledge_the_next_set) {
    struct sim *sim = start_lobby("neovo-pn", OVER_PTY, "Timeout=1s");
    await_background_reads("lobby");
    sim_fault(sim, 1, "refuse Brightness=7");
    sim_fault(sim, 1, "only-sets");
    sim_fault(sim, 1, "delay-time 1500ms");
    sim_fault(sim, 1, "delay 1");
    struct call *key = invoke("lobby", "SendKey", "s", "menu");
    struct call *refused = set("lobby", "Brightness", "u", 7);
    await_answer(key);
    expect_error(refused, SIGNAGE_ERROR("Rejected"));
    cr_assert_eq(sim_count(sim, "tx " DONE), 1);
}

SCENARIO(field_a6, power_is_read_before_off_is_sent) {
    struct peer *peer = start_peer("neovo-pn", "MaxAge=10min");
    peer_on(peer, GET_POWER, POWER_IS_OFF);
    expect_ok(set("lobby", "Power", "b", false));
    cr_assert_eq(peer_count(peer, SWITCH_OFF), 0);
    await_state("lobby", "standby");
}

static void expect_reason(const char *fault, const char *reason) {
    struct sim *sim = sim_start("neovo-pn", OVER_PTY, ARGS("--fault", fault));
    configure("lobby", "neovo-pn", sim->address, "Timeout=1s");
    daemon_start();
    await_state("lobby", "offline");
    expect_contains(text_of(expect_ok(get("lobby", "StateReason"))), reason);
}

SCENARIO(field_a6, a_wrong_cable_is_no_bytes) {
    expect_reason("drop-request", "no bytes");
}

SCENARIO(field_a6, a_wrong_baud_rate_is_bad_bytes) {
    expect_reason("corrupt", "bad bytes");
}

SCENARIO(field_a6, a_model_of_another_series_stops_everything) {
    struct peer *peer = peer_start(OVER_PTY);
    peer_on(peer, GET_POWER, POWER_IS_ON);
    peer_on(peer, "A6 01 00 00 00 04 01 A1 00 03", "21 01 00 00 0A 01 A1 51 4D 2D 34 33 30 32 BE");
    configure("lobby", "neovo-pn", peer_address(peer), "Timeout=10s");
    daemon_start();
    await_state("lobby", "offline");
    const char *message = expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("Offline"));
    expect_contains(message, "QM-4302");
    expect_contains(message, "set Protocol=neovo-qm");
    cr_assert_eq(peer_count(peer, GET_VOLUME), 0);
}
