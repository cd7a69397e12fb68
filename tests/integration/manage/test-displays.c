/* SPDX-License-Identifier: MIT */
/* EditDisplay and RenameDisplay. */
#include "tests/integration/manage/calls.h"

#define QUIET "|PollInterval=0|Gap=0|Timeout=10s"

static struct sim *add_simulated(const char *name, const char *keys) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, NULL);
    expect_ok(with_keys("AddDisplay", name, rig_format(MDC_AT "%s" QUIET "%s", sim->address, keys)));
    await_state(name, "online");
    await_background_reads(name);
    return sim;
}

static unsigned long requests_to(const char *name) {
    return strtoul(text_at(expect_ok(invoke(name, "GetStatistics", "")), "Requests"), NULL, 10);
}

SCENARIO(displays, given_keys_replace_and_empty_ones_go) {
    struct process *daemon = start_with("");
    expect_ok(with_keys("AddDisplay", "menu",
                        "protocol=samsung-mdc|ADDRESS=/absent/menu|Id=0x02|gap=1s|keep.volume=3|Hours=Mo "
                        "1:00-2:00|Hours=Tu 3:00-4:00"));
    expect_value(with_keys("EditDisplay", "MENU", "GAP=|maxage=5s|Keep.Mute=|Keep.VOLUME=4"),
                 object_path("menu"));
    static const char keys[] = "[{Name=menu, Groups=[], Protocol=samsung-mdc, Address=/absent/menu, Id=0x02, "
                               "MaxAge=5s, Keep.Volume=4, Hours=Mo 1:00-2:00; Tu 3:00-4:00}]";
    expect_text(displays_exported(), keys);
    restart(daemon);
    expect_text(displays_exported(), keys);
}

SCENARIO(displays, a_refused_edit_changes_nothing) {
    struct process *daemon = start_with(ABSENT("lobby"));
    expect_ok(add_absent("menu"));
    expect_ok(add_absent("bar"));
    const char *before = displays_exported();
    expect_refusal(with_keys("EditDisplay", "lobby", "Id=2"), "signaged.conf:1; change it there");
    expect_refusal(MANAGE("RenameDisplay", "ss", "lobby", "hall"), "signaged.conf:1; rename it there");
    expect_refusal(with_keys("EditDisplay", "nobody", "Id=2"), "no display named \"nobody\"");
    expect_refusal(with_keys("EditDisplay", "menu", "Address="), "lacks the required key Address");
    expect_refusal(with_keys("EditDisplay", "menu", "Tmeout="), "unknown key \"Tmeout\"");
    expect_refusal(with_keys("EditDisplay", "menu", "Id=1|id=2"), "Id is given twice");
    expect_refusal(with_keys("EditDisplay", "menu", "Address=/absent/lobby"),
                   "already belongs to display \"lobby\"");
    expect_refusal(with_keys("EditDisplay", "menu", "Keep.Volume=1\nId=3"), "control character");
    expect_refusal(MANAGE("RenameDisplay", "ss", "menu", "BAR"), "the name \"BAR\" is taken");
    expect_refusal(MANAGE("RenameDisplay", "ss", "menu", "lobby"), "signaged.conf:1");
    expect_refusal(MANAGE("RenameDisplay", "ss", "menu", ""), "needs a name");
    expect_refusal(add_absent("Menu"), "the name \"Menu\" is taken");
    expect_refusal(add_absent("menu"), "the name \"menu\" is taken");
    expect_text(displays_exported(), before);
    restart(daemon);
    expect_text(displays_exported(), before);
}

SCENARIO(displays, an_edit_in_place_keeps_the_display_running) {
    start_with("");
    struct sim *sim = add_simulated("menu", "|MaxAge=0");
    const unsigned long requests = requests_to("menu");
    follow_objects();
    sim_set(sim, 0, "Volume", "71");
    expect_ok(with_keys("EditDisplay", "menu", "MaxAge=60min"));
    cr_assert_str_neq(text_of(expect_ok(get("menu", "Volume"))), "71", "the cache is gone");
    cr_assert_eq(requests_to("menu"), requests);
    expect_text(objects_followed(), "");
    expect_ok(with_keys("EditDisplay", "menu", "Id=1"));
    expect_text(objects_followed(), "-display/menu +display/menu ");
}

SCENARIO(displays, other_edits_leave_what_a_client_holds) {
    start_with("");
    add_simulated("menu", "|Keep.Volume=10");
    expect_ok(set("menu", "Volume", "u", 33));
    expect_ok(add_absent("bar"));
    expect_ok(with_keys("AddGroup", "hall", "Members=[menu,bar]"));
    expect_ok(with_keys("EditDisplay", "menu", "Keep.Volume=10"));
    expect_ok(remove_display("bar"));
    expect_value(get("menu", "Held"), "{Volume=33}");
    expect_ok(reload_daemon());
    expect_value(get("menu", "Held"), "{Volume=10}");
}

