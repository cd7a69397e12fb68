/* SPDX-License-Identifier: MIT */
/* signagectl's manners and everyday verbs. */
#include "tests/integration/shell/shell.h"

struct site {
    struct sim *lobby, *menu;
};

/* The group "entrance" spans two vendors; "all" also has a display that cannot be reached. */
static struct site start_site(const char *menu_protocol) {
    struct site site = { sim_start(MDC, OVER_PTY, NULL), sim_start(menu_protocol, OVER_TCP, NULL) };
    configure("lobby", MDC, site.lobby->address, "");
    configure("menu", menu_protocol, site.menu->address, "");
    configure("attic", MDC, ABSENT, "");
    configure("yard-1", MDC, ABSENT,
              "Id=2\nPollInterval=0\nMaxAge=0\nGap=0\nTimeout=5s\nFraming=user\n"
              "[Group entrance]\nMembers=menu lobby");
    daemon_start();
    await_background_reads("lobby");
    await_background_reads("menu");
    await_state("attic", "offline");
    await_state("yard-1", "offline");
    return site;
}

/* Runs a command line with a terminal for its output, and returns all that it showed. */
static const char *on_terminal(const char *environment, const char *arguments) {
    const char *command = rig_format("env %s '%s' --session %s", environment, SIGNAGECTL_PATH, arguments);
    struct process *script =
        process_run(ARGS("script", "--quiet", "--return", "--command", command, "/dev/null"));
    cr_assert(script->status == 0, "%s: %s", command, tail_text(script->output));
    return tail_text(script->output);
}

SCENARIO(ctl, usage_errors_name_the_cause) {
    expect_contains(CTL_ERRORS(2, "stauts"), "did you mean status?");
    expect_contains(CTL_ERRORS(2, "list", "--jsn"), "did you mean --json?");
    expect_contains(CTL_ERRORS(2, "--json=1"), "takes no value");
    expect_contains(CTL_ERRORS(2, "list", "-H"), "needs [USER@]HOST");
    expect_contains(CTL_ERRORS(2, "get", "lobby"), "usage: signagectl get NAME MEMBER...");
    expect_contains(CTL_ERRORS(2, "reload", "now"), "too many");
    expect_contains(CTL_ERRORS(2, "set", "lobby", "volume"), "MEMBER=VALUE");
    expect_contains(CTL_ERRORS(2, "tile", "wall", "3by2"), "such as 3x2");
    expect_contains(CTL(0, "--help"), "tile GROUP COLUMNSxROWS");
    expect_contains(CTL(0, "SET", "-h"), "set NAME MEMBER=VALUE...");
}

SCENARIO(ctl, no_daemon_is_unreachable) {
    expect_contains(CTL_ERRORS(3, "list"), "cannot reach the session bus");
    bus_start();
    expect_contains(CTL_ERRORS(3, "list"), "signaged is not running");
    expect_contains(CTL_ERRORS(3, "set", "lobby", "volume=1"), "signaged is not running");
}

SCENARIO(ctl, host_goes_to_ssh) {
    const char *ssh =
        rig_write("ssh", rig_format("#!/bin/sh\necho \"$@\" >'%s'\n", rig_path("ssh.arguments")));
    cr_assert(process_run(ARGS("chmod", "+x", ssh))->status == 0);
    struct process *ctl = process_run(
        ARGS("env", rig_format("PATH=%s", rig_path("")), SIGNAGECTL_PATH, "list", "-H", "pi@localhost"));
    cr_assert_eq(ctl->status, 3);
    expect_contains(tail_text(ctl->errors), "cannot reach the bus of pi@localhost");
    expect_contains(tail_text(tail_open(rig_path("ssh.arguments"))), "pi@localhost systemd-stdio-bridge");
}

