/* SPDX-License-Identifier: MIT */
/* The names that a person lists as members. */
#pragma once

#include "base/value.h"
#include "dbusd/2-config/mistakes.h"
#include "dbusd/2-config/name-map.h"

/* Appends the name to a list; or its words, if it is unknown and they are all known, as in "lobby menu". */
void members_append(const struct name_map *known, const char *name, struct value *list);
/* From a client's key: a list of names, or text as in a file. */
struct value *members_read(const struct name_map *known, const struct value *key,
                           struct mistakes *mistakes) RETURNS_NONNULL;
void members_report_unknown(const struct name_map *known, const char *name, struct place place,
                            struct mistakes *mistakes);
