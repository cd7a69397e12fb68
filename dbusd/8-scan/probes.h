/* SPDX-License-Identifier: MIT */
/* The first question to an ID, on a line whose framing is not known yet. It must not be a command to any
 * other display, alone or with the bytes before it. Does no I/O. */
#pragma once

#include "dbusd/8-scan/identification.h"
#include "dbusd/8-scan/order.h"
#include "dbusd/8-scan/overheard.h"

enum probe {
    PROBE_NONE,
    PROBE_PRESENCE,
    PROBE_MODEL_FIRST, /* other bytes, after which the usual question is harmless again */
    PROBE_MODEL_ONLY,
};

/* `passes` starts with the present one, and ends with NULL. `is_last`: no higher ID follows in that one. */
enum probe probe_choose(const struct overheard *heard, const struct scan_order *order,
                        const struct protocol *const *passes, display_id id, bool is_last);
