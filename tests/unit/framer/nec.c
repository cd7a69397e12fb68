/* SPDX-License-Identifier: MIT */
/* NEC frames as the vendor prints them, as displays have sent them, or worked out from the printed layout. */
#include <criterion/criterion.h>
#include <errno.h>

#include "tests/unit/framer/receiver.h"

#define NEC SIGNAGE_FRAMING_NEC
#define NULL_MESSAGE "01 30 30 41 42 30 34 02 42 45 03 01 0D"

/* Among the check bytes are 00, SOH, STX, ETX and CR. */
static const struct example examples[] = {
    { HOST, "01 45 00 10 00 64", "01 30 41 30 45 30 41 02 30 30 31 30 30 30 36 34 03 77 0D" },
    { HOST, "01 41 C2 03 D6 00 01", "01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 31 03 73 0D" },
    { DISPLAY, "01 42 00 C2 03 D6 00 01",
      "01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D" },
    { HOST, "01 41 C2 03 D6 00 04", "01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 34 03 76 0D" },
    { HOST, "01 41 01 D6", "01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D" },
    { DISPLAY, "01 42 02 00 D6 00 00 04 00 04",
      "01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 34 03 71 0D" },
    { HOST, "01 43 00 D6", "01 30 41 30 43 30 36 02 30 30 44 36 03 77 0D" },
    { DISPLAY, "01 44 00 00 D6 00 00 04 00 01",
      "01 30 30 41 44 31 32 02 30 30 30 30 44 36 30 30 30 30 30 34 30 30 30 31 03 70 0D" },
    { DISPLAY, "01 42 BE", "01 30 30 41 42 30 34 02 42 45 03 01 0D" },
    { HOST, "01 43 00 60", "01 30 41 30 43 30 36 02 30 30 36 30 03 03 0D" },
    { DISPLAY, "01 44 00 00 60 00 00 11 00 03",
      "01 30 30 41 44 31 32 02 30 30 30 30 36 30 30 30 30 30 31 31 30 30 30 33 03 02 0D" },
    { HOST, "01 45 00 60 00 11", "01 30 41 30 45 30 41 02 30 30 36 30 30 30 31 31 03 72 0D" },
    { DISPLAY, "01 46 00 00 60 00 00 80 00 11",
      "01 30 30 41 46 31 32 02 30 30 30 30 36 30 30 30 30 30 38 30 30 30 31 31 03 0B 0D" },
    { HOST, "01 43 00 8D", "01 30 41 30 43 30 36 02 30 30 38 44 03 79 0D" },
    { DISPLAY, "01 44 00 00 8D 00 00 02 00 02",
      "01 30 30 41 44 31 32 02 30 30 30 30 38 44 30 30 30 30 30 32 30 30 30 32 03 7B 0D" },
    { HOST, "01 43 00 10", "01 30 41 30 43 30 36 02 30 30 31 30 03 04 0D" },
    { DISPLAY, "01 44 00 00 10 00 00 64 00 32",
      "01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 33 32 03 05 0D" },
    { HOST, "01 45 02 78 00 01", "01 30 41 30 45 30 41 02 30 32 37 38 30 30 30 31 03 78 0D" },
    { DISPLAY, "01 46 00 02 78 00 00 03 00 01",
      "01 30 30 41 46 31 32 02 30 30 30 32 37 38 30 30 30 30 30 33 30 30 30 31 03 0A 0D" },
    { HOST, "01 43 02 79", "01 30 41 30 43 30 36 02 30 32 37 39 03 09 0D" },
    { DISPLAY, "01 44 00 02 79 00 FF FF 00 32",
      "01 30 30 41 44 31 32 02 30 30 30 32 37 39 30 30 46 46 46 46 30 30 33 32 03 0A 0D" },
    { HOST, "01 41 0C", "01 30 41 30 41 30 34 02 30 43 03 76 0D" },
    { DISPLAY, "01 42 00 0C", "01 30 30 41 42 30 36 02 30 30 30 43 03 77 0D" },
    { HOST, "01 41 C2 17", "01 30 41 30 41 30 36 02 43 32 31 37 03 70 0D" },
    { DISPLAY, "01 42 C3 17 50 34 30 33",
      "01 30 30 41 42 30 45 02 43 33 31 37 35 30 33 34 33 30 33 33 03 00 0D" },
    { HOST, "01 41 B1", "01 30 41 30 41 30 34 02 42 31 03 76 0D" },
    { DISPLAY, "01 42 A1 80 B0", "01 30 30 41 42 30 38 02 41 31 38 30 42 30 03 00 0D" },
    { HOST, "01 41 C2 12 19 06 1E 01 0E 1E 00",
      "01 30 41 30 41 31 34 02 43 32 31 32 31 39 30 36 31 45 30 31 30 45 31 45 30 30 03 0C 0D" },
    { DISPLAY, "01 42 C3 12 00 19 06 1E 01 0E 1E 00",
      "01 30 30 41 42 31 36 02 43 33 31 32 30 30 31 39 30 36 31 45 30 31 30 45 31 45 30 30 03 0C 0D" },
    { HOST, "01 41 C2 10 00 17 03", "01 30 41 30 41 30 43 02 43 32 31 30 30 30 31 37 30 33 03 07 0D" },
    { DISPLAY, "01 42 C3 10 00 17", "01 30 30 41 42 30 41 02 43 33 31 30 30 30 31 37 03 04 0D" },
    { DISPLAY, "01 44 01 10 B6 00 00 00 00 00",
      "01 30 30 41 44 31 32 02 30 31 31 30 42 36 30 30 30 30 30 30 30 30 30 30 03 73 0D" },
    { HOST, "08 45 00 62 00 0D", "01 30 48 30 45 30 41 02 30 30 36 32 30 30 30 44 03 0D 0D" },
    { HOST, "64 41 01 D6", "01 30 A4 30 41 30 36 02 30 31 44 36 03 91 0D" },
    { HOST, "00 41 C2 03 D6 00 01", "01 30 2A 30 41 30 43 02 43 32 30 33 44 36 30 30 30 31 03 18 0D" },
    /* The firmware: "R1.000AB", "1.000AB" with a NUL, and a refusal. */
    { DISPLAY, "01 42 CB 02 00 00 52 31 2E 30 30 30 41 42",
      "01 30 30 41 42 31 32 02 43 42 30 32 30 30 30 30 52 31 2E 30 30 30 41 42 03 7C 0D" },
    { DISPLAY, "01 42 CB 02 00 00 31 2E 30 30 30 41 42 00",
      "01 30 30 41 42 31 32 02 43 42 30 32 30 30 30 30 31 2E 30 30 30 41 42 00 03 2E 0D" },
    { DISPLAY, "01 42 CB 02 01", "01 30 30 41 42 30 38 02 43 42 30 32 30 31 03 08 0D" },
};

