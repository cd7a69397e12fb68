/* SPDX-License-Identifier: MIT */
/* ImportDisplays and ExportDisplays. */
#include "tests/integration/manage/calls.h"

#define FILES ABSENT("lobby") "keep.volume=40%\n[Group hall]\nMembers=lobby\n"
#define RESULT(added, changed, unchanged, groups_added, groups_changed)                                      \
    "{Added=[" added "], Changed=[" changed "], Unchanged=[" unchanged "], GroupsAdded=[" groups_added       \
    "], GroupsChanged=[" groups_changed "]}"

SCENARIO(import, rows_add_and_edit_and_can_be_repeated) {
    struct process *daemon = start_with("");
    const char *const *rows = ARGS("Name=b|" MDC_AT "/absent/1|Id=1|Gap=1s|Baud=|Groups=[hall,all,HALL]",
                                   "Name=a|" MDC_AT "/absent/1|Id=2|Groups=[Hall,yard]");
    expect_value(import_rows(rows, true), RESULT("b, a", "", "", "hall, yard", ""));
    expect_text(displays_exported(), "[]");
    cr_assert(!has_file("display.a"));
    expect_value(import_rows(rows, false), RESULT("b, a", "", "", "hall, yard", ""));
    expect_text(groups_listed(), "[{Name=hall, Members=[b, a]}, {Name=yard, Members=[a]}]");
    expect_value(import_rows(rows, false), RESULT("", "", "b, a", "", ""));

    /* The two swap their IDs, which no single edit could do. */
    expect_value(import_rows(ARGS("Name=A|Id=1|Groups=[yard]", "Name=B|Id=2|Gap="), false),
                 RESULT("", "a, b", "", "", "hall"));
    restart(daemon);
    expect_text(displays_exported(),
                "[{Name=a, Groups=[yard], Protocol=samsung-mdc, Address=/absent/1, Id=1}, "
                "{Name=b, Groups=[hall], Protocol=samsung-mdc, Address=/absent/1, Id=2}]");
}

SCENARIO(import, every_mistake_is_named_by_its_row_and_nothing_changes) {
    start_with(FILES);
    const char *before = displays_exported();
    const char *file = rig_path("signaged.conf");
    const char *const *rows =
        ARGS("Row=2|Name=good|" MDC_AT "/absent/good|Groups=[new]", "Row=3|Name=twin|" MDC_AT "/absent/good",
             "Row=5|Name=GOOD|" MDC_AT "/absent/5", "Row=6|" MDC_AT "/absent/6",
             "Row=7|Name=lobby|Id=7|Gap=", "Row=8|Name=bare|Id=x|Protocol=neovo-pd",
             "Row=9|Name=joiner|" MDC_AT "/absent/9|Groups=[hall]",
             "Row=10|Name=odd|" MDC_AT "/absent/10|Groups=text");
    const char *lines =
        rig_format("row 3: Id 0 on /absent/good already belongs to display \"good\"\n"
                   "row 5: the name \"GOOD\" is also in row 2\n"
                   "row 6: the row lacks a Name\n"
                   "row 7: display \"lobby\" is defined in %s:1; change Id there and reload\n"
                   "row 8: Id \"x\" is not an ID such as 10 or 0x0A\n"
                   "row 8: display \"bare\" lacks the required key Address\n"
                   "row 9: group \"hall\" is defined in %s:5; add \"joiner\" to it there and reload\n"
                   "row 10: Groups takes a list of names",
                   file, file);
    expect_text(expect_error(import_rows(rows, true), INVALID), lines);
    expect_text(expect_error(import_rows(rows, false), INVALID), lines);
    expect_text(displays_exported(), before);
    cr_assert(!has_file("display.good") && !has_file("group.new"));
}

