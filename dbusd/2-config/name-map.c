/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/name-map.h"

#include <string.h>

#include "dbusd/2-config/tree.h"

static int compare_entries(const void *a, const void *b) {
    return strcasecmp(((const struct name_entry *)a)->name, ((const struct name_entry *)b)->name);
}

struct name_entry *name_map_find(const struct name_map *map, const char *name) {
    struct name_entry **found =
        tfind(&(struct name_entry){ .name = (char *)name }, &map->tree, compare_entries);
    return found ? *found : NULL;
}

struct name_entry *name_map_add(struct name_map *map, const char *name, void *item) {
    struct name_entry *entry = name_map_find(map, name);
    if (entry)
        return entry;
    entry = must_alloc(sizeof *entry);
    *entry = (struct name_entry){ .name = must_strdup(name), .item = item };
    must_insert(entry, &map->tree, compare_entries);
    map->entries = must_grow(map->entries, map->count, sizeof(struct name_entry *));
    map->entries[map->count++] = entry;
    return entry;
}

void name_map_release(struct name_map *map) {
    tree_free(map->tree);
    for (size_t i = 0; i < map->count; i++) {
        free(map->entries[i]->name);
        free(map->entries[i]);
    }
    free(map->entries);
    *map = (struct name_map){ 0 };
}
