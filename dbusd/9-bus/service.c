/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/service.h"

#include <errno.h>
#include <signage/bus-names.h>
#include <string.h>

#include "dbusd/9-bus/access.h"
#include "dbusd/9-bus/gate.h"
#include "dbusd/9-bus/introspect.h"
#include "dbusd/9-bus/outbox.h"
#include "dbusd/9-bus/size.h"
#include "dbusd/9-bus/trace.h"

static struct {
    sd_bus *bus;
    struct site *site;
    sd_event_source *exit_source;
} service;

static struct object display_object(struct display *display) {
    return (struct object){ .interface = &display_interface, .site = service.site, .display = display };
}

static struct object group_object(const struct group_config *group) {
    return (struct object){ .interface = &group_interface, .site = service.site, .group = group };
}

static bool find_object(const char *path, struct object *object) {
    CLEANUP(freep) char *name = NULL;
    if (strcmp(path, SIGNAGE_PATH) == 0) {
        *object = (struct object){ .interface = &manager_interface, .site = service.site };
        return true;
    }
    if (sd_bus_path_decode(path, SIGNAGE_GROUP_PATH, &name) > 0) {
        *object = group_object(site_find_group(service.site, name));
        return object->group != NULL;
    }
    if (sd_bus_path_decode(path, SIGNAGE_DISPLAY_PATH, &name) <= 0)
        return false;
    *object = display_object(site_find_display(service.site, name));
    return object->display != NULL;
}

static int append_object(const struct object *object, const char *prefix, const char *name,
                         sd_bus_message *message) {
    CLEANUP(freep) char *path = object_path(prefix, name);
    int r = sd_bus_message_open_container(message, 'e', "oa{sa{sv}}");
    if (r >= 0)
        r = sd_bus_message_append_basic(message, 'o', path);
    if (r >= 0)
        r = object_append_interfaces(object, message);
    return r < 0 ? r : sd_bus_message_close_container(message);
}

static size_t measure_object(struct object object, const char *prefix, const char *name) {
    CLEANUP(freep) char *path = object_path(prefix, name);
    return size_of_object(path, &object);
}

static bool managed_objects_fit(const struct site *site) {
    size_t size = 0;
    for (size_t i = 0; size <= MAX_BODY_SIZE && i < site->display_count; i++)
        size += measure_object(display_object(site->displays[i]), SIGNAGE_DISPLAY_PATH,
                               site->displays[i]->config->name);
    for (size_t i = 0; size <= MAX_BODY_SIZE && site_group_at(site, i); i++)
        size += measure_object(group_object(site_group_at(site, i)), SIGNAGE_GROUP_PATH,
                               site_group_at(site, i)->name);
    return size <= MAX_BODY_SIZE;
}

static void get_managed_objects(struct call *call) {
    const struct site *site = service.site;
    if (!managed_objects_fit(site)) {
        size_refuse(call, "use ListDisplays, and GetAll on each display");
        return;
    }
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    int r = sd_bus_message_new_method_return(call->message, &reply);
    if (r >= 0)
        r = sd_bus_message_open_container(reply, 'a', "{oa{sa{sv}}}");
    for (size_t i = 0; r >= 0 && i < site->display_count; i++) {
        struct object object = display_object(site->displays[i]);
        r = append_object(&object, SIGNAGE_DISPLAY_PATH, object.display->config->name, reply);
    }
    for (size_t i = 0; r >= 0 && site_group_at(site, i); i++) {
        struct object object = group_object(site_group_at(site, i));
        r = append_object(&object, SIGNAGE_GROUP_PATH, object.group->name, reply);
    }
    if (r >= 0)
        r = sd_bus_message_close_container(reply);
    call_send(call, reply, r);
}

/* `object` is NULL for a path that only leads to others. */
static void introspect(struct call *call, const char *path, const struct object *object) {
    CLEANUP(buffer_release) struct buffer xml = { 0 };
    introspect_start(&xml);
    if (object)
        introspect_object(object, &xml);
    if (strcmp(path, SIGNAGE_PATH) == 0) {
        introspect_object_manager(&xml);
        introspect_child(SIGNAGE_DISPLAY_PATH, &xml);
        introspect_child(SIGNAGE_GROUP_PATH, &xml);
    }
    for (size_t i = 0; strcmp(path, SIGNAGE_DISPLAY_PATH) == 0 && i < service.site->display_count; i++) {
        CLEANUP(freep) char *child = object_path(path, service.site->displays[i]->config->name);
        introspect_child(child, &xml);
    }
    for (size_t i = 0; strcmp(path, SIGNAGE_GROUP_PATH) == 0 && site_group_at(service.site, i); i++) {
        CLEANUP(freep) char *child = object_path(path, site_group_at(service.site, i)->name);
        introspect_child(child, &xml);
    }
    introspect_end(&xml);
    size_checked_reply(call, "s", &(struct value){ .type = VALUE_TEXT, .text = (char *)xml.data },
                       "use GetDisplay or GetGroup to find an object");
}

