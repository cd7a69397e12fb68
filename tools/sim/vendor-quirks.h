/* SPDX-License-Identifier: MIT */
/* Faults that only one protocol has. Each strikes always, so many times or by chance, among the requests to
 * which it applies. */
#pragma once

#include "tools/sim/display.h"

/* The request at hand. */
struct quirk_request {
    struct sim_display *display;
    const struct command *row; /* NULL if no row takes it */
    bool is_set;
    struct span payload;
};

/* An array of them ends with a NULL name. Every function is optional. */
struct vendor_quirk {
    const char *name;
    const char *summary;
    bool (*applies)(const struct quirk_request *request);
    /* In place of the simulator, which then does not obey. An empty reply is silence. */
    void (*answer)(const struct quirk_request *request, struct buffer *reply);
    /* Changes the payload of the usual reply, if there is one. */
    void (*rewrite)(const struct quirk_request *request, struct buffer *reply);
    /* Changes the reply's bytes on the wire. */
    void (*reframe)(struct buffer *frame);
};

extern const struct vendor_quirk iiyama_quirks[], lg_quirks[], nec_quirks[], philips_quirks[];

/* Empty for a protocol that has none. */
const struct vendor_quirk *vendor_quirks_of(const struct protocol *protocol) RETURNS_NONNULL;
/* Decides which strike this request, and says whether one of them has answered it. */
bool vendor_quirks_answer(const struct quirk_request *request, struct buffer *reply);
/* These two are for those that have struck. */
void vendor_quirks_rewrite(const struct quirk_request *request, struct buffer *reply);
void vendor_quirks_reframe(const struct sim_display *display, struct buffer *frame);
