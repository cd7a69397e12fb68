/* SPDX-License-Identifier: MIT */
/* signagectl metrics. */
#include "tests/integration/harness/ctl.h"
#include "tests/integration/harness/harness.h"

#define AWKWARD_NAME "a\"b\\c"

/* A chain of two, whose port is spelt in two ways, and a display that is not there. */
static struct sim *start_site(void) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY,
                                ARGS("--id", "1,2", "--set", "Temperature=41", "--set", "Model=Q\"} 1\\"));
    cr_assert_eq(symlink(sim->address, rig_path("link")), 0);
    configure("left", "samsung-mdc", sim->address, "Id=1");
    configure("right", "samsung-mdc", rig_path("link"), "Id=2");
    configure("absent", "neovo-qm", rig_path(AWKWARD_NAME), "");
    daemon_start();
    await_background_reads("left");
    await_background_reads("right");
    await_state("absent", "offline");
    return sim;
}

SCENARIO(metrics, tells_what_is_known_and_nothing_else) {
    start_site();
    const char *text = CTL(0, "metrics");
    expect_contains(text, "signage_display_state{display=\"left\",state=\"online\"} 1\n");
    expect_contains(text, "signage_display_state{display=\"absent\",state=\"online\"} 0\n");
    expect_contains(text, "signage_display_state{display=\"absent\",state=\"offline\"} 1\n");
    expect_contains(text, "signage_display_power{display=\"left\"} 1\n");
    expect_contains(text, "signage_display_temperature_celsius{display=\"right\"} 41\n");
    expect_contains(text, "signage_display_reply_seconds_count{display=\"absent\"} 0\n");
    cr_assert_eq(count_occurrences(text, "signage_display_power{"), 2);
    cr_assert_eq(count_occurrences(text, "signage_display_temperature_celsius{"), 2);
    expect_contains(text, "model=\"Q\\\"} 1\\\\\"} 1\n");
    expect_contains(text, "/a\\\"b\\\\c\"} 0\n");
}

SCENARIO(metrics, counts_a_chain_once) {
    struct sim *sim = start_site();
    sim_fault(sim, 1, "corrupt 1");
    expect_ok(get("left", "Volume"));
    const char *text = CTL(0, "metrics");
    cr_assert_eq(count_occurrences(text, "signage_line_bad_checksums_total{"), 2, "%s", text);
    expect_contains(text, rig_format("signage_line_bad_checksums_total{line=\"%s\"} 1\n", sim->address));
    expect_contains(text, "signage_display_timeouts_total{display=\"left\"} 1\n");
    expect_contains(text, "signage_display_timeouts_total{display=\"right\"} 0\n");

    text = CTL(0, "metrics", "RIGHT");
    cr_assert_eq(count_occurrences(text, "signage_display_info{"), 1);
    cr_assert_eq(count_occurrences(text, "signage_line_bad_checksums_total{"), 1);
    expect_text(CTL(2, "metrics", "rihgt"), "");
}

SCENARIO(metrics, tells_faults_and_hours) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "PollInterval=1s");
    sim_command(sim, "alert 0 fan");
    WAIT_UNTIL(strstr(CTL(0, "metrics"), "signage_display_fault{display=\"lobby\",kind=\"fan\"} 1\n"),
               "no fault");
    int64_t hours = expect_ok(get("lobby", "OperatingHours"))->number;
    expect_contains(CTL(0, "metrics"),
                    rig_format("signage_display_operating_seconds_total{display=\"lobby\"} %lld\n",
                               (long long)hours * 3600));
}

static struct process *run_promtool(const char *text) {
    return process_run(
        ARGS("/bin/sh", "-c", "promtool check metrics <\"$0\"", rig_write("signage.prom", text)));
}

SCENARIO(metrics, satisfies_promtool) {
    if (process_run(ARGS("/bin/sh", "-c", "command -v promtool"))->status != 0)
        cr_skip_test("promtool is not on the PATH; tests/run fetches it");
    start_site();
    const char *text = CTL(0, "metrics");
    struct process *check = run_promtool(text);
    cr_assert_eq(check->status, 0, "%s", tail_text(check->errors));
    cr_assert_neq(run_promtool(rig_format("%ssignage_display_power{display=\"a\"b\"} 1\n", text))->status, 0);
}
