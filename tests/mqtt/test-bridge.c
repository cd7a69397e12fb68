/* SPDX-License-Identifier: MIT */
/* What the bridge keeps at the broker. */
#include <signal.h>

#include "tests/mqtt/harness.h"

SCENARIO(bridge, the_state_is_what_status_prints_and_costs_the_line_nothing) {
    broker_start("");
    struct sim *sim = start_lobby(MDC, OVER_TCP, "");
    await_background_reads("lobby");
    await_quiet_line(sim);
    const size_t requests = sim_count(sim, " rx ");
    bridge_start(NULL);
    const char *state = retained(LOBBY "/state");
    cr_assert_eq(sim_count(sim, " rx "), requests);
    cr_assert(json_equal(parse_json(state), parse_json(CTL(0, "status", "lobby", "--json"))), "%s", state);
    expect_contains(retained("signage/oslo/info"), "{\"Displays\":1,");

    expect_ok(set("lobby", "Volume", "u", 33));
    await_retained(LOBBY "/state", "\"Volume\":33");
    expect_ok(set("lobby", "Power", "b", 0));
    await_retained(LOBBY "/state", "\"State\":\"standby\"");
    WAIT_UNTIL(!strstr(retained(LOBBY "/state"), "\"Brightness\""), "an unknown value stays");
}

SCENARIO(bridge, an_alert_is_told_once_and_shows_as_a_fault) {
    broker_start("");
    struct sim *sim = start_lobby(MDC, OVER_TCP, "PollInterval=1s");
    bridge_start(NULL);
    await_retained(LOBBY "/state", "\"fan\":false");
    sim_command(sim, "alert 0 fan");
    await_retained(LOBBY "/state", "\"fan\":true");
    cr_assert_eq(count_heard(LOBBY "/alert"), 1);
    expect_contains(heard_at(LOBBY "/alert", 0)->payload, "{\"Kind\":\"fan\",\"Time\":");
    cr_assert(!heard_at(LOBBY "/alert", 0)->retained);
}

SCENARIO(bridge, names_are_escaped_and_removed_displays_cleared) {
    static const char odd[] = "signage/oslo/display/a%2Fb%20%2B%23%2520é";
    broker_start("");
    daemon_start();
    bridge_start(NULL);
    CTL(0, "add", "a/b +#%20é", MDC, sim_start(MDC, OVER_TCP, NULL)->address);
    await_retained(rig_format("%s/state", odd), "{\"Name\":\"a/b +#%20\\u00E9\"");
    expect_text(command(odd, "set/volume", "3"), "{\"a/b +#%20\\u00E9\":{\"Ok\":true}}");
    expect_contains(command("signage/oslo/display/a b", "set/volume", "3"), "are escaped");

    CTL(0, "rename", "a/b +#%20é", "lobby");
    await_cleared(rig_format("%s/state", odd));
    await_retained(LOBBY "/state", "\"Name\":\"lobby\"");
    CTL(0, "remove", "lobby");
    await_cleared(LOBBY "/state");
    await_retained("signage/oslo/info", "{\"Displays\":0,");
}

SCENARIO(bridge, a_new_start_clears_what_has_gone_and_corrects_the_rest) {
    broker_start("");
    configure("menu", MDC, ABSENT, "");
    start_lobby(MDC, OVER_TCP, "");
    await_state("menu", "offline");
    struct process *bridge = bridge_start(NULL);
    kill(bridge->pid, SIGKILL);
    WAIT_UNTIL(process_has_ended(bridge), "it survives");
    await_retained(STATUS, "offline");

    publish("signage/oslo/display/ghost/state", "{}", &(struct sending){ .retain = true });
    publish("signage/bergen/display/ghost/state", "{}", &(struct sending){ .retain = true });
    expect_ok(set("lobby", "Volume", "u", 34));
    const size_t of_menu = count_heard("signage/oslo/display/menu/state");
    bridge = bridge_start(NULL);
    expect_text(retained("signage/oslo/display/ghost/state"), "");
    expect_text(retained("signage/bergen/display/ghost/state"), "{}");
    expect_contains(retained(LOBBY "/state"), "\"Volume\":34");
    cr_assert_eq(count_heard("signage/oslo/display/menu/state"), of_menu);

    publish(LOBBY "/state", "{}", &(struct sending){ .retain = true });
    await_retained(LOBBY "/state", "\"Volume\":34");
    publish(STATUS, "offline", &(struct sending){ .retain = true });
    await_retained(STATUS, "online");
    process_stop(bridge);
    await_retained(STATUS, "offline");
}

