/* SPDX-License-Identifier: MIT */
/* A typed value between the wire and the bus, which knows neither. */
#pragma once

#include "base/buffer.h"

enum value_type {
    VALUE_BOOL,
    VALUE_UNSIGNED,
    VALUE_SIGNED,
    VALUE_WIDE, /* signed, and 64 bits wide on the bus */
    VALUE_TEXT,
    VALUE_BYTES,
    VALUE_LIST,
    VALUE_RECORD,
};

struct value {
    enum value_type type;
    enum value_type item_type; /* of a list, which keeps its type on the bus when it is empty */
    char *key;                 /* its name, inside a record */
    size_t count;              /* bytes of text (without the NUL) or data, or items */
    size_t sharers;            /* owners beyond the first; see value_share() */
    union {
        int64_t number; /* also a bool, as 0 or 1 */
        char *text;
        uint8_t *bytes;
        struct value **items;
    };
};

struct value *value_bool(bool on) RETURNS_NONNULL;
struct value *value_unsigned(uint64_t number) RETURNS_NONNULL;
struct value *value_signed(int64_t number) RETURNS_NONNULL;
struct value *value_wide(int64_t number) RETURNS_NONNULL;
struct value *value_text(const char *text) RETURNS_NONNULL;
struct value *value_bytes(struct span bytes) RETURNS_NONNULL;
/* A list of text, until its first item or item_type says otherwise. */
struct value *value_list(void) RETURNS_NONNULL;
struct value *value_record(void) RETURNS_NONNULL;
struct value *value_copy(const struct value *value) RETURNS_NONNULL;
/* In place of a copy, for one that is on the heap and that nobody changes any more. Each share is freed. */
struct value *value_share(const struct value *value) RETURNS_NONNULL;
void value_free(struct value *value);
DEFINE_CLEANUP(struct value *, value_free)

/* Both take the item over. value_put() does not look for an earlier item with that key. */
void value_append(struct value *list, struct value *item);
void value_put(struct value *record, const char *key, struct value *item);
/* NULL if the record is NULL or lacks the key. */
const struct value *value_get(const struct value *record, const char *key);

/* Numbers compare by value and records in any order; NULL equals only NULL. */
bool value_equal(const struct value *a, const struct value *b);

static inline bool value_is_number(const struct value *value) {
    return value->type == VALUE_UNSIGNED || value->type == VALUE_SIGNED || value->type == VALUE_WIDE;
}

static inline struct span value_span(const struct value *value) {
    return (struct span){ value->bytes, value->count };
}

/* As D-Bus writes it: b, u, i, x, s, ay, a{sv}, or an array of one of those. */
const char *value_signature(const struct value *value);

/* For messages: on, 40, hdmi1, [a, b], {Key=1}. Text is copied as it is. */
void value_format(const struct value *value, struct buffer *out);
