/* SPDX-License-Identifier: MIT */
/* How real Samsung displays depart from their document. Changes of power are in test-power.c. */
#include <sys/socket.h>

#include "tests/integration/harness/harness.h"

#define MDC "samsung-mdc"
#define TIMER "org.signage1.Mdc.Timers.Timer1"
#define INVALID SD_BUS_ERROR_INVALID_ARGS

#define GET_POWER "AA 11 00 00 11"
#define POWER_IS_ON "AA FF 00 03 41 11 01 55"
#define POWER_IS_OFF "AA FF 00 03 41 11 00 54"

static struct peer *start_peer(const char *power_request, const char *power_reply, const char *keys) {
    struct peer *peer = peer_start(OVER_PTY);
    peer_on(peer, power_request, power_reply);
    configure("lobby", MDC, peer_address(peer), keys);
    return peer;
}

static struct peer *start_online_peer(void) {
    struct peer *peer = start_peer(GET_POWER, POWER_IS_ON, "");
    daemon_start();
    await_state("lobby", "online");
    return peer;
}

static struct sim *start_quiet_lobby(enum medium medium, const char *keys) {
    struct sim *sim = start_lobby(MDC, medium, keys);
    await_background_reads("lobby");
    return sim;
}

SCENARIO(field_mdc, a_stray_byte_precedes_a_status_with_an_alias) {
    struct peer *peer = start_peer("AA 11 03 00 14", "AA FF 03 03 41 11 01 58", "Id=3");
    peer_on(peer, "AA 00 03 00 03", "00 AA FF 03 09 41 00 01 14 00 22 01 00 00 84");
    daemon_start();
    await_change("lobby", "Input", "hdmi1");
    const struct value *all = expect_ok(get_all("lobby"));
    expect_text(text_at(all, "Power"), "on");
    expect_text(text_at(all, "Volume"), "20");
}

SCENARIO(field_mdc, a_reply_comes_byte_by_byte) {
    struct sim *sim = start_quiet_lobby(OVER_TCP, "");
    sim_set(sim, 0, "Volume", "20");
    sim_fault(sim, 0, "split");
    expect_value(get("lobby", "Volume"), "20");
    cr_assert_gt(sim_count(sim, "fault 0 split"), 0);
}

SCENARIO(field_mdc, two_replies_come_in_one_read) {
    peer_on(start_online_peer(), "AA 12 00 00 12", POWER_IS_ON " AA FF 00 03 41 12 14 69");
    expect_value(get("lobby", "Volume"), "20");
}

SCENARIO(field_mdc, every_second_code_of_an_input_has_its_name) {
    struct peer *peer = start_online_peer();
    const char *const replies[] = { "AA FF 00 03 41 14 22 79", "AA FF 00 03 41 14 24 7B",
                                    "AA FF 00 03 41 14 32 89", "AA FF 00 03 41 14 34 8B" };
    for (size_t i = 0; i < ARRAY_SIZE(replies); i++) {
        peer_on(peer, "AA 14 00 00 14", replies[i]);
        expect_value(get("lobby", "Input"), rig_format("hdmi%zu", i + 1));
    }
}

SCENARIO(field_mdc, a_second_code_confirms_a_set_whose_reply_was_lost) {
    struct sim *sim = start_quiet_lobby(OVER_TCP, "");
    sim_fault(sim, 0, "alias-input");
    sim_fault(sim, 0, "only-sets");
    sim_fault(sim, 0, "disconnect 1");
    expect_ok(set("lobby", "Input", "s", "hdmi2"));
    cr_assert_eq(sim_count(sim, "set 0 Input=hdmi2"), 1);
    cr_assert_gt(sim_count(sim, "tx AA FF 00 03 41 14 24 7B"), 0);
}

SCENARIO(field_mdc, an_unknown_input_is_hex_and_spoils_nothing_else) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--set", "Volume=20", "--fault", "transient-input"));
    configure("lobby", MDC, sim->address, "");
    daemon_start();
    await_background_reads("lobby");
    const struct value *all = expect_ok(get_all("lobby"));
    expect_text(text_at(all, "Input"), "0xfe");
    expect_text(text_at(all, "Volume"), "20");
    cr_assert_eq(sim_count(sim, "rx AA 12 00 00 12"), 0, "the volume did not come from the status");
}

