/* SPDX-License-Identifier: MIT */
/* A search for displays on a serial port, a host or a range of hosts. */
#pragma once

#include "base/value.h"
#include "dbusd/7-site/site.h"

struct scan;

/* None is raised before scan_start() has returned, and only `finished` may free the scan. */
struct scan_events {
    void (*found)(void *context, const struct value *finding);
    void (*noticed)(void *context, const char *text);
    void (*progressed)(void *context, uint32_t done, uint32_t total);
    /* The error is NULL if everything was asked. */
    void (*finished)(void *context, const struct error *error);
};

/* NULL for a bad target or option. */
struct scan *scan_start(struct site *site, const char *target, const struct value *options,
                        const struct scan_events *events, void *context, struct error *error);
/* Those so far, by address and ID. */
const struct value *scan_findings(struct scan *scan) RETURNS_NONNULL;
void scan_free(struct scan *scan);
