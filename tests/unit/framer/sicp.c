/* SPDX-License-Identifier: MIT */
/* SICP frames as Philips prints them, as displays have sent them, or worked out from the printed layout. */
#include <criterion/criterion.h>
#include <errno.h>

#include "tests/unit/framer/receiver.h"

#define SICP SIGNAGE_FRAMING_SICP
#define ACK "06 01 01 00 06 00"

static const struct example examples[] = {
    { HOST, "01 19", "05 01 00 19 1D" },
    { DISPLAY, "01 19 02", "06 01 01 19 02 1D" },
    { HOST, "03 19", "05 03 00 19 1F" },
    { HOST, "01 18 01", "06 01 00 18 01 1E" },
    { HOST, "01 18 02", "06 01 00 18 02 1D" },
    { HOST, "00 18 02", "06 00 00 18 02 1C" },
    { DISPLAY, "01 00 06", "06 01 01 00 06 00" },
    { DISPLAY, "01 00 15", "06 01 01 00 15 13" },
    { DISPLAY, "01 00 18", "06 01 01 00 18 1E" },
    { HOST, "01 A2 00", "06 01 00 A2 00 A5" },
    { DISPLAY, "01 A2 32 2E 30 39", "09 01 01 A2 32 2E 30 39 BE" },
    { HOST, "01 A1 00", "06 01 00 A1 00 A6" },
    { DISPLAY, "01 15 48 41 31 41 30 39 31 37 31 32 33 34 35 36",
      "13 01 01 15 48 41 31 41 30 39 31 37 31 32 33 34 35 36 77" },
    { HOST, "01 0F 02", "06 01 00 0F 02 0A" },
    { DISPLAY, "01 0F 4D 00", "07 01 01 0F 4D 00 45" },
    { DISPLAY, "01 2F 1C 1F", "07 01 01 2F 1C 1F 2B" },
    { HOST, "01 AD", "05 01 00 AD A9" },
    { HOST, "01 AC 0D 00 01 00", "09 01 00 AC 0D 00 01 00 A8" },
    { HOST, "01 AC 16 05 01 00", "09 01 00 AC 16 05 01 00 B6" },
    { DISPLAY, "01 AB 0B 0D 06 0F 19 05 0A 10 16 17 11 18",
      "11 01 01 AB 0B 0D 06 0F 19 05 0A 10 16 17 11 18 BB" },
    { DISPLAY, "01 BA 16 01", "07 01 01 BA 16 01 AA" },
    { DISPLAY, "01 45 16 0A", "07 01 01 45 16 0A 5E" },
    { DISPLAY, "01 45 64", "06 01 01 45 64 27" },
    { HOST, "01 44 16 32", "07 01 00 44 16 32 66" },
    { HOST, "01 44 16", "06 01 00 44 16 55" },
    { DISPLAY, "01 46 01", "06 01 01 46 01 41" },
    { HOST, "01 47 00", "06 01 00 47 00 40" },
    { HOST, "01 B8 0A 4D 32", "08 01 00 B8 0A 4D 32 C4" },
    { HOST, "01 72 01", "06 01 00 72 01 74" },
    { DISPLAY, "01 33 37 37 37 37 37 37 03", "0C 01 01 33 37 37 37 37 37 37 03 3C" },
    { HOST, "01 22 01 00 02 12", "09 01 00 22 01 00 02 12 3B" },
    { DISPLAY, "01 5E 01 03", "07 01 01 5E 01 03 5B" },
    { DISPLAY, "01 95 0A 04 15 14", "09 01 01 95 0A 04 15 14 93" },
    { HOST, "01 86 0A 08", "07 01 00 86 0A 08 82" },
    { HOST, "01 5A 11 06 1E 16 00 0D 03 01", "0D 01 00 5A 11 06 1E 16 00 0D 03 01 46" },
    { DISPLAY, "01 5B 01 06 1E 16 00 0D 03 01", "0D 01 01 5B 01 06 1E 16 00 0D 03 01 56" },
    { HOST, "01 FE 5C 00", "07 01 00 FE 5C 00 A4" },
    { DISPLAY, "01 82 01 01 06 30 38 35 42 44 36 30 38 36 31 42 39",
      "14 01 01 82 01 01 06 30 38 35 42 44 36 30 38 36 31 42 39 E9" },
    { DISPLAY, "01 20 06", "06 01 01 20 06 20" },
    { DISPLAY, "03 19 02", "06 03 01 19 02 1F" },
    { DISPLAY, "01 AD 01 00 01 00", "09 01 01 AD 01 00 01 00 A4" },
    { HOST, "01 3D 01 02 00 00", "09 01 00 3D 01 02 00 00 36" },
    { DISPLAY, "01 65 03", "06 01 01 65 03 60" },
    { HOST, "01 32 37 37 37 37 37 37 03", "0C 01 00 32 37 37 37 37 37 37 03 3C" },
};

