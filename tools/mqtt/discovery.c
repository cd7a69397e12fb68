/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/discovery.h"

#include <string.h>

#include "base/text.h"
#include "tools/client/json.h"
#include "tools/client/output.h"
#include "tools/mqtt/topic.h"

#define OBJECT_PREFIX "signage_"

/* The payload None is Home Assistant's word for unknown. */
#define PLAIN_TEMPLATE(key) "{{ value_json." key " | default('None') }}"
#define SWITCH_TEMPLATE(key)                                                                                 \
    "{{ 'None' if value_json." key " is not defined else 'ON' if value_json." key " else 'OFF' }}"
#define FAULTS_TEMPLATE                                                                                      \
    "{{ 'None' if value_json.Faults is not defined else 'ON' if value_json.Faults.values() | select | list " \
    "else 'OFF' }}"
#define FAULT_KINDS_TEMPLATE "{{ value_json.Faults | default({}) | tojson }}"
#define REASON_TEMPLATE "{{ {'reason': value_json.StateReason} | tojson }}"
#define AVAILABLE_TEMPLATE                                                                                   \
    "{{ 'offline' if value_json is not defined or value_json.State in ['offline', 'connecting'] else "       \
    "'online' }}"

struct entity {
    const char *id, *member; /* the second is NULL for one that every display has */
    const char *platform, *name;
    const char *value_template, *attributes_template;
    const char *device_class, *unit, *state_class;
};

static const struct entity entities[] = {
    { "power", "Power", "switch", "Power",
      .value_template =
          "{{ 'ON' if value_json.Power | default(value_json.State != 'standby') else 'OFF' }}" },
    { "input", "Input", .platform = "select", .name = "Input" },
    { "volume", "Volume", "number", "Volume", .value_template = PLAIN_TEMPLATE("Volume") },
    { "mute", "Mute", "switch", "Mute", .value_template = SWITCH_TEMPLATE("Mute") },
    { "backlight", "Backlight", "number", "Backlight", .value_template = PLAIN_TEMPLATE("Backlight") },
    { "temperature", "Temperature", "sensor", "Temperature", PLAIN_TEMPLATE("Temperature"), NULL,
      "temperature", "°C", "measurement" },
    { "hours", "OperatingHours", "sensor", "Operating hours", PLAIN_TEMPLATE("OperatingHours"), NULL,
      "duration", "h", "total_increasing" },
    { "faults", "Alert", "binary_sensor", "Faults", FAULTS_TEMPLATE, FAULT_KINDS_TEMPLATE,
      .device_class = "problem" },
    { "state", NULL, "sensor", "State", PLAIN_TEMPLATE("State"), .attributes_template = REASON_TEMPLATE },
};

const char *const discovery_members[] = { "Power",       "Input",          "Volume", "Mute", "Backlight",
                                          "Temperature", "OperatingHours", "Alert",  NULL };

char *discovery_topic(const struct settings *settings, const char *name) {
    CLEANUP(freep) char *node = name_to_id(settings->site);
    CLEANUP(freep) char *object = name ? name_to_id(name) : NULL;
    return must_format("%s/device/%s/%s%s/config", settings->discovery_prefix, node,
                       name ? OBJECT_PREFIX : "", name ? object : "+");
}

char *discovery_name(const struct settings *settings, const char *topic) {
    CLEANUP(freep) char *start = discovery_topic(settings, NULL);
    *strrchr(start, '+') = '\0';
    if (!text_starts_with(topic, start) || !text_starts_with(topic + strlen(start), OBJECT_PREFIX))
        return NULL;
    const char *object = topic + strlen(start) + strlen(OBJECT_PREFIX);
    CLEANUP(freep) char *id = must_copy(object, strcspn(object, "/"));
    return name_from_id(id);
}

static void put_text(struct value *record, const char *key, const char *text) {
    if (text)
        value_put(record, key, value_text(text));
}

static void put_topic(struct value *record, const char *key, const struct settings *settings,
                      const struct device *device, const char *rest) {
    CLEANUP(freep) char *topic = topic_of_target(settings->prefix, settings->site, false, device->name, rest);
    put_text(record, key, topic);
}

static struct value *availability(const struct settings *settings, const struct device *device) {
    CLEANUP(freep) char *status = topic_of_site(settings->prefix, settings->site, "status");
    struct value *list = value_list();
    value_append(list, value_record());
    put_text(list->items[0], "topic", status);
    if (device) {
        value_append(list, value_record());
        put_topic(list->items[1], "topic", settings, device, "state");
        put_text(list->items[1], "value_template", AVAILABLE_TEMPLATE);
    }
    return list;
}

static bool lists(const struct value *list, const char *text) {
    for (size_t i = 0; list && i < list->count; i++)
        if (strcmp(list->items[i]->text, text) == 0)
            return true;
    return false;
}

/* A state that is no option would be logged as an error, and leave the old one showing. */
static void put_options(struct value *component, const struct value *entry) {
    const struct value *choices = value_get(entry, "Choices");
    struct value *options = value_list();
    for (size_t i = 0; choices && i < choices->count; i++)
        if (strcasecmp(choices->items[i]->text, "none") != 0 &&
            !lists(value_get(entry, "Excluded"), choices->items[i]->text))
            value_append(options, value_text(choices->items[i]->text));
    CLEANUP(freep) char *list = json_text_of(options);
    CLEANUP(freep)
    char *template =
        must_format("{{ value_json.Input if value_json.Input | default('') in %s else 'None' }}", list);
    value_put(component, "options", options);
    put_text(component, "value_template", template);
}