SCENARIO_PER_PROTOCOL(ctl, sets_and_gets) {
    struct sim *sim = start_lobby(protocol, OVER_PTY, "");
    expect_text(CTL(0, "set", "lobby", "volume=17", "INPUT=HDMI2"), "");
    expect_text(sim_get(sim, id, "Volume"), "17");
    expect_text(sim_get(sim, id, "Input"), "hdmi2");
    sim_set(sim, id, "Volume", "23");
    expect_text(CTL(0, "get", "LOBBY", "volume"), "23\n");
    expect_text(CTL(0, "get", "lobby", "volume", "input", "state"),
                "Volume  23\nInput   hdmi2\nState   online\n");
    expect_text(CTL(0, "get", "lobby", "--json", "volume", "input"), "{\"Volume\":23,\"Input\":\"hdmi2\"}\n");
}

SCENARIO(ctl, wrong_words_send_nothing) {
    struct sim *sim = start_lobby(MDC, OVER_PTY, "");
    await_background_reads("lobby");
    const char *before = rig_format("%s", sim_log(sim));
    expect_contains(CTL_ERRORS(2, "set", "loby", "volume=1"), "did you mean lobby?");
    expect_contains(CTL_ERRORS(2, "set", "lobby", "volme=1"), "did you mean Volume?");
    expect_contains(CTL_ERRORS(2, "set", "all", "volme=1"), "did you mean Volume?");
    expect_contains(CTL_ERRORS(2, "set", "lobby", "volume=1", "input=hmdi1"), "did you mean hdmi1?");
    expect_contains(CTL_ERRORS(2, "set", "lobby", "volume=101"), "100");
    expect_contains(CTL_ERRORS(2, "set", "lobby", "volume=1", "Volume=2"), "twice");
    expect_contains(CTL_ERRORS(2, "set", "lobby", "model=x"), "read-only");
    expect_contains(CTL_ERRORS(2, "get", "lobby", "send-key"), "is a method; use call");
    expect_contains(CTL_ERRORS(2, "call", "lobby", "volume"), "is a property");
    expect_contains(CTL_ERRORS(2, "call", "lobby", "sendkey"), "takes 1 argument");
    expect_contains(CTL_ERRORS(2, "call", "lobby", "sendkey", "-5"), "\"-5\"");
    expect_contains(CTL_ERRORS(2, "key", "lobby", "up", "mneu"), "did you mean menu?");
    expect_contains(CTL_ERRORS(2, "get", "lobby", "\xff"), "UTF-8");
    expect_text(sim_log(sim), before);
}

SCENARIO(ctl, refusal_and_silence_differ) {
    start_site("neovo-qm");
    expect_contains(CTL_ERRORS(3, "get", "attic", "volume"), ABSENT);
    expect_contains(CTL_ERRORS(3, "set", "yard-1", "volume=1"), ABSENT);
    CTL(0, "set", "lobby", "power=off");
    expect_contains(CTL_ERRORS(1, "set", "lobby", "volume=1"), "standby");
}

SCENARIO(ctl, list_and_status) {
    struct site site = start_site("neovo-qm");
    const char *list = CTL(0, "list");
    expect_contains(list, "NAME    STATE    MODEL");
    expect_contains(list, "\nattic   offline  -");
    expect_contains(list, "\nlobby   online   ");
    cr_assert(strncmp(CTL(0, "list", "entrance", "--json"), "[{\"Name\":\"menu\",", 16) == 0);

    sim_set(site.lobby, 0, "Volume", "61");
    expect_contains(CTL(0, "status", "lobby"), " 61\n");
    sim_set(site.menu, 1, "Volume", "29");
    expect_contains(CTL(0, "--json", "status", "entrance"), "\"Volume\":29");
    const char *offline = CTL(3, "status", "attic");
    expect_contains(offline, "attic: offline\n  Reason");
    expect_contains(strtok(rig_format("%s", strstr(offline, "Reason")), "\n"), ABSENT);
}

