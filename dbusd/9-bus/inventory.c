/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/inventory.h"

#include "base/text.h"
#include "dbusd/2-config/keys.h"
#include "dbusd/2-config/name-map.h"
#include "dbusd/9-bus/size.h"

/* Takes the list and the keys over. */
static struct value *row_new(const char *name, const char *list_key, struct value *list, struct value *keys) {
    struct value *row = value_record();
    value_put(row, "Name", value_text(name));
    value_put(row, list_key, list);
    for (size_t i = 0; i < keys->count; i++)
        value_put(row, keys->items[i]->key, value_copy(keys->items[i]));
    value_free(keys);
    return row;
}

int inventory_of_groups(struct call *call, const struct object *object, UNUSED struct value *const *arguments,
                        UNUSED struct error *error) {
    CLEANUP(value_freep) struct value *rows = value_list();
    for (size_t i = 0; i < object->site->group_count; i++) {
        const struct group_config *group = object->site->groups[i];
        struct value *members = value_list();
        for (size_t at = 0; at < group->member_count; at++)
            value_append(members, value_text(group->members[at]));
        struct value *row = row_new(group->name, MEMBERS_KEY, members, keys_of_group(group));
        CLEANUP(freep) char *file = group->file ? text_clean(text_span(group->file)) : NULL;
        if (file)
            value_put(row, "File", value_text(file));
        value_append(rows, row);
    }
    size_checked_reply(call, "aa{sv}", rows, "ask each group for its Members instead");
    return 0;
}

int inventory_of_displays(struct call *call, const struct object *object,
                          UNUSED struct value *const *arguments, UNUSED struct error *error) {
    const struct site *site = object->site;
    CLEANUP(value_freep) struct value *rows = value_list();
    CLEANUP(name_map_release) struct name_map groups_of = { 0 };
    for (size_t i = 0; i < site->display_count; i++) {
        const struct display_config *config = site->displays[i]->config;
        struct value *groups = value_list();
        name_map_add(&groups_of, config->name, groups);
        value_append(rows, row_new(config->name, "Groups", groups, keys_of_display(config)));
    }
    for (size_t i = 0; i < site->group_count; i++) {
        const struct group_config *group = site->groups[i];
        for (size_t at = 0; at < group->member_count; at++) {
            const struct name_entry *display = name_map_find(&groups_of, group->members[at]);
            if (display)
                value_append(display->item, value_text(group->name));
        }
    }
    size_checked_reply(call, "aa{sv}", rows, "copy the configuration and the state directory instead");
    return 0;
}
