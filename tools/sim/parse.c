/* SPDX-License-Identifier: MIT */
#include "tools/sim/parse.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "protocols/shape.h"

int parse_number(const char *name, const char *text, int64_t min, int64_t max, int64_t *number,
                 struct error *error) {
    char *end = NULL;
    errno = 0;
    *number = strtoll(text, &end, 10);
    if (end == text || *end || errno || *number < min || *number > max)
        return FAIL(error, ERROR_INVALID, "%s takes a number from %" PRId64 " to %" PRId64 ", not \"%s\"",
                    name, min, max, text);
    return 0;
}

static struct value *parse_switch(const char *name, const char *text, struct error *error) {
    static const char *const words[] = { "off", "on", "false", "true", "no", "yes", "0", "1" };
    for (size_t i = 0; i < ARRAY_SIZE(words); i++)
        if (strcasecmp(text, words[i]) == 0)
            return value_bool(i % 2 == 1);
    error_format(error, ERROR_INVALID, "%s takes on or off, not \"%s\"", name, text);
    return NULL;
}

static struct value *parse_integer(const struct value *shape, bool is_signed, const char *name,
                                   const char *text, struct error *error) {
    const struct value *min = value_get(shape, "Minimum");
    const struct value *max = value_get(shape, "Maximum");
    int64_t lowest = is_signed ? INT32_MIN : 0;
    int64_t highest = is_signed ? INT32_MAX : UINT32_MAX;
    int64_t number = 0;
    if (parse_number(name, text, min ? min->number : lowest, max ? max->number : highest, &number, error) < 0)
        return NULL;
    return is_signed ? value_signed(number) : value_unsigned((uint64_t)number);
}

static struct value *parse_bytes(const char *name, const char *text, struct error *error) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    for (const char *at = text; *at; at += 2 + strspn(at + 2, " ")) {
        if (!isxdigit((unsigned char)at[0]) || !isxdigit((unsigned char)at[1])) {
            error_format(error, ERROR_INVALID, "%s takes pairs of hex digits, not \"%s\"", name, text);
            return NULL;
        }
        buffer_append_byte(&bytes, (uint8_t)strtoul((char[]){ at[0], at[1], '\0' }, NULL, 16));
    }
    return value_bytes(buffer_span(&bytes));
}

static struct value *parse_scalar(const struct value *shape, char type, const char *name, const char *text,
                                  struct error *error) {
    if (type == 'b')
        return parse_switch(name, text, error);
    return type == 's' ? value_text(text) : parse_integer(shape, type == 'i', name, text, error);
}

static struct value *parse_list(const struct value *shape, char type, const char *name, const char *text,
                                struct error *error) {
    CLEANUP(value_freep) struct value *list = value_list();
    CLEANUP(freep) char *copy = must_strdup(text);
    for (char *rest = *copy ? copy : NULL; rest;) {
        struct value *item = parse_scalar(shape, type, name, strsep(&rest, ","), error);
        if (!item)
            return NULL;
        value_append(list, item);
    }
    return TAKE(list);
}

static struct value *parse_shaped(const struct value *shape, const char *name, const char *text,
                                  struct error *error) {
    const char *type = value_get(shape, "Type")->text;
    if (type[0] != 'a')
        return parse_scalar(shape, type[0], name, text, error);
    if (type[1] == 'y')
        return parse_bytes(name, text, error);
    if (type[1] == '{')
        error_format(error, ERROR_INVALID, "%s is a record: set one key at a time, as %s.KEY", name, name);
    else if (type[1] == 'a')
        error_format(error, ERROR_INVALID, "%s is a list of records, which only the host can set", name);
    else
        return parse_list(shape, type[1], name, text, error);
    return NULL;
}

static const struct value *find_key(const struct value *shape, const char *key) {
    const struct value *fields = value_get(shape, "Fields");
    if (!fields || strcmp(value_get(shape, "Type")->text, "a{sv}") != 0)
        return NULL;
    for (size_t i = 0; i < fields->count; i++)
        if (strcmp(value_get(fields->items[i], "Name")->text, key) == 0)
            return fields->items[i];
    return NULL;
}

struct value *parse_value(const struct field *field, const char *name, const char *key, const char *text,
                          struct error *error) {
    CLEANUP(value_freep) struct value *shape = field_describe(field);
    if (!key)
        return parse_shaped(shape, name, text, error);

    const struct value *key_shape = find_key(shape, key);
    if (!key_shape) {
        error_format(error, ERROR_INVALID, "%s has no key \"%s\"", name, key);
        return NULL;
    }
    struct value *item = parse_shaped(key_shape, key, text, error);
    if (!item)
        return NULL;
    struct value *record = value_record();
    value_put(record, key, item);
    return record;
}