SCENARIO(ctl, a_group_has_a_result_per_display) {
    struct site site = start_site("neovo-qm");
    expect_text(CTL(0, "set", "Entrance", "power=ON", "volume=40%"), "menu   ok\nlobby  ok\n");
    expect_text(sim_get(site.lobby, 0, "Volume"), "40");
    expect_text(sim_get(site.menu, 1, "Volume"), "12"); /* of 31 */

    const char *results = CTL(3, "set", "all", "volume=7");
    expect_contains(results, "attic   failed  ");
    expect_contains(results, "lobby   ok\n");
    expect_text(CTL(0, "get", "entrance", "volume"), "menu   7\nlobby  7\n");
    expect_text(CTL(3, "get", "all", "volume", "--json"),
                "{\"attic\":{},\"lobby\":{\"Volume\":7},\"menu\":{\"Volume\":7},\"yard-1\":{}}\n");
    expect_contains(CTL(3, "set", "all", "volume=8", "--json"),
                    "\"attic\":{\"Ok\":false,\"Error\":\"org.signage1.Error.Offline\"");
    expect_contains(CTL(1, "set", "entrance", "wall-mode=full"), "lobby  ok\n");
}

SCENARIO(ctl, calls_keys_and_raw) {
    struct site site = start_site("neovo-qm");
    expect_text(CTL(0, "raw", "lobby", "0x12", "1e"), "41 12 1E\n");
    expect_text(sim_get(site.lobby, 0, "Volume"), "30");
    expect_text(CTL(0, "call", "lobby", "send-raw", "12", "--json"),
                "{\"lobby\":{\"Ok\":true,\"Value\":\"41 12 1E\"}}\n");
    expect_text(CTL(0, "key", "lobby", "MENU", "up"), "");
    cr_assert_eq(sim_count(site.lobby, "AA B0 00 01 1A"), 1);
    cr_assert_eq(sim_count(site.lobby, "AA B0 00 01 60"), 1);
    const char *results = CTL(3, "key", "all", "menu");
    expect_contains(results,
                    "lobby   ok\nmenu    failed  this display has no method SendKey\nyard-1  failed");
    cr_assert_eq(sim_count(site.lobby, "AA B0 00 01 1A"), 2);
}

SCENARIO(ctl, describe_shows_ranges_and_choices) {
    start_site("neovo-qm");
    expect_contains(CTL(0, "describe", "lobby", "VOLUME"), "0 to 100");
    expect_contains(CTL(0, "describe", "lobby"), "hdmi1, ");
    expect_contains(CTL(0, "describe", "entrance", "input"), "neovo-qm: org.signage1.Display\n");
    expect_contains(CTL(0, "describe", "menu", "volume", "--json"), "\"Member\":\"Volume\"");
    expect_contains(CTL_ERRORS(2, "describe", "lobby", "volme"), "did you mean Volume?");
}

SCENARIO(ctl, tile_draws_the_grid) {
    struct site site = start_site("neovo-pn");
    expect_contains(CTL_ERRORS(2, "tile", "entrance", "2x2"), "takes 4 displays");
    expect_contains(CTL_ERRORS(2, "tile", "lobby", "1x1"), "takes a group");
    expect_text(CTL(0, "tile", "entrance", "2x1"), "+---------+---------+\n"
                                                   "| 1 menu  | 2 lobby |\n"
                                                   "+---------+---------+\n");
    expect_text(sim_get(site.lobby, 0, "WallPosition"), "2");
}

SCENARIO(ctl, adds_removes_and_reloads) {
    start_lobby(MDC, OVER_PTY, "");
    struct sim *sim = sim_start("neovo-qm", OVER_TCP, ARGS("--id", "3"));
    CTL(0, "add", "menu", "neovo-qm", sim->address, "id=3");
    await_state("menu", "online");
    expect_text(CTL(0, "reload", "--json"), "{\"Ok\":true}\n");
    expect_contains(CTL_ERRORS(2, "remove", "all"), "is a group");
    CTL(0, "remove", "MENU");
    expect_contains(CTL_ERRORS(2, "status", "menu"), "no display or group");
    rig_write("signaged.conf", "[Display lobby]\nProtocl=x\n");
    expect_contains(CTL_ERRORS(2, "reload"), "signaged.conf:2");
}

