/* SPDX-License-Identifier: MIT */
/* Groups that are added at run time. */
#include "tests/integration/manage/calls.h"

#define THREE ABSENT("a") ABSENT("b") ABSENT("c")

SCENARIO(groups, one_is_added_changed_renamed_and_removed) {
    struct process *daemon = start_with(THREE);
    follow_objects();
    expect_value(with_keys("AddGroup", "hall", "members=C, 'a'|stagger=1500ms|keep.input=hdmi1"),
                 GROUP_PATH("hall"));
    expect_text(groups_listed(), "[{Name=hall, Members=[c, a], Stagger=1500ms, Keep.Input=hdmi1}]");
    expect_value(get("a", "Held"), "{Input=hdmi1}");
    expect_ok(with_keys("EditGroup", "HALL",
                        "AddMembers=[b,c]|RemoveMembers=[A]|Stagger=|Hours=24/7|TimeZone=utc"));
    await_change(GROUP_PATH("hall"), "Members", rig_format("[%s, %s]", object_path("c"), object_path("b")));
    await_change(GROUP_PATH("hall"), "Hours", "24/7");
    expect_value(get("a", "Held"), "{}");
    expect_value(MANAGE("RenameGroup", "ss", "hall", "yard"), GROUP_PATH("yard"));
    expect_text(objects_followed(), "+group/hall -group/hall +group/yard ");

    daemon = restart(daemon);
    expect_text(groups_listed(), "[{Name=yard, Members=[c, b], Hours=24/7, TimeZone=UTC, Keep.Input=hdmi1}]");
    expect_value(get(GROUP_PATH("yard"), GROUP_PROPERTY("TimeZone")), "UTC");
    expect_ok(with_keys("EditGroup", "yard", "Members="));
    expect_value(get(GROUP_PATH("yard"), GROUP_PROPERTY("Members")), "[]");
    expect_value(invoke(GROUP_PATH("yard"), GROUP_PROPERTY("Read"), "as", 0), "{}");
    expect_ok(MANAGE("RemoveGroup", "s", "yard"));
    expect_text(groups_listed(), "[]");
    restart(daemon);
    expect_text(groups_listed(), "[]");
}

