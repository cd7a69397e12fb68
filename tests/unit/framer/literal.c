/* SPDX-License-Identifier: MIT */
/* Frames as the vendors print them, as displays have sent them, or worked out from a printed layout. */
#include <criterion/criterion.h>
#include <errno.h>

#include "tests/unit/framer/receiver.h"

#define MDC SIGNAGE_FRAMING_MDC
#define A6 SIGNAGE_FRAMING_A6
#define A8 SIGNAGE_FRAMING_A8

static void send_d2(struct receiver *host) {
    expect_encoding(host, "01 D2 21", "AA D2 01 00 01 21 F5");
}

static const struct {
    enum signage_framing framing;
    struct example example;
} examples[] = {
    { MDC, { HOST, "FE 11 01", "AA 11 FE 01 01 11" } },
    { MDC, { HOST, "FF 11", "AA 11 FF 00 10" } },
    { MDC, { DISPLAY, "FF FF 41 11 01", "AA FF FF 03 41 11 01 54" } },
    { MDC, { DISPLAY, "FF FF 4E 12 01", "AA FF FF 03 4E 12 01 62" } },
    { MDC, { HOST, "01 12", "AA 12 01 00 13" } },
    { MDC, { HOST, "01 D1 90 00 01 7F", "AA D1 01 00 04 90 00 01 7F E6" } },
    { MDC, { HOST, "01 D2 30", "AA D2 01 00 01 30 04" } },
    { MDC, { DISPLAY, "03 FF 41 00 01 14 00 22 01 00 00", "AA FF 03 09 41 00 01 14 00 22 01 00 00 84" } },
    { MDC, { DISPLAY, "01 FF 41 0D 00 00 02 00 36 00", "AA FF 01 08 41 0D 00 00 02 00 36 00 8E" } },
    { MDC, { DISPLAY, "00 FF 4E 22 10 01", "AA FF 00 04 4E 22 10 01 84" } },
    { MDC, { DISPLAY, "01 FF 41 D1 90 00", "AA FF 01 04 41 D1 90 00 A6" } },
    { A6, { HOST, "01 A2 01", "A6 01 00 00 00 04 01 A2 01 01" } },
    { A6, { HOST, "01 19", "A6 01 00 00 00 03 01 19 BC" } },
    { A6, { DISPLAY, "01 00 00", "21 01 00 00 04 01 00 00 25" } },
    { A6, { DISPLAY, "01 00 04", "21 01 00 00 04 01 00 04 21" } },
    { A6, { DISPLAY, "01 A2 41 47 4E", "21 01 00 00 06 01 A2 41 47 4E CD" } },
    { A8, { HOST, "01 67 A1", "A8 06 01 00 67 A1 0D" } },
    { A8, { HOST, "01 73 29 90 85 77", "A8 09 01 00 73 29 90 85 77 0D" } },
    { A8, { DISPLAY, "01 2B 5D", "25 06 01 00 2B 5D 0D" } },
    { A8, { DISPLAY, "01 2D 20 02", "25 07 01 00 2D 20 02 0D" } },
    { A8, { DISPLAY, "01 66 37 01", "25 07 01 00 66 37 01 0D" } },
    { A8, { DISPLAY, "01 72 A1 50 44 34 33 30 32", "25 0C 01 00 72 A1 50 44 34 33 30 32 0D" } },
    { A8, { DISPLAY, "0D 72 20 0D", "25 07 0D 00 72 20 0D 0D" } },
};

Test(literal, examples_go_both_ways) {
    for (size_t i = 0; i < ARRAY_SIZE(examples); i++)
        expect_examples(examples[i].framing, &examples[i].example, 1);
}

Test(literal, an_echo_is_noise) {
    for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
        RECEIVER(sender, examples[i].framing, examples[i].example.sender);
        feed(&sender, examples[i].example.frame);
        signage_framer_stall(&sender.framer);
        expect_packets(&sender, "");
    }
}

