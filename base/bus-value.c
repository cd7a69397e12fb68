/* SPDX-License-Identifier: MIT */
#include "base/bus-value.h"

#include <errno.h>
#include <string.h>

/* Each type's signature as an array; without the first letter it is the type's own. */
static const char *const array_signatures[] = {
    [VALUE_BOOL] = "ab", [VALUE_UNSIGNED] = "au", [VALUE_SIGNED] = "ai", [VALUE_WIDE] = "ax",
    [VALUE_TEXT] = "as", [VALUE_BYTES] = "aay",   [VALUE_LIST] = "av",   [VALUE_RECORD] = "aa{sv}",
};

const char *bus_value_signature(const struct value *value) {
    if (value->type == VALUE_LIST)
        return array_signatures[value->item_type];
    return array_signatures[value->type] + 1;
}

static int append_items(sd_bus_message *message, const struct value *value) {
    int r = sd_bus_message_open_container(message, 'a', bus_value_signature(value) + 1);
    for (size_t i = 0; r >= 0 && i < value->count; i++) {
        const struct value *item = value->items[i];
        if (value->type == VALUE_RECORD)
            r = bus_value_append_entry(message, item->key, item);
        else if (item->type == VALUE_LIST)
            r = bus_value_append_variant(message, item);
        else
            r = bus_value_append(message, item);
    }
    return r < 0 ? r : sd_bus_message_close_container(message);
}

int bus_value_append(sd_bus_message *message, const struct value *value) {
    switch (value->type) {
    case VALUE_BOOL:
        return sd_bus_message_append_basic(message, 'b', &(int){ value->number != 0 });
    case VALUE_UNSIGNED:
        return sd_bus_message_append_basic(message, 'u', &(uint32_t){ (uint32_t)value->number });
    case VALUE_SIGNED:
        return sd_bus_message_append_basic(message, 'i', &(int32_t){ (int32_t)value->number });
    case VALUE_WIDE:
        return sd_bus_message_append_basic(message, 'x', &value->number);
    case VALUE_TEXT:
        return sd_bus_message_append_basic(message, 's', value->text);
    case VALUE_BYTES:
        return sd_bus_message_append_array(message, 'y', value->bytes, value->count);
    case VALUE_LIST:
    case VALUE_RECORD:
        return append_items(message, value);
    }
    return -EINVAL;
}

int bus_value_append_variant(sd_bus_message *message, const struct value *value) {
    int r = sd_bus_message_open_container(message, 'v', bus_value_signature(value));
    if (r >= 0)
        r = bus_value_append(message, value);
    return r < 0 ? r : sd_bus_message_close_container(message);
}

int bus_value_append_entry(sd_bus_message *message, const char *key, const struct value *value) {
    int r = sd_bus_message_open_container(message, 'e', "sv");
    if (r >= 0)
        r = sd_bus_message_append_basic(message, 's', key);
    if (r >= 0)
        r = bus_value_append_variant(message, value);
    return r < 0 ? r : sd_bus_message_close_container(message);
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
    int r = sd_bus_message_enter_container(message, 'e', NULL);
    if (r <= 0)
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
        for (size_t i = 0; i < ARRAY_SIZE(array_signatures); i++)
            if (strcmp(contents, array_signatures[i] + 1) == 0)
                result->item_type = (enum value_type)i;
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
