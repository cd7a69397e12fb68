/* SPDX-License-Identifier: MIT */
/* Backup, Diff and Restore, mostly through signagectl. */
#include <signage/backup.h>

#include "protocols/catalog.h"
#include "protocols/example.h"
#include "tests/integration/harness/ctl.h"
#include "tests/integration/harness/harness.h"

#define MDC "samsung-mdc"
#define HEAD "[Backup]\nFormat=1\nProtocol=samsung-mdc\n[Settings]\n"

static struct sim *add(const char *name, const char *protocol, const char *const *options) {
    struct sim *sim = sim_start(protocol, OVER_PTY, options);
    configure(name, protocol, sim->address, "");
    return sim;
}

static const char *file_of(const char *settings) {
    return rig_write("backup.conf", rig_format(HEAD "%s", settings));
}

static struct call *send_file(const char *member, const char *text) {
    CLEANUP(value_freep) struct value *arguments = value_list();
    value_append(arguments, value_bytes((struct span){ (const uint8_t *)text, strlen(text) }));
    if (strcmp(member, "Restore") == 0)
        value_append(arguments, value_bool(false));
    return invoke_with("lobby", member, arguments);
}

static const struct value *entry_of(const struct value *entries, const char *member) {
    for (size_t i = 0; i < entries->count; i++)
        if (strcmp(text_at(entries->items[i], "Member"), member) == 0)
            return entries->items[i];
    cr_assert_fail("no entry for %s", member);
    return NULL;
}

static void expect_outcome(const struct value *entries, const char *member, const char *outcome) {
    expect_text(text_at(entry_of(entries, member), "Outcome"), outcome);
}

static bool has_line(const char *file, const char *name) {
    return strstr(file, rig_format("\n%s=", name)) != NULL;
}

/* Moves every setting in the file to one end of its range. */
static void push_all(const char *display, const char *protocol, const char *file, enum example end) {
    const struct catalog *catalog = catalog_get(protocol_find(protocol));
    for (const struct member *member = catalog->members; member < catalog->members + catalog->member_count;
         member++) {
        if (!has_line(file, member->name) || strcmp(member->name, "Model") == 0)
            continue;
        CLEANUP(value_freep) struct value *values = command_example_values(member->command, end);
        expect_ok(set_to(display, rig_format("%s.%s", member->interface->name, member->name),
                         value_get(values, member->name)));
    }
}

SCENARIO_PER_PROTOCOL(backup, round_trip) {
    add("lobby", protocol, NULL);
    struct sim *spare = add("spare", protocol, NULL);
    daemon_start();
    const char *factory = CTL(0, "backup", "lobby");
    push_all("lobby", protocol, factory, EXAMPLE_HIGH);
    const char *file = CTL(0, "backup", "lobby");
    const char *path = rig_write("lobby.conf", file);
    expect_contains(file,
                    rig_format("\nFormat=1\nProtocol=%s\nModel=%s\n", protocol, sim_get(spare, id, "Model")));
    cr_assert_null(strstr(file, "Left out"), "%s", file);

    expect_contains(CTL(4, "diff", "spare", path), "\nVolume ");
    expect_contains(CTL(0, "restore", "spare", path, "--dry-run"), " differ, ");
    cr_assert_eq(sim_count(spare, " set "), 0);
    expect_contains(CTL(0, "restore", "spare", path), " changed, ");
    expect_text(CTL(0, "backup", "spare"), file);
    size_t sets = sim_count(spare, " set ");
    CTL(0, "diff", "spare", path);
    CTL(0, "restore", "spare", path);
    cr_assert_eq(sim_count(spare, " set "), sets);
}

SCENARIO(backup, holds_only_ordinary_settings) {
    static const char *const absent[] = { "Power",          "Blank",       "Freeze",     "DeviceName",
                                          "SerialNumber",   "Clock",       "IpMode",     "Pin",
                                          "NetworkStandby", "TestPattern", "PcContrast", "AllKeysLock",
                                          "WallSetup",      "WebServer",   "ShowId" };
    struct sim *sim = start_lobby(MDC, OVER_PTY, "");
    sim_fault(sim, 0, "unsupported Tint");
    sim_set(sim, 0, "PictureMode", "dicom");
    const char *file = CTL(0, "backup", "lobby");
    expect_contains(file, "\n#   Tint: not supported");
    expect_contains(file, "\n#   PictureMode: its value cannot be set: dicom\n");
    cr_assert(has_line(file, "DaylightSaving") && !has_line(file, "Tint") && !has_line(file, "PictureMode"));
    for (size_t i = 0; i < ARRAY_SIZE(absent); i++) {
        cr_assert(!has_line(file, absent[i]), "%s", absent[i]);
        expect_contains(CTL_ERRORS(2, "restore", "lobby", file_of(rig_format("Volume=7\n%s=1\n", absent[i]))),
                        "so a backup cannot hold it");
    }
    cr_assert_eq(sim_count(sim, "Volume=7"), 0);
}

