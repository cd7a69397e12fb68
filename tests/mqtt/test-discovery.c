/* SPDX-License-Identifier: MIT */
/* What Home Assistant is told. */
#include "tests/mqtt/harness.h"

#define DEVICE "homeassistant/device/oslo/signage_lobby/config"

static json_t *component(const char *payload, const char *id) {
    return json_object_get(json_object_get(parse_json(payload), "components"), id);
}

static const char *text_in(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    cr_assert(text, "there is no %s", key);
    return text;
}

SCENARIO(discovery, a_display_is_a_device_whose_controls_work) {
    broker_start("");
    struct sim *sim = start_lobby(MDC, OVER_TCP, "");
    await_background_reads("lobby");
    bridge_start("--home-assistant");
    const char *payload = retained(DEVICE);
    json_t *root = parse_json(payload);
    /* A key that Home Assistant does not know would void the message. */
    for (const char *const *key =
             ARGS("device", "origin", "state_topic", "availability", "availability_mode", "components");
         *key; key++)
        cr_assert(json_object_get(root, *key), "%s", *key);
    cr_assert_eq(json_object_size(root), 6);
    expect_text(text_in(root, "state_topic"), LOBBY "/state");
    expect_text(text_in(json_array_get(json_object_get(root, "availability"), 0), "topic"), STATUS);
    expect_text(text_in(json_object_get(root, "device"), "model"), sim_get(sim, 0, "Model"));
    expect_text(text_in(component(payload, "temperature"), "unit_of_measurement"), "°C");
    expect_text(text_in(component(payload, "faults"), "device_class"), "problem");
    expect_text(text_in(component(payload, "power"), "unique_id"), "signage__oslo__lobby__power");
    cr_assert_eq(json_integer_value(json_object_get(component(payload, "volume"), "max")), 100);
    expect_contains(payload, "\"hdmi2\"");

    static const char *const controls[][4] = { { "input", "hdmi2", "Input", "hdmi2" },
                                               { "volume", "41", "Volume", "41" },
                                               { "mute", "ON", "Mute", "on" },
                                               { "backlight", "42", "Backlight", "42" },
                                               { "power", "OFF", "Power", "off" } };
    for (size_t i = 0; i < ARRAY_SIZE(controls); i++) {
        publish(text_in(component(payload, controls[i][0]), "command_topic"), controls[i][1], NULL);
        WAIT_UNTIL(heard_at(LOBBY "/result", i), "%s gets no result", controls[i][0]);
        expect_text(sim_get(sim, 0, controls[i][2]), controls[i][3]);
    }
    await_retained(LOBBY "/state", "standby");
    expect_text(retained(DEVICE), payload);
}

SCENARIO(discovery, what_a_display_loses_is_removed_by_name) {
    broker_start("");
    daemon_start();
    publish("homeassistant/device/oslo/signage_old_20one/config", "{}", &(struct sending){ .retain = true });
    publish("homeassistant/device/oslo/lamp/config", "{}", &(struct sending){ .retain = true });
    CTL(0, "add", "lobby", "neovo-qm", ABSENT);
    bridge_start("--home-assistant");
    expect_text(retained("homeassistant/device/oslo/signage_old_20one/config"), "");
    expect_text(retained("homeassistant/device/oslo/lamp/config"), "{}");
    cr_assert(component(retained(DEVICE), "hours"));

    CTL(0, "edit", "lobby", "Protocol=neovo-ifp");
    WAIT_UNTIL(!component(retained(DEVICE), "hours"), "the entity stays");
    const json_t *reduced = component(heard_at(DEVICE, count_heard(DEVICE) - 2)->payload, "hours");
    cr_assert_eq(json_object_size(reduced), 1);
    expect_text(text_in(reduced, "platform"), "sensor");

    const size_t before = count_heard(DEVICE);
    publish("homeassistant/status", "online", NULL);
    WAIT_UNTIL(count_heard(DEVICE) > before, "Home Assistant's start is not answered");
    CTL(0, "remove", "lobby");
    await_cleared(DEVICE);
}