SCENARIO(import, only_the_first_fifty_mistakes_are_listed) {
    const char *rows[81] = { 0 };
    for (unsigned i = 0; i < 80; i++)
        rows[i] = rig_format("Name=d%u|Protocol=samsung-mdc", i);
    start_with("");
    const char *lines = expect_error(import_rows(rows, false), INVALID);
    cr_assert_eq(count_occurrences(lines, "row "), 50);
    expect_contains(lines, "row 50: display \"d49\" lacks the required key Address\nstopped after 50");
}

SCENARIO(import, groups_that_disagree_are_blamed_on_the_row) {
    start_with("");
    expect_ok(with_keys("AddGroup", "day", "Hours=Mo 8:00-9:00"));
    expect_ok(with_keys("AddGroup", "ever", "Hours=24/7"));
    expect_refusal(import_rows(ARGS("Name=a|" MDC_AT "/absent/a|Groups=[day]",
                                    "Name=b|" MDC_AT "/absent/b|Groups=[day,ever]"),
                               false),
                   "row 2: the groups");
}

SCENARIO(import, a_row_may_repeat_a_file_and_add_what_is_stored_beside_it) {
    start_with(FILES);
    expect_value(
        import_rows(ARGS("Name=LOBBY|Protocol=Samsung-MDC|Id=0|Gap=|Hours=|Keep.Volume=40%|Groups=[hall]"),
                    false),
        RESULT("", "", "lobby", "", ""));
    expect_value(import_rows(ARGS("Name=lobby|Groups=[]"), false), RESULT("", "", "lobby", "", ""));
    expect_refusal(import_rows(ARGS("Name=lobby|Keep.Volume="), false), "change Keep.Volume there");
    expect_value(import_rows(ARGS("Name=lobby|Hours=24/7|Groups=[yard]"), false),
                 RESULT("", "lobby", "", "yard", ""));
    expect_ok(reload_daemon());
    expect_text(displays_exported(), "[{Name=lobby, Groups=[hall, yard], Protocol=samsung-mdc, "
                                     "Address=/absent/lobby, Keep.Volume=40%, Hours=24/7}]");
}

SCENARIO(import, an_export_changes_nothing_and_fills_an_empty_daemon) {
    struct process *daemon = start_with(
        ABSENT("shop") "Hours=Mo 1:00-2:00\nHours=Dec 25 off\ntimezone=europe/oslo\nSyncClock=yes\n" FILES);
    expect_ok(MANAGE("AddDisplay", "sa{sv}", " bar ", 4, "Protocol", "s", "neovo-pd", "Address", "s",
                     "/absent/bar ", "Id", "u", 7, "Keep.Mute", "b", true));
    expect_ok(with_keys("AddGroup", "yard", "Members=[shop, bar ]"));
    expect_ok(MANAGE("SetHours", "sss", "lobby", "24/7", ""));
    const struct value *rows = expect_ok(MANAGE("ExportDisplays", ""));
    expect_contains(text_of(rows), "Hours=Mo 1:00-2:00; Dec 25 off, TimeZone=Europe/Oslo");
    expect_value(import_list(rows, false), RESULT("", "", " bar , lobby, shop", "", ""));
    process_stop(daemon);

    setenv("STATE_DIRECTORY", rig_path("other"), 1);
    start_with("");
    expect_ok(import_list(rows, false));
    expect_text(displays_exported(), text_of(rows));
}

SCENARIO(import, ten_thousand_rows_are_each_announced) {
    const struct value *rows = many_rows(10000);
    /* The system bus's defaults. */
    bus_limit("max_incoming_bytes", 133169152);
    bus_limit("max_message_size", 33554432);
    struct process *daemon = start_with("");
    follow_objects();
    cr_assert_eq(value_at(expect_ok(import_list(rows, false)), "Added")->count, 10000);
    cr_assert_eq(count_occurrences(objects_followed(), "+display/"), 10000);
    cr_assert_eq(count_occurrences(objects_followed(), "+group/"), 101);
    restart(daemon);
    cr_assert_eq(value_at(expect_ok(import_list(rows, false)), "Unchanged")->count, 10000);
    cr_assert_eq(expect_ok(MANAGE("ExportDisplays", ""))->count, 10000);
}
