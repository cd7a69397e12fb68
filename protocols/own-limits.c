/* SPDX-License-Identifier: MIT */
#include "protocols/own-limits.h"

#include <inttypes.h>
#include <string.h>

#include "protocols/example.h"
#include "protocols/fields/fields.h"

/* A choice may be given by its code, or in capitals. */
static bool is_excluded(const struct field *field, const struct value *value) {
    const struct choice *excluded = choice_by_name(field, field->excluded, VIEW_REPORT);
    return strcasecmp(value->text, excluded->name) == 0 ||
           (strncasecmp(value->text, "0x", 2) == 0 && strtoul(value->text, NULL, 16) == excluded->code);
}

static int check_keys(const struct field *layout, const struct value *keys, const char *row,
                      struct error *error);

static int check_key(const struct field *field, const struct value *value, const char *row,
                     struct error *error) {
    if (field->step > 0 && (value->number - field->minimum) % field->step != 0)
        return FAIL(error, ERROR_INVALID,
                    "must be a number from %" PRId64 " to %" PRId64 " in steps of %" PRIu32, field->minimum,
                    field->maximum, field->step);
    if (field->excluded && is_excluded(field, value))
        return FAIL(error, ERROR_INVALID, "this command does not take %s", field->excluded);
    return field->kind == FIELD_RECORD ? check_keys(field->fields, value, row, error) : 0;
}

static int check_keys(const struct field *layout, const struct value *keys, const char *row,
                      struct error *error) {
    for (size_t i = 0; i < keys->count; i++) {
        const struct value *value = keys->items[i];
        if (check_key(layout_find(layout, value->key, row), value, row, error) < 0)
            return FAIL(error, ERROR_INVALID, "%s: %s", value->key, error->text);
    }
    return 0;
}

static bool gives_any(const struct value *keys, const char *names) {
    CLEANUP(freep) char *copy = must_strdup(names);
    for (char *rest = copy; rest;)
        if (value_get(keys, strsep(&rest, " ")))
            return true;
    return false;
}

const struct value *keys_together(const struct value *values) {
    return values->items[0]->type == VALUE_RECORD ? values->items[0] : values;
}

int command_check_limits(const struct command *command, const struct value *values, const struct span *data,
                         struct error *error) {
    if (check_keys(command->fields, values, command->name, error) < 0)
        return -1;
    if (!command->together || values->count == 0 || !gives_any(keys_together(values), command->together))
        return 0;
    CLEANUP(value_freep) struct value *sent = data ? command_decode_request(command, *data) : NULL;
    const struct value *whole = sent ? sent : values;
    if (whole->count > 0 && command->check_together(keys_together(whole), error) < 0)
        return FAIL(error, ERROR_INVALID, "%s: %s", whole->items[0]->key, error->text);
    return 0;
}
