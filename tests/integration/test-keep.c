/* SPDX-License-Identifier: MIT */
/* Keep.<Member> and SyncClock. */
#include <time.h>

#include "tests/integration/namespaces.h"

#define POLLING "PollInterval=50ms\nTimeout=1s\n"
#define MANAGER(method) SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE "." method
#define MDC "samsung-mdc"
#define MDC_POLL "rx AA 00 00 00 00"

static struct process *signaged;

static struct sim *start(const char *protocol, const char *keys, const char *const *options) {
    struct sim *sim = sim_start(protocol, OVER_PTY, options);
    configure("lobby", protocol, sim->address, keys);
    signaged = daemon_start();
    return sim;
}

static size_t logged(const char *text) {
    return count_occurrences(tail_text(signaged->errors), text);
}

static void await_log(const char *text, size_t count) {
    WAIT_UNTIL(logged(text) >= count, "the log lacks \"%s\"", text);
}

static void await_value(struct sim *sim, unsigned id, const char *member, const char *value) {
    WAIT_UNTIL(strcmp(sim_get(sim, id, member), value) == 0, "%s never becomes %s", member, value);
}

static void await_more(struct sim *sim, const char *event, size_t more) {
    const size_t count = sim_count(sim, event) + more;
    WAIT_UNTIL(sim_count(sim, event) >= count, "\"%s\" does not come", event);
}

SCENARIO(keep, undoes_a_remote_control) {
    struct sim *sim = start(MDC, POLLING "keep.INPUT=HDMI1\nKeep.Power=yes", ARGS("--set", "Input=hdmi1"));
    await_state("lobby", "online");
    await_background_reads("lobby");
    await_more(sim, " rx ", 20);
    cr_assert_eq(sim_count(sim, " set "), 0);

    sim_set(sim, 0, "Power", "off");
    sim_set(sim, 0, "Input", "hdmi2");
    await_log("corrected Input from hdmi2 to hdmi1", 1);
    await_more(sim, " rx ", 20);
    expect_text(sim_get(sim, 0, "Power"), "on");
    expect_text(sim_get(sim, 0, "Input"), "hdmi1");
    cr_assert_eq(logged("corrected Power from off to on"), 1);
    cr_assert_eq(logged("corrected"), 2);
}

SCENARIO_PER_PROTOCOL(keep, wakes_a_display_that_starts_in_standby) {
    struct sim *sim = start(protocol, "Timeout=1s\nKeep.Power=on", ARGS("--set", "Power=off"));
    await_value(sim, id, "Power", "on");
}

SCENARIO_PER_PROTOCOL(keep, a_clients_power_off_is_held) {
    struct sim *sim = start(protocol, POLLING "Keep.Power=on", NULL);
    await_state("lobby", "online");
    expect_ok(set("lobby", "Power", "b", false));
    await_more(sim, " rx ", 3);
    cr_assert_eq(sim_count(sim, "Power=on"), 0);
    expect_ok(invoke(MANAGER("Reload"), ""));
    await_value(sim, id, "Power", "on");
}

SCENARIO_PER_PROTOCOL(keep, a_power_off_with_nothing_to_do_is_held_too) {
    struct sim *sim = start(protocol, "Timeout=1s\nKeep.Power=on", NULL);
    await_state("lobby", "online");
    await_background_reads("lobby");
    await_quiet_line(sim);
    if (strcmp(protocol, "neovo-pd") == 0) /* it cannot tell being off from being gone */
        expect_ok(set("lobby", "Power", "b", false));
    sim_set(sim, id, "Power", "off");
    expect_ok(set("lobby", "Power", "b", false));
    expect_error(get("lobby", "Volume"), "org.signage1.Error.Standby");
    expect_text(sim_get(sim, id, "Power"), "off");
    cr_assert_eq(sim_count(sim, "Power=on"), 0);
}

