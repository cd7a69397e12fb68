/* SPDX-License-Identifier: MIT */
#include "protocols/report/hide.h"

#include <string.h>
#include <sys/param.h>

#include "protocols/example.h"

enum {
    /* Less than the shortest address. */
    MAX_UNEXPLAINED_BYTES = 3
};

/* The text of these rows is the same on every display of a model. */
static bool names_the_product(const struct command *row) {
    static const char *const names[] = { "Model", "Platform", "Firmware", "FirmwareVersions" };
    for (size_t i = 0; i < ARRAY_SIZE(names); i++)
        if (strcmp(row->name, names[i]) == 0)
            return true;
    return false;
}

static bool is_harmless(const struct command *row, const struct field *field) {
    switch (field->kind) {
    case FIELD_SWITCH:
    case FIELD_NUMBER:
    case FIELD_CHOICE:
    case FIELD_FLAGS:
    case FIELD_TIME:
    case FIELD_FIXED:
    case FIELD_KEPT:
        return true;
    case FIELD_TEXT:
        return names_the_product(row);
    case FIELD_RECORD:
    case FIELD_LIST:
    case FIELD_PACKED:
    case FIELD_FORMS:
    case FIELD_FORM:
        for (const struct field *part = field->fields; part->kind != FIELD_END; part++)
            if (!is_harmless(row, part))
                return false;
        return true;
    default:
        return false;
    }
}

/* The most that a harmless field takes in a report. */
static size_t most_bits(const struct field *field) {
    const size_t prefix = field->extent != EXTENT_PREFIXED ? 0 : field->prefix_bits ? field->prefix_bits : 8;
    size_t bits = 0;
    if (field->flags & FIELD_REQUEST_ONLY)
        return 0;
    switch (field->kind) {
    case FIELD_TEXT:
        return prefix + (size_t)field->size * 8;
    case FIELD_TIME:
        return (strlen(field->pattern) + (strchr(field->pattern, 'Y') != NULL)) * 8;
    case FIELD_LIST:
        return prefix + field->size * most_bits(field->fields);
    case FIELD_RECORD:
    case FIELD_FORM:
    case FIELD_FORMS:
        for (const struct field *part = field->fields; part->kind != FIELD_END; part++)
            bits = field->kind == FIELD_FORMS ? MAX(bits, most_bits(part)) : bits + most_bits(part);
        return bits;
    default:
        return field->extent == EXTENT_REST ? 32 : field->bits ? field->bits : 8;
    }
}

/* Where forms give one name to several fields, one that is not harmless counts. */
static const struct field *field_named(const struct command *row, const struct field *layout,
                                       const char *name) {
    const struct field *found = NULL;
    for (const struct field *field = layout; field && field->kind != FIELD_END; field++) {
        const struct field *match = NULL;
        if (field->kind == FIELD_PACKED || field->kind == FIELD_FORMS || field->kind == FIELD_FORM)
            match = field_named(row, field->fields, name);
        else if (field->kind != FIELD_FIXED && field->kind != FIELD_KEPT &&
                 strcmp(field->name ? field->name : row->name, name) == 0)
            match = field;
        if (match && (!found || is_harmless(row, found)))
            found = match;
    }
    return found;
}

static struct value *stand_in(const struct field *field, const struct value *value) {
    const enum field_kind kind = field ? field->kind : FIELD_BYTES;
    if (kind == FIELD_IPV4)
        return value_text("192.0.2.1");
    if (kind == FIELD_IPV6)
        return value_text("2001:db8::1");
    if (kind == FIELD_MAC)
        return value_text("02:00:00:00:00:01");
    if (value->type != VALUE_TEXT && value->type != VALUE_BYTES)
        return value_unsigned(0);
    const size_t size = field && field->size > 0 ? MIN(value->count, (size_t)field->size) : value->count;
    CLEANUP(buffer_release) struct buffer filler = { 0 };
    while (filler.size < size)
        buffer_append_byte(&filler, value->type == VALUE_TEXT ? 'X' : 0);
    return value->type == VALUE_TEXT ? value_text(buffer_text(&filler)) : value_bytes(buffer_span(&filler));
}