SCENARIO(backup, updates_what_is_known_and_keeps_nothing_else) {
    struct sim *sim = start_lobby(MDC, OVER_TCP, "PollInterval=0");
    await_background_reads("lobby");
    sim_set(sim, 0, "Brightness", "7");
    expect_contains(CTL(0, "backup", "lobby"), "\nTint=");
    await_change("lobby", "Brightness", "7");
    const char *interface = text_at(describe("lobby", "Tint"), "Interface");
    cr_assert(!value_get(expect_ok(invoke("lobby", "org.freedesktop.DBus.Properties.GetAll", "s", interface)),
                         "Tint"));
    expect_text(text_at(describe("lobby", "Tint"), "Support"), "yes");
    /* It shares a command, and a model's reply may lack it. */
    expect_text(text_at(describe("lobby", "ColorVisionMode"), "Support"), "unknown");

    expect_ok(get("lobby", rig_format("%s.Tint", interface)));
    sim_set(sim, 0, "Tint", "8");
    expect_contains(CTL(0, "backup", "lobby"), "\nTint=8\n");
    await_change("lobby", "Tint", "8");
}

SCENARIO(backup, text_stays_text) {
    static const char *const texts[] = { "\"a\" # 'b' ; ] \\n, {c}=", "'", " x ", "#", "[Place]" };
    struct sim *sim = start_lobby(MDC, OVER_PTY, "");
    for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
        const char *unicode = rig_format("“%s” Grüße 日本 😀", texts[i]);
        expect_ok(set("lobby", "org.signage1.Mdc.Apps.LauncherUrl", "s", texts[i]));
        expect_ok(set("lobby", "org.signage1.Mdc.Ticker.Ticker", "a{sv}", 1, "Text", "s", unicode));
        const char *url = text_of(expect_ok(get("lobby", "org.signage1.Mdc.Apps.LauncherUrl")));
        const char *path = rig_write("text.conf", CTL(0, "backup", "lobby"));
        sim_set(sim, 0, "LauncherUrl", "other");
        sim_set(sim, 0, "Ticker.Text", "other");
        CTL(0, "restore", "lobby", path);
        expect_value(get("lobby", "org.signage1.Mdc.Apps.LauncherUrl"), url);
        expect_text(text_at(expect_ok(get("lobby", "org.signage1.Mdc.Ticker.Ticker")), "Text"), unicode);
    }
}

/* Never edit these files: they stand for those that users keep. */
SCENARIO_PER_PROTOCOL(backup, format_1_still_opens) {
    struct sim *sim = start_lobby(protocol, OVER_PTY, "");
    const char *path = rig_format(SOURCE_DIRECTORY "/tests/integration/backups/format-1-%s.conf", protocol);
    CTL(0, "restore", "lobby", path);
    expect_text(sim_get(sim, id, "Volume"), "23");
    expect_text(sim_get(sim, id, "Input"), "hdmi2");
}

SCENARIO(backup, restores_what_a_display_held_beyond_the_limits_of_a_set) {
    struct sim *sim = start_lobby(MDC, OVER_PTY, "");
    CTL(0, "restore", "lobby", file_of("Timer1={Input=screen-mirroring}\nPipWindow={X=15}\nAspect=full"));
    expect_contains(sim_get(sim, 0, "Timer1"), "Input=screen-mirroring");
    expect_contains(sim_get(sim, 0, "PipWindow"), "X=15,");
    expect_text(sim_get(sim, 0, "Aspect"), "screen-fit");
    expect_contains(CTL(0, "describe", "lobby", "timer1"), "Days counts when Repeat is chosen-days");
}

