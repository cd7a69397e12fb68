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

size_t field_most_values(const struct field *field) {
    if (field->kind == FIELD_FLAGS)
        return 1 + field_bits(field);
    size_t inner = 0;
    FOR_EACH_FIELD(part, field->fields)
    inner += field_most_values(part);
    return 1 + (field->kind == FIELD_LIST ? inner * field->size : inner);
}

enum value_type field_value_type(const struct field *field) {
    switch (field->kind) {
    case FIELD_SWITCH:
        return VALUE_BOOL;
    case FIELD_NUMBER:
        return field_is_signed(field) ? VALUE_SIGNED : VALUE_UNSIGNED;
    case FIELD_FLAGS:
    case FIELD_LIST:
        return VALUE_LIST;
    case FIELD_BYTES:
        return VALUE_BYTES;
    case FIELD_RECORD:
    case FIELD_TAGGED:
        return VALUE_RECORD;
    default:
        return VALUE_TEXT;
    }
}

const char *field_signature(const struct field *field) {
    struct value blank = { .type = field_value_type(field), .item_type = VALUE_TEXT };
    if (field->kind == FIELD_LIST)
        blank.item_type = field_value_type(field->fields);
    return value_signature(&blank);
}

static struct value *describe_choices(const struct field *field) {
    enum view view = field->flags & FIELD_REPORT_ONLY ? VIEW_REPORT : VIEW_REQUEST;
    struct value *names = value_list();
    for (const struct choice *choice = field->choices; choice->name; choice++)
        if (choice_is_offered(field, choice, view))
            value_append(names, value_text(choice->name));
    return names;
}

static void describe_other_names(const struct field *field, struct value *description) {
    CLEANUP(value_freep) struct value *synonyms = value_list();
    for (const struct choice *choice = field->choices; choice->name; choice++)
        if (choice->use == CHOICE_SYNONYM)
            value_append(synonyms, value_text(choice->name));
    if (synonyms->count > 0)
        value_put(description, "Synonyms", TAKE(synonyms));
    if (!field->excluded)
        return;
    struct value *excluded = value_list();
    value_append(excluded, value_text(field->excluded));
    value_put(description, "Excluded", excluded);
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
    else if (field->notation)
        buffer_append_text(&format, field->notation->format);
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
        value_put(description, "Minimum", value_wide(item->minimum));
        value_put(description, "Maximum", value_wide(item->maximum));
    }
    if (item->step > 0)
        value_put(description, "Step", value_wide(item->step));
    if (item->choices) {
        value_put(description, "Choices", describe_choices(item));
        describe_other_names(item, description);
    }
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