SCENARIO(displays, a_renamed_display_runs_on_with_what_it_has_learned) {
    struct process *daemon = start_with("");
    struct sim *sim = add_simulated("menu", "|Keep.Volume=10|Hours=24/7");
    expect_ok(with_keys("AddGroup", "hall", "Members=[menu]"));
    expect_ok(set("menu", "Volume", "u", 33));
    expect_ok(set("menu", "Power", "b", false));
    const unsigned long requests = requests_to("menu");
    const char *overridden = text_of(expect_ok(get("menu", "Overridden")));
    expect_contains(overridden, "Power=off");
    follow_objects();
    expect_value(MANAGE("RenameDisplay", "ss", "menu", "bar"), object_path("bar"));
    expect_text(objects_followed(), "-display/menu +display/bar ");
    await_change(GROUP_PATH("hall"), "Members", rig_format("[%s]", object_path("bar")));
    cr_assert(!has_display("menu") && !has_file("display.menu") && requests_to("bar") >= requests);
    expect_value(get("bar", "State"), "standby");
    expect_value(get("bar", "Overridden"), overridden);
    expect_contains(text_of(expect_ok(get("bar", "Held"))), "Volume=33");

    expect_ok(MANAGE("RenameDisplay", "ss", "bar", "Bar"));
    restart(daemon);
    expect_text(groups_listed(), "[{Name=hall, Members=[Bar]}]");
    await_state("Bar", "standby");
    expect_contains(text_of(expect_ok(get("Bar", "Overridden"))), "Power=off");
    expect_text(sim_get(sim, 0, "Power"), "off");
}

SCENARIO(displays, what_a_file_names_keeps_its_name) {
    start_with("");
    expect_ok(add_absent("menu"));
    expect_ok(add_absent("bar"));
    expect_ok(with_keys("AddGroup", "yard", ""));
    expect_ok(reload_with(
        "[Group hall]\nMembers=MENU\n[Period night]\nMembers=display:Bar yard\nHours=24/7\nKeep.Volume=1\n"));
    expect_refusal(MANAGE("RenameDisplay", "ss", "menu", "x"),
                   rig_format("group \"hall\" in %s", rig_path("signaged.conf")));
    const char *period = rig_format("period \"night\" in %s:3", rig_path("signaged.conf"));
    expect_refusal(MANAGE("RenameDisplay", "ss", "bar", "x"), period);
    expect_refusal(remove_display("bar"), period);
    expect_refusal(MANAGE("RenameGroup", "ss", "yard", "x"), period);
    expect_refusal(MANAGE("RemoveGroup", "s", "yard"), period);
    expect_ok(with_keys("EditGroup", "yard", "AddMembers=[menu]"));
    expect_value(get("menu", "Held"), "{Volume=1}");
}

SCENARIO(displays, an_edit_brings_back_one_that_is_left_out) {
    start_with("");
    expect_ok(with_keys("AddDisplay", "menu", MDC_AT "/absent/lobby"));
    expect_ok(with_keys("AddDisplay", "lobby", MDC_AT "/absent/other"));
    expect_ok(reload_with(ABSENT("lobby")));
    cr_assert(!has_display("menu"));
    expect_ok(add_absent("bar"));
    expect_refusal(MANAGE("RenameDisplay", "ss", "bar", "Menu"), "left out; remove that first");
    expect_refusal(with_keys("EditDisplay", "menu", "Gap=1s"), "already belongs");
    expect_ok(with_keys("EditDisplay", "menu", "Id=1"));
    cr_assert(has_display("menu"));
}

SCENARIO(displays, a_reload_tells_how_many_went_and_nothing_of_pins) {
    struct process *daemon = start_with(ABSENT("a") ABSENT("b"));
    expect_ok(reload_with(ABSENT("a") "Id=3\n" ABSENT("b")));
    expect_ok(reload_with(""));
    WAIT_UNTIL(count_occurrences(tail_text(daemon->errors), "reloaded: ") == 2, "the reloads are not logged");
    expect_contains(tail_text(daemon->errors), "the reload has removed 2 displays");
    cr_assert_eq(count_occurrences(tail_text(daemon->errors), "has removed"), 1);
    cr_assert_null(strstr(tail_text(daemon->errors), "PIN"));
}

SCENARIO(displays, the_list_shows_an_alert_that_no_property_has) {
    struct sim *sim = start_lobby("neovo-pd", OVER_TCP, "");
    cr_assert_null(strstr(text_of(expect_ok(MANAGE("ListDisplays", ""))), "overheat"));
    sim_command(sim, "alert 1 overheat");
    WAIT_UNTIL(count_alerts("lobby", "overheat") > 0, "no alert comes");
    expect_contains(text_of(expect_ok(MANAGE("ListDisplays", ""))), "Faults={overheat=on}");
}

SCENARIO(displays, the_last_one_that_a_file_needs_is_not_removed) {
    static const char file[] = "[Display lobby]\nProtocol=neovo-pd\nAddress=/absent/lobby\n";
    struct process *daemon = start_with(file);
    expect_ok(add_absent("bar"));
    expect_ok(add_absent("menu"));
    expect_ok(reload_with(rig_format("%s[Period p]\nMembers=all\nHours=24/7\nKeep.SafetyLock=on\n", file)));
    expect_ok(MANAGE("RemoveDisplay", "s", "menu"));
    expect_refusal(MANAGE("RemoveDisplay", "s", "bar"), "signaged.conf:7: no member of \"p\" can hold this");
    restart(daemon);
    expect_contains(displays_exported(), "Name=bar");
}
