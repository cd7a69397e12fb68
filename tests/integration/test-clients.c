/* SPDX-License-Identifier: MIT */
/* Clients that know nothing of this project: gdbus, dbus-send and the example player. */
#include <signal.h>

#include "tests/integration/harness/harness.h"

#define LOBBY_PATH "/org/signage1/display/lobby"
#define DISPLAY "org.signage1.Display"
#define GET "org.freedesktop.DBus.Properties.Get"
#define SET "org.freedesktop.DBus.Properties.Set"

#define GDBUS(verb, ...)                                                                                     \
    process_run(ARGS("gdbus", verb, "--session", "-d", "org.signage1", "-o", __VA_ARGS__))
#define GDBUS_CALL(...) GDBUS("call", LOBBY_PATH, "-m", __VA_ARGS__)
#define DBUS_SEND(...)                                                                                       \
    process_run(                                                                                             \
        ARGS("dbus-send", "--session", "--print-reply", "--dest=org.signage1", LOBBY_PATH, __VA_ARGS__))

static const char *output_of(struct process *client) {
    cr_assert_eq(client->status, 0, "%s: %s", client->name, tail_text(client->errors));
    return tail_text(client->output);
}

static void expect_range_error(struct process *client) {
    cr_assert_eq(client->status, 1);
    expect_contains(tail_text(client->errors), "org.freedesktop.DBus.Error.InvalidArgs");
    expect_contains(tail_text(client->errors), "100");
}

SCENARIO(clients, gdbus_controls_a_display) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_PTY, "");
    output_of(GDBUS_CALL(SET, DISPLAY, "Volume", "<uint32 30>"));
    expect_contains(sim_log(sim), "rx AA 12 00 01 1E 31\n");
    expect_text(output_of(GDBUS_CALL(GET, DISPLAY, "Volume")), "(<uint32 30>,)\n");
    output_of(GDBUS_CALL("org.signage1.Display.Apply", "{'Input': <'hdmi2'>, 'Volume': <uint32 20>}"));
    expect_text(sim_get(sim, 0, "Input"), "hdmi2");
    expect_text(sim_get(sim, 0, "Volume"), "20");
    expect_range_error(GDBUS_CALL(SET, DISPLAY, "Volume", "<uint32 101>"));
}

SCENARIO_PER_PROTOCOL(clients, gdbus_explores_the_tree) {
    start_lobby(protocol, OVER_TCP, "");
    const char *tree = output_of(GDBUS("introspect", "/", "--recurse"));
    expect_contains(tree, "node " LOBBY_PATH " {");
    expect_contains(tree, "GetDisplay(in  s name,");
    expect_contains(tree, "readonly s Name = 'lobby';");
    expect_contains(tree, "readwrite s Input");
}

SCENARIO(clients, dbus_send_controls_a_display) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_PTY, "");
    output_of(DBUS_SEND(SET, "string:org.signage1.Display", "string:Volume", "variant:uint32:30"));
    expect_contains(sim_log(sim), "rx AA 12 00 01 1E 31\n");
    expect_contains(output_of(DBUS_SEND(GET, "string:org.signage1.Display", "string:Volume")),
                    " uint32 30\n");
    output_of(DBUS_SEND("org.signage1.Display.SendKey", "string:menu"));
    expect_contains(sim_log(sim), "rx AA B0 00 01 1A CB\n");
    expect_range_error(DBUS_SEND(SET, "string:org.signage1.Display", "string:Volume", "variant:uint32:101"));
    expect_contains(output_of(DBUS_SEND("org.freedesktop.DBus.Introspectable.Introspect")),
                    "<property name=\"Volume\" type=\"u\" access=\"readwrite\"/>");
}

SCENARIO(clients, the_example_follows_the_remote_control) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_PTY, "PollInterval=50ms");
    struct process *player = process_start(ARGS(EXAMPLE_PATH, "--session", "lobby"));
    expect_text(process_next_line(player), "online: play");
    sim_set(sim, 0, "Power", "off");
    expect_text(process_next_line(player), "standby: pause");
    sim_set(sim, 0, "Power", "on");
    WAIT_UNTIL(count_occurrences(tail_text(player->output), "online: play\n") == 2, "it does not resume");

    kill(player->pid, SIGTERM);
    WAIT_UNTIL(process_has_ended(player), "the player does not end");
    cr_assert_eq(player->status, 128 + SIGTERM);
}

SCENARIO(clients, the_example_names_an_unknown_display) {
    start_lobby("samsung-mdc", OVER_TCP, "");
    struct process *player = process_run(ARGS(EXAMPLE_PATH, "--session", "cellar"));
    cr_assert_eq(player->status, 1);
    expect_contains(tail_text(player->errors), "cellar");
}