/* The field is NULL for an entry that the table does not know. */
static struct value *hide_value(const struct command *row, const struct field *field,
                                const struct value *value) {
    if (field && is_harmless(row, field))
        return value_copy(value);
    if (!field || (value->type != VALUE_RECORD && value->type != VALUE_LIST))
        return stand_in(field, value);
    struct value *hidden = value->type == VALUE_LIST ? value_list() : value_record();
    hidden->item_type = value->item_type;
    for (size_t i = 0; i < value->count; i++) {
        const struct value *item = value->items[i];
        if (value->type == VALUE_LIST)
            value_append(hidden, hide_value(row, field->fields, item));
        else
            value_put(hidden, item->key, hide_value(row, field_named(row, field->fields, item->key), item));
    }
    return hidden;
}

static void fill_from(struct buffer *bytes, size_t start, size_t end, uint8_t filler) {
    if (start < end)
        memset(bytes->data + start, filler, end - start);
}

/* Encodes the values anew, so that no byte of the display's gets through unread. */
static bool rebuild(const struct command *row, const struct field *whole, struct span data, size_t head,
                    struct buffer *hidden) {
    CLEANUP(value_freep) struct value *values = command_decode(row, data);
    CLEANUP(value_freep) struct value *stand_ins = hide_value(row, whole, values);
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(buffer_release) struct buffer rebuilt = { 0 };
    if (command_encode_report(row, stand_ins, NULL, &rebuilt, &error) < 0)
        return false;
    buffer_truncate(hidden, head);
    buffer_append(hidden, rebuilt.data, rebuilt.size);
    return true;
}

/* Keeps what makes it a refusal, with room for a sub-command and a code. */
static void hide_status(const struct protocol *protocol, const struct command *row, enum reply_kind kind,
                        struct buffer *hidden) {
    size_t head = 1;
    while (head < hidden->size &&
           report_match(protocol, row, (struct span){ hidden->data, head }).kind != kind)
        head++;
    fill_from(hidden, head + 1, hidden->size - 1, 0);
}

/* What pads a text may be left over from an earlier reply. */
static void hide_padding(const struct field *fields, size_t head, struct buffer *hidden) {
    if (fields[0].kind != FIELD_TEXT || fields[1].kind != FIELD_END)
        return;
    size_t end = head;
    while (end < hidden->size && hidden->data[end] == 0)
        end++;
    while (end < hidden->size && hidden->data[end] != 0)
        end++;
    fill_from(hidden, end, hidden->size, 0);
}

/* How many bytes come before the data. Padding may follow it, and unpacked data is not in the payload. */
static size_t head_size(struct span payload, struct span data) {
    const size_t offset = (uintptr_t)data.data - (uintptr_t)payload.data;
    return offset <= payload.size ? offset : payload.size - data.size;
}

void hide_reply(const struct protocol *protocol, const struct command *row, struct span payload,
                struct buffer *hidden) {
    const struct reply reply = report_match(protocol, row, payload);
    buffer_assign(hidden, payload);
    if (reply.kind != REPLY_ACCEPTED) {
        hide_status(protocol, row, reply.kind, hidden);
        return;
    }

    const struct field whole = { .kind = FIELD_RECORD,
                                 .fields = row->kind == COMMAND_METHOD ? row->reply : row->fields };
    const enum reading_outcome outcome = report_judge(protocol, row, payload);
    const size_t head = head_size(payload, reply.data);
    if (is_harmless(row, &whole)) {
        const size_t known = (most_bits(&whole) + 7) / 8;
        if (reply.data.size <= MAX_UNEXPLAINED_BYTES)
            return;
        fill_from(hidden, head + known, hidden->size, 0);
        hide_padding(whole.fields, head, hidden);
        if (outcome == READING_DECODED && report_judge(protocol, row, buffer_span(hidden)) == outcome)
            return;
    } else if (outcome == READING_DECODED && rebuild(row, &whole, reply.data, head, hidden) &&
               report_judge(protocol, row, buffer_span(hidden)) == outcome) {
        return;
    }

    /* Only the length is left. */
    static const uint8_t fillers[] = { 0x00, 'X', 0xFE, 0xFF };
    buffer_assign(hidden, payload);
    for (size_t i = 0; i < ARRAY_SIZE(fillers); i++) {
        fill_from(hidden, head, hidden->size, fillers[i]);
        if (report_judge(protocol, row, buffer_span(hidden)) == outcome)
            return;
    }
    buffer_truncate(hidden, head);
    if (outcome == READING_DECODED)
        command_example_report(row, EXAMPLE_MIDDLE, hidden);
}
