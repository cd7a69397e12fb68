/* SPDX-License-Identifier: MIT */
/* Which displays share a line. They are named by their places in an array. */
#pragma once

#include "dbusd/2-config/config.h"

struct chain_index {
    size_t *next; /* for each display, the next on its line; after the last comes the first */
};

void chain_index_init(struct chain_index *index, struct display_config *const *displays, size_t count);
void chain_index_release(struct chain_index *index);
