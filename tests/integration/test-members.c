/* SPDX-License-Identifier: MIT */
/* org.signage1.Display on every protocol, against the simulator. */
#include "tests/integration/samples.h"

static void check_written(struct sim *sim, unsigned id, const struct value *member, struct call *call,
                          const char *value) {
    const char *name = text_at(member, "Member");
    expect_ok(call);
    expect_text(rig_format("%s=%s", name, sim_get(sim, id, name)), rig_format("%s=%s", name, value));
    if (strcmp(text_at(member, "Access"), "readwrite") == 0)
        expect_value(get("lobby", name), value);
}

/* Both switch positions, both ends of a range, or every choice. */
static void check_writes(struct sim *sim, unsigned id, const struct value *member) {
    const char *name = text_at(member, "Member");
    const char *type = text_at(member, "Type");
    if (strcmp(type, "b") == 0) {
        check_written(sim, id, member, set("lobby", name, "b", true), "on");
        check_written(sim, id, member, set("lobby", name, "b", false), "off");
    } else if (strcmp(type, "u") == 0) {
        for (const char *const *end = ARGS("Minimum", "Maximum"); *end; end++) {
            const struct value *limit = value_at(member, *end);
            check_written(sim, id, member, set("lobby", name, "u", (uint32_t)limit->number), text_of(limit));
        }
    } else {
        const struct value *choices = value_at(member, "Choices");
        cr_assert_gt(choices->count, 1, "%s offers no choice", name);
        for (size_t i = 0; i < choices->count; i++) {
            const char *choice = choices->items[i]->text;
            check_written(sim, id, member, set("lobby", name, "s", choice), choice);
        }
    }
}

/* The members of org.signage1.Display for which a protocol has no command. */
static const char *lacking(const char *protocol) {
    static const char *const table[][2] = {
        { "neovo-pn", "PictureMode Firmware" },
        { "neovo-qm", "Mute Blank PictureMode Backlight Firmware" },
        { "neovo-ifp", "Sharpness SerialNumber Temperature OperatingHours" },
        { "neovo-pd", "Contrast Sharpness" },
        { "iiyama", "Mute Blank PictureMode Backlight Temperature" },
        { "philips-sicp", "Backlight" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(table); i++)
        if (strcmp(table[i][0], protocol) == 0)
            return table[i][1];
    return "";
}

static void check_every_property(struct sim *sim, unsigned id) {
    static const char *const names[] = { "Power",       "Mute",          "Blank",        "Input",
                                         "PictureMode", "Aspect",        "RemoteLock",   "KeyLock",
                                         "Volume",      "Backlight",     "Brightness",   "Contrast",
                                         "Sharpness",   "Model",         "SerialNumber", "Firmware",
                                         "Temperature", "OperatingHours" };
    for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
        const char *name = names[i];
        const struct value *member = describe("lobby", name);
        if (strstr(lacking(sim->protocol), name)) {
            cr_assert_null(member, "%s is described", name);
            expect_error(get("lobby", name), SD_BUS_ERROR_UNKNOWN_PROPERTY);
            continue;
        }
        cr_assert(member && is_display_property(member), "%s is not described", name);
        if (strstr(text_at(member, "Access"), "read"))
            expect_value(get("lobby", name), sim_get(sim, id, name));
        if (strstr(text_at(member, "Access"), "write") && strcmp(name, "Power") != 0)
            check_writes(sim, id, member);
    }
}

SCENARIO_PER_PROTOCOL(members, over_a_pty) {
    check_every_property(start_lobby(protocol, OVER_PTY, ""), id);
}

SCENARIO_PER_PROTOCOL(members, over_tcp) {
    check_every_property(start_lobby(protocol, OVER_TCP, ""), id);
}

SCENARIO_PER_PROTOCOL(members, power_leads_to_standby_and_back) {
    struct sim *sim = start_lobby(protocol, OVER_PTY, "");
    await_background_reads("lobby");
    expect_ok(set("lobby", "Power", "b", false));
    expect_text(sim_get(sim, id, "Power"), "off");
    await_change("lobby", "State", "standby");
    expect_error(set("lobby", "Input", "s", "hdmi2"), SIGNAGE_ERROR("Standby"));

    expect_ok(set("lobby", "Power", "b", true));
    expect_text(sim_get(sim, id, "Power"), "on");
    await_state("lobby", "online");
}

