/* SPDX-License-Identifier: MIT */
/* signage-sim alone, with the test as the host. */
#include <sys/socket.h>
#include <sys/stat.h>

#include "tests/integration/samples.h"

#define MDC_GET_VOLUME "AA 12 00 00 12"
#define MDC_VOLUME_20 "AA FF 00 03 41 12 14 69"

SCENARIO_PER_PROTOCOL(simulator, speaks_the_documented_frames) {
    const struct sample *sample = sample_of(protocol);
    struct sim *sim = sim_start(protocol, OVER_PTY, ARGS("--set", "Input=hdmi1"));
    int host = cable_connect(sim->address);
    expect_exchange(host, sample->probe, sample->awake);
    expect_exchange(host, sample->set, sample->acknowledgement);
    expect_exchange(host, sample->get, sample->report_after);

    expect_text(sim_get(sim, id, sample->member), rig_format("%u", sample->after));
    expect_contains(sim_log(sim), rig_format(" 1 rx %s\n", sample->set));
    expect_contains(sim_log(sim), rig_format(" 1 tx %s\n", sample->report_after));
    expect_contains(sim_log(sim), rig_format(" %s=%u", sample->member, sample->after));
    cr_assert_eq(sim_count(sim, rig_format(" 1 set %u ", id)), 1);
}

SCENARIO(simulator, refuses_bad_values_and_unknown_commands) {
    struct sim *sim = sim_start("neovo-pd", OVER_TCP, ARGS("--set", "Volume=13"));
    int host = cable_connect(sim->address);
    expect_exchange(host, "A8 07 01 00 73 50 65 0D", "25 07 01 00 2D 50 02 0D");
    expect_exchange(host, "A8 06 01 00 67 01 0D", "25 07 01 00 2D 01 01 0D");
    expect_text(sim_get(sim, 1, "Volume"), "13");
    cr_assert_eq(sim_count(sim, " set "), 0);
}

SCENARIO(simulator, a_chain_obeys_a_broadcast_in_silence) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--id", "1,5-6"));
    int host = cable_connect(sim->address);
    cable_write(host, "AA 12 FE 01 07 18");
    cable_write(host, "AA 12 02 00 14"); /* nobody has this ID */
    expect_exchange(host, "AA 12 05 01 08 20", "AA FF 05 03 41 12 08 62");
    expect_text(sim_get(sim, 1, "Volume"), "7");
    expect_text(sim_get(sim, 5, "Volume"), "8");
    expect_text(sim_get(sim, 6, "Volume"), "7");
}

SCENARIO(simulator, a_status_is_composed_of_its_properties) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP,
                                ARGS("--set", "Volume=20", "--set", "Mute=on", "--set", "Input=hdmi2"));
    expect_exchange(cable_connect(sim->address), "AA 00 00 00 00", "AA FF 00 09 41 00 01 14 01 23");
}

SCENARIO(simulator, a_sleeping_display_takes_only_power) {
    struct sim *sim = sim_start("neovo-qm", OVER_TCP, ARGS("--set", "Power=off", "--set", "Volume=5"));
    int host = cable_connect(sim->address);
    cable_write(host, sample_of("neovo-qm")->set);
    expect_exchange(host, "A6 01 00 00 00 03 01 19 BC", "21 01 00 00 04 01 19 01 3D");
    expect_exchange(host, "A6 01 00 00 00 04 01 18 02 B8", "21 01 00 00 04 01 00 00 25");
    expect_text(sim_get(sim, 1, "Power"), "on");
    expect_text(sim_get(sim, 1, "Volume"), "5");
}

SCENARIO(simulator, finds_a_request_behind_noise) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--set", "Volume=20"));
    expect_exchange(cable_connect(sim->address), "00 AA 12 00 F0 " MDC_GET_VOLUME, MDC_VOLUME_20);
}

SCENARIO(simulator, outlives_its_host) {
    for (enum medium medium = OVER_PTY; medium <= OVER_TCP; medium++) {
        struct sim *sim = sim_start("samsung-mdc", medium, ARGS("--set", "Volume=20"));
        for (int visit = 0; visit < 3; visit++) {
            CLEANUP(closep) int host = cable_connect(sim->address);
            expect_exchange(host, MDC_GET_VOLUME, MDC_VOLUME_20);
        }
    }
}

SCENARIO(simulator, answers_a_host_that_has_stopped_sending) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, ARGS("--set", "Volume=20", "--baud", "9600"));
    int host = cable_connect(sim->address);
    cable_write(host, MDC_GET_VOLUME);
    shutdown(host, SHUT_WR);
    expect_exchange(host, "", MDC_VOLUME_20);
}

SCENARIO(simulator, removes_its_link) {
    struct sim *sim = sim_start("neovo-pn", OVER_PTY, NULL);
    struct stat status;
    cr_assert_eq(lstat(sim->address, &status), 0);
    process_stop(sim->process);
    cr_assert_eq(lstat(sim->address, &status), -1);
}

SCENARIO(simulator, is_no_faster_than_its_baud_rate) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--baud", "1000", "--set", "Volume=20"));
    int host = cable_connect(sim->address);
    usec_t start = rig_now();
    expect_exchange(host, MDC_GET_VOLUME, MDC_VOLUME_20);
    cr_assert_geq(rig_now() - start, (5 + 8) * MSEC(10));
}

