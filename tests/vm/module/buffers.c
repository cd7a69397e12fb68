/* SPDX-License-Identifier: MIT */
/* Buffers that are too short, or that end in memory which is not there. */
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "dbusd/3-transport/ldisc.h"
#include "tests/vm/module/harness.h"

/* Any access beyond the first `usable` bytes faults. */
static uint8_t *faulting_after(size_t usable) {
    const size_t half = 128 * 1024;
    uint8_t *memory = mmap(NULL, 2 * half, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(memory != MAP_FAILED && mprotect(memory + half, half, PROT_NONE) == 0);
    return memory + half - usable;
}

static struct wire attach_with_reply(size_t size, struct buffer *packet) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    struct buffer frame = { 0 };
    make_wide_reply(size, 0x55, packet, &frame);
    ask_for_wide_replies(&wire);
    put(wire.display, buffer_span(&frame));
    return wire;
}

TEST(every_short_read_keeps_the_packet) {
    struct buffer packet = { 0 };
    struct wire wire = attach_with_reply(200, &packet);
    uint8_t *end = faulting_after(0);
    CHECK(read(wire.host, end, 0) == 0);
    for (size_t size = 1; size < packet.size; size++)
        CHECK_ERRNO(read(wire.host, end - size, size), EOVERFLOW);
    expect_packet(wire.host, buffer_span(&packet));
}

TEST(fault_before_the_last_piece_keeps_the_packet) {
    struct buffer packet = { 0 };
    struct wire wire = attach_with_reply(200, &packet);
    CHECK_ERRNO(read(wire.host, faulting_after(0), 200), EFAULT);
    CHECK(read(wire.host, faulting_after(128), 200) == 128);
    expect_packet(wire.host, buffer_span(&packet));
    exchange_volume(&wire);
}

TEST(fault_in_the_last_piece_loses_only_that_packet) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    put(wire.display, BYTES(0xAA, 0xFF, 0x00, 0x03, 0x4E, 0x0D, 0x01, 0x5E));
    CHECK_ERRNO(read(wire.host, faulting_after(0), 64), EFAULT);
    exchange_volume(&wire);
}

TEST(faulting_write_sends_nothing) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    uint8_t *packet = faulting_after(5000);
    packet[0] = 0x01;
    packet[1] = 0xD1;
    CHECK_ERRNO(write(wire.host, faulting_after(0), 3), EFAULT);
    CHECK_ERRNO(write(wire.host, packet, 5001), EFAULT);
    CHECK_ERRNO(ldisc_send(wire.host, (struct span){ packet, SIGNAGE_PACKET_MAX }), EFAULT);
    exchange_volume(&wire);
    CHECK(read_counters(&wire).frames_sent == 1);
}

TEST(faulting_ioctls_change_nothing) {
    static const unsigned long commands[] = {
        SIGNAGE_IOC_GET_LINE_ID,
        SIGNAGE_IOC_GET_FRAMING,
        SIGNAGE_IOC_SET_FRAMING,
        SIGNAGE_IOC_SEND,
        FIONREAD,
        TIOCOUTQ,
    };
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
        CHECK_ERRNO(ioctl(wire.host, commands[i], NULL), EFAULT);
        CHECK_ERRNO(ioctl(wire.host, commands[i], faulting_after(3)), EFAULT);
    }
    exchange_volume(&wire);
}
