/* SPDX-License-Identifier: MIT */
/* The daemon never lies and never stalls. */
#include "tests/integration/samples.h"

SCENARIO(rules, a_set_waits_for_the_display_and_holds_up_nothing_else) {
    const struct sample *sample = sample_of("samsung-mdc");
    struct sim *other = sim_start("neovo-ifp", OVER_TCP, NULL);
    configure("menu", other->protocol, other->address, "");
    struct peer *peer = start_sample_peer(sample, OVER_PTY, "Timeout=15s");
    await_state("menu", "online");
    expect_value(get("lobby", "Volume"), "20");

    peer_on(peer, sample->set, NO_REPLY);
    struct call *held = set("lobby", "Volume", "u", 30);
    peer_await(peer, sample->set);
    expect_ok(set("menu", "Volume", "u", 44));
    expect_text(text_at(expect_ok(get_all("lobby")), "Volume"), "20");
    expect_ok(invoke(SIGNAGE_PATH, "org.freedesktop.DBus.ObjectManager.GetManagedObjects", ""));
    cr_assert(!held->answered, "Set was answered before the display had acknowledged");
    cr_assert_eq(count_changes("lobby", "Volume", "30"), 0);

    peer_send(peer, sample->acknowledgement);
    expect_ok(held);
    await_change("lobby", "Volume", "30");
}

SCENARIO(rules, a_fresh_value_comes_from_the_cache) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "MaxAge=10min");
    await_background_reads("lobby");
    const char *cached = sim_get(sim, 0, "Volume");
    size_t frames = sim_count(sim, " rx ");
    sim_set(sim, 0, "Volume", "77");
    expect_value(get("lobby", "Volume"), cached);
    cr_assert_eq(sim_count(sim, " rx "), frames);
}

SCENARIO(rules, an_old_value_is_read_again_and_signalled) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "MaxAge=100ms");
    await_background_reads("lobby");
    sim_set(sim, 0, "Volume", "77");
    usec_t expiry = rig_now() + MSEC(100);
    WAIT_UNTIL(rig_now() > expiry, "the clock stands still");
    expect_value(get("lobby", "Volume"), "77");
    await_change("lobby", "Volume", "77");
}

SCENARIO(rules, an_unknown_value_is_an_error_or_left_out) {
    start_sample_peer(sample_of("samsung-mdc"), OVER_TCP, "");
    struct call *call = await_answer(get("lobby", "Contrast"));
    cr_assert_not_null(call->error, "Contrast reads %s", text_of(call->value));
    expect_contains(call->error, SIGNAGE_ERROR(""));

    expect_value(get("lobby", "Volume"), "20");
    const struct value *all = expect_ok(get_all("lobby"));
    expect_text(text_at(all, "Volume"), "20");
    cr_assert_null(value_get(all, "Contrast"));
}

SCENARIO_PER_PROTOCOL(rules, the_interface_is_read_in_the_background) {
    struct sim *sim = start_lobby(protocol, OVER_TCP, "");
    await_background_reads("lobby");
    const struct value *all = expect_ok(get_all("lobby"));
    for (const char *const *name = ARGS("Input", "Brightness", "Model"); *name; name++)
        expect_text(text_at(all, *name), sim_get(sim, id, *name));
    cr_assert_eq(sim_count(sim, " set ") + sim_count(sim, " action "), 0, "looking changed something");
}

SCENARIO_PER_PROTOCOL(rules, a_poll_signals_what_the_remote_control_did) {
    struct sim *sim = sim_start(protocol, OVER_PTY, ARGS("--set", "Input=hdmi1"));
    configure("lobby", protocol, sim->address, "PollInterval=100ms");
    daemon_start();
    await_background_reads("lobby");
    sim_set(sim, id, "Input", "hdmi2");
    await_change("lobby", "Input", "hdmi2");

    size_t frames = sim_count(sim, " rx ");
    WAIT_UNTIL(sim_count(sim, " rx ") > frames + 10, "polling has stopped");
    expect_ok(get_all("lobby"));
    cr_assert_eq(count_changes("lobby", "Input", "hdmi2"), 1, "an unchanged value was signalled again");
}

