/* SPDX-License-Identifier: MIT */
/* What the daemon asks by itself, and how often. */
#include "tests/virtual/scenarios/harness.h"

#define GET_STATUS " rx AA 00 00 00 00\n"
#define GET_VOLUME " rx AA 12 00 00 12\n"

static void check_status_or_single_reads(unsigned interval) {
    struct sim *sim = start_lobby(MDC, OVER_TCP, rig_format("PollInterval=%us", interval));
    await_more(sim, GET_STATUS, 2);
    expect_about(sim_pause(sim, GET_STATUS, 1), SECONDS(interval));
    sim_set(sim, 0, "Volume", "71");
    await_change("lobby", "Volume", "71");
    cr_assert_eq(sim_count(sim, GET_VOLUME), 0);

    sim_fault(sim, 0, "unsupported GetStatus");
    sim_set(sim, 0, "Volume", "72");
    await_change("lobby", "Volume", "72");
    cr_assert_gt(sim_count(sim, GET_VOLUME), 0);
}

RUN_SCENARIO(polls, use_the_status_command_or_else_single_reads_each_second, check_status_or_single_reads(1))
RUN_SCENARIO(polls, use_the_status_command_or_else_single_reads_each_30_s, check_status_or_single_reads(30))

static void check_nothing_is_learned(struct sim *sim, unsigned id) {
    sim_set(sim, id, "Power", "off");
    await_more(sim, " rx ", 26);
    sim_set(sim, id, "Volume", "9");
    sim_set(sim, id, "Power", "on");
    await_change("lobby", "Volume", "9");
}

SCENARIO_PER_PROTOCOL(polls, nothing_is_learned_in_standby) {
    check_nothing_is_learned(start_lobby(protocol, OVER_SERIAL, "PollInterval=100ms\nTimeout=1s"), id);
}

SCENARIO_PER_PROTOCOL(polls, nothing_is_learned_in_standby_by_default) {
    check_nothing_is_learned(start_lobby(protocol, OVER_SERIAL, "PollInterval=\nTimeout=\nGap="), id);
}
