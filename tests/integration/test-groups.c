/* SPDX-License-Identifier: MIT */
/* Groups, walls, and the lookups that clients use. */
#include "tests/integration/harness/ctl.h"
#include "tests/integration/harness/harness.h"

#define INVALID SD_BUS_ERROR_INVALID_ARGS
#define MDC "samsung-mdc"
#define ALL SIGNAGE_GROUP_PATH "/all"
#define HALL SIGNAGE_GROUP_PATH "/hall"
#define MEMBERS SIGNAGE_GROUP_INTERFACE ".Members"
#define AT(name) SIGNAGE_DISPLAY_PATH "/" name
#define ABSENT "/absent/tty"

#define manage(method, ...) invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE "." method, __VA_ARGS__)
#define apply(group, ...) invoke(group, SIGNAGE_GROUP_INTERFACE ".Apply", "a{sv}", __VA_ARGS__)
#define read_from(group, ...) invoke(group, SIGNAGE_GROUP_INTERFACE ".Read", "as", __VA_ARGS__)
#define tile(columns, rows) invoke(HALL, SIGNAGE_GROUP_INTERFACE ".Tile", "uu", columns, rows)
#define switch_hall(on) apply(HALL, 1, "Power", "b", on)

static const char *section(const char *name, const char *protocol, const char *address, unsigned id) {
    return rig_format("[Display %s]\nProtocol=%s\nAddress=%s\nId=%u\n"
                      "Framing=user\nGap=0\nPollInterval=0\nMaxAge=0\nTimeout=5s\n",
                      name, protocol, address, id);
}

static struct process *start_with(const char *text) {
    bus_start();
    struct process *daemon =
        process_start(ARGS(SIGNAGED_PATH, "--session", "--config", rig_write("signaged.conf", text)));
    WAIT_UNTIL(bus_has_daemon() || process_has_ended(daemon), "the daemon does not take its name");
    cr_assert(!daemon->ended, "the daemon ended with %d", daemon->status);
    return daemon;
}

static void reload_with(const char *text) {
    rig_write("signaged.conf", text);
    expect_ok(manage("Reload", ""));
}

/* Displays a, b and c, with the IDs 1 to 3. */
static const char *trio(const struct sim *sim) {
    return rig_format("%s%s%s", section("a", MDC, sim->address, 1), section("b", MDC, sim->address, 2),
                      section("c", MDC, sim->address, 3));
}

static const char *managed_objects(void) {
    return text_of(
        expect_ok(invoke(SIGNAGE_PATH, "org.freedesktop.DBus.ObjectManager.GetManagedObjects", "")));
}

SCENARIO(groups, names_resolve_in_any_case) {
    start_with(rig_format("%s[Group hall]\nMembers=lobby\n", section("lobby", MDC, ABSENT, 0)));
    expect_value(manage("Resolve", "s", "LOBBY"), AT("lobby"));
    expect_value(manage("Resolve", "s", "Hall"), HALL);
    expect_value(manage("Resolve", "s", "ALL"), ALL);
    expect_contains(expect_error(manage("Resolve", "s", "loby"), INVALID), "did you mean lobby");
    expect_value(manage("GetGroup", "s", "hall"), HALL);
    expect_error(manage("GetGroup", "s", "lobby"), INVALID);

    const struct value *found =
        expect_ok(invoke("lobby", "DescribeMembers", "as", 2, "picture-mode", "APPLY"));
    expect_text(text_of(found->items[0]), text_of(describe("lobby", "PictureMode")));
    expect_text(text_at(found->items[1], "Member"), "Apply");
    expect_contains(expect_error(invoke("lobby", "DescribeMembers", "as", 1, "volum"), INVALID),
                    "did you mean Volume");
}

