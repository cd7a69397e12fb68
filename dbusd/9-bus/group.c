/* SPDX-License-Identifier: MIT */
/* org.signage1.Group, and a group's coming, changing and going as signals. */
#include <signage/bus-names.h>

#include "base/bus-value.h"
#include "dbusd/7-site/roster.h"
#include "dbusd/9-bus/describe.h"
#include "dbusd/9-bus/group-methods.h"
#include "dbusd/9-bus/service.h"

/* A longer list is only invalidated, or adding displays one by one would flood the bus. */
enum {
    MAX_SIGNALLED_MEMBERS = 1024
};

/* Each is described for every protocol. */
enum {
    MAX_DESCRIBED = 64
};

static struct value *get_name(const struct object *object) {
    return value_text(object->group->name);
}

static struct value *get_members(const struct object *object) {
    struct value *paths = value_list();
    const char *name = NULL;
    for (size_t i = 0; (name = site_member_at(object->site, object->group, i)); i++) {
        if (!site_display_at(object->site, object->group, i))
            continue;
        CLEANUP(freep) char *path = object_path(SIGNAGE_DISPLAY_PATH, name);
        value_append(paths, value_text(path));
    }
    return paths;
}

static const char *hours_of(const struct group_config *group) {
    return group->rules.hours ? group->rules.hours->text : "";
}

static const char *zone_of(const struct group_config *group) {
    return group->rules.zone ? zone_name(group->rules.zone) : "";
}

static struct value *get_hours(const struct object *object) {
    return value_text(hours_of(object->group));
}

static struct value *get_time_zone(const struct object *object) {
    return value_text(zone_of(object->group));
}

/* Names are short enough for the largest site to fit a message. */
static int get_names(struct call *call, const struct object *object, UNUSED struct value *const *arguments,
                     UNUSED struct error *error) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    const char *name = NULL;
    int r = sd_bus_message_new_method_return(call->message, &reply);
    if (r >= 0)
        r = sd_bus_message_open_container(reply, 'a', "s");
    for (size_t i = 0; r >= 0 && (name = site_member_at(object->site, object->group, i)); i++)
        if (site_display_at(object->site, object->group, i))
            r = sd_bus_message_append_basic(reply, 's', name);
    call_send(call, reply, r < 0 ? r : sd_bus_message_close_container(reply));
    return 0;
}

static int describe_some(struct call *call, const struct object *object, struct value *const *arguments,
                         struct error *error) {
    if (arguments[0]->count > MAX_DESCRIBED)
        return FAIL(error, ERROR_INVALID, "at most %d members can be named", MAX_DESCRIBED);
    CLEANUP(value_freep) struct value *by_protocol = value_record();
    for (size_t i = 0; site_member_at(object->site, object->group, i); i++) {
        const struct display *display = site_display_at(object->site, object->group, i);
        if (display && !value_get(by_protocol, display->config->protocol->name))
            value_put(by_protocol, display->config->protocol->name,
                      describe_those_known(display, &display_interface, arguments[0]));
    }
    call_reply(call, "a{saa{sv}}", by_protocol);
    return 0;
}

static const struct bus_property properties[] = {
    { "Name", "s", get_name, .constant = true },
    { "Members", "ao", get_members, .constant = false },
    { "Hours", "s", get_hours, .constant = false },
    { "TimeZone", "s", get_time_zone, .constant = false },
    { 0 },
};

static const struct bus_method methods[] = {
    { "Apply", handle_group_apply, .in = { { "settings", "a{sv}" } }, .out = { "errors", "a{ss}" },
      .privilege = PRIVILEGE_CONTROL },
    /* It asks for the privilege once the text is understood, so that nobody types a password for a typo. */
    { "ApplyText", handle_group_apply_text, .in = { { "settings", "a{ss}" } }, .out = { "errors", "a{ss}" } },
    { "Read", handle_group_read, .in = { { "members", "as" } }, .out = { "values", "a{sa{sv}}" } },
    { "Prefetch", handle_group_prefetch, .privilege = PRIVILEGE_NONE },
    { "Tile", handle_group_tile, .in = { { "columns", "u" }, { "rows", "u" } }, .out = { "errors", "a{ss}" },
      .privilege = PRIVILEGE_CONTROL },
    { "DescribeMembers", describe_some, .in = { { "members", "as" } }, .out = { "protocols", "a{saa{sv}}" } },
    { "GetDisplayNames", get_names, .out = { "names", "as" } },
    { 0 },
};

const struct bus_interface group_interface = { SIGNAGE_GROUP_INTERFACE, .properties = properties,
                                               .methods = methods };

static void on_added(struct site *site, const struct group_config *group) {
    const struct object object = { .interface = &group_interface, .site = site, .group = group };
    signal_object_added(&object, SIGNAGE_GROUP_PATH, group->name);
}

static int append_change(sd_bus_message *message, const struct object *object) {
    if (site_member_at(object->site, object->group, MAX_SIGNALLED_MEMBERS))
        return sd_bus_message_append(message, "a{sv}as", 0, 1, "Members");
    CLEANUP(value_freep) struct value *members = get_members(object);
    int r = sd_bus_message_open_container(message, 'a', "{sv}");
    if (r >= 0)
        r = sd_bus_message_open_container(message, 'e', "sv");
    if (r >= 0)
        r = sd_bus_message_append_basic(message, 's', "Members");
    if (r >= 0)
        r = bus_value_append_variant_as(message, "ao", members);
    if (r >= 0)
        r = sd_bus_message_close_container(message);
    if (r >= 0)
        r = sd_bus_message_close_container(message);
    return r < 0 ? r : sd_bus_message_append(message, "as", 0);
}

static int change_new(const struct group_config *group, sd_bus_message **message) {
    CLEANUP(freep) char *path = object_path(SIGNAGE_GROUP_PATH, group->name);
    const int r = signal_new(path, PROPERTIES_INTERFACE, "PropertiesChanged", message);
    return r < 0 ? r : sd_bus_message_append_basic(*message, 's', SIGNAGE_GROUP_INTERFACE);
}

static void on_changed(struct site *site, const struct group_config *group) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    int r = change_new(group, &message);
    if (r >= 0)
        r = append_change(message, &(struct object){ .site = site, .group = group });
    signal_emit(message, r);
}

static void on_hours_changed(UNUSED struct site *site, const struct group_config *group) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    int r = change_new(group, &message);
    if (r >= 0)
        r = sd_bus_message_append(message, "a{sv}as", 2, "Hours", "s", hours_of(group), "TimeZone", "s",
                                  zone_of(group), 0);
    signal_emit(message, r);
}

static void on_removed(const char *name) {
    CLEANUP(freep) char *path = object_path(SIGNAGE_GROUP_PATH, name);
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    int r = signal_new(SIGNAGE_PATH, OBJECT_MANAGER_INTERFACE, "InterfacesRemoved", &message);
    if (r >= 0)
        r = sd_bus_message_append(message, "oas", path, 1, SIGNAGE_GROUP_INTERFACE);
    signal_emit(message, r);
}

const struct group_observer group_signals = {
    .added = on_added, .changed = on_changed, .removed = on_removed, .hours_changed = on_hours_changed
};
