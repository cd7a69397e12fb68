/* SPDX-License-Identifier: MIT */
/* What the verbs that change displays and groups share. */
#pragma once

#include "tools/ctl/target.h"

/* Calls the manager, and prints {"Ok":true} if JSON is wanted. Returns as a verb does. */
int change_site(struct ctl *ctl, const struct call *call, struct error *error);
typedef int (*part_change)(struct ctl *ctl, const struct target_part *part, const void *context,
                           struct error *error);
/* Changes each display and group of a list by itself, and prints how that went. Returns the exit code. */
int change_parts(struct ctl *ctl, const struct target *list, part_change change, const void *context);
/* Its name in results, where a group has its prefix because a display may share the name. To free. */
char *part_label(const struct target_part *part) RETURNS_NONNULL;
/* Puts a word KEY=VALUE into the record. Several rules of Hours, a word each, become one text. */
int put_key(struct value *keys, const char *word, struct error *error);
/* The name after a prefix such as "group:", if it has that. */
const char *without_prefix(const char *name, const char *prefix);
