/* SPDX-License-Identifier: MIT */
/* Takes in rows of displays, with the groups that each is in. */
#include <inttypes.h>
#include <string.h>

#include "dbusd/2-config/added.h"
#include "dbusd/2-config/change.h"
#include "dbusd/2-config/draft.h"
#include "dbusd/2-config/edit.h"
#include "dbusd/2-config/groups.h"
#include "dbusd/2-config/keys.h"

struct row {
    struct edit_row at;
    struct name_entry *display; /* its item is this row */
    bool has_groups, is_new, is_changed;
    const struct imported_group *wants, *is_in; /* of the group at hand */
};

struct imported_group {
    const struct group_config *of_file;
    struct added_group *added;
    const char *fault; /* of a stored one that cannot be read */
    bool is_new, is_checked;
    struct row **rows; /* those that name it */
    size_t row_count;
};

struct import {
    struct edit *edit;
    struct row *rows;
    struct name_map groups; /* of struct imported_group */
};

static struct imported_group *know_group(struct import *import, const char *name,
                                         struct imported_group group) {
    struct name_entry *entry = name_map_add(&import->groups, name, NULL);
    if (!entry->item)
        entry->item = must_copy(&group, sizeof group);
    return entry->item;
}

static void know_groups(struct import *import) {
    const struct edit *edit = import->edit;
    const struct stored_list *stored = &edit->stored.of[STORED_GROUP];
    for (size_t i = 0; i < edit->config->group_count; i++)
        know_group(import, edit->config->groups[i]->name,
                   (struct imported_group){ .of_file = edit->config->groups[i] });
    for (size_t i = 0; i < edit->groups.count; i++)
        know_group(import, edit->groups.items[i]->name,
                   (struct imported_group){ .added = edit->groups.items[i] });
    for (size_t i = 0; i < stored->count; i++)
        if (stored->items[i].fault)
            know_group(import, stored->items[i].name,
                       (struct imported_group){ .fault = stored->items[i].fault });
}

static int check_group(const struct added_group *group, struct error *error) {
    CLEANUP(group_config_freep) struct group_config *built = NULL;
    if (added_group_build(group, &built, error) < 0)
        return FAIL(error, ERROR_INVALID, "group \"%s\": %s", excerpt(group->name).text, error->text);
    return 0;
}

static int join_group(struct import *import, struct row *row, const char *name, struct error *error) {
    if (strcasecmp(name, CONFIG_GROUP_OF_ALL) == 0)
        return 0;
    if (import->groups.count >= CONFIG_MAX_GROUPS && !name_map_find(&import->groups, name))
        return FAIL(error, ERROR_INVALID, "more than the limit of %d groups", CONFIG_MAX_GROUPS);
    struct imported_group *group = know_group(import, name, (struct imported_group){ .is_new = true });
    if (group->fault)
        return FAIL(error, ERROR_INVALID, "%s", group->fault);
    if (group->is_new && !group->added)
        group->added = added_groups_append(&import->edit->groups, name);
    if (group->added && !group->is_checked && check_group(group->added, error) < 0)
        return -1;
    group->is_checked = true;
    group->rows = must_grow(group->rows, group->row_count, sizeof(struct row *));
    group->rows[group->row_count++] = row;
    return 0;
}

static int join_groups(struct import *import, struct row *row, const struct value *groups,
                       struct error *error) {
    row->has_groups = groups != NULL;
    for (size_t i = 0; groups && (groups->type != VALUE_LIST || i < groups->count); i++) {
        if (groups->type != VALUE_LIST || groups->items[i]->type != VALUE_TEXT)
            return FAIL(error, ERROR_INVALID, "Groups takes a list of names");
        if (join_group(import, row, groups->items[i]->text, error) < 0)
            return -1;
    }
    return 0;
}

static bool means_the_same(const struct display_config *display, const struct value *keys) {
    CLEANUP(display_config_freep) struct display_config *other = NULL;
    CLEANUP(error_release) struct error ignored = { 0 };
    return added_build(display->name, keys, &other, &ignored) == 0 && change_is_only_spelling(display, other);
}

