/* SPDX-License-Identifier: MIT */
#include "tools/client/index.h"

#include <string.h>

#include "base/text.h"

static const struct value **find_slot(const struct index *index, const char *key) {
    for (size_t at = (size_t)span_hash(text_span(key));; at++) {
        const struct value **slot = &index->slots[at & index->mask];
        if (!*slot || strcmp((*slot)->key, key) == 0)
            return slot;
    }
}

struct index index_of(const struct value *record) {
    const size_t count = record ? record->count : 0;
    size_t size = 1;
    while (size <= 2 * count)
        size *= 2;
    const struct index index = { must_alloc(size * sizeof(const struct value *)), size - 1 };
    /* Backwards, so that the first of two with one key stays. */
    for (size_t i = count; i-- > 0;)
        *find_slot(&index, record->items[i]->key) = record->items[i];
    return index;
}

void index_release(struct index *index) {
    free(TAKE(index->slots));
}

const struct value *index_get(const struct index *index, const char *key) {
    return *find_slot(index, key);
}

const char *index_text(const struct index *index, const char *key, const char *fallback) {
    const struct value *item = index_get(index, key);
    return item && item->type == VALUE_TEXT ? item->text : fallback;
}
