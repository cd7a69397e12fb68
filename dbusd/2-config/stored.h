/* SPDX-License-Identifier: MIT */
/* What was set up at run time, as the texts of the state directory. */
#pragma once

#include "base/memory.h"

enum stored_kind {
    STORED_DISPLAY,
    STORED_GROUP,
    STORED_DISPLAY_HOURS, /* of a display that a file defines */
    STORED_GROUP_HOURS,   /* of such a group, or of the group of all */
    STORED_KINDS,
};

struct stored_item {
    char *name;
    char *text;  /* NULL if its file cannot be read, */
    char *fault; /* and then why */
};

struct stored_list {
    struct stored_item *items;
    size_t count;
};

/* Starts as { 0 }. */
struct stored_site {
    struct stored_list of[STORED_KINDS];
};

void stored_append(struct stored_list *list, const char *name, const char *text);
/* By name with strcmp(), so that of two that clash the same one wins every time. */
void stored_site_sort(struct stored_site *stored);
/* In a sorted list, by the exact name. */
const struct stored_item *stored_find(const struct stored_list *list, const char *name);
/* The same, or else in any case of A to Z. That search is linear. */
const struct stored_item *stored_search(const struct stored_list *list, const char *name);
void stored_site_release(struct stored_site *stored);