/* A spreadsheet may respell a value, or fill in a default. Hours that the file lacks are stored beside it. */
static int take_for_file(struct edit *edit, const struct display_config *display, const struct value *changes,
                         struct edit_row at, struct error *error) {
    CLEANUP(value_freep) struct value *present = keys_of_display(display);
    CLEANUP(value_freep) struct value *repeated = value_record();
    CLEANUP(value_freep) struct value *hours = value_record();
    CLEANUP(buffer_release) struct buffer differing = { 0 };
    for (size_t i = 0; i < changes->count; i++) {
        const struct value *change = changes->items[i];
        const struct value *value = keys_find(present, change->key);
        const bool is_free = rules_is_key(change->key) && display->rules.hours_line == 0 &&
                             (display->rules.zone_line == 0 || strcasecmp(change->key, HOURS_KEY) == 0);
        if (strcmp(value ? value->text : "", change->text) == 0 && display_key_is_known(change->key))
            continue;
        value_put(is_free ? hours : repeated, change->key, value_copy(change));
    }
    CLEANUP(value_freep) struct value *merged = keys_merge(present, repeated, display_key_is_known);
    if (repeated->count > 0 && !means_the_same(display, merged)) {
        buffer_append_text(&differing, "change");
        for (size_t i = 0; i < repeated->count; i++)
            buffer_printf(&differing, "%s %s", i > 0 ? "," : "", excerpt(repeated->items[i]->key).text);
        return edit_refuse_for_file("display", display->name, (struct place){ display->file, display->line },
                                    buffer_text(&differing), error);
    }
    return hours->count > 0 ? edit_display_hours(edit, display, hours, at, error) : 0;
}

static int take_keys(struct edit *edit, struct row *row, const struct value *given, struct error *error) {
    CLEANUP(value_freep) struct value *changes = NULL;
    const struct display_config *display = edit_find_display(edit, row->display->name);
    if (keys_as_text(given, &changes, error) < 0)
        return -1;
    const int r = display && display->file
                      ? take_for_file(edit, display, changes, row->at, error)
                      : edit_display_keys(edit, row->display->name, changes, row->at, error);
    row->is_changed = r > 0;
    return r;
}

static int take_name(struct edit *edit, struct row *row, const struct value *name, struct error *error) {
    if (!name || name->type != VALUE_TEXT || !*name->text)
        return FAIL(error, ERROR_INVALID, "the row lacks a Name");
    row->is_new = !name_map_find(edit_names(edit), name->text);
    struct name_entry *entry = name_map_add(edit_names(edit), name->text, NULL);
    const struct row *earlier = entry->item;
    if (earlier)
        return FAIL(error, ERROR_INVALID, "the name \"%s\" is also in row %" PRIu32, excerpt(name->text).text,
                    earlier->at.number);
    entry->item = row;
    row->display = entry;
    edit->rows[edit->row_count++] = (struct named_row){ entry->name, row->at };
    return 0;
}

static void take_row(struct import *import, size_t index) {
    struct edit *edit = import->edit;
    const struct value *cells = edit->request.keys->items[index];
    const struct value *name = keys_find(cells, "Name");
    const struct value *number = keys_find(cells, "Row");
    const struct value *groups = keys_find(cells, "Groups");
    CLEANUP(value_freep) struct value *keys = value_record();
    CLEANUP(error_release) struct error error = { 0 };
    struct row *row = &import->rows[index];
    if (number && (!value_is_number(number) || number->number < 0 || number->number > UINT32_MAX))
        number = NULL;
    row->at = (struct edit_row){ index + 1, number ? (uint32_t)number->number : (uint32_t)index + 1 };
    for (size_t i = 0; i < cells->count; i++)
        if (cells->items[i] != name && cells->items[i] != number && cells->items[i] != groups)
            value_put(keys, cells->items[i]->key, value_copy(cells->items[i]));
    if (take_name(edit, row, name, &error) < 0 || take_keys(edit, row, keys, &error) < 0)
        edit_add_mistake(edit, row->at, error.text);
    if (row->display && join_groups(import, row, groups, &error) < 0)
        edit_add_mistake(edit, row->at, error.text);
}

