/* SPDX-License-Identifier: MIT */
#include "tools/sim/parse.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/value-text.h"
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

/* Text is taken as it stands: a display may hold what a host could not set, such as a choice that is only
 * reported. */
static struct value *parse_shaped(const struct value *shape, const char *name, const char *text,
                                  struct error *error) {
    struct value *value = NULL;
    if (strcmp(value_get(shape, "Type")->text, "s") == 0)
        return value_text(text);
    if (value_parse(shape, text, &value, error) < 0)
        error_format(error, ERROR_INVALID, "%s: %s", name, error->text);
    return value;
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