SCENARIO(rules, a_poll_sees_standby) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "PollInterval=100ms");
    sim_set(sim, 0, "Power", "off");
    await_change("lobby", "Power", "off");
    await_change("lobby", "State", "standby");
    cr_assert_eq(count_changes("lobby", "Mute", "on"), 0, "a sleeping display's false mute was believed");
}

SCENARIO(rules, a_poll_raises_an_alert_for_a_fault) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "PollInterval=100ms");
    await_background_reads("lobby");
    cr_assert_eq(count_alerts("lobby", "fan"), 0);
    expect_text(sim_command(sim, "alert 0 fan"), "ok");
    WAIT_UNTIL(count_alerts("lobby", "fan") == 1, "no Alert");
}

SCENARIO(rules, an_unanswered_set_times_out) {
    const struct sample *sample = sample_of("samsung-mdc");
    struct peer *peer = start_sample_peer(sample, OVER_PTY, "Timeout=1s");
    peer_on(peer, sample->set, NO_REPLY);
    expect_error(set("lobby", "Volume", "u", 30), SIGNAGE_ERROR("Timeout"));
    cr_assert_eq(count_changes("lobby", "Volume", "30"), 0);
}

SCENARIO(rules, every_call_of_a_burst_is_answered) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_PTY, "");
    struct call *calls[12];
    for (unsigned i = 0; i < ARRAY_SIZE(calls); i++)
        calls[i] = i % 2 ? set("lobby", "Volume", "u", i) : get("lobby", "Contrast");
    for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
        expect_ok(calls[i]);
    expect_text(sim_get(sim, 0, "Volume"), "11");
}

static const char *expect_invalid(struct call *call) {
    return expect_error(call, SD_BUS_ERROR_INVALID_ARGS);
}

static void make_bad_calls(void) {
    const char *maximum = text_at(describe("lobby", "Brightness"), "Maximum");
    expect_contains(expect_invalid(set("lobby", "Brightness", "u", 1000)), maximum);
    expect_contains(expect_invalid(set("lobby", "Input", "s", "betamax")), "hdmi1");
    expect_invalid(set("lobby", "Brightness", "s", "30"));
    expect_invalid(set("lobby", "Power", "u", 1));
    expect_error(set("lobby", "Model", "s", "mine"), SD_BUS_ERROR_PROPERTY_READ_ONLY);
    expect_error(set("lobby", "State", "s", "online"), SD_BUS_ERROR_PROPERTY_READ_ONLY);
    expect_error(set("lobby", "Loudness", "u", 1), SD_BUS_ERROR_UNKNOWN_PROPERTY);
    expect_error(get("lobby", "Loudness"), SD_BUS_ERROR_UNKNOWN_PROPERTY);
    expect_error(invoke("lobby", "Explode", ""), SD_BUS_ERROR_UNKNOWN_METHOD);
    expect_error(get("cellar", "Power"), SD_BUS_ERROR_UNKNOWN_OBJECT);

    expect_invalid(invoke("lobby", "Apply", "a{sv}", 2, "Input", "s", "hdmi2", "Brightness", "u", 1000));
    expect_contains(expect_invalid(invoke("lobby", "Apply", "a{sv}", 1, "Loudness", "u", 1)), "Loudness");
    expect_invalid(invoke("lobby", "Apply", "s", "Input"));
    expect_contains(expect_invalid(invoke("lobby", "Refresh", "as", 2, "Input", "Loudness")), "Loudness");
    expect_invalid(invoke("lobby", "SendRaw", "ay", 0));
    if (describe("lobby", "SendKey"))
        expect_contains(expect_invalid(invoke("lobby", "SendKey", "s", "any")), "volume-up");
}

SCENARIO_PER_PROTOCOL(rules, a_bad_call_sends_nothing) {
    struct sim *sim = start_lobby(protocol, OVER_PTY, "");
    await_background_reads("lobby");
    await_quiet_line(sim);
    size_t frames = sim_count(sim, " rx ");
    make_bad_calls();
    expect_text(text_at(expect_ok(invoke("lobby", "GetStatistics", "")), "FramesSent"),
                rig_format("%zu", frames));

    expect_ok(get("lobby", "Input")); /* whatever was queued is out by now */
    cr_assert_eq(sim_count(sim, " set ") + sim_count(sim, " action "), 0);
}
