/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/display-index.h"

#include <string.h>

#include "dbusd/2-config/tree.h"

enum order {
    BY_NAME,
    BY_ID,
    BY_LINE,
};

static int compare_names(const void *a, const void *b) {
    return strcasecmp(((const struct display_config *)a)->name, ((const struct display_config *)b)->name);
}

static int compare_lines(const void *a, const void *b) {
    return strcmp(((const struct display_config *)a)->address.key,
                  ((const struct display_config *)b)->address.key);
}

static int compare_ids(const void *a, const void *b) {
    const int order = compare_lines(a, b);
    return order != 0 ? order
                      : ((const struct display_config *)a)->id - ((const struct display_config *)b)->id;
}

static int (*const orders[])(const void *, const void *) = {
    [BY_NAME] = compare_names, [BY_ID] = compare_ids, [BY_LINE] = compare_lines
};

void display_index_enter(struct display_index *index, const struct display_config *display) {
    for (size_t i = 0; i < ARRAY_SIZE(orders); i++)
        must_insert(display, &index->trees[i], orders[i]);
}

bool display_index_concerns(const struct display_index *index, const struct display_config *display) {
    return tfind(display, &index->trees[BY_NAME], compare_names) ||
           tfind(display, &index->trees[BY_LINE], compare_lines);
}

int display_index_admit(struct display_index *index, const struct display_config *display,
                        struct error *error) {
    for (size_t i = 0; i < ARRAY_SIZE(orders); i++) {
        const struct display_config *const *other = tfind(display, &index->trees[i], orders[i]);
        if (other && display_config_check_beside(display, *other, error) < 0)
            return -1;
    }
    display_index_enter(index, display);
    return 0;
}

void display_index_release(struct display_index *index) {
    for (size_t i = 0; i < ARRAY_SIZE(index->trees); i++)
        tree_free(TAKE(index->trees[i]));
}
