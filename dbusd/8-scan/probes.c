/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/probes.h"

enum {
    MAX_MODEL_READS = 3
};

static bool add_probe(struct overheard *heard, const struct protocol *lead, display_id id, bool by_model) {
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    const struct identification asked = { .lead = lead, .id = id, .by_model = by_model };
    identification_question(&asked, &payload);
    return overheard_add(heard, lead->framing, (struct packet){ id, buffer_span(&payload) });
}

/* Whether the next ID can be asked. A run that lacks only a start byte would bar every question to come. */
static bool can_go_on(const struct overheard *heard, const struct scan_order *order,
                      const struct protocol *const *passes, unsigned id) {
    for (; *passes; passes++, id = 0) {
        for (; id <= (*passes)->max_id; id++) {
            if (!scan_order_asks(order, *passes, (display_id)id))
                continue;
            struct overheard first = *heard;
            struct overheard second = *heard;
            return add_probe(&first, *passes, (display_id)id, false) ||
                   add_probe(&second, *passes, (display_id)id, true);
        }
    }
    return true;
}

enum probe probe_choose(const struct overheard *heard, const struct scan_order *order,
                        const struct protocol *const *passes, display_id id, bool is_last) {
    const struct protocol *const *next_pass = passes + is_last;
    const unsigned next_id = is_last ? 0 : id + 1U;
    struct overheard before = *heard;
    enum probe fallback = PROBE_NONE;
    for (unsigned reads = 0; reads <= MAX_MODEL_READS; reads++) {
        struct overheard after = before;
        if (add_probe(&after, *passes, id, false) && can_go_on(&after, order, next_pass, next_id))
            return reads == 0 ? PROBE_PRESENCE : PROBE_MODEL_FIRST;
        if (!add_probe(&before, *passes, id, true))
            break;
        if (reads == 0 && can_go_on(&before, order, next_pass, next_id))
            fallback = PROBE_MODEL_ONLY;
    }
    return fallback;
}
