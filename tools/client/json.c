/* SPDX-License-Identifier: MIT */
#include "tools/client/json.h"

#include "base/text.h"
#include "tools/client/output.h"

enum {
    MAX_DEPTH = 8
};

static char *as_utf8(const char *text) {
    return text_is_utf8(text_span(text)) ? must_strdup(text) : text_clean(text_span(text));
}

json_t *json_from_value(const struct value *value) {
    if (value->type == VALUE_BOOL)
        return json_boolean(value->number);
    if (value_is_number(value))
        return json_integer(value->number);
    if (value->type == VALUE_TEXT || value->type == VALUE_BYTES) {
        CLEANUP(freep) char *text = value_string(value);
        CLEANUP(freep) char *valid = as_utf8(text);
        return json_string(valid);
    }
    json_t *json = value->type == VALUE_LIST ? json_array() : json_object();
    for (size_t i = 0; i < value->count; i++) {
        const struct value *item = value->items[i];
        CLEANUP(freep) char *key = value->type == VALUE_RECORD ? as_utf8(item->key) : NULL;
        if (key)
            json_object_set_new(json, key, json_from_value(item));
        else
            json_array_append_new(json, json_from_value(item));
    }
    return json;
}

char *json_text_of(const struct value *value) {
    json_set_alloc_funcs(must_alloc, free);
    CLEANUP(json_decrefp) json_t *json = json_from_value(value);
    char *text = json_dumps(json, JSON_ENCODE_ANY | JSON_ENSURE_ASCII | JSON_COMPACT);
    return text ? text : must_strdup("null");
}

static struct value *number_from_json(const json_t *json, struct error *error) {
    const double real = json_number_value(json);
    if (json_is_integer(json))
        return value_wide(json_integer_value(json));
    if (real > INT32_MIN && real < UINT32_MAX && real == (double)(int64_t)real)
        return value_wide((int64_t)real);
    error_format(error, ERROR_INVALID, "%g is not a whole number", real);
    return NULL;
}

static struct value *value_from_json(json_t *json, unsigned depth, struct error *error) {
    if (json_is_boolean(json))
        return value_bool(json_is_true(json));
    if (json_is_number(json))
        return number_from_json(json, error);
    if (json_is_string(json))
        return value_text(json_string_value(json));
    if (json_is_null(json) || depth == MAX_DEPTH) {
        error_format(error, ERROR_INVALID,
                     json_is_null(json) ? "null is no value" : "the JSON is nested too deeply");
        return NULL;
    }
    CLEANUP(value_freep) struct value *items = json_is_array(json) ? value_list() : value_record();
    for (size_t i = 0; i < json_array_size(json); i++) {
        struct value *item = value_from_json(json_array_get(json, i), depth + 1, error);
        if (!item)
            return NULL;
        value_append(items, item);
    }
    for (void *at = json_object_iter(json); at; at = json_object_iter_next(json, at)) {
        struct value *item = value_from_json(json_object_iter_value(at), depth + 1, error);
        if (!item)
            return NULL;
        value_put(items, json_object_iter_key(at), item);
    }
    return TAKE(items);
}

struct value *json_read_record(struct span text, struct error *error) {
    json_error_t failure;
    json_set_alloc_funcs(must_alloc, free);
    CLEANUP(json_decrefp)
    json_t *json = json_loadb(text.data ? (const char *)text.data : "", text.size,
                              JSON_DECODE_ANY | JSON_REJECT_DUPLICATES, &failure);
    if (json_is_object(json))
        return value_from_json(json, 0, error);
    /* Not the library's own words, which quote the text, and that may be a secret. */
    if (json)
        error_format(error, ERROR_INVALID, "the JSON is not an object");
    else if (json_error_code(&failure) == json_error_duplicate_key)
        error_format(error, ERROR_INVALID, "the JSON has a key twice, at byte %d", failure.position);
    else
        error_format(error, ERROR_INVALID, "this is not valid JSON, from byte %d", failure.position);
    return NULL;
}
