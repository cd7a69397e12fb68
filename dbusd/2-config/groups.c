/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/groups.h"

#include <search.h>
#include <string.h>

#include "base/parse.h"
#include "base/text.h"
#include "dbusd/2-config/held.h"
#include "dbusd/2-config/tree.h"

#define LONGEST_STAGGER MINUTES(1)

enum group_key {
    GROUP_KEY_MEMBERS,
    GROUP_KEY_STAGGER,
};

struct candidate {
    const char *name;
    const struct group_draft *listed_by; /* the latest group to list it, */
    unsigned line;                       /* and where */
};

struct candidates {
    struct candidate *items;
    size_t count;
    void *by_name; /* a tsearch() tree */
};

static const char *key_name_at(size_t index) {
    static const char *const names[] = { [GROUP_KEY_MEMBERS] = "Members",
                                         [GROUP_KEY_STAGGER] = "Stagger",
                                         HOURS_KEY,
                                         TIME_ZONE_KEY,
                                         (HELD_PREFIX "<Member>") };
    return index < ARRAY_SIZE(names) ? names[index] : NULL;
}

static const char *period_key_name_at(size_t index) {
    return key_name_at(index < GROUP_KEY_STAGGER ? index : index + 1);
}

static const char *kind_of(const struct group_draft *draft) {
    return draft->is_period ? "period" : "group";
}

bool group_key_is_list(const char *key) {
    return strcasecmp(key, key_name_at(GROUP_KEY_MEMBERS)) == 0;
}

static void begin(struct group_draft *draft, const char *name, struct mistakes *mistakes) {
    const struct place heading = draft->heading;
    draft->group = must_alloc(sizeof *draft->group);
    draft->group->name = must_strdup(name);
    draft->group->file = heading.file ? must_strdup(heading.file) : NULL;
    draft->group->line = heading.line;
    if (!*name)
        mistakes_add(mistakes, heading, "the %s needs a name, as in %s", kind_of(draft),
                     draft->is_period ? "[Period evening]" : "[Group entrance]");
    else if (strlen(name) > CONFIG_MAX_NAME_BYTES)
        mistakes_add(mistakes, heading, "the name \"%s\" is longer than %d bytes", excerpt(name).text,
                     CONFIG_MAX_NAME_BYTES);
    else if (!draft->is_period && strcasecmp(name, CONFIG_GROUP_OF_ALL) == 0)
        mistakes_add(mistakes, heading, "the name \"%s\" is reserved for the group of every display", name);
}

void group_begin(struct group_draft *draft, const char *name, struct place heading,
                 struct mistakes *mistakes) {
    *draft = (struct group_draft){ .heading = heading };
    begin(draft, name, mistakes);
}

void period_begin(struct group_draft *draft, const char *name, struct place heading,
                  struct mistakes *mistakes) {
    *draft = (struct group_draft){ .heading = heading, .is_period = true };
    begin(draft, name, mistakes);
}

static void set_stagger(struct group_draft *draft, const char *value, struct place place,
                        struct mistakes *mistakes) {
    if (draft->stagger_line > 0) {
        mistakes_add(mistakes, place, "Stagger is given twice; the first is on line %u", draft->stagger_line);
        return;
    }
    draft->stagger_line = place.line;
    if (value && !parse_duration(value, &draft->group->stagger))
        mistakes_add(mistakes, place, "Stagger \"%s\" is not a duration such as 500ms or 1.5s",
                     excerpt(value).text);
    else if (value && draft->group->stagger > LONGEST_STAGGER)
        mistakes_add(mistakes, place,
                     "Stagger \"%s\" is out of range: it must be 0 to 1min, and a bare number is seconds",
                     excerpt(value).text);
}

void group_set(struct group_draft *draft, const char *key, const char *value, unsigned line,
               struct mistakes *mistakes) {
    const struct place place = { draft->heading.file, line };
    struct group_config *group = draft->group;
    if (rules_is_key(key)) {
        rules_set(&group->rules, key, value, place, mistakes);
        return;
    }
    if (held_is_key(key)) {
        held_note(&group->held, key, value, line);
        return;
    }
    if (!draft->is_period && strcasecmp(key, key_name_at(GROUP_KEY_STAGGER)) == 0) {
        set_stagger(draft, value, place, mistakes);
        return;
    }
    draft->has_members = true;
    if (!group_key_is_list(key)) {
        CLEANUP(error_release) struct error error = { 0 };
        error_unknown_name(&error, "unknown key", key, draft->is_period ? period_key_name_at : key_name_at);
        mistakes_add(mistakes, place, "%s", error.text);
    } else if (value && !*value) {
        mistakes_add(mistakes, place, "Members lacks a display's name, as in Members=lobby menu");
    } else if (value && group->member_count == CONFIG_MAX_DISPLAYS) {
        mistakes_add(mistakes, place, "more than the limit of %d members", CONFIG_MAX_DISPLAYS);
    } else if (value) {
        group->members = must_grow(group->members, group->member_count, sizeof *group->members);
        draft->member_lines =
            must_grow(draft->member_lines, group->member_count, sizeof *draft->member_lines);
        draft->member_lines[group->member_count] = line;
        group->members[group->member_count++] = must_strdup(value);
    }
}

