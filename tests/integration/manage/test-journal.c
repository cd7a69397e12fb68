/* SPDX-License-Identifier: MIT */
/* An import is all or nothing, whatever the disk does and whenever the daemon is killed. */
#include <signal.h>

#include "tests/integration/manage/calls.h"
#include "tests/integration/slow-disk.h"

enum {
    ROWS = 200
};

static void expect_imported(size_t count) {
    cr_assert_eq(expect_ok(MANAGE("ExportDisplays", ""))->count, count + 1);
    cr_assert_eq(count_occurrences(groups_listed(), " d"), count > 0 ? 2 * count - 3 : 0);
}

static void await_closed_journal(void) {
    WAIT_UNTIL(!has_file("journal.site"), "the journal stays");
}

/* Leaves the state directory as the daemon had it when it came to this call. */
static void kill_at(const char *hang, const char *path_end) {
    struct process *daemon = start_on_slow_disk();
    order(hang, path_end);
    struct call *call = import_list(many_rows(ROWS), false);
    await_hang();
    kill(daemon->pid, SIGKILL);
    WAIT_UNTIL(process_has_ended(daemon), "the daemon survives SIGKILL");
    await_answer(call);
}

SCENARIO(journal, a_kill_before_the_journal_leaves_nothing) {
    kill_at("hang-rename", "journal.site");
    start_again();
    expect_imported(0);
}

SCENARIO(journal, a_kill_among_the_files_leaves_everything) {
    kill_at("hang-rename", "display.d100");
    cr_assert(has_file("display.d99") && !has_file("display.d100"));
    expect_text(check_warnings(), "");
    cr_assert(!has_file("display.d100"), "--check has written");
    struct process *daemon = start_again();
    expect_imported(ROWS);
    await_closed_journal();
    restart(daemon);
    expect_imported(ROWS);
}

SCENARIO(journal, a_power_cut_that_garbles_unsynced_files_loses_nothing) {
    kill_at("hang-syncfs", "");
    rig_write("display.d7", "");
    rig_write("group.every", "signaged-state 1\nevery\nMember=d0\n");
    struct process *daemon = start_again();
    expect_imported(ROWS);
    expect_ok(remove_display("d7"));
    restart(daemon);
    expect_imported(ROWS - 1);
}

SCENARIO(journal, the_files_are_not_synced_one_by_one) {
    start_on_slow_disk();
    order("hang-rename", "display.d0");
    struct call *call = import_list(many_rows(ROWS), false);
    await_hang();
    order("hang-fsync", ".draft");
    lift("hang-rename");
    expect_ok(call);
    await_closed_journal();
    cr_assert(has_file("display.d199") && !has_file("hanging"));
}

SCENARIO(journal, an_import_whose_journal_fails_changes_nothing) {
    const char *directory = rig_own(realpath(rig_path(""), NULL), free);
    start_on_slow_disk();
    for (const char *const *end = ARGS(".draft", directory); *end; end++) {
        order("fail-fsync", *end);
        expect_contains(expect_error(import_list(many_rows(ROWS), false), SD_BUS_ERROR_FAILED),
                        "Input/output error");
        expect_ok(reload_daemon());
        expect_imported(0);
    }
}

SCENARIO(journal, an_import_holds_while_its_files_cannot_be_written) {
    struct process *daemon = start_on_slow_disk();
    order("fail-rename", "display.d100");
    expect_ok(import_list(many_rows(ROWS), false));
    WAIT_UNTIL(strstr(tail_text(daemon->errors), "stays in the journal"), "the failure is not logged");
    expect_ok(reload_daemon());
    expect_contains(expect_error(remove_display("d7"), SD_BUS_ERROR_FAILED), "Input/output error");
    expect_imported(ROWS);
    lift("fail-rename");
    expect_ok(remove_display("d7"));
    restart(daemon);
    expect_imported(ROWS - 1);
}

SCENARIO(journal, edits_take_turns_and_see_those_before_them) {
    start_on_slow_disk();
    order("hang-fsync", "");
    struct call *calls[] = {
        add_absent("menu"),
        with_keys("AddGroup", "hall", "Members=[menu]"),
        MANAGE("SetHours", "sss", "hall", "24/7", ""),
        MANAGE("RenameDisplay", "ss", "menu", "bar"),
        reload_daemon(),
        MANAGE("RenameGroup", "ss", "hall", "yard"),
    };
    await_hang();
    expect_text(groups_listed(), "[]");
    lift("hang-fsync");
    for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
        expect_ok(calls[i]);
    expect_text(groups_listed(), "[{Name=yard, Members=[bar], Hours=24/7}]");
}

SCENARIO(journal, an_edit_outlives_the_site_at_the_exit) {
    struct process *daemon = start_on_slow_disk();
    order("hang-readlink", "/absent/1");
    struct call *call = import_list(many_rows(ROWS), false);
    await_hang();
    kill(daemon->pid, SIGTERM);
    expect_contains(expect_error(call, SIGNAGE_ERROR("Offline")), "nothing was changed");
    lift("hang-readlink");
    WAIT_UNTIL(process_has_ended(daemon), "the daemon does not end");
    cr_assert(daemon->status == 0 && !has_file("display.d0"));
}

SCENARIO(journal, an_edit_does_not_read_the_files_again) {
    start_with(ABSENT("lobby"));
    rig_write("signaged.conf", "broken");
    expect_ok(import_list(many_rows(ROWS), false));
    expect_imported(ROWS);
}
