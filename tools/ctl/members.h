/* SPDX-License-Identifier: MIT */
/* What a target's displays can do, as the daemon describes it. */
#pragma once

#include "tools/ctl/target.h"

/* Starts as { 0 }; declare it with CLEANUP(members_release). */
struct members {
    struct target target;
    struct value *described; /* lists of Describe's entries, keyed by protocol; a lone display's key is "" */
    struct value *listing;   /* of a group: ListDisplays */
};

void members_release(struct members *members);
/* Resolves the name. For a display, only the `wanted` members are fetched, unless that is NULL. */
int members_load(struct ctl *ctl, const char *name, const struct value *wanted, struct members *members,
                 struct error *error);

/* Letter case, hyphens and underscores do not count. */
bool member_name_matches(const char *name, const char *word);
bool member_is(const struct value *entry, const char *kind);
/* Both return NULL for none. */
const struct value *members_find(const struct value *entries, const char *word);
const struct value *members_find_for(const struct members *members, size_t display, const char *word);
/* The first entry in any protocol, of that kind unless it is NULL; or NULL, with "did you mean". */
const struct value *members_require(const struct members *members, const char *word, const char *kind,
                                    struct error *error);
/* The display's entry in ListDisplays, or NULL. */
const struct value *listing_find(const struct value *listing, const char *name);
