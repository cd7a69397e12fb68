/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/keys.h"

#include <string.h>

#include "base/value-text.h"
#include "dbusd/2-config/held.h"
#include "protocols/catalog.h"

struct value *keys_parse(const char *lines, bool trim) {
    CLEANUP(freep) char *text = must_strdup(lines);
    struct value *keys = value_record();
    for (char *rest = text; rest && *rest;) {
        char *value = strsep(&rest, "\n");
        value += strspn(value, " \t");
        if (!*value || *value == '#')
            continue;
        for (size_t length = strlen(value); trim && strchr(" \t", value[length - 1]);)
            value[--length] = '\0';
        const char *key = strsep(&value, "=");
        value_put(keys, key, value_text(value ? value : ""));
    }
    return keys;
}

void keys_format(const struct value *keys, struct buffer *lines) {
    for (size_t i = 0; i < keys->count; i++)
        buffer_printf(lines, "%s=%s\n", keys->items[i]->key, keys->items[i]->text);
}

static bool is_key(const struct value *value, enum display_key key) {
    return strcasecmp(value->key, display_key_name(key)) == 0;
}

/* False for a type that the key does not take. */
static bool append_as_text(const struct value *value, struct buffer *text) {
    const bool takes_bytes = is_key(value, KEY_MAC) || is_key(value, KEY_FINGERPRINT);
    if (value->type == VALUE_TEXT || (value_is_number(value) && !takes_bytes))
        value_format(value, text);
    else if (held_is_key(value->key) || is_key(value, KEY_SYNC_CLOCK) ||
             strcasecmp(value->key, BROADCAST_KEY) == 0)
        value_unparse(value, text);
    else if (value->type == VALUE_BYTES && takes_bytes)
        buffer_append_hex(text, value_span(value));
    else
        return false;
    return true;
}

int keys_as_text(const struct value *given, struct value **texts, struct error *error) {
    CLEANUP(value_freep) struct value *keys = value_record();
    if (given->count > CONFIG_MAX_KEYS)
        return FAIL(error, ERROR_INVALID, "more than the limit of %d keys", CONFIG_MAX_KEYS);
    for (size_t i = 0; i < given->count; i++) {
        CLEANUP(buffer_release) struct buffer text = { 0 };
        const struct value *item = given->items[i];
        if (!append_as_text(item, &text))
            return FAIL(error, ERROR_INVALID, "%s does not take the type \"%s\"; give it as text",
                        excerpt(item->key).text, value_signature(item));
        value_put(keys, item->key, value_text(buffer_text(&text)));
    }
    *texts = TAKE(keys);
    return 0;
}

const struct value *keys_find(const struct value *keys, const char *key) {
    for (size_t i = 0; keys && i < keys->count; i++)
        if (strcasecmp(keys->items[i]->key, key) == 0)
            return keys->items[i];
    return NULL;
}

struct value *keys_merge(const struct value *keys, const struct value *changes,
                         bool (*is_known)(const char *key)) {
    struct value *merged = value_record();
    for (size_t i = 0; keys && i < keys->count; i++)
        if (!keys_find(changes, keys->items[i]->key))
            value_put(merged, keys->items[i]->key, value_copy(keys->items[i]));
    for (size_t i = 0; i < changes->count; i++)
        if (*changes->items[i]->text || !is_known(changes->items[i]->key))
            value_put(merged, changes->items[i]->key, value_copy(changes->items[i]));
    return merged;
}

static void put_held(struct value *keys, const char *member, const char *text) {
    CLEANUP(freep) char *key = must_format(HELD_PREFIX "%s", member);
    value_put(keys, key, value_text(text));
}

static void put_rules(struct value *keys, const struct rules *rules) {
    if (rules->hours)
        value_put(keys, HOURS_KEY, value_text(rules->hours->text));
    if (rules->zone)
        value_put(keys, TIME_ZONE_KEY, value_text(zone_name(rules->zone)));
}

struct value *keys_of_display(const struct display_config *display) {
    CLEANUP(value_freep) struct value *written = keys_parse(display->written, false);
    struct value *keys = value_record();
    for (size_t i = 0; i < written->count; i++) {
        const struct value *item = written->items[i];
        const struct value *held =
            held_is_key(item->key) ? keys_find(display->held, item->key + strlen(HELD_PREFIX)) : NULL;
        if (held)
            put_held(keys, held->key, item->text);
        else
            value_put(keys, item->key, value_copy(item));
    }
    put_rules(keys, &display->rules);
    return keys;
}

static const char *proper_member_name(const char *name) {
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        const struct catalog *catalog = catalog_get(*protocol);
        for (size_t i = 0; i < catalog->member_count; i++)
            if (strcasecmp(catalog->members[i].name, name) == 0)
                return catalog->members[i].name;
    }
    return name;
}

struct value *keys_of_group(const struct group_config *group) {
    struct value *keys = value_record();
    if (group->stagger_text)
        value_put(keys, STAGGER_KEY, value_text(group->stagger_text));
    if (group->has_broadcast_key)
        value_put(keys, BROADCAST_KEY, value_text(group->broadcast ? "yes" : "no"));
    put_rules(keys, &group->rules);
    for (size_t i = 0; i < group->held.count; i++)
        put_held(keys, proper_member_name(group->held.items[i].member), group->held.items[i].text);
    return keys;
}