Test(sicp, examples_go_both_ways) {
    expect_examples(SICP, examples, ARRAY_SIZE(examples));
}

Test(sicp, a_reply_may_have_any_group) {
    RECEIVER(host, SICP, HOST);
    feed(&host, "06 01 00 19 02 1C  06 01 00 00 06 01  09 01 00 AD FD 01 00 00 59  06 01 FE 19 02 E2");
    expect_packets(&host, "01 19 02;01 00 06;01 AD FD 01 00 00;01 19 02;");
}

Test(sicp, a_request_to_a_group_is_not_taken_for_a_broadcast) {
    RECEIVER(display, SICP, DISPLAY);
    feed(&display, "06 00 05 18 01 1A");
    signage_framer_stall(&display.framer);
    expect_packets(&display, "");
}

Test(sicp, the_end_of_an_earlier_frame_does_not_swallow_an_acknowledgement) {
    RECEIVER(host, SICP, HOST);
    feed(&host, "06 00 " ACK);
    expect_packets(&host, "01 00 06;");
    cr_expect_eq(host.framer.counters.skipped_bytes, 2);
}

Test(sicp, no_stray_byte_hides_a_reply_beyond_the_stall) {
    for (unsigned stray = 0; stray <= UINT8_MAX; stray++) {
        RECEIVER(host, SICP, HOST);
        signage_framer_feed(&host.framer, &(uint8_t){ (uint8_t)stray }, 1);
        feed(&host, "06 01 01 19 02 1D");
        signage_framer_stall(&host.framer);
        expect_packets(&host, "01 19 02;");
    }
}

/* The last seven bytes of this report of picture values would pass for a frame too. */
Test(sicp, a_frame_that_ends_in_another_is_taken_whole) {
    RECEIVER(host, SICP, HOST);
    feed(&host, "0C 01 01 33 3F 07 37 37 37 37 03 04");
    expect_packets(&host, "01 33 3F 07 37 37 37 37 03;");
}

Test(sicp, misprinted_checksums_are_refused) {
    static const char *const misprints[] = { "06 03 01 19 02 1C", "09 01 01 AD 01 00 01 00 A5",
                                             "06 01 01 65 03 62" };
    for (size_t i = 0; i < ARRAY_SIZE(misprints); i++) {
        RECEIVER(host, SICP, HOST);
        feed(&host, misprints[i]);
        signage_framer_stall(&host.framer);
        expect_packets(&host, "");
        cr_expect_eq(host.framer.counters.bad_checksums, 1);
    }
}

Test(sicp, a_frame_has_5_to_41_bytes) {
    const uint8_t packet[39] = { 1, 0xA1 };
    cr_expect_eq(signage_frame_size(SICP, HOST, packet, 1), -EINVAL);
    cr_expect_eq(signage_frame_size(SICP, HOST, packet, 38), 41);
    cr_expect_eq(signage_frame_size(SICP, HOST, packet, 39), -EMSGSIZE);

    RECEIVER(host, SICP, HOST);
    feed(&host, "04 01 19 1C");
    signage_framer_stall(&host.framer);
    signage_framer_feed(&host.framer, (const uint8_t[42]){ 42, 1, 1, [41] = 42 }, 42);
    cr_expect_eq(host.framer.counters.frames_received, 0);
    signage_framer_feed(&host.framer, (const uint8_t[41]){ 41, 1, 1, [40] = 41 }, 41);
    cr_expect_eq(host.framer.counters.frames_received, 1);
}
