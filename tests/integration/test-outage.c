/* SPDX-License-Identifier: MIT */
/* Nothing reaches a display after its call was answered, though the network comes back. */
#include <signal.h>
#include <stdio.h>

#include "tests/integration/namespaces.h"

#define PANEL "192.0.2.7:1515"
#define VOLUME_80 "AA 12 00 01 50 63"
#define PIN "049173"

/* What the player's kernel would still send on its connections, whether a program has them open or not. */
static unsigned long queued_bytes(void) {
    unsigned long total = 0;
    char line[256];
    FILE *table = fopen("/proc/thread-self/net/tcp", "re");
    cr_assert(table && fgets(line, sizeof line, table));
    while (fgets(line, sizeof line, table)) {
        char queue[9];
        cr_assert_eq(sscanf(line, "%*s %*s %*s %*s %8s", queue), 1);
        /* A SYN or a FIN counts as one byte. */
        const unsigned long bytes = strtoul(queue, NULL, 16);
        total += bytes > 1 ? bytes : 0;
    }
    fclose(table);
    return total;
}

static struct sim *start_far_end(const char *const *options) {
    private_network();
    move_to(AT_PANEL);
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, options);
    move_to(AT_PLAYER);
    return sim;
}

static struct process *start_daemon(const char *keys) {
    configure("lobby", "samsung-mdc", PANEL, keys);
    struct process *daemon = daemon_start();
    await_background_reads("lobby");
    return daemon;
}

/* Without its address, the panel drops every packet in silence and keeps its connection. */
static void begin_outage(void) {
    ip_at(AT_PANEL, "address del 192.0.2.7/25 dev panel0");
}

static void end_outage(void) {
    ip_at(AT_PANEL, "address add 192.0.2.7/25 dev panel0");
}

static struct call *set_into_outage(void) {
    begin_outage();
    struct call *call = set("lobby", "Volume", "u", 80);
    WAIT_UNTIL(queued_bytes() > 0 || call->answered, "the set is not sent");
    return call;
}

static void check_failed_set(struct sim *sim, const char *keys) {
    start_daemon(keys);
    cr_assert_not_null(await_answer(set_into_outage())->error);
    cr_assert_eq(queued_bytes(), 0);
    end_outage();
    WAIT_UNTIL(!await_answer(set("lobby", "Volume", "u", 20))->error, "the display does not come back");
    expect_text(sim_get(sim, 0, "Volume"), "20");
    cr_assert_eq(sim_count(sim, VOLUME_80), 0);
}

SCENARIO(outage, nothing_is_left_of_a_set_that_timed_out) {
    check_failed_set(start_far_end(ARGS("--listen", PANEL)), "Timeout=1s");
}

/* The call's 19 s began first. */
SCENARIO(outage, nothing_is_left_of_a_set_that_expired_in_flight) {
    check_failed_set(start_far_end(ARGS("--listen", PANEL)), "Timeout=19s");
}

#if HAVE_TLS
SCENARIO(outage, nothing_is_left_of_a_set_in_secure_mode) {
    struct sim *sim = start_far_end(ARGS("--listen", PANEL, "--pin", PIN));
    check_failed_set(sim, rig_format("Timeout=1s\nPinFile=%s", rig_write("lobby.pin", PIN)));
}
#endif

SCENARIO(outage, a_poll_that_times_out_costs_no_reset) {
    struct sim *sim = start_far_end(ARGS("--listen", PANEL, "--fault", "unclean-close=10min"));
    start_daemon("Timeout=9s\nPollInterval=100ms");
    begin_outage();
    WAIT_UNTIL(value_at(expect_ok(invoke("lobby", "GetStatistics", "")), "Timeouts")->number > 0,
               "no poll times out");
    end_outage();
    expect_ok(set("lobby", "Volume", "u", 20));
    cr_assert_eq(sim_count(sim, "unclean-close"), 0);
}

SCENARIO(outage, nothing_is_left_of_a_key) {
    start_far_end(ARGS("--listen", PANEL));
    start_daemon("Timeout=1s");
    begin_outage();
    expect_contains(expect_error(press_keys(1), SIGNAGE_ERROR("Timeout")), "did not take the request");
    cr_assert_eq(queued_bytes(), 0);
}

SCENARIO(outage, nothing_is_left_of_an_action_that_has_no_reply) {
    start_far_end(ARGS("--listen", PANEL));
    start_daemon("Timeout=1s");
    expect_ok(invoke("lobby", "org.signage1.Mdc.InternalSystem.SendTestData", ""));
    begin_outage();
    expect_error(invoke("lobby", "org.signage1.Mdc.InternalSystem.SendTestData", ""),
                 SIGNAGE_ERROR("Timeout"));
    cr_assert_eq(queued_bytes(), 0);
}

SCENARIO(outage, nothing_is_left_of_a_set_for_a_display_that_leaves_a_chain) {
    struct sim *sim = start_far_end(ARGS("--listen", PANEL, "--id", "0,1"));
    configure("menu", sim->protocol, PANEL, "Id=1\nTimeout=15s");
    start_daemon("Timeout=15s");
    await_background_reads("menu");
    struct call *call = set_into_outage();
    rig_write("signaged.conf", "[Display menu]\nProtocol=samsung-mdc\nAddress=" PANEL "\nId=1\nTimeout=15s\n"
                               "PollInterval=0\nMaxAge=0\nGap=0\nFraming=user\n");
    expect_ok(invoke("/org/signage1", "org.signage1.Manager.Reload", ""));
    expect_contains(expect_error(call, SIGNAGE_ERROR("Offline")), "removed");
    cr_assert_eq(queued_bytes(), 0);
}

SCENARIO(outage, nothing_is_left_of_a_set_at_shutdown) {
    start_far_end(ARGS("--listen", PANEL));
    struct process *daemon = start_daemon("Timeout=15s");
    struct call *call = set_into_outage();
    process_stop(daemon);
    expect_error(call, SIGNAGE_ERROR("Offline"));
    cr_assert_eq(queued_bytes(), 0);
}

SCENARIO(outage, nothing_is_left_of_a_set_when_the_daemon_is_killed) {
    start_far_end(ARGS("--listen", PANEL));
    struct process *daemon = start_daemon("Timeout=15s");
    set_into_outage();
    kill(daemon->pid, SIGKILL);
    WAIT_UNTIL(process_has_ended(daemon), "the daemon lives on");
    cr_assert_eq(queued_bytes(), 0);
}
