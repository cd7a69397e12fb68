/* SPDX-License-Identifier: MIT */
/* A group's set as one frame for a whole line. */
#include <string.h>

#include "tests/virtual/scenarios/calendar.h"

#define WALL "Members=a b c\nBroadcast=yes\n"
#define VOLUME_7 " rx AA 12 FE 01 07 18\n"
#define POWER_ON " rx AA 11 FE 01 01 11\n"
#define POWER_OFF " rx AA 11 FE 01 00 10\n"
#define HDMI_2 " rx AA 14 FE 01 23 36\n"

static unsigned broadcasts;

static void count_broadcast(struct cable *cable, display_id id) {
    broadcasts += id == cable->far_end.protocol->broadcast_id;
}

static unsigned first_id(const struct sim *sim) {
    return sim->cable->far_end.protocol->default_id;
}

/* Displays a, b and c, of which the simulator may lack some. */
static void configure_wall(struct sim *sim, const char *display_keys, const char *group_keys) {
    sim->cable->sending = count_broadcast;
    for (unsigned i = 0; i < 3; i++)
        configure(rig_format("%c", 'a' + i), sim->protocol, sim->address,
                  rig_format("Id=%u\n%s", first_id(sim) + i, display_keys));
    configure_group("wall", group_keys);
}

static struct sim *start_wall(const char *protocol, unsigned present, const char *group_keys) {
    struct sim *sim = sim_start(protocol, OVER_SERIAL, present);
    configure_wall(sim, DEFAULT_TIMING "\nMaxAge=", group_keys);
    daemon_start();
    clock_run_for(MINUTES(2));
    return sim;
}

static void set_wall(const char *setting) {
    expect_value(apply_to_group("wall", ARGS(setting)), "");
}

/* Each has been told once, and all in the same instant. */
static void expect_together(const struct sim *sim, const char *setting) {
    for (unsigned id = first_id(sim); id < first_id(sim) + 3; id++) {
        const char *event = rig_format("set %u %s", id, setting);
        cr_assert_eq(sim_count(sim, event), 1, "%s: %zu times", event, sim_count(sim, event));
        cr_assert_eq(sim_time(sim, event, 0), sim_time(sim, setting, 0), "%s comes later", event);
    }
}

static void switch_unseen(struct sim *sim, const char *power) {
    for (unsigned i = 0; i < 3; i++)
        sim_set(sim, first_id(sim) + i, "Power", power);
}

SCENARIO_PER_PROTOCOL(broadcast, one_frame_sets_the_line) {
    struct sim *sim = start_wall(protocol, 3, WALL);
    sim_set(sim, id + 1, "Input", "hdmi2");
    set_wall("Input=hdmi1");
    cr_assert_eq(broadcasts, 1);
    expect_together(sim, "Input=hdmi1");
    expect_value(get("b", "Input"), "hdmi1");
}

SCENARIO_PER_PROTOCOL(broadcast, power_is_switched_together_where_it_can_be_read_back) {
    struct sim *sim = start_wall(protocol, 3, WALL);
    const bool readable = display_named("a")->roles->power->readable;
    set_wall("Power=off");
    expect_state("c", STATE_STANDBY);
    clock_run_for(MINUTES(1));
    set_wall("Power=on");
    await_state("c", STATE_ONLINE);
    cr_assert_eq(broadcasts, readable ? 2 : 0);
    if (readable) {
        expect_together(sim, "Power=off");
        expect_together(sim, "Power=on");
    }
}

static void check_frame(const char *protocol, const char *setting, const char *frame) {
    struct sim *sim = start_wall(protocol, 3, WALL);
    switch_unseen(sim, "off");
    set_wall(setting);
    cr_assert_eq(sim_count(sim, frame), 1);
}

/* As the fact sheets print them, or by their rules for an address. */
RUN_SCENARIO(broadcast, the_frame_of_mdc, check_frame(MDC, "Power=on", POWER_ON))
RUN_SCENARIO(broadcast, the_frame_of_iiyama,
             check_frame("iiyama", "Power=on", " rx A6 00 00 00 00 04 01 18 02 B9\n"))
RUN_SCENARIO(broadcast, the_frame_of_philips,
             check_frame("philips-sicp", "Power=on", " rx 06 00 00 18 02 1C\n"))
