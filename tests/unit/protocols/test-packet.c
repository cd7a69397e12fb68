/* SPDX-License-Identifier: MIT */
#include "protocols/packet.h"
#include "tests/unit/protocols/support.h"

#define MDC SIGNAGE_FRAMING_MDC
#define A6 SIGNAGE_FRAMING_A6
#define A8 SIGNAGE_FRAMING_A8
#define HOST SIGNAGE_ROLE_HOST
#define DISPLAY SIGNAGE_ROLE_DISPLAY

static void expect_masked(enum signage_framing framing, enum signage_role role, const char *payload,
                          size_t secret, const char *expected, size_t zeros) {
    CLEANUP(buffer_release) struct buffer frame = { 0 };
    size_t masked = packet_frame_masked(framing, role, (struct packet){ 1, hex(payload) }, secret, &frame);
    cr_expect_eq(masked, zeros, "%s: %zu zeros", expected, masked);
    expect_bytes(buffer_span(&frame), expected);
}

Test(packet, the_id_is_one_byte_in_mdc_a6_and_a8) {
    static const enum signage_framing framings[] = { MDC, A6, A8 };
    for (size_t i = 0; i < ARRAY_SIZE(framings); i++) {
        CLEANUP(buffer_release) struct buffer bytes = { 0 };
        packet_join(framings[i], (struct packet){ 254, hex("12 1E") }, &bytes);
        expect_bytes(buffer_span(&bytes), "FE 12 1E");
        struct packet packet = packet_split(framings[i], hex("E0 73 21"));
        cr_expect_eq(packet.id, 224);
        expect_bytes(packet.payload, "73 21");
    }
}

Test(packet, a_frame_without_a_secret_is_whole) {
    expect_masked(MDC, HOST, "12 1E", 0, "AA 12 01 01 1E 32", 0);
    expect_masked(A6, HOST, "18 02", 0, "A6 01 00 00 00 04 01 18 02 B8", 0);
    expect_masked(A8, HOST, "73 21 31", 0, "A8 07 01 00 73 21 31 0D", 0);
}

Test(packet, a_secret_is_masked_with_all_that_follows_it) {
    expect_masked(MDC, HOST, "1B 8A 31 32", 2, "AA 1B 01 03 8A 00 00 00", 3);
    expect_masked(MDC, DISPLAY, "FF 41 1B 8A 31 32", 2, "AA FF 01 05 41 1B 8A 00 00 00", 3);
    expect_masked(A6, HOST, "18 31 32", 1, "A6 01 00 00 00 05 01 18 31 00 00", 2);
    expect_masked(A6, DISPLAY, "19 31 32", 2, "21 01 00 00 05 01 19 00 00 00", 3);
    expect_masked(A8, HOST, "73 21 31 32", 2, "A8 08 01 00 73 21 00 00 00", 3);
    expect_masked(A8, DISPLAY, "72 21 31 32", 1, "25 08 01 00 72 21 31 00 00", 2);
}

Test(packet, a_wide_length_is_not_masked) {
    expect_masked(MDC, HOST, "D2 31 32", 2, "AA D2 01 00 02 00 00 00", 3);
    expect_masked(MDC, DISPLAY, "FF 41 D2 31", 1, "AA FF 01 00 03 41 D2 00 00", 2);
}

Test(packet, a_secret_may_cover_the_whole_payload_or_claim_more) {
    expect_masked(MDC, HOST, "12 1E", 2, "AA 00 00 00 00 00", 5);
    expect_masked(A6, HOST, "18 02", 3, "A6 01 00 00 00 04 01 00 00 00", 3);
    expect_masked(A8, HOST, "73 21 31", SIZE_MAX, "A8 07 01 00 00 00 00 00", 4);
}

Test(packet, a_frame_is_appended_unless_there_is_none) {
    CLEANUP(buffer_release) struct buffer frame = { 0 };
    buffer_append_byte(&frame, 0x55);
    cr_expect_eq(packet_frame_masked(A8, HOST, (struct packet){ 1, hex("73") }, 1, &frame), 0);
    cr_expect_eq(packet_frame_masked(MDC, HOST, (struct packet){ 1, hex("12 1E") }, 1, &frame), 2);
    expect_bytes(buffer_span(&frame), "55 AA 12 01 01 00 00");
}
