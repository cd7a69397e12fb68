/* SPDX-License-Identifier: MIT */
/* Values as people type them, and what they are told when one is wrong. */
#include "tests/integration/namespaces.h"
#include "tests/integration/shell/shell.h"

/* Each case is a setting, what to get, and what that prints. */
static void expect_settings(const char *const (*cases)[3], size_t count) {
    for (size_t i = 0; i < count; i++) {
        expect_text(CTL_ERRORS(0, "set", "lobby", cases[i][0]), "");
        expect_text(CTL(0, "get", "lobby", cases[i][1]), rig_format("%s\n", cases[i][2]));
    }
}

SCENARIO(typed, other_spellings_on_mdc) {
    static const char *const cases[][3] = {
        { "input=HDMI 2", "input", "hdmi2" },
        { "input=Display_Port-1", "input", "displayport1" },
        { "remote-lock=on", "remote-lock", "locked" },
        { "remote-lock=no", "remote-lock", "unlocked" },
        { "safety-lock=locked", "safety-lock", "on" },
        { "timer1=on-time=7:30,repeat=weekdays", "timer1.repeat", "monday-to-friday" },
        { "timer1.repeat=Mon-Sat", "timer1.on-time", "07:30" },
        { "timer1.off-time=9:15 pm", "timer1.off-time", "21:15" },
        { "timer1.days=fri-mon", "timer1.days", "[sunday, monday, friday, saturday]" },
        { "ClockWithoutSeconds=2026-12-24 7:30", "ClockWithoutSeconds", "2026-12-24T07:30" },
        { "power=standby", "power", "off" },
    };
    start_lobby(MDC, OVER_TCP, "");
    expect_settings(cases, ARRAY_SIZE(cases));
}

SCENARIO(typed, keys_of_a_record) {
    static const char *const cases[][3] = {
        { "schedule1=start=7:30,end=18:00,days=weekend", "schedule1.days", "[saturday, sunday]" },
        { "schedule1.start=08:00", "Schedule1.Start", "08:00" },
        { "schedule1.days=mo,wed-thu,monday", "schedule1.days", "[monday, wednesday, thursday]" },
    };
    struct sim *sim = start_lobby("neovo-pn", OVER_TCP, "");
    expect_settings(cases, ARRAY_SIZE(cases));
    CTL(0, "set", "lobby", "schedule1.start=6:00", "schedule1.enabled=yes");
    expect_contains(sim_get(sim, 1, "Schedule1"), "Enabled=on, Start=06:00, End=18:00");
    expect_text(CTL(0, "get", "all", "schedule1.end", "--json"),
                "{\"lobby\":{\"Schedule1.End\":\"18:00\"}}\n");
}

SCENARIO(typed, mistakes_send_nothing) {
    static const char *const cases[][3] = {
        { "schedule1.strat=8:00", "mute=off", "no key \"strat\" (did you mean Start?)" },
        { "schedule1.start=8:00", "schedule1=start=9:00", "Start is given twice" },
        { "schedule1.start=24:30", "mute=off", "24-hour clock" },
        { "schedule1.start=7:3", "mute=off", "24-hour clock" },
        { "schedule1.start=13:00pm", "mute=off", "24-hour clock" },
        { "schedule1.days=mon fri", "mute=off", "is not one of" },
        { "schedule1.days=t", "mute=off", "is not one of" },
        { "volume.level=1", "mute=off", "Volume is no record" },
        { "input=hdmi1-", "mute=off", "is not one of" },
        { "input=on", "mute=off", "is not one of" },
        { "mute=standby", "volume=1", "is not on or off" },
        { "volume=-5", "mute=off", "write volume-=5" },
        { "volume+=5", "volume=1", "Volume is given twice" },
        { "volume+=-5", "mute=off", "the step \"-5\"" },
        { "input+=1", "mute=off", "Input is no number" },
        { "volume=now", "mute=off", "is not a whole number" },
        { "+=5", "mute=off", "is not MEMBER=VALUE" },
    };
    struct sim *sim = start_lobby("neovo-pn", OVER_TCP, "");
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
        expect_contains(CTL_ERRORS(2, "set", "lobby", cases[i][0], cases[i][1]), cases[i][2]);
    cr_assert_eq(sim_count(sim, " set "), 0);
}

SCENARIO(typed, steps_start_from_what_the_display_holds) {
    struct sim *sim = start_lobby(MDC, OVER_TCP, "MaxAge=60min");
    expect_contains(CTL_ERRORS(0, "set", "lobby", "volume=+5"), "warning: volume=+5 means volume=5");
    expect_text(sim_get(sim, 0, "Volume"), "5");
    sim_set(sim, 0, "Volume", "50");
    static const char *const cases[][3] = {
        { "volume+=5", "volume", "55" }, { "volume-=10%", "volume", "45" }, { "volume+=99", "volume", "100" },
        { "volume-=99", "volume", "1" }, { "volume-=5", "volume", "0" },
    };
    expect_settings(cases, ARRAY_SIZE(cases));

    CTL(0, "set", "lobby", "power=off", "mute=on", "volume+=3");
    expect_text(sim_get(sim, 0, "Mute"), "on");
    expect_contains(CTL_ERRORS(1, "set", "lobby", "volume+=1"), "standby");
    expect_text(CTL(0, "set", "lobby", "volume+=4", "power=on", "--json"), "{\"lobby\":{\"Ok\":true}}\n");
    expect_text(sim_get(sim, 0, "Volume"), "7");
}