RUN_SCENARIO(broadcast, the_frame_of_lg, check_frame("lg", "Power=on", " rx 6B 61 20 30 30 20 30 31 0D\n"))
RUN_SCENARIO(broadcast, the_frame_of_nec,
             check_frame("nec", "Power=on",
                         " rx 01 30 2A 30 41 30 43 02 43 32 30 33 44 36 30 30 30 31 03 18 0D\n"))

SCENARIO(broadcast, each_display_is_read_back_once) {
    struct sim *sim = start_wall(MDC, 3, WALL);
    const size_t before = sim_count(sim, " rx ");
    set_wall("Power=off");
    cr_assert_eq(sim_count(sim, POWER_OFF), 1);
    cr_assert_eq(sim_count(sim, " rx ") - before, 1 + 3);
}

SCENARIO(broadcast, one_that_missed_it_is_set_singly) {
    struct sim *sim = start_wall(MDC, 3, WALL);
    sim_fault(sim, 1, "miss-broadcast");
    set_wall("Volume=7");
    cr_assert_eq(sim_count(sim, VOLUME_7), 1);
    cr_assert_eq(sim_count(sim, " rx AA 12 01 01 07 "), 1);
    cr_assert_eq(sim_count(sim, "Volume=7"), 3);
    set_wall("Power=off");
    clock_run_for(MINUTES(1));
    set_wall("Power=on");
    expect_text(sim_get(sim, 1, "Power"), "on");
    cr_assert_eq(broadcasts, 3);
}

SCENARIO(broadcast, a_refusal_is_reported_as_without_it) {
    struct sim *sim = start_wall(MDC, 3, WALL);
    sim_fault(sim, 1, "refuse Input=hdmi2");
    const char *failures = expect_ok(apply_to_group("wall", ARGS("Input=hdmi2", "Volume=7")))->value;
    cr_assert(strncmp(failures, "b: Input: the display refused", 29) == 0, "%s", failures);
    cr_assert_eq(count_occurrences(failures, "\n"), 1);
    /* Apply stops at b's failure, so the volume must not reach it. */
    cr_assert_eq(broadcasts, 1);
    cr_assert_eq(sim_count(sim, "Volume=7"), 2);
}

SCENARIO(broadcast, a_dead_member_costs_the_others_nothing) {
    struct sim *sim = start_wall(MDC, 2, WALL);
    const char *failures = expect_ok(apply_to_group("wall", ARGS("Volume=7")))->value;
    cr_assert_eq(sim_count(sim, VOLUME_7), 1);
    cr_assert(failures[0] == 'c' && strstr(failures, "it may have taken effect"), "%s", failures);
    cr_assert_eq(count_occurrences(failures, "\n"), 1);
}

SCENARIO(broadcast, each_setting_gets_a_frame_and_waits_for_the_warm_up) {
    struct sim *sim = start_wall(MDC, 3, WALL);
    set_wall("Power=off");
    clock_run_for(MINUTES(1));
    for (unsigned id = 0; id < 3; id++)
        sim_fault(sim, id, rig_format("warm-up %us", 10 + id));
    expect_value(apply_to_group("wall", ARGS("Volume=7", "Input=hdmi2", "Power=on")), "");
    expect_together(sim, "Input=hdmi2");
    expect_together(sim, "Volume=7");
    cr_assert(sim_time(sim, POWER_ON, 0) < sim_time(sim, HDMI_2, 0));
    cr_assert(sim_time(sim, HDMI_2, 0) < sim_time(sim, VOLUME_7, 0));
}

SCENARIO(broadcast, a_silent_shutdown_is_waited_out) {
    struct sim *sim = start_wall(MDC, 3, WALL);
    for (unsigned id = 0; id < 3; id++)
        sim_fault(sim, id, "shutdown 15s");
    set_wall("Power=off");
    expect_together(sim, "Power=off");
    cr_assert_eq(logged("offline"), 0);
}

SCENARIO(broadcast, a_power_off_that_could_wake_a_display_goes_singly) {
    struct sim *sim = start_wall("neovo-pn", 3, WALL);
    sim_set(sim, 3, "Power", "off");
    set_wall("Power=off");
    cr_assert_eq(broadcasts, 0);
    for (unsigned id = 1; id <= 3; id++)
        expect_text(sim_get(sim, id, "Power"), "off");
}

SCENARIO(broadcast, a_display_that_was_seen_on_too_long_ago_prevents_it) {
    struct sim *sim = sim_start("neovo-pn", OVER_SERIAL, 3);
    configure_wall(sim, "Gap=1200ms", WALL);
    daemon_start();
    clock_run_for(MINUTES(2));
    struct call *call = apply_to_group("wall", ARGS("Power=off"));
    clock_run_for(SECONDS(2));
    sim_set(sim, 1, "Power", "off");
    expect_value(call, "");
    cr_assert_eq(broadcasts, 0);
    expect_text(sim_get(sim, 1, "Power"), "off");
}