SCENARIO(groups, the_list_holds_only_what_is_known) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--set", "Overheated=on"));
    start_with(rig_format("%s%s", section("lobby", MDC, sim->address, 0), section("gone", MDC, ABSENT, 0)));
    expect_value(get("lobby", "Power"), "on");
    expect_ok(invoke("lobby", "Refresh", "as", 1, "Overheated"));
    const struct value *list = expect_ok(manage("ListDisplays", ""));
    cr_assert_eq(list->count, 2);
    expect_text(text_at(list->items[0], "Name"), "gone");
    cr_assert(!value_get(list->items[0], "Power") && !value_get(list->items[0], "Faults"));
    expect_text(text_at(list->items[1], "Power"), "on");
    expect_text(text_at(value_at(list->items[1], "Faults"), "overheat"), "on");
    expect_text(text_at(value_at(list->items[1], "Faults"), "fan"), "off");

    const struct value *counters = expect_ok(manage("GetStatistics", ""));
    expect_text(text_at(value_at(counters, "gone"), "Replies"), "0");
    cr_assert_geq(value_at(value_at(counters, "lobby"), "Replies")->number, 2);
}

SCENARIO(groups, members_follow_the_configuration) {
    const char *displays = rig_format("%s%s", section("b", MDC, ABSENT, 2), section("a", MDC, ABSENT, 1));
    start_with(rig_format("%s[Group hall]\nMembers=b a\n", displays));
    expect_value(get(ALL, MEMBERS), "[" AT("a") ", " AT("b") "]");
    expect_value(get(HALL, MEMBERS), "[" AT("b") ", " AT("a") "]");
    expect_contains(managed_objects(), HALL "={" SIGNAGE_GROUP_INTERFACE "={Name=hall");
    expect_contains(
        text_of(expect_ok(invoke(SIGNAGE_GROUP_PATH, "org.freedesktop.DBus.Introspectable.Introspect", ""))),
        "<node name=\"hall\"/>");

    reload_with(rig_format("%s[Group hall]\nMembers=a\n", displays));
    await_change(HALL, "Members", "[" AT("a") "]");
    cr_assert_eq(count_changes(ALL, "Members", "[" AT("a") ", " AT("b") "]"), 0);
    expect_ok(manage("AddDisplay", "sa{sv}", "c", 2, "Protocol", "s", MDC, "Address", "s", "/absent/other"));
    await_change(ALL, "Members", "[" AT("a") ", " AT("b") ", " AT("c") "]");
    expect_ok(manage("RemoveDisplay", "s", "c"));
    await_change(ALL, "Members", "[" AT("a") ", " AT("b") "]");
    reload_with(displays);
    expect_error(get(HALL, MEMBERS), SD_BUS_ERROR_UNKNOWN_OBJECT);
}

static struct buffer announced;

static int on_announcement(sd_bus_message *message, UNUSED void *context, UNUSED sd_bus_error *error) {
    const char *path = NULL;
    cr_assert(sd_bus_message_read_basic(message, 'o', &path) > 0);
    buffer_printf(&announced, "%s %s;", sd_bus_message_get_member(message), strrchr(path, '/') + 1);
    return 0;
}

static void stop_listening(void *bus) {
    sd_bus_close_unref(bus);
    buffer_release(&announced);
}

SCENARIO(groups, coming_and_going_are_announced) {
    const char *kept = rig_format("%s[Group k]\nMembers=a\n", section("a", MDC, ABSENT, 1));
    sd_bus *bus = NULL;
    start_with(rig_format("%s[Group old]\nMembers=a\n", kept));
    cr_assert(sd_bus_new(&bus) >= 0);
    rig_own(bus, stop_listening);
    cr_assert(sd_bus_set_address(bus, rig_format("unix:path=%s", rig_path("bus"))) >= 0 &&
              sd_bus_set_bus_client(bus, true) >= 0 && sd_bus_start(bus) >= 0 &&
              sd_bus_attach_event(bus, rig_event(), 0) >= 0 &&
              sd_bus_match_signal(bus, NULL, NULL, SIGNAGE_PATH, "org.freedesktop.DBus.ObjectManager", NULL,
                                  on_announcement, NULL) >= 0);
    reload_with(rig_format("%s[Group b]\nMembers=a\n[Group z]\nMembers=a\n", kept));
    WAIT_UNTIL(strstr(buffer_text(&announced), " z;"), "z is not announced");
    expect_text(buffer_text(&announced), "InterfacesAdded b;InterfacesRemoved old;InterfacesAdded z;");
}

