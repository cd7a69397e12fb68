/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/lookup.h"

#include <signage/bus-names.h>
#include <string.h>

#include "base/bus-value.h"
#include "dbusd/2-config/mistakes.h"
#include "dbusd/4-line/line.h"
#include "dbusd/7-site/names.h"
#include "dbusd/9-bus/emit.h"
#include "dbusd/9-bus/service.h"
#include "dbusd/9-bus/size.h"

/* More than a display has, and few enough to search for each of its values. */
enum {
    MAX_KEYS = 64
};

#define LARGE_REPLY ((size_t)1024 * 1024)

static int reply_with_path(struct call *call, const char *prefix, const char *name) {
    CLEANUP(freep) char *path = object_path(prefix, name);
    call_reply(call, "o", &(struct value){ .type = VALUE_TEXT, .text = path });
    return 0;
}

int lookup_resolve(struct call *call, const struct object *object, struct value *const *arguments,
                   struct error *error) {
    struct named named;
    if (name_resolve(object->site, arguments[0]->text, &named, error) < 0)
        return -1;
    return reply_with_path(call, named.found == NAME_OF_GROUP ? SIGNAGE_GROUP_PATH : SIGNAGE_DISPLAY_PATH,
                           named.name);
}

int lookup_group(struct call *call, const struct object *object, struct value *const *arguments,
                 struct error *error) {
    const char *name = arguments[0]->text;
    if (!site_find_group(object->site, name))
        return FAIL(error, ERROR_INVALID, "there is no group named \"%s\"", excerpt(name).text);
    return reply_with_path(call, SIGNAGE_GROUP_PATH, name);
}

static void put_faults(struct value *summary, const struct display *display, const struct value *known) {
    CLEANUP(value_freep) struct value *faults = value_record();
    for (size_t i = 0; i < known->count; i++) {
        const struct member *member = catalog_find(display->catalog, known->items[i]->key);
        if (member && member->field->alert)
            value_put(faults, member->field->alert, value_bool(display_value_is_fault(known->items[i])));
    }
    display_recent_alerts(display, faults);
    if (faults->count > 0)
        value_put(summary, "Faults", TAKE(faults));
}

static int append_summary(sd_bus_message *reply, size_t *size, const struct display *display) {
    static const char *const shown[] = { "Model", "Power", "Input", "Temperature", "OperatingHours" };
    const struct display_config *config = display->config;
    CLEANUP(value_freep) struct value *known = display_known_values(display);
    CLEANUP(value_freep) struct value *summary = value_record();
    value_put(summary, "Name", value_text(config->name));
    value_put(summary, "Protocol", value_text(config->protocol->name));
    value_put(summary, "Address", value_text(config->address.text));
    value_put(summary, "Id", value_unsigned(config->id));
    value_put(summary, "State", value_text(state_name(display->state)));
    value_put(summary, "StateReason", value_text(display->reason));
    for (size_t i = 0; i < ARRAY_SIZE(shown); i++)
        if (value_get(known, shown[i]))
            value_put(summary, shown[i], value_copy(value_get(known, shown[i])));
    put_faults(summary, display, known);
    *size = size_after(*size, "a{sv}", summary);
    return bus_value_append(reply, summary);
}

struct value *lookup_counters(const struct display *display) {
    const struct signage_counters framing = port_counters(display->line->port);
    const struct {
        const char *name;
        uint64_t count;
    } counters[] = {
        { "FramesSent", framing.frames_sent },
        { "FramesReceived", framing.frames_received },
        { "BadChecksums", framing.bad_checksums },
        { "SkippedBytes", framing.skipped_bytes },
        { "StalledFrames", framing.stalled_frames },
        { "UartErrors", framing.uart_errors },
        { "Overruns", framing.overruns },
        { "StrayReplies", display->line->strays },
        { "Requests", display->statistics.requests },
        { "Replies", display->statistics.replies },
        { "ReplyMicroseconds", display->statistics.reply_usec },
        { "Refusals", display->statistics.refusals },
        { "Timeouts", display->statistics.timeouts },
        { "Resends", display->statistics.resends },
    };
    struct value *record = value_record();
    for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
        value_put(record, counters[i].name, value_unsigned(counters[i].count));
    return record;
}

static int append_counters(sd_bus_message *reply, size_t *size, const struct display *display) {
    CLEANUP(value_freep) struct value *counters = lookup_counters(display);
    *size += size_of_entry(display->config->name, "a{st}", counters);
    int r = sd_bus_message_open_container(reply, 'e', "sa{st}");
    if (r >= 0)
        r = sd_bus_message_append_basic(reply, 's', display->config->name);
    if (r >= 0)
        r = bus_value_append_as(reply, "a{st}", counters);
    return r < 0 ? r : sd_bus_message_close_container(reply);
}

