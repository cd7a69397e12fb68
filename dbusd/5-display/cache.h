/* SPDX-License-Identifier: MIT */
/* A display's last report of each command, as bytes. A command that was never read costs nothing. */
#pragma once

#include "base/value.h"
#include "dbusd/1-platform/loop.h"
#include "protocols/command.h"

struct cache_entry {
    const struct command *command;
    usec_t seen_at;  /* 0 if there is reason to doubt the report */
    usec_t tried_at; /* the last background read that failed */
    uint16_t size;
    uint8_t failures; /* background reads in a row */
    bool known;
    uint8_t data[];
};

/* Repeats the command, so that a search touches no entry: a large site's are not in the processor's cache. */
struct cache_slot {
    const struct command *command;
    struct cache_entry *entry;
};

struct cache {
    struct cache_slot *slots; /* oldest first */
    size_t count;
};

struct cache_entry *cache_find(const struct cache *cache, const struct command *command);
struct cache_entry *cache_ensure(struct cache *cache, const struct command *command) RETURNS_NONNULL;
void cache_store(struct cache *cache, const struct command *command, struct span report);
void cache_remove(struct cache *cache, const struct command *command);
void cache_release(struct cache *cache);

/* Adds the entry's properties to a record. Takes NULL. */
void cache_entry_decode(const struct cache_entry *entry, struct value *record);

static inline struct span cache_entry_span(const struct cache_entry *entry) {
    return (struct span){ entry->data, entry->size };
}
