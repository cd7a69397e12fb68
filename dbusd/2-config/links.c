/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/links.h"

#include <string.h>

#include "dbusd/2-config/address.h"

void links_add(struct links *links, const char *path) {
    links->items = must_grow(links->items, links->count, sizeof *links->items);
    links->items[links->count++] = (struct link){ .path = must_strdup(path) };
}

static int compare_links(const void *a, const void *b) {
    return strcmp(((const struct link *)a)->path, ((const struct link *)b)->path);
}

void links_resolve(struct links *links) {
    for (size_t i = 0; i < links->count; i++) {
        struct address address = { .kind = ADDRESS_SERIAL, .target = links->items[i].path };
        address_complete(&address, 0);
        links->items[i].key = address.key;
    }
    if (links->count > 0)
        qsort(links->items, links->count, sizeof *links->items, compare_links);
}

static int compare_path(const void *path, const void *link) {
    return strcmp(path, ((const struct link *)link)->path);
}

const char *links_find(const struct links *links, const char *path) {
    const struct link *found =
        links->count > 0 ? bsearch(path, links->items, links->count, sizeof *found, compare_path) : NULL;
    return found ? found->key : NULL;
}

void links_release(struct links *links) {
    for (size_t i = 0; i < links->count; i++) {
        free(links->items[i].path);
        free(links->items[i].key);
    }
    free(links->items);
    *links = (struct links){ 0 };
}