SCENARIO(backup, writes_in_a_working_order) {
    static const char *const order[] = { "Input=hdmi2", "PictureMode=movie", "Contrast=11",
                                         "Volume=12",   "Mute=on",           "LiveMode=on" };
    struct sim *sim = start_lobby(MDC, OVER_PTY, "");
    sim_fault(sim, 0, "volume-unmutes");
    sim_set(sim, 0, "Mute", "on");
    sim_set(sim, 0, "LiveMode", "off");
    const char *lines = "";
    for (size_t i = 0; i < ARRAY_SIZE(order); i++)
        lines = rig_format("%s\n%s", order[i], lines);
    CTL(0, "restore", "lobby", file_of(lines));
    const char *log = sim_log(sim);
    for (size_t i = 0; i < ARRAY_SIZE(order); i++) {
        log = strstr(log, order[i]);
        cr_assert_not_null(log, "%s is out of order", order[i]);
    }
    expect_text(sim_get(sim, 0, "Mute"), "on");
}

SCENARIO(backup, goes_on_after_a_refusal) {
    struct sim *sim = start_lobby(MDC, OVER_PTY, "");
    sim_fault(sim, 0, "refuse BlurReduction=3");
    sim_fault(sim, 0, "unsupported Tint");
    sim_fault(sim, 0, "ignore Contrast");
    const char *text = HEAD "BlurReduction=3\nJudderReduction=2\nTint=1\nContrast=2\nVolume=3\n";
    expect_outcome(expect_ok(send_file("Diff", text)), "Tint", "unknown");
    const struct value *entries = expect_ok(send_file("Restore", text));
    expect_outcome(entries, "BlurReduction", "refused");
    expect_outcome(entries, "JudderReduction", "changed");
    expect_outcome(entries, "Tint", "refused");
    expect_outcome(entries, "Contrast", "refused");
    expect_outcome(entries, "Volume", "changed");
    expect_contains(text_at(entry_of(entries, "BlurReduction"), "Error"), SIGNAGE_ERROR("Rejected") ": ");
    cr_assert_null(value_get(entry_of(entries, "Tint"), "Found"));
    expect_text(sim_get(sim, 0, "Volume"), "3");
    expect_contains(CTL(1, "restore", "lobby", rig_write("a.conf", text)), "lobby: 3 refused, 2 the same\n");
    expect_contains(CTL(1, "restore", "lobby", rig_path("a.conf"), "--json"), "\"refused\"");
}

SCENARIO(backup, an_ignored_write_is_found_out) {
    struct sim *sim = start_lobby("neovo-qm", OVER_PTY, "");
    sim_fault(sim, 1, "ignore Volume");
    const char *path = rig_write("a.conf", "[Backup]\nFormat=1\nProtocol=neovo-qm\n[Settings]\nVolume=3\n");
    expect_contains(CTL(1, "restore", "lobby", path), "holds another value");
}

SCENARIO(backup, is_read_as_people_write_it) {
    struct sim *sim = start_lobby(MDC, OVER_PTY, "");
    const char *path =
        rig_write("a.conf", "\xEF\xBB\xBF [settings] ; first\r\n\tVOLUME = \"0x10\" # quiet\r\n"
                            "input: 0x23\r\nmute=Yes\r\nTimer1 = volume=9\r\n"
                            "[BACKUP]\r\nprotocol=Samsung-MDC\r\nformat = 1");
    expect_contains(CTL(0, "restore", "lobby", path), "lobby: 4 changed, 0 the same\n");
    expect_text(sim_get(sim, 0, "Volume"), "16");
    expect_text(tail_text(process_run(ARGS("sh", "-c", "\"$0\" --session diff lobby - <\"$1\"",
                                           SIGNAGECTL_PATH, path))
                              ->output),
                "lobby: 4 the same\n");
}

