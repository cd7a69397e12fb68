/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/added-groups.h"

#include <string.h>

#include "base/text.h"
#include "dbusd/2-config/added.h"
#include "dbusd/2-config/groups.h"
#include "dbusd/2-config/keys.h"

#define MEMBER_KEY "Member"

struct added_group *added_groups_append(struct added_groups *groups, const char *name) {
    struct added_group *group = must_alloc(sizeof *group);
    *group = (struct added_group){ must_strdup(name), value_record(), value_list() };
    groups->items = must_grow(groups->items, groups->count, sizeof(struct added_group *));
    groups->items[groups->count++] = group;
    return group;
}

/* A name may end in a space, so it is trimmed only if that finds a display. */
static void parse(const char *text, const struct name_map *displays, struct added_group *group) {
    CLEANUP(value_freep) struct value *exact = keys_parse(text, false);
    CLEANUP(value_freep) struct value *trimmed = keys_parse(text, true);
    for (size_t i = 0; i < exact->count; i++) {
        const struct value *item = trimmed->items[i];
        if (strcasecmp(item->key, MEMBER_KEY) != 0) {
            value_put(group->keys, item->key, value_copy(item));
            continue;
        }
        const struct name_entry *display = name_map_find(displays, exact->items[i]->text);
        if (!display)
            display = name_map_find(displays, item->text);
        value_append(group->members, value_text(display ? display->name : exact->items[i]->text));
    }
}

void added_groups_parse(const struct stored_list *stored, const struct name_map *displays,
                        struct added_groups *groups) {
    for (size_t i = 0; i < stored->count; i++)
        if (stored->items[i].text)
            parse(stored->items[i].text, displays, added_groups_append(groups, stored->items[i].name));
}

void added_group_free(struct added_group *group) {
    if (!group)
        return;
    free(group->name);
    value_free(group->keys);
    value_free(group->members);
    free(group);
}

void added_groups_release(struct added_groups *groups) {
    for (size_t i = 0; i < groups->count; i++)
        added_group_free(groups->items[i]);
    free(groups->items);
    *groups = (struct added_groups){ 0 };
}

char *added_group_text(const struct added_group *group) {
    CLEANUP(buffer_release) struct buffer lines = { 0 };
    keys_format(group->keys, &lines);
    for (size_t i = 0; i < group->members->count; i++)
        buffer_printf(&lines, MEMBER_KEY "=%s\n", group->members->items[i]->text);
    return must_strdup(buffer_text(&lines));
}

int added_group_build(const struct added_group *group, struct group_config **built, struct error *error) {
    struct mistakes mistakes = { 0 };
    struct group_draft draft;
    group_begin(&draft, group->name, (struct place){ 0 }, &mistakes);
    for (size_t i = 0; i < group->keys->count; i++) {
        const struct value *key = group->keys->items[i];
        if (group_key_is_list(key->key))
            mistakes_add(&mistakes, draft.heading, "each member needs a line " MEMBER_KEY "=NAME of its own");
        else if (!text_is_clean(key->text))
            mistakes_add(&mistakes, draft.heading, "%s holds a control character or is not UTF-8",
                         excerpt(key->key).text);
        else
            group_set(&draft, key->key, key->text, 0, &mistakes);
    }
    group_end(&draft, &mistakes);
    if (mistakes_finish(&mistakes, error) < 0) {
        group_config_free(draft.group);
        return -1;
    }
    *built = draft.group;
    return 0;
}

static void warn_of_lost(const char *group, const char *first, size_t count, struct buffer *warnings) {
    CLEANUP(buffer_release) struct buffer line = { 0 };
    buffer_printf(&line, "the added group \"%s\" goes without \"%s\"", group, excerpt(first).text);
    if (count > 1)
        buffer_printf(&line, " and %zu more", count - 1);
    CLEANUP(freep) char *clean = text_clean(buffer_span(&line));
    buffer_printf(warnings, "%s: there is no such display\n", clean);
}

static void take_members(const struct value *names, struct name_map *displays, struct group_config *group,
                         struct buffer *warnings) {
    const char *first_lost = NULL;
    size_t lost = 0;
    group->members = must_resize(NULL, names->count + 1, sizeof *group->members);
    name_map_clear_marks(displays);
    for (size_t i = 0; i < names->count; i++) {
        struct name_entry *display = name_map_find(displays, names->items[i]->text);
        if (!display && lost++ == 0)
            first_lost = names->items[i]->text;
        if (!display || name_map_is_marked(displays, display))
            continue;
        name_map_mark(displays, display);
        group->members[group->member_count++] = must_strdup(display->name);
    }
    if (first_lost)
        warn_of_lost(group->name, first_lost, lost, warnings);
}

static int admit(const struct added_group *added, struct name_map *taken, struct name_map *displays,
                 struct config *config, struct error *error) {
    const struct name_entry *other = name_map_find(taken, added->name);
    struct group_config *group = NULL;
    if (other)
        return group_refuse_name(added->name, other->item, error);
    if (config->group_count >= CONFIG_MAX_GROUPS)
        return FAIL(error, ERROR_INVALID, "more than the limit of %d groups", CONFIG_MAX_GROUPS);
    if (added_group_build(added, &group, error) < 0)
        return -1;
    take_members(added->members, displays, group, &config->warnings);
    name_map_add(taken, group->name, group);
    config->groups[config->group_count++] = group;
    return 0;
}

void added_groups_merge(const struct added_groups *groups, struct name_map *displays, struct config *config) {
    CLEANUP(name_map_release) struct name_map taken = { 0 };
    if (groups->count == 0)
        return;
    config->groups =
        must_resize(config->groups, config->group_count + groups->count, sizeof(struct group_config *));
    for (size_t i = 0; i < config->group_count; i++)
        name_map_add(&taken, config->groups[i]->name, config->groups[i]);
    for (size_t i = 0; i < groups->count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        if (groups->items[i] && admit(groups->items[i], &taken, displays, config, &error) < 0)
            added_warn_left_out(config, "the added group", groups->items[i]->name, error.text);
    }
    group_configs_sort(config->groups, config->group_count);
}
