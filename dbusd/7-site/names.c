/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/names.h"

#include <signage/bus-names.h>
#include <string.h>

#include "base/text.h"
#include "dbusd/2-config/mistakes.h"

static const struct prefix {
    const char *text, *noun;
    enum name_kind kind;
} prefixes[] = {
    { SIGNAGE_DISPLAY_PREFIX, "display", NAME_OF_DISPLAY },
    { SIGNAGE_GROUP_PREFIX, "group", NAME_OF_GROUP },
    { "", "display or group", NAME_OF_EITHER },
};

/* NULL past the end. */
static const char *name_at(const struct site *site, enum name_kind kind, size_t index) {
    if (kind == NAME_OF_DISPLAY)
        return index < site->display_count ? site->displays[index]->config->name : NULL;
    return site_group_at(site, index) ? site_group_at(site, index)->name : NULL;
}

static bool find(const struct site *site, const char *text, enum name_kind asked, struct named *named) {
    *named = (struct named){ text, NAME_OF_DISPLAY, asked };
    if ((asked & NAME_OF_DISPLAY) && site_find_display(site, text))
        return true;
    named->found = NAME_OF_GROUP;
    if ((asked & NAME_OF_GROUP) && site_find_group(site, text))
        return true;
    for (named->found = NAME_OF_DISPLAY; named->found <= NAME_OF_GROUP; named->found++)
        for (size_t i = 0; (asked & named->found) && (named->name = name_at(site, named->found, i)); i++)
            if (strcasecmp(named->name, text) == 0)
                return true;
    return false;
}

int name_resolve(const struct site *site, const char *text, struct named *named, struct error *error) {
    if (find(site, text, NAME_OF_EITHER, named))
        return 0;
    const struct prefix *prefix = prefixes;
    while (strncasecmp(text, prefix->text, strlen(prefix->text)) != 0)
        prefix++;
    text += strlen(prefix->text);
    if (prefix->kind != NAME_OF_EITHER && find(site, text, prefix->kind, named))
        return 0;

    CLEANUP(buffer_release) struct buffer hint = { 0 };
    struct suggestion suggestion = { .word = text };
    for (enum name_kind kind = NAME_OF_DISPLAY; kind <= NAME_OF_GROUP; kind++)
        for (size_t i = 0; (prefix->kind & kind) && name_at(site, kind, i); i++)
            suggestion_offer(&suggestion, name_at(site, kind, i));
    suggestion_format(&suggestion, &hint);
    return FAIL(error, ERROR_INVALID, "there is no %s named \"%s\"%s", prefix->noun, excerpt(text).text,
                buffer_text(&hint));
}
