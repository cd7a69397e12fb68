/* SPDX-License-Identifier: MIT */
/* The daemon's command line, its configuration file and its end. */
#include "tests/integration/manager.h"
#include "tests/integration/samples.h"

#define LOBBY "[Display lobby]\nProtocol=samsung-mdc\nAddress=127.0.0.1:1\n"

static const char *expect_exit(int status, const char *const *argv) {
    struct process *run = process_run(argv);
    cr_assert_eq(run->status, status, "exit status %d, expected %d", run->status, status);
    return tail_text(run->errors);
}

SCENARIO(startup, a_broken_configuration_names_file_line_and_cause) {
    static const struct {
        const char *text;
        unsigned line;
        const char *cause;
    } cases[] = {
        { "[Display lobby]\nProtocol=sony\nAddress=127.0.0.1:1\n", 2, "sony" },
        { "\n[Display lobby]\nProtocol=samsung-mdc\n", 2, "Address" },
        { LOBBY "Colour=red\n", 4, "Colour" },
        { LOBBY "Id=300\n", 4, "Id" },
        { LOBBY "\nTimeout=soon\n", 5, "soon" },
        { LOBBY LOBBY, 4, "lobby" },
    };
    bus_start();
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        const char *path = rig_write("broken.conf", cases[i].text);
        for (const char *const *mode = ARGS("--check", "--session"); *mode; mode++) {
            const char *errors = expect_exit(1, ARGS(SIGNAGED_PATH, *mode, "--config", path));
            expect_contains(errors, rig_format("%s:%u:", path, cases[i].line));
            expect_contains(errors, cases[i].cause);
        }
    }
}

SCENARIO(startup, check_needs_no_bus) {
    expect_exit(0, ARGS(SIGNAGED_PATH, "--check", "--config", rig_write("good.conf", LOBBY)));
}

SCENARIO(startup, a_name_shared_with_a_group_loads_with_a_warning) {
    const char *path =
        rig_write("shared.conf", LOBBY "[Group LOBBY]\nMembers=lobby\n[Group hall]\nMembers=lobby\n");
    expect_text(expect_exit(0, ARGS(SIGNAGED_PATH, "--check", "--config", path)),
                rig_format("%s:1: display \"lobby\" and group \"LOBBY\" share a name; in signagectl, "
                           "display:lobby and group:LOBBY choose between them\n",
                           path));
    configure("All", "samsung-mdc", "127.0.0.1:1", "");
    expect_contains(tail_text(daemon_start()->errors),
                    "display:All and group:all choose between them, and all always means the group");
    cr_assert(has_display("All"));
}

SCENARIO(startup, adding_a_display_with_a_groups_name_warns) {
    struct process *daemon = daemon_start();
    expect_ok(add_absent("all"));
    WAIT_UNTIL(strstr(tail_text(daemon->errors), "all always means the group"), "there is no warning");
}

SCENARIO(startup, a_missing_file_is_named) {
    const char *path = rig_path("absent.conf");
    expect_contains(expect_exit(1, ARGS(SIGNAGED_PATH, "--check", "--config", path)), path);
}

SCENARIO(startup, a_usage_error_exits_with_2) {
    expect_contains(expect_exit(2, ARGS(SIGNAGED_PATH, "--check", "--fast")), "--fast");
    expect_contains(expect_exit(2, ARGS(SIGNAGED_PATH, "--check", "--config")), "--config");
    expect_contains(expect_exit(2, ARGS(SIGNAGED_PATH, "--check", "lobby")), "lobby");
}

SCENARIO(startup, a_second_daemon_gives_way) {
    start_lobby("samsung-mdc", OVER_TCP, "");
    const char *errors =
        expect_exit(1, ARGS(SIGNAGED_PATH, "--session", "--config", rig_write("second.conf", "")));
    expect_contains(errors, "already on the session bus");
    expect_value(get("lobby", "Name"), "lobby");
}

SCENARIO(startup, sigterm_answers_a_pending_call) {
    const struct sample *sample = sample_of("samsung-mdc");
    struct peer *peer = configure_sample_peer(sample, OVER_PTY, "Timeout=15s");
    peer_on(peer, sample->set, NO_REPLY);
    struct process *daemon = daemon_start();
    await_state("lobby", "online");
    struct call *pending = set("lobby", "Volume", "u", 30);
    peer_await(peer, sample->set);
    process_stop(daemon);
    expect_error(pending, SIGNAGE_ERROR("Offline"));
}