SCENARIO(field_mdc, the_code_of_a_long_nak_is_its_last_byte) {
    peer_on(start_online_peer(), "AA 22 00 01 10 33", "AA FF 00 04 4E 22 10 01 84");
    struct call *call = invoke("lobby", "SendRaw", "ay", 2, 0x22, 0x10);
    expect_contains(expect_error(call, SIGNAGE_ERROR("Rejected")), "code 0x01");
}

SCENARIO(field_mdc, one_refused_input_leaves_the_others) {
    struct sim *sim = start_quiet_lobby(OVER_PTY, "");
    sim_fault(sim, 0, "refuse Input=hdmi3");
    sim_fault(sim, 0, "long-nak");
    expect_contains(expect_error(set("lobby", "Input", "s", "hdmi3"), SIGNAGE_ERROR("Rejected")),
                    "code 0x01");
    cr_assert_eq(sim_count(sim, "tx AA FF 00 04 4E 14 31 01 97"), 1);
    expect_ok(set("lobby", "Input", "s", "hdmi2"));
    expect_value(get("lobby", "Input"), "hdmi2");
}

SCENARIO(field_mdc, standby_shows_no_lamp_fault_and_no_mute) {
    struct peer *peer = start_peer(GET_POWER, POWER_IS_ON, "MaxAge=10min");
    peer_on(peer, "AA 0D 00 00 0D", "AA FF 00 03 4E 0D 01 5E");
    peer_on(peer, "AA 8A 00 00 8A", "AA FF 00 03 41 8A 51 1E");
    daemon_start();
    await_change("lobby", "Model", "Q");

    peer_on(peer, GET_POWER, POWER_IS_OFF);
    peer_on(peer, "AA 13 00 00 13", "AA FF 00 03 41 13 01 57");
    expect_error(get("lobby", "Mute"), SIGNAGE_ERROR("Standby"));
    expect_error(get("lobby", "org.signage1.Mdc.Status.LampFault"), SIGNAGE_ERROR("Standby"));
    cr_assert_eq(count_alerts("lobby", "lamp"), 0);
    cr_assert_eq(count_changes("lobby", "Mute", "on"), 0);
}

SCENARIO(field_mdc, fault_fields_are_not_switches) {
    struct peer *peer = start_peer("AA 11 01 00 12", "AA FF 01 03 41 11 01 56", "Id=1");
    peer_on(peer, "AA 0D 01 00 0E", "AA FF 01 08 41 0D 00 00 02 00 36 00 8E");
    daemon_start();
    expect_value(get("lobby", "Temperature"), "54");
    expect_value(get("lobby", "org.signage1.Mdc.Status.LightSensorStatus"), "normal");
    for (const char *const *kind = ARGS("lamp", "overheat", "light-sensor", "signal-loss", "fan"); *kind;
         kind++)
        cr_assert_eq(count_alerts("lobby", *kind), 0, "a false %s alert", *kind);
}

SCENARIO(field_mdc, a_display_that_takes_one_connection_gets_one_and_a_clean_close) {
    struct sim *sim = sim_start(MDC, OVER_TCP, ARGS("--id", "0,1", "--fault", "unclean-close=1min"));
    configure("lobby", MDC, sim->address, "");
    configure("menu", MDC, sim->address, "Id=1");
    struct process *daemon = daemon_start();
    await_background_reads("lobby");
    await_background_reads("menu");
    cr_assert_eq(sim_count(sim, "connected"), 1);

    process_stop(daemon);
    WAIT_UNTIL(!bus_has_daemon(), "the name stays taken");
    daemon_start();
    await_state("lobby", "online");
    cr_assert_eq(sim_count(sim, "unclean-close"), 0);
}

SCENARIO(field_mdc, the_simulator_blocks_after_an_unclean_close) {
    struct sim *sim = sim_start(MDC, OVER_TCP, ARGS("--fault", "unclean-close=200ms"));
    int host = cable_connect(sim->address);
    expect_exchange(host, GET_POWER, POWER_IS_ON);
    /* Connecting to no address resets the connection. */
    cr_assert_eq(connect(host, &(struct sockaddr){ .sa_family = AF_UNSPEC }, sizeof(struct sockaddr)), 0);
    WAIT_UNTIL(sim_count(sim, "network joined") == 1, "it never blocks, or never recovers");
    expect_exchange(cable_connect(sim->address), GET_POWER, POWER_IS_ON);
}

