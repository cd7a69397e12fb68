/* SPDX-License-Identifier: MIT */
/* In place of the state directory. It starts empty, so every display comes from a file. */
#include <string.h>

#include "dbusd/1-platform/state.h"
#include "tests/virtual/host.h"

struct stored {
    const struct state_kind *kind;
    char *key;
    char *text; /* NULL once it is removed */
};

static struct stored *entries;
static size_t count;

static struct stored *find(const struct state_kind *kind, const char *key) {
    for (size_t i = 0; i < count; i++)
        if (entries[i].kind == kind && strcmp(entries[i].key, key) == 0)
            return &entries[i];
    return NULL;
}

const char *state_load(const struct state_kind *kind, const char *key) {
    const struct stored *entry = find(kind, key);
    return entry ? entry->text : NULL;
}

void state_save_later(const struct state_kind *kind, const char *key, const char *text) {
    char *copy = text ? must_strdup(text) : NULL;
    struct stored *entry = find(kind, key);
    if (!entry) {
        entries = must_grow(entries, count, sizeof *entries);
        entry = &entries[count++];
        *entry = (struct stored){ kind, must_strdup(key), NULL };
    }
    free(entry->text);
    entry->text = copy;
}

void state_each(const struct state_kind *kind,
                void (*visit)(void *context, const char *key, const char *text), void *context) {
    for (size_t i = 0; i < count; i++)
        if (entries[i].kind == kind && entries[i].text)
            visit(context, entries[i].key, entries[i].text);
}

void stored_release(void) {
    for (size_t i = 0; i < count; i++) {
        free(entries[i].key);
        free(entries[i].text);
    }
    free(TAKE(entries));
    count = 0;
}
