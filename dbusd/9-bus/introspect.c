/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/introspect.h"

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

/* How an element's arguments are written. `qt_role` is "In" or "Out"; Qt numbers each sort by itself. */
struct argument_writer {
    struct buffer *xml;
    const char *direction; /* NULL for a signal's */
    const char *qt_role;
    unsigned count;
};

/* Writes the Qt type of one complete type as XML text, and returns the rest of the signature. */
static const char *write_qt_type(const char *signature, struct buffer *xml) {
    static const char *const plain[][2] = {
        { "a{sv}", "QVariantMap" },
        { "as", "QStringList" },
        { "ay", "QByteArray" },
        { "b", "bool" },
        { "i", "int" },
        { "o", "QDBusObjectPath" },
        { "s", "QString" },
        { "t", "qulonglong" },
        { "u", "uint" },
        { "v", "QDBusVariant" },
        { "x", "qlonglong" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(plain); i++) {
        if (strncmp(signature, plain[i][0], strlen(plain[i][0])) == 0) {
            buffer_append_text(xml, plain[i][1]);
            return signature + strlen(plain[i][0]);
        }
    }
    if (signature[0] != 'a')
        return signature;
    if (signature[1] == '{') {
        buffer_append_text(xml, "QMap&lt;");
        signature = write_qt_type(signature + 2, xml);
        buffer_append_text(xml, ",");
        signature = write_qt_type(signature, xml);
        signature += *signature == '}';
    } else {
        buffer_append_text(xml, "QList&lt;");
        signature = write_qt_type(signature + 1, xml);
    }
    buffer_append_text(xml, "&gt;");
    return signature;
}

/* qdbusxml2cpp refuses a container that it has no type for. */
static void write_qt_annotation(const char *place, const char *signature, struct buffer *xml) {
    if (signature[0] != 'a' || strcmp(signature, "as") == 0 || strcmp(signature, "ay") == 0)
        return;
    buffer_printf(xml, "   <annotation name=\"org.qtproject.QtDBus.QtTypeName%s\" value=\"", place);
    write_qt_type(signature, xml);
    buffer_append_text(xml, "\"/>\n");
}

/* Left alone, gdbus-codegen takes bytes for a C string: it cuts them at a NUL, and sends one more. */
static void write_glib_annotation(const char *indent, const char *signature, struct buffer *xml) {
    if (strcmp(signature, "ay") == 0 || strcmp(signature, "aay") == 0)
        buffer_printf(xml, "%s<annotation name=\"org.gtk.GDBus.C.ForceGVariant\" value=\"true\"/>\n", indent);
}

/* Ends a start tag, and the element after its annotations. */
static void write_content(const char *end_tag, struct buffer *annotations, struct buffer *xml) {
    if (annotations->size > 0)
        buffer_printf(xml, ">\n%s%s\n", buffer_text(annotations), end_tag);
    else
        buffer_append_text(xml, "/>\n");
}

static void write_argument(struct argument_writer *writer, const char *name, const char *signature) {
    CLEANUP(buffer_release) struct buffer annotations = { 0 };
    CLEANUP(freep) char *place = must_format(".%s%u", writer->qt_role, writer->count++);
    /* gdbus-codegen has parameters of these names beside a method's results. */
    const bool taken = strcmp(name, "object") == 0 || strcmp(name, "invocation") == 0;
    buffer_printf(writer->xml, "   <arg name=\"%s%s\" type=\"%s\"", name, taken ? "_" : "", signature);
    if (writer->direction)
        buffer_printf(writer->xml, " direction=\"%s\"", writer->direction);
    write_glib_annotation("    ", signature, &annotations);
    write_content("   </arg>", &annotations, writer->xml);
    write_qt_annotation(place, signature, writer->xml);
}

static void write_arguments(struct argument_writer writer, const struct bus_argument *arguments,
                            size_t capacity) {
    for (size_t i = 0; i < capacity && arguments[i].name; i++)
        write_argument(&writer, arguments[i].name, arguments[i].signature);
}

static struct argument_writer inputs(struct buffer *xml) {
    return (struct argument_writer){ .xml = xml, .direction = "in", .qt_role = "In" };
}

static struct argument_writer outputs(struct buffer *xml) {
    return (struct argument_writer){ .xml = xml, .direction = "out", .qt_role = "Out" };
}

/* `emits` is NULL for a property whose changes are signalled. */
static void write_property(const char *name, const char *signature, const char *access, const char *emits,
                           struct buffer *xml) {
    CLEANUP(buffer_release) struct buffer annotations = { 0 };
    write_glib_annotation("   ", signature, &annotations);
    if (emits)
        buffer_printf(
            &annotations,
            "   <annotation name=\"org.freedesktop.DBus.Property.EmitsChangedSignal\" value=\"%s\"/>\n",
            emits);
    write_qt_annotation("", signature, &annotations);
    buffer_printf(xml, "  <property name=\"%s\" type=\"%s\" access=\"%s\"", name, signature, access);
    write_content("  </property>", &annotations, xml);
}

static void write_fixed_members(const struct bus_interface *interface, const struct object *object,
                                struct buffer *xml) {
    for (const struct bus_property *property = interface->properties; property && property->name; property++)
        write_property(property->name, property->signature, "read", property->constant ? "const" : NULL, xml);
    for (const struct bus_method *method = interface->methods; method && method->name; method++) {
        buffer_printf(xml, "  <method name=\"%s\">\n", method->name);
        write_arguments(inputs(xml), method->in, MAX_ARGUMENTS);
        write_arguments(outputs(xml), &method->out, 1);
        buffer_append_text(xml, "  </method>\n");
    }
    for (const struct bus_signal *signal = interface->signals; signal && signal->name; signal++) {
        if (signal->exists && !signal->exists(object))
            continue;
        buffer_printf(xml, "  <signal name=\"%s\">\n", signal->name);
        write_arguments((struct argument_writer){ .xml = xml, .qt_role = "Out" }, signal->arguments,
                        ARRAY_SIZE(signal->arguments));
        buffer_append_text(xml, "  </signal>\n");
    }
}

static void write_field(void *writer, const struct field *field) {
    write_argument(writer, field->name, field_signature(field));
}

static void write_member(const struct member *member, struct buffer *xml) {
    if (member->field) {
        bool silent = !member->readable || member_read_privilege(member) != PRIVILEGE_NONE ||
                      (member->command->flags & COMMAND_SECRET);
        write_property(member->name, field_signature(member->field), member_access_name(member),
                       silent ? "false" : NULL, xml);
        return;
    }
    buffer_printf(xml, "  <method name=\"%s\">\n", member->name);
    struct argument_writer in = inputs(xml);
    struct argument_writer out = outputs(xml);
    layout_visit_values(member->command->fields, write_field, &in);
    layout_visit_values(member->command->reply, write_field, &out);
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