SCENARIO(groups, a_member_without_a_display_is_reported) {
    start_with("");
    expect_value(apply(ALL, 1, "Volume", "u", 1), "{}");
    expect_ok(manage("AddDisplay", "sa{sv}", "x", 2, "Protocol", "s", MDC, "Address", "s", ABSENT));
    reload_with(rig_format("%s[Group hall]\nMembers=x\n", section("rival", MDC, ABSENT, 0)));
    expect_value(get(HALL, MEMBERS), "[]");
    expect_contains(text_at(expect_ok(switch_hall(true)), "x"), "Offline: the display is left out");
    expect_value(read_from(HALL, 1, "Volume"), "{x={}}");
    expect_contains(expect_error(tile(1, 1), SIGNAGE_ERROR("Offline")), "x: ");
}

SCENARIO(groups, one_failure_stops_nothing_else) {
    struct sim *mdc = sim_start(MDC, OVER_PTY, NULL);
    struct sim *qm = sim_start("neovo-qm", OVER_TCP, NULL);
    start_with(rig_format("%s%s%s", section("gone", MDC, ABSENT, 0), section("mdc", MDC, mdc->address, 0),
                          section("qm", "neovo-qm", qm->address, 1)));
    const struct value *errors = expect_ok(apply(ALL, 2, "Volume", "s", "40%", "Input", "s", "hdmi2"));
    cr_assert_eq(errors->count, 1, "%s", text_of(errors));
    expect_contains(text_at(errors, "gone"), SIGNAGE_ERROR("Offline") ": ");
    expect_text(sim_get(mdc, 0, "Volume"), "40");
    expect_text(sim_get(qm, 1, "Input"), "hdmi2");

    errors = expect_ok(apply(ALL, 1, "WallEnabled", "b", true));
    expect_contains(text_at(errors, "qm"), SIGNAGE_ERROR("NotSupported") ": ");
    expect_value(read_from(ALL, 2, "Input", "WallEnabled"),
                 "{gone={}, mdc={Input=hdmi2, WallEnabled=on}, qm={Input=hdmi2}}");
    expect_value(read_from(ALL, 1, "WallEnabled"), "{gone={}, mdc={WallEnabled=on}, qm={}}");

    expect_contains(expect_error(apply(ALL, 1, "Volume", "u", 999), INVALID), "100");
    expect_contains(expect_error(apply(ALL, 1, "Volume", "s", "101%"), INVALID), "Volume");
    expect_error(apply(ALL, 1, "Loudest", "u", 1), INVALID);
    expect_error(read_from(ALL, 1, "Loudest"), INVALID);
    expect_text(sim_get(mdc, 0, "Volume"), "40");
}

SCENARIO(groups, a_silent_line_holds_up_no_other) {
    struct peer *peer = peer_start(OVER_PTY);
    struct sim *sim = sim_start(MDC, OVER_PTY, NULL);
    peer_on(peer, "AA 11 00 00 11", "AA FF 00 03 41 11 01 55");
    peer_on(peer, "AA 12 00 01 1E 31", NO_REPLY);
    const char *rest = section("b", MDC, sim->address, 0);
    start_with(rig_format("%s%s", section("a", MDC, peer_address(peer), 0), rest));
    struct call *call = apply(ALL, 1, "Volume", "u", 30);
    await_change("b", "Volume", "30");
    peer_await(peer, "AA 12 00 01 1E 31");
    cr_assert(!call->answered);
    reload_with(rest);
    cr_assert_eq(expect_ok(call)->count, 1);
    expect_contains(text_at(call->value, "a"), "removed (it may have taken effect)");
}