SCENARIO(field_mdc, an_idle_disconnect_is_no_outage) {
    struct sim *sim = start_quiet_lobby(OVER_TCP, "");
    sim_fault(sim, 0, "idle-disconnect 300ms");
    WAIT_UNTIL(sim_count(sim, "idle-disconnect") >= 2, "the connection stays");
    expect_ok(set("lobby", "Volume", "u", 3));
    cr_assert_eq(count_changes("lobby", "State", "offline"), 0);
}

SCENARIO(field_mdc, a_line_recovers_from_endless_noise) {
    struct sim *sim = start_quiet_lobby(OVER_PTY, "");
    sim_fault(sim, 0, "spew");
    WAIT_UNTIL(value_at(expect_ok(invoke("lobby", "GetStatistics", "")), "SkippedBytes")->number > 10000,
               "no noise comes");
    sim_fault(sim, 0, "spew off");
    expect_ok(set("lobby", "Volume", "u", 3));
}

SCENARIO(field_mdc, a_gap_keeps_replies_from_being_lost) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--fault", "fast-commands=5"));
    configure("lobby", MDC, sim->address, "Gap=60ms");
    daemon_start();
    for (unsigned volume = 1; volume <= 12; volume++)
        expect_ok(set("lobby", "Volume", "u", volume));
    cr_assert_eq(sim_count(sim, "fast-commands"), 0);
}

SCENARIO(field_mdc, replies_lost_to_haste_fail_no_call) {
    struct sim *sim = start_quiet_lobby(OVER_PTY, "Timeout=500ms");
    sim_fault(sim, 0, "fast-commands 5");
    for (unsigned i = 0; sim_count(sim, "fast-commands") < 2; i++) {
        cr_assert_lt(i, 1000, "no reply is ever lost");
        expect_ok(set("lobby", "Volume", "u", i % 100));
        expect_text(sim_get(sim, 0, "Volume"), rig_format("%u", i % 100));
    }
}

SCENARIO(field_mdc, a_slow_command_has_a_timeout_of_its_own) {
    struct sim *sim = start_quiet_lobby(OVER_PTY, "Timeout=");
    sim_fault(sim, 0, "only Input");
    sim_fault(sim, 0, "delay-time 3s");
    sim_fault(sim, 0, "delay 1");
    expect_ok(set("lobby", "Input", "s", "hdmi2"));
    cr_assert_eq(sim_count(sim, "fault 0 delay"), 1);
    expect_text(text_at(expect_ok(invoke("lobby", "GetStatistics", "")), "Timeouts"), "0");
}

SCENARIO(field_mdc, setting_the_volume_unmutes) {
    struct sim *sim = start_quiet_lobby(OVER_PTY, "MaxAge=10min");
    sim_fault(sim, 0, "volume-unmutes");
    expect_ok(invoke("lobby", "Apply", "a{sv}", 2, "Mute", "b", true, "Volume", "u", 9));
    expect_text(sim_get(sim, 0, "Mute"), "on");
    expect_ok(set("lobby", "Volume", "u", 10));
    expect_value(get("lobby", "Mute"), "off");
}

SCENARIO(field_mdc, a_request_from_the_display_is_no_reply) {
    peer_on(start_online_peer(), "AA 12 00 00 12",
            "AA B8 FE 02 01 01 BA AA 12 00 01 63 76 AA FF 00 03 41 12 14 69");
    expect_value(get("lobby", "Volume"), "20");
}

SCENARIO(field_mdc, silence_on_a_connection_suggests_the_id) {
    struct sim *sim = sim_start(MDC, OVER_TCP, ARGS("--id", "5"));
    configure("lobby", MDC, sim->address, "Timeout=200ms");
    daemon_start();
    await_state("lobby", "offline");
    expect_contains(expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("Offline")), "check Id=");
}

