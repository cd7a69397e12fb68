/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/added-hours.h"

#include <string.h>

#include "dbusd/2-config/added.h"
#include "dbusd/2-config/groups.h"
#include "dbusd/2-config/keys.h"
#include "dbusd/2-config/name-map.h"

static int read_rules(const struct value *keys, struct rules *rules, struct error *error) {
    struct mistakes mistakes = { 0 };
    for (size_t i = 0; i < keys->count; i++) {
        const struct value *key = keys->items[i];
        if (rules_is_key(key->key))
            rules_set(rules, key->key, key->text, (struct place){ 0 }, &mistakes);
        else
            mistakes_add(&mistakes, (struct place){ 0 }, "unknown key \"%s\"", excerpt(key->key).text);
    }
    rules_finish(rules, NULL, &mistakes);
    return mistakes_finish(&mistakes, error);
}

static int refuse(struct hours_owner owner, const char *key, unsigned line, struct error *error) {
    return FAIL(error, ERROR_INVALID, "%s \"%s\" has %s in %s:%u; change it there and reload", owner.noun,
                owner.name, key, owner.file, line);
}

int added_hours_set(struct hours_owner owner, const struct value *keys, struct error *error) {
    CLEANUP(rules_release) struct rules given = { 0 };
    struct rules *rules = owner.rules;
    if (rules->hours_line > 0)
        return refuse(owner, HOURS_KEY, rules->hours_line, error);
    if (read_rules(keys, &given, error) < 0)
        return -1;
    if (given.zone && rules->zone_line > 0 && strcmp(zone_name(given.zone), zone_name(rules->zone)) != 0)
        return refuse(owner, TIME_ZONE_KEY, rules->zone_line, error);
    hours_unref(rules->hours);
    rules->hours = TAKE(given.hours);
    if (rules->zone_line == 0) {
        zone_unref(rules->zone);
        rules->zone = TAKE(given.zone);
    }
    return 0;
}

struct value *added_hours_keys(const struct rules *rules) {
    struct value *keys = value_record();
    if (rules->hours && rules->hours_line == 0)
        value_put(keys, HOURS_KEY, value_text(rules->hours->text));
    if (rules->zone && rules->zone_line == 0)
        value_put(keys, TIME_ZONE_KEY, value_text(zone_name(rules->zone)));
    return keys;
}

static void give(struct hours_owner owner, const struct stored_item *item, struct config *config) {
    CLEANUP(value_freep) struct value *keys = keys_parse(item->text, true);
    CLEANUP(error_release) struct error error = { 0 };
    const struct value *zone = keys_find(keys, TIME_ZONE_KEY);
    if (!owner.rules) {
        error_format(&error, ERROR_INVALID, "no file defines that %s", owner.noun);
    } else if (zone && owner.rules->zone_line > 0 &&
               strcasecmp(zone->text, zone_name(owner.rules->zone)) != 0) {
        /* The hours still hold, by the file's zone. */
        CLEANUP(value_freep) struct value *no_zone = keys_parse(TIME_ZONE_KEY "=", true);
        CLEANUP(value_freep) struct value *rest = keys_merge(keys, no_zone, rules_is_key);
        if (added_hours_set(owner, rest, &error) == 0) {
            refuse(owner, TIME_ZONE_KEY, owner.rules->zone_line, &error);
            added_warn_left_out(config, "the stored key " TIME_ZONE_KEY " of", item->name, error.text);
            return;
        }
    } else if (added_hours_set(owner, keys, &error) == 0) {
        return;
    }
    added_warn_left_out(config, "the stored key " HOURS_KEY " of", item->name, error.text);
}

static void merge_for_displays(const struct stored_list *list, struct config *config) {
    CLEANUP(name_map_release) struct name_map owners = { 0 };
    for (size_t i = 0; list->count > 0 && i < config->display_count; i++)
        if (config->displays[i]->file)
            name_map_add(&owners, config->displays[i]->name, config->displays[i]);
    for (const struct stored_item *item = list->items; item && item < list->items + list->count; item++) {
        const struct name_entry *entry = name_map_find(&owners, item->name);
        struct display_config *display = entry ? entry->item : NULL;
        if (item->text)
            give(display ? (struct hours_owner){ "display", display->name, display->file, &display->rules }
                         : (struct hours_owner){ .noun = "display" },
                 item, config);
    }
}

static void merge_for_groups(const struct stored_list *list, struct config *config) {
    CLEANUP(name_map_release) struct name_map owners = { 0 };
    if (list->count == 0)
        return;
    config->all = group_config_of_all();
    name_map_add(&owners, config->all->name, config->all);
    for (size_t i = 0; i < config->group_count; i++)
        if (config->groups[i]->file)
            name_map_add(&owners, config->groups[i]->name, config->groups[i]);
    for (const struct stored_item *item = list->items; item < list->items + list->count; item++) {
        const struct name_entry *entry = name_map_find(&owners, item->name);
        struct group_config *group = entry ? entry->item : NULL;
        if (item->text)
            give(group ? (struct hours_owner){ "group", group->name, group->file, &group->rules }
                       : (struct hours_owner){ .noun = "group" },
                 item, config);
    }
}

void added_hours_merge(const struct stored_site *stored, struct config *config) {
    merge_for_displays(&stored->of[STORED_DISPLAY_HOURS], config);
    merge_for_groups(&stored->of[STORED_GROUP_HOURS], config);
}
