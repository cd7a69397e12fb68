/* SPDX-License-Identifier: MIT */
/* signagectl edit, rename, groups and group. */
#include "tests/integration/harness/ctl.h"
#include "tests/integration/harness/harness.h"

#define OK "{\"Ok\":true}\n"

/* A file defines attic and its group roof; lobby and menu are added. */
static void start_site(void) {
    configure("attic", "samsung-mdc", "/absent/a", "[Group roof]\nMembers=attic");
    daemon_start();
    CTL(0, "add", "lobby", "samsung-mdc", "/absent/b", "id=1");
    CTL(0, "add", "menu", "neovo-qm", "/absent/c");
}

SCENARIO(site_verbs, usage_errors_name_the_cause) {
    expect_contains(CTL(0, "group", "--help"), "group include GROUP DISPLAY...");
    expect_contains(CTL_ERRORS(2, "group", "renmae", "a", "b"), "did you mean rename?");
    expect_contains(CTL_ERRORS(2, "group", "rename", "a"),
                    "too few arguments; usage: signagectl group rename");
    expect_contains(CTL_ERRORS(2, "group", "remove", "a", "lobby"), "too many");
    expect_contains(CTL_ERRORS(2, "group", "edit", "a", "lobby"), "use group include");
    expect_contains(CTL_ERRORS(2, "edit", "lobby", "id"), "is not KEY=VALUE");
    expect_contains(CTL_ERRORS(3, "edit", "lobby", "id=1"), "cannot reach");
}

SCENARIO(site_verbs, a_pattern_that_matches_a_group_says_how_to_leave_it_out) {
    start_site();
    CTL(0, "group", "add", "lobbies", "menu");
    expect_contains(CTL_ERRORS(2, "edit", "lob*", "gap=1s"), "put display: before a pattern");
    expect_text(CTL(0, "edit", "display:lob*", "gap=1s"), "lobby  ok\n");
}

SCENARIO(site_verbs, a_group_from_add_to_remove) {
    start_site();
    expect_text(CTL(0, "group", "add", "door", "menu", "stagger=2s", "LOBBY"), "");
    expect_contains(CTL(0, "groups"), "door  Members  menu lobby\n      Stagger  2s\nroof  Members  attic\n"
                                      "      File     /");
    expect_text(CTL(0, "group", "include", "door", "attic", "--json"), OK);
    CTL(0, "group", "exclude", "group:door", "menu");
    CTL(0, "group", "edit", "door", "stagger=", "hours=Mo 07:00-09:00", "Hours=Sa off");
    CTL(0, "group", "rename", "DOOR", "entrance");
    expect_contains(
        CTL(0, "groups", "--json"),
        "{\"Name\":\"entrance\",\"Members\":[\"lobby\",\"attic\"],\"Hours\":\"Mo 07:00-09:00; Sa off\"}");
    CTL(0, "group", "edit", "entrance", "members=menu lobby");
    expect_contains(CTL(0, "groups"), "Members  menu lobby\n");
    CTL(0, "group", "remove", "entrance");
    CTL(0, "group", "add", "void");
    expect_contains(CTL(0, "groups"), "void  Members  -\n");
    cr_assert_null(strstr(CTL(0, "groups"), "entrance"));
    expect_contains(CTL_ERRORS(2, "group", "include", "void", "loby"), "did you mean lobby?");
}

SCENARIO(site_verbs, a_display_is_edited_and_renamed) {
    start_site();
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    CTL(0, "group", "add", "door", "lobby");
    expect_text(
        CTL(0, "edit", "LOBBY", rig_format("address=%s", sim->address), "id=", "framing=user", "--json"), OK);
    expect_text(CTL(0, "rename", "display:lobby", "hall", "--json"), OK);
    CTL(0, "set", "door", "volume=7");
    expect_text(sim_get(sim, 0, "Volume"), "7");
    expect_text(CTL(0, "get", "hall", "volume"), "7\n");
    expect_contains(CTL_ERRORS(2, "edit", "hall", "boud=1"), "did you mean Baud?");
    expect_contains(CTL_ERRORS(2, "edit", "hal", "id=1"), "did you mean hall?");
    expect_contains(CTL_ERRORS(2, "rename", "hall", "menu"), "menu");
    expect_contains(CTL_ERRORS(2, "rename", "door", "x"), "\"group rename\"");
}

SCENARIO(site_verbs, what_a_file_defines_is_changed_there) {
    start_site();
    expect_contains(CTL_ERRORS(2, "edit", "attic", "id=3"), ".conf");
    expect_contains(CTL_ERRORS(2, "rename", "attic", "loft"), ".conf");
    expect_contains(CTL_ERRORS(2, "group", "include", "roof", "menu"), ".conf");
    expect_contains(CTL_ERRORS(2, "group", "remove", "roof"), ".conf");
}

SCENARIO(site_verbs, lists_and_patterns_name_several_displays) {
    start_site();
    CTL(0, "group", "add", "door", "menu,lobby");
    CTL(0, "group", "include", "door", "group:roof");
    CTL(0, "group", "exclude", "door", "l*");
    expect_contains(CTL(0, "groups"), "door  Members  menu attic\n");
    expect_contains(CTL(2, "edit", "attic,menu", "gap=1s"), "\nmenu   ok\n");
    expect_contains(CTL(0, "export"), "menu,neovo-qm,/absent/c,,door,,1s,");
    expect_contains(CTL_ERRORS(2, "rename", "m*", "x"), "rename takes one display");
    expect_contains(CTL_ERRORS(2, "remove", "menu,loby"), "did you mean lobby?");
    expect_contains(CTL_ERRORS(2, "remove", "menu,door"), "door is a group");
    expect_text(CTL(0, "remove", "lobby,menu", "--json"),
                "{\"lobby\":{\"Ok\":true},\"menu\":{\"Ok\":true}}\n");
    expect_contains(CTL(0, "groups"), "door  Members  attic\n");
}

SCENARIO(site_verbs, a_display_that_is_left_out_can_be_mended) {
    start_site();
    rig_write("signaged.conf", "[Display cellar]\nProtocol=samsung-mdc\nAddress=/absent/b\nId=1\n");
    CTL(0, "reload");
    cr_assert_null(strstr(CTL(0, "list"), "lobby"));
    CTL(0, "edit", "lobby", "id=2");
    expect_contains(CTL(0, "list"), "lobby");
}

SCENARIO(site_verbs, hours_of_a_display_that_has_left_the_file_can_be_cleared) {
    start_site();
    CTL(0, "hours", "attic", "24/7");
    rig_write("signaged.conf", "");
    CTL(0, "reload");
    expect_text(CTL(0, "hours", "attic", "--clear", "--json"), "{}\n");
    expect_contains(CTL_ERRORS(2, "hours", "attic", "--clear"), "attic");
}
