/* SPDX-License-Identifier: MIT */
/* Where the paths of serial ports lead. The loop lists them, and a thread looks. */
#pragma once

#include <stddef.h>

struct link {
    char *path;
    char *key; /* as in `struct address` */
};

/* Starts as { 0 }. */
struct links {
    struct link *items;
    size_t count;
};

void links_add(struct links *links, const char *path);
/* Waits for the disk. */
void links_resolve(struct links *links);
/* After that: the key for a path, or NULL if it was not listed. */
const char *links_find(const struct links *links, const char *path);
void links_release(struct links *links);