SCENARIO(keep, wakes_by_wake_on_lan) {
    private_network();
    move_to(AT_PANEL);
    struct sim *sim = sim_start(MDC, OVER_TCP,
                                ARGS("--listen", "192.0.2.7:1515", "--wake-on-lan", "0.0.0.0:9", "--mac",
                                     PANEL_MAC, "--fault", "leave-network=10ms"));
    move_to(AT_PLAYER);
    sim_set(sim, 0, "Power", "off");
    WAIT_UNTIL(sim_count(sim, "network left") > 0, "the display stays on the network");
    configure("lobby", MDC, sim->address, POLLING "Keep.Power=on\nMac=" PANEL_MAC);
    signaged = daemon_start();
    await_value(sim, 0, "Power", "on");
    cr_assert_gt(sim_count(sim, "wake-on-lan"), 0);
}

SCENARIO(keep, waits_in_standby_and_then_works_in_order) {
    struct sim *sim = start(MDC, POLLING "Keep.Mute=on\nKeep.Volume=40%\nKeep.Input=hdmi1",
                            ARGS("--set", "Input=hdmi2", "--set", "Mute=on", "--set", "Volume=1", "--set",
                                 "Power=off", "--fault", "volume-unmutes"));
    await_more(sim, " rx ", 5);
    cr_assert_eq(sim_count(sim, " set "), 0);
    sim_set(sim, 0, "Power", "on");
    await_log("corrected Mute", 1);
    const char *log = sim_log(sim);
    cr_assert(strstr(log, "Input=hdmi1") && strstr(log, "Input=hdmi1") < strstr(log, "Volume=40"));
    cr_assert_eq(sim_count(sim, " set "), 3);
    expect_text(sim_get(sim, 0, "Mute"), "on");
}

SCENARIO(keep, a_second_code_is_no_difference) {
    struct sim *sim =
        start(MDC, POLLING "Keep.Input=hdmi1", ARGS("--set", "Input=hdmi1", "--fault", "alias-input"));
    await_more(sim, MDC_POLL, 5);
    cr_assert_eq(sim_count(sim, " set "), 0);
}

SCENARIO(keep, a_record_holds_only_its_keys) {
    struct sim *sim = start(MDC, POLLING "Keep.DaylightSaving=starttime=22:00", NULL);
    await_log("corrected DaylightSaving", 1);
    expect_ok(set("lobby", "org.signage1.Mdc.Timers.DaylightSaving", "a{sv}", 1, "EndTime", "s", "05:00"));
    sim_set(sim, 0, "DaylightSaving.EndTime", "06:30");
    await_more(sim, MDC_POLL, 3);
    cr_assert_eq(logged("corrected"), 1);
    sim_set(sim, 0, "DaylightSaving.StartTime", "01:00");
    await_log("corrected", 2);
    expect_contains(sim_get(sim, 0, "DaylightSaving"), "StartTime=22:00");
    expect_contains(sim_get(sim, 0, "DaylightSaving"), "EndTime=06:30");
}

SCENARIO(keep, retries_without_polls) {
    struct sim *sim = start(MDC, "Keep.Volume=30", ARGS("--set", "Volume=1", "--fault", "refuse=Volume=30"));
    await_log("cannot hold Volume", 1);
    sim_fault(sim, 0, "refuse off");
    await_value(sim, 0, "Volume", "30");
}

SCENARIO(keep, a_clients_set_lasts_until_a_reload) {
    struct sim *sim = start(MDC, POLLING "Keep.Volume=30", NULL);
    await_value(sim, 0, "Volume", "30");
    expect_ok(invoke("lobby", "Apply", "a{sv}", 1, "Volume", "u", 55));
    expect_ok(invoke(MANAGER("AddDisplay"), "sa{sv}", "other", 2, "Protocol", "s", MDC, "Address", "s",
                     "/absent/tty"));
    expect_ok(invoke(MANAGER("RemoveDisplay"), "s", "other"));
    sim_fault(sim, 0, "refuse Volume=60");
    expect_error(set("lobby", "Volume", "u", 60), "org.signage1.Error.Rejected");
    sim_set(sim, 0, "Volume", "2");
    await_log("corrected Volume from 2 to 55", 1);

    forget_signals();
    rig_write("signaged.conf",
              rig_format("[Display lobby]\nKeep.Volume=31\nProtocol=" MDC "\nAddress=%s\nFraming=user\n",
                         sim->address));
    expect_ok(invoke(MANAGER("Reload"), ""));
    await_value(sim, 0, "Volume", "31");
    cr_assert_eq(logged("started 0, stopped 0, kept 1"), 1);
}

