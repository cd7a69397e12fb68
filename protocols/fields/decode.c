/* SPDX-License-Identifier: MIT */
/* Data to values, for the fields that are made of others. */
#include <inttypes.h>

#include "protocols/fields/fields.h"
#include "protocols/shape.h"

static struct value *decode_value(const struct field *field, struct decoder *decoder);

static struct value *decode_record(const struct field *field, struct decoder *decoder) {
    CLEANUP(value_freep) struct value *record = value_record();
    decode_layout(field->fields, decoder, record);
    return record->count > 0 ? TAKE(record) : NULL;
}

static size_t read_count(const struct field *field, struct decoder *decoder) {
    if (field->extent == EXTENT_PREFIXED)
        return bits_read(&decoder->in, field_prefix_bits(field));
    return field->extent == EXTENT_FIXED ? field->size : SIZE_MAX;
}

static bool has_more(const struct field *field, const struct decoder *decoder) {
    return !decoder->in.overrun && (field->extent != EXTENT_REST || bits_left(&decoder->in) > 0);
}

/* Items are known by their place, so one unknown item makes the list unknown. */
static struct value *decode_list(const struct field *field, struct decoder *decoder) {
    CLEANUP(value_freep) struct value *list = value_list();
    list->item_type = field_value_type(field->fields);
    bool known = true;
    for (size_t left = read_count(field, decoder); left > 0 && has_more(field, decoder); left--) {
        size_t start = decoder->in.position;
        struct value *item = decode_value(field->fields, decoder);
        if (item)
            value_append(list, item);
        known = known && item;
        if (decoder->in.position == start)
            break;
    }
    return known && !decoder->in.overrun ? TAKE(list) : NULL;
}

static const struct field *entry_by_tag(const struct field *field, uint32_t tag) {
    FOR_EACH_FIELD(entry, field->fields) {
        if (entry->tag == tag)
            return entry;
    }
    return NULL;
}

/* Returns whether the entry's length is known. */
static bool read_entry_head(const struct field *field, struct decoder *decoder, uint32_t *tag,
                            size_t *length) {
    struct bit_reader *in = &decoder->in;
    if (field->flags & FIELD_LENGTH_IN_TAG) {
        uint32_t marks = bits_read(in, 2);
        *tag = bits_read(in, field_bits(field) - 2);
        *length = marks & TAG_HAS_LENGTH ? bits_read(in, marks & TAG_WIDE_LENGTH ? 16 : 8) : 1;
        return true;
    }
    *tag = bits_read(in, field_bits(field));
    *length = field->length_bits ? bits_read(in, field->length_bits) : field->size;
    return field->length_bits > 0 || (field->size > 0 && !entry_by_tag(field, *tag));
}

static struct value *decode_within(const struct field *entry, struct span bytes, struct decoder *decoder) {
    struct decoder inner = {
        .in = bits_of(bytes), .view = decoder->view, .row = decoder->row, .any_number = decoder->any_number
    };
    struct value *value = decode_value(entry, &inner);
    decoder->oddities += inner.oddities + inner.mismatches + inner.in.overrun + (bits_left(&inner.in) > 0);
    return value;
}

/* An entry that the table does not know is kept as bytes under its tag, as in "0x2a". */
static void decode_entry(const struct field *field, struct decoder *decoder, struct value *record) {
    uint32_t tag = 0;
    size_t length = 0;
    bool measured = read_entry_head(field, decoder, &tag, &length);
    const struct field *entry = entry_by_tag(field, tag);
    if (!entry && !measured)
        length = bits_left(&decoder->in) / 8;
    struct span bytes = measured || !entry ? bits_read_bytes(&decoder->in, length) : (struct span){ 0 };
    if (decoder->in.overrun)
        return;

    CLEANUP(value_freep) struct value *value = NULL;
    if (entry)
        value = measured ? decode_within(entry, bytes, decoder) : decode_value(entry, decoder);
    else if (measured)
        value = value_bytes(bytes);

    CLEANUP(freep) char *key = entry ? must_strdup(entry->name) : must_format("0x%02" PRIx32, tag);
    if (value && !value_get(record, key))
        value_put(record, key, TAKE(value));
    else
        decoder->oddities++;
}

static struct value *decode_tagged(const struct field *field, struct decoder *decoder) {
    size_t left = read_count(field, decoder);
    if (decoder->in.overrun)
        return NULL;
    struct value *record = value_record();
    for (; left > 0 && has_more(field, decoder); left--)
        decode_entry(field, decoder, record);
    return record;
}

static struct value *decode_value(const struct field *field, struct decoder *decoder) {
    if (field->kind == FIELD_RECORD)
        return decode_record(field, decoder);
    if (field->kind == FIELD_LIST)
        return decode_list(field, decoder);
    if (field->kind == FIELD_TAGGED)
        return decode_tagged(field, decoder);