SCENARIO(broadcast, a_display_that_may_be_off_or_of_another_series_prevents_it) {
    start_wall("neovo-pn", 2, WALL);
    expect_ok(apply_to_group("wall", ARGS("Input=hdmi1")));
    expect_ok(apply_to_group("wall", ARGS("Power=off")));
    cr_assert_eq(broadcasts, 0);
}

SCENARIO(broadcast, a_staggered_power_on_goes_singly) {
    struct sim *sim = start_wall(MDC, 3, WALL "Stagger=2s");
    set_wall("Power=off");
    clock_run_for(MINUTES(1));
    set_wall("Power=on");
    cr_assert_eq(sim_count(sim, POWER_OFF), 1);
    cr_assert_eq(broadcasts, 1);
}

SCENARIO(broadcast, what_is_privileged_or_merged_goes_singly) {
    start_wall(MDC, 3, WALL);
    const struct catalog *catalog = display_named("a")->catalog;
    cr_assert_eq(member_write_privilege(member_named(catalog, "BlankScheduleEnabled")), PRIVILEGE_MANAGE);
    set_wall("BlankScheduleEnabled=on");
    set_wall("WallColumns=2");
    set_wall("Timer1=Volume=5");
    cr_assert_eq(broadcasts, 0);
}

SCENARIO(broadcast, other_bytes_for_one_display_prevent_it) {
    struct sim *sim = sim_start("nec", OVER_SERIAL, 3);
    sim_fault(sim, 2, "low-sharpness");
    configure_wall(sim, DEFAULT_TIMING, WALL);
    daemon_start();
    clock_run_for(MINUTES(2));
    CLEANUP(value_freep) struct value *settings = value_record();
    value_put(settings, "Sharpness", value_text("50%"));
    expect_value(apply_record_to_group("wall", settings), "");
    cr_assert_eq(broadcasts, 0);
    expect_text(sim_get(sim, 1, "Sharpness"), "50");
    expect_text(sim_get(sim, 2, "Sharpness"), "12");
}

SCENARIO(broadcast, a_member_in_standby_or_warming_up_prevents_it_at_once) {
    struct sim *sim = start_wall(MDC, 3, WALL);
    sim_fault(sim, 2, "warm-up 40s");
    expect_ok(set("c", "Power", "off"));
    expect_ok(apply_to_group("wall", ARGS("Volume=7")));
    clock_run_for(MINUTES(1));
    expect_ok(set("c", "Power", "on"));
    const struct call *call = apply_to_group("wall", ARGS("Volume=8"));
    await_value(sim, 1, "Volume", "8");
    expect_between(loop_now() - call->made_at, 0, SECONDS(2));
    cr_assert_eq(broadcasts, 0);
}

SCENARIO(broadcast, only_the_group_that_says_so_broadcasts) {
    start_wall(MDC, 3, "Members=a b c");
    set_wall("Volume=7");
    expect_value(apply_to_group("all", ARGS("Volume=8")), "");
    cr_assert_eq(broadcasts, 0);
}

SCENARIO(broadcast, the_last_value_wins) {
    struct sim *sim = start_wall(MDC, 3, WALL);
    set("c", "Volume", "5");
    struct call *first = apply_to_group("wall", ARGS("Volume=6"));
    struct call *second = apply_to_group("wall", ARGS("Volume=7"));
    expect_ok(set("a", "Volume", "8"));
    expect_value(first, "");
    expect_value(second, "");
    expect_text(sim_get(sim, 0, "Volume"), "8");
    expect_text(sim_get(sim, 2, "Volume"), "7");
}

SCENARIO(broadcast, answers_to_it_answer_nothing) {
    struct sim *sim = start_wall("lg", 3, WALL);
    for (unsigned id = 1; id <= 3; id++)
        sim_fault(sim, id, "answer-broadcast");
    sim_fault(sim, 3, "delay 1");
    sim_fault(sim, 3, "delay-time 1s");
    set_wall("Volume=7");
    sim_fault(sim, 3, "refuse Volume=8");
    expect_error(set("c", "Volume", "8"), ERROR_REJECTED);
    cr_assert_eq(broadcasts, 1);
}

