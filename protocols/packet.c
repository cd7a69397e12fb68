/* SPDX-License-Identifier: MIT */
#include "protocols/packet.h"

void packet_join(UNUSED enum signage_framing framing, struct packet packet, struct buffer *bytes) {
    buffer_append_byte(bytes, (uint8_t)packet.id);
    buffer_append(bytes, packet.payload.data, packet.payload.size);
}

struct packet packet_split(UNUSED enum signage_framing framing, struct span bytes) {
    return (struct packet){ bytes.data[0], span_after(bytes, 1) };
}

int packet_frame_size(enum signage_framing framing, enum signage_role role, struct packet packet) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    packet_join(framing, packet, &bytes);
    return signage_frame_size(framing, role, bytes.data, bytes.size);
}
