/* SPDX-License-Identifier: MIT */
/* State files that were damaged, edited or written by a newer daemon. */
#include "tests/integration/manager.h"

#define KEYS "Protocol=samsung-mdc\nAddress=/absent/menu\n"

static const char *content_of(const char *name) {
    return tail_text(tail_open(rig_path(name)));
}

static struct process *check(const char *configuration) {
    struct process *run =
        process_run(ARGS(SIGNAGED_PATH, "--check", "--config", rig_write("check.conf", configuration)));
    cr_assert_eq(run->status, 0);
    return run;
}

SCENARIO(state, what_an_editor_saved_is_read) {
    const char *const *texts =
        ARGS("signaged-state 1\r\nmenu\r\nProtocol=samsung-mdc\r\nAddress=/absent/menu\r\n",
             "signaged-state 1 \nmenu \nProtocol=samsung-mdc \nAddress=/absent/menu\t\n",
             "\uFEFFsignaged-state 1\nmenu\n" KEYS,
             "signaged-state 1\nmenu\nProtocol=samsung-mdc\nAddress=/absent/menu",
             "\nsignaged-state 1 \n menu\t\n\n# by the door\n" KEYS "\n\n");
    daemon_start();
    for (; *texts; texts++) {
        rig_write("display.menu", *texts);
        expect_text(tail_text(check("")->errors), "");
        expect_ok(reload_daemon());
        expect_value(get("menu", "Address"), "/absent/menu");
        expect_text(content_of("display.menu"), *texts);
        expect_ok(remove_display("menu"));
    }
}

SCENARIO(state, a_display_that_cannot_be_read_is_named_and_kept) {
    static const char *const cases[][2] = {
        { "", "is empty" },
        { "\x01\xFF garbage", "does not begin with the line" },
        { "signaged-state 2\nmenu\n" KEYS, "has format 2, which needs a newer signaged" },
        { "signaged-state 1\nme", "is cut short" },
        { "signaged-state 1\nlobby\n" KEYS, "has a second line that does not match" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        const char *warning = rig_format("%s %s", rig_write("display.menu", cases[i][0]), cases[i][1]);
        struct process *run = check("[Group hall]\nMembers=menu\n");
        expect_contains(tail_text(run->errors), warning);
        expect_contains(tail_text(run->output), "1 warning");

        struct process *daemon = daemon_start();
        expect_contains(tail_text(daemon->errors), warning);
        expect_contains(expect_error(add_absent("menu"), SD_BUS_ERROR_FAILED), warning);
        expect_contains(expect_error(remove_display("menu"), SD_BUS_ERROR_FAILED), warning);
        process_stop(daemon);
        WAIT_UNTIL(!bus_has_daemon(), "the daemon keeps its name");
        expect_text(content_of("display.menu"), cases[i][0]);
    }
}

SCENARIO(state, keys_of_a_newer_daemon_go_only_by_removal) {
    static const char text[] = "signaged-state 1\nmenu\n" KEYS "Future=1\n";
    rig_write("display.menu", text);
    expect_contains(tail_text(check("")->errors), "\"menu\" is left out: unknown key \"Future\"");
    daemon_start();
    expect_contains(expect_error(add_absent("menu"), SD_BUS_ERROR_INVALID_ARGS), "remove it first");
    expect_text(content_of("display.menu"), text);
    expect_ok(remove_display("menu"));
    expect_ok(add_absent("menu"));
}

SCENARIO(state, a_file_that_appeared_since_the_last_reload_is_kept) {
    daemon_start();
    rig_write("display.menu", "signaged-state 2\n");
    expect_contains(expect_error(add_absent("menu"), SD_BUS_ERROR_FAILED), "needs a newer signaged");
    expect_text(content_of("display.menu"), "signaged-state 2\n");
    cr_assert_eq(unlink(rig_path("display.menu")), 0);
    expect_ok(reload_daemon());
    expect_ok(add_absent("menu"));
}

SCENARIO(state, every_kind_is_checked) {
    for (const char *const *kind = ARGS("neighbour", "certificate", "pin"); *kind; kind++) {
        const char *path =
            rig_write(rig_format("%s.127.0.0.1:1", *kind), "signaged-state 1\n127.0.0.1:1\n1 2 1 AB:");
        expect_contains(tail_text(check("")->errors), rig_format("%s is garbled", path));
    }
    expect_contains(tail_text(check("")->output), "3 warnings");
}

SCENARIO(state, a_directory_that_cannot_be_listed_is_named) {
    setenv("STATE_DIRECTORY", rig_write("file", ""), 1);
    expect_contains(tail_text(check("")->errors), "cannot be listed");
    setenv("STATE_DIRECTORY", rig_path("absent"), 1);
    expect_text(tail_text(check("")->output), "The configuration is valid: 0 displays.\n");
}
