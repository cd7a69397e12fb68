/* SPDX-License-Identifier: MIT */
/* LG frames as the vendor prints them, as displays have sent them, or worked out from the printed layout. */
#include <criterion/criterion.h>
#include <errno.h>
#include <string.h>

#include "tests/unit/framer/receiver.h"

#define LG SIGNAGE_FRAMING_LG
#define ON "a 01 OK01x"
#define ON_PACKET "00 01 61 4F 01;"

static void feed_text(struct receiver *receiver, const char *text) {
    signage_framer_feed(&receiver->framer, (const uint8_t *)text, strlen(text));
}

/* The frames are text here. */
static const struct example examples[] = {
    { HOST, "00 01 73 6E A3 FF", "sn 01 a3 ff\r" },
    { DISPLAY, "00 01 6E 4F A3 01", "n 01 OKa301x" },
    { HOST, "00 01 6B 61 FF", "ka 01 ff\r" },
    { HOST, "00 01 6B 61 01", "ka 01 01\r" },
    { DISPLAY, "00 01 61 4F 01", "a 01 OK01x" },
    { HOST, "00 01 78 62 FF", "xb 01 ff\r" },
    { DISPLAY, "00 01 62 4F 90", "b 01 OK90x" },
    { DISPLAY, "00 01 68 4F 32", "h 01 OK32x" },
    { HOST, "00 01 73 76 02 FF", "sv 01 02 ff\r" },
    { DISPLAY, "00 01 76 4F 02 01", "v 01 OK0201x" },
    { DISPLAY, "00 01 72 4F 02", "r 01 OK02x" },
    { HOST, "00 01 66 64 04 02 03", "fd 01 04 02 03\r" },
    { HOST, "00 01 66 65 E1 FF FF", "fe 01 e1 ff ff\r" },
    { HOST, "00 0A 6B 66 28", "kf 0a 28\r" },
    { DISPLAY, "00 0A 66 4F 28", "f 0a OK28x" },
    { HOST, "00 01 66 78 FF", "fx 01 ff\r" },
    { DISPLAY, "00 01 78 4F 0E 1E 05", "x 01 OK0e1e05x" },
    { DISPLAY, "00 01 79 54 31 30 34 4B 43 58 59 30 58 31 32 33", "y 01 OK104KCXY0X123x" },
    { DISPLAY, "00 01 64 4F F1 03 07 1E", "d 01 OKf103071ex" },
    { DISPLAY, "00 01 62 4E C3", "b 01 NGc3x" },
    { DISPLAY, "00 01 62 4E", "b 01 NGx" },
    { DISPLAY, "00 01 79 4F 07", "y 01 OK07x" },
    { DISPLAY, "00 01 79 54 31 32 33 34", "y 01 OK1234x" },
    { DISPLAY, "00 01 79 4E 12 34", "y 01 NG1234x" },
    { DISPLAY, "00 01 6E 54 38 32 20 31 39 32", "n 01 OK82 192x" },
    { HOST, "00 00 6B 61 00", "ka 00 00\r" },
    { HOST, "00 FF 6B 61 FF", "ka ff ff\r" },
    { HOST, "01 00 6B 61 FF", "ka 100 ff\r" },
    { HOST, "03 E8 6B 61 FF", "ka 3e8 ff\r" },
    { DISPLAY, "03 E8 61 4F 01", "a 3e8 OK01x" },
};

Test(lg, examples_go_both_ways) {
    for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
        struct example example = examples[i];
        CLEANUP(buffer_release) struct buffer hex = { 0 };
        buffer_append_hex(&hex, (struct span){ (const uint8_t *)example.frame, strlen(example.frame) });
        example.frame = buffer_text(&hex);
        expect_examples(LG, &example, 1);
    }
}

