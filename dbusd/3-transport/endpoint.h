/* SPDX-License-Identifier: MIT */
/* An IPv4 or IPv6 address with a port. All zero is no address. */
#pragma once

#include <netinet/in.h>

#include "base/buffer.h"

union endpoint {
    struct sockaddr_in6 v6; /* the largest comes first, so that { 0 } clears all of it */
    struct sockaddr_in v4;
    struct sockaddr any;
};

/* Takes only a numeric address, and asks nobody. */
bool endpoint_parse(const char *host, union endpoint *endpoint);
/* Without the port; empty for no address. */
char *endpoint_format(const union endpoint *endpoint) RETURNS_NONNULL;
/* The 4 or 16 bytes of the address. */
struct span endpoint_host(const union endpoint *endpoint);
bool endpoint_same_host(const union endpoint *a, const union endpoint *b);
uint16_t endpoint_port(const union endpoint *endpoint);
void endpoint_set_port(union endpoint *endpoint, uint16_t port);

static inline bool endpoint_is_set(const union endpoint *endpoint) {
    return endpoint->any.sa_family != AF_UNSPEC;
}
