/* SPDX-License-Identifier: MIT */
/* The spacing of a group's power-ons. */
#include "tests/virtual/scenarios/harness.h"

/* Displays a and b, with the IDs 0 and 1, and c with 2. */
static void start_hall(const struct sim *sim, const char *keys) {
    for (unsigned id = 0; id < 3; id++)
        configure(rig_format("%c", 'a' + id), MDC, sim->address, rig_format("Id=%u", id));
    configure_group("hall", keys);
    daemon_start();
}

static void check_spacing(unsigned seconds) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 3);
    for (unsigned id = 0; id < 3; id++)
        sim_set(sim, id, "Power", "off");
    start_hall(sim, rig_format("Members=c a b\nStagger=%us", seconds));
    struct call *call = apply_to_group("hall", ARGS("Power=on"));
    await_more(sim, "Power=on", 3);
    expect_value(call, "");
    const usec_t first = sim_time(sim, "set 2 Power=on", 0);
    const usec_t second = sim_time(sim, "set 0 Power=on", 0);
    expect_between(second - first, SECONDS(seconds), SECONDS(seconds) + WIRE_SLACK);
    expect_between(sim_time(sim, "set 1 Power=on", 0) - second, SECONDS(seconds),
                   SECONDS(seconds) + WIRE_SLACK);
}

RUN_SCENARIO(stagger, power_ons_are_2_s_apart_in_member_order, check_spacing(2))
RUN_SCENARIO(stagger, power_ons_are_a_minute_apart_in_member_order, check_spacing(60))

SCENARIO(stagger, a_display_switched_off_unseen_takes_a_turn) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 3);
    start_hall(sim, "Members=a b\nStagger=1min");
    await_background_reads("a");
    await_background_reads("b");
    sim_set(sim, 0, "Power", "off");
    sim_set(sim, 1, "Power", "off");
    struct call *call = apply_to_group("hall", ARGS("Power=on"));
    await_change("a", "State", "warming");
    await_state("a", STATE_ONLINE);
    expect_value(get("b", "Power"), "off");
    cr_assert(!call->answered);
    expect_value(call, "");
    expect_about(sim_pause(sim, "Power=on", 0), MINUTES(1));
}
