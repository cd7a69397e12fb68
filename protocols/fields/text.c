/* SPDX-License-Identifier: MIT */
/* Text and plain bytes. */
#include <string.h>

#include "protocols/fields/fields.h"

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

enum character {
    CHARACTER_PRINTABLE,
    CHARACTER_CONTROL,
    CHARACTER_BROKEN, /* not UTF-8, or a noncharacter, which D-Bus libraries refuse */
};

static enum character classify_point(uint32_t point) {
    if (point < 0x20 || (point >= 0x7F && point < 0xA0))
        return CHARACTER_CONTROL;
    bool surrogate = point >= 0xD800 && point <= 0xDFFF;
    bool noncharacter = (point >= 0xFDD0 && point <= 0xFDEF) || (point & 0xFFFE) == 0xFFFE;
    return surrogate || noncharacter || point > 0x10FFFF ? CHARACTER_BROKEN : CHARACTER_PRINTABLE;
}

/* The first character of text that is not empty, and its size. */
static enum character classify(struct span text, size_t *size) {
    static const uint32_t lowest_of_size[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
    uint8_t lead = text.data[0];
    *size = 1;
    if (lead < 0x80)
        return classify_point(lead);

    size_t wanted = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || wanted > text.size)
        return CHARACTER_BROKEN;
    uint32_t point = lead & (0x7FU >> wanted);
    for (size_t i = 1; i < wanted; i++) {
        if ((text.data[i] & 0xC0) != 0x80)
            return CHARACTER_BROKEN;
        point = point << 6 | (text.data[i] & 0x3FU);
    }
    *size = wanted;
    return point < lowest_of_size[wanted] ? CHARACTER_BROKEN : classify_point(point);
}

static bool is_writable(const struct field *field, struct span text) {
    for (size_t size = 0; text.size > 0; text = span_after(text, size))
        if (classify(text, &size) != CHARACTER_PRINTABLE || (size > 1 && !(field->flags & FIELD_UTF8)))
            return false;
    return true;
}

static struct span without_trailing(struct span text, uint8_t byte) {
    while (text.size > 0 && text.data[text.size - 1] == byte)
        text.size--;
    return text;
}

static struct value *cleaned(struct span text, bool trim) {
    CLEANUP(buffer_release) struct buffer clean = { 0 };
    for (size_t size = 0; text.size > 0; text = span_after(text, size)) {
        enum character character = classify(text, &size);
        if (character == CHARACTER_PRINTABLE)
            buffer_append(&clean, text.data, size);
        else
            buffer_append_text(&clean, character == CHARACTER_CONTROL ? " " : REPLACEMENT_CHARACTER);
    }
    if (!trim)
        return value_text(buffer_text(&clean));
    buffer_truncate(&clean, without_trailing(buffer_span(&clean), ' ').size);
    return value_text(buffer_text(&clean) + strspn(buffer_text(&clean), " "));
}

static struct value *decode_notation(const struct field *field, struct decoder *decoder) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    const struct span bytes = extent_read(field, decoder);
    if (decoder->in.overrun)
        return NULL;
    if (field->notation->to_text(bytes, &text))
        return cleaned(buffer_span(&text), false);
    decoder->strays++;
    return NULL;
}

static int encode_notation(const struct field *field, const struct value *value, struct encoder *encoder) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    const struct notation *notation = field->notation;
    if (value->type != VALUE_TEXT || !notation->to_bytes(value->text, &bytes) ||
        (field->extent == EXTENT_FIXED && bytes.size != field->size))
        return REFUSE(encoder, "must be a valid %s, such as %s", notation->format, field->example);
    if (extent_write(field, bytes.size, "bytes", encoder) < 0)
        return -1;
    bits_write_bytes(&encoder->out, buffer_span(&bytes));
    return 0;
}

static struct value *decode_text(const struct field *field, struct decoder *decoder) {
    if (field->notation)
        return decode_notation(field, decoder);
    struct span text = extent_read(field, decoder);
    if (field->extent == EXTENT_FIXED)
        text = without_trailing(text, (uint8_t)field->code);
    decoder->oddities += !is_writable(field, text);

    /* Memory that was never written reads as FF. */
    if (text.size > 0 && without_trailing(text, 0xFF).size == 0)
        return NULL;
    text = without_trailing(text, 0xFF);

    const uint8_t *nul = text.size > 0 ? memchr(text.data, 0, text.size) : NULL;
    if (nul && field->extent == EXTENT_FIXED)
        text.size = (size_t)(nul - text.data);
    CLEANUP(value_freep) struct value *value = cleaned(text, decoder->view == VIEW_REPORT);
    /* Text that cannot be empty and is reported so is missing. */
    return value->count == 0 && field->minimum > 0 ? NULL : TAKE(value);
}

static int encode_text(const struct field *field, const struct value *value, struct encoder *encoder) {
    if (field->notation)
        return encode_notation(field, value, encoder);
    if (value->type != VALUE_TEXT || !is_writable(field, value_span(value)))
        return REFUSE(encoder, "must be %s text without control characters",
                      field->flags & FIELD_UTF8 ? "UTF-8" : "ASCII");
    if (extent_write(field, value->count, "bytes", encoder) < 0)
        return -1;
    bits_write_bytes(&encoder->out, value_span(value));
    for (size_t i = value->count; field->extent == EXTENT_FIXED && i < field->size; i++)
        bits_write(&encoder->out, field->code, 8);
    return 0;
}

static struct value *decode_bytes(const struct field *field, struct decoder *decoder) {
    return value_bytes(extent_read(field, decoder));
}

static int encode_bytes(const struct field *field, const struct value *value, struct encoder *encoder) {
    if (value->type != VALUE_BYTES)
        return REFUSE(encoder, "must be an array of bytes");
    if (extent_write(field, value->count, "bytes", encoder) < 0)
        return -1;
    bits_write_bytes(&encoder->out, value_span(value));
    return 0;
}

const struct leaf text_leaf = { decode_text, encode_text };
const struct leaf bytes_leaf = { decode_bytes, encode_bytes };