SCENARIO(groups, a_refusal_names_its_cause_and_changes_nothing) {
    struct process *daemon = start_with("[Group file]\nMembers=a\nHours=24/7\n" THREE);
    expect_ok(with_keys("AddGroup", "hall", "Members=[b]|Hours=Mo 1:00-2:00"));
    const char *before = groups_listed();
    expect_contains(before,
                    rig_format("{Name=file, Members=[a], Hours=24/7, File=%s}", rig_path("signaged.conf")));
    static const char *const cases[][4] = {
        { "AddGroup", "HALL", "", "the name \"HALL\" is taken" },
        { "AddGroup", "File", "", "signaged.conf:1" },
        { "AddGroup", "All", "", "reserved" },
        { "AddGroup", "", "", "needs a name" },
        { "AddGroup", "a\nb", "", "control character" },
        { "AddGroup", "x", "Members=[a,A]", "given twice" },
        { "AddGroup", "x", "Members=[d]", "unknown member \"d\"" },
        { "AddGroup", "x", "Members='a", "closing quote" },
        { "AddGroup", "x", "Members=a\nb", "one line" },
        { "AddGroup", "x", "Member=a", "unknown key \"Member\"" },
        { "AddGroup", "x", "Stagger=1s\nMember=a", "control character" },
        { "AddGroup", "x", "Stagger=1s|stagger=2s", "given twice" },
        { "AddGroup", "x", "Keep.Nothing=1", "no setting named" },
        { "EditGroup", "hall", "AddMembers=[c]|Stagger=2min", "out of range" },
        { "EditGroup", "hall", "RemoveMembers=[d]", "unknown member \"d\"" },
        { "EditGroup", "hall", "AddMembers=[a]", "give the display \"a\" different Hours" },
        { "EditGroup", "file", "Stagger=1s", "signaged.conf:1; change it there" },
        { "EditGroup", "all", "Stagger=1s", "only its hours" },
        { "EditGroup", "x", "", "no group named" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
        expect_refusal(with_keys(cases[i][0], cases[i][1], cases[i][2]), cases[i][3]);
    expect_refusal(MANAGE("AddGroup", "sa{sv}", "x", 1, "Members", "au", 1, 7), "list of names");
    expect_refusal(MANAGE("RenameGroup", "ss", "hall", "file"), "is taken");
    expect_refusal(MANAGE("RenameGroup", "ss", "hall", "all"), "reserved");
    expect_refusal(MANAGE("RenameGroup", "ss", "file", "x"), "signaged.conf:1");
    expect_refusal(MANAGE("RemoveGroup", "s", "file"), "signaged.conf:1");
    expect_text(groups_listed(), before);
    restart(daemon);
    expect_text(groups_listed(), before);
}

SCENARIO(groups, names_stay_text_and_follow_their_displays) {
    struct process *daemon = start_with("");
    for (const char *const *name = ARGS(" a ", "a", "#b", "c=d"); *name; name++)
        expect_ok(add_absent(*name));
    expect_ok(with_keys("AddGroup", "../g #1", "Members=[c=d, a ,#b,a]"));
    expect_ok(remove_display("a"));
    daemon = restart(daemon);
    expect_text(groups_listed(), "[{Name=../g #1, Members=[c=d,  a , #b]}]");
    cr_assert_null(strstr(tail_text(daemon->errors), "goes without"));
}

SCENARIO(groups, the_file_wins_and_the_stored_one_can_still_go) {
    struct process *daemon = start_with(THREE);
    expect_ok(with_keys("AddGroup", "hall", "Members=[a,b]"));
    expect_ok(with_keys("AddGroup", "yard", "Members=[c,a]"));
    expect_ok(reload_with("[Group Hall]\nMembers=b\n" ABSENT("a") ABSENT("b")));
    daemon = restart(daemon);
    for (const char *const *warning = ARGS("the added group \"hall\" is left out: the name \"hall\" is taken",
                                           "the added group \"yard\" goes without \"c\"");
         *warning; warning++) {
        expect_contains(tail_text(daemon->errors), *warning);
        expect_contains(check_warnings(), *warning);
    }
    expect_contains(groups_listed(), "{Name=Hall, Members=[b], File=");
    expect_ok(with_keys("EditGroup", "yard", "Stagger=1s"));
    expect_contains(groups_listed(), "{Name=yard, Members=[a], Stagger=1s}");
    expect_ok(MANAGE("RemoveGroup", "s", "hall"));
    expect_ok(reload_with(THREE));
    expect_text(groups_listed(), "[{Name=yard, Members=[c, a], Stagger=1s}]");

    expect_ok(reload_with(ABSENT("a")));
    expect_ok(with_keys("EditGroup", "yard", "RemoveMembers=[c]"));
    expect_text(check_warnings(), "");
}

SCENARIO(groups, a_clash_from_a_reload_can_be_mended_in_steps) {
    start_with(THREE);
    expect_ok(with_keys("AddGroup", "hall", "Members=[a,b]|Hours=Mo 1:00-2:00"));
    expect_ok(reload_with("[Group file]\nMembers=a b\nHours=24/7\n" THREE));
    expect_contains(check_warnings(), "different Hours");
    expect_value(get("a", "Hours"), "24/7");
    expect_ok(add_absent("d"));
    expect_ok(with_keys("EditGroup", "hall", "RemoveMembers=[a]"));
    expect_ok(with_keys("EditGroup", "hall", "RemoveMembers=[b]"));
    expect_text(check_warnings(), "");
}

SCENARIO(groups, files_from_an_editor_or_a_newer_daemon) {
    rig_write("group.edited",
              "\uFEFFsignaged-state 1\r\nedited\r\n# mine\r\n member=A \r\nStagger=1s \r\nMember=a");
    rig_write("group.future", "signaged-state 1\nfuture\nFuture=1\nMember=a\n");
    rig_write("group.garbled", "");
    start_with(THREE);
    expect_text(groups_listed(), "[{Name=edited, Members=[a], Stagger=1s}]");
    expect_contains(check_warnings(), "\"future\" is left out: unknown key \"Future\"");
    expect_contains(check_warnings(), "group.garbled is empty");
    expect_refusal(with_keys("EditGroup", "future", "Stagger=1s"), "unknown key \"Future\"");
    expect_contains(expect_error(with_keys("AddGroup", "garbled", ""), SD_BUS_ERROR_FAILED), "is empty");
    expect_contains(expect_error(MANAGE("RemoveGroup", "s", "garbled"), SD_BUS_ERROR_FAILED), "is empty");
    expect_ok(MANAGE("RemoveGroup", "s", "future"));
    cr_assert(has_file("group.garbled") && !has_file("group.future"));
}

SCENARIO(groups, members_with_the_longest_names_fit_by_the_thousand) {
    CLEANUP(buffer_release) struct buffer file = { 0 };
    CLEANUP(buffer_release) struct buffer members = { 0 };
    for (unsigned i = 0; i < 9000; i++) {
        buffer_printf(&file, "[Display %0128u]\nProtocol=samsung-mdc\nAddress=/absent/%u\nId=%u\n", i,
                      i / 100, i % 100);
        buffer_printf(&members, "%0128u,", i);
    }
    struct process *daemon = start_with(buffer_text(&file));
    expect_ok(with_keys("AddGroup", "wide", rig_format("Members=[%s]", buffer_text(&members))));
    restart(daemon);
    cr_assert_eq(expect_ok(get(GROUP_PATH("wide"), GROUP_PROPERTY("Members")))->count, 9000);
}
