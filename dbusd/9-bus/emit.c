/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/emit.h"

#include <signage/bus-names.h>
#include <string.h>

#include "dbusd/1-platform/log.h"

static sd_bus *connection;

void emit_on(sd_bus *bus) {
    connection = bus;
}

char *object_path(const char *prefix, const char *name) {
    char *path = NULL;
    if (sd_bus_path_encode(prefix, name, &path) < 0)
        abort();
    return path;
}

int signal_new(const char *path, const char *interface, const char *name, sd_bus_message **message) {
    return sd_bus_message_new_signal(connection, message, path, interface, name);
}

void signal_emit(sd_bus_message *message, int build_result) {
    int r = build_result < 0 ? build_result : sd_bus_message_send(message);
    if (r < 0 && sd_bus_is_open(connection) > 0)
        log_message(LOG_ERR, NULL, "cannot send a signal: %s", strerror(-r));
}

void signal_object_added(const struct object *object, const char *prefix, const char *name) {
    CLEANUP(freep) char *path = object_path(prefix, name);
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    int r = signal_new(SIGNAGE_PATH, OBJECT_MANAGER_INTERFACE, "InterfacesAdded", &message);
    if (r >= 0)
        r = sd_bus_message_append_basic(message, 'o', path);
    if (r >= 0)
        r = object_append_interfaces(object, message);
    signal_emit(message, r);
}
