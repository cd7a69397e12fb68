/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/id-set.h"

void id_set_add(struct id_set *set, display_id id) {
    while (set->bits.size <= id / 8U)
        buffer_append_byte(&set->bits, 0);
    set->bits.data[id / 8U] |= 1U << id % 8U;
}

bool id_set_has(const struct id_set *set, display_id id) {
    return id / 8U < set->bits.size && (set->bits.data[id / 8U] & 1U << id % 8U) != 0;
}

void id_set_release(struct id_set *set) {
    buffer_release(&set->bits);
}
