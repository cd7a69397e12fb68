/* SPDX-License-Identifier: MIT */
/* Finds the items of a record with one for each display, where value_get() would take quadratic time. */
#pragma once

#include "base/value.h"

/* Declare it with CLEANUP(index_release). It borrows the items that the record had when it was made. */
struct index {
    const struct value **slots;
    size_t mask;
};

/* Takes NULL. */
struct index index_of(const struct value *record);
void index_release(struct index *index);
/* As value_get(). */
const struct value *index_get(const struct index *index, const char *key);
/* As record_text(). */
const char *index_text(const struct index *index, const char *key, const char *fallback);
