/* SPDX-License-Identifier: MIT */
/* route_find_mac() away from the event loop. One thread takes all the lookups that wait. */
#pragma once

#include "dbusd/3-transport/route.h"

struct mac_lookup;

/* The MAC is NULL if the kernel knows none. The lookup is gone afterwards. */
typedef void (*mac_lookup_done_fn)(void *context, const struct ether_addr *mac);

/* Calls back once, later, unless it is cancelled first. */
struct mac_lookup *mac_lookup_start(const union endpoint *host, const struct route *route,
                                    mac_lookup_done_fn done, void *context) RETURNS_NONNULL;
/* Takes NULL. */
void mac_lookup_cancel(struct mac_lookup *lookup);
