/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/left-out.h"

#include <string.h>

#include "dbusd/2-config/added.h"
#include "dbusd/2-config/draft.h"
#include "dbusd/2-config/keys.h"

static bool has_broadcasts(const struct config *config) {
    for (size_t i = 0; i < config->group_count; i++)
        if (config->groups[i]->broadcast)
            return true;
    return false;
}

/* Its other keys may be what is wrong with it. NULL if even these are. */
static struct display_config *locate(const struct stored_item *added) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *all = keys_parse(added->text, true);
    CLEANUP(value_freep) struct value *keys = value_record();
    struct display_config *display = NULL;
    for (size_t i = 0; i < all->count; i++)
        for (enum display_key key = KEY_PROTOCOL; key <= KEY_ID; key++)
            if (strcasecmp(all->items[i]->key, display_key_name(key)) == 0)
                value_put(keys, display_key_name(key), value_copy(all->items[i]));
    return added_build(added->name, keys, &display, &error) == 0 ? display : NULL;
}

static char *place_of(const struct display_config *display) {
    return must_format("%u %s", (unsigned)display->id, display->address.key);
}

static bool is_left_out(const struct config *config, const char *name, const struct stored_list *replaced) {
    struct display_config *const *found = display_configs_find(config->displays, config->display_count, name);
    if (found && !(*found)->file)
        return false;
    for (size_t i = 0; replaced && i < replaced->count; i++)
        if (strcmp(replaced->items[i].name, name) == 0)
            return false;
    return true;
}

void left_out_find_lines(struct config *config, const struct stored_list *added,
                         const struct stored_list *replaced) {
    CLEANUP(name_map_release) struct name_map places = { 0 };
    if (!has_broadcasts(config))
        return;
    for (size_t i = 0; i < added->count; i++) {
        if (!added->items[i].text || !is_left_out(config, added->items[i].name, replaced))
            continue;
        CLEANUP(display_config_freep) struct display_config *display = locate(&added->items[i]);
        if (!display)
            continue;
        for (size_t at = 0, count = places.count > 0 ? 0 : config->display_count; at < count; at++) {
            CLEANUP(freep) char *taken = place_of(config->displays[at]);
            name_map_add(&places, taken, NULL);
        }
        /* With its ID in use, the same display runs under another definition. */
        CLEANUP(freep) char *place = place_of(display);
        if (!name_map_find(&places, place))
            name_map_add(&config->left_out_lines, display->address.key, NULL);
    }
}
