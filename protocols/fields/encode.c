/* SPDX-License-Identifier: MIT */
/* Values to data. A base is read in step with the writing, and lends its bits to what has no value. */
#include <inttypes.h>

#include "protocols/fields/fields.h"

static int refuse_missing(const char *name, struct encoder *encoder) {
    return REFUSE(encoder, "%s: must be given too", name);
}

static int refuse_no_room(const char *name, struct encoder *encoder) {
    return FAIL(encoder->error, ERROR_NOT_SUPPORTED, "%s: this model's form of the command does not have it",
                name);
}

static const char *first_given(const struct field *field, const struct value *values, const char *row) {
    FOR_EACH_FIELD(inner, field_is_group(field) ? field->fields : NULL) {
        if (field_is_given(inner, values, row))
            return first_given(inner, values, row);
    }
    return field_name(field, row);
}

static int encode_list(const struct field *field, const struct value *list, struct encoder *encoder) {
    if (extent_write(field, list->count, "items", encoder) < 0)
        return -1;
    for (size_t i = 0; i < list->count; i++)
        if (encode_value(field->fields, list->items[i], encoder) < 0)
            return REFUSE(encoder, "item %zu: %s", i + 1, encoder->error->text);
    return 0;
}

static int encode_entry(const struct field *field, const struct field *entry, const struct value *value,
                        struct encoder *encoder) {
    CLEANUP(buffer_release) struct buffer body = { 0 };
    struct encoder inner = *encoder;
    inner.out = (struct bit_writer){ .buffer = &body };
    if (encode_value(entry, value, &inner) < 0)
        return -1;

    unsigned tag_bits = field_bits(field);
    unsigned length_bits = field->length_bits;
    if (field->flags & FIELD_LENGTH_IN_TAG) {
        bool wide = body.size > UINT8_MAX;
        length_bits = body.size == 1 ? 0 : wide ? 16 : 8;
        bits_write(&encoder->out, length_bits ? TAG_HAS_LENGTH | (wide ? TAG_WIDE_LENGTH : 0) : 0, 2);
        tag_bits -= 2;
    }
    if (length_bits > 0 && body.size > bits_ones(length_bits))
        return REFUSE(encoder, "must have at most %" PRIu32 " bytes", bits_ones(length_bits));
    bits_write(&encoder->out, entry->tag, tag_bits);
    bits_write(&encoder->out, (uint32_t)body.size, length_bits);
    bits_write_bytes(&encoder->out, buffer_span(&body));
    return 0;
}

static int encode_tagged(const struct field *field, const struct value *record, struct encoder *encoder) {
    if (field->extent == EXTENT_PREFIXED)
        bits_write(&encoder->out, (uint32_t)record->count, field_prefix_bits(field));
    FOR_EACH_FIELD(entry, field->fields) {
        const struct value *value = value_get(record, entry->name);
        if (value && encode_entry(field, entry, value, encoder) < 0)
            return blame_field(encoder, entry->name);
    }
    return 0;
}

int encode_value(const struct field *field, const struct value *value, struct encoder *encoder) {
    if (field->kind == FIELD_RECORD)
        return encode_layout(field->fields, value, NULL, encoder);
    if (field->kind == FIELD_LIST)
        return encode_list(field, value, encoder);
    if (field->kind == FIELD_TAGGED)
        return encode_tagged(field, value, encoder);
    return field_leaf(field)->encode(field, value, encoder);
}

static int encode_packed(const struct field *field, const struct value *values, const struct value *old,
                         struct encoder *encoder) {
    uint32_t code = 0;
    FOR_EACH_FIELD(digit, field->fields) {
        const struct value *value = value_get(values, digit->name);
        if (!value)
            value = value_get(old, digit->name);
        if (!value)
            return refuse_missing(digit->name, encoder);
        code = code * field_radix(digit) + (uint32_t)(value->number - digit->minimum);
    }
    bits_write(&encoder->out, field->code + code, field_bits(field));
    return 0;
}

/* Whether the form has a place for each of the values that belong to any of the forms. */
static int check_form(const struct field *forms, const struct field *form, const struct value *values,
                      struct encoder *encoder) {
    CLEANUP(value_freep) struct value *own = value_record();
    for (size_t i = 0; values && i < values->count; i++) {
        const char *key = values->items[i]->key;
        if (layout_find(form->fields, key, encoder->row))
            value_put(own, key, value_copy(values->items[i]));
        else if (layout_find(forms->fields, key, encoder->row))
            return forms->flags & FIELD_SELECTABLE
                       ? REFUSE(encoder, "%s: does not go with the other values", key)
                       : refuse_no_room(key, encoder);
    }
    return check_values(form->fields, own, encoder);
}

