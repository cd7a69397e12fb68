/* SPDX-License-Identifier: MIT */
/* Hours that were set at run time for what a file defines, and for the group of all. */
#pragma once

#include "dbusd/2-config/config.h"

/* Whose hours they are. */
struct hours_owner {
    const char *noun; /* "display" or "group" */
    const char *name;
    const char *file; /* NULL for the group of all */
    struct rules *rules;
};

/* Puts these keys, Hours and perhaps TimeZone, in the place of the owner's stored ones; without any it only
 * clears those. Fails if the file has the same key. */
int added_hours_set(struct hours_owner owner, const struct value *keys, struct error *error);
/* Those of the keys that come from no file. */
struct value *added_hours_keys(const struct rules *rules) RETURNS_NONNULL;

/* Gives the stored hours to their owners, and warns of those that do not fit. */
void added_hours_merge(const struct stored_site *stored, struct config *config);