SCENARIO(groups, calls_on_a_full_chain_may_overlap) {
    struct sim *sim = sim_start(MDC, OVER_TCP, ARGS("--id", "0-253"));
    const char *text = "";
    for (unsigned id = 0; id < 254; id++)
        text = rig_format("%s%s", text, section(rig_format("d%u", id), MDC, sim->address, id));
    start_with(text);
    struct call *first = apply(ALL, 1, "Volume", "u", 33);
    expect_value(apply(ALL, 1, "Contrast", "u", 44), "{}");
    expect_value(first, "{}");
    for (unsigned id = 0; id < 254; id++) {
        expect_text(sim_get(sim, id, "Volume"), "33");
        expect_text(sim_get(sim, id, "Contrast"), "44");
    }
}

/* Leaves b and c waiting for their turns, for longer than the test lasts. */
static struct call *begin_stagger(struct sim **sim, struct process **daemon) {
    *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "1-3", "--set", "Power=off"));
    *daemon = start_with(rig_format("%s[Group hall]\nMembers=a b c\nStagger=1min\n", trio(*sim)));
    await_state("a", "standby");
    await_state("b", "standby");
    await_state("c", "standby");
    struct call *call = switch_hall(true);
    await_state("a", "online");
    expect_value(get("b", "Power"), "off");
    expect_value(get("c", "Power"), "off");
    cr_assert(!call->answered);
    return call;
}

SCENARIO(groups, power_ons_are_spaced) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "1-3", "--set", "Power=off"));
    start_with(rig_format("%s[Group hall]\nMembers=a b c\nStagger=300ms\n", trio(sim)));
    const usec_t start = rig_now();
    expect_value(switch_hall(true), "{}");
    cr_assert_geq(rig_now() - start, MSEC(600));
    for (unsigned id = 1; id <= 3; id++)
        expect_text(sim_get(sim, id, "Power"), "on");
}

SCENARIO(groups, displays_that_are_on_take_no_turn) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "1-3", "--set", "2:Power=off"));
    start_with(rig_format("%s[Group hall]\nMembers=a b c\nStagger=1min\n", trio(sim)));
    expect_value(switch_hall(true), "{}");
    expect_text(sim_get(sim, 2, "Power"), "on");
}

SCENARIO(groups, a_later_power_off_wins) {
    struct sim *sim = NULL;
    struct process *daemon = NULL;
    struct call *call = begin_stagger(&sim, &daemon);
    expect_ok(set("b", "Power", "b", false));
    expect_value(apply(ALL, 1, "Power", "b", false), "{}");
    cr_assert_eq(expect_ok(call)->count, 2);
    expect_contains(text_at(call->value, "b"), SIGNAGE_ERROR("Busy"));
    expect_contains(text_at(call->value, "c"), SIGNAGE_ERROR("Busy"));
    for (unsigned id = 1; id <= 3; id++)
        expect_text(sim_get(sim, id, "Power"), "off");
}

SCENARIO(groups, a_set_withdraws_the_turn) {
    struct sim *sim = NULL;
    struct process *daemon = NULL;
    struct call *call = begin_stagger(&sim, &daemon);
    expect_ok(set("b", "Power", "b", false));
    reload_with(section("a", MDC, sim->address, 1));
    expect_contains(text_at(expect_ok(call), "b"), SIGNAGE_ERROR("Busy"));
    expect_contains(text_at(call->value, "c"), "the display was removed");
}

SCENARIO(groups, shutting_down_answers_a_staggered_call) {
    struct sim *sim = NULL;
    struct process *daemon = NULL;
    struct call *call = begin_stagger(&sim, &daemon);
    process_stop(daemon);
    cr_assert_eq(expect_ok(call)->count, 2);
    expect_contains(text_at(call->value, "c"), "shutting down");
}

SCENARIO(groups, a_bad_stagger_is_a_mistake) {
    static const char *const cases[][2] = {
        { "Members=a\nStagger=soon", "is not a duration" },
        { "Members=a\nStagger=500", "out of range" },
        { "Members=a\nStagger=1\nstagger=2", "given twice" },
        { "Stagger=1", "lacks the required key Members" },
    };
    start_with("");
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        rig_write("signaged.conf",
                  rig_format("%s[Group g]\n%s\n", section("a", MDC, ABSENT, 1), cases[i][0]));
        expect_contains(expect_error(manage("Reload", ""), INVALID), cases[i][1]);
    }
}