static int route(struct call *call) {
    sd_bus_message *message = call->message;
    const char *path = sd_bus_message_get_path(message);
    struct object object;
    bool found = find_object(path, &object);
    if (found && object.display)
        outbox_flush(object.display);

    if (sd_bus_message_is_method_call(message, INTROSPECTABLE_INTERFACE, "Introspect") &&
        (found || strcmp(path, SIGNAGE_DISPLAY_PATH) == 0 || strcmp(path, SIGNAGE_GROUP_PATH) == 0))
        introspect(call, path, found ? &object : NULL);
    else if (!found)
        call_refuse(call, SD_BUS_ERROR_UNKNOWN_OBJECT,
                    "there is nothing at %.255s; GetManagedObjects lists what there is", path);
    else if (object.interface == &manager_interface &&
             sd_bus_message_is_method_call(message, OBJECT_MANAGER_INTERFACE, "GetManagedObjects"))
        get_managed_objects(call);
    else
        return object_dispatch(&object, call);
    return 0;
}

static int on_message(sd_bus_message *message, UNUSED void *userdata, UNUSED sd_bus_error *error) {
    struct call *call = call_new(message);
    if (call)
        gate_enter(call);
    return 1;
}

/* A bus that fails to write to a closed connection drops it, with the answers that it has not read yet. */
static void await_last_answers_read(void) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *ping = NULL;
    if (sd_bus_message_new_method_call(service.bus, &ping, "org.freedesktop.DBus", "/org/freedesktop/DBus",
                                       "org.freedesktop.DBus", "GetId") >= 0)
        (void)sd_bus_call(service.bus, ping, SECONDS(2), NULL, NULL);
}

static int on_exit_event(UNUSED sd_event_source *source, UNUSED void *userdata) {
    gate_stop();
    access_stop();
    await_last_answers_read();
    return 0;
}

int service_start(sd_event *event, struct site *site, bool session, struct error *error) {
    const char *which = session ? "session" : "system";
    service.site = site;
    access_start(event, session);

    int r = session ? sd_bus_open_user(&service.bus) : sd_bus_open_system(&service.bus);
    if (r >= 0)
        r = sd_bus_attach_event(service.bus, event, SD_EVENT_PRIORITY_NORMAL);
    if (r >= 0)
        r = sd_bus_set_exit_on_disconnect(service.bus, true);
    if (r >= 0)
        r = sd_event_add_exit(event, &service.exit_source, on_exit_event, NULL);
    /* After the site has answered its calls, and before sd-bus closes the connections. */
    if (r >= 0)
        r = sd_event_source_set_priority(service.exit_source, SD_EVENT_PRIORITY_IMPORTANT + 1);
    if (r >= 0)
        r = sd_bus_add_fallback(service.bus, NULL, SIGNAGE_PATH, on_message, NULL);
    if (r < 0)
        return FAIL(error, ERROR_FAILED, "cannot connect to the %s bus: %s", which,
                    r == -ENOMEDIUM ? "DBUS_SESSION_BUS_ADDRESS is not set" : strerror(-r));

    emit_on(service.bus);
    gate_start(service.bus, route);
    r = sd_bus_request_name(service.bus, SIGNAGE_BUS_NAME, 0);
    if (r == -EEXIST)
        return FAIL(error, ERROR_FAILED, "another signaged is already on the %s bus", which);
    if (r < 0)
        return FAIL(error, ERROR_FAILED, "cannot own " SIGNAGE_BUS_NAME " on the %s bus: %s%s", which,
                    strerror(-r), r == -EACCES ? "; install its D-Bus policy, or use --session" : "");
    return 0;
}

void service_stop(void) {
    stop_all_traces();
    gate_stop();
    access_stop();
    service.exit_source = sd_event_source_unref(service.exit_source);
    emit_on(NULL);
    service.bus = sd_bus_flush_close_unref(service.bus);
}
