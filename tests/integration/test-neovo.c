/* SPDX-License-Identifier: MIT */
/* The vendor interfaces of the four AG Neovo series, through the daemon. */
#include "tests/integration/harness/harness.h"

#define PN(member) "org.signage1.NeovoPn." member
#define SCHEDULE PN("Schedule.Schedule3")
#define MORNINGS "{Enabled=on, Start=06:30, End=12:00, Input=hdmi2, Days=[monday, sunday], Weekly=on}"
#define DONE "21 01 00 00 04 01 00 00 25"

static const char *full_name(const struct value *member) {
    return rig_format("%s.%s", text_at(member, "Interface"), text_at(member, "Member"));
}

static void check_written(struct sim *sim, const struct value *member, struct call *call, const char *value) {
    expect_ok(call);
    expect_text(sim_get(sim, 1, text_at(member, "Member")), value);
    expect_value(get("lobby", full_name(member)), value);
}

static void check_texts(struct sim *sim, const struct value *member, const char *const *texts) {
    for (; *texts; texts++)
        check_written(sim, member, set("lobby", full_name(member), "s", *texts), *texts);
}

static struct call *set_mornings(const char *name) {
    return set("lobby", name, "a{sv}", 6, "Enabled", "b", true, "Start", "s", "06:30", "End", "s", "12:00",
               "Input", "s", "hdmi2", "Days", "as", 2, "monday", "sunday", "Weekly", "b", true);
}

static void check_schedule(struct sim *sim, const struct value *member) {
    const char *name = full_name(member);
    /* No other page's write has reached this one. */
    cr_assert_str_neq(text_of(expect_ok(get("lobby", name))), MORNINGS);
    expect_ok(set("lobby", name, "a{sv}", 6, "Enabled", "b", false, "Start", "s", "00:00", "End", "s",
                  "23:59", "Input", "s", "hdmi1", "Days", "as", 0, "Weekly", "b", false));
    expect_value(get("lobby", name),
                 "{Enabled=off, Start=00:00, End=23:59, Input=hdmi1, Days=[], Weekly=off}");
    expect_ok(set_mornings(name));
    expect_value(get("lobby", name), MORNINGS);
    cr_assert_eq(sim_count(sim, rig_format(" set 1 %s=", text_at(member, "Member"))), 2);
}

static void check_property(struct sim *sim, const struct value *member) {
    const char *name = full_name(member);
    const char *type = text_at(member, "Type");
    const struct value *choices = value_get(member, "Choices");
    if (strcmp(text_at(member, "Access"), "read") == 0) {
        expect_value(get("lobby", name), sim_get(sim, 1, text_at(member, "Member")));
    } else if (strcmp(type, "b") == 0) {
        check_written(sim, member, set("lobby", name, "b", true), "on");
        check_written(sim, member, set("lobby", name, "b", false), "off");
    } else if (strcmp(type, "u") == 0) {
        for (const char *const *end = ARGS("Minimum", "Maximum"); *end; end++) {
            const struct value *limit = value_at(member, *end);
            check_written(sim, member, set("lobby", name, "u", (uint32_t)limit->number), text_of(limit));
        }
    } else if (choices) {
        for (size_t i = 0; i < choices->count; i++)
            check_texts(sim, member, ARGS(choices->items[i]->text));
    } else if (strcmp(name, PN("Clock.Time")) == 0) {
        check_texts(sim, member, ARGS("00:00", "23:59"));
    } else if (strcmp(name, PN("Clock.Date")) == 0) {
        check_texts(sim, member, ARGS("2014-01-01", "2028-02-29", "2099-12-31"));
    } else {
        check_schedule(sim, member);
    }
}

/* The members suite does the same for org.signage1.Display. */
static void check_vendor_properties(const char *protocol, size_t expected) {
    struct sim *sim = start_lobby(protocol, OVER_PTY, "");
    const struct value *members = expect_ok(invoke("lobby", "Describe", ""));
    size_t checked = 0;
    for (size_t i = 0; i < members->count; i++) {
        const struct value *member = members->items[i];
        if (strcmp(text_at(member, "Kind"), "property") != 0 || is_display_property(member))
            continue;
        check_property(sim, member);
        checked++;
    }
    cr_assert_eq(checked, expected, "%s has %zu vendor properties", protocol, checked);
}

SCENARIO(neovo, pn_properties_round_trip) {
    check_vendor_properties("neovo-pn", 27);
}

