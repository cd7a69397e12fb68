/* SPDX-License-Identifier: MIT */
/* Several processes on one line. Poisoned memory makes the kernel report what these cannot see. */
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <termios.h>

#include "dbusd/3-transport/ldisc.h"
#include "tests/vm/module/harness.h"

enum {
    WORKERS = 4,
    PACKETS_EACH = 60,
    REQUEST_SIZE = 3000, /* more than a pty takes in one piece */
    REPLY_SIZE = 200,    /* more than the tty layer reads in one piece */
    ROUNDS = 12,
};

/* Shared with the children. */
static struct progress {
    atomic_uint next_worker;
    atomic_uint reads, writes, probes;
    atomic_uint times_read[WORKERS * PACKETS_EACH];
} * progress;

static void share_progress(void) {
    progress = mmap(NULL, sizeof *progress, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK(progress != MAP_FAILED);
}

static int send_by_ioctl(int fd, struct span packet) {
    return ioctl(fd, SIGNAGE_IOC_SEND,
                 &(struct signage_send){ (uintptr_t)packet.data, (uint32_t)packet.size, fd });
}

/* The ID names the writer and the first byte of data counts its packets. The tty layer lets in one write()
 * at a time, so it takes the ioctl to make writers meet. */
static void write_numbered(const struct wire *wire) {
    struct buffer packet = { 0 };
    struct buffer frame = { 0 };
    make_wide_request(REQUEST_SIZE, &packet, &frame);
    packet.data[0] = (uint8_t)progress->next_worker++;
    for (int i = 0; i < PACKETS_EACH; i++) {
        packet.data[2] = (uint8_t)i;
        if (i % 2)
            put(wire->host, buffer_span(&packet));
        else
            CHECK(send_by_ioctl(wire->host, buffer_span(&packet)) == REQUEST_SIZE);
    }
}

static void expect_numbered(int fd, uint8_t next[WORKERS]) {
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    CLEANUP(buffer_release) struct buffer frame = { 0 };
    uint8_t writer = 0;
    make_wide_request(REQUEST_SIZE, &packet, &frame);
    expect_bytes(fd, BYTES(0xAA, 0xD1));
    CHECK(read(fd, &writer, 1) == 1 && writer < WORKERS);
    frame.data[5] = next[writer]++;
    frame.data[frame.size - 1] += writer - frame.data[2] + frame.data[5];
    expect_bytes(fd, span_after(buffer_span(&frame), 3));
}

static void read_numbered(const struct wire *wire) {
    uint8_t packet[REPLY_SIZE + 1];
    for (int i = 0; i < PACKETS_EACH; i++) {
        CHECK(read(wire->host, packet, sizeof packet) == REPLY_SIZE);
        CHECK(packet[4] < WORKERS * PACKETS_EACH && memcmp(packet + 4, packet + 5, REPLY_SIZE - 5) == 0);
        progress->times_read[packet[4]]++;
    }
}

static void put_numbered_reply(int fd, uint8_t number) {
    uint8_t frame[REPLY_SIZE + 3] = { 0xAA, 0xFF, 0x01, REPLY_SIZE - 2, 0x41, 0x12 };
    memset(frame + 6, number, REPLY_SIZE - 4);
    for (size_t i = 1; i < sizeof frame - 1; i++)
        frame[sizeof frame - 1] += frame[i];
    put(fd, (struct span){ frame, sizeof frame });
}

TEST(concurrent_readers_and_writers_keep_packets_whole) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    pid_t readers[WORKERS];
    pid_t writers[WORKERS];
    uint8_t next[WORKERS] = { 0 };
    share_progress();
    put_off_stalls(&wire);
    for (int i = 0; i < WORKERS; i++) {
        readers[i] = start_child(read_numbered, &wire);
        writers[i] = start_child(write_numbered, &wire);
    }
    for (int i = 0; i < WORKERS * PACKETS_EACH; i += WORKERS) {
        for (int j = 0; j < WORKERS; j++)
            put_numbered_reply(wire.display, (uint8_t)(i + j));
        for (int j = 0; j < WORKERS; j++)
            expect_numbered(wire.display, next);
    }
    for (int i = 0; i < WORKERS; i++) {
        expect_success(readers[i]);
        expect_success(writers[i]);
    }
    for (int i = 0; i < WORKERS * PACKETS_EACH; i++)
        CHECK(progress->times_read[i] == 1);
}

static bool is_hung_up(const struct wire *wire) {
    return ready_events(wire->host) & POLLHUP;
}

/* These three go on until a hang-up, under whichever discipline the tty has. */
static void keep_reading(const struct wire *wire) {
    uint8_t packet[REPLY_SIZE];
    while (!is_hung_up(wire)) {
        if (read(wire->host, packet, sizeof packet) >= 0)
            progress->reads++;
        else
            CHECK(errno == EAGAIN || errno == EIO);
    }
}

static void keep_writing(const struct wire *wire) {
    static const uint8_t packet[REQUEST_SIZE] = { 0x01, 0xD1 };
    for (unsigned i = 0; !is_hung_up(wire); i++) {
        if ((i % 2 ? write(wire->host, packet, sizeof packet)
                   : send_by_ioctl(wire->host, (struct span){ packet, sizeof packet })) > 0)
            progress->writes++;
        else
            CHECK(errno == EAGAIN || errno == EIO || errno == ENOTTY);
    }
}