SCENARIO(backup, mistakes_are_named_before_anything_is_sent) {
    static const struct {
        const char *text, *cause;
    } cases[] = {
        { HEAD "Volume=7\nContrast=101\n", "line 6: Contrast" },
        { HEAD "Volume=7\nContrst=1\n",
          "line 6: samsung-mdc has no setting \"Contrst\" (did you mean Contrast?)" },
        { HEAD "Volume=7\nvolume=8\n", "line 6: Volume is already given in line 5" },
        { HEAD "Volume=7\nWebServer=on\n", "line 6: WebServer needs the manage privilege" },
        { HEAD "Volume=7\nWallPosition=2\n", "line 6: WallPosition belongs under [Place]" },
        { HEAD "Volume=7\nLauncherUrl=\"a\n", "line 6: the closing quote is missing" },
        { "[New]\nx\n[Backup]\nFormat=2\n", "line 4: the file has format 2" },
        { "[Backup]\nFormat=1\n[Settings]\nVolume=7\n", "no Protocol=" },
        { HEAD, "holds no settings" },
        { "", "not a backup" },
    };
    struct sim *sim = start_lobby(MDC, OVER_PTY, "");
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
        expect_contains(CTL_ERRORS(2, "restore", "lobby", rig_write("a.conf", cases[i].text)),
                        cases[i].cause);
    expect_contains(
        expect_error(send_file("Restore", rig_format(HEAD "Volume=7\n%*s", SIGNAGE_BACKUP_MAX_BYTES, "")),
                     SD_BUS_ERROR_INVALID_ARGS),
        "at most 65536");
    cr_assert_eq(sim_count(sim, " set "), 0);
}

SCENARIO_PER_PROTOCOL(backup, standby_gives_no_file) {
    struct sim *sim = start_lobby(protocol, OVER_PTY, "Timeout=1s");
    expect_ok(set("lobby", "Power", "b", false));
    expect_text(CTL(1, "backup", "lobby"), "");
    expect_error(
        send_file("Restore", rig_format("[Backup]\nFormat=1\nProtocol=%s\n[Settings]\nVolume=7\n", protocol)),
        SIGNAGE_ERROR("Standby"));
    cr_assert_eq(sim_count(sim, "Volume=7"), 0);
}

static struct sim *start_stalling_lobby(void) {
    struct sim *sim = start_lobby(MDC, OVER_TCP, "");
    sim_fault(sim, 0, "only RedGain");
    sim_fault(sim, 0, "drop-reply");
    return sim;
}

static void unplug_when_stalled(struct sim *sim) {
    WAIT_UNTIL(sim_count(sim, " rx AA FE 00 01 81 ") > 0, "RedGain is not read");
    process_stop(sim->process);
}

SCENARIO(backup, a_source_lost_halfway_gives_no_file) {
    struct sim *sim = start_stalling_lobby();
    struct process *backup = ctl_start(ARGS("backup", "lobby"));
    unplug_when_stalled(sim);
    WAIT_UNTIL(process_has_ended(backup), "the backup does not end");
    cr_assert_eq(backup->status, 3);
    expect_text(tail_text(backup->output), "");
}

SCENARIO(backup, a_target_lost_halfway_tells_how_far_it_came) {
    struct sim *sim = start_stalling_lobby();
    struct call *restore = send_file("Restore", HEAD "Input=hdmi2\nRedGain=7\nMute=on\n");
    unplug_when_stalled(sim);
    expect_outcome(expect_ok(restore), "Input", "changed");
    expect_outcome(expect_ok(restore), "Mute", "unfinished");
}

SCENARIO(backup, runs_are_bounded_and_answered_at_shutdown) {
    struct sim *sim = add("lobby", MDC, NULL);
    struct process *daemon = daemon_start();
    await_state("lobby", "online");
    sim_fault(sim, 0, "drop-request");
    struct call *calls[5] = { send_file("Restore", HEAD "Volume=7\n") };
    for (size_t i = 1; i < ARRAY_SIZE(calls); i++)
        calls[i] = invoke("lobby", "Backup", "");
    expect_error(send_file("Diff", HEAD "Volume=7\n"), SIGNAGE_ERROR("Busy"));
    expect_error(send_file("Restore", HEAD "Volume=7\n"), SIGNAGE_ERROR("Busy"));
    process_stop(daemon);
    for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
        expect_error(calls[i], SIGNAGE_ERROR("Offline"));
}

static int count_signal(UNUSED sd_bus_message *message, void *count, UNUSED sd_bus_error *error) {
    ++*(unsigned *)count;
    return 0;
}

