/* SPDX-License-Identifier: MIT */
/* A tsearch() tree that only borrows its items. */
#pragma once

#include <search.h>

#include "base/memory.h"

static inline void tree_leave_item(UNUSED void *item) {
}

static inline void tree_free(void *tree) {
    tdestroy(tree, tree_leave_item);
}
DEFINE_CLEANUP(void *, tree_free)