/* The client's set arrives while the read that will show a difference is on the wire. */
SCENARIO(keep, a_queued_correction_gives_way_to_a_client) {
    struct sim *sim = start(MDC, "Keep.Contrast=30", ARGS("--set", "Contrast=30"));
    await_state("lobby", "online");
    await_background_reads("lobby");
    sim_set(sim, 0, "Contrast", "1");
    sim_fault(sim, 0, "only Contrast");
    sim_fault(sim, 0, "delay 1");
    expect_ok(invoke(MANAGER("Reload"), ""));
    WAIT_UNTIL(sim_count(sim, "fault 0 delay") > 0, "Contrast is not read");
    expect_ok(set("lobby", "Contrast", "u", 70));
    expect_ok(get("lobby", "Volume"));
    expect_value(get("lobby", "Contrast"), "70");
}

SCENARIO(keep, an_added_display_holds_typed_values) {
    struct sim *sim = sim_start(MDC, OVER_TCP, ARGS("--set", "Power=off"));
    signaged = daemon_start();
    expect_ok(invoke(MANAGER("AddDisplay"), "sa{sv}", "new", 5, "Protocol", "s", MDC, "Address", "s",
                     sim->address, "Keep.Power", "b", true, "keep.volume", "u", 33, "SyncClock", "b", true));
    await_value(sim, 0, "Volume", "33");
    await_log("corrected the clock", 1);
    sim_set(sim, 0, "Volume", "1");
    expect_ok(invoke(MANAGER("Reload"), ""));
    await_value(sim, 0, "Volume", "33");
}

SCENARIO(keep, mistakes_name_their_line) {
    const char *path =
        rig_write("f", "[Display a]\nKeep.Volum=1\nKeep.Volume=101\nKeep.Input=hmdi1\nKeep.Model=x\n"
                       "Keep.Clock=2030-01-01T00:00\nKeep.Mute=on\nkeep.mute=off\nKeep.SerialSpeed=9600\n"
                       "Protocol=" MDC "\nAddress=/absent/a\n"
                       "[Display b]\nProtocol=neovo-qm\nAddress=/absent/b\nSyncClock=yes\n");
    struct process *check = process_run(ARGS(SIGNAGED_PATH, "--session", "--check", "--config", path));
    const char *errors = tail_text(check->errors);
    cr_assert_neq(check->status, 0);
    expect_contains(errors, "f:2: samsung-mdc has no setting named \"Volum\" to keep (did you mean Volume?)");
    expect_contains(errors, "f:3: Keep.Volume: \"101\" is not a whole number from 0 to 100");
    expect_contains(errors, "f:4: Keep.Input: \"hmdi1\" is not one of");
    expect_contains(errors, "f:5: Model cannot be held: it can only be read");
    expect_contains(errors, "f:6: Clock cannot be held: it changes by itself");
    expect_contains(errors, "f:8: Keep.Mute is given twice");
    expect_contains(errors, "f:9: SerialSpeed cannot be held: it needs the manage privilege");
    expect_contains(errors, "f:15: SyncClock needs a clock");
}

