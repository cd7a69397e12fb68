/* SPDX-License-Identifier: MIT */
/* Validation. What a field allows is known to its encoder alone, so a value is checked by writing it. */
#include <string.h>

#include "protocols/fields/fields.h"
#include "protocols/shape.h"

struct key_list {
    struct buffer text;
    const struct encoder *encoder;
};

static void list_key(void *context, const struct field *field) {
    struct key_list *keys = context;
    if (field_in_view(field, keys->encoder->view))
        buffer_printf(&keys->text, "%s%s", keys->text.size ? ", " : "",
                      field_name(field, keys->encoder->row));
}

static int refuse_with_keys(const struct field *layout, const char *lead, struct encoder *encoder) {
    struct key_list keys = { .encoder = encoder };
    layout_visit_values(layout, list_key, &keys);
    error_format(encoder->error, ERROR_INVALID, "%s %s", lead,
                 keys.text.size ? buffer_text(&keys.text) : "none");
    buffer_release(&keys.text);
    return -1;
}

static int check_structure(const struct field *field, const struct value *value, struct encoder *encoder) {
    if (field->kind == FIELD_RECORD || field->kind == FIELD_TAGGED)
        return check_values(field->fields, value, encoder);
    if (field->kind != FIELD_LIST)
        return 0;
    if (value->type != VALUE_LIST)
        return REFUSE(encoder, "must be a list");
    for (size_t i = 0; i < value->count; i++)
        if (check_structure(field->fields, value->items[i], encoder) < 0)
            return REFUSE(encoder, "item %zu: %s", i + 1, encoder->error->text);
    return 0;
}

static int check_value(const struct field *field, const struct value *value, struct encoder *encoder) {
    if (!field_in_view(field, encoder->view))
        return REFUSE(encoder, "can only be %s", encoder->view == VIEW_REQUEST ? "read" : "written");
    if (check_structure(field, value, encoder) < 0)
        return -1;
    if (field->kind == FIELD_RECORD)
        return 0; /* it may be partial */

    CLEANUP(buffer_release) struct buffer scratch = { 0 };
    struct encoder trial = *encoder;
    trial.out = (struct bit_writer){ .buffer = &scratch };
    return encode_value(field, value, &trial);
}

/* Several forms may have a field of one name, and then any of them may take the value. */
static bool any_field_takes(const struct field *layout, const struct value *item, struct encoder *encoder) {
    FOR_EACH_FIELD(field, layout) {
        if (field_is_group(field) && any_field_takes(field->fields, item, encoder))
            return true;
        if (field_has_value(field) && strcmp(field_name(field, encoder->row), item->key) == 0 &&
            check_value(field, item, encoder) == 0)
            return true;
    }
    return false;
}

static int check_item(const struct field *layout, const struct value *item, struct encoder *encoder) {
    if (!layout_find(layout, item->key, encoder->row))
        return refuse_with_keys(layout, "unknown key; the keys are", encoder);

    CLEANUP(error_release) struct error refusal = { 0 };
    struct encoder trial = *encoder;
    trial.error = &refusal;
    return any_field_takes(layout, item, &trial) ? 0 : REFUSE(encoder, "%s", refusal.text);
}

int check_values(const struct field *layout, const struct value *values, struct encoder *encoder) {
    if (!values)
        return 0;
    if (values->type != VALUE_RECORD)
        return refuse_with_keys(layout, "must be a dictionary with the keys", encoder);
    for (size_t i = 0; i < values->count; i++) {
        const struct value *item = values->items[i];
        if (value_get(values, item->key) != item)
            return REFUSE(encoder, "%s: is given twice", item->key);
        if (check_item(layout, item, encoder) < 0)
            return blame_field(encoder, item->key);
    }
    return 0;
}
