/* SPDX-License-Identifier: MIT */
/* A framer that records what it delivers. */
#pragma once

#include <signage/framer.h>

#include "base/buffer.h"

struct receiver {
    struct signage_framer framer;
    struct buffer packets; /* in hex, each followed by ";" */
};

void receiver_init(struct receiver *receiver, enum signage_framing framing, enum signage_role role,
                   size_t capacity);
void receiver_release(struct receiver *receiver);
/* Records a packet as the receiver does. */
void append_packet(struct buffer *packets, struct span packet);