#define MDC_WALL_ON "AA 84 00 01 01 86"
#define MDC_FIRST_OF_2X1 "AA 89 00 02 21 01 AD"
#define PN_WALL_ON "A6 01 00 00 00 04 01 C2 01 61"
#define PN_SECOND_OF_2X1 "A6 01 00 00 00 07 01 22 01 00 02 02 82"
#define PN_DONE "21 01 00 00 04 01 00 00 25"

SCENARIO(groups, a_wall_is_sent_as_documented) {
    struct peer *mdc = peer_start(OVER_PTY);
    peer_on(mdc, "AA 11 00 00 11", "AA FF 00 03 41 11 01 55");
    peer_on(mdc, "AA 84 00 00 84", "AA FF 00 03 41 84 00 C7");
    peer_on(mdc, MDC_WALL_ON, "AA FF 00 03 41 84 01 C8");
    peer_on(mdc, MDC_FIRST_OF_2X1, "AA FF 00 04 41 89 21 01 EF");
    struct peer *pn = peer_start(OVER_PTY);
    peer_on(pn, "A6 01 00 00 00 03 01 19 BC", "21 01 00 00 04 01 19 02 3E");
    peer_on(pn, "A6 01 00 00 00 03 01 C3 66", "21 01 00 00 04 01 C3 00 E6");
    peer_on(pn, PN_WALL_ON, PN_DONE);
    peer_on(pn, "A6 01 00 00 00 03 01 23 86", "21 01 00 00 07 01 23 01 00 02 22 24");
    peer_on(pn, PN_SECOND_OF_2X1, PN_DONE);
    start_with(rig_format("%s%s[Group hall]\nMembers=west east\n", section("west", MDC, peer_address(mdc), 0),
                          section("east", "neovo-pn", peer_address(pn), 1)));
    expect_value(tile(2, 1), "{}");
    cr_assert_eq(peer_count(mdc, MDC_WALL_ON), 1);
    cr_assert_eq(peer_count(mdc, MDC_FIRST_OF_2X1), 1);
    cr_assert_eq(peer_count(pn, PN_WALL_ON), 1);
    cr_assert_eq(peer_count(pn, PN_SECOND_OF_2X1), 1);
}

SCENARIO(groups, a_wall_is_checked_before_anything_changes) {
    struct sim *sim =
        sim_start(MDC, OVER_PTY, ARGS("--id", "1-3", "--set", "WallEnabled=off", "--set", "3:Power=off"));
    const char *displays = rig_format("%s%s%s", trio(sim), section("gone", MDC, ABSENT, 0),
                                      section("qm", "neovo-qm", "/absent/other", 1));
    start_with(rig_format("%s[Group hall]\nMembers=a qm\n", displays));
    expect_error(tile(0, 2), INVALID);
    expect_contains(expect_error(tile(2, 2), INVALID), "has 2");
    expect_error(tile(0x80000001U, 2), INVALID);
    expect_contains(expect_error(tile(2, 1), SIGNAGE_ERROR("NotSupported")), "qm: ");

    reload_with(rig_format("%s[Group hall]\nMembers=a b c gone\n", displays));
    const char *message = expect_error(tile(2, 2), SIGNAGE_ERROR("Standby"));
    expect_contains(message, "\nc: ");
    expect_contains(message, "\ngone: ");
    sim_fault(sim, 2, "unsupported WallEnabled");
    reload_with(rig_format("%s[Group hall]\nMembers=a b\n", displays));
    cr_assert_not_null(await_answer(tile(1, 2))->error);
    expect_text(sim_get(sim, 1, "WallEnabled"), "off");
}