SCENARIO(field_mdc, a_reply_that_fits_no_form_is_an_error) {
    struct peer *peer = start_peer(GET_POWER, POWER_IS_ON, "MaxAge=60s");
    peer_on(peer, "AA 50 00 01 00 51", "AA FF 00 07 41 50 00 03 10 11 12 CD");
    peer_on(peer, "AA A4 00 00 A4", "AA FF 00 10 41 A4 07 00 01 01 09 00 00 01 01 00 01 00 14 21 3E");
    daemon_start();
    await_state("lobby", "online");
    for (int i = 0; i < 2; i++) {
        expect_error(get("lobby", "org.signage1.Mdc.Status.AmbientLight"), SIGNAGE_ERROR("BadReply"));
        expect_error(get("lobby", TIMER), SIGNAGE_ERROR("BadReply"));
    }
    expect_error(set("lobby", TIMER, "a{sv}", 1, "Volume", "u", 5), SIGNAGE_ERROR("BadReply"));
}

SCENARIO(field_mdc, a_value_out_of_range_is_not_reported) {
    peer_on(start_online_peer(), "AA 12 00 00 12", "AA FF 00 03 41 12 C8 1D");
    expect_contains(expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("BadReply")), "out of range");
    cr_assert_null(value_get(expect_ok(get_all("lobby")), "Volume"));
}

SCENARIO(field_mdc, a_held_value_replaces_one_out_of_range) {
    struct peer *peer = start_peer(GET_POWER, POWER_IS_ON, "Keep.Contrast=30");
    peer_on(peer, "AA 24 00 00 24", "AA FF 00 03 41 24 C8 2F");
    peer_on(peer, "AA 24 00 01 1E 43", "AA FF 00 03 41 24 1E 85");
    daemon_start();
    peer_await(peer, "AA 24 00 01 1E 43");
}

SCENARIO(field_mdc, a_wall_without_a_position_needs_one) {
    struct peer *peer = start_online_peer();
    peer_on(peer, "AA 89 00 00 89", "AA FF 00 04 41 89 00 00 CD");
    peer_on(peer, "AA 89 00 02 22 00 AD", "AA FF 00 04 41 89 22 00 EF");
    peer_on(peer, "AA 89 00 02 22 03 B0", "AA FF 00 04 41 89 22 03 F2");
    expect_error(get("lobby", "org.signage1.Mdc.Wall.WallPosition"), SIGNAGE_ERROR("BadReply"));
    expect_error(get("lobby", "org.signage1.Mdc.Wall.WallRows"), SIGNAGE_ERROR("NotSupported"));
    struct call *call = invoke("lobby", "Apply", "a{sv}", 2, "WallColumns", "u", 2, "WallRows", "u", 2);
    expect_contains(expect_error(call, INVALID), "WallPosition: must be given too");
    cr_assert_eq(peer_count(peer, "AA 89 00 02 22 00 AD"), 0);
    expect_ok(invoke("lobby", "Apply", "a{sv}", 3, "WallColumns", "u", 2, "WallRows", "u", 2, "WallPosition",
                     "u", 3));
    cr_assert_eq(peer_count(peer, "AA 89 00 02 22 03 B0"), 1);
}

SCENARIO(field_mdc, a_read_cannot_be_made_a_reset) {
    struct peer *peer = start_online_peer();
    peer_on(peer, "AA D0 00 02 9C 01 6F", "AA FF 00 06 41 D0 9C 01 12 34 F9");
    const char *member = "org.signage1.Mdc.Led.GetCabinetWhiteBalance";
    expect_error(invoke("lobby", member, "ss", "red", "0x0f"), INVALID);
    expect_error(invoke("lobby", member, "ss", "0x0f", "0x0f"), INVALID);
    expect_value(invoke("lobby", member, "ss", "red", "0x01"), "[4660]");
}

SCENARIO(field_mdc, a_read_that_can_act_needs_manage_and_is_sent_once) {
    struct peer *peer = start_peer(GET_POWER, POWER_IS_ON, "Timeout=300ms");
    peer_on(peer, "AA CF 00 03 00 10 03 E5", NO_REPLY);
    daemon_start();
    await_state("lobby", "online");
    expect_error(invoke("lobby", "org.signage1.Mdc.Maintenance.ReadPmBus", "uu", 0x10, 3),
                 SIGNAGE_ERROR("Timeout"));
    cr_assert_eq(peer_count(peer, "AA CF 00 03 00 10 03 E5"), 1);
    expect_text(text_at(describe("lobby", "ReadPmBus"), "Privilege"), "manage");
}

