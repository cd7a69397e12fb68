/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/chain-index.h"

#include <string.h>

struct entry {
    const char *line;
    size_t place;
};

static int compare_entries(const void *a, const void *b) {
    const struct entry *left = a;
    const struct entry *right = b;
    const int order = strcmp(left->line, right->line);
    return order != 0 ? order : (left->place > right->place) - (left->place < right->place);
}

void chain_index_init(struct chain_index *index, struct display_config *const *displays, size_t count) {
    CLEANUP(freep) struct entry *entries = must_resize(NULL, count + 1, sizeof *entries);
    index->next = must_resize(NULL, count + 1, sizeof *index->next);
    for (size_t i = 0; i < count; i++)
        entries[i] = (struct entry){ displays[i]->address.key, i };
    qsort(entries, count, sizeof *entries, compare_entries);
    for (size_t i = 0, first = 0; i < count; i++) {
        const bool is_last = i + 1 == count || strcmp(entries[i + 1].line, entries[i].line) != 0;
        index->next[entries[i].place] = entries[is_last ? first : i + 1].place;
        if (is_last)
            first = i + 1;
    }
}

void chain_index_release(struct chain_index *index) {
    free(TAKE(index->next));
}
