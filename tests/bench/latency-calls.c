/* SPDX-License-Identifier: MIT */
/* What a call costs where the wire costs nothing. */
#include <spawn.h>
#include <sys/wait.h>

#include "tests/bench/latency.h"

#define RATIO_TARGET 1.2

enum {
    PROCESS_ROUNDS = 501,
    CALL_ROUNDS = 20001,
};

static void print_ratio(const char *work, double time, double baseline, const char *baseline_name) {
    print_row(work, rig_format("%.0f µs", time * 1e6),
              rig_format("%.0f µs, %s", baseline * 1e6, baseline_name), rig_format("%.2f", time / baseline),
              rig_format("at most %.1f", RATIO_TARGET), time / baseline <= RATIO_TARGET);
}

static double time_process(const char *const *argv) {
    pid_t pid = 0;
    int status = 0;
    double start = bench_now();
    bool ran = posix_spawn(&pid, argv[0], NULL, NULL, (char *const *)argv, environ) == 0 &&
               waitpid(pid, &status, 0) == pid;
    double elapsed = bench_now() - start;
    cr_assert(ran && status == 0, "%s failed", argv[0]);
    return elapsed;
}

SCENARIO(calls, signagectl_set) {
    double measured[PROCESS_ROUNDS];
    double baseline[PROCESS_ROUNDS];
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "MaxAge=");
    await_background_reads("lobby");
    const char *path = object_path("lobby");
    const char *interface = SIGNAGE_DISPLAY_INTERFACE;

    for (size_t round = 0; round < PROCESS_ROUNDS; round++) {
        measured[round] = time_process(ARGS(SIGNAGECTL_PATH, "--session", "set", "lobby", "volume=61"));
        baseline[round] = time_process(ARGS("/usr/bin/busctl", "--user", "set-property", SIGNAGE_BUS_NAME,
                                            path, interface, "Volume", "u", "62"));
    }
    cr_assert(sim_count(sim, "Volume=61\n") == PROCESS_ROUNDS, "signagectl's sets did not all arrive");
    cr_assert(sim_count(sim, "Volume=62\n") == PROCESS_ROUNDS, "busctl's sets did not all arrive");
    print_ratio("`signagectl set`, whole process", median(measured, PROCESS_ROUNDS),
                median(baseline, PROCESS_ROUNDS), "`busctl set-property`");
}

static double time_get(sd_bus *bus, const char *path, uint32_t expected) {
    uint32_t volume = 0;
    double start = bench_now();
    CLEANUP(sd_bus_message_unrefp)
    sd_bus_message *reply =
        call_plainly(bus, path, PROPERTIES_INTERFACE, "Get", "ss", SIGNAGE_DISPLAY_INTERFACE, "Volume");
    double elapsed = bench_now() - start;
    if (sd_bus_message_read(reply, "v", "u", &volume) <= 0 || volume != expected)
        cr_assert_fail("Get gave %u, not %u", volume, expected);
    return elapsed;
}

static double time_ping(sd_bus *bus, const char *path) {
    double start = bench_now();
    sd_bus_message *reply = call_plainly(bus, path, "org.freedesktop.DBus.Peer", "Ping", "");
    double elapsed = bench_now() - start;
    sd_bus_message_unref(reply);
    return elapsed;
}

SCENARIO(calls, cached_get) {
    static double measured[CALL_ROUNDS];
    static double baseline[CALL_ROUNDS];
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "MaxAge=10min");
    await_background_reads("lobby");
    expect_ok(set("lobby", "Volume", "u", 61));
    /* This joins the read that follows a volume. */
    expect_ok(get("lobby", "Mute"));
    const char *path = object_path("lobby");
    sd_bus *bus = connect_plainly();
    size_t requests = sim_count(sim, " rx ");

    for (size_t round = 0; round < CALL_ROUNDS; round++) {
        measured[round] = time_get(bus, path, 61);
        baseline[round] = time_ping(bus, path);
    }
    cr_assert(sim_count(sim, " rx ") == requests, "the display was asked");
    print_ratio("`Get` from the cache", median(measured, CALL_ROUNDS), median(baseline, CALL_ROUNDS),
                "`Peer.Ping`");
}
