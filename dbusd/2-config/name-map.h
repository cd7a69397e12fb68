/* SPDX-License-Identifier: MIT */
/* Finds names in any case of A to Z. */
#pragma once

#include <stdbool.h>

#include "base/memory.h"

struct name_entry {
    char *name; /* as it was first spelt */
    void *item;
    unsigned line; /* for whoever marks it */
    size_t round;  /* the last in which it was marked */
};

/* Starts as { 0 }. */
struct name_map {
    struct name_entry **entries; /* oldest first */
    size_t count;
    void *tree;
    size_t round;
};

/* Returns the entry that was there before, if there is one. */
struct name_entry *name_map_add(struct name_map *map, const char *name, void *item) RETURNS_NONNULL;
struct name_entry *name_map_find(const struct name_map *map, const char *name);
void name_map_release(struct name_map *map);

static inline void name_map_clear_marks(struct name_map *map) {
    map->round++;
}

static inline void name_map_mark(const struct name_map *map, struct name_entry *entry) {
    entry->round = map->round + 1;
}

static inline bool name_map_is_marked(const struct name_map *map, const struct name_entry *entry) {
    return entry->round == map->round + 1;
}
