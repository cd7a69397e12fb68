/* SPDX-License-Identifier: MIT */
/* A display's changes, alerts, coming and going as signals. */
#include <signage/bus-names.h>

#include "base/bus-value.h"
#include "dbusd/9-bus/outbox.h"
#include "dbusd/9-bus/service.h"

struct change {
    const struct interface *interface;
    const char *name;
    const struct value *value; /* NULL: no longer known */
};

struct changes {
    struct change *items;
    size_t count;
};

static void add_change(struct changes *changes, const struct display *display, const char *name,
                       const struct value *value) {
    const struct member *member = catalog_find(display->catalog, name);
    changes->items = must_grow(changes->items, changes->count, sizeof *changes->items);
    changes->items[changes->count++] =
        (struct change){ member ? member->interface : display->catalog->interfaces, name, value };
}

static int append_changes(sd_bus_message *message, const struct changes *changes,
                          const struct interface *interface, bool known) {
    int r = sd_bus_message_open_container(message, 'a', known ? "{sv}" : "s");
    for (size_t i = 0; r >= 0 && i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change->interface == interface && known == (change->value != NULL))
            r = known ? bus_value_append_entry(message, change->name, change->value)
                      : sd_bus_message_append_basic(message, 's', change->name);
    }
    return r < 0 ? r : sd_bus_message_close_container(message);
}

static void emit_changes(const struct display *display, const struct changes *changes,
                         const struct interface *interface) {
    CLEANUP(freep) char *path = object_path(SIGNAGE_DISPLAY_PATH, display->config->name);
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    int r = signal_new(path, PROPERTIES_INTERFACE, "PropertiesChanged", &message);
    if (r >= 0)
        r = sd_bus_message_append_basic(message, 's', interface->name);
    if (r >= 0)
        r = append_changes(message, changes, interface, true);
    if (r >= 0)
        r = append_changes(message, changes, interface, false);
    signal_emit(message, r);
}

void signal_changes(const struct display *display, const struct value *before, const struct value *after) {
    struct changes changes = { 0 };
    for (size_t i = 0; after && i < after->count; i++)
        if (!value_equal(after->items[i], value_get(before, after->items[i]->key)))
            add_change(&changes, display, after->items[i]->key, after->items[i]);
    for (size_t i = 0; before && i < before->count; i++)
        if (!value_get(after, before->items[i]->key))
            add_change(&changes, display, before->items[i]->key, NULL);

    for (size_t i = 0; i < changes.count; i++) {
        size_t first = 0;
        while (changes.items[first].interface != changes.items[i].interface)
            first++;
        if (first == i)
            emit_changes(display, &changes, changes.items[i].interface);
    }
    free(changes.items);
}

static void on_alerted(struct display *display, const char *kind) {
    CLEANUP(freep) char *path = object_path(SIGNAGE_DISPLAY_PATH, display->config->name);
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    outbox_flush(display);
    int r = signal_new(path, SIGNAGE_DISPLAY_INTERFACE, "Alert", &message);
    if (r >= 0)
        r = sd_bus_message_append_basic(message, 's', kind);
    signal_emit(message, r);
}

static void on_added(struct display *display) {
    const struct object object = { .interface = &display_interface, .display = display };
    signal_object_added(&object, SIGNAGE_DISPLAY_PATH, display->config->name);
}

static void on_removed(const char *name, const struct catalog *catalog) {
    CLEANUP(freep) char *path = object_path(SIGNAGE_DISPLAY_PATH, name);
    CLEANUP(value_freep) struct value *interfaces = value_list();
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    for (size_t i = 0; i < catalog->interface_count; i++)
        value_append(interfaces, value_text(catalog->interfaces[i].name));
    int r = signal_new(SIGNAGE_PATH, OBJECT_MANAGER_INTERFACE, "InterfacesRemoved", &message);
    if (r >= 0)
        r = sd_bus_message_append_basic(message, 'o', path);
    if (r >= 0)
        r = bus_value_append(message, interfaces);
    signal_emit(message, r);
}

const struct display_observer display_signals = {
    .changed = outbox_post,
    .alerted = on_alerted,
    .leaving = outbox_flush,
    .added = on_added,
    .removed = on_removed,
};
