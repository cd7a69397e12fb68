/* SPDX-License-Identifier: MIT */
#include "tests/unit/framer/receiver.h"

void append_packet(struct buffer *packets, struct span packet) {
    CLEANUP(buffer_release) struct buffer hex = { 0 };
    buffer_append_hex(&hex, packet);
    buffer_printf(packets, "%s;", buffer_text(&hex));
}

static void on_packet(void *context, const uint8_t *packet, size_t size) {
    append_packet(context, (struct span){ packet, size });
}

void receiver_init(struct receiver *receiver, enum signage_framing framing, enum signage_role role,
                   size_t capacity) {
    receiver->packets = (struct buffer){ 0 };
    signage_framer_init(&receiver->framer, framing, role, must_alloc(capacity), capacity, on_packet,
                        &receiver->packets);
}

void receiver_release(struct receiver *receiver) {
    free(receiver->framer.buffer);
    buffer_release(&receiver->packets);
}
