/* SPDX-License-Identifier: MIT */
/* Bounds under load, and clients, ports and the daemon itself going away. */
#include "tests/integration/samples.h"

#define BUSY SIGNAGE_ERROR("Busy")
#define OFFLINE SIGNAGE_ERROR("Offline")

static struct process *signaged;

static struct sim *start_frozen_lobby(void) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    configure("lobby", "samsung-mdc", sim->address, "Timeout=18s");
    signaged = daemon_start();
    await_background_reads("lobby");
    process_freeze(sim->process);
    return sim;
}

static struct call *read_volume(unsigned count) {
    struct call *last = NULL;
    while (count-- > 0)
        last = get("lobby", "Volume");
    return last;
}

/* Busy comes while the display stands still, so it waited for nothing. */
SCENARIO(limits, a_line_takes_256_calls_of_a_client_and_1024_in_all) {
    struct sim *sim = start_frozen_lobby();
    struct call *last[4];
    for (unsigned client = 0; client < ARRAY_SIZE(last); client++) {
        use_client(client);
        last[client] = press_keys(256);
        expect_contains(expect_error(press_keys(1), BUSY), "256");
    }
    use_client(4);
    expect_contains(expect_error(press_keys(1), BUSY), "1024");
    process_thaw(sim->process);
    for (size_t i = 0; i < ARRAY_SIZE(last); i++)
        expect_ok(last[i]);
    cr_assert_eq(sim_count(sim, " action "), 1024);
    expect_ok(press_keys(1));
}

SCENARIO(limits, the_daemon_takes_1024_calls_of_a_client_and_16384_in_all) {
    struct sim *sim = start_frozen_lobby();
    struct call *last[16];
    for (unsigned client = 0; client < ARRAY_SIZE(last); client++) {
        use_client(client);
        /* Refresh, because it may wait for 90 s. */
        for (unsigned i = 1; i <= 1024; i++) {
            waive_replies(i < 1024);
            last[client] = invoke("lobby", "Refresh", "as", 1, "Volume");
        }
        expect_contains(expect_error(read_volume(1), BUSY), "1024");
    }
    use_client(16);
    expect_contains(expect_error(read_volume(1), BUSY), "16384");
    process_thaw(sim->process);
    for (size_t i = 0; i < ARRAY_SIZE(last); i++)
        expect_ok(last[i]);
    expect_ok(read_volume(1));
}

static struct call *list_objects(void) {
    return invoke(SIGNAGE_PATH, "org.freedesktop.DBus.ObjectManager.GetManagedObjects", "");
}

SCENARIO(limits, a_client_that_reads_no_replies_costs_bounded_memory) {
    processes_will_be_weighed();
    bus_limit("max_incoming_bytes", 1 << 20);
    /* The replies have to outweigh the 16 MiB that the daemon's socket may hold. */
    for (unsigned id = 0; id < 200; id++)
        configure(rig_format("absent%u", id), "samsung-mdc", rig_path("ttyUSB0"), rig_format("Id=%u", id));
    struct sim *sim = start_frozen_lobby();
    process_thaw(sim->process);
    expect_ok(list_objects());
    long before = process_memory(signaged, "RssAnon");

    use_client(1);
    for (unsigned i = 0; i < 1000; i++)
        list_objects();
    set("lobby", "Volume", "u", 77);
    /* Not WAIT_UNTIL, which would read the replies. */
    for (usec_t deadline = rig_now() + PATIENCE; sim_count(sim, "Volume=77") == 0; usleep(5000))
        cr_assert_lt(rig_now(), deadline, "the set never arrives");
    long growth = process_memory(signaged, "RssAnon") - before;
    cr_assert_lt(growth, 4096, "grew by %ld KiB", growth);
    drop_client(1);
    expect_ok(list_objects());
}

static void check_spewing(enum medium medium) {
    /* Replies that nobody asked for, noise, and the start of the longest frame. */
    static const uint8_t pattern[] = { 0xAA, 0xFF, 0, 3, 0x41, 0x12, 0x1E, 0x73, 0x55, 0xAA, 0xFF, 0, 0xFF };
    CLEANUP(buffer_release) struct buffer flood = { 0 };
    while (flood.size < 65536)
        buffer_append(&flood, pattern, sizeof pattern);

    processes_will_be_weighed();
    struct peer *peer = configure_sample_peer(sample_of("samsung-mdc"), medium, "");
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    configure("calm", "samsung-mdc", sim->address, "");
    signaged = daemon_start();
    await_state("lobby", "online");
    await_background_reads("calm");
    long before = process_memory(signaged, "RssAnon");

    /* The line is filled to the brim before each call on the other one. */
    size_t poured = 0;
    for (unsigned i = 0; poured < (size_t)8 << 20; i++) {
        cr_assert_lt(i, 100000, "the daemon stopped reading");
        for (size_t count = 1, turns = 0; count > 0 && turns < 16; turns++)
            poured += count = peer_pour(peer, buffer_span(&flood));
        expect_ok(set("calm", "Volume", "u", i % 100));
    }
    long growth = process_memory(signaged, "RssAnon") - before;
    cr_assert_lt(growth, 2048, "grew by %ld KiB", growth);
    cr_assert_gt(value_at(expect_ok(invoke("lobby", "GetStatistics", "")), "SkippedBytes")->number, 0);
    expect_text(text_at(expect_ok(invoke("calm", "GetStatistics", "")), "Timeouts"), "0");
}