SCENARIO_PER_PROTOCOL(members, the_configuration_is_readable) {
    struct sim *sim = start_lobby(protocol, OVER_PTY, "");
    expect_value(get("lobby", "Name"), "lobby");
    expect_value(get("lobby", "Protocol"), protocol);
    expect_value(get("lobby", "Address"), sim->address);
    expect_value(get("lobby", "Id"), rig_format("%u", id));
    expect_value(get("lobby", "Framing"), "user");
    expect_value(get("lobby", "State"), "online");
}

SCENARIO_PER_PROTOCOL(members, a_key_is_pressed_once) {
    struct sim *sim = start_lobby(protocol, OVER_TCP, "");
    if (!describe("lobby", "SendKey")) {
        expect_error(invoke("lobby", "SendKey", "s", "ok"), SD_BUS_ERROR_UNKNOWN_METHOD);
        expect_text(protocol, "neovo-qm");
        return;
    }
    expect_ok(invoke("lobby", "SendKey", "s", "ok"));
    cr_assert_eq(sim_count(sim, rig_format(" action %u SendKey ", id)), 1);
    cr_assert_eq(sim_count(sim, "=ok\n"), 1);
}

SCENARIO_PER_PROTOCOL(members, apply_wakes_the_display_first) {
    struct sim *sim = start_lobby(protocol, OVER_TCP, "");
    expect_ok(set("lobby", "Power", "b", false));
    expect_ok(invoke("lobby", "Apply", "a{sv}", 3, "Brightness", "u", 12, "Input", "s", "hdmi2", "Power", "b",
                     true));
    expect_text(sim_get(sim, id, "Power"), "on");
    expect_text(sim_get(sim, id, "Input"), "hdmi2");
    expect_text(sim_get(sim, id, "Brightness"), "12");
}

SCENARIO(members, apply_sets_volume_before_mute) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "");
    expect_ok(invoke("lobby", "Apply", "a{sv}", 2, "Mute", "b", true, "Volume", "u", 9));
    const char *volume = strstr(sim_log(sim), "set 0 Volume=9\n");
    cr_assert_not_null(volume);
    expect_contains(volume, "set 0 Mute=on\n");
}

SCENARIO(members, refresh_reads_past_the_cache) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_PTY, "MaxAge=10min");
    await_background_reads("lobby");
    sim_set(sim, 0, "Volume", "71");
    sim_set(sim, 0, "Contrast", "72");
    expect_ok(invoke("lobby", "Refresh", "as", 1, "Volume"));
    const struct value *all = expect_ok(get_all("lobby"));
    expect_text(text_at(all, "Volume"), "71");
    cr_assert_str_neq(text_at(all, "Contrast"), "72");

    expect_ok(invoke("lobby", "Refresh", "as", 0));
    expect_text(text_at(expect_ok(get_all("lobby")), "Contrast"), "72");
}

SCENARIO(members, identity_and_health_come_from_the_display) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "");
    sim_set(sim, 0, "Model", "QM55R-T");
    sim_set(sim, 0, "Temperature", "54");
    expect_value(get("lobby", "Model"), "QM55R-T");
    expect_value(get("lobby", "Temperature"), "54");
}

SCENARIO(members, two_clients_share_one_command) {
    struct sim *sim = sim_start("neovo-qm", OVER_PTY, ARGS("--baud", "38400"));
    configure("lobby", "neovo-qm", sim->address, "MaxAge=10min");
    daemon_start();
    await_background_reads("lobby");
    sim_set(sim, 1, "Sharpness", "7"); /* behind the daemon's back */

    for (unsigned round = 1; round <= 5; round++) {
        use_client(0);
        struct call *brightness = set("lobby", "Brightness", "u", 10 + round);
        use_client(1);
        struct call *contrast = set("lobby", "Contrast", "u", 80 + round);
        expect_ok(brightness);
        expect_ok(contrast);
        expect_text(sim_get(sim, 1, "Brightness"), rig_format("%u", 10 + round));
        expect_text(sim_get(sim, 1, "Contrast"), rig_format("%u", 80 + round));
        expect_text(sim_get(sim, 1, "Sharpness"), "7");
    }
}
