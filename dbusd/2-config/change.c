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

static bool same_rules(const struct rules *a, const struct rules *b) {
    return hours_equal(a->hours, b->hours) &&
           (a->zone && b->zone ? strcmp(zone_name(a->zone), zone_name(b->zone)) == 0 : a->zone == b->zone);
}

bool change_is_only_spelling(const struct display_config *a, const struct display_config *b) {
    return strcmp(a->address.target, b->address.target) == 0 && a->address.port == b->address.port &&
           a->protocol == b->protocol && a->id == b->id && a->baud == b->baud && a->framing == b->framing &&
           a->timeout == b->timeout && a->gap == b->gap && a->poll_interval == b->poll_interval &&
           a->max_age == b->max_age && memcmp(&a->mac, &b->mac, sizeof a->mac) == 0 &&
           secure_keys_equal(a, b) && value_equal(a->held, b->held) && a->sync_clock == b->sync_clock &&
           same_rules(&a->rules, &b->rules);
}