static struct row *row_of(struct edit *edit, const char *name) {
    const struct name_entry *entry = name_map_find(edit_names(edit), name);
    return entry ? entry->item : NULL;
}

static void check_against_file(struct edit *edit, const struct imported_group *group) {
    const struct group_config *of_file = group->of_file;
    for (size_t i = 0; group->row_count > 0 && i < of_file->member_count; i++) {
        struct row *row = row_of(edit, of_file->members[i]);
        if (row)
            row->is_in = group;
    }
    for (size_t i = 0; i < group->row_count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        if (group->rows[i]->is_in == group)
            continue;
        CLEANUP(freep)
        char *deed = must_format("add \"%s\" to it", excerpt(group->rows[i]->display->name).text);
        edit_refuse_for_file("group", of_file->name, (struct place){ of_file->file, of_file->line }, deed,
                             &error);
        edit_add_mistake(edit, group->rows[i]->at, error.text);
    }
}

/* Members keep their places, and new ones follow in the order of the rows. Returns whether any came or went.
 */
static bool fill_group(struct edit *edit, const struct imported_group *group) {
    CLEANUP(value_freep) struct value *before = group->added->members;
    struct value *members = group->added->members = value_list();
    bool changed = false;
    for (size_t i = 0; i < group->row_count; i++)
        group->rows[i]->wants = group;
    for (size_t i = 0; i < before->count; i++) {
        struct row *row = row_of(edit, before->items[i]->text);
        if (row && row->has_groups && row->wants != group) {
            changed = row->is_changed = true;
            continue;
        }
        if (row)
            row->is_in = group;
        value_append(members, value_copy(before->items[i]));
    }
    for (size_t i = 0; i < group->row_count; i++) {
        struct row *row = group->rows[i];
        if (row->is_in == group)
            continue;
        row->is_in = group;
        changed = row->is_changed = true;
        value_append(members, value_text(row->display->name));
    }
    return changed;
}

int edit_import(struct edit *edit, struct error *error) {
    const size_t count = edit->request.keys->count;
    if (count > CONFIG_MAX_DISPLAYS)
        return FAIL(error, ERROR_INVALID, "more than the limit of %d rows", CONFIG_MAX_DISPLAYS);
    struct import import = { edit, .rows = must_alloc((count + 1) * sizeof(struct row)) };
    struct value *added = value_list();
    struct value *changed = value_list();
    struct value *unchanged = value_list();
    struct value *groups_added = value_list();
    struct value *groups_changed = value_list();
    edit->rows = must_resize(NULL, count + 1, sizeof *edit->rows);
    know_groups(&import);
    for (size_t i = 0; i < count; i++)
        take_row(&import, i);
    for (size_t i = 0; i < import.groups.count; i++) {
        const struct imported_group *group = import.groups.entries[i]->item;
        if (group->of_file)
            check_against_file(edit, group);
        if (!group->added || !fill_group(edit, group))
            continue;
        edit_store_group(edit, group->added);
        value_append(group->is_new ? groups_added : groups_changed, value_text(group->added->name));
    }
    for (const struct row *row = import.rows; row < import.rows + count; row++) {
        struct value *old_ones = row->is_changed ? changed : unchanged;
        if (row->display)
            value_append(row->is_new ? added : old_ones, value_text(row->display->name));
    }
    edit->result = value_record();
    value_put(edit->result, "Added", added);
    value_put(edit->result, "Changed", changed);
    value_put(edit->result, "Unchanged", unchanged);
    value_put(edit->result, "GroupsAdded", groups_added);
    value_put(edit->result, "GroupsChanged", groups_changed);

    for (size_t i = 0; i < import.groups.count; i++) {
        CLEANUP(freep) struct imported_group *group = import.groups.entries[i]->item;
        free(group->rows);
    }
    name_map_release(&import.groups);
    free(import.rows);
    return 0;
}
