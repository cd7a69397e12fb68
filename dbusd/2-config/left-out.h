/* SPDX-License-Identifier: MIT */
/* An added display that is left out is still on its line, and would obey a broadcast there. */
#pragma once

#include "dbusd/2-config/config.h"

/* Fills in `left_out_lines` of a sorted configuration. Those among `replaced`, which may be NULL, do not
 * count. It may touch the disk. */
void left_out_find_lines(struct config *config, const struct stored_list *added,
                         const struct stored_list *replaced);
