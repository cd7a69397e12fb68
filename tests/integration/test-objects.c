/* SPDX-License-Identifier: MIT */
/* What the bus shows: the manager, the object manager, introspection, Describe, and busctl's view. */
#include "tests/integration/samples.h"

static const char *introspect(const char *object) {
    return text_of(expect_ok(invoke(object, "org.freedesktop.DBus.Introspectable.Introspect", "")));
}

SCENARIO(objects, the_manager_finds_a_display_by_name) {
    struct sim *sim = sim_start("neovo-pn", OVER_TCP, NULL);
    configure("wall-1", sim->protocol, sim->address, "");
    daemon_start();
    expect_value(get(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".Version"), SIGNAGED_VERSION);
    expect_value(invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".GetDisplay", "s", "wall-1"),
                 "/org/signage1/display/wall_2d1");
    expect_value(get("/org/signage1/display/wall_2d1", "Name"), "wall-1");

    struct call *unknown =
        await_answer(invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".GetDisplay", "s", "cellar"));
    cr_assert_not_null(unknown->error);
    expect_contains(unknown->message, "cellar");
}

SCENARIO(objects, managed_objects_hold_what_is_known) {
    configure("cellar", "neovo-qm", rig_path("ttyGone"), "");
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "");
    await_background_reads("lobby");
    const struct value *objects =
        expect_ok(invoke(SIGNAGE_PATH, "org.freedesktop.DBus.ObjectManager.GetManagedObjects", ""));

    const struct value *lobby = value_at(value_at(objects, object_path("lobby")), SIGNAGE_DISPLAY_INTERFACE);
    expect_text(text_at(lobby, "Volume"), sim_get(sim, 0, "Volume"));
    cr_assert(value_equal(lobby, expect_ok(get_all("lobby"))));
    const struct value *cellar =
        value_at(value_at(objects, object_path("cellar")), SIGNAGE_DISPLAY_INTERFACE);
    expect_text(text_at(cellar, "Name"), "cellar");
    cr_assert_null(value_get(cellar, "Volume"));
}

SCENARIO_PER_PROTOCOL(objects, introspection_has_what_is_described) {
    start_lobby(protocol, OVER_TCP, "");
    const char *xml = introspect("lobby");
    const struct value *members = expect_ok(invoke("lobby", "Describe", ""));
    cr_assert_gt(members->count, 0);
    for (size_t i = 0; i < members->count; i++) {
        const struct value *member = members->items[i];
        const char *name = text_at(member, "Member");
        expect_contains(xml, rig_format("<interface name=\"%s\"", text_at(member, "Interface")));
        expect_contains(xml, rig_format("<%s name=\"%s\"", text_at(member, "Kind"), name));
        cr_assert_gt(value_at(member, "Summary")->count, 0, "%s has no summary", name);
    }
}

SCENARIO(objects, describe_gives_types_ranges_and_commands) {
    start_lobby("neovo-qm", OVER_TCP, "");
    static const char *const expected[][2] = {
        { "Interface", "org.signage1.Display" },
        { "Kind", "property" },
        { "Type", "u" },
        { "Access", "readwrite" },
        { "Privilege", "control" },
        { "Commands", "[44, 45]" },
        { "Minimum", "0" },
        { "Maximum", "31" },
    };
    const struct value *volume = describe("lobby", "Volume");
    cr_assert_not_null(volume);
    for (size_t i = 0; i < ARRAY_SIZE(expected); i++)
        expect_text(text_at(volume, expected[i][0]), expected[i][1]);
    cr_assert_eq(value_at(volume, "Maximum")->type, VALUE_WIDE);
    expect_contains(text_at(describe("lobby", "Input"), "Choices"), "hdmi1");
    expect_text(text_at(describe("lobby", "Model"), "Access"), "read");
}

SCENARIO(objects, a_member_that_the_protocol_lacks_is_absent) {
    start_lobby("neovo-pd", OVER_TCP, "");
    cr_assert_null(describe("lobby", "Contrast"));
    cr_assert_null(strstr(introspect("lobby"), "\"Contrast\""));
    expect_error(get("lobby", "Contrast"), SD_BUS_ERROR_UNKNOWN_PROPERTY);
}

static struct process *busctl(const char *const *arguments) {
    const char *argv[16] = { "busctl", "--no-pager",
                             rig_format("--address=%s", getenv("DBUS_SESSION_BUS_ADDRESS")) };
    for (size_t count = 3; *arguments && count + 1 < ARRAY_SIZE(argv); count++)
        argv[count] = *arguments++;
    return process_run(argv);
}

static const char *busctl_output(const char *const *arguments) {
    struct process *run = busctl(arguments);
    cr_assert_eq(run->status, 0, "busctl %s: %s", arguments[0], tail_text(run->errors));
    return tail_text(run->output);
}

#define LOBBY "org.signage1", "/org/signage1/display/lobby", "org.signage1.Display"

SCENARIO(objects, busctl_controls_a_display) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_PTY, "");
    busctl_output(ARGS("set-property", LOBBY, "Volume", "u", "30"));
    expect_contains(sim_log(sim), "rx AA 12 00 01 1E 31\n");
    expect_text(busctl_output(ARGS("get-property", LOBBY, "Volume")), "u 30\n");
    busctl_output(ARGS("call", LOBBY, "Apply", "a{sv}", "1", "Input", "s", "hdmi2"));
    expect_text(sim_get(sim, 0, "Input"), "hdmi2");

    struct process *refused = busctl(ARGS("set-property", LOBBY, "Volume", "u", "101"));
    cr_assert_eq(refused->status, 1);
    expect_contains(tail_text(refused->errors), "100");
}

SCENARIO(objects, busctl_explores_the_tree) {
    start_lobby("samsung-mdc", OVER_PTY, "");
    expect_contains(busctl_output(ARGS("tree", "org.signage1")), "/org/signage1/display/lobby");
    expect_contains(busctl_output(ARGS("introspect", "org.signage1", "/org/signage1/display/lobby")),
                    ".Volume");
    expect_contains(busctl_output(ARGS("introspect", "org.signage1", "/org/signage1")), ".GetDisplay");
}

SCENARIO(objects, a_standard_interface_has_no_properties) {
    static const char *const interfaces[] = { "ObjectManager", "Properties", "Introspectable", "Peer" };
    start_lobby("samsung-mdc", OVER_TCP, "");
    for (size_t i = 0; i < ARRAY_SIZE(interfaces); i++)
        expect_value(invoke(SIGNAGE_PATH, "org.freedesktop.DBus.Properties.GetAll", "s",
                            rig_format("org.freedesktop.DBus.%s", interfaces[i])),
                     "{}");
    expect_error(
        invoke("lobby", "org.freedesktop.DBus.Properties.GetAll", "s", "org.freedesktop.DBus.ObjectManager"),
        SD_BUS_ERROR_UNKNOWN_INTERFACE);
}
