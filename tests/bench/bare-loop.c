/* SPDX-License-Identifier: MIT */
#include "tests/bench/bare-loop.h"

#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/epoll.h>

#include "tests/bench/figures.h"
#include "tests/integration/harness/cable.h"

/* Faster than all at once, whose sockets do not fit the processor's cache. */
enum {
    DISPLAYS_AT_ONCE = 64
};

struct bare_loop {
    int epoll;
    size_t count;
    int sockets[];
};

struct bare_loop *bare_connect(const char *const *addresses, size_t count) {
    struct bare_loop *loop = rig_own(must_alloc(sizeof *loop + count * sizeof(int)), free);
    loop->epoll = epoll_create1(EPOLL_CLOEXEC);
    loop->count = count;
    for (size_t i = 0; i < count; i++) {
        const int fd = loop->sockets[i] = cable_connect(addresses[i]);
        struct epoll_event event = { .events = EPOLLIN, .data.u64 = i };
        if (setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int)) < 0 ||
            epoll_ctl(loop->epoll, EPOLL_CTL_ADD, fd, &event) < 0)
            cr_assert_fail("%s: %s", addresses[i], strerror(errno));
    }
    return loop;
}

double bare_set(struct bare_loop *loop, uint8_t brightness) {
    const uint8_t request[] = { 0xAA, 0x25, 0x00, 0x01, brightness, (uint8_t)(0x26 + brightness) };
    const uint8_t expected[] = {
        0xAA, 0xFF, 0x00, 0x03, 0x41, 0x25, brightness, (uint8_t)(0x68 + brightness)
    };
    const double start = bench_now();
    for (size_t i = 0; i < loop->count; i++)
        if (write(loop->sockets[i], request, sizeof request) != sizeof request)
            cr_assert_fail("cannot send: %s", strerror(errno));

    for (size_t answered = 0; answered < loop->count;) {
        struct epoll_event events[256];
        const int ready = epoll_wait(loop->epoll, events, ARRAY_SIZE(events), PATIENCE / MSEC(1));
        if (ready <= 0)
            cr_assert_fail("only %zu displays answer", answered);
        for (int i = 0; i < ready; i++, answered++) {
            uint8_t reply[64];
            if (read(loop->sockets[events[i].data.u64], reply, sizeof reply) != sizeof expected ||
                memcmp(reply, expected, sizeof expected) != 0)
                cr_assert_fail("a display does not acknowledge");
        }
    }
    return bench_now() - start;
}

static void send_frame(int fd, const struct value *frame) {
    if (write(fd, frame->bytes, frame->count) != (ssize_t)frame->count)
        cr_assert_fail("cannot send: %s", strerror(errno));
}

/* On loopback a reply arrives whole: header, ID, length, verdict, command, data and checksum. */
static void take_reply(int fd, const struct value *request) {
    uint8_t reply[512];
    const ssize_t size = read(fd, reply, sizeof reply);
    if (size < 7 || size != reply[3] + 5 || reply[5] != request->bytes[1])
        cr_assert_fail("a display does not answer the command %02X", request->bytes[1]);
}

double bare_ask(struct bare_loop *loop, const struct value *frames) {
    CLEANUP(freep) size_t *answers = must_alloc(loop->count * sizeof *answers);
    const double start = bench_now();
    for (size_t begun = 0, ended = 0; ended < loop->count;) {
        while (begun < loop->count && begun - ended < DISPLAYS_AT_ONCE)
            send_frame(loop->sockets[begun++], frames->items[0]);
        struct epoll_event events[256];
        const int ready = epoll_wait(loop->epoll, events, ARRAY_SIZE(events), PATIENCE / MSEC(1));
        if (ready <= 0)
            cr_assert_fail("only %zu displays answer", ended);
        for (int i = 0; i < ready; i++) {
            const size_t display = events[i].data.u64;
            take_reply(loop->sockets[display], frames->items[answers[display]]);
            if (++answers[display] < frames->count)
                send_frame(loop->sockets[display], frames->items[answers[display]]);
            else
                ended++;
        }
    }
    return bench_now() - start;
}