    size_t start = decoder->in.position;
    CLEANUP(value_freep) struct value *value = field_leaf(field)->decode(field, decoder);
    /* Some models leave the padding of text out. */
    bool unpadded =
        field->kind == FIELD_TEXT && field->extent == EXTENT_FIXED && decoder->in.position > start;
    return !decoder->in.overrun || unpadded ? TAKE(value) : NULL;
}

static void decode_packed(const struct field *field, struct decoder *decoder, struct value *record) {
    uint32_t weight = 1;
    FOR_EACH_FIELD(digit, field->fields) {
        weight *= field_radix(digit);
    }
    uint32_t code = bits_read(&decoder->in, field_bits(field));
    if (decoder->in.overrun || code < field->code || code - field->code >= weight) {
        decoder->strays += !decoder->in.overrun;
        decoder->oddities++;
        return;
    }
    FOR_EACH_FIELD(digit, field->fields) {
        weight /= field_radix(digit);
        int64_t number = digit->minimum + (code - field->code) / weight % field_radix(digit);
        value_put(record, digit->name,
                  field_is_signed(digit) ? value_signed(number) : value_unsigned((uint64_t)number));
    }
}

static bool has_fixed_size(const struct field *layout) {
    FOR_EACH_FIELD(field, layout) {
        if (field->extent != EXTENT_FIXED || !has_fixed_size(field->fields))
            return false;
    }
    return true;
}

/* The decoder as it would be after this form. */
static struct decoder try_form(const struct field *form, struct decoder trial) {
    CLEANUP(value_freep) struct value *ignored = value_record();
    trial.mismatches = 0;
    trial.feed = NULL;
    decode_layout(form->fields, &trial, ignored);
    return trial;
}

/* Fixed fields rule forms out, and the length decides among the rest. Data that is shorter than them all, or
 * longer, is taken for the nearest. A length between two forms could be either, and so is neither. */
const struct field *decode_choose_form(const struct field *forms, const struct decoder *decoder) {
    const struct field *nearest = NULL;
    size_t reach = 0;
    size_t candidates = 0;
    size_t cut_short = 0;
    bool fixed_sizes = true;
    FOR_EACH_FIELD(form, forms->fields) {
        const struct decoder trial = try_form(form, *decoder);
        if (trial.mismatches > 0)
            continue;
        if (!trial.in.overrun && bits_left(&trial.in) == 0)
            return form;
        candidates++;
        cut_short += trial.in.overrun;
        fixed_sizes = fixed_sizes && has_fixed_size(form->fields);
        if (!nearest || trial.in.position > reach) {
            nearest = form;
            reach = trial.in.position;
        }
    }
    return candidates == 1 || (fixed_sizes && (cut_short == 0 || cut_short == candidates)) ? nearest : NULL;
}

static void decode_forms(const struct field *forms, struct decoder *decoder, struct value *record) {
    const struct field *form = decode_choose_form(forms, decoder);
    if (form) {
        decode_layout(form->fields, decoder, record);
    } else {
        decoder->in.position = decoder->in.end;
        decoder->mismatches++;
        decoder->formless = true;
    }
}

static void decode_named(const struct field *field, struct decoder *decoder, struct value *record) {
    const char *name = field_name(field, decoder->row);
    struct bit_reader start = decoder->in;
    struct value *value = decode_value(field, decoder);
    if (value)
        value_put(record, name, value);
    else
        decoder->oddities++;

    if (decoder->feed && field->flags & FIELD_FEEDS && !decoder->in.overrun)
        decoder->feed(decoder->feed_context, name,
                      bits_read_bytes(&start, (decoder->in.position - start.position) / 8));
}

static bool skip_unset(const struct field *field, struct decoder *decoder) {
    struct bit_reader ahead = decoder->in;
    if (!(field->flags & FIELD_ZERO_UNSET) || bits_read(&ahead, field_bits(field)) != 0 || ahead.overrun)
        return false;
    decoder->in = ahead;
    return true;
}

void decode_field(const struct field *field, struct decoder *decoder, struct value *record) {
    if (!field_in_view(field, decoder->view) || skip_unset(field, decoder))
        return;
    if (field->kind == FIELD_FIXED || field->kind == FIELD_KEPT) {
        uint32_t code = bits_read(&decoder->in, field_bits(field));
        decoder->mismatches += field->kind == FIELD_FIXED && !decoder->in.overrun && code != field->code;
    } else if (field->kind == FIELD_PACKED) {
        decode_packed(field, decoder, record);
    } else if (field->kind == FIELD_FORMS) {
        decode_forms(field, decoder, record);
    } else {
        decode_named(field, decoder, record);
    }
}

void decode_layout(const struct field *layout, struct decoder *decoder, struct value *record) {
    FOR_EACH_FIELD(field, layout) {
        if (field->flags & FIELD_OPTIONAL && bits_left(&decoder->in) == 0)
            return;
        decode_field(field, decoder, record);
    }
}