static const char *hours_text(long seconds) {
    return rig_format("%ld:%02ld:%02ld", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

/* A zone in which it is noon now and summer time begins in `delay` seconds. Returns today's date. */
static const char *enter_zone(int delay) {
    const time_t now = time(NULL);
    const long offset = 12 * 3600L - now % (24 * 3600L);
    const struct tm today = *gmtime(&now);
    const int day = today.tm_yday;
    setenv("TZ",
           rig_format("AAA%s%sBBB,%d/%s,%d/23", offset > 0 ? "-" : "", hours_text(labs(offset)), day,
                      hours_text(12 * 3600L + delay), day),
           1);
    return rig_format("%d-%02d-%02d", today.tm_year + 1900, today.tm_mon + 1, today.tm_mday);
}

SCENARIO(keep, the_clock_follows_summer_time) {
    const char *today = enter_zone(8);
    struct sim *sim = start(MDC, "SyncClock=yes", NULL);
    await_log("corrected the clock", 2);
    cr_assert_eq(sim_count(sim, rig_format("Clock=%sT12:00", today)), 1);
    expect_contains(sim_get(sim, 0, "Clock"), rig_format("%sT13:00", today));
}

SCENARIO(keep, holds_what_days_imply) {
    struct sim *sim = start(MDC, POLLING "Keep.Timer1=Days=[monday]",
                            ARGS("--set", "Timer1.Days=monday", "--set", "Timer1.Repeat=daily"));
    await_log("corrected Timer1", 1);
    expect_contains(sim_get(sim, 0, "Timer1"), " Repeat=chosen-days");
}

SCENARIO(keep, a_clients_days_win_over_a_held_repeat) {
    struct sim *sim = start(MDC, POLLING "Keep.Timer1=Repeat=daily", ARGS("--set", "Timer1.Repeat=daily"));
    await_state("lobby", "online");
    expect_ok(set("lobby", "org.signage1.Mdc.Timers.Timer1", "a{sv}", 1, "Days", "as", 1, "monday"));
    await_more(sim, "rx AA A4 00 00 A4", 3);
    expect_contains(sim_get(sim, 0, "Timer1"), " Repeat=chosen-days");
}

SCENARIO(keep, holds_values_beyond_the_limits_of_a_set) {
    struct sim *sim = start(MDC, POLLING "Keep.PipWindow=X=15\nKeep.Timer1=Input=screen-mirroring", NULL);
    await_log("corrected", 2);
    expect_contains(sim_get(sim, 0, "PipWindow"), "X=15,");
    expect_contains(sim_get(sim, 0, "Timer1"), "Input=screen-mirroring");
}

SCENARIO(keep, a_clients_repeat_wins_over_held_days) {
    struct sim *sim = start(MDC, POLLING "Keep.Timer1=Days=[monday]", NULL);
    await_log("corrected Timer1", 1);
    expect_ok(set("lobby", "org.signage1.Mdc.Timers.Timer1", "a{sv}", 1, "Repeat", "s", "daily"));
    await_more(sim, "rx AA A4 00 00 A4", 3);
    expect_contains(sim_get(sim, 0, "Timer1"), " Repeat=daily");
}

static void take_clock_set(struct peer *peer, time_t when) {
    struct tm at;
    gmtime_r(&when, &at);
    const int year = at.tm_year + 1900;
    const int data[] = { at.tm_mday,    (at.tm_hour + 11) % 12 + 1,
                         at.tm_min,     at.tm_sec,
                         at.tm_mon + 1, year / 256,
                         year % 256,    at.tm_hour < 12 };
    const char *hex = "";
    int sum = 0;
    for (size_t i = 0; i < ARRAY_SIZE(data); i++) {
        hex = rig_format("%s%02X ", hex, data[i]);
        sum += data[i];
    }
    peer_on(peer, rig_format("AA C5 00 08 %s%02X", hex, (0xCD + sum) % 256),
            rig_format("AA FF 00 0A 41 C5 %s%02X", hex, (0x0F + sum) % 256));
}

SCENARIO(keep, sets_a_clock_that_reports_zeros) {
    setenv("TZ", "UTC", 1);
    struct peer *peer = peer_start(OVER_PTY);
    peer_on(peer, "AA 11 00 00 11", "AA FF 00 03 41 11 01 55");
    peer_on(peer, "AA C5 00 00 C5", "AA FF 00 0A 41 C5 00 00 00 00 00 00 00 00 0F");
    const time_t now = time(NULL);
    for (time_t when = now; when < now + 120; when++)
        take_clock_set(peer, when);
    configure("lobby", MDC, peer_address(peer), "SyncClock=yes");
    signaged = daemon_start();
    await_log("corrected the clock from unset", 1);
}
