/* SPDX-License-Identifier: MIT */
/* One attempt to reach a host over TCP: its name is resolved, then each of its addresses is tried. */
#pragma once

#include "dbusd/2-config/config.h"
#include "dbusd/3-transport/neighbour.h"

struct dial;

/* Hands over a connected, non-blocking socket, or -1 and the error. The dial is gone by then. */
typedef void (*dial_done_fn)(void *context, int fd, const struct error *error);

/* Calls back once, later, unless it is cancelled first. The neighbour is told what is found out; it and the
 * address have to outlive the dial. `local_port` is used if it is free; 0 is any. */
struct dial *dial_start(const struct address *address, struct neighbour *neighbour, uint16_t local_port,
                        dial_done_fn done, void *context);
/* Takes NULL. */
void dial_cancel(struct dial *dial);
