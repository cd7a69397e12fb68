/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/object.h"

#include <string.h>

#include "base/bus-value.h"
#include "dbusd/9-bus/access.h"
#include "dbusd/9-bus/members.h"
#include "dbusd/9-bus/size.h"

/* No other property grows with the site. */
#define TOO_MANY_MEMBERS "use smaller groups or shorter names"

/* D-Bus lets a caller leave the interface out. */
static bool selects(const char *wanted, const char *interface) {
    return !wanted || !wanted[0] || strcmp(wanted, interface) == 0;
}

static const struct bus_property *find_property(const struct object *object, const char *interface,
                                                const char *name) {
    const struct bus_property *property = object->interface->properties;
    for (; property && property->name; property++)
        if (strcmp(property->name, name) == 0)
            return selects(interface, object->interface->name) ? property : NULL;
    return NULL;
}

static const struct bus_method *find_method(const struct object *object, const char *interface,
                                            const char *name) {
    for (const struct bus_method *method = object->interface->methods; method && method->name; method++)
        if (strcmp(method->name, name) == 0)
            return selects(interface, object->interface->name) ? method : NULL;
    return NULL;
}

static const struct member *find_member(const struct object *object, const char *interface,
                                        const char *name) {
    const struct member *member = object->display ? catalog_find(object->display->catalog, name) : NULL;
    return member && selects(interface, member->interface->name) ? member : NULL;
}

static bool has_interface(const struct object *object, const char *interface) {
    const struct catalog *catalog = object->display ? object->display->catalog : NULL;
    for (size_t i = 0; catalog && i < catalog->interface_count; i++)
        if (selects(interface, catalog->interfaces[i].name))
            return true;
    return selects(interface, object->interface->name) || selects(interface, PROPERTIES_INTERFACE) ||
           selects(interface, INTROSPECTABLE_INTERFACE) || selects(interface, "org.freedesktop.DBus.Peer") ||
           (!object->display && !object->group && selects(interface, OBJECT_MANAGER_INTERFACE));
}

static int refuse_unknown(const struct object *object, struct call *call, const char *interface,
                          const char *name, bool property) {
    const struct member *elsewhere = find_member(object, NULL, name);
    const char *error = property ? SD_BUS_ERROR_UNKNOWN_PROPERTY : SD_BUS_ERROR_UNKNOWN_METHOD;
    if (!has_interface(object, interface))
        call_refuse(call, SD_BUS_ERROR_UNKNOWN_INTERFACE, "this object has no interface %.255s", interface);
    else if (elsewhere)
        call_refuse(call, error, "%s is a %s of %s", name, elsewhere->field ? "property" : "method",
                    elsewhere->interface->name);
    else
        call_refuse(call, error, "%s has no %s %.255s",
                    object->display ? object->display->config->protocol->name : object->interface->name,
                    property ? "property" : "method", name);
    return 0;
}

static int append_property(sd_bus_message *message, const struct bus_property *property,
                           const struct value *value) {
    int r = sd_bus_message_open_container(message, 'e', "sv");
    if (r >= 0)
        r = sd_bus_message_append_basic(message, 's', property->name);
    if (r >= 0)
        r = bus_value_append_variant_as(message, property->signature, value);
    return r < 0 ? r : sd_bus_message_close_container(message);
}

/* `known` holds a display's values, of all its interfaces. */
static int append_properties(const struct object *object, const char *interface, const struct value *known,
                             sd_bus_message *message) {
    const struct bus_property *property = object->interface->properties;
    /* InterfacesAdded cannot be refused, so it goes without Members. */
    const bool with_lists = !object->group || size_fits_object(object);
    int r = sd_bus_message_open_container(message, 'a', "{sv}");
    for (; r >= 0 && property && property->name && selects(interface, object->interface->name); property++) {
        CLEANUP(value_freep) struct value *value = property->get(object);
        if (value && (with_lists || value->type != VALUE_LIST))
            r = append_property(message, property, value);
    }
    for (size_t i = 0; r >= 0 && known && i < known->count; i++)
        if (find_member(object, interface, known->items[i]->key))
            r = bus_value_append_entry(message, known->items[i]->key, known->items[i]);
    return r < 0 ? r : sd_bus_message_close_container(message);
}

static int append_interface(const struct object *object, const char *interface, const struct value *known,
                            sd_bus_message *message) {
    int r = sd_bus_message_open_container(message, 'e', "sa{sv}");
    if (r >= 0)
        r = sd_bus_message_append_basic(message, 's', interface);
    if (r >= 0)
        r = append_properties(object, interface, known, message);
    return r < 0 ? r : sd_bus_message_close_container(message);
}

int object_append_interfaces(const struct object *object, sd_bus_message *message) {
    const struct display *display = object->display;
    CLEANUP(value_freep) struct value *known = display ? display_known_values(display) : NULL;
    int r = sd_bus_message_open_container(message, 'a', "{sa{sv}}");
    if (r >= 0)
        r = append_interface(object, object->interface->name, known, message);
    for (size_t i = 1; r >= 0 && display && i < display->catalog->interface_count; i++)
        r = append_interface(object, display->catalog->interfaces[i].name, known, message);
    return r < 0 ? r : sd_bus_message_close_container(message);
}

