/* SPDX-License-Identifier: MIT */
#include "dbusd/6-control/percentages.h"

#include "base/value-text.h"
#include "protocols/shape.h"

static bool is_percentage(const struct member *member, const struct value *value) {
    return member && member->field && member->field->kind == FIELD_NUMBER && value->type == VALUE_TEXT &&
           value->count > 0 && value->text[value->count - 1] == '%';
}

static struct value *scale(const struct display *display, const struct member *member,
                           const struct value *given, struct error *error) {
    if (!is_percentage(member, given))
        return value_copy(given);
    const struct field field =
        display ? display_field(display, member->command, member->field) : *member->field;
    CLEANUP(value_freep) struct value *shape = field_describe(&field);
    struct value *scaled = NULL;
    if (value_parse(shape, given->text, &scaled, error) < 0)
        error_format(error, ERROR_INVALID, "%s: %s", member->name, error->text);
    return scaled;
}

struct value *percentages_scale(const struct catalog *catalog, const struct display *display,
                                const struct value *settings, struct error *error) {
    CLEANUP(value_freep) struct value *scaled = value_record();
    for (size_t i = 0; i < settings->count; i++) {
        const struct value *given = settings->items[i];
        struct value *value = scale(display, catalog_find(catalog, given->key), given, error);
        if (!value)
            return NULL;
        value_put(scaled, given->key, value);
    }
    return TAKE(scaled);
}
