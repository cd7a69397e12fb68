/* SPDX-License-Identifier: MIT */
/* Sets or clears the hours of any display or group. */
#include <string.h>

#include "dbusd/2-config/added-hours.h"
#include "dbusd/2-config/added.h"
#include "dbusd/2-config/edit.h"
#include "dbusd/2-config/groups.h"
#include "dbusd/2-config/keys.h"

/* Returns whether there were any. */
static bool drop_stored(struct edit *edit, enum stored_kind kind, const char *name, const char *but) {
    const struct stored_list *list = &edit->stored.of[kind];
    bool found = false;
    for (size_t i = 0; i < list->count; i++) {
        if (strcasecmp(list->items[i].name, name) != 0 || (but && strcmp(list->items[i].name, but) == 0))
            continue;
        stored_append(&edit->writes.of[kind], list->items[i].name, NULL);
        found = true;
    }
    return found;
}

static bool clears(const struct value *changes) {
    const struct value *hours = keys_find(changes, HOURS_KEY);
    return hours && !*hours->text;
}

/* The owner's rules are a copy. Returns whether they have changed, or -1. */
static int set_beside(struct edit *edit, enum stored_kind kind, struct hours_owner owner,
                      const struct value *changes, struct error *error) {
    CLEANUP(value_freep) struct value *before = added_hours_keys(owner.rules);
    CLEANUP(value_freep) struct value *keys = keys_merge(before, changes, rules_is_key);
    CLEANUP(buffer_release) struct buffer lines = { 0 };
    if (added_hours_set(owner, keys, error) < 0)
        return -1;
    CLEANUP(value_freep) struct value *after = added_hours_keys(owner.rules);
    if (after->count == 0) {
        drop_stored(edit, kind, owner.name, NULL);
    } else if (!value_equal(before, after)) {
        /* The file may have spelt the name in another case before. */
        drop_stored(edit, kind, owner.name, owner.name);
        keys_format(after, &lines);
        stored_append(&edit->writes.of[kind], owner.name, buffer_text(&lines));
    }
    return !value_equal(before, after);
}

static int copy_display(const struct display_config *display, struct display_config **copy,
                        struct error *error) {
    CLEANUP(value_freep) struct value *keys = keys_parse(display->written, false);
    if (added_build(display->name, keys, copy, error) < 0)
        return -1;
    (*copy)->file = must_strdup(display->file);
    (*copy)->line = display->line;
    (*copy)->rules = rules_copy(&display->rules);
    return 0;
}

int edit_display_hours(struct edit *edit, const struct display_config *display, const struct value *changes,
                       struct edit_row row, struct error *error) {
    CLEANUP(display_config_freep) struct display_config *copy = NULL;
    if (copy_display(display, &copy, error) < 0)
        return -1;
    const int r =
        set_beside(edit, STORED_DISPLAY_HOURS,
                   (struct hours_owner){ "display", copy->name, copy->file, &copy->rules }, changes, error);
    if (r > 0)
        edit_put_display(edit, TAKE(copy), row);
    return r;
}

static int set_for_group(struct edit *edit, struct group_config **place, struct error *error) {
    CLEANUP(group_config_freep) struct group_config *before = *place;
    struct group_config *group = *place = before ? group_config_copy(before) : group_config_of_all();
    return set_beside(edit, STORED_GROUP_HOURS,
                      (struct hours_owner){ "group", group->name, group->file, &group->rules },
                      edit->request.keys, error);
}

/* NULL unless a file defines it, or it is the group of all. */
static struct group_config **find_place(struct config *config, const char *name) {
    for (size_t i = 0; i < config->group_count; i++)
        if (strcmp(config->groups[i]->name, name) == 0)
            return &config->groups[i];
    return strcmp(name, CONFIG_GROUP_OF_ALL) == 0 ? &config->all : NULL;
}

int edit_set_hours(struct edit *edit, struct error *error) {
    const struct edit_request *request = &edit->request;
    const enum stored_kind kind = request->of_group ? STORED_GROUP_HOURS : STORED_DISPLAY_HOURS;
    const struct display_config *display = request->of_group ? NULL : edit_find_display(edit, request->name);
    struct group_config **group = request->of_group ? find_place(edit->config, request->name) : NULL;
    const bool is_of_file = group || (display && display->file);
    const struct rules *rules = group && *group ? &(*group)->rules : NULL;
    if (display)
        rules = &display->rules;

    /* Stored hours that are left out go too. */
    const bool dropped = clears(request->keys) && (!is_of_file || (rules && rules->hours_line > 0)) &&
                         drop_stored(edit, kind, request->name, NULL);
    const bool is_added = request->of_group
                              ? stored_find(&edit->stored.of[STORED_GROUP], request->name) != NULL
                              : display != NULL;
    if (!is_of_file && (is_added || !dropped))
        return request->of_group ? edit_change_group(edit, error) : edit_change_display(edit, error);
    edit->subject = must_strdup(request->name);
    if (dropped)
        return 0;
    const int r = group ? set_for_group(edit, group, error)
                        : edit_display_hours(edit, display, request->keys, (struct edit_row){ 0 }, error);
    return r < 0 ? -1 : 0;
}
