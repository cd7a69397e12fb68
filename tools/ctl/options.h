/* SPDX-License-Identifier: MIT */
/* The command line. */
#pragma once

#include "tools/ctl/ctl.h"

/* Fills in the verb, which stays NULL if none is named, its arguments and the options. */
int options_parse(struct ctl *ctl, const char *const *words, size_t count, struct error *error);
/* The option that a word such as --host or -H names, among those of every verb if that is NULL; or NULL. */
const struct verb_option *options_find(const struct verb *verb, const char *word);
int options_check_count(const struct ctl *ctl, struct error *error);
void ctl_release(struct ctl *ctl);
/* For one verb, or for all if it is NULL. */
void options_print_help(const struct verb *verb);
