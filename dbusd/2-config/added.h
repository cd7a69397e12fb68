/* SPDX-License-Identifier: MIT */
/* Displays that were added at run time. */
#pragma once

#include "dbusd/2-config/config.h"

/* Checks a record of texts by itself. */
int added_build(const char *name, const struct value *keys, struct display_config **display,
                struct error *error);
/* The display that a stored text describes. */
int added_restore(const struct stored_item *added, struct display_config **display, struct error *error);

/* Appends those that fit in with the configuration's displays, and a warning for each of the others. One
 * without a text is passed over. */
void added_merge(const struct stored_list *added, struct config *config);
/* A warning for each line of `causes`. `what` is such as "the added display". */
void added_warn_left_out(struct config *config, const char *what, const char *name, const char *causes);