static void put_range(struct value *component, const struct value *entry) {
    value_put(component, "min", value_wide(record_number(entry, "Minimum", 0)));
    value_put(component, "max", value_wide(record_number(entry, "Maximum", 0)));
    value_put(component, "step", value_wide(record_number(entry, "Step", 1)));
}

static bool is_on(const struct entity *entity, const char *platform) {
    return strcmp(entity->platform, platform) == 0;
}

static bool is_control(const struct entity *entity) {
    return !strstr(entity->platform, "sensor");
}

static const struct value *entry_for(const struct entity *entity, const struct device *device) {
    for (size_t i = 0; entity->member && i < device->entries->count; i++) {
        const struct value *entry = device->entries->items[i];
        if (strcmp(record_text(entry, "Member", ""), entity->member) != 0)
            continue;
        const bool settable = strstr(record_text(entry, "Access", ""), "write") &&
                              strcmp(record_text(entry, "Privilege", ""), "control") == 0;
        const bool has_range = record_number(entry, "Minimum", 0) < record_number(entry, "Maximum", 0);
        const bool usable = (settable || !is_control(entity)) && (has_range || !is_on(entity, "number"));
        return usable && strcmp(record_text(entry, "Support", ""), "no") != 0 ? entry : NULL;
    }
    return NULL;
}

static void fill_component(struct value *component, const struct entity *entity, const struct value *entry,
                           const struct settings *settings, const struct device *device) {
    put_text(component, "name", entity->name);
    put_text(component, "value_template", entity->value_template);
    put_text(component, "device_class", entity->device_class);
    put_text(component, "unit_of_measurement", entity->unit);
    put_text(component, "state_class", entity->state_class);
    put_text(component, "json_attributes_template", entity->attributes_template);
    if (entity->attributes_template)
        put_topic(component, "json_attributes_topic", settings, device, "state");
    if (is_control(entity)) {
        CLEANUP(freep) char *rest = must_format("set/%s", entity->member);
        put_topic(component, "command_topic", settings, device, rest);
    } else {
        put_text(component, "entity_category", "diagnostic");
    }
    if (is_on(entity, "select"))
        put_options(component, entry);
    if (is_on(entity, "number"))
        put_range(component, entry);
    /* It tells why the others are unavailable. */
    if (!entity->member)
        value_put(component, "availability", availability(settings, NULL));
}

static struct value *components_of(const struct settings *settings, const struct device *device,
                                   const char *id, bool removing) {
    struct value *components = value_record();
    for (const struct entity *entity = entities; entity < entities + ARRAY_SIZE(entities); entity++) {
        const struct value *entry = entry_for(entity, device);
        const bool present = entry || !entity->member;
        if (!present && !removing)
            continue;
        CLEANUP(freep) char *unique_id = must_format("%s__%s", id, entity->id);
        struct value *component = value_record();
        value_put(components, entity->id, component);
        put_text(component, "platform", entity->platform);
        if (!present)
            continue;
        put_text(component, "unique_id", unique_id);
        fill_component(component, entity, entry, settings, device);
    }
    return components;
}

static const char *maker_of(const char *protocol) {
    static const char *const makers[][2] = { { "samsung", "Samsung" }, { "neovo", "AG Neovo" },
                                             { "philips", "Philips" }, { "iiyama", "iiyama" },
                                             { "lg", "LG" },           { "nec", "Sharp/NEC" } };
    for (size_t i = 0; i < ARRAY_SIZE(makers); i++)
        if (text_starts_with(protocol, makers[i][0]))
            return makers[i][1];
    return NULL;
}

static struct value *device_record(const struct settings *settings, const struct device *device,
                                   const char *id) {
    /* Head office sees a lobby in every shop. */
    CLEANUP(freep) char *name = must_format("%s %s", settings->site, device->name);
    struct value *record = value_record();
    struct value *identifiers = value_list();
    value_append(identifiers, value_text(id));
    value_put(record, "identifiers", identifiers);
    put_text(record, "name", name);
    put_text(record, "manufacturer", maker_of(record_text(device->identity, "Protocol", "")));
    put_text(record, "model", record_text(device->identity, "Model", NULL));
    put_text(record, "sw_version", record_text(device->identity, "Firmware", NULL));
    put_text(record, "serial_number", record_text(device->identity, "SerialNumber", NULL));
    return record;
}

char *discovery_payload(const struct settings *settings, const struct device *device, bool removing) {
    CLEANUP(freep) char *prefix = name_to_id(settings->prefix);
    CLEANUP(freep) char *site = name_to_id(settings->site);
    CLEANUP(freep) char *name = name_to_id(device->name);
    /* No escaped name has two underscores in a row. */
    CLEANUP(freep) char *id = must_format("%s__%s__%s", prefix, site, name);
    CLEANUP(value_freep) struct value *root = value_record();
    struct value *origin = value_record();
    put_text(origin, "name", "signage-mqtt");
    put_text(origin, "sw_version", SIGNAGED_VERSION);
    value_put(root, "device", device_record(settings, device, id));
    value_put(root, "origin", origin);
    put_topic(root, "state_topic", settings, device, "state");
    value_put(root, "availability", availability(settings, device));
    put_text(root, "availability_mode", "all");
    value_put(root, "components", components_of(settings, device, id, removing));
    return json_text_of(root);
}
