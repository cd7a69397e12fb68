/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/groups.h"

#include <search.h>
#include <string.h>

#include "base/parse.h"
#include "base/text.h"
#include "dbusd/2-config/held.h"
#include "dbusd/2-config/keys.h"
#include "dbusd/2-config/members.h"
#include "dbusd/2-config/tree.h"

#define LONGEST_STAGGER MINUTES(1)

enum group_key {
    GROUP_KEY_MEMBERS,
    GROUP_KEY_STAGGER,
    GROUP_KEY_BROADCAST,
};

static const char *key_name_at(size_t index) {
    static const char *const names[] = { [GROUP_KEY_MEMBERS] = MEMBERS_KEY,
                                         [GROUP_KEY_STAGGER] = STAGGER_KEY,
                                         [GROUP_KEY_BROADCAST] = BROADCAST_KEY,
                                         HOURS_KEY,
                                         TIME_ZONE_KEY,
                                         (HELD_PREFIX "<Member>") };
    return index < ARRAY_SIZE(names) ? names[index] : NULL;
}

static const char *period_key_name_at(size_t index) {
    return key_name_at(index < GROUP_KEY_STAGGER ? index : index + GROUP_KEY_BROADCAST);
}

static const char *kind_of(const struct group_draft *draft) {
    return draft->is_period ? "period" : "group";
}

bool group_key_is_list(const char *key) {
    return strcasecmp(key, key_name_at(GROUP_KEY_MEMBERS)) == 0;
}

bool group_key_is_known(const char *key) {
    return rules_is_key(key) || held_is_key(key) || strcasecmp(key, STAGGER_KEY) == 0 ||
           strcasecmp(key, BROADCAST_KEY) == 0;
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
    else if (!text_is_clean(name))
        mistakes_add(mistakes, heading, "the name \"%s\" holds a control character or is not UTF-8", name);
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
    if (draft->group->stagger_text) {
        mistakes_add(mistakes, place, "Stagger is given twice");
        return;
    }
    draft->stagger_line = place.line;
    draft->group->stagger_text = value ? must_strdup(value) : NULL;
    if (value && !parse_duration(value, &draft->group->stagger))
        mistakes_add(mistakes, place, "Stagger \"%s\" is not a duration such as 500ms or 1.5s",
                     excerpt(value).text);
    else if (value && draft->group->stagger > LONGEST_STAGGER)
        mistakes_add(mistakes, place,
                     "Stagger \"%s\" is out of range: it must be 0 to 1min, and a bare number is seconds",
                     excerpt(value).text);
}

static void set_broadcast(struct group_config *group, const char *value, struct place place,
                          struct mistakes *mistakes) {
    CLEANUP(error_release) struct error error = { 0 };
    if (group->has_broadcast_key && group->broadcast_line > 0)
        mistakes_add(mistakes, place, "Broadcast is given twice; the first is on line %u",
                     group->broadcast_line);
    else if (group->has_broadcast_key)
        mistakes_add(mistakes, place, "Broadcast is given twice");
    else if (value && parse_yes_or_no(BROADCAST_KEY, value, &group->broadcast, &error) < 0)
        mistakes_add(mistakes, place, "%s", error.text);
    if (!group->has_broadcast_key)
        group->broadcast_line = place.line;
    group->has_broadcast_key = true;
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
    if (!draft->is_period && strcasecmp(key, key_name_at(GROUP_KEY_BROADCAST)) == 0) {
        set_broadcast(group, value, place, mistakes);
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

/* Each piece of a split name keeps its line. */
static void split_members(struct group_draft *draft, const struct name_map *names) {
    struct group_config *group = draft->group;
    CLEANUP(value_freep) struct value *members = value_list();
    unsigned *lines = NULL;
    for (size_t i = 0; i < group->member_count; i++) {
        size_t at = members->count;
        members_append(names, group->members[i], members);
        for (; at < members->count; at++) {
            lines = must_grow(lines, at, sizeof *lines);
            lines[at] = draft->member_lines[i];
        }
        free(group->members[i]);
    }
    free(draft->member_lines);
    draft->member_lines = lines;
    group->members = must_resize(group->members, members->count + 1, sizeof *group->members);
    for (group->member_count = 0; group->member_count < members->count; group->member_count++)
        group->members[group->member_count] = TAKE(members->items[group->member_count]->text);
}

static void resolve_members(const struct group_draft *draft, struct name_map *displays,
                            struct mistakes *mistakes) {
    struct group_config *group = draft->group;
    if (!draft->has_members)
        mistakes_add(mistakes, draft->heading, "group \"%s\" lacks the required key Members",
                     excerpt(group->name).text);
    name_map_clear_marks(displays);
    for (size_t i = 0; i < group->member_count && !mistakes_full(mistakes); i++) {
        const struct place place = { draft->heading.file, draft->member_lines[i] };
        struct name_entry *found = name_map_find(displays, group->members[i]);
        if (!found) {
            members_report_unknown(displays, group->members[i], place, mistakes);
        } else if (name_map_is_marked(displays, found)) {
            mistakes_add(mistakes, place, "the member \"%s\" is given twice; the first is on line %u",
                         excerpt(group->members[i]).text, found->line);
        } else {
            name_map_mark(displays, found);
            found->line = place.line;
            free(group->members[i]);
            group->members[i] = must_strdup(found->name);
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

void groups_finish(struct group_draft *drafts, size_t count, struct name_map *displays, struct config *config,
                   struct mistakes *mistakes) {
    if (count == 0)
        return;
    void *names = NULL;
    config->groups = must_resize(NULL, count, sizeof(struct group_config *));
    for (size_t i = 0; i < count; i++) {
        check_name(&drafts[i], &names, mistakes);
        split_members(&drafts[i], displays);
        resolve_members(&drafts[i], displays, mistakes);
        free(TAKE(drafts[i].member_lines));
        config->groups[config->group_count++] = drafts[i].group;
    }
    group_configs_sort(config->groups, count);
    tree_free(names);
}

void periods_finish(struct group_draft *drafts, size_t count, const struct name_map *members,
                    struct config *config, struct mistakes *mistakes) {
    void *names = NULL;
    for (size_t i = 0; i < count; i++) {
        check_name(&drafts[i], &names, mistakes);
        split_members(&drafts[i], members);
        free(TAKE(drafts[i].member_lines));
        config->periods = must_grow(config->periods, config->period_count, sizeof(struct group_config *));
        config->periods[config->period_count++] = drafts[i].group;
    }
    tree_free(names);
}

int group_refuse_name(const char *name, const struct group_config *other, struct error *error) {
    return error_name_is_taken(error, name, "group", other->name, (struct place){ other->file, other->line });
}
