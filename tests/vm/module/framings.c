/* SPDX-License-Identifier: MIT */
/* Each framing, with its vendor's own frames. */
#include <sys/ioctl.h>

#include "tests/vm/module/harness.h"

#define TEXT(literal) ((struct span){ (const uint8_t *)(literal), sizeof(literal) - 1 })

TEST(mdc_exchange) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    exchange_volume(&wire);
}

TEST(a6_exchange) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_A6);
    put(wire.host, BYTES(0x01, 0x19));
    expect_bytes(wire.display, BYTES(0xA6, 0x01, 0x00, 0x00, 0x00, 0x03, 0x01, 0x19, 0xBC));
    put(wire.display, BYTES(0x21, 0x01, 0x00, 0x00, 0x04, 0x01, 0x19, 0x02, 0x3E));
    expect_packet(wire.host, BYTES(0x01, 0x19, 0x02));
}

TEST(a8_exchange) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_A8);
    put(wire.host, BYTES(0x01, 0x73, 0x5D, 0x01));
    expect_bytes(wire.display, BYTES(0xA8, 0x07, 0x01, 0x00, 0x73, 0x5D, 0x01, 0x0D));
    put(wire.display, BYTES(0x25, 0x06, 0x01, 0x00, 0x2B, 0x5D, 0x0D));
    expect_packet(wire.host, BYTES(0x01, 0x2B, 0x5D));
}

TEST(sicp_exchange) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_SICP);
    put(wire.host, BYTES(0x01, 0x19));
    expect_bytes(wire.display, BYTES(0x05, 0x01, 0x00, 0x19, 0x1D));
    put(wire.display, BYTES(0x06, 0x01, 0x01, 0x19, 0x02, 0x1D));
    expect_packet(wire.host, BYTES(0x01, 0x19, 0x02));
}

TEST(sicp_stray_bytes_hide_no_reply) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_SICP);
    put(wire.display, BYTES(0x06, 0x00, 0x06, 0x01, 0x01, 0x00, 0x06, 0x00));
    expect_packet(wire.host, BYTES(0x01, 0x00, 0x06));
    /* 1D reads as a size that the line never fills. */
    put(wire.display, BYTES(0x1D, 0x06, 0x01, 0x01, 0x00, 0x18, 0x1E));
    expect_packet(wire.host, BYTES(0x01, 0x00, 0x18));
    struct signage_counters counters = read_counters(&wire);
    CHECK(counters.skipped_bytes == 3 && counters.stalled_frames == 1);
}

TEST(lg_exchange) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_LG);
    put(wire.host, BYTES(0x03, 0xE8, 'f', 'x', 0xFF));
    expect_bytes(wire.display, TEXT("fx 3e8 ff\r"));
    put(wire.display, TEXT("x 3e8 OK0e1e05x\r\ny 01 OK104KCXY0X123xa 01 OK0?xb 01 NGc3x"));
    expect_packet(wire.host, BYTES(0x03, 0xE8, 'x', SIGNAGE_LG_OK, 14, 30, 5));
    expect_packet(wire.host, TEXT("\0\1yT104KCXY0X123"));
    expect_packet(wire.host, BYTES(0x00, 0x01, 'b', SIGNAGE_LG_NG, 0xC3));
    struct signage_counters counters = read_counters(&wire);
    CHECK(counters.bad_checksums == 1 && counters.skipped_bytes == 12);
}

TEST(lg_frame_is_three_times_its_packet) {
    static const uint8_t packet[90] = { 0x00, 0x01, 'm', 'j' };
    struct wire wire = attach_pty(SIGNAGE_FRAMING_LG);
    CHECK_ERRNO(write(wire.host, packet, sizeof packet), EMSGSIZE);
    CHECK_ERRNO(write(wire.host, packet, 4), EINVAL);
    CHECK_ERRNO(write(wire.host, "\0\1k\r\1", 5), EINVAL);
    put(wire.host, (struct span){ packet, sizeof packet - 1 });
    expect_bytes(wire.display, TEXT("mj 01"));
    for (int i = 0; i < 85; i++)
        expect_bytes(wire.display, TEXT(" 00"));
    expect_bytes(wire.display, TEXT("\r"));
}

TEST(nec_exchange) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_NEC);
    CHECK_ERRNO(write(wire.host, "\145A\14", 3), EINVAL); /* ID 101 */
    /* The check bytes are CR, SOH and 00. */
    put(wire.host, BYTES(8, 'E', 0x00, 0x62, 0x00, 0x0D));
    expect_bytes(wire.display, TEXT("\0010H0E0A\0020062000D\003\r\r"));
    put(wire.display, TEXT("\00100AB04\002BE\003\001\r\00100AB0E\002C31750343033\003\000\r"));
    expect_packet(wire.host, BYTES(1, 'B', 0xBE));
    expect_packet(wire.host, BYTES(1, 'B', 0xC3, 0x17, 'P', '4', '0', '3'));
    CHECK(read_counters(&wire).skipped_bytes == 0);
}

TEST(a_line_changes_its_framing) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_LG);
    put(wire.host, BYTES(0x00, 0x01, 'k', 'a', 0xFF));
    expect_bytes(wire.display, TEXT("ka 01 ff\r"));
    uint32_t framing = SIGNAGE_FRAMING_MDC;
    CHECK(ioctl(wire.host, SIGNAGE_IOC_SET_FRAMING, &framing) == 0);
    exchange_volume(&wire);
}
