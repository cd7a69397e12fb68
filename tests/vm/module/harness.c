/* SPDX-License-Identifier: MIT */
#include "tests/vm/module/harness.h"

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>

#include "dbusd/3-transport/ldisc.h"

enum {
    TEST_SECONDS = 180,
};

static struct test {
    const char *name;
    void (*run)(void);
} * tests;
static size_t test_count;

void register_test(const char *name, void (*run)(void)) {
    tests = must_grow(tests, test_count, sizeof *tests);
    tests[test_count++] = (struct test){ name, run };
}

void fail_check(const char *file, int line, const char *condition) {
    printf("# %s:%d: failed: %s (errno: %s)\n", file, line, condition, strerror(errno));
    exit(EXIT_FAILURE);
}

struct wire open_pty(void) {
    struct wire wire = { 0 };
    struct termios raw = { 0 };
    cfmakeraw(&raw);
    CHECK(openpty(&wire.display, &wire.host, NULL, &raw, NULL) == 0);
    return wire;
}

void attach(struct wire *wire, enum signage_framing framing) {
    struct error error = { 0 };
    if (ldisc_attach(wire->host, framing, &wire->line_id, &error) < 0)
        fail_check(__FILE__, __LINE__, error.text);
}

struct wire attach_pty(enum signage_framing framing) {
    struct wire wire = open_pty();
    attach(&wire, framing);
    return wire;
}

void put_off_stalls(const struct wire *wire) {
    struct termios settings;
    CHECK(tcgetattr(wire->host, &settings) == 0 && cfsetspeed(&settings, B50) == 0);
    CHECK(tcsetattr(wire->host, TCSANOW, &settings) == 0);
}

void exchange_volume(const struct wire *wire) {
    put(wire->host, VOLUME_SET_PACKET);
    expect_bytes(wire->display, VOLUME_SET_FRAME);
    put(wire->display, VOLUME_ACK_FRAME);
    expect_packet(wire->host, VOLUME_ACK_PACKET);
}

void set_blocking(int fd, bool blocking) {
    CHECK(fcntl(fd, F_SETFL, blocking ? 0 : O_NONBLOCK) == 0);
}

int ready_events(int fd) {
    struct pollfd watch = { .fd = fd, .events = POLLIN | POLLOUT };
    CHECK(poll(&watch, 1, 0) >= 0);
    return watch.revents;
}

void put(int fd, struct span bytes) {
    CHECK(write(fd, bytes.data, bytes.size) == (ssize_t)bytes.size);
}

void expect_bytes(int fd, struct span expected) {
    while (expected.size > 0) {
        uint8_t bytes[4096];
        ssize_t size = read(fd, bytes, expected.size < sizeof bytes ? expected.size : sizeof bytes);
        CHECK(size > 0 && memcmp(bytes, expected.data, (size_t)size) == 0);
        expected = span_after(expected, (size_t)size);
    }
}

void expect_packet(int fd, struct span expected) {
    static uint8_t packet[SIGNAGE_PACKET_MAX];
    CHECK(read(fd, packet, sizeof packet) == (ssize_t)expected.size);
    CHECK(memcmp(packet, expected.data, expected.size) == 0);
}

struct signage_counters read_counters(const struct wire *wire) {
    struct signage_counters counters;
    CHECK(ldisc_read_counters(wire->line_id, &counters) == 0);
    return counters;
}

static void append_sum(struct buffer *frame) {
    uint8_t sum = 0;
    for (size_t i = 1; i < frame->size; i++)
        sum += frame->data[i];
    buffer_append_byte(frame, sum);
}

void make_wide_request(size_t size, struct buffer *packet, struct buffer *frame) {
    size_t length = size - 2;
    buffer_assign(packet, BYTES(0x01, 0xD1));
    buffer_assign(frame, BYTES(0xAA, 0xD1, 0x01, (uint8_t)(length >> 8), (uint8_t)length));
    for (size_t i = 0; i < length; i++)
        buffer_append_byte(packet, (uint8_t)(i % 251));
    buffer_append(frame, packet->data + 2, length);
    append_sum(frame);
}

void make_wide_reply(size_t size, uint8_t fill, struct buffer *packet, struct buffer *frame) {
    size_t length = size - 2;
    buffer_assign(packet, BYTES(0x01, 0xFF, 0x41, 0xD2));
    buffer_assign(frame, BYTES(0xAA, 0xFF, 0x01, (uint8_t)(length >> 8), (uint8_t)length));
    while (packet->size < size)
        buffer_append_byte(packet, fill);
    buffer_append(frame, packet->data + 2, length);
    append_sum(frame);
}

void ask_for_wide_replies(const struct wire *wire) {
    put_off_stalls(wire);
    put(wire->host, BYTES(0x01, 0xD2, 0x21));
    expect_bytes(wire->display, BYTES(0xAA, 0xD2, 0x01, 0x00, 0x01, 0x21, 0xF5));
}

void pause_briefly(void) {
    usleep(10000);
}

static bool is_asleep(pid_t process) {
    CLEANUP(freep) char *path = must_format("/proc/%d/stat", process);
    CLEANUP(closep) int fd = open(path, O_RDONLY | O_CLOEXEC);
    char status[128] = { 0 };
    CHECK(fd >= 0 && read(fd, status, sizeof status - 1) > 0 && !strstr(status, ") Z "));
    return strstr(status, ") S ") != NULL;
}

pid_t start_child(void (*run)(const struct wire *wire), const struct wire *wire) {
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        alarm(TEST_SECONDS);
        close(wire->display);
        run(wire);
        exit(EXIT_SUCCESS);
    }
    return child;
}

pid_t start_sleeper(void (*run)(const struct wire *wire), const struct wire *wire) {
    pid_t child = start_child(run, wire);
    while (!is_asleep(child))
        pause_briefly();
    return child;
}

void expect_success(pid_t child) {
    int status = 0;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static bool passes(const struct test *test) {
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        alarm(TEST_SECONDS);
        test->run();
        exit(EXIT_SUCCESS);
    }
    int status = 0;
    CHECK(waitpid(child, &status, 0) == child);
    if (WIFSIGNALED(status))
        printf("# %s\n", strsignal(WTERMSIG(status)));
    return status == 0;
}

/* An argument picks the tests whose names contain it. */
int main(int argc, char **argv) {
    bool failed = test_count == 0;
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (size_t i = 0; i < test_count; i++) {
        if (argc > 1 && !strstr(tests[i].name, argv[1]))
            continue;
        bool passed = passes(&tests[i]);
        printf("%s - %s\n", passed ? "ok" : "not ok", tests[i].name);
        failed |= !passed;
    }
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
