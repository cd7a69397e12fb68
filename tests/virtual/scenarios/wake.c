/* SPDX-License-Identifier: MIT */
#include "tests/virtual/scenarios/wake.h"

struct sim *start_asleep(const char *protocol, enum medium medium, const char *keys) {
    struct sim *sim = start_lobby(protocol, medium, keys);
    expect_ok(set("lobby", "Power", "off"));
    await_state("lobby", STATE_STANDBY);
    const usec_t quiet_until = display_named("lobby")->station.quiet_until;
    if (quiet_until > loop_now())
        clock_run_for(quiet_until - loop_now());
    forget_changes();
    return sim;
}

usec_t expect_apply_wakes(struct sim *sim, unsigned id) {
    sim_set(sim, id, "Input", "hdmi1");
    const usec_t took = expect_ok(apply("lobby", ARGS("Input=hdmi2", "Power=on")))->took;
    expect_text(sim_get(sim, id, "Power"), "on");
    expect_text(sim_get(sim, id, "Input"), "hdmi2");
    cr_assert_eq(count_changes("lobby", "State", "offline"), 0);
    cr_assert_gt(count_changes("lobby", "State", "warming"), 0);
    expect_state("lobby", STATE_ONLINE);
    return took;
}
