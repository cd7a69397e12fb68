/* SPDX-License-Identifier: MIT */
/* Lists and patterns in place of a name. */
#include "tests/integration/shell/shell.h"

SCENARIO(targets, lists_and_patterns_act_as_a_group) {
    struct sim *sim = start_chain(ARGS("lobby", "wall-2", "wall-10", "attic"), "on", "");
    expect_text(CTL(0, "set", "all", "volume=1"), "attic    ok\nlobby    ok\nwall-2   ok\nwall-10  ok\n");
    expect_text(CTL(0, "set", "WALL-*", "volume=2"), "wall-2   ok\nwall-10  ok\n");
    expect_text(CTL(0, "set", "wall-10, Lobby", "volume=3"), "wall-10  ok\nlobby    ok\n");
    expect_text(chain_values(sim, 4, "Volume"), "3 2 3 1");
    expect_text(CTL(0, "get", "lobby,*-2", "volume"), "lobby   3\nwall-2  2\n");
    /* The shape of the output does not depend on how many match, and a* is not the group of all. */
    expect_text(CTL(0, "get", "a*", "volume", "--json"), "{\"attic\":{\"Volume\":1}}\n");

    sim_set(sim, 2, "Volume", "77");
    const char *status = CTL(0, "status", "wall-*", "--json");
    expect_contains(status, "\"Volume\":77");
    cr_assert_eq(count_occurrences(status, "\"Name\""), 2);
    cr_assert_eq(count_occurrences(CTL(0, "list", "lobby,attic"), "online"), 2);
    cr_assert_eq(count_occurrences(CTL(0, "metrics", "wall-*"), "signage_display_info{"), 2);
    expect_contains(CTL(0, "describe", "wall-*", "volume"), "0 to 100");
    expect_contains(CTL(0, "backup", "lob*"), "Volume=3\n");
    expect_contains(CTL_ERRORS(2, "backup", "wall-*"), "--directory");
    expect_contains(CTL_ERRORS(2, "report", "wall-*"), "a report is of one display");
}

