/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/roster.h"

#include <string.h>

/* The names of the members that have a display, each with its NUL. */
static struct value *present_members(const struct site *site, const struct group_config *group) {
    CLEANUP(buffer_release) struct buffer names = { 0 };
    const char *name = NULL;
    for (size_t i = 0; (name = site_member_at(site, group, i)); i++)
        if (group == site_group_at(site, 0) || site_find_display(site, name))
            buffer_append(&names, name, strlen(name) + 1);
    return value_bytes(buffer_span(&names));
}

static struct value *note(const struct site *site, const struct group_config *group) {
    const struct rules *rules = &group->rules;
    CLEANUP(freep)
    char *hours = must_format("%s\n%s", rules->hours ? rules->hours->text : "",
                              rules->zone ? zone_name(rules->zone) : "");
    struct value *record = value_record();
    value_put(record, "members", present_members(site, group));
    value_put(record, "hours", value_text(hours));
    return record;
}

struct value *roster_take(const struct site *site) {
    struct value *roster = value_record();
    for (size_t i = 0; site->started && site_group_at(site, i); i++)
        value_put(roster, site_group_at(site, i)->name, note(site, site_group_at(site, i)));
    return roster;
}

/* The groups that stay are in the same order before and after. */
void roster_announce(struct site *site, const struct value *before) {
    const struct group_observer *observer = site->group_observer;
    size_t next = 0;
    for (size_t i = 0; i < before->count; i++) {
        const struct group_config *group = site_find_group(site, before->items[i]->key);
        if (!group) {
            observer->removed(before->items[i]->key);
            continue;
        }
        for (; site_group_at(site, next) != group; next++)
            observer->added(site, site_group_at(site, next));
        next++;
        CLEANUP(value_freep) struct value *now = note(site, group);
        if (!value_equal(value_get(now, "members"), value_get(before->items[i], "members")))
            observer->changed(site, group);
        if (!value_equal(value_get(now, "hours"), value_get(before->items[i], "hours")) &&
            observer->hours_changed)
            observer->hours_changed(site, group);
    }
    for (; site->started && site_group_at(site, next); next++)
        observer->added(site, site_group_at(site, next));
}