static int open_reply(struct call *call, const char *contents, sd_bus_message **reply) {
    const int r = sd_bus_message_new_method_return(call->message, reply);
    return r < 0 ? r : sd_bus_message_open_container(*reply, 'a', contents);
}

static void send_reply(struct call *call, sd_bus_message *reply, int build_result, size_t size,
                       const char *advice) {
    if (size > MAX_BODY_SIZE)
        size_refuse(call, advice);
    else
        call_send(call, reply, build_result < 0 ? build_result : sd_bus_message_close_container(reply));
}

static int reply_for_each(struct call *call, const struct site *site, const char *contents,
                          int (*append)(sd_bus_message *reply, size_t *size, const struct display *display)) {
    size_t size = 0;
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    int r = open_reply(call, contents, &reply);
    /* The message grows by copying, and leaves each smaller copy resident. */
    for (size_t i = 0, tidy_at = LARGE_REPLY; r >= 0 && size <= MAX_BODY_SIZE && i < site->display_count;
         i++) {
        r = append(reply, &size, site->displays[i]);
        if (size < tidy_at)
            continue;
        memory_return_free();
        tidy_at += tidy_at / 4;
    }
    send_reply(call, reply, r, size, "ask each member of the group all instead");
    return 0;
}

int lookup_displays(struct call *call, const struct object *object, UNUSED struct value *const *arguments,
                    UNUSED struct error *error) {
    return reply_for_each(call, object->site, "a{sv}", append_summary);
}

static bool is_wanted(const struct value *keys, const char *key) {
    for (size_t i = 0; i < keys->count; i++)
        if (strcmp(keys->items[i]->text, key) == 0)
            return true;
    return keys->count == 0;
}

/* Decoding the cache is most of the work, and the daemon's own properties do without. */
static bool wants_values(const struct value *keys) {
    for (size_t i = 0; i < keys->count; i++) {
        const struct bus_property *own = display_interface.properties;
        while (own->name && strcmp(own->name, keys->items[i]->text) != 0)
            own++;
        if (!own->name)
            return true;
    }
    return keys->count == 0;
}

static void put_values(struct value *row, const struct display *display, const struct value *keys) {
    CLEANUP(value_freep) struct value *known = display_known_values(display);
    for (size_t i = 0; i < known->count; i++) {
        const struct member *member = catalog_find(display->catalog, known->items[i]->key);
        if (member && member->interface == display->catalog->interfaces && is_wanted(keys, member->name))
            value_put(row, member->name, value_copy(known->items[i]));
    }
    if (is_wanted(keys, "Faults"))
        put_faults(row, display, known);
}

static struct value *row_of(const struct object *object, const struct value *keys, bool with_values) {
    struct value *row = value_record();
    for (const struct bus_property *own = object->interface->properties; own->name; own++) {
        struct value *value =
            strcmp(own->name, "Name") == 0 || is_wanted(keys, own->name) ? own->get(object) : NULL;
        if (value)
            value_put(row, own->name, value);
    }
    if (with_values)
        put_values(row, object->display, keys);
    return row;
}

int lookup_named_displays(struct call *call, const struct object *object, struct value *const *arguments,
                          struct error *error) {
    const struct value *names = arguments[0];
    const struct value *keys = arguments[1];
    if (keys->count > MAX_KEYS)
        return FAIL(error, ERROR_INVALID, "at most %d keys can be named; none means all", MAX_KEYS);
    const bool with_values = wants_values(keys);
    size_t size = 0;
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    int r = open_reply(call, "a{sv}", &reply);
    for (size_t i = 0; r >= 0 && size <= MAX_BODY_SIZE && i < names->count; i++) {
        const struct object named = { .interface = &display_interface,
                                      .site = object->site,
                                      .display = site_find_display(object->site, names->items[i]->text) };
        if (!named.display)
            continue;
        CLEANUP(value_freep) struct value *row = row_of(&named, keys, with_values);
        size = size_after(size, "a{sv}", row);
        r = bus_value_append(reply, row);
    }
    send_reply(call, reply, r, size, "name fewer displays");
    return 0;
}

int lookup_statistics(struct call *call, const struct object *object, UNUSED struct value *const *arguments,
                      UNUSED struct error *error) {
    return reply_for_each(call, object->site, "{sa{st}}", append_counters);
}
