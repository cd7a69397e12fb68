/* SPDX-License-Identifier: MIT */
/* What only Samsung displays have: two clocks, two timers, extended and large frames, dangerous commands. */
#include "protocols/catalog.h"
#include "protocols/example.h"
#include "tests/integration/harness/ctl.h"
#include "tests/integration/manager.h"
#include "tests/integration/samples.h"

#define GET_STATUS " rx AA 00 00 00 00\n"

static const struct catalog *mdc(void) {
    return catalog_get(protocol_find("samsung-mdc"));
}

static const char *named(const char *name) {
    const struct member *member = catalog_find(mdc(), name);
    cr_assert_not_null(member, "no member is named %s", name);
    return rig_format("%s.%s", member->interface->name, name);
}

static struct peer *start_peer(void) {
    return start_sample_peer(sample_of("samsung-mdc"), OVER_PTY, "");
}

SCENARIO(mdc, the_clock_falls_back_to_the_one_without_seconds) {
    static const char write[] = "AA A7 00 07 02 01 05 03 07 E8 00 A8";
    struct peer *peer = start_peer();
    peer_on(peer, "AA A7 00 00 A7", "AA FF 00 09 41 A7 01 09 1E 03 07 E8 01 0B");
    peer_on(peer, write, "AA FF 00 09 41 A7 02 01 05 03 07 E8 00 EA");
    expect_value(get("lobby", named("Clock")), "2024-03-01T09:30");
    expect_ok(set("lobby", named("Clock"), "s", "2024-03-02T13:05:09"));
    cr_assert_eq(peer_count(peer, write), 1);
    cr_assert_eq(peer_count(peer, "AA C5 00 08 02 01 05 09 03 07 E8 00 D0"), 0);
}

SCENARIO(mdc, a_refused_time_is_not_tried_on_the_other_clock) {
    struct peer *peer = start_peer();
    peer_on(peer, "AA C5 00 00 C5", "AA FF 00 0A 41 C5 01 09 1E 02 03 07 E8 01 2C");
    expect_value(get("lobby", named("Clock")), "2024-03-01T09:30:02");
    expect_error(set("lobby", named("Clock"), "s", "2024-03-02T13:05:09"), SIGNAGE_ERROR("Rejected"));
    cr_assert_eq(peer_count(peer, "AA C5 00 08 02 01 05 09 03 07 E8 00 D0"), 1);
    cr_assert_eq(peer_count(peer, "AA A7 00 07 02 01 05 03 07 E8 00 A8"), 0);
}

SCENARIO(mdc, a_display_with_neither_clock_refuses) {
    start_peer();
    expect_contains(expect_error(get("lobby", named("Clock")), SIGNAGE_ERROR("Rejected")), "Clock: ");
}

SCENARIO(mdc, a_timer_is_written_in_the_form_that_was_read) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_PTY, "");
    expect_ok(set("lobby", named("Timer1"), "a{sv}", 1, "Volume", "u", 33));
    cr_assert_eq(sim_count(sim, " rx AA A4 00 0F "), 1);
    sim_fault(sim, 0, "other-form Timer1");
    expect_ok(set("lobby", named("Timer1"), "a{sv}", 1, "Volume", "u", 34));
    cr_assert_eq(sim_count(sim, " rx AA A4 00 0D "), 1);
    cr_assert_eq(sim_count(sim, " rx AA A4 00 0F "), 1);
    expect_text(text_at(expect_ok(get("lobby", named("Timer1"))), "Volume"), "34");
}

#define TO_EXTENDED_ID "AA EE 00 06 00 01 01 07 02 03 02"

static struct call *read_extended_volume(void) {
    return invoke("lobby", named("SendToExtendedId"), "ayuuay", 1, 7, 2, 3, 1, 0x12);
}

static void expect_reply(struct call *call, const char *expected) {
    CLEANUP(buffer_release) struct buffer hex = { 0 };
    buffer_append_hex(&hex, value_span(expect_ok(call)));
    expect_text(buffer_text(&hex), expected);
}