Test(lg, case_and_width_do_not_matter) {
    RECEIVER(host, LG, HOST);
    feed_text(&host, "f 00A OK2Fx\r\nf 03E8 OK2fxl 01 OK1a2x");
    expect_packets(&host, "00 0A 66 4F 2F;03 E8 66 4F 2F;00 01 6C 4F 01 A2;");

    RECEIVER(display, LG, DISPLAY);
    feed_text(&display, "ka 001 FF\r");
    expect_packets(&display, "00 01 6B 61 FF;");
}

Test(lg, a_reply_may_begin_with_its_terminator) {
    RECEIVER(host, LG, HOST);
    feed_text(&host, "xx 01 OK01xx 01 NGxx 02 OK0e1e05x");
    expect_packets(&host, "00 01 78 4F 01;00 01 78 4E;00 02 78 4F 0E 1E 05;");
    cr_expect_eq(host.framer.counters.skipped_bytes, 1);
}

Test(lg, what_is_no_reply_does_not_delay_the_next) {
    static const char *const wrecks[] = {
        "ka 01 ff\r",  "a 1 OK01x",    "a 00001 OK01x", "A 01 OK01x",  "a 01 ok01x",  "a 01 OG01x",
        "a 01 OK0gx",  "a 01 OK0 1x",  "a 01 OK01X",    "a 01 OK",     "a 01 OK0",    "a 0",
        "n 01 OK82 1", "n 01 NG82 1x", "y 01 OKZZx",    "y 01 OK104K", "y 01 NGKCXx", "y 01 OK104\tKx",
    };
    for (size_t i = 0; i < ARRAY_SIZE(wrecks); i++) {
        RECEIVER(host, LG, HOST);
        feed_text(&host, wrecks[i]);
        feed_text(&host, ON);
        cr_expect_str_eq(buffer_text(&host.packets), ON_PACKET, "%s", wrecks[i]);
        cr_expect_eq(host.framer.counters.skipped_bytes, strlen(wrecks[i]), "%s", wrecks[i]);
    }
}

Test(lg, damaged_data_counts_as_a_bad_checksum) {
    RECEIVER(host, LG, HOST);
    feed_text(&host, "a 01 OK0?x");
    cr_expect_eq(host.framer.counters.bad_checksums, 1);
}

Test(lg, a_reply_has_up_to_252_characters_of_data) {
    for (unsigned count = 252; count <= 253; count++) {
        RECEIVER(host, LG, HOST);
        feed_text(&host, "v 03e8 OK");
        for (unsigned i = 0; i < count; i++)
            feed_text(&host, "4");
        feed_text(&host, "x");
        cr_expect_eq(host.framer.counters.frames_received, count == 252);
    }
}

Test(lg, packets_that_no_frame_holds_are_refused) {
    const uint8_t packet[90] = { 0x0F, 0xFF, 'm', 'j' };
    cr_expect_eq(signage_frame_size(LG, HOST, packet, 4), -EINVAL);
    cr_expect_eq(signage_frame_size(LG, HOST, packet, 89), 262);
    cr_expect_eq(signage_frame_size(LG, HOST, packet, 90), -EMSGSIZE);
    cr_expect_eq(signage_frame_size(LG, DISPLAY, packet, 5), -EINVAL);
    cr_expect_eq(signage_frame_size(LG, HOST, (const uint8_t[]){ 0x10, 0, 'k', 'a', 1 }, 5), -EINVAL);
    cr_expect_eq(signage_frame_size(LG, HOST, (const uint8_t[]){ 0, 1, '\r', 'a', 1 }, 5), -EINVAL);
    cr_expect_eq(signage_frame_size(LG, HOST, (const uint8_t[]){ 0, 1, 'k', 'A', 1 }, 5), -EINVAL);
}

Test(lg, a_secret_is_masked_from_its_first_digit) {
    const uint8_t packet[] = { 0x03, 0xE8, 's', 'n', 0xA3, 0x12, 0x34 };
    const uint8_t expected[16] = "sn 3e8 a3 ";
    uint8_t frame[sizeof expected];
    cr_expect_eq(signage_frame_masked(LG, HOST, packet, sizeof packet, 2, frame), 6);
    cr_expect_arr_eq(frame, expected, sizeof expected);
}
