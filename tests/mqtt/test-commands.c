/* SPDX-License-Identifier: MIT */
/* Commands from the broker, good and bad. */
#include "tests/mqtt/harness.h"

#define MENU_KEY " rx AA B0 00 01 1A "

static struct process *bridge;

static struct sim *start_site(void) {
    broker_start("");
    struct sim *sim = start_lobby(MDC, OVER_TCP, "");
    await_background_reads("lobby");
    await_quiet_line(sim);
    bridge = bridge_start(NULL);
    return sim;
}

SCENARIO(commands, settings_come_as_json_or_as_one_value) {
    struct sim *sim = start_site();
    expect_text(
        command(LOBBY, "set", "{\"Power\":true,\"Volume\":\"40%\",\"brightness\":7.0,\"Input\":\"HDMI 2\"}"),
        LOBBY_OK);
    cr_assert_eq(sim_count(sim, " rx AA 12 00 01 28 "), 1);
    expect_text(sim_get(sim, 0, "Brightness"), "7");
    expect_text(sim_get(sim, 0, "Input"), "hdmi2");
    expect_text(command(LOBBY, "set/mute", "ON\n"), LOBBY_OK);
    expect_text(sim_get(sim, 0, "Mute"), "on");
    expect_text(command(LOBBY, "set", "{\"Timer1\":{\"Volume\":12}}"), LOBBY_OK);
    expect_contains(sim_get(sim, 0, "Timer1"), "Volume=12");
    expect_text(command(LOBBY, "key", "Menu"), LOBBY_OK);
    cr_assert_eq(sim_count(sim, MENU_KEY), 1);

    sim_fault(sim, 0, "unsupported Sharpness");
    expect_contains(command(LOBBY, "set/Sharpness", "3"),
                    "{\"lobby\":{\"Ok\":false,\"Error\":\"org.signage1.Error.");
}

SCENARIO(commands, a_group_answers_as_signagectl_does) {
    struct sim *menu = sim_start("neovo-qm", OVER_TCP, NULL);
    configure("menu", "neovo-qm", menu->address, "");
    configure("gone", "lg", ABSENT, "");
    configure_group("front", "Members=menu gone lobby");
    struct sim *lobby = start_site();
    await_state("gone", "offline");
    const char *result = command("signage/oslo/group/front", "set", "{\"Volume\":\"50%\"}");
    expect_contains(result, "{\"menu\":{\"Ok\":true},\"gone\":{\"Ok\":false,");
    expect_text(sim_get(lobby, 0, "Volume"), "50");
    expect_text(rig_format("%s\n", result), CTL(3, "set", "front", "volume=50%", "--json"));

    const json_t *keys = parse_json(command("signage/oslo/group/all", "key", "menu"));
    cr_assert_eq(json_object_size(keys), 3);
    cr_assert(json_is_true(json_object_get(json_object_get(keys, "lobby"), "Ok")));
    cr_assert(json_is_false(json_object_get(json_object_get(keys, "gone"), "Ok")));
    cr_assert_eq(sim_count(lobby, MENU_KEY), 1);
    expect_contains(command("signage/oslo/group/back", "set/Power", "on"), "no group named");
}

SCENARIO(commands, manage_is_refused_on_a_session_bus_too) {
    configure("gone", "lg", ABSENT, "");
    struct sim *sim = start_site();
    const size_t before = sim_count(sim, " rx ");
    expect_contains(command(LOBBY, "set", "{\"Volume\":1,\"WebServer\":true}"),
                    "AccessDenied\",\"Message\":\"WebServer needs the manage privilege");
    expect_contains(command(LOBBY, "set/web-server", "on"), "AccessDenied");
    expect_contains(command("signage/oslo/group/all", "set/WEB_SERVER", "on"), "AccessDenied");
    expect_contains(command(LOBBY, "set/SendRaw", "12 1E"), "AccessDenied");
    expect_contains(command(LOBBY, "set/SendKey", "menu"), "cannot be set");
    cr_assert_eq(sim_count(sim, " rx "), before);
}

SCENARIO(commands, bad_input_gets_its_cause_and_sends_nothing) {
    static const char *const cases[][3] = {
        { "set", "{\"Volume\":", "not valid JSON" },
        { "set", "", "not valid JSON" },
        { "set", "[1]", "not an object" },
        { "set", "{}", "1 to 64 settings" },
        { "set", "{\"Volume\":1,\"Volume\":2}", "a key twice" },
        { "set", "{\"Volume\":1,\"volume\":2}", "Volume is given twice" },
        { "set", "{\"Volume\":null}", "null is no value" },
        { "set", "{\"Volume\":1.5}", "not a whole number" },
        { "set", "{\"Volume\":[[[[[[[[[[1]]]]]]]]]]}", "nested too deeply" },
        { "set", "{\"Volume\":[1,\"a\",{}]}", "Volume: " },
        { "set", "{\"Mute\":true,\"Volume\":101}", "from 0 to 100" },
        { "set", "{\"Volum\":1}", "did you mean Volume?" },
        { "set", "{\"\\uFFFF\":1}", "InvalidArgs" },
        { "set/Volume", "+5", "no steps" },
        { "set/Model", "x", "Model cannot be set" },
        { "set/", "1", "no member named" },
        { "set/Volume", "", "empty" },
        { "set/Volume", "\xFF", "not UTF-8" },
        { "key", "menus", "did you mean menu?" },
    };
    struct sim *sim = start_site();
    const size_t before = sim_count(sim, " rx ");
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
        expect_contains(command(LOBBY, cases[i][0], cases[i][1]), cases[i][2]);
    expect_contains(command(LOBBY, "set", rig_format("%8193s", "{\"Volume\":1}")), "8193 bytes");
    expect_contains(command("signage/oslo/display/Lobby", "set/Volume", "1"), "no display named");
    expect_contains(command("signage/oslo/display/", "set/Volume", "1"), "a name has");

    /* The broker drops these itself. They are more than it keeps in flight. */
    for (size_t i = 0; i < 21; i++)
        publish(LOBBY "/set", rig_format("%300000s", "{\"Volume\":1}"), NULL);
    cr_assert_eq(sim_count(sim, " rx "), before);
    expect_text(command(LOBBY, "set", rig_format("%8192s", "{\"Volume\":2}")), LOBBY_OK);
    cr_assert_eq(sim_count(sim, " rx AA 12 00 01 01 "), 0);
}

