/* SPDX-License-Identifier: MIT */
#include <inttypes.h>
#include <string.h>
#include <sys/param.h>

#include "protocols/fields/fields.h"

const struct leaf *field_leaf(const struct field *field) {
    static const struct leaf *const leaves[] = {
        [FIELD_SWITCH] = &switch_leaf, [FIELD_NUMBER] = &number_leaf, [FIELD_CHOICE] = &choice_leaf,
        [FIELD_FLAGS] = &flags_leaf,   [FIELD_TEXT] = &text_leaf,     [FIELD_BYTES] = &bytes_leaf,
        [FIELD_TIME] = &time_leaf,     [FIELD_IPV4] = &address_leaf,  [FIELD_IPV6] = &address_leaf,
        [FIELD_MAC] = &mac_leaf,
    };
    return (size_t)field->kind < ARRAY_SIZE(leaves) ? leaves[field->kind] : NULL;
}

const struct field *layout_find(const struct field *layout, const char *name, const char *row) {
    FOR_EACH_FIELD(field, layout) {
        const struct field *inner = field_is_group(field) ? layout_find(field->fields, name, row) : NULL;
        if (inner)
            return inner;
        if (field_has_value(field) && strcmp(field_name(field, row), name) == 0)
            return field;
    }
    return NULL;
}

bool field_is_given(const struct field *field, const struct value *values, const char *row) {
    if (!field_is_group(field))
        return field_has_value(field) && value_get(values, field_name(field, row));
    FOR_EACH_FIELD(inner, field->fields) {
        if (field_is_given(inner, values, row))
            return true;
    }
    return false;
}

struct span extent_read(const struct field *field, struct decoder *decoder) {
    size_t count = field->size;
    if (field->extent == EXTENT_REST)
        count = MAX(bits_left(&decoder->in) / 8, field->trailer) - field->trailer;
    else if (field->extent == EXTENT_PREFIXED)
        count = bits_read(&decoder->in, field_prefix_bits(field));
    if (count > field->size)
        decoder->oddities++;
    return bits_read_bytes(&decoder->in, count);
}

int extent_write(const struct field *field, size_t count, const char *things, struct encoder *encoder) {
    bool padded = field->kind == FIELD_TEXT;
    int64_t fewest = field->extent == EXTENT_FIXED && !padded ? field->size : field->minimum;
    uint32_t most = field->size;
    if (field->extent == EXTENT_PREFIXED && most > bits_ones(field_prefix_bits(field)))
        most = bits_ones(field_prefix_bits(field));

    if (count < (size_t)fewest || count > most) {
        if (fewest == most)
            return REFUSE(encoder, "must have exactly %" PRIu32 " %s", most, things);
        return REFUSE(encoder, "must have %" PRId64 " to %" PRIu32 " %s", fewest, most, things);
    }
    if (field->extent == EXTENT_PREFIXED)
        bits_write(&encoder->out, (uint32_t)count, field_prefix_bits(field));
    return 0;
}

int blame_field(struct encoder *encoder, const char *name) {
    return FAIL(encoder->error, encoder->error->kind, "%s: %s", name, encoder->error->text);
}