static void keep_probing(const struct wire *wire) {
    struct signage_counters counters;
    for (int size = 0; !is_hung_up(wire); progress->probes++) {
        uint32_t line_id = wire->line_id;
        ioctl(wire->host, SIGNAGE_IOC_GET_LINE_ID, &line_id);
        int result = ldisc_read_counters(line_id, &counters);
        CHECK(result == 0 || result == -ENODEV);
        CHECK(ioctl(wire->host, FIONREAD, &size) == 0 || errno == EIO);
        CHECK(ioctl(wire->host, TIOCOUTQ, &size) == 0 || errno == EIO);
        CHECK(tcflush(wire->host, TCIOFLUSH) == 0 || errno == EIO);
    }
}

static void (*const traffic[])(const struct wire *wire) = { keep_reading, keep_reading, keep_writing,
                                                            keep_writing, keep_probing };

/* Plays the display until every kind of child has got somewhere. The noise keeps all timers armed. */
static void stir(const struct wire *wire) {
    static uint8_t sink[4096];
    unsigned reads = progress->reads;
    unsigned writes = progress->writes;
    unsigned probes = progress->probes;
    while (progress->reads == reads || progress->writes == writes || progress->probes == probes) {
        if (poll(&(struct pollfd){ .fd = wire->display, .events = POLLIN }, 1, 1) == 1)
            CHECK(read(wire->display, sink, sizeof sink) > 0 || errno == EAGAIN);
        struct span noisy = BYTES(0xAA, 0xFF, 0x01, 0x03, 0x41, 0x12, 0x1E, 0x74, 0x00, 0xAA, 0xFF);
        CHECK(write(wire->display, noisy.data, noisy.size) > 0 || errno == EAGAIN);
    }
}

static struct wire start_traffic(pid_t children[ARRAY_SIZE(traffic)]) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    set_blocking(wire.display, false);
    for (size_t i = 0; i < ARRAY_SIZE(traffic); i++)
        children[i] = start_child(traffic[i], &wire);
    stir(&wire);
    return wire;
}

static void wait_until_gone(const struct wire *wire) {
    struct signage_counters counters;
    while (ldisc_read_counters(wire->line_id, &counters) != -ENODEV)
        pause_briefly();
}

static void finish_traffic(const struct wire *wire, const pid_t children[ARRAY_SIZE(traffic)]) {
    close(wire->display);
    for (size_t i = 0; i < ARRAY_SIZE(traffic); i++)
        expect_success(children[i]);
    close(wire->host);
    wait_until_gone(wire);
}

TEST(hang_up_during_io) {
    pid_t children[ARRAY_SIZE(traffic)];
    share_progress();
    for (int round = 0; round < ROUNDS; round++) {
        struct wire wire = start_traffic(children);
        if (round % 2)
            CHECK(ioctl(wire.host, TIOCVHANGUP) == 0);
        finish_traffic(&wire, children);
    }
}

/* The last descriptor goes with a process that is killed in the middle of a call. */
TEST(close_during_io) {
    pid_t children[ARRAY_SIZE(traffic)];
    share_progress();
    for (int round = 0; round < ROUNDS; round++) {
        struct wire wire = start_traffic(children);
        close(wire.host);
        stir(&wire);
        for (size_t i = 0; i < ARRAY_SIZE(traffic); i++)
            CHECK(kill(children[i], SIGKILL) == 0);
        for (size_t i = 0; i < ARRAY_SIZE(traffic); i++) {
            int status = 0;
            CHECK(waitpid(children[i], &status, 0) > 0 && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
        }
        close(wire.display);
        wait_until_gone(&wire);
    }
}

TEST(change_of_discipline_during_io) {
    pid_t children[ARRAY_SIZE(traffic)];
    int ours = 0;
    share_progress();
    struct wire wire = start_traffic(children);
    CHECK(ioctl(wire.host, TIOCGETD, &ours) == 0);
    for (int round = 0; round < 4 * ROUNDS; round++) {
        CHECK(ioctl(wire.host, TIOCSETD, &(int){ N_TTY }) == 0);
        CHECK(ioctl(wire.host, TIOCSETD, &ours) == 0);
        stir(&wire);
    }
    CHECK(ioctl(wire.host, SIGNAGE_IOC_GET_LINE_ID, &wire.line_id) == 0);
    finish_traffic(&wire, children);
}

/* Each leaves a packet unread and a frame unfinished. */
TEST(a_thousand_attach_cycles) {
    struct wire wire = open_pty();
    uint32_t first = 0;
    for (uint32_t cycle = 0; cycle < 1000; cycle++) {
        attach(&wire, SIGNAGE_FRAMING_MDC);
        first = cycle == 0 ? wire.line_id : first;
        CHECK(wire.line_id == first + cycle);
        put(wire.host, VOLUME_SET_PACKET);
        expect_bytes(wire.display, VOLUME_SET_FRAME);
        put(wire.display, BYTES(0xAA, 0xFF, 0x01, 0x03, 0x41, 0x12, 0x1E, 0x74, 0x00, 0xAA, 0xFF));
        CHECK(poll(&(struct pollfd){ .fd = wire.host, .events = POLLIN }, 1, -1) == 1);
        ldisc_detach(wire.host);
    }
    wait_until_gone(&wire);
}
