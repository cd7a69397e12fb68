/* SPDX-License-Identifier: MIT */
/* Ports, sockets, chains and pacing. */
#include <sys/file.h>
#include <sys/ioctl.h>

#include "tests/integration/samples.h"

/* The reason that the display gives once it is offline. */
static const char *offline_reason(const char *display) {
    await_state(display, "offline");
    return text_of(expect_ok(get(display, "StateReason")));
}

static void check_chain(const char *protocol, enum medium medium) {
    static const unsigned ids[] = { 1, 2, 13 };
    struct sim *sim = sim_start(protocol, medium, ARGS("--id", "1-2,13", "--baud", "115200"));
    const char *names[ARRAY_SIZE(ids)];
    for (size_t i = 0; i < ARRAY_SIZE(ids); i++) {
        names[i] = rig_format("tile%u", ids[i]);
        configure(names[i], protocol, sim->address, rig_format("Id=%u", ids[i]));
    }
    daemon_start();

    struct call *calls[ARRAY_SIZE(ids)];
    for (size_t i = 0; i < ARRAY_SIZE(ids); i++)
        await_state(names[i], "online");
    for (size_t i = 0; i < ARRAY_SIZE(ids); i++)
        calls[i] = set(names[i], "Brightness", "u", ids[i]);
    for (size_t i = 0; i < ARRAY_SIZE(ids); i++) {
        expect_ok(calls[i]);
        expect_text(sim_get(sim, ids[i], "Brightness"), rig_format("%u", ids[i]));
        expect_value(get(names[i], "Brightness"), rig_format("%u", ids[i]));
    }
}

SCENARIO_PER_PROTOCOL(lines, a_chain_shares_a_port) {
    check_chain(protocol, OVER_PTY);
}

SCENARIO(lines, a_chain_shares_a_socket) {
    check_chain("samsung-mdc", OVER_TCP);
}

SCENARIO(lines, a_chain_has_one_request_in_flight) {
    const struct sample *sample = sample_of("samsung-mdc");
    const char *second_set = "AA 12 01 01 1E 32";
    struct peer *peer = configure_sample_peer(sample, OVER_PTY, "Timeout=15s");
    peer_on(peer, "AA 11 01 00 12", "AA FF 01 03 41 11 01 56");
    peer_on(peer, second_set, "AA FF 01 03 41 12 1E 74");
    peer_on(peer, sample->set, NO_REPLY);
    configure("menu", sample->protocol, peer_address(peer), "Id=1\nTimeout=15s");
    daemon_start();
    await_state("lobby", "online");
    await_state("menu", "online");

    struct call *first = set("lobby", "Volume", "u", 30);
    peer_await(peer, sample->set);
    struct call *second = set("menu", "Volume", "u", 30);
    for (int round_trip = 0; round_trip < 5; round_trip++)
        expect_ok(get_all("menu"));
    cr_assert_eq(peer_count(peer, second_set), 0);
    peer_send(peer, sample->acknowledgement);
    expect_ok(first);
    expect_ok(second);
}

SCENARIO(lines, a_host_name_is_resolved) {
    struct sim *sim = sim_start("neovo-ifp", OVER_TCP, NULL);
    configure("lobby", sim->protocol, rig_format("localhost%s", strchr(sim->address, ':')), "");
    daemon_start();
    await_state("lobby", "online");
    expect_ok(set("lobby", "Volume", "u", 31));
    expect_text(sim_get(sim, 1, "Volume"), "31");
}

SCENARIO(lines, pd_commands_are_half_a_second_apart) {
    start_lobby("neovo-pd", OVER_PTY, "Gap=");
    usec_t start = rig_now();
    for (unsigned volume = 1; volume <= 4; volume++)
        expect_ok(set("lobby", "Volume", "u", volume));
    cr_assert_gt(rig_now() - start, 3 * MSEC(500));
}

SCENARIO(lines, a_missing_port_is_named) {
    configure("lobby", "samsung-mdc", rig_path("ttyGone"), "");
    struct process *daemon = daemon_start();
    expect_contains(offline_reason("lobby"), rig_path("ttyGone"));
    expect_contains(expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("Offline")), "ttyGone");
    expect_contains(tail_text(daemon->errors), "ttyGone");
}

SCENARIO(lines, a_port_in_use_is_left_alone) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    int rival = cable_connect(sim->address);
    cr_assert_eq(flock(rival, LOCK_EX | LOCK_NB), 0);
    configure("lobby", sim->protocol, sim->address, "");
    daemon_start();
    expect_contains(offline_reason("lobby"), "in use");
    cr_assert_eq(sim_count(sim, " rx "), 0);

    close(rival);
    await_state("lobby", "online");
}

SCENARIO(lines, the_port_is_held_exclusively) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    int rival = cable_connect(sim->address);
    configure("lobby", sim->protocol, sim->address, "");
    daemon_start();
    await_state("lobby", "online");
    int exclusive = 0;
    cr_assert(ioctl(rival, TIOCGEXCL, &exclusive) == 0 && exclusive);
    cr_assert_eq(flock(rival, LOCK_EX | LOCK_NB), -1);
}

SCENARIO(lines, a_refused_connection_is_named) {
    const char *address = NULL;
    CLEANUP(closep) int port = cable_bind(&address);
    configure("lobby", "neovo-qm", address, "");
    daemon_start();
    expect_contains(offline_reason("lobby"), "refused");
    expect_error(set("lobby", "Volume", "u", 3), SIGNAGE_ERROR("Offline"));
}

SCENARIO(lines, a_silent_display_suggests_checking_the_id) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--id", "7"));
    configure("lobby", sim->protocol, sim->address, "Timeout=100ms");
    daemon_start();
    expect_contains(offline_reason("lobby"), "Id");
    cr_assert_null(value_get(expect_ok(get_all("lobby")), "Power"));
}

SCENARIO(lines, a_display_that_goes_away_is_offline) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_PTY, "PollInterval=100ms");
    process_stop(sim->process);
    await_change("lobby", "State", "offline");
    expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("Offline"));
}

SCENARIO(lines, the_defaults_work_on_a_pty) {
    struct sim *sim =
        start_lobby("samsung-mdc", OVER_PTY, "PollInterval=\nMaxAge=\nGap=\nTimeout=\nFraming=");
    expect_ok(set("lobby", "Volume", "u", 30));
    expect_text(sim_get(sim, 0, "Volume"), "30");
}