SCENARIO(mdc, an_extension_is_followed_without_waiting_for_its_reply) {
    struct peer *peer = start_peer();
    peer_on(peer, TO_EXTENDED_ID, NO_REPLY);
    peer_on(peer, "AA 25 00 00 25", "AA FF 00 08 41 EE 00 01 01 07 02 03 44 AA FF 00 03 41 25 09 71");
    peer_on(peer, "AA EE 00 02 00 00 F0", "AA FF 00 04 41 EE 00 03 35");
    expect_value(invoke("lobby", named("GetFollowingCommandLimit"), ""), "3");
    expect_reply(invoke("lobby", named("SendToExtendedId"), "ayuuay", 1, 7, 2, 3, 1, 0x25), "41 25 09");
    cr_assert_eq(peer_count(peer, TO_EXTENDED_ID), 1);
}

SCENARIO(mdc, a_refused_extension_says_that_the_command_may_have_run) {
    struct peer *peer = start_peer();
    expect_contains(expect_error(read_extended_volume(), SIGNAGE_ERROR("Rejected")), "may have taken effect");
    cr_assert_eq(peer_count(peer, TO_EXTENDED_ID), 1);
}

SCENARIO(mdc, the_simulator_takes_an_extension) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "");
    expect_reply(invoke("lobby", named("SendToModules"), "ayuuuay", 0, 7, 3, 1, 2, 0x12, 30), "41 12 1E");
    cr_assert_eq(sim_count(sim, " rx AA EE 00 06 01 01 00 07 03 01 01\n"), 1);
    expect_reply(read_extended_volume(), "41 12 1E");
    expect_error(invoke("lobby", named("SendToModules"), "ayuuuay", 0, 7, 3, 1, 2, 0x12, 101),
                 SIGNAGE_ERROR("Rejected"));
}

static const char *letters(size_t count) {
    return memset(rig_format("%*s", (int)count, ""), 'x', count);
}

/* `start` begins the payload, and letters fill it up. */
static struct call *send_raw(const char *start, size_t size) {
    CLEANUP(value_freep) struct value *arguments = value_list();
    const char *payload = rig_format("%s%s", start, letters(size - strlen(start)));
    value_append(arguments, value_bytes((struct span){ (const uint8_t *)payload, size }));
    return invoke_with("lobby", "SendRaw", arguments);
}

static void check_large_frames(enum medium medium) {
    struct sim *sim = start_lobby("samsung-mdc", medium, "");
    await_background_reads("lobby");
    expect_ok(send_raw("\xD1\x90\x01\x01", 65536));
    cr_assert_eq(sim_count(sim, " rx AA D1 00 FF FF 90 01 01 78 "), 1);
    expect_ok(send_raw("\xD2\x90\x01\x01\x02\x01", 65536));
    cr_assert_eq(sim_count(sim, " rx AA D2 00 FF FF 90 01 01 02 01 78 "), 1);
    sim_set(sim, 0, "DownloadedPatterns", letters(3000));
    expect_value(get("lobby", named("DownloadedPatterns")), letters(3000));
    cr_assert_eq(sim_count(sim, " tx AA FF 00 0B BB 41 D2 21 78 "), 1);

    size_t received = sim_count(sim, " rx AA D") + sim_count(sim, " rx AA C7");
    expect_error(send_raw("\xD1\x90\x01\x01", 65537), SD_BUS_ERROR_INVALID_ARGS);
    expect_error(send_raw("\xD2\x90\x01\x01\x02\x01", 65537), SD_BUS_ERROR_INVALID_ARGS);
    expect_error(send_raw("\xC7\x82", 257), SD_BUS_ERROR_INVALID_ARGS);
    expect_error(set("lobby", named("LauncherUrl"), "s", letters(300)), SD_BUS_ERROR_INVALID_ARGS);
    expect_ok(get("lobby", "Volume"));
    cr_assert_eq(sim_count(sim, " rx AA D") + sim_count(sim, " rx AA C7"), received);
}

SCENARIO(mdc, large_frames_pass_a_pty) {
    check_large_frames(OVER_PTY);
}

SCENARIO(mdc, large_frames_pass_tcp) {
    check_large_frames(OVER_TCP);
}

