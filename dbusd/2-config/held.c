/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/held.h"

#include <string.h>

#include "base/text.h"
#include "base/value-text.h"
#include "protocols/catalog.h"
#include "protocols/codec.h"
#include "protocols/shape.h"

bool held_is_key(const char *key) {
    return strncasecmp(key, HELD_PREFIX, strlen(HELD_PREFIX)) == 0;
}

void held_note(struct held_keys *keys, const char *key, const char *value, unsigned line) {
    if (!value)
        return;
    keys->items = must_grow(keys->items, keys->count, sizeof *keys->items);
    keys->items[keys->count++] =
        (struct held_key){ text_clean(text_span(key + strlen(HELD_PREFIX))), must_strdup(value), line };
}

const struct held_key *held_find(const struct held_keys *keys, const char *member) {
    for (size_t i = 0; i < keys->count; i++)
        if (strcasecmp(keys->items[i].member, member) == 0)
            return &keys->items[i];
    return NULL;
}

void held_release(struct held_keys *keys) {
    for (size_t i = 0; i < keys->count; i++) {
        free(keys->items[i].member);
        free(keys->items[i].text);
    }
    free(keys->items);
    *keys = (struct held_keys){ 0 };
}

/* NULL if it can be held. */
static const char *obstacle(const struct member *member) {
    if (!member->field)
        return "it is a method, not a setting";
    if (!member->writable)
        return "it can only be read";
    if (member->command->flags & COMMAND_VOLATILE)
        return "it changes by itself; for a clock, use SyncClock=yes";
    if (member_write_privilege(member) == PRIVILEGE_MANAGE || (member->command->flags & COMMAND_SECRET))
        return "it needs the manage privilege, and only ordinary settings are held";
    /* The display's state tells what Power would. */
    if (!member->readable && strcmp(member->name, "Power") != 0)
        return "it cannot be read, so a difference would never show";
    return NULL;
}

static const struct member *find_member(const struct protocol *protocol, const char *name,
                                        struct error *error) {
    const struct catalog *catalog = catalog_get(protocol);
    struct suggestion suggestion = { .word = name };
    for (size_t i = 0; i < catalog->member_count; i++)
        if (strcasecmp(catalog->members[i].name, name) == 0)
            return &catalog->members[i];
    for (size_t i = 0; i < catalog->member_count; i++)
        if (!obstacle(&catalog->members[i]))
            suggestion_offer(&suggestion, catalog->members[i].name);
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    suggestion_format(&suggestion, &hint);
    error_format(error, ERROR_INVALID, "%s has no setting named \"%s\" to keep%s", protocol->name,
                 excerpt(name).text, buffer_text(&hint));
    return NULL;
}

static int parse_setting(const struct member *member, const char *text, struct value *held,
                         struct error *error) {
    CLEANUP(value_freep) struct value *shape = field_describe(member->field);
    CLEANUP(value_freep) struct value *setting = value_record();
    struct value *value = NULL;
    if (value_parse(shape, text, &value, error) < 0)
        return FAIL(error, ERROR_INVALID, HELD_PREFIX "%s: %s", member->name, error->text);
    value_put(setting, member->name, value);
    if (value->type == VALUE_RECORD && value->count == 0)
        return FAIL(error, ERROR_INVALID, HELD_PREFIX "%s names no key to hold", member->name);
    if (command_check(member->command, setting, error) < 0)
        return FAIL(error, ERROR_INVALID, HELD_PREFIX "%s", error->text);
    /* Only the display can say what a share of its own maximum is. */
    const bool is_share = (member->command->flags & COMMAND_OWN_MAXIMUM) && text[strlen(text) - 1] == '%';
    value_put(held, member->name, is_share ? value_text(text) : value_copy(value));
    return 0;
}

int held_take(const struct protocol *protocol, const struct held_key *key, struct value *held,
              struct error *error) {
    const struct member *member = find_member(protocol, key->member, error);
    if (!member)
        return -1;
    if (obstacle(member))
        return FAIL(error, ERROR_INVALID, "%s cannot be held: %s", member->name, obstacle(member));
    if (value_get(held, member->name))
        return FAIL(error, ERROR_INVALID, HELD_PREFIX "%s is given twice", member->name);
    if (!*key->text)
        return FAIL(error, ERROR_INVALID, HELD_PREFIX "%s has no value; leave the key out to hold nothing",
                    member->name);
    if (!text_is_clean(key->text))
        return FAIL(error, ERROR_INVALID, HELD_PREFIX "%s holds a control character or is not UTF-8",
                    member->name);
    return parse_setting(member, key->text, held, error);
}

/* The error is that of a protocol with such a member, if there is one. */
static bool suits_some_protocol(const struct held_key *key, struct error *error) {
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        CLEANUP(error_release) struct error objection = { 0 };
        CLEANUP(value_freep) struct value *held = value_record();
        const bool has_member = find_member(*protocol, key->member, &objection) != NULL;
        if (has_member && held_take(*protocol, key, held, &objection) == 0)
            return true;
        if (!error->text || (has_member && error->kind == ERROR_NOT_SUPPORTED))
            error_format(error, has_member ? ERROR_INVALID : ERROR_NOT_SUPPORTED, "%s", objection.text);
    }
    return false;
}

void held_check_shared(const struct held_keys *keys, const char *file, struct mistakes *mistakes) {
    for (size_t i = 0; i < keys->count && !mistakes_full(mistakes); i++) {
        CLEANUP(error_release) struct error error = { 0 };
        const struct held_key *key = &keys->items[i];
        const struct place place = { file, key->line };
        if (held_find(keys, key->member) != key)
            mistakes_add(mistakes, place, HELD_PREFIX "%s is given twice", excerpt(key->member).text);
        else if (!suits_some_protocol(key, &error))
            mistakes_add(mistakes, place, "%s", error.text);
    }
}

static bool has_clock(const struct protocol *protocol) {
    const struct catalog *catalog = catalog_get(protocol);
    return catalog_find(catalog, "Clock") || (catalog_find(catalog, "Time") && catalog_find(catalog, "Date"));
}

void held_settle(struct draft *draft, struct mistakes *mistakes) {
    struct display_config *display = draft->display;
    if (draft->held.count > 0)
        display->held = value_record();
    for (size_t i = 0; i < draft->held.count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        const struct held_key *key = &draft->held.items[i];
        if (display->protocol && !mistakes_full(mistakes) &&
            held_take(display->protocol, key, display->held, &error) < 0)
            mistakes_add(mistakes, (struct place){ draft->heading.file, key->line }, "%s", error.text);
    }
    held_release(&draft->held);
    if (display->protocol && display->sync_clock && !has_clock(display->protocol))
        mistakes_add(mistakes, draft_place(draft, KEY_SYNC_CLOCK),
                     "SyncClock needs a clock, and %s has no command for one", display->protocol->name);
}
