/* SPDX-License-Identifier: MIT */
/* A set of display IDs, which takes a bit for each ID up to its highest. It starts as { 0 }. */
#pragma once

#include "protocols/protocol.h"

struct id_set {
    struct buffer bits;
};

void id_set_add(struct id_set *set, display_id id);
bool id_set_has(const struct id_set *set, display_id id);
/* Leaves it empty. */
void id_set_release(struct id_set *set);
