/* SPDX-License-Identifier: MIT */
/* signage-mqtt list and set. Sites without a bridge are played by retained messages. */
#include "tests/mqtt/harness.h"

static void retain(const char *topic, const char *payload) {
    publish(topic, payload, &(struct sending){ .retain = true });
}

SCENARIO(office, list_shows_every_site_and_believes_no_offline_one) {
    broker_start("");
    configure("gone", MDC, ABSENT, "");
    start_lobby(MDC, OVER_TCP, "");
    await_state("gone", "offline");
    bridge_start(NULL);
    retain("signage/Shop%2010/status", "offline");
    retain("signage/Shop%2010/display/door/state", "{\"State\":\"online\",\"Power\":true,\"Model\":\"M\"}");
    retain("signage/Shop%202/status", "online");
    expect_contains(MQTT_ERRORS(1, "list"), "how many displays Shop 2 has");
    retain("signage/Shop%202/info", "{\"Displays\":2}");
    retain("signage/Shop%202/display/a/state",
           "{\"Site\":\"oslo\",\"State\":\"online\",\"Model\":\"\\u001b[2J\",\"Faults\":\"x\"}");
    retain("signage/Shop%202/display/b/state", "rubbish");

    const char *rest = MQTT(0, "list");
    cr_assert(!strchr(rest, '\033'));
    for (const char *const *row = ARGS("SITE ", "oslo     gone   offline", "oslo     lobby  online",
                                       "Shop 2   a      online", "Shop 2   b      offline", "cannot be read",
                                       "Shop 10  door   offline", "the site is offline");
         *row; row++) {
        expect_contains(rest, *row);
        rest = strstr(rest, *row);
    }
    expect_text(MQTT(0, "list", "Shop 10", "--json"),
                "[{\"Site\":\"Shop "
                "10\",\"SiteStatus\":\"offline\",\"Name\":\"door\",\"Model\":\"M\",\"State\":\"offline\","
                "\"StateReason\":\"the site is offline\"}]\n");
    cr_assert_eq(json_array_size(parse_json(MQTT(0, "list", "--state", "offline", "--json"))), 3);
    expect_contains(MQTT_ERRORS(2, "list", "bergen"), "no site named bergen");
}

SCENARIO(office, list_loses_none_of_many_and_says_if_the_broker_does) {
    broker_start("max_queued_messages 1000");
    expect_contains(MQTT_ERRORS(1, "list"), "shows no site");
    retain("signage/big/status", "online");
    for (size_t i = 0; i < 1500; i++)
        send_message(rig_format("signage/big/display/d%zu/state", i), "{\"State\":\"online\"}",
                     &(struct sending){ .retain = true });
    retain("signage/big/info", "{\"Displays\":1500}");
    cr_assert_eq(json_array_size(parse_json(MQTT(0, "list", "--json"))), 1500);
    retain("signage/big/info", "{\"Displays\":1501}");
    expect_contains(MQTT_ERRORS(1, "list"), "big has 1501 displays, but the broker gave only 1500");
}

SCENARIO(office, set_waits_for_each_site_and_names_those_that_do_not_answer) {
    broker_start("");
    configure_group("front", "Members=lobby");
    struct sim *sim = start_lobby(MDC, OVER_TCP, "");
    bridge_start(NULL);
    expect_text(MQTT(0, "set", "oslo/lobby", "volume=40%", "mute=on"), "oslo  lobby  ok\n");
    expect_text(sim_get(sim, 0, "Volume"), "40");
    expect_text(MQTT(0, "set", "*/front", "volume=41", "--json"), "{\"oslo\":" LOBBY_OK "}\n");
    expect_contains(MQTT(2, "set", "oslo/lobby", "volume=500"), "from 0 to 100");
    expect_contains(MQTT(2, "set", "oslo/back", "volume=5"), "no display or group");
    expect_contains(MQTT(1, "set", "oslo/display:lobby", "WebServer=on"), "manage");

    retain("signage/bergen/status", "offline");
    retain("signage/tromso/status", "online");
    struct process *run = mqtt_start(ARGS("set", "*/all", "volume=42"));
    WAIT_UNTIL(count_heard("signage/tromso/group/all/set") > 0 &&
                   strcmp(sim_get(sim, 0, "Volume"), "42") == 0,
               "nothing is sent");
    retain("signage/tromso/status", "offline");
    WAIT_UNTIL(process_has_ended(run), "it waits for a site that has gone");
    cr_assert_eq(run->status, 3);
    expect_text(tail_text(run->output), "bergen  all    failed  the site is offline, and was sent nothing\n"
                                        "oslo    lobby  ok\n"
                                        "tromso  all    failed  the site went offline before it answered; "
                                        "the settings may have taken effect\n");
    cr_assert_eq(count_heard("signage/bergen/group/all/set"), 0);
}

SCENARIO(office, set_gives_up_on_a_silent_site) {
    broker_start("");
    retain("signage/bergen/info", "{\"Displays\":2}");
    expect_contains(MQTT(3, "set", "*/all", "power=on"), "bergen  all  failed  the broker has no status");
    retain("signage/tromso/status", "online");
    expect_contains(MQTT(3, "set", "tromso/all", "power=on", "--timeout=8s"),
                    "tromso  all  failed  the site did not answer");
}
