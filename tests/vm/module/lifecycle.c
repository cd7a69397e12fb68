/* SPDX-License-Identifier: MIT */
/* Attaching, detaching and hanging up. */
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "dbusd/3-transport/ldisc.h"
#include "tests/vm/module/harness.h"

TEST(attaching_needs_the_capability) {
    struct wire wire = open_pty();
    struct error error = { 0 };
    CHECK(setuid(65534) == 0);
    CHECK(ldisc_attach(wire.host, SIGNAGE_FRAMING_MDC, &wire.line_id, &error) < 0);
    CHECK(strstr(error.text, "CAP_SYS_TTY_CONFIG"));
    put(wire.host, VOLUME_SET_PACKET);
    expect_bytes(wire.display, VOLUME_SET_PACKET);
}

TEST(unknown_framing_is_refused) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_A8);
    uint32_t framing = 0;
    CHECK_ERRNO(ioctl(wire.host, SIGNAGE_IOC_SET_FRAMING, &framing), EINVAL);
    framing = SIGNAGE_FRAMING_NEC + 1;
    CHECK_ERRNO(ioctl(wire.host, SIGNAGE_IOC_SET_FRAMING, &framing), EINVAL);
    CHECK(ioctl(wire.host, SIGNAGE_IOC_GET_FRAMING, &framing) == 0 && framing == SIGNAGE_FRAMING_A8);
}

TEST(detach_gives_the_tty_back) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    struct signage_counters counters;
    ldisc_detach(wire.host);
    CHECK(ldisc_read_counters(wire.line_id, &counters) == -ENODEV);
    put(wire.host, VOLUME_SET_PACKET);
    expect_bytes(wire.display, VOLUME_SET_PACKET);
}

static void read_end_of_file(const struct wire *wire) {
    uint8_t packet[8];
    CHECK(read(wire->host, packet, sizeof packet) == 0);
}

static void read_until_detached(const struct wire *wire) {
    uint8_t packet[8];
    CHECK_ERRNO(read(wire->host, packet, sizeof packet), EAGAIN);
}

static void write_until_hung_up(const struct wire *wire) {
    struct span packet = VOLUME_SET_PACKET;
    while (write(wire->host, packet.data, packet.size) > 0)
        continue;
    CHECK(errno == EIO);
}

static void write_beyond_the_queue(const struct wire *wire) {
    for (int i = 0; i < 300; i++)
        put(wire->host, VOLUME_SET_PACKET);
}

TEST(blocked_writer_goes_on) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    CHECK(tcflow(wire.host, TCOOFF) == 0);
    pid_t writer = start_sleeper(write_beyond_the_queue, &wire);
    CHECK(tcflow(wire.host, TCOON) == 0);
    for (int i = 0; i < 300; i++)
        expect_bytes(wire.display, VOLUME_SET_FRAME);
    expect_success(writer);
}

TEST(hang_up_wakes_reader_and_writer) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    struct signage_counters counters;
    CHECK(tcflow(wire.host, TCOOFF) == 0);
    pid_t reader = start_sleeper(read_end_of_file, &wire);
    pid_t writer = start_sleeper(write_until_hung_up, &wire);
    close(wire.display);
    expect_success(reader);
    expect_success(writer);
    CHECK(ready_events(wire.host) & POLLHUP);
    CHECK(ldisc_read_counters(wire.line_id, &counters) == -ENODEV);
}

TEST(detach_wakes_a_reader) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    pid_t reader = start_sleeper(read_until_detached, &wire);
    ldisc_detach(wire.host);
    expect_success(reader);
}

/* A worker that outlived its line would write to poisoned memory, which the kernel reports. */
TEST(close_with_all_work_pending) {
    struct buffer packet = { 0 };
    struct buffer frame = { 0 };
    make_wide_request(30000, &packet, &frame);
    for (int i = 0; i < 40; i++) {
        struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
        struct signage_counters counters;
        put(wire.host, buffer_span(&packet));
        put(wire.display, VOLUME_ACK_FRAME);
        put(wire.display, BYTES(0x00, 0xAA, 0xFF, 0x01));
        while (read_counters(&wire).skipped_bytes == 0)
            pause_briefly();
        close(i % 2 ? wire.host : wire.display);
        close(i % 2 ? wire.display : wire.host);
        while (ldisc_read_counters(wire.line_id, &counters) != -ENODEV)
            pause_briefly();
    }
}
