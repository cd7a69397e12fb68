/* SPDX-License-Identifier: MIT */
/* Where the other end of a TCP line was last known to be. It is kept across restarts, because a sleeping
 * display answers no ARP request and may have dropped out of DNS. */
#pragma once

#include <net/ethernet.h>

#include "dbusd/1-platform/loop.h"
#include "dbusd/1-platform/state.h"
#include "dbusd/2-config/config.h"
#include "dbusd/3-transport/endpoint.h"

extern const struct state_kind neighbour_kind;

struct neighbour {
    const char *key;
    union endpoint host;
    bool has_mac;
    struct ether_addr mac;
    struct mac_lookup *lookup;
    bool transient; /* nothing is stored */
    struct timer save;
};

/* The address has to outlive it. */
void neighbour_init(struct neighbour *neighbour, const struct address *address);
void neighbour_release(struct neighbour *neighbour);

/* Its name stands for these addresses now, whether or not it answers there. */
void neighbour_resolved(struct neighbour *neighbour, const union endpoint *endpoints, size_t count);
/* Learns the address from a connected socket, and the MAC a moment later. */
void neighbour_connected(struct neighbour *neighbour, int fd);