SCENARIO(mdc, a_wide_reply_outlasts_the_timeout_and_the_bound_of_a_call) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--baud", "1200"));
    configure("lobby", "samsung-mdc", sim->address, "Baud=1200");
    daemon_start();
    await_background_reads("lobby");
    sim_set(sim, 0, "DownloadedPatterns", letters(2400)); /* 20 s on the wire */
    expect_value(get("lobby", named("DownloadedPatterns")), letters(2400));
    cr_assert_eq(sim_count(sim, " rx AA D2 00 00 01 21 "), 1);
}

static void await_polls(struct sim *sim, const char *frame) {
    size_t wanted = sim_count(sim, frame) + 2;
    WAIT_UNTIL(sim_count(sim, frame) >= wanted, "polls do not send%s", frame);
}

SCENARIO(mdc, nothing_restricted_is_read_unasked) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "PollInterval=1s");
    await_background_reads("lobby");
    expect_ok(invoke("lobby", "Refresh", "as", 0));
    await_polls(sim, GET_STATUS);
    size_t restricted = 0;
    for (const struct member *member = mdc()->members; member < mdc()->members + mdc()->member_count;
         member++) {
        const struct code *code = &member->command->get;
        if (member_write_privilege(member) != PRIVILEGE_MANAGE || code->size == 0)
            continue;
        restricted++;
        cr_expect_eq(sim_count(sim, rig_format(" rx AA %02X ", code->bytes[0])), 0, "%s was read",
                     member->name);
    }
    cr_assert_gt(restricted, 100);
}

/* Sets or calls a member with plausible values. */
static struct call *change(const struct member *member) {
    CLEANUP(value_freep) struct value *values = command_example_values(member->command, EXAMPLE_MIDDLE);
    return member->field ? set_to("lobby", named(member->name), value_get(values, member->name))
                         : invoke_with("lobby", named(member->name), values);
}

SCENARIO(mdc, a_reboot_is_sent_once_and_warms_up) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "");
    expect_ok(invoke("lobby", named("Reboot"), ""));
    await_change("lobby", "State", "warming");
    await_state("lobby", "online");
    cr_assert_eq(sim_count(sim, " rx AA 11 00 01 02 14\n"), 1);
}

static void check_secret(struct sim *sim, const struct member *member) {
    const char *name = named(member->name);
    if (member->writable)
        expect_ok(change(member));
    for (int i = 0; member->readable && i < 2; i++) {
        const char *frame = rig_format(" rx AA %02X ", member->command->get.bytes[0]);
        size_t before = sim_count(sim, frame);
        const char *value = text_of(expect_ok(get("lobby", name)));
        cr_expect_gt(sim_count(sim, frame), before, "%s came from a cache", name);
        cr_expect_eq(count_changes("lobby", member->name, value), 0, "%s was signalled", name);
    }
    const struct value *all =
        expect_ok(invoke("lobby", "org.freedesktop.DBus.Properties.GetAll", "s", member->interface->name));
    cr_expect_null(value_get(all, member->name), "%s is in GetAll", name);
}

SCENARIO(mdc, secrets_are_never_kept_or_announced) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "MaxAge=10min");
    size_t secrets = 0;
    for (const struct member *member = mdc()->members; member < mdc()->members + mdc()->member_count;
         member++) {
        if (!member->field || !(member->command->flags & COMMAND_SECRET))
            continue;
        secrets++;
        check_secret(sim, member);
    }
    cr_assert_gt(secrets, 0);
}

SCENARIO(mdc, secrets_are_in_no_error_or_log) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, NULL);
    configure("lobby", "samsung-mdc", sim->address, "");
    struct process *daemon = daemon_start();
    await_state("lobby", "online");
    size_t secrets = 0;
    for (const struct member *member = mdc()->members; member < mdc()->members + mdc()->member_count;
         member++) {
        if (!member->writable || !(member->command->flags & COMMAND_SECRET))
            continue;
        secrets++;
        sim_fault(sim, 0, rig_format("unsupported %s", member->name));
        const char *message = expect_error(change(member), SIGNAGE_ERROR("Rejected"));
        expect_text(strstr(message, ": "),
                    ": the display refused with code 0x01; check that this model supports "
                    "it, with this value and on the present input");
    }
    cr_assert_gt(secrets, 0);
    /* Example text starts so, as letters or in hex. */
    cr_assert_null(strstr(tail_text(daemon->errors), "Exam"));
    cr_assert_null(strstr(tail_text(daemon->errors), "45 78 61"));
}