SCENARIO(neovo, qm_properties_round_trip) {
    check_vendor_properties("neovo-qm", 18);
}

SCENARIO(neovo, ifp_properties_round_trip) {
    check_vendor_properties("neovo-ifp", 6);
}

SCENARIO(neovo, pd_properties_round_trip) {
    check_vendor_properties("neovo-pd", 7);
}

SCENARIO(neovo, methods_reach_the_display) {
    struct sim *sim = start_lobby("neovo-pn", OVER_PTY, "");
    expect_ok(invoke("lobby", PN("Picture.AutoAdjust"), ""));
    cr_assert_eq(sim_count(sim, "rx A6 01 00 00 00 05 01 70 40 00 93"), 1);
    expect_ok(invoke("lobby", PN("Undocumented.SetColdStartPower"), "ay", 1, 2));
    cr_assert_eq(sim_count(sim, "rx A6 01 00 00 00 04 01 A3 02 03"), 1);
    expect_ok(invoke("lobby", PN("Undocumented.SetWallPreset"), "ay", 1, 1));
    cr_assert_eq(sim_count(sim, "rx A6 01 00 00 00 04 01 24 01 87"), 1);
    cr_assert_gt(expect_ok(invoke("lobby", PN("Undocumented.GetColdStartPower"), ""))->count, 0);
    expect_text(text_at(describe("lobby", "SetWallPreset"), "Privilege"), "manage");
}

SCENARIO(neovo, a_partial_schedule_keeps_the_other_keys) {
    start_lobby("neovo-pn", OVER_PTY, "");
    expect_ok(set_mornings(SCHEDULE));
    expect_ok(set("lobby", SCHEDULE, "a{sv}", 1, "Weekly", "b", false));
    expect_ok(set("lobby", SCHEDULE, "a{sv}", 1, "End", "s", ""));
    expect_value(get("lobby", SCHEDULE),
                 "{Enabled=on, Start=06:30, End=, Input=hdmi2, Days=[monday, sunday], Weekly=off}");
}

SCENARIO(neovo, an_ignored_schedule_is_written_disabled_first) {
    struct sim *sim = start_lobby("neovo-pn", OVER_PTY, "MaxAge=10min");
    sim_fault(sim, 1, "disable-first");
    expect_ok(set_mornings(SCHEDULE));
    cr_assert_eq(sim_count(sim, "01 5A 31 06 1E 0C 00 06 83 00"), 2);
    cr_assert_eq(sim_count(sim, "01 5A 30 06 1E 0C 00 06 83 00"), 1);
    expect_value(get("lobby", SCHEDULE), MORNINGS);

    /* A set that does not name Enabled leaves the page enabled. */
    expect_ok(set("lobby", SCHEDULE, "a{sv}", 1, "Start", "s", "07:00"));
    expect_ok(invoke("lobby", "Refresh", "as", 1, "Schedule3"));
    expect_value(get("lobby", SCHEDULE),
                 "{Enabled=on, Start=07:00, End=12:00, Input=hdmi2, Days=[monday, sunday], Weekly=on}");
}

SCENARIO(neovo, the_fallback_outlasts_lost_acknowledgements) {
    struct sim *sim = start_lobby("neovo-pn", OVER_PTY, "Timeout=300ms");
    sim_fault(sim, 1, "disable-first");
    sim_fault(sim, 1, "only-sets");
    sim_fault(sim, 1, "drop-reply 1");
    expect_ok(set_mornings(SCHEDULE));
    expect_value(get("lobby", SCHEDULE), MORNINGS);
}

SCENARIO(neovo, a_schedule_that_never_takes_is_an_error) {
    struct sim *sim = start_lobby("neovo-pn", OVER_PTY, "MaxAge=10min");
    const char *before = text_of(expect_ok(get("lobby", SCHEDULE)));
    sim_fault(sim, 1, "ignore Schedule3");
    expect_contains(expect_error(set_mornings(SCHEDULE), SIGNAGE_ERROR("Rejected")), "left disabled");
    cr_assert_eq(sim_count(sim, "fault 1 ignore"), 3);
    expect_value(get("lobby", SCHEDULE), before);
}

