/* SPDX-License-Identifier: MIT */
#include "base/bus-value.h"

#include <errno.h>
#include <string.h>

static int append_entry_as(sd_bus_message *message, const char *pair, const char *key,
                           const struct value *value) {
    int r = sd_bus_message_open_container(message, 'e', pair);
    if (r >= 0)
        r = sd_bus_message_append_basic(message, pair[0], key);
    if (r >= 0)
        r = bus_value_append_as(message, pair + 1, value);
    return r < 0 ? r : sd_bus_message_close_container(message);
}

static int append_array(sd_bus_message *message, const char *contents, const struct value *value) {
    if (contents[0] == 'y')
        return sd_bus_message_append_array(message, 'y', value->bytes, value->count);

    CLEANUP(freep) char *pair = contents[0] == '{' ? must_copy(contents + 1, strlen(contents) - 2) : NULL;
    int r = sd_bus_message_open_container(message, 'a', contents);
    for (size_t i = 0; r >= 0 && i < value->count; i++) {
        const struct value *item = value->items[i];
        r = pair ? append_entry_as(message, pair, item->key, item)
                 : bus_value_append_as(message, contents, item);
    }
    return r < 0 ? r : sd_bus_message_close_container(message);
}

int bus_value_append_variant_as(sd_bus_message *message, const char *signature, const struct value *value) {
    int r = sd_bus_message_open_container(message, 'v', signature);
    if (r >= 0)
        r = bus_value_append_as(message, signature, value);
    return r < 0 ? r : sd_bus_message_close_container(message);
}

int bus_value_append_as(sd_bus_message *message, const char *signature, const struct value *value) {
    switch (signature[0]) {
    case 'b':
        return sd_bus_message_append_basic(message, 'b', &(int){ value->number != 0 });
    case 'u':
    case 'i':
        return sd_bus_message_append_basic(message, signature[0], &(uint32_t){ (uint32_t)value->number });
    case 'x':
    case 't':
        return sd_bus_message_append_basic(message, signature[0], &value->number);
    case 's':
    case 'o':
        return sd_bus_message_append_basic(message, signature[0], value->text);
    case 'v':
        return bus_value_append_variant(message, value);
    case 'a':
        return append_array(message, signature + 1, value);
    default:
        return -EINVAL;
    }
}

int bus_value_append(sd_bus_message *message, const struct value *value) {
    return bus_value_append_as(message, value_signature(value), value);
}

int bus_value_append_variant(sd_bus_message *message, const struct value *value) {
    return bus_value_append_variant_as(message, value_signature(value), value);
}

int bus_value_append_entry(sd_bus_message *message, const char *key, const struct value *value) {
    return append_entry_as(message, "sv", key, value);
}

static int read_basic(sd_bus_message *message, char type, struct value **value) {
    union {
        int b;
        uint8_t y;
        int16_t n;
        uint16_t q;
        int32_t i;
        uint32_t u;
        int64_t x;
        uint64_t t;
        double d;
        const char *s;
    } basic;
    int r = sd_bus_message_read_basic(message, type, &basic);
    if (r < 0)
        return r;

    switch (type) {
    case 'b':
        *value = value_bool(basic.b);
        return 1;
    case 'y':
        *value = value_unsigned(basic.y);
        return 1;
    case 'q':
        *value = value_unsigned(basic.q);
        return 1;
    case 'u':
        *value = value_unsigned(basic.u);
        return 1;
    case 'n':
        *value = value_signed(basic.n);
        return 1;
    case 'i':
        *value = value_signed(basic.i);
        return 1;
    case 'x':
        *value = value_wide(basic.x);
        return 1;
    case 't':
        *value = value_wide(basic.t > INT64_MAX ? INT64_MAX : (int64_t)basic.t);
        return 1;
    case 's':
    case 'o':
        *value = value_text(basic.s);
        return 1;
    default:
        return -EMEDIUMTYPE;
    }
}

static int read_value(sd_bus_message *message, size_t *budget, struct value **value);

static int read_entry(sd_bus_message *message, size_t *budget, struct value *record) {
    const char *key = NULL;
    CLEANUP(value_freep) struct value *item = NULL;
    if (sd_bus_message_at_end(message, false) > 0)
        return 0;
    int r = sd_bus_message_enter_container(message, 'e', NULL);
    if (r < 0)
        return r;
    if (sd_bus_message_read_basic(message, 's', &key) < 0 &&
        sd_bus_message_read_basic(message, 'o', &key) < 0)
        return -EMEDIUMTYPE;
    r = read_value(message, budget, &item);
    if (r <= 0)
        return r < 0 ? r : -EBADMSG;
    value_put(record, key, TAKE(item));
    return sd_bus_message_exit_container(message);
}

static int read_item(sd_bus_message *message, size_t *budget, struct value *list) {
    struct value *item = NULL;
    int r = read_value(message, budget, &item);
    if (r > 0)
        value_append(list, item);
    return r;
}

static int read_container(sd_bus_message *message, char type, const char *contents, size_t *budget,
                          struct value **value) {
    CLEANUP(value_freep) struct value *result = NULL;
    int r = sd_bus_message_enter_container(message, type, contents);
    if (r < 0)
        return r;

    if (type == 'v') {
        r = read_value(message, budget, &result);
    } else {
        bool record = type == 'a' && contents[0] == '{';
        result = record ? value_record() : value_list();
        for (enum value_type item = VALUE_BOOL; item <= VALUE_RECORD; item++)
            if (strcmp(contents, value_signature(&(struct value){ .type = item })) == 0)
                result->item_type = item;
        do
            r = record ? read_entry(message, budget, result) : read_item(message, budget, result);
        while (r > 0);
    }
    if (r >= 0)
        r = sd_bus_message_exit_container(message);
    if (r < 0)
        return r;
    *value = TAKE(result);
    return 1;
}

static int read_value(sd_bus_message *message, size_t *budget, struct value **value) {
    char type = 0;
    const char *contents = NULL;
    int r = sd_bus_message_peek_type(message, &type, &contents);
    if (r <= 0)
        return r;
    if (type != 'v' && (*budget)-- == 0)
        return -E2BIG;

    if (type == 'a' && strcmp(contents, "y") == 0) {
        const void *data = NULL;
        size_t size = 0;
        r = sd_bus_message_read_array(message, 'y', &data, &size);
        if (r < 0)
            return r;
        *value = value_bytes((struct span){ data, size });
        return 1;
    }
    if (type == 'a' || type == 'v' || type == 'r')
        return read_container(message, type, contents, budget, value);
    return read_basic(message, type, value);
}

int bus_value_read_bounded(sd_bus_message *message, size_t max_items, struct value **value) {
    return read_value(message, &max_items, value);
}
