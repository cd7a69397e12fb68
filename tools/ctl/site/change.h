/* SPDX-License-Identifier: MIT */
/* What the verbs that change displays and groups share. */
#pragma once

#include "tools/ctl/bus.h"

/* Calls the manager, and prints {"Ok":true} if JSON is wanted. Returns as a verb does. */
int change_site(struct ctl *ctl, const struct call *call, struct error *error);
/* Puts a word KEY=VALUE into the record. Several rules of Hours, a word each, become one text. */
int put_key(struct value *keys, const char *word, struct error *error);
/* The name after a prefix such as "group:", if it has that. */
const char *without_prefix(const char *name, const char *prefix);