SCENARIO(neovo, two_commands_show_one_setting) {
    struct sim *sim = start_lobby("neovo-pn", OVER_PTY, "MaxAge=10min");
    expect_ok(set("lobby", "Brightness", "u", 17));
    expect_ok(set("lobby", PN("Wall.WallEnabled"), "b", true));
    expect_ok(set("lobby", PN("Panel.AntiBurnIn"), "b", true));
    expect_ok(set("lobby", "Contrast", "u", 3));
    expect_ok(set("lobby", PN("Wall.WallColumns"), "u", 15));
    expect_ok(set("lobby", PN("Panel.AntiBurnInInterval"), "s", "8h"));
    cr_assert_eq(sim_count(sim, "0A 01 32 11 00 03"), 1);
    cr_assert_eq(sim_count(sim, "07 01 22 01 77 01 0F"), 1);
    cr_assert_eq(sim_count(sim, "06 01 E4 01 04 01"), 1);

    /* The read before a write shows what the remote control did to the other command. */
    sim_set(sim, 1, "WallEnabled", "off");
    expect_ok(set("lobby", PN("Wall.WallRows"), "u", 2));
    expect_value(get("lobby", PN("Wall.WallEnabled")), "off");

    expect_ok(invoke("lobby", "SendRaw", "ay", 5, 0x22, 1, 0, 0, 0));
    expect_value(get("lobby", PN("Wall.WallEnabled")), "on");
    expect_value(get("lobby", PN("Wall.WallColumns")), "15");
    expect_value(get("lobby", PN("Wall.WallPosition")), "1");
}

SCENARIO(neovo, a_wall_without_a_layout_is_not_given_one) {
    struct peer *peer = peer_start(OVER_PTY);
    peer_on(peer, "A6 01 00 00 00 03 01 19 BC", "21 01 00 00 04 01 19 02 3E");
    peer_on(peer, "A6 01 00 00 00 03 01 23 86", "21 01 00 00 07 01 23 00 00 00 00 05");
    peer_on(peer, "A6 01 00 00 00 07 01 22 00 02 00 00 81", DONE);
    peer_on(peer, "A6 01 00 00 00 07 01 22 00 00 05 00 86", DONE);
    peer_on(peer, "A6 01 00 00 00 07 01 22 00 00 00 12 91", DONE);
    configure("lobby", "neovo-pn", peer_address(peer), "");
    daemon_start();
    await_state("lobby", "online");

    cr_assert_not_null(await_answer(get("lobby", PN("Wall.WallPosition")))->error);
    expect_ok(set("lobby", PN("Wall.WallFrameVertical"), "u", 2));
    expect_ok(set("lobby", PN("Wall.WallPosition"), "u", 5));
    expect_contains(expect_error(set("lobby", PN("Wall.WallColumns"), "u", 3), SD_BUS_ERROR_INVALID_ARGS),
                    "WallRows");
    expect_ok(invoke("lobby", "Apply", "a{sv}", 2, "WallColumns", "u", 3, "WallRows", "u", 2));
}

#define expect_invalid(call, field) expect_contains(expect_error(call, SD_BUS_ERROR_INVALID_ARGS), field)

SCENARIO(neovo, bad_input_names_its_field_and_sends_nothing) {
    struct sim *sim = start_lobby("neovo-pn", OVER_PTY, "");
    await_background_reads("lobby");
    size_t requests = sim_count(sim, "rx A6");
    expect_invalid(set("lobby", PN("Clock.Time"), "s", "25:00"), "Time: ");
    expect_invalid(set("lobby", PN("Clock.Date"), "s", "2026-02-30"), "Date: ");
    expect_invalid(set("lobby", PN("Clock.Date"), "s", "2013-12-31"), "2014 to 2099");
    expect_invalid(set("lobby", PN("Wall.WallPosition"), "u", 226), "WallPosition: ");
    expect_invalid(set("lobby", PN("Wall.WallPosition"), "u", 0), "1 to 225");
    expect_invalid(set("lobby", PN("Wall.WallColumns"), "u", 16), "WallColumns: ");
    expect_invalid(set("lobby", SCHEDULE, "a{sv}", 1, "Start", "s", "25:00"), "Start: ");
    expect_invalid(set("lobby", SCHEDULE, "a{sv}", 1, "Days", "as", 1, "someday"), "Days: ");
    expect_invalid(set("lobby", SCHEDULE, "a{sv}", 1, "Stop", "s", "10:00"), "Stop: unknown key");
    cr_assert_eq(sim_count(sim, "rx A6"), requests);
}