SCENARIO(mdc, an_old_display_is_addressed_as_ff) {
    struct peer *peer = peer_start(OVER_PTY);
    peer_on(peer, "AA 11 FF 00 10", "AA FF FF 03 41 11 01 54");
    peer_on(peer, "AA 12 FF 00 11", "AA FF FF 03 41 12 14 68");
    peer_on(peer, "AA 12 FF 01 1E 30", "AA FF FF 03 41 12 1E 72");
    configure("lobby", "samsung-mdc", peer_address(peer), "Id=255");
    daemon_start();
    await_state("lobby", "online");
    expect_value(get("lobby", "Volume"), "20");
    expect_ok(set("lobby", "Volume", "u", 30));
    cr_assert_eq(peer_count(peer, "AA 12 FF 01 1E 30"), 1);
}

SCENARIO(mdc, a_simulated_display_can_have_id_255) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, ARGS("--id", "255"));
    configure("lobby", "samsung-mdc", sim->address, "Id=255");
    daemon_start();
    await_state("lobby", "online");
    expect_ok(set("lobby", "Volume", "u", 30));
    cr_assert_eq(sim_count(sim, " tx AA FF FF 03 41 12 1E 72"), 1);
}

SCENARIO(mdc, an_epaper_url_is_sent_once) {
    static const char load[] = "AA C7 00 0D 53 80 0A 68 74 74 70 3A 2F 2F 61 2F 62 FB";
    struct peer *peer = start_peer();
    peer_on(peer, load, "AA FF 00 03 41 C7 53 5D");
    expect_ok(invoke("lobby", named("LoadEpaperContent"), "s", "http://a/b"));
    cr_assert_eq(peer_count(peer, load), 1);
    peer_on(peer, load, NO_REPLY);
    expect_error(invoke("lobby", named("LoadEpaperContent"), "s", "http://a/b"), SIGNAGE_ERROR("Timeout"));
    cr_assert_eq(peer_count(peer, load), 2);
}

SCENARIO(mdc, an_epaper_url_may_fill_a_frame) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "");
    const char *load = named("LoadEpaperContent");
    expect_contains(
        expect_error(invoke("lobby", load, "s", rig_format("%0253d", 0)), SD_BUS_ERROR_INVALID_ARGS), "252");
    expect_error(invoke("lobby", load, "s", ""), SD_BUS_ERROR_INVALID_ARGS);
    expect_ok(invoke("lobby", load, "s", rig_format("%0252d", 0)));
    cr_assert_eq(sim_count(sim, " rx AA C7 00 FF 53 80 FC 30 "), 1);
}

/* 3 columns by 2 rows, on a display that has the rows in the high half. */
#define GET_WALL "AA 89 00 00 89"
#define WALL_IS_3X2 "AA FF 00 04 41 89 23 01 F1"
#define SET_WALL_3X2 "AA 89 00 02 23 01 AF"
#define WALL_IS_1X1 "AA FF 00 04 41 89 11 01 DF"
#define ROWS_FIRST "WallOrder=rows-first\n"

static struct peer *start_wall(const char *keys, const char *report) {
    struct peer *peer = configure_sample_peer(sample_of("samsung-mdc"), OVER_TCP, keys);
    peer_on(peer, GET_WALL, report);
    peer_on(peer, SET_WALL_3X2, WALL_IS_3X2);
    daemon_start();
    await_state("lobby", "online");
    return peer;
}

SCENARIO(mdc, rows_first_is_read_set_and_applied) {
    struct peer *peer = start_wall(ROWS_FIRST, "AA FF 00 04 41 89 24 01 F2");
    expect_value(get("lobby", named("WallColumns")), "4");
    expect_value(get("lobby", named("WallRows")), "2");
    expect_ok(set("lobby", named("WallColumns"), "u", 3));
    cr_assert_eq(peer_count(peer, SET_WALL_3X2), 1);
    peer_on(peer, GET_WALL, WALL_IS_1X1);
    expect_ok(invoke("lobby", "Apply", "a{sv}", 3, "WallColumns", "u", 3, "WallRows", "u", 2, "WallPosition",
                     "u", 1));
    cr_assert_eq(peer_count(peer, SET_WALL_3X2), 2);
}

