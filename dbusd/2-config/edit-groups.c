/* SPDX-License-Identifier: MIT */
/* Adds, changes, renames and removes an added group. */
#include <string.h>

#include "dbusd/2-config/edit.h"
#include "dbusd/2-config/groups.h"
#include "dbusd/2-config/keys.h"
#include "dbusd/2-config/members.h"

#define ADD_MEMBERS_KEY "AddMembers"
#define REMOVE_MEMBERS_KEY "RemoveMembers"

static void add_members(struct name_map *displays, const struct value *names, bool twice_is_wrong,
                        struct added_group *group, struct mistakes *mistakes) {
    name_map_clear_marks(displays);
    for (size_t i = 0; i < group->members->count; i++) {
        struct name_entry *display = name_map_find(displays, group->members->items[i]->text);
        if (display)
            name_map_mark(displays, display);
    }
    for (size_t i = 0; i < names->count && !mistakes_full(mistakes); i++) {
        struct name_entry *display = name_map_find(displays, names->items[i]->text);
        if (!display) {
            members_report_unknown(displays, names->items[i]->text, (struct place){ 0 }, mistakes);
        } else if (!name_map_is_marked(displays, display)) {
            name_map_mark(displays, display);
            value_append(group->members, value_text(display->name));
        } else if (twice_is_wrong) {
            mistakes_add(mistakes, (struct place){ 0 }, "the member \"%s\" is given twice", display->name);
        }
    }
}

/* A display that is no member is passed over; a name that is neither is a mistake. */
static void remove_members(const struct name_map *displays, const struct value *names,
                           struct added_group *group, struct mistakes *mistakes) {
    CLEANUP(name_map_release) struct name_map leaving = { 0 };
    CLEANUP(value_freep) struct value *before = group->members;
    group->members = value_list();
    for (size_t i = 0; i < names->count; i++)
        name_map_add(&leaving, names->items[i]->text, NULL);
    for (size_t i = 0; i < before->count; i++) {
        struct name_entry *entry = name_map_find(&leaving, before->items[i]->text);
        if (entry)
            name_map_mark(&leaving, entry);
        else
            value_append(group->members, value_copy(before->items[i]));
    }
    for (size_t i = 0; i < leaving.count && !mistakes_full(mistakes); i++)
        if (!name_map_is_marked(&leaving, leaving.entries[i]) &&
            !name_map_find(displays, leaving.entries[i]->name))
            members_report_unknown(displays, leaving.entries[i]->name, (struct place){ 0 }, mistakes);
}

static const char *const member_keys[] = { MEMBERS_KEY, REMOVE_MEMBERS_KEY, ADD_MEMBERS_KEY };

static bool is_member_key(const char *key) {
    for (size_t i = 0; i < ARRAY_SIZE(member_keys); i++)
        if (strcasecmp(key, member_keys[i]) == 0)
            return true;
    return false;
}

static void change_members(struct edit *edit, const char *name_of_key, struct added_group *group,
                           struct mistakes *mistakes) {
    const struct value *given = edit->request.keys;
    const struct value *key = keys_find(given, name_of_key);
    for (size_t i = 0; i < given->count; i++)
        if (given->items[i] != key && strcasecmp(given->items[i]->key, name_of_key) == 0)
            mistakes_add(mistakes, (struct place){ 0 }, "%s is given twice", name_of_key);
    if (!key)
        return;
    CLEANUP(value_freep) struct value *names = members_read(edit_names(edit), key, mistakes);
    const bool replaces = strcmp(name_of_key, MEMBERS_KEY) == 0;
    if (replaces) {
        value_free(group->members);
        group->members = value_list();
    }
    if (strcmp(name_of_key, REMOVE_MEMBERS_KEY) == 0)
        remove_members(edit_names(edit), names, group, mistakes);
    else
        add_members(edit_names(edit), names, replaces, group, mistakes);
}

/* Checks it, and stores it under the keys' proper spelling. */
static int settle(struct edit *edit, struct added_group *group, struct error *error) {
    CLEANUP(group_config_freep) struct group_config *built = NULL;
    if (added_group_build(group, &built, error) < 0)
        return -1;
    value_free(group->keys);
    group->keys = keys_of_group(built);
    edit_store_group(edit, group);
    return 0;
}

