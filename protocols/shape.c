/* SPDX-License-Identifier: MIT */
#include "protocols/shape.h"

#include "protocols/fields/fields.h"

static void visit_within(const struct field *root, const struct field *layout,
                         void (*visit)(void *context, const struct field *field), void *context) {
    FOR_EACH_FIELD(field, layout) {
        if (field_is_group(field))
            visit_within(root, field->fields, visit, context);
        else if (field_has_value(field) && layout_find(root, field_name(field, ""), "") == field)
            visit(context, field);
    }
}

void layout_visit_values(const struct field *layout, void (*visit)(void *context, const struct field *field),
                         void *context) {
    visit_within(layout, layout, visit, context);
}

/* A type's signature is the tail of its array's. */
static const char *array_signature(const struct field *item) {
    switch (item->kind) {
    case FIELD_SWITCH:
        return "ab";
    case FIELD_NUMBER:
        return field_is_signed(item) ? "ai" : "au";
    case FIELD_FLAGS:
        return "aas";
    case FIELD_BYTES:
        return "aay";
    case FIELD_RECORD:
    case FIELD_TAGGED:
        return "aa{sv}";
    default:
        return "as";
    }
}

const char *field_signature(const struct field *field) {
    return field->kind == FIELD_LIST ? array_signature(field->fields) : array_signature(field) + 1;
}

static struct value *describe_choices(const struct field *field) {
    enum view view = field->flags & FIELD_REPORT_ONLY ? VIEW_REPORT : VIEW_REQUEST;
    struct value *names = value_list();
    for (const struct choice *choice = field->choices; choice->name; choice++)
        if (choice_is_offered(field, choice, view))
            value_append(names, value_text(choice->name));
    return names;
}

static void describe_key(void *list, const struct field *field) {
    struct value *description = field_describe(field);
    value_put(description, "Name", value_text(field->name));
    value_append(list, description);
}

static void describe_format(const struct field *field, struct value *description) {
    CLEANUP(buffer_release) struct buffer format = { 0 };
    if (field->kind == FIELD_TIME)
        time_format(field, &format);
    else if (field->kind == FIELD_IPV4 || field->kind == FIELD_IPV6)
        buffer_printf(&format, "IPv%d address", field->kind == FIELD_IPV4 ? 4 : 6);
    else if (field->kind == FIELD_MAC)
        buffer_append_text(&format, "MAC address");
    if (format.size > 0)
        value_put(description, "Format", value_text(buffer_text(&format)));
}

struct value *field_describe(const struct field *field) {
    struct value *description = value_record();
    value_put(description, "Type", value_text(field_signature(field)));

    const struct field *item = field->kind == FIELD_LIST ? field->fields : field;
    if (item->kind == FIELD_NUMBER) {
        value_put(description, "Minimum", value_signed(item->minimum));
        value_put(description, "Maximum", value_signed(item->maximum));
    }
    if (item->choices)
        value_put(description, "Choices", describe_choices(item));
    if (item->unit)
        value_put(description, "Unit", value_text(item->unit));
    describe_format(item, description);
    if (item->fields) {
        struct value *keys = value_list();
        layout_visit_values(item->fields, describe_key, keys);
        value_put(description, "Fields", keys);
    }
    return description;
}