Test(literal, false_headers_fall_at_the_first_wrong_byte) {
    static const struct {
        enum signage_framing framing;
        enum signage_role role;
        const char *bytes;
    } headers[] = {
        { MDC, HOST, "AA 11" },         { MDC, HOST, "AA FF 01 01" },      { MDC, HOST, "AA FF 01 F0 42" },
        { MDC, DISPLAY, "AA FF" },      { A6, HOST, "21 01 01" },          { A6, HOST, "21 01 00 01" },
        { A6, HOST, "21 01 00 00 02" }, { A6, HOST, "21 01 00 00 F0 02" }, { A6, DISPLAY, "A6 01 00 00 01" },
        { A8, HOST, "25 05" },          { A8, HOST, "25 F0 01 01" },       { A8, HOST, "25 F0 01 00 73" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(headers); i++) {
        RECEIVER(receiver, headers[i].framing, headers[i].role);
        feed(&receiver, headers[i].bytes);
        cr_expect_eq(receiver.framer.held, 0, "%s", headers[i].bytes);
    }
}

Test(literal, misprinted_checksum_is_counted) {
    RECEIVER(host, A6, HOST);
    feed(&host, "21 01 00 00 04 01 00 00 26");
    expect_packets(&host, "");
    cr_expect_eq(host.framer.counters.bad_checksums, 1);
    cr_expect_eq(host.framer.counters.skipped_bytes, 9);
}

Test(literal, wrong_delimiter_is_counted) {
    RECEIVER(host, A8, HOST);
    feed(&host, "25 06 01 00 2B 5D 0A");
    expect_packets(&host, "");
    cr_expect_eq(host.framer.counters.bad_checksums, 1);
}

Test(literal, frame_inside_a_bad_frame_is_found) {
    RECEIVER(host, MDC, HOST);
    feed(&host, "00 AA FF 01 04 41 AA FF 00 03 4E 0D 01 5E");
    expect_packets(&host, "00 FF 4E 0D 01;");
    cr_expect_eq(host.framer.counters.bad_checksums, 1);
    cr_expect_eq(host.framer.counters.skipped_bytes, 6);
}

Test(literal, stall_releases_hidden_frames) {
    RECEIVER(host, MDC, HOST);
    feed(&host, "AA FF 01 F0 41 AA FF 00 03 4E 0D 01 5E AA FF");
    expect_packets(&host, "");
    signage_framer_stall(&host.framer);
    signage_framer_stall(&host.framer);
    expect_packets(&host, "00 FF 4E 0D 01;");
    cr_expect_eq(host.framer.counters.stalled_frames, 1);
    cr_expect_eq(host.framer.counters.skipped_bytes, 7);
}

Test(literal, no_frame_spans_a_break) {
    RECEIVER(host, A8, HOST);
    feed(&host, "25 06 01 00 2B");
    signage_framer_break(&host.framer);
    feed(&host, "5D 0D");
    expect_packets(&host, "");
    cr_expect_eq(host.framer.counters.stalled_frames, 0);
}

Test(literal, discard_counts_nothing) {
    RECEIVER(host, MDC, HOST);
    feed(&host, "AA FF 01 F0 41");
    signage_framer_discard(&host.framer);
    feed(&host, "AA FF 00 03 4E 0D 01 5E");
    expect_packets(&host, "00 FF 4E 0D 01;");
    cr_expect_eq(host.framer.counters.skipped_bytes, 0);
}

Test(wide, d2_takes_either_length) {
    RECEIVER(host, MDC, HOST);
    send_d2(&host);
    feed(&host, "AA FF 01 00 04 41 D2 21 61 99 AA FF 01 03 41 D2 20 36 AA FF 01 00 03 4E D2 01 24");
    expect_packets(&host, "01 FF 41 D2 21 61;01 FF 41 D2 20;01 FF 4E D2 01;");
}

Test(wide, another_request_ends_it) {
    RECEIVER(host, MDC, HOST);
    send_d2(&host);
    cr_expect(host.framer.wide_reply);
    expect_encoding(&host, "01 12", "AA 12 01 00 13");
    feed(&host, "AA FF 01 00 04 41 D2 21 61 99");
    expect_packets(&host, "");
}

Test(wide, display_answers_d2_wide) {
    RECEIVER(display, MDC, DISPLAY);
    expect_encoding(&display, "01 FF 41 D2 21 61", "AA FF 01 00 04 41 D2 21 61 99");
}

Test(wide, frame_beyond_the_buffer_is_noise) {
    CLEANUP(receiver_release) struct receiver host;
    receiver_init(&host, MDC, HOST, SIGNAGE_FRAME_SHORT_MAX);
    send_d2(&host);
    feed(&host, "AA FF 01 10 00 41 D2 AA FF 01 03 41 D2 20 36");
    expect_packets(&host, "01 FF 41 D2 20;");
}

Test(limits, longest_packets) {
    static const struct {
        enum signage_framing framing;
        uint8_t command;
        size_t packet;
        int frame;
    } limits[] = {
        { MDC, 0x12, 257, 260 }, { MDC, 0xD1, 65537, 65541 }, { A6, 0x12, 254, 261 }, { A8, 0x73, 252, 256 }
    };
    static uint8_t packet[SIGNAGE_PACKET_MAX + 1];
    for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
        packet[1] = limits[i].command;
        cr_expect_eq(signage_frame_size(limits[i].framing, HOST, packet, limits[i].packet), limits[i].frame);
        cr_expect_eq(signage_frame_size(limits[i].framing, HOST, packet, limits[i].packet + 1), -EMSGSIZE);
    }
}

Test(limits, packet_needs_a_command) {
    static const uint8_t packet[] = { 0x01, 0x67 };
    cr_expect_eq(signage_frame_size(MDC, HOST, packet, 1), -EINVAL);
    cr_expect_eq(signage_frame_size(A6, HOST, packet, 1), -EINVAL);
    cr_expect_eq(signage_frame_size(A8, HOST, packet, 2), -EINVAL);
}

Test(limits, refused_packet_changes_nothing) {
    RECEIVER(host, MDC, HOST);
    uint8_t frame[6];
    cr_expect_eq(
        signage_framer_encode(&host.framer, (const uint8_t[]){ 0x01, 0xD2, 0x21 }, 3, frame, sizeof frame),
        -EMSGSIZE);
    cr_expect_not(host.framer.wide_reply);
    cr_expect_eq(host.framer.counters.frames_sent, 0);
}
