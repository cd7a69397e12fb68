/* SPDX-License-Identifier: MIT */
/* A display's last report of each command, as bytes. A command that was never read costs nothing. */
#pragma once

#include "base/value.h"
#include "dbusd/1-platform/loop.h"
#include "dbusd/5-display/row-number.h"

struct cache_entry {
    usec_t seen_at; /* 0 if there is reason to doubt the report */
    uint16_t row;   /* see row-number.h */
    uint16_t size;
    uint8_t data[];
};

/* The entries follow each other in one block, newest first. So whatever adds or removes one moves the others.
 */
struct cache {
    uint8_t *block;
    size_t size;
};

struct cache_entry *cache_find(const struct cache *cache, const struct command *command);
/* The report must not lie in the cache. */
void cache_store(struct cache *cache, const struct command *command, struct span report);
void cache_remove(struct cache *cache, const struct command *command);
void cache_release(struct cache *cache);

/* Both add properties to a record, the newest entry's first. The second also removes the entries it takes. */
void cache_decode(const struct cache *cache, struct value *record);
void cache_take_unless(struct cache *cache,
                       bool (*stays)(const void *context, const struct cache_entry *entry),
                       const void *context, struct value *record);
/* Adds the entry's properties to a record. Takes NULL. */
void cache_entry_decode(const struct cache_entry *entry, struct value *record);

static inline struct span cache_entry_span(const struct cache_entry *entry) {
    return (struct span){ entry->data, entry->size };
}