SCENARIO(broadcast, another_client_does_not_wait_for_the_whole_read_back) {
    struct sim *sim = sim_start("neovo-pd", OVER_SERIAL, 20);
    const char *members = "";
    for (unsigned id = 1; id <= 20; id++) {
        configure(rig_format("d%u", id), sim->protocol, sim->address,
                  rig_format("Id=%u\n" DEFAULT_TIMING, id));
        members = rig_format("%s d%u", members, id);
    }
    configure_group("wall", rig_format("Members=%s\nBroadcast=yes", members));
    daemon_start();
    clock_run_for(MINUTES(5));
    struct call *group = apply_to_group("wall", ARGS("Volume=7"));
    await_more(sim, "Volume=7", 20);
    clock_run_for(SECONDS(1));
    const struct call *other = expect_ok(get_as_other_client("d20", "Volume"));
    expect_text(other->value, "7");
    expect_between(other->took, 0, SECONDS(3));
    expect_between(expect_ok(group)->took, SECONDS(10), SECONDS(15));
}

SCENARIO(broadcast, a_removed_display_ends_it) {
    struct sim *sim = start_wall(MDC, 3, WALL);
    struct call *call = apply_to_group("wall", ARGS("Volume=7"));
    configure_nothing();
    configure("a", MDC, sim->address, "Id=0\n" DEFAULT_TIMING "\nMaxAge=");
    daemon_start();
    cr_assert_eq(count_occurrences(expect_ok(call)->value, "removed"), 2);
    cr_assert_eq(broadcasts, 0);
    cr_assert_eq(sim_count(sim, "Volume=7"), 1);
}

static struct sim *start_with_hours(const char *protocol, const char *more) {
    struct sim *sim = sim_start(protocol, OVER_SERIAL, 3);
    set_clock(MON "21:00");
    configure_wall(sim, POLLING, rig_format(WALL "Hours=07:30-22:00\n%s", more));
    daemon_start();
    return sim;
}

SCENARIO_PER_PROTOCOL(broadcast, hours_use_it) {
    struct sim *sim = start_with_hours(protocol, "");
    run_until(TUE "07:35");
    expect_state("c", STATE_ONLINE);
    cr_assert_eq(logged("switched off by its hours"), 3);
    cr_assert_eq(logged("switched on by its hours"), 3);
    if (display_named("a")->roles->power->readable) {
        expect_together(sim, "Power=off");
        expect_together(sim, "Power=on");
    }
}

SCENARIO(broadcast, hours_keep_their_stagger) {
    struct sim *sim = start_with_hours(MDC, "Stagger=2s");
    run_until(TUE "07:35");
    cr_assert_eq(sim_count(sim, POWER_OFF), 1);
    cr_assert_eq(broadcasts, 1);
    cr_assert_eq(sim_count(sim, "Power=on"), 3);
}

SCENARIO(broadcast, hours_do_not_undo_what_a_person_chose) {
    struct sim *sim = start_with_hours(MDC, "");
    run_until(MON "21:10");
    expect_ok(set("a", "Power", "off"));
    cut_power(sim, 1, "off");
    run_until(MON "21:50");
    expect_text(sim_get(sim, 0, "Power"), "off");
    expect_text(sim_get(sim, 1, "Power"), "on");
    cr_assert_eq(broadcasts, 0);
    run_until(MON "22:01");
    cr_assert_eq(broadcasts, 1);
    cr_assert_eq(logged("switched off by its hours"), 2);
}

/* Somebody may have switched another one off since its last poll. */
SCENARIO(broadcast, a_later_correction_by_hours_goes_singly) {
    struct sim *sim = start_with_hours(MDC, "");
    run_until(MON "21:10");
    cut_power(sim, 1, "off");
    run_until(MON "21:50");
    expect_text(sim_get(sim, 1, "Power"), "on");
    cr_assert_eq(broadcasts, 0);
}

/* A volume may end muting, so each is followed by a read. */
SCENARIO(broadcast, follow_up_reads_keep_out_of_a_run_of_group_calls) {
    struct sim *sim = start_wall(MDC, 3, "Members=a b c");
    const size_t before = sim_count(sim, " rx ");
    for (unsigned volume = 60; volume < 70; volume++) {
        set_wall(rig_format("Volume=%u", volume));
        clock_run_for(MSEC(2));
    }
    cr_assert_eq(sim_count(sim, " rx ") - before, 10 * 3);
    await_more(sim, " rx AA 13 ", 3);
}