static int change(struct edit *edit, struct added_group *group, struct error *error) {
    const struct value *given = edit->request.keys;
    CLEANUP(value_freep) struct value *others = value_record();
    CLEANUP(value_freep) struct value *changes = NULL;
    struct mistakes mistakes = { 0 };
    for (size_t i = 0; i < given->count; i++)
        if (!is_member_key(given->items[i]->key))
            value_put(others, given->items[i]->key, value_copy(given->items[i]));
    for (size_t i = 0; i < ARRAY_SIZE(member_keys); i++)
        change_members(edit, member_keys[i], group, &mistakes);
    if (mistakes_finish(&mistakes, error) < 0 || keys_as_text(others, &changes, error) < 0)
        return -1;
    CLEANUP(value_freep) struct value *before = group->keys;
    group->keys = keys_merge(before, changes, group_key_is_known);
    return settle(edit, group, error);
}

/* `own` is the name that the group has now, or NULL. */
static int check_name_is_free(const struct edit *edit, const char *name, const char *own,
                              struct error *error) {
    const struct group_config *of_file = edit_find_group(edit, name);
    const struct stored_item *stored = stored_search(&edit->stored.of[STORED_GROUP], name);
    if (of_file)
        return group_refuse_name(name, of_file, error);
    if (stored && stored->fault)
        return FAIL(error, ERROR_FAILED, "%s", stored->fault);
    if (stored && !(own && strcmp(stored->name, own) == 0))
        return group_refuse_name(name, &(struct group_config){ .name = stored->name }, error);
    return 0;
}

int edit_add_group(struct edit *edit, struct error *error) {
    const char *name = edit->request.name;
    if (check_name_is_free(edit, name, NULL, error) < 0)
        return -1;
    if (edit->config->group_count + edit->groups.count >= CONFIG_MAX_GROUPS)
        return FAIL(error, ERROR_INVALID, "more than the limit of %d groups", CONFIG_MAX_GROUPS);
    edit->subject = must_strdup(name);
    return change(edit, added_groups_append(&edit->groups, name), error);
}

/* With `even_hidden`, also one that is left out because a file has its name. */
static struct added_group **find(struct edit *edit, const char *deed, bool even_hidden, struct error *error) {
    const char *name = edit->request.name;
    const struct group_config *of_file = edit_find_group(edit, name);
    const struct stored_item *stored = stored_search(&edit->stored.of[STORED_GROUP], name);
    if (of_file && !(stored && even_hidden)) {
        edit_refuse_for_file("group", of_file->name, (struct place){ of_file->file, of_file->line }, deed,
                             error);
        return NULL;
    }
    for (size_t i = 0; stored && i < edit->groups.count; i++)
        if (strcmp(edit->groups.items[i]->name, stored->name) == 0)
            return &edit->groups.items[i];
    if (stored)
        error_format(error, ERROR_FAILED, "%s", stored->fault);
    else if (strcasecmp(name, CONFIG_GROUP_OF_ALL) == 0)
        error_format(error, ERROR_INVALID,
                     "the group " CONFIG_GROUP_OF_ALL
                     " always holds every display; only its hours can be set");
    else
        error_format(error, ERROR_INVALID, "there is no group named \"%s\"", excerpt(name).text);
    return NULL;
}

int edit_change_group(struct edit *edit, struct error *error) {
    struct added_group **group = find(edit, "change it", false, error);
    if (!group)
        return -1;
    edit->subject = must_strdup((*group)->name);
    return change(edit, *group, error);
}

static int check_no_file_names(const struct edit *edit, const char *name, struct error *error) {
    return edit_find_group(edit, name) ? 0 : edit_check_periods(edit, name, true, error);
}

int edit_rename_group(struct edit *edit, struct error *error) {
    struct added_group **found = find(edit, "rename it", false, error);
    const char *new_name = edit->request.new_name;
    if (!found)
        return -1;
    struct added_group *group = *found;
    edit->subject = must_strdup(new_name);
    if (strcmp(group->name, new_name) == 0)
        return 0;
    if (check_no_file_names(edit, group->name, error) < 0 ||
        check_name_is_free(edit, new_name, group->name, error) < 0)
        return -1;
    stored_append(&edit->writes.of[STORED_GROUP], group->name, NULL);
    free(group->name);
    group->name = must_strdup(new_name);
    return settle(edit, group, error);
}

int edit_remove_group(struct edit *edit, struct error *error) {
    struct added_group **group = find(edit, "take it out", true, error);
    if (!group || check_no_file_names(edit, (*group)->name, error) < 0)
        return -1;
    stored_append(&edit->writes.of[STORED_GROUP], (*group)->name, NULL);
    edit->subject = must_strdup((*group)->name);
    edit->only_removes = true;
    added_group_free(TAKE(*group));
    return 0;
}
