/* SPDX-License-Identifier: MIT */
/* Backups in directories and pipes. */
#include <sys/stat.h>

#include "tests/integration/shell/shell.h"

static const char *contents(const char *name) {
    return tail_text(tail_open(rig_path(name)));
}

SCENARIO(directories, each_display_gets_its_own_file_back) {
    struct sim *sim = start_chain(ARGS("lobby", "bar/50%", "50%"), "on", "");
    const char *directory = rig_path("new/screens");
    CTL(0, "tile", "lobby,bar/50%,50%", "3x1");
    for (unsigned id = 1; id <= 3; id++)
        sim_set(sim, id, "Volume", rig_format("%u", 10 * id));
    CTL(0, "backup", "all", "--directory", directory);
    expect_contains(contents("new/screens/bar%2F50%25.conf"), "Volume=20\n");
    expect_contains(contents("new/screens/50%.conf"), "Volume=30\n");
    CTL(0, "diff", "all", directory);

    CTL(0, "set", "all", "volume=1", "wall-position=1");
    expect_contains(CTL(4, "diff", "all", directory), "bar/50%: 2 differ");
    CTL(0, "restore", "all", directory, "--dry-run");
    CTL(0, "restore", "lobby", directory);
    expect_text(chain_values(sim, 3, "Volume"), "10 1 1");
    CTL(0, "restore", "all", directory);
    expect_text(chain_values(sim, 3, "Volume"), "10 20 30");
    expect_text(chain_values(sim, 3, "WallPosition"), "1 2 3");
}

SCENARIO(directories, a_missing_or_bad_file_stops_only_its_display) {
    struct sim *sim = start_chain(ARGS("a", "b", "c", "d"), "on", "");
    CTL(0, "set", "all", "volume=1");
    rig_write("b.conf", "[Backup]\nFormat=1\nProtocol=samsung-mdc\n[Settings]\nVolume=loud\n");
    rig_write("c.conf", "[Backup]\nFormat=1\nProtocol=samsung-mdc\n[Settings]\nVolume=7\n");
    cr_assert_eq(mkfifo(rig_path("d.conf"), 0600), 0);
    const char *errors = CTL_ERRORS(2, "restore", "all", rig_path(""));
    expect_contains(errors, "a.conf cannot be read: No such file");
    expect_contains(errors, "b.conf: line 5: Volume");
    expect_contains(errors, "d.conf is not a regular file");
    expect_text(chain_values(sim, 4, "Volume"), "1 1 7 1");
    expect_contains(CTL(2, "diff", "all", rig_path(""), "--json"),
                    "\"a\":{\"Ok\":false,\"Error\":\"org.freedesktop.DBus.Error.InvalidArgs\"");
}

SCENARIO(directories, only_a_backup_is_replaced) {
    static const char configuration[] = "[Display lobby]\nProtocol=samsung-mdc\nAddress=/dev/ttyUSB0\n";
    start_chain(ARGS("lobby", "menu", "empty", "x/y", "x%2Fy"), "on", "");
    rig_write("lobby.conf", configuration);
    rig_write("menu.conf", "# edited\r\n[backup]\r\nFormat=1\r\n");
    rig_write("empty.conf", "");
    const char *results = CTL(1, "backup", "all", "--directory", rig_path(""));
    expect_contains(results, "lobby.conf is not a backup, so it is not replaced");
    expect_contains(results, "x%2Fy.conf is the file of the display x%2Fy");
    cr_assert_eq(count_occurrences(results, "  ok\n"), 3, "%s", results);
    expect_text(contents("lobby.conf"), configuration);
    expect_contains(contents("menu.conf"), "\nVolume=");

    expect_contains(CTL_ERRORS(2, "backup", "menu", "--directory", rig_path("lobby.conf")),
                    "Not a directory");
    CTL(2, "backup", "nobody", "--directory", rig_path("unmade"));
    cr_assert_lt(access(rig_path("unmade"), F_OK), 0);
}

SCENARIO(directories, a_pipe_is_a_file_with_the_same_limit) {
    struct sim *sim = start_chain(ARGS("a", "b"), "on", "");
    sim_set(sim, 1, "Volume", "1");
    sim_set(sim, 2, "Volume", "2");
    struct process *diff = run_bash("ctl diff a <(ctl backup b)");
    cr_assert_eq(diff->status, 4, "%s", tail_text(diff->errors));
    expect_contains(tail_text(diff->output), "a: 1 differs");

    const char *large = rig_write("large", rig_format("%*s", 2 << 20, ""));
    const char *middling = rig_write("middling", rig_format("%*s", 65537, ""));
    expect_contains(CTL_ERRORS(2, "diff", "a", large), "more than the 65536 bytes");
    expect_contains(CTL_ERRORS(2, "diff", "a", middling), "more than the 65536 bytes");
    expect_contains(tail_text(run_bash("ctl diff a <(yes)")->errors), "more than the 65536 bytes");
    expect_contains(CTL_ERRORS(2, "diff", "a", "/dev/null"), "is not a regular file or a pipe");
}