SCENARIO(mdc, rows_first_holds_for_the_whole_setup) {
    static const char write[] = "AA 8B 00 05 01 00 24 01 21 D7";
    struct peer *peer = start_wall(ROWS_FIRST, WALL_IS_3X2);
    peer_on(peer, "AA 8B 00 00 8B", "AA FF 00 07 41 8B 01 00 23 01 21 18");
    peer_on(peer, write, "AA FF 00 07 41 8B 01 00 24 01 21 19");
    const struct value *setup = expect_ok(get("lobby", named("WallSetup")));
    expect_text(text_at(setup, "Columns"), "3");
    expect_text(text_at(setup, "Rows"), "2");
    expect_ok(set("lobby", named("WallSetup"), "a{sv}", 1, "Columns", "u", 4));
    cr_assert_eq(peer_count(peer, write), 1);
}

SCENARIO(mdc, each_tile_has_its_own_wall_order) {
    struct sim *other = sim_start("samsung-mdc", OVER_TCP, NULL);
    configure("other", "samsung-mdc", other->address, "");
    struct peer *peer = start_wall(ROWS_FIRST, WALL_IS_1X1);
    static const char write[] = "AA 89 00 02 12 01 9E";
    peer_on(peer, "AA 84 00 00 84", "AA FF 00 03 41 84 00 C7");
    peer_on(peer, "AA 84 00 01 01 86", "AA FF 00 03 41 84 01 C8");
    peer_on(peer, write, "AA FF 00 04 41 89 12 01 E0");
    await_state("other", "online");
    expect_value(invoke(SIGNAGE_GROUP_PATH "/all", "org.signage1.Group.Tile", "uu", 2, 1), "{}");
    cr_assert_eq(peer_count(peer, write), 1);
    cr_assert_eq(sim_count(other, " rx AA 89 00 02 21 02 "), 1);
}

SCENARIO(mdc, rows_first_is_held) {
    struct peer *peer = start_wall(ROWS_FIRST "Keep.WallColumns=3", "AA FF 00 04 41 89 24 01 F2");
    peer_await(peer, SET_WALL_3X2);
}

SCENARIO(mdc, a_backup_has_the_wall_size_whatever_the_order) {
    struct peer *peer = start_wall(ROWS_FIRST, WALL_IS_3X2);
    const char *backup = CTL(0, "backup", "lobby");
    expect_contains(backup, "Protocol=samsung-mdc\n");
    expect_contains(backup, "WallColumns=3\n");
    expect_contains(backup, "WallRows=2\n");
    peer_on(peer, GET_WALL, WALL_IS_1X1);
    const char *file = rig_write(
        "wall.conf",
        "[Backup]\nFormat=1\nProtocol=samsung-mdc\n[Place]\nWallColumns=3\nWallRows=2\nWallPosition=1\n");
    struct process *restore = ctl_start(ARGS("restore", "lobby", file));
    WAIT_UNTIL(process_has_ended(restore), "the restore does not end");
    cr_assert_eq(peer_count(peer, SET_WALL_3X2), 1);
}

SCENARIO(mdc, a_trace_follows_the_wall_order) {
    start_wall(ROWS_FIRST, WALL_IS_3X2);
    struct process *monitor = ctl_start(ARGS("monitor", "--wire"));
    WAIT_UNTIL(strstr(tail_text(monitor->output), "watching"), "the monitor does not start");
    expect_ok(get("lobby", named("WallColumns")));
    WAIT_UNTIL(strstr(tail_text(monitor->output), "WallColumns=3"), "the trace lacks the size");
}

SCENARIO(mdc, a_new_wall_order_leaves_no_old_value) {
    struct peer *peer = start_wall("WallOrder=columns-first\nMaxAge=60min", WALL_IS_3X2);
    expect_value(get("lobby", named("WallColumns")), "2");
    rig_write("signaged.conf",
              rig_format("[Display lobby]\nProtocol=samsung-mdc\nAddress=%s\nMaxAge=60min\n" ROWS_FIRST,
                         peer_address(peer)));
    expect_ok(reload_daemon());
    await_state("lobby", "online");
    expect_value(get("lobby", named("WallColumns")), "3");
}
