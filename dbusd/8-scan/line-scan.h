/* SPDX-License-Identifier: MIT */
/* The scan of one serial or TCP port: a pass over the IDs for each framing and rate. */
#pragma once

#include "dbusd/8-scan/target.h"

struct line_scan;

struct line_outcome {
    bool reached, found, shared, telnet;
    bool port_lost;            /* a serial one */
    bool every_rate;           /* was tried, or would have been */
    struct buffer advice;      /* lines for the end */
    struct buffer unreachable; /* a line for each time that the port could not be opened */
};

/* The target that the port belongs to. */
struct line_owner {
    struct site *site;
    const struct scan_order *order;
    size_t index;
    const struct target_events *events; /* `finished` is not raised */
    void *context;
    /* Raised from a timer, and may free the line scan. */
    void (*line_done)(struct line_owner *owner);
};

/* Takes the order's passes that use the port of this one. The owner has to outlive it. */
struct line_scan *line_scan_start(struct line_owner *owner, const struct protocol *first) RETURNS_NONNULL;
const struct line_outcome *line_scan_outcome(const struct line_scan *scan);
void line_scan_free(struct line_scan *scan);
