/* SPDX-License-Identifier: MIT */
/* Values that hold at certain hours, and a week that has everything. */
#include "tests/virtual/scenarios/calendar.h"

#define EVENING "[Period evening]\nMembers=lobby\nHours=19:00-07:00\nKeep.Volume=5\n"
#define expect_volume(sim, volume) expect_text(sim_get(sim, 0, "Volume"), volume)

static struct sim *start_with_period(const char *keys, const char *periods) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 1);
    sim_set(sim, 0, "Volume", "33");
    set_clock(MON "18:00");
    configure("lobby", MDC, sim->address, rig_format(POLLING "%s", keys));
    configure_text(periods);
    daemon_start();
    return sim;
}

SCENARIO(periods, the_value_from_before_returns_once_even_after_a_restart) {
    struct sim *sim = start_with_period("", EVENING);
    run_until(MON "18:59");
    sim_set(sim, 0, "Volume", "44");
    run_until(MON "19:01");
    expect_volume(sim, "5");
    expect_text(followed("lobby", "Periods"), "[evening]");
    expect_text(followed("lobby", "Held"), "{Volume=5}");
    sim_set(sim, 0, "Volume", "9");
    run_until(MON "20:00");
    expect_volume(sim, "5");
    host_end_daemon();
    daemon_start();
    run_until(TUE "07:01");
    expect_volume(sim, "44");
    expect_text(followed("lobby", "Held"), "{}");
    sim_set(sim, 0, "Volume", "55");
    host_end_daemon();
    daemon_start();
    run_until(TUE "12:00");
    expect_volume(sim, "55");
}

SCENARIO(periods, the_ordinary_value_returns_as_a_client_left_it) {
    struct sim *sim = start_with_period("Keep.Volume=20", EVENING);
    run_until(MON "18:30");
    expect_ok(set("lobby", "Volume", "21"));
    expect_text(followed("lobby", "Overridden"), "{Volume=21}");
    run_until(MON "19:01");
    expect_volume(sim, "5");
    expect_text(followed("lobby", "Overridden"), "{}");
    expect_ok(set("lobby", "Volume", "6"));
    run_until(TUE "06:59");
    expect_volume(sim, "6");
    expect_text(followed("lobby", "Overridden"), "{Volume=6}");
    run_until(TUE "07:01");
    expect_volume(sim, "21");
    run_until(TUE "19:01");
    expect_volume(sim, "5");
}

SCENARIO(periods, the_later_of_two_wins_and_the_first_value_returns) {
    struct sim *sim =
        start_with_period("", EVENING "[Period night]\nMembers=all\nHours=23:00-08:00\nKeep.Volume=1\n");
    run_until(MON "23:01");
    expect_volume(sim, "1");
    run_until(TUE "07:59");
    expect_volume(sim, "1");
    run_until(TUE "08:01");
    expect_volume(sim, "33");
}

SCENARIO(periods, one_that_is_taken_out_gives_the_value_back) {
    struct sim *sim = start_with_period("", EVENING);
    run_until(MON "20:00");
    host_end_daemon();
    configure_nothing();
    start_with(sim, POLLING);
    run_until(MON "20:01");
    expect_volume(sim, "33");
    daemon_start();
    expect_text(followed("lobby", "Held"), "{}");
}

SCENARIO(periods, an_ordinary_value_that_is_taken_out_meanwhile_still_returns) {
    struct sim *sim = start_with_period("Keep.Volume=20", EVENING);
    run_until(MON "20:00");
    configure_nothing();
    configure_text(EVENING);
    start_with(sim, POLLING);
    run_until(TUE "07:01");
    expect_volume(sim, "20");
}

SCENARIO(periods, a_set_after_its_end_beats_the_value_from_before) {
    struct sim *sim = start_with_period("", EVENING);
    run_until(MON "20:00");
    expect_ok(set("lobby", "Power", "off"));
    run_until(TUE "08:00");
    expect_ok(apply("lobby", ARGS("Power=on", "Volume=50")));
    run_until(TUE "09:00");
    expect_volume(sim, "50");
}

