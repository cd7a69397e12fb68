/* SPDX-License-Identifier: MIT */
/* read(), write() and poll(). */
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "tests/vm/module/harness.h"

static void wait_for(int fd, short event) {
    struct pollfd watch = { .fd = fd, .events = event };
    CHECK(poll(&watch, 1, -1) == 1 && watch.revents == event);
}

TEST(one_packet_per_read_and_no_noise) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    put(wire.display, BYTES(0x00, 0xAA, 0xFF, 0x01, 0x03, 0x41, 0x12, 0x1E, 0x75));
    put(wire.display, BYTES(0xAA, 0xFF, 0x00, 0x03, 0x4E, 0x0D, 0x01, 0x5E, 0xAA, 0xFF, 0x01, 0x03, 0x41,
                            0x12, 0x1E, 0x74));
    expect_packet(wire.host, BYTES(0x00, 0xFF, 0x4E, 0x0D, 0x01));
    expect_packet(wire.host, VOLUME_ACK_PACKET);
    struct signage_counters counters = read_counters(&wire);
    CHECK(counters.frames_received == 2 && counters.bad_checksums == 1 && counters.skipped_bytes == 9);
}

TEST(stall_releases_a_hidden_frame) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    put(wire.display, BYTES(0xAA, 0xFF, 0x01, 0xF0, 0x41, 0xAA, 0xFF, 0x01, 0x03, 0x41, 0x12, 0x1E, 0x74));
    expect_packet(wire.host, VOLUME_ACK_PACKET);
    CHECK(read_counters(&wire).stalled_frames == 1);
}

TEST(poll_and_nonblocking_read) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    uint8_t packet[8];
    set_blocking(wire.host, false);
    CHECK(ready_events(wire.host) == POLLOUT);
    CHECK_ERRNO(read(wire.host, packet, sizeof packet), EAGAIN);
    put(wire.display, VOLUME_ACK_FRAME);
    wait_for(wire.host, POLLIN);
    expect_packet(wire.host, VOLUME_ACK_PACKET);
    CHECK(ready_events(wire.host) == POLLOUT);
}

TEST(short_read_keeps_the_packet) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    uint8_t packet[5];
    int size = 0;
    put(wire.display, VOLUME_ACK_FRAME);
    CHECK_ERRNO(read(wire.host, packet, 4), EOVERFLOW);
    CHECK(ioctl(wire.host, FIONREAD, &size) == 0 && size == 5);
    CHECK(read(wire.host, packet, 5) == 5);
    CHECK(span_equal((struct span){ packet, 5 }, VOLUME_ACK_PACKET));
}

TEST(longest_reply_is_one_read) {
    static uint8_t frame[5 + 0xFFFF + 1] = { 0xAA, 0xFF, 0x01, 0xFF, 0xFF, 0x41, 0xD2 };
    static uint8_t packet[SIGNAGE_PACKET_MAX] = { 0x01, 0xFF, 0x41, 0xD2 };
    static uint8_t too_short[SIGNAGE_PACKET_MAX - 1];
    for (size_t i = 4; i < sizeof packet; i++)
        frame[i + 3] = packet[i] = (uint8_t)(i % 101);
    for (size_t i = 1; i < sizeof frame - 1; i++)
        frame[sizeof frame - 1] += frame[i];

    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    ask_for_wide_replies(&wire);
    put(wire.display, (struct span){ frame, sizeof frame });
    CHECK_ERRNO(read(wire.host, too_short, 128), EOVERFLOW);
    CHECK_ERRNO(read(wire.host, too_short, sizeof too_short), EOVERFLOW);
    expect_packet(wire.host, (struct span){ packet, sizeof packet });
}

TEST(bad_writes_send_nothing) {
    static const uint8_t narrow[258] = { 0x01, 0x12 };
    static const uint8_t wide[SIGNAGE_PACKET_MAX + 2] = { 0x01, 0xD1 };
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    CHECK_ERRNO(write(wire.host, narrow, 1), EINVAL);
    CHECK_ERRNO(write(wire.host, narrow, sizeof narrow), EMSGSIZE);
    CHECK_ERRNO(write(wire.host, wide, SIGNAGE_WRITE_MAX + 1), EMSGSIZE);
    CHECK_ERRNO(write(wire.host, wide, sizeof wide), EMSGSIZE);
    exchange_volume(&wire);
    CHECK(read_counters(&wire).frames_sent == 1);
}

TEST(two_longest_writes_queue_and_resume) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    struct buffer packet = { 0 };
    struct buffer frame = { 0 };
    make_wide_request(SIGNAGE_WRITE_MAX, &packet, &frame);
    set_blocking(wire.host, false);
    put(wire.host, buffer_span(&packet));
    put(wire.host, buffer_span(&packet));
    CHECK_ERRNO(write(wire.host, packet.data, packet.size), EAGAIN);
    CHECK(ready_events(wire.host) == 0);

    expect_bytes(wire.display, buffer_span(&frame));
    wait_for(wire.host, POLLOUT);
    put(wire.host, VOLUME_SET_PACKET);
    expect_bytes(wire.display, buffer_span(&frame));
    expect_bytes(wire.display, VOLUME_SET_FRAME);
}

TEST(unread_packets_are_bounded) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    for (int i = 0; i < 300; i++)
        put(wire.display, VOLUME_ACK_FRAME);
    while (read_counters(&wire).frames_received < 300)
        pause_briefly();
    CHECK(read_counters(&wire).overruns == 300 - 256);
    for (int i = 0; i < 256; i++)
        expect_packet(wire.host, VOLUME_ACK_PACKET);
    CHECK(ready_events(wire.host) == POLLOUT);
    exchange_volume(&wire);
}

TEST(flush_empties_both_queues) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    int unsent = 0;
    CHECK(tcflow(wire.host, TCOOFF) == 0);
    put(wire.host, BYTES(0x01, 0x11, 0x00));
    CHECK(ioctl(wire.host, TIOCOUTQ, &unsent) == 0 && unsent == 6);
    put(wire.display, BYTES(0xAA, 0xFF, 0x00, 0x03, 0x4E, 0x0D, 0x01, 0x5E));
    wait_for(wire.host, POLLIN);
    CHECK(tcflush(wire.host, TCIOFLUSH) == 0 && tcflow(wire.host, TCOON) == 0);
    exchange_volume(&wire);
}
