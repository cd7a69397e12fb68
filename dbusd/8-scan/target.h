/* SPDX-License-Identifier: MIT */
/* The scan of one serial port or host. The TCP ports of a host are asked side by side. */
#pragma once

#include "dbusd/7-site/site.h"
#include "dbusd/8-scan/order.h"

struct target_scan;

/* All are raised from a timer, and only `finished` may free the target scan. */
struct target_events {
    /* Hands the finding over. */
    void (*found)(void *context, struct value *finding);
    void (*noticed)(void *context, const char *text);
    /* So many more IDs were asked or passed over. */
    void (*advanced)(void *context, unsigned count);
    /* So many more will be, at other rates. */
    void (*extended)(void *context, unsigned count);
    /* With an error if the target could not be reached at all or only through Telnet, or the serial port was
     * lost. */
    void (*finished)(void *context, struct target_scan *target, const struct error *error);
};

/* Everything passed has to outlive it. */
struct target_scan *target_scan_start(struct site *site, const struct scan_order *order, size_t index,
                                      const struct target_events *events, void *context) RETURNS_NONNULL;
/* Takes NULL. */
void target_scan_free(struct target_scan *target);