SCENARIO(typed, a_small_percentage_still_steps) {
    struct sim *sim = start_lobby("neovo-qm", OVER_TCP, "");
    sim_set(sim, 1, "Volume", "10");
    CTL(0, "set", "lobby", "volume+=1%");
    expect_text(sim_get(sim, 1, "Volume"), "11");
}

/* Between a minute before `earliest` and now, in a zone five hours ahead of UTC. */
static void expect_recent(const char *text, time_t earliest) {
    struct tm parts = { 0 };
    cr_assert_not_null(strptime(text, "%Y-%m-%dT%H:%M", &parts), "%s", text);
    const time_t shown = timegm(&parts) - 5 * 3600;
    cr_assert(shown > earliest - 60 && shown <= time(NULL), "%s is not now", text);
}

SCENARIO(typed, now_sets_the_clock_of_each_vendor) {
    struct sim *menu = sim_start("neovo-pn", OVER_TCP, NULL);
    configure("menu", "neovo-pn", menu->address, "");
    struct sim *lobby = start_lobby(MDC, OVER_TCP, "");
    await_state("menu", "online");
    CTL(0, "set", "menu", "date=2020-01-01");
    const time_t start = time(NULL);
    expect_text(tail_text(run_bash("TZ=AHEAD-5 ctl set all clock=now")->output), "lobby  ok\nmenu   ok\n");
    expect_recent(sim_get(lobby, 0, "Clock"), start);
    expect_recent(rig_format("%sT%s", sim_get(menu, 1, "Date"), sim_get(menu, 1, "Time")), start);
    CTL(0, "set", "lobby", "device-name=now");
    expect_text(sim_get(lobby, 0, "DeviceName"), "now");
}

SCENARIO(typed, a_suggestion_is_not_buried) {
    start_lobby(MDC, OVER_TCP, "");
    const char *errors = CTL_ERRORS(2, "set", "lobby", "input=hmdi1");
    expect_contains(errors, " choices (did you mean hdmi1?)\n");
    cr_assert(!strstr(errors, "hdmi2"), "%s", errors);
    expect_contains(CTL_ERRORS(2, "set", "lobby", "input=toaster"), "is not one of hdmi1, hdmi2");

    const char *described = CTL(0, "describe", "lobby", "wall");
    const char *others = strstr(described, "Others that mention \"wall\":");
    cr_assert(others && strstr(described, "\nWallEnabled ") < others, "%s", described);
    expect_contains(others, "\nGetMaintenanceStatus ");
    expect_contains(CTL(0, "set", "--help"), "signagectl set lobby power=on input=hdmi1 volume=40%");
}

SCENARIO(typed, a_failure_names_only_what_was_asked) {
    start_lobby(MDC, OVER_TCP, "");
    const char *file = rig_write("lobby.backup", CTL(0, "backup", "lobby"));
    CTL(0, "set", "lobby", "power=off");
    expect_contains(CTL_ERRORS(1, "get", "lobby", "volume"), "lobby: Volume: the display is in standby");
    expect_contains(CTL_ERRORS(1, "get", "lobby", "wall-rows"), "lobby: WallRows: the display is in standby");
    expect_contains(CTL_ERRORS(1, "backup", "lobby"), "lobby: the display is in standby");
    expect_contains(CTL_ERRORS(1, "diff", "lobby", file), "lobby: the display is in standby");
    expect_contains(CTL_ERRORS(1, "restore", "lobby", file), "lobby: the display is in standby");
}

SCENARIO(typed, advice_names_no_method_of_the_bus) {
    start_lobby(MDC, OVER_TCP, "");
    CTL(0, "set", "lobby", "power=off");
    expect_contains(CTL_ERRORS(1, "get", "lobby", "volume"), "; set Power first\n");
}

SCENARIO(typed, a_display_takes_a_percentage_on_the_bus) {
    struct sim *sim = start_lobby("neovo-qm", OVER_TCP, "");
    expect_ok(invoke("lobby", "Apply", "a{sv}", 1, "Volume", "s", "40%"));
    expect_text(sim_get(sim, 1, "Volume"), "12"); /* of 31 */
    expect_contains(
        expect_error(invoke("lobby", "Apply", "a{sv}", 1, "Volume", "s", "101%"), SD_BUS_ERROR_INVALID_ARGS),
        "0% to 100%");
    expect_error(invoke("lobby", "Apply", "a{sv}", 1, "Volume", "s", "40"), SD_BUS_ERROR_INVALID_ARGS);
}

SCENARIO(typed, a_range_may_end_in_a_whole_address) {
    private_network();
    sim_start(MDC, OVER_TCP, ARGS("--listen", "127.0.1.2:1515", "--id", "1"));
    struct sim *beyond = sim_start(MDC, OVER_TCP, ARGS("--listen", "127.0.1.3:1515", "--id", "1"));
    daemon_start();
    expect_contains(CTL(0, "scan", "127.0.0.250-127.0.1.2", "--ids=1"), "Address=127.0.1.2\n");
    cr_assert_eq(sim_count(beyond, "connected"), 0);
    expect_contains(CTL_ERRORS(2, "scan", "127.0.0.9-127.0.0.1"), "is not a range");
    expect_contains(CTL_ERRORS(2, "scan", "127.0.0.1-127.0.0.9:1515"), "is not a range");
    expect_contains(CTL_ERRORS(2, "scan", "127.0.0.1-127.0.4.1"), "more than 1024 addresses");
}
