/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/edit.h"

#include <string.h>

#include "dbusd/2-config/left-out.h"
#include "dbusd/2-config/routine.h"

struct name_map *edit_names(struct edit *edit) {
    if (!edit->has_names)
        config_list_names(edit->config, &edit->stored, &edit->names);
    edit->has_names = true;
    return &edit->names;
}

static struct display_config **find_place(const struct config *config, const char *name) {
    return display_configs_find(config->displays, config->display_count, name);
}

struct display_config *edit_find_display(const struct edit *edit, const char *name) {
    struct display_config **place = find_place(edit->config, name);
    return place ? *place : NULL;
}

struct group_config *edit_find_group(const struct edit *edit, const char *name) {
    for (size_t i = 0; i < edit->config->group_count; i++)
        if (strcasecmp(edit->config->groups[i]->name, name) == 0)
            return edit->config->groups[i];
    return NULL;
}

void edit_put_display(struct edit *edit, struct display_config *display, struct edit_row row) {
    edit->made = must_grow(edit->made, edit->made_count, sizeof *edit->made);
    edit->made[edit->made_count++] = (struct made_display){ display, row };
}

void edit_drop_display(struct edit *edit, const char *name) {
    struct config *config = edit->config;
    struct display_config **place = find_place(config, name);
    if (!place)
        return;
    display_config_free(*place);
    config->display_count--;
    memmove(place, place + 1,
            (size_t)(config->displays + config->display_count - place) * sizeof(struct display_config *));
}

void edit_store_group(struct edit *edit, const struct added_group *group) {
    CLEANUP(freep) char *text = added_group_text(group);
    stored_append(&edit->writes.of[STORED_GROUP], group->name, text);
}

void edit_add_mistake(struct edit *edit, struct edit_row row, const char *causes) {
    CLEANUP(freep) char *lines = must_strdup(causes);
    for (char *rest = lines; rest; edit->mistake_count++) {
        edit->mistakes = must_grow(edit->mistakes, edit->mistake_count, sizeof *edit->mistakes);
        edit->mistakes[edit->mistake_count] =
            (struct edit_mistake){ row, edit->mistake_count, must_strdup(strsep(&rest, "\n")) };
    }
}

int edit_check_periods(const struct edit *edit, const char *name, bool group, struct error *error) {
    for (size_t i = 0; i < edit->config->period_count; i++) {
        const struct group_config *period = edit->config->periods[i];
        for (size_t at = 0; at < period->member_count; at++)
            if (period_member_names(period->members[at], name, group) &&
                !period_member_names(period->members[at], CONFIG_GROUP_OF_ALL, true))
                return FAIL(
                    error, ERROR_INVALID,
                    "%s \"%s\" is a member of period \"%s\" in %s:%u; take it out there and reload first",
                    group ? "group" : "display", name, period->name, period->file, period->line);
    }
    return 0;
}

int edit_refuse_for_file(const char *noun, const char *name, struct place heading, const char *deed,
                         struct error *error) {
    return FAIL(error, ERROR_INVALID, "%s \"%s\" is defined in %s:%u; %s there and reload", noun, name,
                heading.file, heading.line, deed);
}

/* They are all made anew from their texts, as a reload would. */
static void take_added_groups_apart(struct edit *edit) {
    struct config *config = edit->config;
    size_t kept = 0;
    for (size_t i = 0; i < config->group_count; i++) {
        if (config->groups[i]->file)
            config->groups[kept++] = config->groups[i];
        else
            group_config_free(config->groups[i]);
    }
    config->group_count = kept;
    if (edit->stored.of[STORED_GROUP].count > 0)
        added_groups_parse(&edit->stored.of[STORED_GROUP], edit_names(edit), &edit->groups);
}

static void take_in_displays(struct edit *edit) {
    struct config *config = edit->config;
    size_t count = config->display_count;
    config->displays =
        must_resize(config->displays, count + edit->made_count + 1, sizeof(struct display_config *));
    for (size_t i = 0; i < edit->made_count; i++) {
        struct display_config *display = edit->made[i].display;
        struct display_config **place = find_place(config, display->name);
        if (place)
            display_config_free(*place);
        *(place ? place : &config->displays[count++]) = display;
    }
    if (count == config->display_count)
        return;
    config->display_count = count;
    display_configs_sort(config->displays, count);
}

static void take_in_groups(struct edit *edit) {
    /* A name that has gone stays among these, but no group has it any more. */
    struct name_map *names = edit_names(edit);
    for (size_t i = 0; i < edit->made_count; i++) {
        const char *name = edit->made[i].display->name;
        /* The spellings differ in case at most. */
        memcpy(name_map_add(names, name, NULL)->name, name, strlen(name) + 1);
    }
    added_groups_merge(&edit->groups, names, edit->config);
}

int edit_make(struct edit *edit, edit_verb verb, struct error *error) {
    stored_site_sort(&edit->stored);
    take_added_groups_apart(edit);
    const int r = verb(edit, error);
    take_in_displays(edit);
    if (r < 0)
        return r;
    if (edit->groups.count > 0)
        take_in_groups(edit);
    left_out_find_lines(edit->config, &edit->stored.of[STORED_DISPLAY], &edit->writes.of[STORED_DISPLAY]);
    return 0;
}

void edit_release(struct edit *edit) {
    free(edit->request.name);
    free(edit->request.new_name);
    value_free(edit->request.keys);
    config_free(edit->config);
    stored_site_release(&edit->stored);
    stored_site_release(&edit->writes);
    free(edit->subject);
    free(edit->old_name);
    value_free(edit->result);
    free(edit->made);
    free(edit->rows);
    added_groups_release(&edit->groups);
    name_map_release(&edit->names);
    for (size_t i = 0; i < edit->mistake_count; i++)
        free(edit->mistakes[i].cause);
    free(edit->mistakes);
}