/* Writes the first form that has a place for the values and needs no more than they and `old` hold. */
static int encode_any_form(const struct field *forms, const struct value *values, const struct value *old,
                           struct encoder *encoder) {
    CLEANUP(value_freep) struct value *merged = values ? value_copy(values) : value_record();
    for (size_t i = 0; old && i < old->count; i++)
        if (!value_get(merged, old->items[i]->key))
            value_put(merged, old->items[i]->key, value_copy(old->items[i]));

    CLEANUP(error_release) struct error misfit = { 0 };
    CLEANUP(error_release) struct error incomplete = { 0 };
    FOR_EACH_FIELD(form, forms->fields) {
        CLEANUP(buffer_release) struct buffer data = { 0 };
        struct encoder trial = { { .buffer = &data }, encoder->view, encoder->row, &misfit };
        if (check_form(forms, form, values, &trial) < 0)
            continue;
        trial.error = &incomplete;
        if (encode_layout(form->fields, merged, NULL, &trial) == 0)
            return encode_layout(form->fields, merged, NULL, encoder);
    }
    return REFUSE(encoder, "%s", incomplete.text ? incomplete.text : misfit.text);
}

static int encode_forms(const struct field *forms, const struct value *values, struct decoder *base,
                        struct encoder *encoder) {
    if (!base)
        return encode_any_form(forms, values, NULL, encoder);

    CLEANUP(error_release) struct error misfit = { 0 };
    struct encoder trial = *encoder;
    trial.error = &misfit;
    const struct field *present = decode_choose_form(forms, base);
    if (!present && !(forms->flags & FIELD_SELECTABLE))
        return FAIL(encoder->error, ERROR_BAD_REPLY,
                    "the display's report fits no form of the command, so the form to write is not known");
    if (!present) {
        base->in.position = base->in.end;
        return encode_any_form(forms, values, NULL, encoder);
    }
    if (check_form(forms, present, values, &trial) == 0)
        return encode_layout(present->fields, values, base, encoder);
    if (!(forms->flags & FIELD_SELECTABLE))
        return FAIL(encoder->error, misfit.kind, "%s", misfit.text);

    CLEANUP(value_freep) struct value *old = value_record();
    decode_layout(present->fields, base, old);
    base->in.position = base->in.end;
    return encode_any_form(forms, values, old, encoder);
}

/* `old` is what the base held in this field, or NULL. */
static int encode_afresh(const struct field *field, const struct value *values, const struct value *old,
                         struct encoder *encoder) {
    if (field->kind == FIELD_PACKED)
        return encode_packed(field, values, old, encoder);
    if (!field_has_value(field)) {
        bits_write(&encoder->out, field->code, field_bits(field));
        return 0;
    }
    const char *name = field_name(field, encoder->row);
    const struct value *value = value_get(values, name);
    if (!value)
        return refuse_missing(name, encoder);
    return encode_value(field, value, encoder) < 0 ? blame_field(encoder, name) : 0;
}

static int encode_over_base(const struct field *field, const struct value *values, struct decoder *base,
                            struct encoder *encoder) {
    if (field->kind == FIELD_RECORD) {
        const char *name = field_name(field, encoder->row);
        if (encode_layout(field->fields, value_get(values, name), base, encoder) < 0)
            return blame_field(encoder, name);
        return 0;
    }

    CLEANUP(value_freep) struct value *old = value_record();
    struct bit_reader start = base->in;
    decode_field(field, base, old);
    bool given = field_is_given(field, values, encoder->row);
    if (given && base->in.overrun)
        return refuse_no_room(first_given(field, values, encoder->row), encoder);
    if (!given && encoder->view == VIEW_REQUEST && old->count == 1 && kept_is_rewritten(field, old->items[0]))
        return encode_afresh(field, old, NULL, encoder);
    if (!given && (field->kind != FIELD_FIXED || base->in.overrun)) {
        bits_copy(&encoder->out, start, base->in.position);
        return 0;
    }

    struct field sized = *field;
    size_t width = base->in.position - start.position;
    if (field->kind == FIELD_NUMBER && width <= 32)
        sized.bits = (uint8_t)width;
    return encode_afresh(&sized, values, old, encoder);
}

static bool any_is_given(const struct field *layout, const struct value *values, const char *row) {
    FOR_EACH_FIELD(field, layout) {
        if (field_is_given(field, values, row))
            return true;
    }
    return false;
}

static int encode_field(const struct field *field, const struct value *values, struct decoder *base,
                        struct encoder *encoder) {
    if (!field_in_view(field, encoder->view)) {
        CLEANUP(value_freep) struct value *ignored = value_record();
        if (base)
            decode_field(field, base, ignored);
        return 0;
    }
    if (field->kind == FIELD_FORMS)
        return encode_forms(field, values, base, encoder);
    if (base && field_in_view(field, VIEW_REPORT))
        return encode_over_base(field, values, base, encoder);
    return encode_afresh(field, values, NULL, encoder);
}

int encode_layout(const struct field *layout, const struct value *values, struct decoder *base,
                  struct encoder *encoder) {
    const bool keeps = base && encoder->view == VIEW_REQUEST;
    CLEANUP(value_freep) struct value *filled = keeps ? fill_unused(layout, values, *base) : NULL;
    if (filled)
        values = filled;
    if (keeps && check_kept(layout, values, *base, encoder) < 0)
        return -1;
    FOR_EACH_FIELD(field, layout) {
        if (!base && field->flags & FIELD_OPTIONAL && !any_is_given(field, values, encoder->row))
            return 0;
        if (encode_field(field, values, base, encoder) < 0)
            return -1;
    }
    return 0;
}
