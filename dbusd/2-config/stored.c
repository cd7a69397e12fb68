/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/stored.h"

#include <string.h>

void stored_append(struct stored_list *list, const char *name, const char *text) {
    list->items = must_grow(list->items, list->count, sizeof *list->items);
    list->items[list->count++] =
        (struct stored_item){ must_strdup(name), .text = text ? must_strdup(text) : NULL };
}

static int compare_items(const void *a, const void *b) {
    return strcmp(((const struct stored_item *)a)->name, ((const struct stored_item *)b)->name);
}

void stored_site_sort(struct stored_site *stored) {
    for (struct stored_list *list = stored->of; list < stored->of + STORED_KINDS; list++)
        if (list->count > 0)
            qsort(list->items, list->count, sizeof *list->items, compare_items);
}

const struct stored_item *stored_find(const struct stored_list *list, const char *name) {
    const struct stored_item wanted = { .name = (char *)name };
    return list->count > 0 ? bsearch(&wanted, list->items, list->count, sizeof wanted, compare_items) : NULL;
}

const struct stored_item *stored_search(const struct stored_list *list, const char *name) {
    const struct stored_item *found = stored_find(list, name);
    for (size_t i = 0; !found && i < list->count; i++)
        if (strcasecmp(list->items[i].name, name) == 0)
            found = &list->items[i];
    return found;
}

void stored_site_release(struct stored_site *stored) {
    for (struct stored_list *list = stored->of; list < stored->of + STORED_KINDS; list++) {
        for (size_t i = 0; i < list->count; i++) {
            free(list->items[i].name);
            free(list->items[i].text);
            free(list->items[i].fault);
        }
        free(list->items);
    }
    *stored = (struct stored_site){ 0 };
}