SCENARIO(targets, what_matches_nothing_sends_nothing) {
    struct sim *sim = start_chain(ARGS("lobby", "menu"), "on", "[Group pair]\nMembers=lobby menu");
    static const char *const cases[][2] = {
        { "lobby,wall-*", "no display or group matches \"wall-*\"" },
        { "lobby,mneu", "no display or group named \"mneu\" (did you mean menu?)" },
        { "lobby,,menu", "a name is missing" },
        { "lobby,", "a name is missing" },
        { "l?bb*", "matches" },
        { "[l]*", "matches" },
        { "display:p*", "no display matches" },
        { "group:l*", "no group matches" },
        { "lobby,\xff*", "UTF-8" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
        expect_contains(CTL_ERRORS(2, "set", cases[i][0], "volume=9"), cases[i][1]);
    cr_assert_eq(sim_count(sim, "Volume=9"), 0);
    expect_text(CTL(0, "set", "p*", "volume=9"), "lobby  ok\nmenu   ok\n");
}

SCENARIO(targets, a_real_name_wins) {
    struct sim *sim = start_chain(ARGS("a", "b", "a,b", "a*"), "on", "");
    CTL(0, "set", "all", "volume=1");
    expect_text(CTL(0, "set", "A,B", "volume=2"), "");
    expect_text(CTL(0, "set", "a*", "volume=3"), "");
    expect_text(chain_values(sim, 4, "Volume"), "1 1 2 3");
    CTL(0, "set", "b,a*", "volume=4");
    expect_text(chain_values(sim, 4, "Volume"), "1 4 2 4");
    expect_text(CTL(0, "get", "a,b", "volume"), "2\n");
}

SCENARIO(targets, a_display_named_twice_acts_once) {
    struct sim *sim =
        start_chain(ARGS("a", "b", "c"), "on", "[Group left]\nMembers=a b\n[Group right]\nMembers=b c");
    expect_text(CTL(0, "set", "b,left,right,B,*", "volume=9"), "b  ok\na  ok\nc  ok\n");
    cr_assert_eq(sim_count(sim, " set "), 3);
    CTL(0, "set", "left,right,a", "volume+=2");
    expect_text(chain_values(sim, 3, "Volume"), "11 11 11");
    CTL(0, "key", "left,right", "menu");
    cr_assert_eq(sim_count(sim, "AA B0"), 3);
}

SCENARIO(targets, each_display_has_its_own_range_and_outcome) {
    struct sim *menu = sim_start("neovo-qm", OVER_TCP, NULL);
    configure("menu", "neovo-qm", menu->address, "");
    configure("gone", MDC, ABSENT, "");
    struct sim *sim = start_chain(ARGS("lobby"), "on", "[Group small]\nMembers=menu");
    await_state("menu", "online");
    await_state("gone", "offline");
    expect_contains(CTL(3, "set", "gone,lobby,menu", "volume=40%"), "\nlobby  ok\nmenu   ok\n");
    expect_text(sim_get(sim, 1, "Volume"), "40");
    expect_text(sim_get(menu, 1, "Volume"), "12");
    expect_contains(CTL(1, "set", "lobby,menu", "wall-mode=full", "--json"),
                    "\"menu\":{\"Ok\":false,\"Error\":\"org.signage1.Error.NotSupported\"");
    expect_contains(CTL(2, "set", "lobby,small", "volume=90"), "lobby  ok\nmenu   failed");
    expect_text(CTL(3, "get", "gone,menu", "volume"), "gone  -\nmenu  12\n");
    expect_contains(CTL(3, "status", "gone,menu"), "menu: online");
}

/* With a minute between turns, only the first of the group comes on. */
static void expect_staggered(const char *target) {
    struct sim *sim = start_chain(ARGS("a", "b", "c"), "off",
                                  "[Group hall]\nMembers=a b\nStagger=1min\n[Group plain]\nMembers=a b c");
    struct process *ctl = ctl_start(ARGS("set", target, "power=on"));
    await_state("a", "online");
    await_state("c", "online");
    expect_text(chain_values(sim, 3, "Power"), "on off on");
    CTL(0, "set", "b", "power=off");
    WAIT_UNTIL(process_has_ended(ctl), "the set does not end");
    cr_assert_eq(ctl->status, 1);
    expect_contains(tail_text(ctl->output), "before its turn came");
}

SCENARIO(targets, a_group_keeps_its_stagger) {
    expect_staggered("b,c,hall");
}

SCENARIO(targets, a_larger_group_does_not_undo_a_stagger) {
    expect_staggered("plain,all,h*");
}

SCENARIO(targets, staggered_groups_that_overlap_take_turns) {
    struct sim *sim = start_chain(ARGS("a", "b", "c", "d"), "off",
                                  "[Group left]\nMembers=a b\nStagger=500ms\n"
                                  "[Group right]\nMembers=b c d\nStagger=400ms");
    const usec_t start = rig_now();
    expect_text(CTL(0, "set", "right,left", "power=on"), "b  ok\nc  ok\nd  ok\na  ok\n");
    cr_assert_geq(rig_now() - start, MSEC(500 + 400 + 400));
    cr_assert_eq(sim_count(sim, " set "), 4);
}

SCENARIO(targets, a_wall_is_laid_out_and_undone) {
    struct sim *sim = start_chain(ARGS("w-10", "w-2", "w-1"), "on", "[Group wall]\nMembers=w-1 w-2");
    expect_contains(CTL_ERRORS(2, "tile", "w-*", "2x2"), "takes 4 displays");
    CTL(0, "set", "w-2", "power=off");
    expect_contains(CTL_ERRORS(1, "tile", "w-*", "3x1"), "1 of 3 displays cannot join the wall");
    expect_text(chain_values(sim, 3, "WallEnabled"), "off off off");
    CTL(0, "set", "w-2", "power=on", "volume=1");

    expect_contains(CTL(0, "tile", "w-*", "3x1"), "| 1 w-1  | 2 w-2  | 3 w-10 |");
    expect_text(chain_values(sim, 3, "WallPosition"), "3 2 1");
    expect_text(CTL(0, "tile", "wall", "OFF"), "w-1  ok\nw-2  ok\n");
    expect_text(chain_values(sim, 3, "WallEnabled"), "on off off");
    /* The daemon lays `all` out in its own order, and the drawing has to be true to that. */
    expect_contains(CTL(0, "tile", "all", "3x1"), "| 1 w-1  | 2 w-10 | 3 w-2  |");
    expect_text(chain_values(sim, 3, "WallPosition"), "2 3 1");
}

SCENARIO(targets, a_display_without_a_wall_stops_a_list) {
    configure("menu", "neovo-qm", ABSENT, "");
    struct sim *sim = start_chain(ARGS("lobby"), "on", "");
    expect_contains(CTL_ERRORS(1, "tile", "lobby,menu", "2x1"), "nothing was changed");
    expect_text(sim_get(sim, 1, "WallEnabled"), "off");
    expect_contains(CTL_ERRORS(1, "tile", "menu", "off"), "menu has no video wall");
}

SCENARIO(targets, monitor_follows_a_pattern) {
    start_chain(ARGS("lobby", "wall-1"), "on", "");
    struct process *monitor = ctl_start(ARGS("monitor", "--wire", "wall-*"));
    expect_contains(process_next_line(monitor), "watching wall-*");
    CTL(0, "set", "lobby", "volume=8");
    CTL(0, "set", "wall-1", "volume=9");
    CTL(0, "add", "other", MDC, ABSENT);
    CTL(0, "add", "wall-2", MDC, "/absent/second");
    WAIT_UNTIL(strstr(tail_text(monitor->output), "wall-2 added"), "the new display is not followed");
    const char *seen = tail_text(monitor->output);
    expect_contains(seen, "wall-1 sent     set Volume=9");
    expect_contains(seen, "wall-1 changed  Volume=9");
    cr_assert(!strstr(seen, "lobby") && !strstr(seen, "other"), "%s", seen);
}
