/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/size.h"

#include <string.h>

/* The alignments of D-Bus's wire format. A length is a word. */
enum {
    WORD = 4,
    WIDE = 8,
};

static size_t align(size_t offset, size_t alignment) {
    return (offset + alignment - 1) & ~(alignment - 1);
}

static size_t after_word(size_t offset) {
    return align(offset, WORD) + WORD;
}

static size_t after_text(size_t offset, const char *text) {
    return after_word(offset) + strlen(text) + 1;
}

size_t size_after_variant(size_t offset, const char *signature, const struct value *value) {
    return size_after(offset + 1 + strlen(signature) + 1, signature, value);
}

/* `contents` may run on past its own type. */
static size_t after_array(size_t offset, const char *contents, const struct value *value) {
    offset = after_word(offset);
    if (contents[0] == 'y')
        return offset + value->count;
    if (strchr("{xt", contents[0]))
        offset = align(offset, WIDE);
    for (size_t i = 0; i < value->count; i++) {
        const struct value *item = value->items[i];
        offset = contents[0] == '{'
                     ? size_after(after_text(align(offset, WIDE), item->key), contents + 2, item)
                     : size_after(offset, contents, item);
    }
    return offset;
}

size_t size_after(size_t offset, const char *signature, const struct value *value) {
    switch (signature[0]) {
    case 'x':
    case 't':
        return align(offset, WIDE) + WIDE;
    case 's':
    case 'o':
        return after_text(offset, value->text);
    case 'v':
        return size_after_variant(offset, value_signature(value), value);
    case 'a':
        return after_array(offset, signature + 1, value);
    default:
        return after_word(offset);
    }
}

size_t size_of_entry(const char *key, const char *signature, const struct value *value) {
    return align(size_after(after_text(0, key), signature, value), WIDE);
}

/* An entry whose value is a dictionary, without that one's own entries. */
static size_t size_of_heading(const char *key) {
    return align(after_word(after_text(0, key)), WIDE);
}

size_t size_of_object(const char *path, const struct object *object) {
    const struct bus_property *property = object->interface->properties;
    size_t size = size_of_heading(path) + size_of_heading(object->interface->name);
    for (; property && property->name; property++) {
        CLEANUP(value_freep) struct value *value = property->get(object);
        if (value)
            size +=
                align(size_after_variant(after_text(0, property->name), property->signature, value), WIDE);
    }
    if (!object->display)
        return size;

    const struct catalog *catalog = object->display->catalog;
    CLEANUP(value_freep) struct value *known = display_known_values(object->display);
    for (size_t i = 1; i < catalog->interface_count; i++)
        size += size_of_heading(catalog->interfaces[i].name);
    for (size_t i = 0; i < known->count; i++)
        size += size_of_entry(known->items[i]->key, "v", known->items[i]);
    return size;
}

bool size_fits_object(const struct object *object) {
    return size_of_object("", object) <= MAX_BODY_SIZE;
}

void size_refuse(struct call *call, const char *advice) {
    call_refuse(call, SD_BUS_ERROR_LIMITS_EXCEEDED,
                "the reply would exceed the %d MiB that the bus allows a message; %s", MAX_MESSAGE_MEBIBYTES,
                advice);
}

void size_checked_reply(struct call *call, const char *signature, const struct value *result,
                        const char *advice) {
    if (size_after(0, signature, result) > MAX_BODY_SIZE)
        size_refuse(call, advice);
    else
        call_reply(call, signature, result);
}
