/* SPDX-License-Identifier: MIT */
#pragma once

#include <net/ethernet.h>

#include "dbusd/3-transport/endpoint.h"

/* Sends the Wake-on-LAN magic packet to the host and, if it is on-link, to its subnet. Returns whether a
 * packet left. */
bool wol_send(const union endpoint *host, const struct ether_addr *mac);
