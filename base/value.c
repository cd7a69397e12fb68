/* SPDX-License-Identifier: MIT */
#include "base/value.h"

#include <inttypes.h>
#include <string.h>

static struct value *value_new(enum value_type type) {
    struct value *value = must_alloc(sizeof *value);
    value->type = type;
    return value;
}

static struct value *number_new(enum value_type type, int64_t number) {
    struct value *value = value_new(type);
    value->number = number;
    return value;
}

static struct value *data_new(enum value_type type, struct span data) {
    struct value *value = value_new(type);
    value->bytes = must_copy(data.data, data.size);
    value->count = data.size;
    return value;
}

static bool has_data(const struct value *value) {
    return value->type == VALUE_TEXT || value->type == VALUE_BYTES;
}

static bool has_items(const struct value *value) {
    return value->type == VALUE_LIST || value->type == VALUE_RECORD;
}

struct value *value_bool(bool on) {
    return number_new(VALUE_BOOL, on);
}

struct value *value_unsigned(uint64_t number) {
    return number_new(VALUE_UNSIGNED, number > INT64_MAX ? INT64_MAX : (int64_t)number);
}

struct value *value_signed(int64_t number) {
    return number_new(VALUE_SIGNED, number);
}

struct value *value_wide(int64_t number) {
    return number_new(VALUE_WIDE, number);
}

struct value *value_text(const char *text) {
    return data_new(VALUE_TEXT, (struct span){ (const uint8_t *)text, strlen(text) });
}

struct value *value_bytes(struct span bytes) {
    return data_new(VALUE_BYTES, bytes);
}

struct value *value_list(void) {
    struct value *list = value_new(VALUE_LIST);
    list->item_type = VALUE_TEXT;
    return list;
}

struct value *value_record(void) {
    return value_new(VALUE_RECORD);
}

struct value *value_copy(const struct value *value) {
    if (has_data(value))
        return data_new(value->type, value_span(value));
    if (!has_items(value))
        return number_new(value->type, value->number);

    struct value *copy = value_new(value->type);
    copy->item_type = value->item_type;
    for (size_t i = 0; i < value->count; i++) {
        if (value->type == VALUE_RECORD)
            value_put(copy, value->items[i]->key, value_copy(value->items[i]));
        else
            value_append(copy, value_copy(value->items[i]));
    }
    return copy;
}

struct value *value_share(const struct value *value) {
    struct value *shared = (struct value *)value;
    shared->sharers++;
    return shared;
}

void value_free(struct value *value) {
    if (!value || value->sharers-- > 0)
        return;
    if (has_items(value)) {
        for (size_t i = 0; i < value->count; i++)
            value_free(value->items[i]);
        free(value->items);
    } else if (has_data(value)) {
        free(value->bytes);
    }
    free(value->key);
    free(value);
}

void value_append(struct value *list, struct value *item) {
    list->items = must_grow(list->items, list->count, sizeof(struct value *));
    list->items[list->count++] = item;
    list->item_type = item->type;
}

void value_put(struct value *record, const char *key, struct value *item) {
    char *copy = must_strdup(key);
    free(item->key);
    item->key = copy;
    value_append(record, item);
}

const struct value *value_get(const struct value *record, const char *key) {
    for (size_t i = 0; record && i < record->count; i++)
        if (strcmp(record->items[i]->key, key) == 0)
            return record->items[i];
    return NULL;
}

bool value_equal(const struct value *a, const struct value *b) {
    if (!a || !b)
        return a == b;
    if (value_is_number(a) && value_is_number(b))
        return a->number == b->number;
    if (a->type != b->type || a->count != b->count)
        return false;
    if (has_data(a))
        return span_equal(value_span(a), value_span(b));
    if (!has_items(a))
        return a->number == b->number;

    for (size_t i = 0; i < a->count; i++) {
        const struct value *item = a->items[i];
        if (!value_equal(item, a->type == VALUE_RECORD ? value_get(b, item->key) : b->items[i]))
            return false;
    }
    return true;
}

const char *value_signature(const struct value *value) {
    /* Each type as an array; without the first letter it is the type itself. */
    static const char *const arrays[] = {
        [VALUE_BOOL] = "ab", [VALUE_UNSIGNED] = "au", [VALUE_SIGNED] = "ai", [VALUE_WIDE] = "ax",
        [VALUE_TEXT] = "as", [VALUE_BYTES] = "aay",   [VALUE_LIST] = "av",   [VALUE_RECORD] = "aa{sv}",
    };
    return value->type == VALUE_LIST ? arrays[value->item_type] : arrays[value->type] + 1;
}

static void format_items(const struct value *value, struct buffer *out) {
    bool record = value->type == VALUE_RECORD;
    buffer_append_byte(out, record ? '{' : '[');
    for (size_t i = 0; i < value->count; i++) {
        if (i > 0)
            buffer_append_text(out, ", ");
        if (record)
            buffer_printf(out, "%s=", value->items[i]->key);
        value_format(value->items[i], out);
    }
    buffer_append_byte(out, record ? '}' : ']');
}

void value_format(const struct value *value, struct buffer *out) {
    switch (value->type) {
    case VALUE_BOOL:
        buffer_append_text(out, value->number ? "on" : "off");
        break;
    case VALUE_UNSIGNED:
    case VALUE_SIGNED:
    case VALUE_WIDE:
        buffer_printf(out, "%" PRId64, value->number);
        break;
    case VALUE_TEXT:
        buffer_append_text(out, value->text);
        break;
    case VALUE_BYTES:
        buffer_append_hex(out, value_span(value));
        break;
    case VALUE_LIST:
    case VALUE_RECORD:
        format_items(value, out);
        break;
    }
}
