/* SPDX-License-Identifier: MIT */
/* SIGNAGE_IOC_SEND, and ldisc_send() on top of it. */
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <termios.h>

#include "dbusd/3-transport/ldisc.h"
#include "tests/vm/module/harness.h"

static struct buffer longest_packet, longest_frame;

static int send_as(int fd, int named, struct span packet) {
    struct signage_send request = { (uintptr_t)packet.data, (uint32_t)packet.size, named };
    return ioctl(fd, SIGNAGE_IOC_SEND, &request);
}

static ssize_t send_longest(const struct wire *wire) {
    return ldisc_send(wire->host, buffer_span(&longest_packet));
}

static struct wire attach_with_full_queue(void) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    make_wide_request(SIGNAGE_PACKET_MAX, &longest_packet, &longest_frame);
    CHECK(tcflow(wire.host, TCOOFF) == 0);
    CHECK(send_longest(&wire) == SIGNAGE_PACKET_MAX && send_longest(&wire) == SIGNAGE_PACKET_MAX);
    return wire;
}

TEST(send_takes_every_size_up_to_the_largest) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    struct buffer packet = { 0 };
    struct buffer frame = { 0 };
    for (size_t size = SIGNAGE_WRITE_MAX; size <= SIGNAGE_PACKET_MAX; size++) {
        make_wide_request(size, &packet, &frame);
        CHECK(ldisc_send(wire.host, buffer_span(&packet)) == (ssize_t)size);
        expect_bytes(wire.display, buffer_span(&frame));
    }
    CHECK(send_as(wire.host, wire.host, VOLUME_SET_PACKET) == 3);
    expect_bytes(wire.display, VOLUME_SET_FRAME);
}

TEST(send_refuses_what_write_refuses) {
    static const uint8_t narrow[258] = { 0x01, 0x12 };
    static const uint8_t wide[SIGNAGE_PACKET_MAX + 1] = { 0x01, 0xD1 };
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    int fd = wire.host;
    CHECK_ERRNO(write(fd, narrow, 0), EINVAL);
    CHECK_ERRNO(send_as(fd, fd, (struct span){ narrow, 0 }), EINVAL);
    CHECK_ERRNO(send_as(fd, fd, (struct span){ narrow, 1 }), EINVAL);
    CHECK_ERRNO(send_as(fd, fd, (struct span){ narrow, sizeof narrow }), EMSGSIZE);
    CHECK_ERRNO(send_as(fd, fd, (struct span){ wide, sizeof wide }), EMSGSIZE);
    CHECK_ERRNO(send_as(fd, fd, (struct span){ wide, UINT32_MAX }), EMSGSIZE);
    CHECK_ERRNO(ldisc_send(fd, (struct span){ wide, sizeof wide }), EMSGSIZE);
    exchange_volume(&wire);
    CHECK(read_counters(&wire).frames_sent == 1);
}

TEST(send_needs_this_tty_open_for_writing) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    int read_only = open(ptsname(wire.display), O_RDONLY | O_NOCTTY | O_CLOEXEC);
    CHECK(read_only >= 0);
    CHECK_ERRNO(send_as(read_only, read_only, VOLUME_SET_PACKET), EBADF);
    CHECK_ERRNO(send_as(read_only, open_pty().host, VOLUME_SET_PACKET), EBADF);
    CHECK_ERRNO(send_as(read_only, -1, VOLUME_SET_PACKET), EBADF);
    CHECK(read_counters(&wire).frames_sent == 0);
}

static void send_in_the_end(const struct wire *wire) {
    CHECK(send_longest(wire) == SIGNAGE_PACKET_MAX);
}

static void send_until_hung_up(const struct wire *wire) {
    CHECK_ERRNO(send_longest(wire), EIO);
}

static void send_until_detached(const struct wire *wire) {
    CHECK_ERRNO(send_longest(wire), EAGAIN);
}

TEST(send_to_a_full_queue_obeys_o_nonblock) {
    struct wire wire = attach_with_full_queue();
    set_blocking(wire.host, false);
    CHECK_ERRNO(send_longest(&wire), EAGAIN);
    set_blocking(wire.host, true);
    pid_t sender = start_sleeper(send_in_the_end, &wire);
    CHECK(tcflow(wire.host, TCOON) == 0);
    for (int i = 0; i < 3; i++)
        expect_bytes(wire.display, buffer_span(&longest_frame));
    expect_success(sender);
}

TEST(hang_up_wakes_a_sender) {
    struct wire wire = attach_with_full_queue();
    pid_t sender = start_sleeper(send_until_hung_up, &wire);
    close(wire.display);
    expect_success(sender);
}

/* Not ldisc_detach(), whose flush would make room. */
TEST(change_of_discipline_wakes_a_sender) {
    struct wire wire = attach_with_full_queue();
    pid_t sender = start_sleeper(send_until_detached, &wire);
    CHECK(ioctl(wire.host, TIOCSETD, &(int){ N_TTY }) == 0);
    expect_success(sender);
}

#ifdef __x86_64__
TEST(send_from_a_32_bit_caller) {
    enum {
        I386_IOCTL = 54
    };
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    uint32_t *low = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_32BIT, -1, 0);
    CHECK(low != MAP_FAILED);
    const uint32_t request[] = { (uint32_t)(uintptr_t)&low[4], 0, 3, (uint32_t)wire.host };
    memcpy(low, request, sizeof request);
    memcpy(&low[4], VOLUME_SET_PACKET.data, 3);

    int result = I386_IOCTL;
    __asm__ volatile("int $0x80"
                     : "+a"(result)
                     : "b"(wire.host), "c"(0x4010D504), "d"(low)
                     : "memory", "r8", "r9", "r10", "r11");
    CHECK(result == 3);
    expect_bytes(wire.display, VOLUME_SET_FRAME);
}
#endif
