/* SPDX-License-Identifier: MIT */
/* Adds, changes, renames and removes an added display. */
#include <string.h>

#include "dbusd/2-config/added.h"
#include "dbusd/2-config/draft.h"
#include "dbusd/2-config/edit.h"
#include "dbusd/2-config/keys.h"

/* With a NULL result if nothing is stored. */
static int restore(const struct edit *edit, const char *name, struct display_config **display,
                   struct error *error) {
    const struct stored_item *item = stored_find(&edit->stored.of[STORED_DISPLAY], name);
    if (item && item->fault)
        return FAIL(error, ERROR_FAILED, "%s", item->fault);
    if (item && added_restore(item, display, error) < 0)
        return FAIL(error, ERROR_INVALID,
                    "a display named \"%s\" is stored and cannot be read; remove it first: %s", name,
                    error->text);
    return 0;
}

/* Takes the display over. By now every key is a known word, and no value holds a line end. */
static void store(struct edit *edit, struct display_config *display, const struct value *keys,
                  struct edit_row row) {
    CLEANUP(buffer_release) struct buffer lines = { 0 };
    keys_format(keys, &lines);
    stored_append(&edit->writes.of[STORED_DISPLAY], display->name, buffer_text(&lines));
    edit_put_display(edit, display, row);
}

int edit_add_display(struct edit *edit, struct error *error) {
    const char *name = edit->request.name;
    const struct display_config *running = edit_find_display(edit, name);
    CLEANUP(value_freep) struct value *keys = NULL;
    CLEANUP(display_config_freep) struct display_config *display = NULL;
    CLEANUP(display_config_freep) struct display_config *left_out = NULL;
    if (keys_as_text(edit->request.keys, &keys, error) < 0 || added_build(name, keys, &display, error) < 0)
        return -1;
    if (running)
        return display_config_refuse_name(name, running, error);
    if (restore(edit, name, &left_out, error) < 0)
        return -1;
    store(edit, TAKE(display), keys, (struct edit_row){ 0 });
    edit->subject = must_strdup(name);
    return 0;
}

/* NULL keys for a display that is neither stored nor running. */
static int present_keys(const struct edit *edit, const char *name, struct value **keys, struct error *error) {
    CLEANUP(display_config_freep) struct display_config *stored = NULL;
    if (restore(edit, name, &stored, error) < 0)
        return -1;
    const struct display_config *display = stored ? stored : edit_find_display(edit, name);
    *keys = display ? keys_of_display(display) : NULL;
    return 0;
}

int edit_display_keys(struct edit *edit, const char *name, const struct value *changes, struct edit_row row,
                      struct error *error) {
    const struct display_config *running = edit_find_display(edit, name);
    CLEANUP(value_freep) struct value *before = NULL;
    CLEANUP(display_config_freep) struct display_config *display = NULL;
    if (present_keys(edit, name, &before, error) < 0)
        return -1;
    CLEANUP(value_freep) struct value *merged = keys_merge(before, changes, display_key_is_known);
    if (added_build(name, merged, &display, error) < 0)
        return -1;
    CLEANUP(value_freep) struct value *after = keys_of_display(display);
    CLEANUP(value_freep) struct value *in_force = running ? keys_of_display(running) : NULL;
    if (value_equal(before, after) && value_equal(in_force, after))
        return 0;
    store(edit, TAKE(display), after, row);
    return 1;
}

static int refuse_missing(const char *name, struct error *error) {
    return FAIL(error, ERROR_INVALID, "there is no display named \"%s\"", excerpt(name).text);
}

static int check_is_added(const struct edit *edit, const char *name, const char *deed, struct error *error) {
    const struct display_config *display = edit_find_display(edit, name);
    if (display && display->file)
        return edit_refuse_for_file("display", name, (struct place){ display->file, display->line }, deed,
                                    error);
    /* One that is left out for a clash is only on the disk. */
    return display || stored_find(&edit->stored.of[STORED_DISPLAY], name) ? 0 : refuse_missing(name, error);
}

