/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/held.h"

#include <string.h>

#include "base/text.h"
#include "base/value-text.h"
#include "protocols/catalog.h"
#include "protocols/codec.h"
#include "protocols/shape.h"

#define PREFIX "Keep."

struct held_key {
    char *member;
    char *text;
    unsigned line;
};

bool held_is_key(const char *key) {
    return strncasecmp(key, PREFIX, strlen(PREFIX)) == 0;
}

void held_note(struct draft *draft, const char *key, const char *value, unsigned line) {
    if (!value)
        return;
    draft->held = must_grow(draft->held, draft->held_count, sizeof *draft->held);
    draft->held[draft->held_count++] =
        (struct held_key){ text_clean(text_span(key + strlen(PREFIX))), must_strdup(value), line };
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
        return FAIL(error, ERROR_INVALID, PREFIX "%s: %s", member->name, error->text);
    value_put(setting, member->name, value);
    if (value->type == VALUE_RECORD && value->count == 0)
        return FAIL(error, ERROR_INVALID, PREFIX "%s names no key to hold", member->name);
    if (command_check(member->command, setting, error) < 0)
        return FAIL(error, ERROR_INVALID, PREFIX "%s", error->text);
    value_put(held, member->name, value_copy(value));
    return 0;
}

static int take_key(struct display_config *display, const struct held_key *key, struct error *error) {
    const struct member *member = find_member(display->protocol, key->member, error);
    if (!member)
        return -1;
    if (obstacle(member))
        return FAIL(error, ERROR_INVALID, "%s cannot be held: %s", member->name, obstacle(member));
    if (value_get(display->held, member->name))
        return FAIL(error, ERROR_INVALID, PREFIX "%s is given twice", member->name);
    if (!*key->text)
        return FAIL(error, ERROR_INVALID, PREFIX "%s has no value; leave the key out to hold nothing",
                    member->name);
    if (!text_is_clean(key->text))
        return FAIL(error, ERROR_INVALID, PREFIX "%s holds a control character or is not UTF-8",
                    member->name);
    if (!display->held)
        display->held = value_record();
    return parse_setting(member, key->text, display->held, error);
}

static bool has_clock(const struct protocol *protocol) {
    const struct catalog *catalog = catalog_get(protocol);
    return catalog_find(catalog, "Clock") || (catalog_find(catalog, "Time") && catalog_find(catalog, "Date"));
}

void held_settle(struct draft *draft, struct mistakes *mistakes) {
    struct display_config *display = draft->display;
    for (size_t i = 0; i < draft->held_count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        const struct held_key *key = &draft->held[i];
        if (display->protocol && !mistakes_full(mistakes) && take_key(display, key, &error) < 0)
            mistakes_add(mistakes, (struct place){ draft->heading.file, key->line }, "%s", error.text);
        free(key->member);
        free(key->text);
    }
    free(TAKE(draft->held));
    draft->held_count = 0;
    if (display->protocol && display->sync_clock && !has_clock(display->protocol))
        mistakes_add(mistakes, draft_place(draft, KEY_SYNC_CLOCK),
                     "SyncClock needs a clock, and %s has no command for one", display->protocol->name);
}
