/* SPDX-License-Identifier: MIT */
#pragma once

#include "dbusd/2-config/draft.h"

/* Reports displays that share a name, or that cannot share their line. Of two, it blames the later. */
void conflicts_find(const struct draft *drafts, size_t count, struct mistakes *mistakes);