SCENARIO(limits, a_spewing_tty_costs_bounded_memory_and_blocks_no_other_line) {
    check_spewing(OVER_PTY);
}

SCENARIO(limits, a_spewing_socket_costs_bounded_memory_and_blocks_no_other_line) {
    check_spewing(OVER_TCP);
}

/* The daemon opens a port at most every 100 ms, so a slow machine only loosens the bound. */
static void expect_rationed(size_t attempts, usec_t since) {
    size_t allowed = (rig_now() - since) / MSEC(100) + 2;
    cr_assert(attempts > 0 && attempts <= allowed, "%zu attempts, where %zu are allowed", attempts, allowed);
}

SCENARIO(limits, calls_do_not_hammer_a_display_that_hangs_up) {
    struct peer *peer = peer_start(OVER_TCP);
    peer_turn_away(peer);
    configure("lobby", "samsung-mdc", peer_address(peer), "");
    usec_t start = rig_now();
    daemon_start();
    for (unsigned i = 0; i < 15; i++)
        expect_error(i % 2 ? read_volume(50) : press_keys(1), OFFLINE);
    expect_rationed(peer_connections(peer), start);
}

SCENARIO(limits, calls_do_not_hammer_a_port_that_fails_to_open) {
    configure("lobby", "samsung-mdc", rig_path("ttyUSB0"), "");
    daemon_start();
    await_state("lobby", "offline");
    /* Each of these calls is answered by an attempt of its own. */
    usec_t start = rig_now();
    for (unsigned i = 0; i < 15; i++)
        expect_contains(expect_error(read_volume(1), OFFLINE), "ttyUSB0");
    expect_rationed(15, start);
}

SCENARIO(limits, the_sets_of_a_client_that_left_are_carried_out) {
    processes_will_be_weighed();
    struct sim *sim = start_frozen_lobby();
    size_t descriptors = process_descriptors(signaged);
    long settled = 0;
    for (unsigned round = 0; round < 24; round++) {
        use_client(1);
        set("lobby", "Volume", "u", 60 + round);
        read_volume(200);
        invoke("lobby", "Apply", "a{sv}", 1, "Contrast", "u", 60 + round);
        await_admission();
        drop_client(1);
        process_thaw(sim->process);
        WAIT_UNTIL(sim_count(sim, rig_format("Contrast=%u", 60 + round)) == 1, "the Apply was dropped");
        expect_value(get("lobby", "Volume"), rig_format("%u", 60 + round));
        process_freeze(sim->process);
        settled = round == 3 ? process_memory(signaged, "RssAnon") : settled;
    }
    process_thaw(sim->process);
    long growth = process_memory(signaged, "RssAnon") - settled;
    cr_assert_lt(growth, 512, "grew by %ld KiB", growth);
    cr_assert_eq(process_descriptors(signaged), descriptors);
}

SCENARIO(limits, sigterm_answers_every_waiting_call) {
    const struct sample *sample = sample_of("samsung-mdc");
    struct peer *peer = configure_sample_peer(sample, OVER_TCP, "Timeout=18s");
    signaged = daemon_start();
    await_state("lobby", "online");
    peer_on(peer, sample->set, NO_REPLY);
    struct call *in_flight = set("lobby", "Volume", "u", sample->after);
    peer_await(peer, sample->set);
    struct call *queued[] = {
        get("lobby", "Volume"),
        get("lobby", "Volume"),
        invoke("lobby", "SendKey", "s", "menu"),
        invoke("lobby", "Apply", "a{sv}", 2, "Contrast", "u", 1, "Input", "s", "hdmi1"),
        invoke("lobby", "Refresh", "as", 0),
    };
    await_admission();
    process_stop(signaged);

    expect_contains(expect_error(in_flight, OFFLINE), "may have taken effect");
    for (size_t i = 0; i < ARRAY_SIZE(queued); i++) {
        expect_contains(expect_error(queued[i], OFFLINE), "shutting down");
        cr_assert(!strstr(queued[i]->message, "may have"), "%s", queued[i]->message);
    }
    cr_assert_eq(peer_count(peer, "AA B0 00 01 1A CB"), 0);
}