struct shop {
    struct sim *lobby, *menu;
};

static void expect_shop(const struct shop *shop, const char *time, const char *lobby, const char *menu,
                        bool dimmed) {
    run_until(time);
    cr_assert_str_eq(sim_get(shop->lobby, 0, "Power"), lobby, "lobby at %s", time);
    cr_assert_str_eq(sim_get(shop->menu, 1, "Power"), menu, "menu at %s", time);
    cr_assert_str_eq(sim_get(shop->lobby, 0, "Backlight"), dimmed ? "40" : "90", "lobby at %s", time);
    cr_assert_str_eq(sim_get(shop->menu, 1, "Backlight"), dimmed ? "40" : "70", "menu at %s", time);
    expect_text(sim_get(shop->lobby, 0, "Input"), "hdmi1");
    expect_text(sim_get(shop->menu, 1, "Input"), "hdmi1");
}

/* Oslo is an hour ahead of these times. */
SCENARIO(periods, the_example_of_the_manual_runs_through_a_week) {
    const struct shop shop = { sim_start(MDC, OVER_TCP, 1), sim_start("neovo-pn", OVER_SERIAL, 1) };
    sim_set(shop.lobby, 0, "Backlight", "90");
    sim_set(shop.menu, 1, "Backlight", "70");
    sim_set(shop.menu, 1, "Input", "hdmi2");
    sim_fault(shop.lobby, 0, "warm-up 15s");
    set_clock(MON "09:00");
    configure("lobby", MDC, shop.lobby->address, POLLING);
    configure("menu", "neovo-pn", shop.menu->address, POLLING);
    configure_text(
        "[Group entrance]\nMembers=lobby menu\nHours=Mon-Fri 07:30-22:00\nHours=Sat 09:00-12:00,13:00-18:00\n"
        "Hours=Dec 25 off\nTimeZone=Europe/Oslo\nKeep.Input=hdmi1\n"
        "[Period evening]\nMembers=entrance\nHours=Mon-Sun 19:00-07:00\nKeep.Backlight=40%\n");
    daemon_start();
    expect_shop(&shop, MON "17:59", "on", "on", false);
    expect_shop(&shop, MON "18:01", "on", "on", true);
    expect_shop(&shop, MON "21:01", "off", "off", true);

    run_until(TUE "02:00");
    host_end_daemon();
    daemon_start();
    expect_shop(&shop, TUE "06:29", "off", "off", true);
    expect_shop(&shop, TUE "06:32", "on", "on", false);

    run_until(TUE "11:00");
    host_end_daemon();
    cut_power(shop.lobby, 0, "off");
    sim_set(shop.menu, 1, "Power", "off");
    sim_set(shop.lobby, 0, "Input", "hdmi2");
    daemon_start();
    expect_shop(&shop, TUE "11:12", "on", "on", false);

    run_until("2026-12-23 10:00");
    sim_set(shop.menu, 1, "Power", "off");
    expect_shop(&shop, "2026-12-23 17:00", "on", "off", false);
    expect_shop(&shop, "2026-12-24 06:32", "on", "on", false);
    expect_shop(&shop, "2026-12-25 12:00", "off", "off", true);
    expect_ok(apply("lobby", ARGS("Power=on")));
    run_until("2026-12-25 17:00");
    expect_text(sim_get(shop.lobby, 0, "Power"), "on");
    expect_shop(&shop, "2026-12-26 08:02", "on", "on", false);
    expect_shop(&shop, "2026-12-26 11:30", "off", "off", false);
    expect_shop(&shop, "2026-12-26 12:02", "on", "on", false);
    expect_shop(&shop, "2026-12-27 12:00", "off", "off", false);
    expect_shop(&shop, "2026-12-28 06:32", "on", "on", false);
    cr_assert_eq(logged("lobby: switched off by its hours"), 6);
    cr_assert_eq(logged("cannot"), 0);
}
