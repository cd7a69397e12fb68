/* SPDX-License-Identifier: MIT */
#include "tests/unit/framer/receiver.h"

#include <criterion/criterion.h>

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

struct buffer parse_hex(const char *text) {
    struct buffer bytes = { 0 };
    for (char *end = NULL; *text; text = end) {
        buffer_append_byte(&bytes, (uint8_t)strtoul(text, &end, 16));
        cr_assert_neq(end, text, "not hex: %s", text);
    }
    return bytes;
}

void feed(struct receiver *receiver, const char *hex) {
    CLEANUP(buffer_release) struct buffer bytes = parse_hex(hex);
    signage_framer_feed(&receiver->framer, bytes.data, bytes.size);
}

void expect_packets(const struct receiver *receiver, const char *expected) {
    cr_expect_str_eq(buffer_text(&receiver->packets), expected);
}

void expect_encoding(struct receiver *sender, const char *packet_hex, const char *frame_hex) {
    CLEANUP(buffer_release) struct buffer packet = parse_hex(packet_hex);
    CLEANUP(buffer_release) struct buffer expected = parse_hex(frame_hex);
    uint8_t frame[SIGNAGE_FRAME_SHORT_MAX];
    int size = signage_framer_encode(&sender->framer, packet.data, packet.size, frame, sizeof frame);
    cr_assert_eq(size, (int)expected.size, "%s", frame_hex);
    cr_expect(span_equal((struct span){ frame, expected.size }, buffer_span(&expected)), "%s", frame_hex);
}

void expect_examples(enum signage_framing framing, const struct example *examples, size_t count) {
    for (const struct example *example = examples; example < examples + count; example++) {
        RECEIVER(sender, framing, example->sender);
        expect_encoding(&sender, example->packet, example->frame);
        cr_expect_eq(sender.framer.counters.frames_sent, 1);

        RECEIVER(peer, framing, example->sender == HOST ? DISPLAY : HOST);
        CLEANUP(freep) char *expected = must_format("%s;", example->packet);
        feed(&peer, example->frame);
        expect_packets(&peer, expected);
        cr_expect_eq(peer.framer.counters.frames_received, 1);
        cr_expect_eq(peer.framer.counters.skipped_bytes, 0);
    }
}
