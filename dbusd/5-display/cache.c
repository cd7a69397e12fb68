/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/cache.h"

#include <string.h>

#include "protocols/codec.h"

static struct cache_slot *find_slot(const struct cache *cache, const struct command *command) {
    for (size_t i = 0; i < cache->count; i++)
        if (cache->slots[i].command == command)
            return &cache->slots[i];
    return NULL;
}

struct cache_entry *cache_find(const struct cache *cache, const struct command *command) {
    const struct cache_slot *slot = find_slot(cache, command);
    return slot ? slot->entry : NULL;
}

static struct cache_entry *add(struct cache *cache, const struct command *command, uint16_t size) {
    struct cache_entry *entry = must_alloc(sizeof *entry + size);
    entry->command = command;
    entry->size = size;
    cache->slots = must_resize(cache->slots, cache->count + 1, sizeof *cache->slots);
    cache->slots[cache->count++] = (struct cache_slot){ command, entry };
    return entry;
}

struct cache_entry *cache_ensure(struct cache *cache, const struct command *command) {
    struct cache_entry *entry = cache_find(cache, command);
    return entry ? entry : add(cache, command, 0);
}

void cache_remove(struct cache *cache, const struct command *command) {
    struct cache_slot *slot = find_slot(cache, command);
    if (!slot)
        return;
    free(slot->entry);
    cache->count--;
    memmove(slot, slot + 1, (size_t)(cache->slots + cache->count - slot) * sizeof *slot);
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
    while (cache->count > 0)
        free(cache->slots[--cache->count].entry);
    free(TAKE(cache->slots));
}

void cache_entry_decode(const struct cache_entry *entry, struct value *record) {
    if (!entry || !entry->known)
        return;
    CLEANUP(value_freep) struct value *decoded = command_decode(entry->command, cache_entry_span(entry));
    for (size_t i = 0; i < decoded->count; i++)
        value_append(record, decoded->items[i]);
    decoded->count = 0;
}
