/* SPDX-License-Identifier: MIT */
/* Which settings a backup holds, and in which order a display takes them. */
#pragma once

#include "protocols/catalog.h"

/* Why a backup cannot hold the member, to follow its name; NULL if it can. */
const char *backup_exclusion(const struct member *member);
/* Whether it tells this display from its neighbours, so that it suits a replacement but not a clone. */
bool backup_is_place(const struct member *member);
/* Negative if `a` is to be set first. The members of one command stay together. */
int backup_compare_order(const struct member *a, const struct member *b);