SCENARIO(groups, a_wall_is_laid_out_row_by_row) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "1-16"));
    const char *text = "[Group hall]\n";
    for (unsigned id = 1; id <= 16; id++)
        text =
            rig_format("%s%sMembers=d%u\n", section(rig_format("d%u", id), MDC, sim->address, id), text, id);
    start_with(text);
    expect_contains(expect_error(tile(16, 1), INVALID), "15");
    expect_value(tile(8, 2), "{}");
    for (unsigned id = 1; id <= 16; id++) {
        expect_text(sim_get(sim, id, "WallPosition"), rig_format("%u", id));
        expect_text(sim_get(sim, id, "WallColumns"), "8");
        expect_text(sim_get(sim, id, "WallRows"), "2");
    }
}

SCENARIO(groups, a_broadcast_is_sent_traced_and_guarded) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "1-3"));
    const char *text = rig_format("%s[Group hall]\nMembers=a b c\nBroadcast=yes\n", trio(sim));
    start_with(text);
    struct process *monitor = ctl_start(ARGS("monitor", "--wire", "b"));
    unsigned volume = 60;
    WAIT_UNTIL((expect_value(apply(HALL, 1, "Volume", "u", volume = volume % 2 ? 60 : 61), "{}"),
                strstr(tail_text(monitor->output), "broadcast: set Volume=61")),
               "the broadcast is not traced");
    cr_assert_gt(sim_count(sim, " rx AA 12 FE 01 3D 4E\n"), 0);
    cr_assert_eq(sim_count(sim, " rx AA 12 02 01 "), 0);
    expect_contains(text_of(expect_ok(manage("ListGroups", ""))), "Broadcast=yes");

    const char *refusal = expect_error(manage("AddDisplay", "sa{sv}", "d", 3, "Protocol", "s", MDC, "Address",
                                              "s", sim->address, "Framing", "s", "user"),
                                       INVALID);
    expect_contains(refusal, "would obey the broadcasts of the group \"hall\"");
}

static void add_beside(const struct sim *sim, const char *name, unsigned id, const char *expected_error) {
    struct call *call = manage("AddDisplay", "sa{sv}", name, 4, "Protocol", "s", MDC, "Address", "s",
                               sim->address, "Framing", "s", "user", "Id", "u", id);
    if (expected_error)
        expect_contains(expect_error(call, INVALID), expected_error);
    else
        expect_ok(call);
}

static const char *broadcasting_pair(const struct sim *sim, const char *line_keys) {
    return rig_format("%s%s%s%s[Group hall]\nMembers=a b\nBroadcast=yes\n",
                      section("a", MDC, sim->address, 1), line_keys, section("b", MDC, sim->address, 2),
                      line_keys);
}

static size_t broadcasts_of_volume(struct sim *sim, unsigned volume) {
    expect_value(apply(HALL, 1, "Volume", "u", volume), "{}");
    return sim_count(sim, rig_format(" rx AA 12 FE 01 %02X ", volume));
}

SCENARIO(groups, a_display_that_is_left_out_gets_no_broadcast) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "1-3"));
    const struct process *daemon = start_with("");
    add_beside(sim, "same-as-b", 2, NULL);
    add_beside(sim, "x", 3, NULL);
    reload_with(broadcasting_pair(sim, "Baud=19200\n"));
    expect_contains(tail_text(daemon->errors), "\"x\" is left out");
    cr_assert_eq(broadcasts_of_volume(sim, 61), 0);
    expect_ok(manage("AddDisplay", "sa{sv}", "far", 2, "Protocol", "s", MDC, "Address", "s", ABSENT));
    cr_assert_eq(broadcasts_of_volume(sim, 62), 0);
    expect_ok(manage("RemoveDisplay", "s", "x"));
    cr_assert_eq(broadcasts_of_volume(sim, 63), 1);
}

SCENARIO(groups, one_outsider_lets_in_no_other) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "1-4"));
    start_with("");
    add_beside(sim, "x", 3, NULL);
    reload_with(broadcasting_pair(sim, ""));
    cr_assert_eq(broadcasts_of_volume(sim, 61), 0);
    add_beside(sim, "y", 4, "the display \"y\" shares");
}
