/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/epoll.h>

#include "tests/bench/figures.h"
#include "tests/bench/scale.h"
#include "tests/integration/harness/cable.h"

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
        struct epoll_event event = { .events = EPOLLIN, .data.fd = fd };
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
            if (read(events[i].data.fd, reply, sizeof reply) != sizeof expected ||
                memcmp(reply, expected, sizeof expected) != 0)
                cr_assert_fail("a display does not acknowledge");
        }
    }
    return bench_now() - start;
}