/* The exact spelling goes first, since it may be that of one that is left out. */
static const char *proper_name(struct edit *edit) {
    const char *name = edit->request.name;
    if (edit_find_display(edit, name) || stored_find(&edit->stored.of[STORED_DISPLAY], name))
        return name;
    const struct name_entry *entry = name_map_find(edit_names(edit), name);
    return entry ? entry->name : name;
}

int edit_change_display(struct edit *edit, struct error *error) {
    const char *name = proper_name(edit);
    CLEANUP(value_freep) struct value *changes = NULL;
    if (check_is_added(edit, name, "change it", error) < 0 ||
        keys_as_text(edit->request.keys, &changes, error) < 0)
        return -1;
    edit->subject = must_strdup(name);
    return edit_display_keys(edit, name, changes, (struct edit_row){ 0 }, error) < 0 ? -1 : 0;
}

static int check_no_file_names(struct edit *edit, const char *name, struct error *error) {
    for (size_t i = 0; i < edit->config->group_count; i++) {
        const struct group_config *group = edit->config->groups[i];
        for (size_t at = 0; at < group->member_count; at++)
            if (strcmp(group->members[at], name) == 0)
                return FAIL(
                    error, ERROR_INVALID,
                    "display \"%s\" is a member of group \"%s\" in %s:%u; take it out there and reload first",
                    name, group->name, group->file, group->line);
    }
    return edit_check_periods(edit, name, false, error);
}

/* With NULL it leaves them. */
static void rename_in_groups(struct edit *edit, const char *name, const char *new_name) {
    for (size_t i = 0; i < edit->groups.count; i++) {
        struct added_group *group = edit->groups.items[i];
        struct value *members = value_list();
        bool changed = false;
        for (size_t at = 0; at < group->members->count; at++) {
            const char *member = group->members->items[at]->text;
            const bool is_it = strcmp(member, name) == 0;
            changed |= is_it;
            if (!is_it || new_name)
                value_append(members, value_text(is_it ? new_name : member));
        }
        value_free(group->members);
        group->members = members;
        if (changed)
            edit_store_group(edit, group);
    }
}

static int check_name_is_free(struct edit *edit, const char *name, const char *new_name,
                              struct error *error) {
    const struct name_entry *other = name_map_find(edit_names(edit), new_name);
    const struct display_config *running = other ? edit_find_display(edit, other->name) : NULL;
    const bool is_own = other && strcmp(other->name, name) == 0;
    if (running && !is_own)
        return display_config_refuse_name(new_name, running, error);
    if ((other && !is_own) || stored_find(&edit->stored.of[STORED_DISPLAY], new_name))
        return FAIL(error, ERROR_INVALID,
                    "the name \"%s\" is taken by an added display that is left out; remove that first",
                    excerpt(new_name).text);
    return 0;
}

int edit_rename_display(struct edit *edit, struct error *error) {
    CLEANUP(freep) char *name = must_strdup(proper_name(edit));
    const char *new_name = edit->request.new_name;
    CLEANUP(value_freep) struct value *keys = NULL;
    struct display_config *display = NULL;
    edit->subject = must_strdup(new_name);
    if (check_is_added(edit, name, "rename it", error) < 0)
        return -1;
    if (strcmp(name, new_name) == 0 && edit_find_display(edit, name))
        return 0;
    if (check_no_file_names(edit, name, error) < 0 || check_name_is_free(edit, name, new_name, error) < 0 ||
        present_keys(edit, name, &keys, error) < 0 || added_build(new_name, keys, &display, error) < 0)
        return -1;
    store(edit, display, keys, (struct edit_row){ 0 });
    stored_append(&edit->writes.of[STORED_DISPLAY], name, NULL);
    edit_drop_display(edit, name);
    rename_in_groups(edit, name, new_name);
    edit->old_name = TAKE(name);
    return 0;
}

int edit_remove_display(struct edit *edit, struct error *error) {
    const char *name = edit->request.name;
    if (check_is_added(edit, name, "take it out", error) < 0 || check_no_file_names(edit, name, error) < 0)
        return -1;
    stored_append(&edit->writes.of[STORED_DISPLAY], name, NULL);
    edit_drop_display(edit, name);
    rename_in_groups(edit, name, NULL);
    edit->subject = must_strdup(name);
    edit->only_removes = true;
    return 0;
}
