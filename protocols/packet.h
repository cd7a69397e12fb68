/* SPDX-License-Identifier: MIT */
/* A packet is what the framer takes and gives: a display's ID, as wide as its framing has it, and a payload.
 * Everybody else keeps the two apart. */
#pragma once

#include <signage/framer.h>

#include "protocols/protocol.h"

struct packet {
    display_id id;
    struct span payload;
};

void packet_join(enum signage_framing framing, struct packet packet, struct buffer *bytes);
/* The bytes are a framer's, and so hold an ID. */
struct packet packet_split(enum signage_framing framing, struct span bytes);
/* As signage_frame_size(). */
int packet_frame_size(enum signage_framing framing, enum signage_role role, struct packet packet);
/* Appends the frame that `role` sends for the packet, with zeros from the first byte that would tell anything
 * about the last `secret` bytes of the payload, as a checksum does. Returns the number of zeros. A packet
 * that cannot be framed appends nothing. */
size_t packet_frame_masked(enum signage_framing framing, enum signage_role role, struct packet packet,
                           size_t secret, struct buffer *frame);
