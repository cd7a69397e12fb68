/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/members.h"

#include <string.h>

#include "base/inifile.h"
#include "base/text.h"
#include "dbusd/2-config/keys.h"

#define SEPARATORS " ,"

void members_append(const struct name_map *known, const char *name, struct value *list) {
    CLEANUP(value_freep) struct value *words = value_list();
    CLEANUP(freep) char *copy = must_strdup(name);
    bool splits = !name_map_find(known, name);
    for (char *rest = NULL, *word = strtok_r(copy, SEPARATORS, &rest); splits && word;
         word = strtok_r(NULL, SEPARATORS, &rest)) {
        splits = name_map_find(known, word) != NULL;
        value_append(words, value_text(word));
    }
    if (!splits || words->count == 0)
        value_append(list, value_text(name));
    for (size_t i = 0; splits && i < words->count; i++)
        value_append(list, value_copy(words->items[i]));
}

struct list_reader {
    const struct name_map *known;
    struct value *names;
    struct mistakes *mistakes;
};

static bool on_heading(UNUSED void *context, UNUSED unsigned line, UNUSED const char *kind,
                       UNUSED const char *name) {
    return true;
}

static bool on_name(void *context, UNUSED unsigned line, UNUSED const char *key, const char *name) {
    const struct list_reader *reader = context;
    if (name && *name)
        members_append(reader->known, name, reader->names);
    return true;
}

static bool on_mistake(void *context, UNUSED unsigned line, const char *cause) {
    const struct list_reader *reader = context;
    mistakes_add(reader->mistakes, (struct place){ 0 }, "%s", cause);
    return true;
}

static bool is_list(UNUSED void *context, UNUSED const char *key) {
    return true;
}

struct value *members_read(const struct name_map *known, const struct value *key, struct mistakes *mistakes) {
    static const struct inifile_visitor visitor = {
        .section = on_heading, .pair = on_name, .mistake = on_mistake, .is_list = is_list
    };
    struct list_reader reader = { known, value_list(), mistakes };
    bool is_valid = key->type == VALUE_LIST || (key->type == VALUE_TEXT && text_is_clean(key->text));
    if (is_valid && key->type == VALUE_TEXT) {
        CLEANUP(freep) char *line = must_format(MEMBERS_KEY "=%s", key->text);
        inifile_walk(text_span(line), &visitor, &reader);
    }
    for (size_t i = 0; is_valid && key->type == VALUE_LIST && i < key->count; i++) {
        is_valid = key->items[i]->type == VALUE_TEXT;
        if (is_valid)
            value_append(reader.names, value_copy(key->items[i]));
    }
    if (!is_valid)
        mistakes_add(mistakes, (struct place){ 0 }, "%s takes a list of names, or one line of them",
                     key->key);
    return reader.names;
}

/* U+0300 to U+036F, in UTF-8. */
static bool has_combining_accent(const char *text) {
    for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++)
        if (byte[0] == 0xCC || (byte[0] == 0xCD && byte[1] < 0xB0))
            return true;
    return false;
}

/* `closest` is NULL if no display's name comes close. */
static const char *advise(const char *name, const char *closest) {
    if (has_combining_accent(name) != has_combining_accent(closest ? closest : ""))
        return "an accent is a separate character in only one of the names (Unicode NFD); copy the display's";
    if (closest && !strstr(name, "\u00A0") != !strstr(closest, "\u00A0"))
        return "only one of the names holds a no-break space; copy the display's";
    if (!closest && strpbrk(name, SEPARATORS))
        return "no display has that name, and not each of its words names one";
    return "name a display, in quotes if it holds spaces or commas";
}

void members_report_unknown(const struct name_map *known, const char *name, struct place place,
                            struct mistakes *mistakes) {
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    struct suggestion suggestion = { .word = name };
    for (size_t i = 0; i < known->count; i++)
        suggestion_offer(&suggestion, known->entries[i]->name);
    suggestion_format(&suggestion, &hint);
    mistakes_add(mistakes, place, "unknown member \"%s\"%s; %s", excerpt(name).text, buffer_text(&hint),
                 advise(name, suggestion.best));
}
