/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/telnet.h"

#include <criterion/criterion.h>

#define BYTES(...) ((struct span){ (const uint8_t[]){ __VA_ARGS__ }, sizeof(const uint8_t[]){ __VA_ARGS__ } })

static void ignore(UNUSED void *context, UNUSED const uint8_t *packet, UNUSED size_t size) {
}

/* Byte by byte, since a mark and its partner can arrive apart. */
static bool looks_like_telnet(struct span bytes) {
    uint8_t buffer[SIGNAGE_FRAME_SHORT_MAX];
    struct signage_framer framer;
    struct telnet_watch watch;
    signage_framer_init(&framer, SIGNAGE_FRAMING_MDC, SIGNAGE_ROLE_HOST, buffer, sizeof buffer, ignore, NULL);
    telnet_watch_start(&watch, &framer.counters);
    for (size_t i = 0; i < bytes.size; i++) {
        telnet_watch_feed(&watch, (struct span){ bytes.data + i, 1 });
        signage_framer_feed(&framer, bytes.data + i, 1);
    }
    signage_framer_stall(&framer);
    return telnet_is_likely(&watch, &framer.counters);
}

Test(telnet, an_offer_shows_it) {
    cr_assert(looks_like_telnet(BYTES(0xFF, 0xFB, 0x03)));
}

Test(telnet, a_doubled_mark_shows_it) {
    cr_assert(looks_like_telnet(BYTES(0xAA, 0xFF, 0xFF, 0x00, 0x03, 0x41, 0x11, 0x01, 0x55)));
}

Test(telnet, a_reply_from_id_255_after_a_stray_byte_does_not) {
    cr_assert_not(looks_like_telnet(BYTES(0x00, 0xAA, 0xFF, 0xFF, 0x03, 0x41, 0x11, 0x01, 0x54)));
}

Test(telnet, a_damaged_reply_does_not) {
    cr_assert_not(looks_like_telnet(BYTES(0xAA, 0xFF, 0x00, 0x03, 0x41, 0x11, 0xFF, 0xFF)));
}
