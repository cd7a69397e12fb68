/* SPDX-License-Identifier: MIT */
/* A display may have the name of a group. That is no mistake, but it needs telling. */
#pragma once

#include "dbusd/2-config/config.h"

/* Appends a line for each of these displays that has the name of one of these groups, or of the group of all.
 */
void shared_names_warn(struct display_config *const *displays, size_t display_count,
                       struct group_config *const *groups, size_t group_count, struct buffer *warnings);