static const char *const damaged[] = {
    "01 30 30 41 42 30 34 02 42 45 03 02 0D",                         /* the check */
    "01 30 30 41 42 30 34 02 42 45 03 01 0A",                         /* no CR */
    "01 30 30 41 42 30 34 02 42 45 04 06 0D",                         /* no ETX */
    "01 30 30 41 42 30 34 02 42 47 03 03 0D",                         /* not hex */
    "01 30 30 41 42 30 35 02 42 45 30 03 30 0D",                      /* half a byte */
    "01 30 30 41 44 30 43 02 43 42 30 32 30 30 30 30 52 31 03 17 0D", /* text in type D */
};

Test(nec, examples_go_both_ways) {
    expect_examples(NEC, examples, ARRAY_SIZE(examples));
}

Test(nec, a_damaged_frame_is_counted_and_the_next_arrives) {
    for (size_t i = 0; i < ARRAY_SIZE(damaged); i++) {
        RECEIVER(host, NEC, HOST);
        feed(&host, damaged[i]);
        feed(&host, NULL_MESSAGE);
        expect_packets(&host, "01 42 BE;");
        cr_expect_eq(host.framer.counters.bad_checksums, 1, "%s", damaged[i]);
    }
}

Test(nec, an_echo_and_a_reply_from_a_group_are_noise) {
    RECEIVER(host, NEC, HOST);
    feed(&host, "01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D");
    feed(&host, "01 30 30 31 42 30 34 02 42 45 03 71 0D " NULL_MESSAGE);
    expect_packets(&host, "01 42 BE;");
    cr_expect_eq(host.framer.counters.bad_checksums, 0);
}

Test(nec, packets_that_no_frame_holds_are_refused) {
    const uint8_t packet[129] = { 100, 'A' };
    cr_expect_eq(signage_frame_size(NEC, HOST, packet, 2), -EINVAL);
    cr_expect_eq(signage_frame_size(NEC, HOST, packet, 128), 263);
    cr_expect_eq(signage_frame_size(NEC, HOST, packet, 129), -EMSGSIZE);
    cr_expect_eq(signage_frame_size(NEC, DISPLAY, packet, 3), -EINVAL);
    cr_expect_eq(signage_frame_size(NEC, HOST, (const uint8_t[]){ 101, 'A', 0x0C }, 3), -EINVAL);
    cr_expect_eq(signage_frame_size(NEC, HOST, (const uint8_t[]){ 1, 'B', 0x0C }, 3), -EINVAL);

    const uint8_t firmware[252] = { 1, 'B', 0xCB, 0x02 };
    cr_expect_eq(signage_frame_size(NEC, DISPLAY, firmware, 251), SIGNAGE_FRAME_SHORT_MAX);
    cr_expect_eq(signage_frame_size(NEC, DISPLAY, firmware, 252), -EMSGSIZE);
}

Test(nec, a_pin_is_masked_with_both_digits_of_each_byte_and_the_check) {
    const uint8_t packet[] = { 1, 'A', 0xC2, 0x1D, 0x03, 1, 2, 3, 4 };
    const uint8_t expected[25] = "\0010A0A10\002C21D03";
    uint8_t frame[sizeof expected];
    cr_expect_eq(signage_frame_masked(NEC, HOST, packet, sizeof packet, 4, frame), 11);
    cr_expect_arr_eq(frame, expected, sizeof expected);
}