SCENARIO(ctl, text_stays_text) {
    struct peer *peer = peer_start(OVER_PTY);
    peer_on(peer, "AA 11 00 00 11", "AA FF 00 03 41 11 01 55");
    /* The model is a"\ and then the escape that clears a screen. */
    peer_on(peer, "AA 8A 00 00 8A", "AA FF 00 09 41 8A 61 22 5C 1B 5B 32 4A A4");
    configure("lobby", MDC, peer_address(peer), "");
    daemon_start();
    await_state("lobby", "online");
    const char *model = CTL(0, "get", "lobby", "model");
    expect_contains(model, "[2J");
    cr_assert(!strchr(model, '\033'));
    expect_contains(CTL(0, "list", "--json"), "\"Model\":\"a\\\"\\\\ [2J\"");
    cr_assert(!strchr(CTL_ERRORS(2, "\033[2J"), '\033'));
}

SCENARIO(ctl, lost_output_is_an_error) {
    start_lobby(MDC, OVER_PTY, "");
    struct process *ctl =
        process_run(ARGS("sh", "-c", "exec \"$0\" --session list >/dev/full", SIGNAGECTL_PATH));
    cr_assert_eq(ctl->status, 1);
    expect_contains(tail_text(ctl->errors), "cannot write the output");
}

SCENARIO(ctl, colour_and_progress_need_a_terminal) {
    struct sim *sim = start_lobby(MDC, OVER_PTY, "Timeout=1s");
    expect_contains(on_terminal("TERM=xterm NO_COLOR=", "list"), "\033[32monline");
    cr_assert(!strchr(on_terminal("TERM=xterm NO_COLOR=1", "list"), '\033'));
    cr_assert(!strchr(on_terminal("TERM=dumb", "list"), '\033'));

    CTL(0, "set", "lobby", "power=off");
    sim_fault(sim, 0, "warm-up 4s");
    expect_contains(on_terminal("TERM=xterm", "set lobby power=on volume=9"), "warming up");
    expect_text(sim_get(sim, 0, "Volume"), "9");
}

SCENARIO(ctl, bash_completes_down_to_values) {
    start_site("neovo-qm");
    expect_text(completions("sta"), "status ");
    expect_text(completions("list --js"), "--json ");
    expect_text(completions("get "), "all attic entrance lobby menu yard-1 ");
    expect_text(completions("tile "), "all entrance ");
    expect_contains(completions("set menu vol"), "volume= ");
    expect_text(completions("get menu Operating"), "OperatingHours ");
    expect_text(completions("set lobby volume=3 power="), "off on ");
    expect_contains(completions("set entrance input=hd"), "hdmi1 ");
    expect_contains(completions("key lobby up volume-"), "volume-down volume-up ");
    expect_contains(completions("call lobby sendkey men"), "menu ");
    expect_text(completions("set nowhere "), " ");
}

SCENARIO(ctl, columns_go_by_display_width) {
    configure("a", MDC, "/absent/画面", "");
    configure("b", MDC, "/absent/é", "");
    daemon_start();
    expect_text(CTL(0, "get", "all", "address", "id"), "Display  Address       Id\n"
                                                       "a        /absent/画面  0\n"
                                                       "b        /absent/é     0\n");
}