SCENARIO(backup, progress_goes_to_the_caller_alone) {
    start_lobby(MDC, OVER_PTY, "");
    sd_bus *buses[2] = { 0 };
    unsigned counts[2] = { 0 };
    for (size_t i = 0; i < 2; i++) {
        cr_assert(sd_bus_open_user(&buses[i]) >= 0);
        cr_assert(sd_bus_match_signal(buses[i], NULL, NULL, object_path("lobby"), SIGNAGE_DISPLAY_INTERFACE,
                                      "BackupProgress", count_signal, &counts[i]) >= 0);
    }
    for (size_t i = 0; i < 2; i++) {
        cr_assert(sd_bus_call_method(buses[i], SIGNAGE_BUS_NAME, object_path("lobby"),
                                     SIGNAGE_DISPLAY_INTERFACE, i == 0 ? "Backup" : "GetStatistics", NULL,
                                     NULL, "") >= 0);
        while (sd_bus_process(buses[i], NULL) > 0)
            continue;
        sd_bus_flush_close_unref(buses[i]);
    }
    cr_assert(counts[0] > 0 && counts[1] == 0, "%u and %u signals", counts[0], counts[1]);
}

SCENARIO(backup, a_group_is_cloned_without_the_place) {
    struct sim *lobby = add("lobby", MDC, ARGS("--set", "WallPosition=1"));
    struct sim *spare = add("spare", MDC, ARGS("--set", "WallPosition=2"));
    struct sim *other = add("menu", "neovo-qm", NULL);
    daemon_start();
    const char *path = rig_write(
        "a.conf",
        "[Backup]\nFormat=1\nProtocol=samsung-mdc\n[ place ]\nWallPosition=4\n[Settings]\nVolume=7\n");
    expect_contains(CTL_ERRORS(1, "restore", "all", path), "menu: the backup is of a samsung-mdc display");
    cr_assert_eq(sim_count(other, " set "), 0);
    expect_text(sim_get(lobby, 0, "Volume"), "7");
    expect_text(sim_get(spare, 0, "Volume"), "7");
    expect_text(sim_get(spare, 0, "WallPosition"), "2");
    CTL(0, "restore", "spare", path);
    expect_text(sim_get(spare, 0, "WallPosition"), "4");

    expect_contains(CTL_ERRORS(2, "backup", "all"), "--directory");
    CTL(0, "backup", "all", "--directory", rig_path("."));
    expect_text(tail_text(tail_open(rig_path("menu.conf"))), CTL(0, "backup", "menu"));
}

SCENARIO(backup, a_group_may_outnumber_the_pending_calls_of_the_bus) {
    struct sim *sim = sim_start(MDC, OVER_TCP, ARGS("--count", "140"));
    for (unsigned i = 0; i < 140; i++)
        configure(rig_format("d%u", i), MDC, i == 0 ? sim->address : process_next_line(sim->process), "");
    bus_limit("max_replies_per_connection", 128);
    daemon_start();
    cr_assert_eq(count_occurrences(CTL(0, "restore", "all", file_of("Volume=7\n")), ": 1 changed"), 140);
    cr_assert_eq(sim_count(sim, "Volume=7"), 140);
}

SCENARIO(backup, tells_a_value_out_of_range_from_one_that_the_model_lacks) {
    struct peer *peer = peer_start(OVER_PTY);
    peer_on(peer, "AA 11 00 00 11", "AA FF 00 03 41 11 01 55");
    peer_on(peer, "AA 12 00 00 12", "AA FF 00 03 41 12 14 69");
    peer_on(peer, "AA 24 00 00 24", "AA FF 00 03 41 24 C8 2F");
    peer_on(peer, "AA 89 00 00 89", "AA FF 00 04 41 89 00 00 CD");
    configure("lobby", MDC, peer_address(peer), "");
    daemon_start();
    await_state("lobby", "online");
    const char *file = CTL(0, "backup", "lobby");
    expect_contains(file, "#   Contrast: the display reports no valid value\n");
    expect_contains(file, "#   WallPosition: the display reports no valid value\n");
    expect_contains(file, "#   WallRows: not supported\n");
}

SCENARIO(backup, days_differ_where_the_timer_does_not_follow_them) {
    struct sim *sim = start_lobby(MDC, OVER_PTY, "");
    sim_set(sim, 0, "Timer1", "{Days=[monday], Repeat=daily}");
    const char *path = file_of("Timer1={Days=[monday]}");
    CTL(4, "diff", "lobby", path);
    CTL(0, "restore", "lobby", path);
    expect_contains(sim_get(sim, 0, "Timer1"), " Repeat=chosen-days");
}
