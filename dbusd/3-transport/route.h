/* SPDX-License-Identifier: MIT */
/* Questions to the kernel's routing and neighbour tables. It answers within the call, and only
 * route_find_mac() can wait: for the kernel's network lock, while an interface is being changed. */
#pragma once

#include <net/ethernet.h>

#include "dbusd/3-transport/endpoint.h"

struct route {
    int interface;
    bool on_link; /* neither behind a gateway nor this machine itself */
};

/* False unless the address is one host's, and a route leads there. */
bool route_find(const union endpoint *host, struct route *route);
/* Both are false for a host that is not on-link. */
bool route_find_mac(const union endpoint *host, const struct route *route, struct ether_addr *mac);
/* The broadcast address of the interface's subnet that holds the host; for IPv6, the link's all-nodes group.
 */
bool route_find_broadcast(const union endpoint *host, const struct route *route, union endpoint *broadcast);