SCENARIO(ctl, a_display_and_a_group_share_a_name) {
    struct sim *all = sim_start(MDC, OVER_TCP, NULL);
    struct sim *wall = sim_start(MDC, OVER_TCP, NULL);
    struct sim *odd = sim_start(MDC, OVER_TCP, NULL);
    configure("all", MDC, all->address, "");
    configure("group:odd", MDC, odd->address, "");
    configure("wall", MDC, wall->address,
              "Timeout=5s\nMaxAge=0\n[Group Wall]\nMembers=all\n[Group odd]\nMembers=wall");
    daemon_start();

    static const struct {
        const char *name, *volumes, *warning;
    } steps[] = {
        { "all", "1 1 1", "all is both a display and a group, and means the group here" },
        { "ALL", "2 2 2", "means the group here; choose with display:all or group:all" },
        { "display:all", "3 2 2", NULL },
        { "group:all", "4 4 4", NULL },
        { "wall", "4 5 4", "wall is both a display and a group, and means the display here" },
        { "WALL", "4 6 4", "means the display here" },
        { "Wall", "7 6 4", "means the group here" },
        { "Group:wall", "8 6 4", NULL },
        { "display:Wall", "8 9 4", NULL },
        { "group:odd", "8 9 10", NULL },
    };
    for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
        const char *errors = CTL_ERRORS(0, "set", steps[i].name, rig_format("volume=%zu", i + 1));
        expect_text(rig_format("%s %s %s", sim_get(all, 0, "Volume"), sim_get(wall, 0, "Volume"),
                               sim_get(odd, 0, "Volume")),
                    steps[i].volumes);
        expect_contains(errors, steps[i].warning ? steps[i].warning : "");
        cr_assert_eq(count_occurrences(errors, "\n"), steps[i].warning != NULL, "%s: %s", steps[i].name,
                     errors);
    }
    expect_contains(CTL(0, "status"), "group:odd");
    expect_contains(CTL_ERRORS(2, "get", "group:wal", "volume"),
                    "no group named \"wal\" (did you mean Wall?)");
    expect_contains(CTL_ERRORS(2, "get", "display:odd", "volume"), "no display named \"odd\"");
    expect_contains(CTL_ERRORS(2, "remove", "all"), "display:all");
}

static void expect_in_order(const char *text, const char *const *parts) {
    for (const char *rest = text; *parts; parts++) {
        rest = strstr(rest, *parts);
        cr_assert_not_null(rest, "\"%s\" is missing or too early in:\n%s", *parts, text);
    }
}

static void refuse_wall_content(struct sim *sim, const char *display) {
    sim_fault(sim, 0, "unsupported WallContent");
    for (int i = 0; i < 3; i++)
        expect_error(get(display, "org.signage1.Mdc.Wall.WallContent"), SIGNAGE_ERROR("Rejected"));
}

SCENARIO(ctl, what_works_comes_first) {
    struct sim *sim = start_lobby(MDC, OVER_TCP, "");
    refuse_wall_content(sim, "lobby");
    CTL(0, "get", "lobby", "WallMode");
    expect_in_order(CTL(0, "describe", "lobby", "wall"),
                    ARGS("\nWallMode ", "Not yet known", "\nWallEnabled ", "Refused so far", "\nWallContent ",
                         "The display keeps refusing this"));
    expect_text(completions("get lobby Wall"),
                "WallMode WallColumns WallEnabled WallFrameAlignment WallFrameDelay WallFrameLock "
                "WallPosition WallRows WallSetup WallContent ");
    expect_contains(CTL(0, "describe", "lobby", "WallContent", "--json"), "\"Support\":\"no\"");
}

SCENARIO(ctl, displays_of_one_protocol_may_differ_in_what_works) {
    struct sim *first = sim_start(MDC, OVER_TCP, NULL);
    struct sim *second = sim_start(MDC, OVER_TCP, NULL);
    configure("a", MDC, first->address, "");
    configure("b", MDC, second->address, "WallOrder=rows-first");
    configure("c", MDC, sim_start(MDC, OVER_TCP, NULL)->address, "[Group pair]\nMembers=a b");
    daemon_start();
    for (const char *const *name = ARGS("a", "b", "c"); *name; name++)
        await_background_reads(*name);
    refuse_wall_content(first, "a");
    expect_in_order(CTL(0, "describe", "pair", "WallContent"),
                    ARGS("Not yet known", " a keeps refusing this"));
    refuse_wall_content(second, "b");
    expect_in_order(CTL(0, "describe", "pair", "WallContent"),
                    ARGS("Refused so far", " a, b keep refusing this"));
    expect_text(completions("get pair WallCo"), "WallColumns WallContent ");
    CTL(0, "get", "c", "WallContent");
    expect_text(completions("get all WallCo"), "WallContent WallColumns ");
    expect_contains(CTL(0, "describe", "all", "WallContent"), " a, b keep refusing this");
    expect_contains(CTL(0, "describe", "all", "WallContent", "--json"), "\"Support\":\"yes\"");
}