SCENARIO(field_mdc, a_timer_keeps_its_own_limits) {
    struct sim *sim = start_quiet_lobby(OVER_PTY, "");
    expect_error(set("lobby", TIMER, "a{sv}", 1, "Input", "s", "screen-mirroring"), INVALID);
    expect_error(set("lobby", TIMER, "a{sv}", 1, "Input", "s", "0x61"), INVALID);
    expect_ok(set("lobby", TIMER, "a{sv}", 1, "Days", "as", 1, "monday"));
    expect_contains(sim_get(sim, 0, "Timer1"),
                    "Repeat=chosen-days, Days=[monday], OffRepeat=chosen-days, OffDays=[monday]");
    expect_contains(text_at(describe("lobby", "Timer1"), "Note"), "chosen-days");
}

SCENARIO(field_mdc, a_wall_without_a_position_can_be_tiled) {
    struct peer *peer = start_online_peer();
    peer_on(peer, "AA 84 00 00 84", "AA FF 00 03 41 84 00 C7");
    peer_on(peer, "AA 84 00 01 01 86", "AA FF 00 03 41 84 01 C8");
    peer_on(peer, "AA 89 00 00 89", "AA FF 00 04 41 89 00 00 CD");
    peer_on(peer, "AA 89 00 02 11 01 9D", "AA FF 00 04 41 89 11 01 DF");
    expect_ok(invoke(SIGNAGE_GROUP_PATH "/all", "org.signage1.Group.Tile", "uu", 1, 1));
    cr_assert_eq(peer_count(peer, "AA 89 00 02 11 01 9D"), 1);
}

SCENARIO(field_mdc, a_lost_set_of_days_is_sent_again) {
    struct sim *sim = start_quiet_lobby(OVER_PTY, "Timeout=300ms");
    sim_set(sim, 0, "Timer1", "{Days=[monday], Repeat=daily}");
    sim_fault(sim, 0, "only-sets");
    sim_fault(sim, 0, "drop-request 1");
    expect_ok(set("lobby", TIMER, "a{sv}", 1, "Days", "as", 1, "monday"));
    expect_contains(sim_get(sim, 0, "Timer1"), " Repeat=chosen-days");
}

SCENARIO(field_mdc, a_clock_that_was_never_set_is_named) {
    struct peer *peer = start_peer(GET_POWER, POWER_IS_ON, "");
    peer_on(peer, "AA C5 00 00 C5", "AA FF 00 0A 41 C5 00 00 00 00 00 00 00 00 0F");
    daemon_start();
    await_state("lobby", "online");
    expect_contains(expect_error(get("lobby", "org.signage1.Mdc.Timers.Clock"), SIGNAGE_ERROR("BadReply")),
                    "has not been set");
}

SCENARIO(field_mdc, mute_is_refused_for_a_while_after_a_volume_set) {
    struct sim *sim = start_quiet_lobby(OVER_PTY, "");
    sim_set(sim, 0, "Mute", "on");
    sim_fault(sim, 0, "volume-unmutes");
    sim_fault(sim, 0, "busy-refusing 2s");
    expect_ok(invoke("lobby", "Apply", "a{sv}", 2, "Volume", "u", 30, "Mute", "b", 1));
    expect_text(sim_get(sim, 0, "Volume"), "30");
    expect_text(sim_get(sim, 0, "Mute"), "on");
}

SCENARIO(field_mdc, describe_tells_what_this_model_has) {
    static const char *const member = "org.signage1.Mdc.Controls.OsdEnabled";
    struct peer *peer = start_online_peer();
    peer_on(peer, "AA 12 00 00 12", "AA FF 00 03 41 12 14 69");
    peer_on(peer, "AA 70 00 00 70", "AA FF 00 03 4E 70 01 C1");
    expect_value(get("lobby", "Volume"), "20");
    for (int i = 0; i < 3; i++) {
        expect_text(text_at(describe("lobby", "OsdEnabled"), "Support"), "unknown");
        expect_error(get("lobby", member), SIGNAGE_ERROR("Rejected"));
    }
    expect_text(text_at(describe("lobby", "OsdEnabled"), "Support"), "no");
    expect_text(text_at(describe("lobby", "Volume"), "Support"), "yes");
}
