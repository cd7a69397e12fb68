/* SPDX-License-Identifier: MIT */
#include "dbusd/display/cache.h"

#include <string.h>

#include "protocols/codec.h"

struct cache_entry *cache_find(const struct cache *cache, const struct command *command) {
    struct cache_entry *entry = cache->first;
    while (entry && entry->command != command)
        entry = entry->next;
    return entry;
}

static struct cache_entry *add(struct cache *cache, const struct command *command, uint16_t size) {
    struct cache_entry *entry = must_alloc(sizeof *entry + size);
    entry->next = cache->first;
    entry->command = command;
    entry->size = size;
    cache->first = entry;
    return entry;
}

struct cache_entry *cache_ensure(struct cache *cache, const struct command *command) {
    struct cache_entry *entry = cache_find(cache, command);
    return entry ? entry : add(cache, command, 0);
}

void cache_remove(struct cache *cache, const struct command *command) {
    for (struct cache_entry **link = &cache->first; *link; link = &(*link)->next) {
        struct cache_entry *entry = *link;
        if (entry->command == command) {
            *link = entry->next;
            free(entry);
            return;
        }
    }
}

void cache_store(struct cache *cache, const struct command *command, struct span report) {
    struct cache_entry *entry = cache_find(cache, command);
    if (!entry || entry->size != report.size) {
        cache_remove(cache, command);
        entry = add(cache, command, (uint16_t)report.size);
    }
    if (entry->size > 0)
        memcpy(entry->data, report.data, entry->size);
    entry->seen_at = loop_now();
    entry->failures = 0;
    entry->known = true;
}

void cache_release(struct cache *cache) {
    while (cache->first)
        cache_remove(cache, cache->first->command);
}

void cache_entry_decode(const struct cache_entry *entry, struct value *record) {
    if (!entry || !entry->known)
        return;
    CLEANUP(value_freep) struct value *decoded = command_decode(entry->command, cache_entry_span(entry));
    for (size_t i = 0; i < decoded->count; i++)
        value_append(record, decoded->items[i]);
    decoded->count = 0;
}
