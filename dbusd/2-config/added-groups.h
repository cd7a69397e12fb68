/* SPDX-License-Identifier: MIT */
/* Groups that were added at run time. One is stored as its keys and a line Member=NAME for each member. */
#pragma once

#include "dbusd/2-config/config.h"
#include "dbusd/2-config/name-map.h"

struct added_group {
    char *name;
    struct value *keys;    /* a record of texts, without the members */
    struct value *members; /* a list of names. One whose display is gone stays, in case that returns */
};

/* Starts as { 0 }. */
struct added_groups {
    struct added_group **items; /* NULL where one has been removed */
    size_t count;
};

struct added_group *added_groups_append(struct added_groups *groups, const char *name) RETURNS_NONNULL;
/* Appends those that have a text. Members get the spelling of `displays`. */
void added_groups_parse(const struct stored_list *stored, const struct name_map *displays,
                        struct added_groups *groups);
void added_groups_release(struct added_groups *groups);
void added_group_free(struct added_group *group);

char *added_group_text(const struct added_group *group) RETURNS_NONNULL;
/* Checks its name and its keys. The result has no members yet. */
int added_group_build(const struct added_group *group, struct group_config **built, struct error *error);

/* Adds those that fit in with the configuration's groups, and warns of the others and of lost members. */
void added_groups_merge(const struct added_groups *groups, struct name_map *displays, struct config *config);
