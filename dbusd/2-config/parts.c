/* SPDX-License-Identifier: MIT */
/* The lives of a configuration's displays and groups. */
#include <string.h>

#include "dbusd/2-config/address.h"
#include "dbusd/2-config/config.h"
#include "dbusd/2-config/held.h"

struct display_config *display_config_share(struct display_config *display) {
    if (display)
        display->sharers++;
    return display;
}

void display_config_free(struct display_config *display) {
    if (!display || display->sharers-- > 0)
        return;
    address_release(&display->address);
    free(display->name);
    free(display->file);
    free(display->pin_file);
    free(display->fingerprint);
    value_free(display->held);
    rules_release(&display->rules);
    free(display->written);
    free(display);
}

struct group_config *group_config_share(struct group_config *group) {
    if (group)
        group->sharers++;
    return group;
}

void group_config_free(struct group_config *group) {
    if (!group || group->sharers-- > 0)
        return;
    for (size_t i = 0; i < group->member_count; i++)
        free(group->members[i]);
    free(group->members);
    rules_release(&group->rules);
    held_release(&group->held);
    free(group->stagger_text);
    free(group->name);
    free(group->file);
    free(group);
}

void group_configs_free(struct group_config **groups, size_t count) {
    for (size_t i = 0; groups && i < count; i++)
        group_config_free(groups[i]);
    free(groups);
}

struct rules rules_copy(const struct rules *rules) {
    return (struct rules){ hours_ref(rules->hours), zone_ref(rules->zone), rules->hours_line,
                           rules->zone_line };
}

struct group_config *group_config_copy(const struct group_config *group) {
    struct group_config *copy = must_alloc(sizeof *copy);
    *copy = (struct group_config){
        .name = must_strdup(group->name),
        .file = group->file ? must_strdup(group->file) : NULL,
        .line = group->line,
        .members = group->members ? must_resize(NULL, group->member_count + 1, sizeof *copy->members) : NULL,
        .member_count = group->member_count,
        .stagger = group->stagger,
        .broadcast = group->broadcast,
        .broadcast_line = group->broadcast_line,
        .has_broadcast_key = group->has_broadcast_key,
        .rules = rules_copy(&group->rules),
        .stagger_text = group->stagger_text ? must_strdup(group->stagger_text) : NULL,
    };
    for (size_t i = 0; group->members && i < group->member_count; i++)
        copy->members[i] = must_strdup(group->members[i]);
    for (size_t i = 0; i < group->held.count; i++) {
        const struct held_key *key = &group->held.items[i];
        CLEANUP(freep) char *name = must_format(HELD_PREFIX "%s", key->member);
        held_note(&copy->held, name, key->text, key->line);
    }
    return copy;
}

struct group_config *group_config_of_all(void) {
    return group_config_copy(&(struct group_config){ .name = (char[]){ CONFIG_GROUP_OF_ALL } });
}

static int compare_displays(const void *a, const void *b) {
    return strcmp((*(struct display_config *const *)a)->name, (*(struct display_config *const *)b)->name);
}

void display_configs_sort(struct display_config **displays, size_t count) {
    qsort(displays, count, sizeof(struct display_config *), compare_displays);
}

static int compare_groups(const void *a, const void *b) {
    return strcmp((*(struct group_config *const *)a)->name, (*(struct group_config *const *)b)->name);
}

void group_configs_sort(struct group_config **groups, size_t count) {
    qsort(groups, count, sizeof(struct group_config *), compare_groups);
}

static int compare_name(const void *name, const void *entry) {
    return strcmp(name, (*(struct display_config *const *)entry)->name);
}

struct display_config **display_configs_find(struct display_config *const *displays, size_t count,
                                             const char *name) {
    return count > 0 ? bsearch(name, displays, count, sizeof(struct display_config *), compare_name) : NULL;
}
