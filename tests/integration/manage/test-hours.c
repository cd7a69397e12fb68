/* SPDX-License-Identifier: MIT */
/* SetHours. */
#include "tests/integration/manage/calls.h"

#define WEEK "Mo-Fr 8:00-17:00"
#define FILES ABSENT("lobby") ABSENT("menu") "[Group hall]\nMembers=menu\nStagger=1s\nKeep.Volume=3\n"

static struct call *set_hours(const char *name, const char *hours, const char *zone) {
    return MANAGE("SetHours", "sss", name, hours, zone);
}

static const char *hours_of(const char *name) {
    const struct value *hours = expect_ok(MANAGE("GetHours", "ssu", name, "", 0));
    if (hours->count == 0)
        return "";
    return rig_format("%s, %s", text_at(hours, "Hours"),
                      value_get(hours, "TimeZone") ? text_at(hours, "TimeZone") : "host");
}

SCENARIO(hours, they_are_set_and_cleared_for_every_kind_of_name) {
    struct process *daemon = start_with(FILES);
    expect_ok(add_absent("bar"));
    expect_ok(with_keys("AddGroup", "yard", ""));
    for (const char *const *name = ARGS("LOBBY", "group:hall", "bar", "Yard", "all"); *name; name++) {
        expect_ok(set_hours(*name, "24/7", "UTC"));
        expect_ok(set_hours(*name, WEEK, ""));
        expect_text(hours_of(*name), WEEK ", UTC");
        expect_ok(reload_daemon());
        daemon = restart(daemon);
        expect_text(hours_of(*name), WEEK ", UTC");
        expect_refusal(set_hours(*name, "Mo 25:00-26:00", ""), "25:00");
        expect_refusal(set_hours(*name, WEEK, "Nowhere/Town"), "Nowhere/Town");
        expect_refusal(set_hours(*name, "", "UTC"), "needs hours");
        expect_ok(set_hours(*name, "", ""));
        expect_ok(set_hours(*name, "", ""));
        expect_text(hours_of(*name), "");
    }
    cr_assert(!has_file("display-hours.lobby") && !has_file("group-hours.hall") &&
              !has_file("group-hours.all"));
    expect_refusal(set_hours("loby", WEEK, ""), "did you mean lobby");
}

SCENARIO(hours, a_group_of_a_file_keeps_its_other_keys_and_tells_of_the_change) {
    start_with(FILES);
    expect_ok(set_hours("hall", WEEK, "UTC"));
    expect_ok(set_hours("all", "24/7", ""));
    await_change(GROUP_PATH("hall"), "TimeZone", "UTC");
    await_change(GROUP_PATH("all"), "Hours", "24/7");
    expect_contains(groups_listed(),
                    "Members=[menu], Stagger=1s, Hours=" WEEK ", TimeZone=UTC, Keep.Volume=3, File=");
    expect_value(get("menu", "Hours"), WEEK);
    expect_value(get("lobby", "Hours"), "24/7");
    cr_assert_eq(count_changes(GROUP_PATH("hall"), "Members", rig_format("[%s]", object_path("menu"))), 0);
}

SCENARIO(hours, they_switch_a_display_of_a_file) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "");
    expect_ok(set_hours("lobby", "2020 Jan 01 10:00-11:00", ""));
    await_state("lobby", "standby");
    expect_text(sim_get(sim, 0, "Power"), "off");
}

SCENARIO(hours, those_of_a_file_are_changed_there) {
    start_with(ABSENT("lobby") "Hours=24/7\n" ABSENT("menu") "TimeZone=UTC\n");
    expect_refusal(set_hours("lobby", WEEK, ""), rig_format("has Hours in %s:4", rig_path("signaged.conf")));
    expect_refusal(set_hours("lobby", "", ""), "signaged.conf:4");
    expect_refusal(set_hours("menu", WEEK, "Europe/Oslo"), "has TimeZone in");
    expect_ok(set_hours("menu", WEEK, "utc"));
    expect_text(hours_of("menu"), WEEK ", UTC");
    expect_ok(set_hours("menu", "", ""));
    expect_contains(displays_exported(), "Address=/absent/menu, TimeZone=UTC}");
}

SCENARIO(hours, stored_ones_that_no_longer_fit_are_told_of_and_can_be_cleared) {
    struct process *daemon = start_with(FILES ABSENT("gone"));
    for (const char *const *name = ARGS("lobby", "menu", "hall", "gone"); *name; name++)
        expect_ok(set_hours(*name, WEEK, "Europe/Oslo"));
    expect_ok(reload_with(ABSENT("lobby") "Hours=24/7\n" ABSENT("Menu") "TimeZone=UTC\n"));
    daemon = restart(daemon);
    expect_contains(tail_text(daemon->errors),
                    "Hours of \"lobby\" is left out: display \"lobby\" has Hours in");
    expect_contains(check_warnings(), "TimeZone of \"menu\" is left out");
    expect_contains(check_warnings(), "Hours of \"hall\" is left out: no file defines that group");
    expect_text(hours_of("lobby"), "24/7, host");
    expect_text(hours_of("menu"), WEEK ", UTC");
    expect_refusal(set_hours("gone", WEEK, ""), "no display named");
    for (const char *const *name = ARGS("lobby", "menu", "group:hall", "GONE"); *name; name++)
        expect_ok(set_hours(*name, "", ""));
    expect_text(check_warnings(), "");
    expect_text(hours_of("lobby"), "24/7, host");
    expect_text(hours_of("menu"), "");
}

SCENARIO(hours, two_groups_may_not_come_to_disagree) {
    start_with(FILES "[Group shop]\nMembers=menu\nHours=24/7\n");
    expect_refusal(set_hours("hall", WEEK, ""), "different Hours");
    expect_ok(set_hours("menu", WEEK, ""));
    expect_ok(set_hours("hall", WEEK, ""));
    expect_refusal(set_hours("menu", "", ""), "different Hours");
    expect_text(hours_of("menu"), WEEK ", host");
}

/* The added member's clash is told in the same line, so the number of lines stays. */
SCENARIO(hours, those_that_a_file_relies_on_stay_beside_another_clash) {
    struct process *daemon = start_with(ABSENT("lobby"));
    expect_ok(add_absent("bar"));
    expect_ok(set_hours("lobby", WEEK, ""));
    expect_ok(reload_with(ABSENT("lobby") "[Group a]\nMembers=lobby bar\nHours=24/7\n"
                                          "[Group b]\nMembers=lobby bar\nHours=" WEEK "\n"));
    expect_refusal(set_hours("lobby", "", ""), "signaged.conf:9: the groups \"a\" and \"b\"");
    restart(daemon);
    expect_text(hours_of("lobby"), WEEK ", host");
}
