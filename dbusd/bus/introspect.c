/* SPDX-License-Identifier: MIT */
#include "dbusd/bus/introspect.h"

#include <string.h>

#include "protocols/shape.h"

/* Names and types come from tables and from encoded paths, so nothing here needs escaping. */

static const struct bus_interface standard_interfaces[] = {
    { "org.freedesktop.DBus.Peer",
      .methods = (const struct bus_method[]){ { .name = "Ping" },
                                              { "GetMachineId", .out = { "machine_uuid", "s" } },
                                              { 0 } } },
    { INTROSPECTABLE_INTERFACE,
      .methods = (const struct bus_method[]){ { "Introspect", .out = { "xml_data", "s" } }, { 0 } } },
    { PROPERTIES_INTERFACE,
      .methods =
          (const struct bus_method[]){
              { "Get", .in = { { "interface_name", "s" }, { "property_name", "s" } },
                .out = { "value", "v" } },
              { "GetAll", .in = { { "interface_name", "s" } }, .out = { "props", "a{sv}" } },
              { "Set", .in = { { "interface_name", "s" }, { "property_name", "s" }, { "value", "v" } } },
              { 0 } },
      .signals = (const struct bus_signal[]){ { "PropertiesChanged",
                                                .arguments = { { "interface_name", "s" },
                                                               { "changed_properties", "a{sv}" },
                                                               { "invalidated_properties", "as" } } },
                                              { 0 } } },
};

static const struct bus_interface object_manager = {
    OBJECT_MANAGER_INTERFACE,
    .methods =
        (const struct bus_method[]){ { "GetManagedObjects", .out = { "objects", "a{oa{sa{sv}}}" } }, { 0 } },
    .signals =
        (const struct bus_signal[]){
            { "InterfacesAdded",
              .arguments = { { "object_path", "o" }, { "interfaces_and_properties", "a{sa{sv}}" } } },
            { "InterfacesRemoved", .arguments = { { "object_path", "o" }, { "interfaces", "as" } } },
            { 0 } },
};

static void write_argument(const char *name, const char *signature, const char *direction,
                           struct buffer *xml) {
    buffer_printf(xml, "   <arg name=\"%s\" type=\"%s\"", name, signature);
    if (direction)
        buffer_printf(xml, " direction=\"%s\"", direction);
    buffer_append_text(xml, "/>\n");
}

static void write_arguments(const struct bus_argument *arguments, size_t capacity, const char *direction,
                            struct buffer *xml) {
    for (size_t i = 0; i < capacity && arguments[i].name; i++)
        write_argument(arguments[i].name, arguments[i].signature, direction, xml);
}

/* `emits` is NULL for a property whose changes are signalled. */
static void write_property(const char *name, const char *signature, const char *access, const char *emits,
                           struct buffer *xml) {
    buffer_printf(xml, "  <property name=\"%s\" type=\"%s\" access=\"%s\"%s>\n", name, signature, access,
                  emits ? "" : "/");
    if (emits)
        buffer_printf(
            xml,
            "   <annotation name=\"org.freedesktop.DBus.Property.EmitsChangedSignal\" value=\"%s\"/>\n"
            "  </property>\n",
            emits);
}

static void write_fixed_members(const struct bus_interface *interface, const struct object *object,
                                struct buffer *xml) {
    for (const struct bus_property *property = interface->properties; property && property->name; property++)
        write_property(property->name, property->signature, "read", property->constant ? "const" : NULL, xml);
    for (const struct bus_method *method = interface->methods; method && method->name; method++) {
        buffer_printf(xml, "  <method name=\"%s\">\n", method->name);
        write_arguments(method->in, MAX_ARGUMENTS, "in", xml);
        write_arguments(&method->out, 1, "out", xml);
        buffer_append_text(xml, "  </method>\n");
    }
    for (const struct bus_signal *signal = interface->signals; signal && signal->name; signal++) {
        if (signal->exists && !signal->exists(object))
            continue;
        buffer_printf(xml, "  <signal name=\"%s\">\n", signal->name);
        write_arguments(signal->arguments, ARRAY_SIZE(signal->arguments), NULL, xml);
        buffer_append_text(xml, "  </signal>\n");
    }
}

static void write_input(void *xml, const struct field *field) {
    write_argument(field->name, field_signature(field), "in", xml);
}

static void write_output(void *xml, const struct field *field) {
    write_argument(field->name, field_signature(field), "out", xml);
}

static void write_member(const struct member *member, struct buffer *xml) {
    if (member->field) {
        bool silent = !member->readable || (member->command->flags & COMMAND_SECRET);
        write_property(member->name, field_signature(member->field), member_access_name(member),
                       silent ? "false" : NULL, xml);
        return;
    }
    buffer_printf(xml, "  <method name=\"%s\">\n", member->name);
    layout_visit_values(member->command->fields, write_input, xml);
    layout_visit_values(member->command->reply, write_output, xml);
    buffer_append_text(xml, "  </method>\n");
}

/* One interface may have members of both sorts. */
static void write_interface(const struct bus_interface *fixed, const struct interface *tabled,
                            const struct object *object, struct buffer *xml) {
    buffer_printf(xml, " <interface name=\"%s\">\n", fixed->name);
    write_fixed_members(fixed, object, xml);
    for (size_t i = 0; tabled && i < tabled->count; i++)
        write_member(&tabled->members[i], xml);
    buffer_append_text(xml, " </interface>\n");
}

void introspect_start(struct buffer *xml) {
    buffer_append_text(xml,
                       "<!DOCTYPE node PUBLIC \"-//freedesktop//DTD D-BUS Object Introspection 1.0//EN\"\n"
                       " \"http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd\">\n<node>\n");
}

void introspect_object(const struct object *object, struct buffer *xml) {
    const struct catalog *catalog = object->display ? object->display->catalog : NULL;
    for (size_t i = 0; i < ARRAY_SIZE(standard_interfaces); i++)
        write_interface(&standard_interfaces[i], NULL, object, xml);
    write_interface(object->interface, catalog ? catalog->interfaces : NULL, object, xml);
    for (size_t i = 1; catalog && i < catalog->interface_count; i++)
        write_interface(&(struct bus_interface){ .name = catalog->interfaces[i].name },
                        &catalog->interfaces[i], object, xml);
}

void introspect_object_manager(struct buffer *xml) {
    write_interface(&object_manager, NULL, NULL, xml);
}

void introspect_child(const char *path, struct buffer *xml) {
    buffer_printf(xml, " <node name=\"%s\"/>\n", strrchr(path, '/') + 1);
}

void introspect_end(struct buffer *xml) {
    buffer_append_text(xml, "</node>\n");
}