SCENARIO(bridge, the_site_is_offline_while_the_daemon_is_away) {
    broker_start("");
    struct sim *sim = sim_start(MDC, OVER_TCP, NULL);
    configure("lobby", MDC, sim->address, "");
    bus_start();
    mqtt_start(ARGS("bridge", "--session", "--site=oslo"));
    await_retained(STATUS, "offline");
    expect_contains(command(LOBBY, "set/Volume", "3"),
                    "Error.Offline\",\"Message\":\"signaged is not running");

    struct process *daemon = daemon_start();
    await_retained(STATUS, "online");
    await_retained(LOBBY "/state", "\"Volume\":");
    process_stop(daemon);
    await_retained(STATUS, "offline");
    sim_set(sim, 0, "Volume", "35");
    daemon_start();
    await_retained(LOBBY "/state", "\"Volume\":35");
    await_retained(STATUS, "online");
    expect_text(command(LOBBY, "set/Volume", "3"), LOBBY_OK);
}

SCENARIO(bridge, a_broker_that_has_forgotten_everything_is_told_again) {
    struct process *broker = broker_start("");
    struct sim *sim = start_lobby(MDC, OVER_TCP, "PollInterval=1s");
    CTL(0, "add", "gone", MDC, ABSENT);
    struct process *bridge = bridge_start(NULL);
    await_retained(LOBBY "/state", "\"fan\":false");
    process_stop(broker);
    WAIT_UNTIL(strstr(tail_text(bridge->errors), "lost the broker"), "it does not notice");
    expect_ok(set("lobby", "Volume", "u", 36));
    CTL(0, "remove", "gone");
    sim_command(sim, "alert 0 fan");
    WAIT_UNTIL(count_alerts("lobby", "fan") > 0, "there is no alert");

    process_freeze(bridge);
    broker_start("");
    process_thaw(bridge);
    await_retained(STATUS, "online");
    expect_contains(retained(LOBBY "/state"), "\"Volume\":36");
    cr_assert_eq(count_heard(LOBBY "/alert"), 1);
    cr_assert_eq(count_heard("signage/oslo/display/gone/state"), 1);
    expect_text(heard_at("signage/oslo/display/gone/state", 0)->payload, "");
    expect_text(heard_at(STATUS, 0)->payload, "offline");
    expect_text(command(LOBBY, "set/Volume", "3"), LOBBY_OK);
}

SCENARIO(bridge, a_file_configures_it_and_options_beat_the_file) {
    broker_start("");
    start_lobby(MDC, OVER_TCP, "");
    const char *config = rig_write(
        "mqtt.conf",
        rig_format("\xEF\xBB\xBF[mqtt]\r\n broker = %s # here\r\nSite=\"Shop 1\"\r\nPrefix=wrong\r\n",
                   broker_address(BROKER_PORT)));
    mqtt_start(ARGS("bridge", "--session", "--config", config, "--prefix", "acme/screens"));
    await_retained("acme/screens/Shop%201/status", "online");
    expect_text(command("acme/screens/Shop%201/display/lobby", "set/Volume", "3"), LOBBY_OK);
    expect_text(MQTT(0, "set", "--config", config, "--prefix=acme/screens", "Shop 1/lobby", "volume=4"),
                "Shop 1  lobby  ok\n");
}

SCENARIO(bridge, mistakes_in_the_file_and_the_options_are_named) {
    const char *config =
        rig_write("mqtt.conf",
                  "[MQTT]\nBrooker=a\nBroker=mqtt://a\nSite=a\nSite=b\nTls=perhaps\nPrefix=a/#\n[Other]\n");
    const char *errors = MQTT_ERRORS(2, "bridge", "--config", config);
    for (const char *const *part =
             ARGS(":2: there is no key Brooker (did you mean Broker?)", ":3: Broker is a URL",
                  ":5: Site is given twice", ":6: Tls is not yes or no", ":7: Prefix cannot have + or #",
                  ":8: the only section");
         *part; part++)
        expect_contains(errors, *part);
    expect_contains(MQTT_ERRORS(2, "bridge"), "--site");
    expect_contains(MQTT_ERRORS(2, "list", "--session"), "list does not take --session");
    expect_contains(MQTT_ERRORS(2, "list", "--broker=127.0.0.1:0"), "needs a port");
    expect_contains(MQTT_ERRORS(2, "list", "--user=a", "--password-file", rig_path("absent")), "absent: ");
    expect_contains(MQTT_ERRORS(2, "list", "--cert-file", config), "need each other");
    expect_contains(MQTT_ERRORS(2, "set", "oslo/lobby", "volume+=5"), "steps");
    expect_contains(MQTT_ERRORS(2, "set", "lobby", "volume=5"), "SITE/NAME");
}