static int handle_get_all(const struct object *object, struct call *call, const char *interface) {
    if (!has_interface(object, interface))
        return refuse_unknown(object, call, interface, "", true);
    if (object->group && selects(interface, object->interface->name) && !size_fits_object(object)) {
        size_refuse(call, TOO_MANY_MEMBERS);
        return 0;
    }
    CLEANUP(value_freep) struct value *known = object->display ? display_known_values(object->display) : NULL;
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    int r = sd_bus_message_new_method_return(call->message, &reply);
    if (r >= 0)
        r = append_properties(object, interface, known, reply);
    call_send(call, reply, r);
    return 0;
}

static int get_property(const struct object *object, struct call *call, const struct bus_property *property,
                        struct error *error) {
    CLEANUP(value_freep) struct value *value = property->get(object);
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    if (!value && property->absence)
        return FAIL(error, ERROR_NOT_SUPPORTED, "%s has no value: %s", property->name, property->absence);
    if (!value)
        return FAIL(error, ERROR_OFFLINE, "%s is not known yet; see StateReason", property->name);
    if (size_after_variant(0, property->signature, value) > MAX_BODY_SIZE) {
        size_refuse(call, TOO_MANY_MEMBERS);
        return 0;
    }
    int r = sd_bus_message_new_method_return(call->message, &reply);
    if (r >= 0)
        r = bus_value_append_variant_as(reply, property->signature, value);
    call_send(call, reply, r);
    return 0;
}

static int check_signature(const struct call *call, const char *expected, struct error *error) {
    const char *given = sd_bus_message_get_signature(call->message, true);
    if (strcmp(given, expected) == 0)
        return 0;
    return FAIL(error, ERROR_INVALID, "%s takes the arguments \"%s\", not \"%s\"",
                sd_bus_message_get_member(call->message), expected, given);
}

static int handle_properties(const struct object *object, struct call *call, const char *verb,
                             struct error *error) {
    bool get = strcmp(verb, "Get") == 0;
    bool set = strcmp(verb, "Set") == 0;
    const char *interface = NULL;
    const char *name = NULL;

    if (!get && !set && strcmp(verb, "GetAll") != 0)
        return refuse_unknown(object, call, PROPERTIES_INTERFACE, verb, false);
    if (check_signature(call, set ? "ssv" : (get ? "ss" : "s"), error) < 0)
        return -1;
    sd_bus_message_read_basic(call->message, 's', &interface);
    if (!get && !set)
        return handle_get_all(object, call, interface);
    sd_bus_message_read_basic(call->message, 's', &name);

    const struct member *member = find_member(object, interface, name);
    const struct bus_property *property = member ? NULL : find_property(object, interface, name);
    if (!property && !(member && member->field))
        return refuse_unknown(object, call, interface, name, true);
    if (get)
        return property ? get_property(object, call, property, error)
                        : handle_member_get(call, object->display, member, error);
    if (!property && member->writable)
        return handle_member_set(call, object->display, member, error);
    call_refuse(call, SD_BUS_ERROR_PROPERTY_READ_ONLY, "%s can only be read", name);
    return 0;
}

void bus_arguments_signature(const struct bus_argument *arguments, size_t capacity, struct buffer *out) {
    for (size_t i = 0; i < capacity && arguments[i].name; i++)
        buffer_append_text(out, arguments[i].signature);
}

static int handle_method(const struct object *object, struct call *call, const struct bus_method *method,
                         struct error *error) {
    CLEANUP(buffer_release) struct buffer signature = { 0 };
    struct value *arguments[MAX_ARGUMENTS] = { 0 };
    bus_arguments_signature(method->in, MAX_ARGUMENTS, &signature);

    int r = check_signature(call, buffer_text(&signature), error);
    /* Reading that many takes time, which not everybody may spend. */
    if (r == 0 && method->most_values > 0)
        r = access_require(call, method->privilege, error);
    for (size_t i = 0; r == 0 && i < MAX_ARGUMENTS && method->in[i].name; i++)
        r = call_read_up_to(call, method->most_values, &arguments[i], error);
    if (r == 0)
        r = access_require(call, method->privilege, error);
    if (r == 0)
        r = method->handle(call, object, arguments, error);
    for (size_t i = 0; i < MAX_ARGUMENTS; i++)
        value_free(arguments[i]);
    return r;
}

static int handle(const struct object *object, struct call *call, struct error *error) {
    const char *interface = sd_bus_message_get_interface(call->message);
    const char *name = sd_bus_message_get_member(call->message);
    if (interface && strcmp(interface, PROPERTIES_INTERFACE) == 0)
        return handle_properties(object, call, name, error);

    const struct bus_method *method = find_method(object, interface, name);
    if (method)
        return handle_method(object, call, method, error);
    const struct member *member = find_member(object, interface, name);
    if (!member || member->field)
        return refuse_unknown(object, call, interface, name, false);

    CLEANUP(buffer_release) struct buffer signature = { 0 };
    layout_signature(member->command->fields, &signature);
    if (check_signature(call, buffer_text(&signature), error) < 0)
        return -1;
    return handle_member_call(call, object->display, member, error);
}

int object_dispatch(const struct object *object, struct call *call) {
    CLEANUP(error_release) struct error error = { 0 };
    const int r = handle(object, call, &error);
    if (r < 0)
        call_fail(call, &error);
    return r;
}
