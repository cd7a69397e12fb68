/* SPDX-License-Identifier: MIT */
#include "protocols/packet.h"

void packet_join(enum signage_framing framing, struct packet packet, struct buffer *bytes) {
    for (size_t left = signage_id_size(framing); left > 0; left--)
        buffer_append_byte(bytes, (uint8_t)(packet.id >> (8 * (left - 1))));
    buffer_append(bytes, packet.payload.data, packet.payload.size);
}

struct packet packet_split(enum signage_framing framing, struct span bytes) {
    size_t id_size = signage_id_size(framing);
    display_id id = 0;
    for (size_t i = 0; i < id_size; i++)
        id = (display_id)(id << 8 | bytes.data[i]);
    return (struct packet){ id, span_after(bytes, id_size) };
}

int packet_frame_size(enum signage_framing framing, enum signage_role role, struct packet packet) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    packet_join(framing, packet, &bytes);
    return signage_frame_size(framing, role, bytes.data, bytes.size);
}

size_t packet_frame_masked(enum signage_framing framing, enum signage_role role, struct packet packet,
                           size_t secret, struct buffer *frame) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    packet_join(framing, packet, &bytes);
    int size = signage_frame_size(framing, role, bytes.data, bytes.size);
    if (size < 0)
        return 0;
    CLEANUP(freep) uint8_t *framed = must_alloc((size_t)size);
    size_t masked = signage_frame_masked(framing, role, bytes.data, bytes.size, secret, framed);
    buffer_append(frame, framed, (size_t)size);
    return masked;
}