void group_end(const struct group_draft *draft, struct mistakes *mistakes) {
    const struct group_config *group = draft->group;
    const struct held_key *power = held_find(&group->held, "Power");
    const char *missing = NULL;
    rules_finish(&group->rules, group->file, mistakes);
    held_check_shared(&group->held, group->file, mistakes);
    if (!draft->is_period)
        return;
    if (power)
        mistakes_add(mistakes, (struct place){ group->file, power->line },
                     "a period cannot hold Power; give the displays or their group Hours instead");
    if (!draft->has_members)
        missing = "Members";
    else if (!group->rules.hours)
        missing = HOURS_KEY;
    else if (group->held.count == 0)
        missing = HELD_PREFIX "<Member>";
    if (missing)
        mistakes_add(mistakes, draft->heading, "period \"%s\" lacks the required key %s",
                     excerpt(group->name).text, missing);
}

static int compare_candidates(const void *a, const void *b) {
    return strcasecmp(((const struct candidate *)a)->name, ((const struct candidate *)b)->name);
}

/* Of two spellings of one name, the first counts. */
static void offer(struct candidates *candidates, const char *name) {
    struct candidate *candidate = &candidates->items[candidates->count++];
    *candidate = (struct candidate){ .name = name };
    must_insert(candidate, &candidates->by_name, compare_candidates);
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
    if (!closest && strpbrk(name, " ,"))
        return "quotes hold one name, so put them around each name by itself";
    return "name a display, in quotes if it holds spaces or commas";
}

static void report_unknown(const struct candidates *candidates, const char *name, struct place place,
                           struct mistakes *mistakes) {
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    struct suggestion suggestion = { .word = name };
    for (size_t i = 0; i < candidates->count; i++)
        suggestion_offer(&suggestion, candidates->items[i].name);
    suggestion_format(&suggestion, &hint);
    mistakes_add(mistakes, place, "unknown member \"%s\"%s; %s", excerpt(name).text, buffer_text(&hint),
                 advise(name, suggestion.best));
}

static void resolve_members(const struct group_draft *draft, const struct candidates *candidates,
                            struct mistakes *mistakes) {
    struct group_config *group = draft->group;
    if (!draft->has_members)
        mistakes_add(mistakes, draft->heading, "group \"%s\" lacks the required key Members",
                     excerpt(group->name).text);
    for (size_t i = 0; i < group->member_count && !mistakes_full(mistakes); i++) {
        const struct place place = { draft->heading.file, draft->member_lines[i] };
        struct candidate **found =
            tfind(&(struct candidate){ .name = group->members[i] }, &candidates->by_name, compare_candidates);
        if (!found) {
            report_unknown(candidates, group->members[i], place, mistakes);
        } else if ((*found)->listed_by == draft) {
            mistakes_add(mistakes, place, "the member \"%s\" is given twice; the first is on line %u",
                         excerpt(group->members[i]).text, (*found)->line);
        } else {
            (*found)->listed_by = draft;
            (*found)->line = place.line;
            free(group->members[i]);
            group->members[i] = must_strdup((*found)->name);
        }
    }
}

static int compare_drafts(const void *a, const void *b) {
    return strcasecmp(((const struct group_draft *)a)->group->name,
                      ((const struct group_draft *)b)->group->name);
}

static void check_name(const struct group_draft *draft, void **earlier, struct mistakes *mistakes) {
    must_insert(draft, earlier, compare_drafts);
    const struct group_draft *const *first = tfind(draft, earlier, compare_drafts);
    if (*first != draft && *draft->group->name)
        mistakes_add(mistakes, draft->heading, "the %s \"%s\" is given twice; the first is at %s:%u",
                     kind_of(draft), excerpt(draft->group->name).text, (*first)->heading.file,
                     (*first)->heading.line);
}

static int compare_groups(const void *a, const void *b) {
    return strcmp((*(struct group_config *const *)a)->name, (*(struct group_config *const *)b)->name);
}

void groups_finish(struct group_draft *drafts, size_t count, const struct added_displays *added,
                   struct config *config, struct mistakes *mistakes) {
    if (count == 0)
        return;
    struct candidates candidates = {
        .items = must_resize(NULL, config->display_count + added->count + 1, sizeof *candidates.items),
    };
    for (size_t i = 0; i < config->display_count; i++)
        offer(&candidates, config->displays[i]->name);
    for (size_t i = 0; i < added->count; i++)
        offer(&candidates, added->items[i].name);

    void *names = NULL;
    config->groups = must_resize(NULL, count, sizeof(struct group_config *));
    for (size_t i = 0; i < count; i++) {
        check_name(&drafts[i], &names, mistakes);
        resolve_members(&drafts[i], &candidates, mistakes);
        free(TAKE(drafts[i].member_lines));
        config->groups[config->group_count++] = drafts[i].group;
    }
    qsort(config->groups, count, sizeof(struct group_config *), compare_groups);
    tree_free(names);
    tree_free(candidates.by_name);
    free(candidates.items);
}

void periods_finish(struct group_draft *drafts, size_t count, struct config *config,
                    struct mistakes *mistakes) {
    void *names = NULL;
    for (size_t i = 0; i < count; i++) {
        check_name(&drafts[i], &names, mistakes);
        free(TAKE(drafts[i].member_lines));
        config->periods = must_grow(config->periods, config->period_count, sizeof(struct group_config *));
        config->periods[config->period_count++] = drafts[i].group;
    }
    tree_free(names);
}

void group_configs_free(struct group_config **groups, size_t count) {
    for (size_t i = 0; groups && i < count; i++) {
        for (size_t member = 0; member < groups[i]->member_count; member++)
            free(groups[i]->members[member]);
        free(groups[i]->members);
        rules_release(&groups[i]->rules);
        held_release(&groups[i]->held);
        free(groups[i]->name);
        free(groups[i]->file);
        free(groups[i]);
    }
    free(groups);
}
