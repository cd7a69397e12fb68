/* SPDX-License-Identifier: MIT */
/* What a display of unknown framing may make of a scan's bytes. It may start to listen at any of them, and
 * no maker says that a pause makes it forget the earlier ones. */
#pragma once

#include "protocols/packet.h"

/* The latest bytes that were sent on a line. Starts as { 0 }. */
struct overheard {
    uint8_t bytes[2 * SIGNAGE_FRAME_SHORT_MAX];
    size_t size;
};

/* Appends the request's frame. Returns false if a run of bytes that ends in it, other than the frame itself,
 * is a command in any framing. */
bool overheard_add(struct overheard *heard, enum signage_framing framing, struct packet request);
