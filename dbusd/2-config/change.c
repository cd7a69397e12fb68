/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/change.h"

#include <string.h>

#include "dbusd/2-config/secure-keys.h"

static bool same_line(const struct display_config *a, const struct display_config *b) {
    return strcmp(a->address.key, b->address.key) == 0 && a->baud == b->baud && a->framing == b->framing &&
           secure_keys_equal(a, b);
}

/* The bus declares these constant. Another variant of a protocol has other rows, so no cache carries over. */
static bool same_identity(const struct display_config *a, const struct display_config *b) {
    return a->protocol == b->protocol && a->id == b->id && strcmp(a->address.text, b->address.text) == 0;
}

bool change_applies_in_place(const struct display_config *before, const struct display_config *after) {
    return before == after || (same_line(before, after) && same_identity(before, after));
}