SCENARIO(simulator, listeners_are_independent) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, ARGS("--count", "3", "--set", "Volume=20"));
    const char *second = process_next_line(sim->process);
    const char *third = process_next_line(sim->process);
    expect_exchange(cable_connect(second), "AA 12 00 01 1E 31", "AA FF 00 03 41 12 1E 73");
    expect_exchange(cable_connect(third), MDC_GET_VOLUME, MDC_VOLUME_20);
    expect_text(sim_command(sim, "get 1/0 Volume"), "ok 20");
    expect_text(sim_command(sim, "get 2/0 Volume"), "ok 30");
    expect_contains(sim_command(sim, "get 0 Volume"), "LINE/ID");
}

SCENARIO(simulator, announces_an_alert) {
    struct sim *sim = sim_start("neovo-pd", OVER_PTY, NULL);
    int host = cable_connect(sim->address);
    expect_text(sim_command(sim, "alert 1 overheat"), "ok");
    expect_exchange(host, "", "25 07 01 00 66 37 02 0D");
}

SCENARIO(simulator, a_bad_control_command_names_its_cause) {
    static const char *const cases[][2] = {
        { "dance", "set ID MEMBER VALUE" }, { "get 9 Volume", "ID 9" },
        { "get x Volume", "\"x\"" },        { "get 1 Loudness", "Loudness" },
        { "set 1 Volume 101", "100" },      { "set 1 Mute perhaps", "on or off" },
        { "set 1 Input betamax", "hdmi1" }, { "alert 1 flood", "signal-loss" },
    };
    struct sim *sim = sim_start("neovo-pd", OVER_TCP, NULL);
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        const char *answer = sim_command(sim, "%s", cases[i][0]);
        cr_assert(strncmp(answer, "error ", 6) == 0, "%s: %s", cases[i][0], answer);
        expect_contains(answer, cases[i][1]);
    }
}

static void expect_refusal(int status, const char *cause, const char *const *argv) {
    struct process *run = process_run(argv);
    expect_contains(tail_text(run->errors), cause);
    cr_assert_eq(run->status, status, "%s: exit status %d", cause, run->status);
}

#define MDC_SIM(...) ARGS(SIGNAGE_SIM_PATH, "--protocol", "samsung-mdc", __VA_ARGS__)

SCENARIO(simulator, a_bad_command_line_names_its_cause) {
    expect_refusal(2, "neovo-pd", ARGS(SIGNAGE_SIM_PATH, "--protocol", "sony", "--listen", "0"));
    expect_refusal(2, "--pty or --listen", MDC_SIM("--id", "1"));
    expect_refusal(2, "--fast", MDC_SIM("--fast"));
    expect_refusal(2, "4 to 6 characters", MDC_SIM("--listen", "0", "--pin", "123"));
    expect_refusal(2, "4 to 6 characters", MDC_SIM("--listen", "0", "--pin", "1234567"));
    expect_refusal(2, "bare or wrapped", MDC_SIM("--listen", "0", "--pin", "a b1c", "--pin-format", "x"));
    expect_refusal(2, "65535", MDC_SIM("--listen", "70000"));
    expect_refusal(2, "twice", MDC_SIM("--listen", "0", "--id", "1-3,2"));
    expect_refusal(2, "Loudness", MDC_SIM("--listen", "0", "--set", "Loudness=1"));
    expect_refusal(1, "File exists", MDC_SIM("--pty", rig_write("precious", "text")));
    expect_text(tail_text(tail_open(rig_path("precious"))), "text");
}

SCENARIO(simulator, needs_only_one_open_file_for_a_listener) {
    struct process *sim =
        process_start(ARGS("sh", "-c", "ulimit -n 56 && exec \"$@\"", "sh", SIGNAGE_SIM_PATH, "--protocol",
                           "samsung-mdc", "--listen", "0", "--count", "40", "--set", "Volume=20"));
    const char *address = NULL;
    int host = -1;
    for (int i = 0; i < 40; i++) {
        address = process_next_line(sim);
        host = cable_connect(address);
        expect_exchange(host, MDC_GET_VOLUME, MDC_VOLUME_20);
    }
    shutdown(host, SHUT_WR);
    WAIT_UNTIL(read(host, &(char){ 0 }, 1) == 0, "the simulator does not hang up");
    expect_exchange(cable_connect(address), MDC_GET_VOLUME, MDC_VOLUME_20);
}

SCENARIO(simulator, acknowledges_in_the_layout_of_the_report) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--set", "OsdMessages=[source]"));
    int host = cable_connect(sim->address);
    expect_exchange(host, "AA A3 00 02 02 01 A8", "AA FF 00 03 41 A3 05 EB");
    expect_exchange(host, "AA A3 00 02 00 00 A5", "AA FF 00 03 41 A3 04 EA");
    expect_exchange(host, "AA B6 00 0C 02 02 04 06 02 00 09 04 06 03 00 00 E8",
                    "AA FF 00 0F 41 B6 02 02 04 06 02 00 09 04 06 03 00 00 00 2B");
    expect_exchange(host, "AA A1 00 03 01 01 14 BA", "AA FF 00 04 41 A1 01 14 FA");
}
