/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/cache.h"

#include <string.h>
#include <sys/param.h>

#include "protocols/codec.h"

static size_t room_for(size_t report_size) {
    return roundup(offsetof(struct cache_entry, data) + report_size, _Alignof(struct cache_entry));
}

static struct cache_entry *entry_at(const struct cache *cache, size_t offset) {
    return (void *)(cache->block + offset);
}

static size_t after(const struct cache *cache, size_t offset) {
    return offset + room_for(entry_at(cache, offset)->size);
}

/* The cache's size if there is none. */
static size_t offset_of(const struct cache *cache, const struct command *command) {
    const uint16_t row = row_number(command);
    size_t offset = 0;
    while (offset < cache->size && entry_at(cache, offset)->row != row)
        offset = after(cache, offset);
    return offset;
}

struct cache_entry *cache_find(const struct cache *cache, const struct command *command) {
    const size_t offset = offset_of(cache, command);
    return offset < cache->size ? entry_at(cache, offset) : NULL;
}

static struct cache_entry *add(struct cache *cache, const struct command *command, uint16_t size) {
    const size_t room = room_for(size);
    cache->block = must_resize(cache->block, cache->size + room, 1);
    memmove(cache->block + room, cache->block, cache->size);
    cache->size += room;
    struct cache_entry *entry = memset(cache->block, 0, room);
    entry->row = row_number(command);
    entry->size = size;
    return entry;
}

static void remove_at(struct cache *cache, size_t offset) {
    const size_t next = after(cache, offset);
    memmove(cache->block + offset, cache->block + next, cache->size - next);
    cache->size -= next - offset;
}

void cache_remove(struct cache *cache, const struct command *command) {
    const size_t offset = offset_of(cache, command);
    if (offset < cache->size)
        remove_at(cache, offset);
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
}

void cache_release(struct cache *cache) {
    free(cache->block);
    *cache = (struct cache){ 0 };
}

void cache_decode(const struct cache *cache, struct value *record) {
    for (size_t offset = 0; offset < cache->size; offset = after(cache, offset))
        cache_entry_decode(entry_at(cache, offset), record);
}

void cache_take_unless(struct cache *cache,
                       bool (*stays)(const void *context, const struct cache_entry *entry),
                       const void *context, struct value *record) {
    for (size_t offset = 0; offset < cache->size;) {
        if (stays(context, entry_at(cache, offset))) {
            offset = after(cache, offset);
            continue;
        }
        cache_entry_decode(entry_at(cache, offset), record);
        remove_at(cache, offset);
    }
}

void cache_entry_decode(const struct cache_entry *entry, struct value *record) {
    if (!entry)
        return;
    CLEANUP(value_freep)
    struct value *decoded = command_decode(row_numbered(entry->row), cache_entry_span(entry));
    for (size_t i = 0; i < decoded->count; i++)
        value_append(record, decoded->items[i]);
    decoded->count = 0;
}
