/* SPDX-License-Identifier: MIT */
/* One setting of each protocol in literal frames, laid out from the vendors' documents. The daemon and the
 * simulator share their tables, so each is held against these bytes separately. */
#pragma once

#include "tests/integration/harness/harness.h"

struct sample {
    const char *protocol;
    const char *probe, *awake;
    const char *member;
    unsigned before, after;
    const char *get, *report_before, *report_after;
    const char *set, *acknowledgement, *refusal;
    unsigned refusal_code;
};

const struct sample *sample_of(const char *protocol) RETURNS_NONNULL;
/* A peer that answers the probe and the get, as the display "lobby" of a daemon that is not started yet. */
struct peer *configure_sample_peer(const struct sample *sample, enum medium medium, const char *keys);
/* The same with the daemon online. */
struct peer *start_sample_peer(const struct sample *sample, enum medium medium, const char *keys);