SCENARIO(commands, a_response_topic_gets_the_result_unless_it_could_mislead) {
    struct sim *sim = start_site();
    publish(LOBBY "/set/Volume", "5", &(struct sending){ .response_topic = "flows/7", .correlation = "abc" });
    WAIT_UNTIL(heard_at("flows/7", 0) && heard_at(LOBBY "/result", 0), "there is no response");
    expect_text(heard_at("flows/7", 0)->payload, LOBBY_OK);
    expect_text(heard_at("flows/7", 0)->correlation, "abc");

    size_t results = 1;
    for (const char *const *topic =
             ARGS(rig_format("%s/key", LOBBY), "signage/bergen/status", "homeassistant/status", "a/#",
                  "signage/bergen/reply/1", "a////////////////////////////////b", "$SYS/a");
         *topic; topic++, results++) {
        publish(LOBBY "/set/Volume", "6", &(struct sending){ .response_topic = *topic });
        WAIT_UNTIL(heard_at(LOBBY "/result", results), "there is no result for %s", *topic);
        expect_contains(heard_at(LOBBY "/result", results)->payload, "response topic cannot be used");
        cr_assert_eq(count_heard(*topic), 0);
    }
    expect_text(sim_get(sim, 0, "Volume"), "5");
}

SCENARIO(commands, nothing_retained_or_missed_is_obeyed) {
    struct sim *sim = start_site();
    publish(LOBBY "/key", "menu", &(struct sending){ .retain = true });
    WAIT_UNTIL(heard_at(LOBBY "/result", 0), "there is no result");
    expect_contains(heard_at(LOBBY "/result", 0)->payload, "a retained command is never obeyed");
    process_stop(bridge);
    await_retained(STATUS, "offline");
    publish(LOBBY "/key", "menu", NULL);
    bridge_start(NULL);
    publish(LOBBY "/key", "", &(struct sending){ .retain = true });
    expect_text(command(LOBBY, "set/Volume", "3"), LOBBY_OK);
    cr_assert_eq(count_heard(LOBBY "/result"), 2);
    cr_assert_eq(sim_count(sim, MENU_KEY), 0);
}

SCENARIO(commands, one_that_has_expired_in_a_stopped_bridge_is_not_obeyed) {
    struct sim *sim = start_site();
    process_freeze(bridge);
    publish(LOBBY "/key", "menu", &(struct sending){ .expiry = 2 });
    sleep(3);
    process_thaw(bridge);
    WAIT_UNTIL(heard_at(LOBBY "/result", 0), "there is no result");
    expect_contains(heard_at(LOBBY "/result", 0)->payload, "too old");
    cr_assert_eq(sim_count(sim, MENU_KEY), 0);
}

SCENARIO(commands, they_keep_their_order_and_a_slow_display_holds_up_no_other) {
    struct sim *slow = sim_start(MDC, OVER_TCP, NULL);
    configure("slow", MDC, slow->address, "");
    struct sim *sim = start_site();
    await_state("slow", "online");
    process_freeze(slow->process);
    send_message("signage/oslo/display/slow/set/Volume", "1", NULL);
    for (unsigned i = 1; i <= 20; i++)
        send_message(i % 2 ? "signage/oslo/group/all/set/Sharpness" : LOBBY "/set/Sharpness",
                     rig_format("%u", i), NULL);
    WAIT_UNTIL(count_heard(LOBBY "/result") == 10, "the results are held up");
    process_thaw(slow->process);
    WAIT_UNTIL(count_heard("signage/oslo/group/all/result") == 10, "the group's results are missing");
    expect_text(sim_get(sim, 0, "Sharpness"), "20");
}

SCENARIO(commands, a_flood_is_refused_in_bounded_memory) {
    processes_will_be_weighed();
    broker_start("");
    configure("lobby", MDC, sim_start(MDC, OVER_TCP, NULL)->address, "");
    struct process *daemon = daemon_start();
    bridge = bridge_start(NULL);
    expect_text(command(LOBBY, "set/Volume", "3"), LOBBY_OK);
    const long before = process_memory(bridge, "RssAnon");

    process_freeze(daemon);
    const char *large = rig_format("{\"Volume\":\"%8000s\"}", "4");
    for (size_t sent = 0; sent < 3000; sent += 100) {
        for (size_t i = 0; i < 100; i++)
            send_message(LOBBY "/set", large, NULL);
        WAIT_UNTIL(count_heard(LOBBY "/result") + 256 >= 1 + sent + 100, "the flood gets no results");
    }
    expect_contains(heard_at(LOBBY "/result", 1)->payload, "Error.Busy");
    cr_assert_lt(process_memory(bridge, "RssAnon") - before, 12 * 1024, "24 MB were sent");
    process_thaw(daemon);
    WAIT_UNTIL(count_heard(LOBBY "/result") == 3001, "not every command gets a result");
    expect_text(command(LOBBY, "set/Volume", "5"), LOBBY_OK);
}
