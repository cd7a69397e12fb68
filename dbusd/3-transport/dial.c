/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/dial.h"

#include <errno.h>
#include <netinet/tcp.h>
#include <string.h>
#include <sys/resource.h>

#include "dbusd/1-platform/loop.h"
#include "dbusd/3-transport/resolver.h"

/* Long enough for the kernel to send its third SYN. */
#define CONNECT_TIMEOUT SECONDS(4)

struct dial {
    const struct address *address;
    struct neighbour *neighbour;
    uint16_t local_port;
    dial_done_fn done;
    void *context;
    struct lookup *lookup;
    union endpoint *endpoints;
    size_t count;
    size_t next;
    int fd;
    struct watch watch;
    struct timer timeout;
};

static void drop_attempt(struct dial *dial) {
    timer_stop(&dial->timeout);
    watch_stop(&dial->watch);
    closep(&dial->fd);
    dial->fd = -1;
}

void dial_cancel(struct dial *dial) {
    if (!dial)
        return;
    drop_attempt(dial);
    lookup_cancel(dial->lookup);
    free(dial->endpoints);
    free(dial);
}

static void finish(struct dial *dial, int fd, const struct error *error) {
    dial_done_fn done = dial->done;
    void *context = dial->context;
    dial_cancel(dial);
    done(context, fd, error);
}

static void give_up(struct dial *dial, int cause) {
    CLEANUP(error_release) struct error error = { 0 };
    struct rlimit limit;
    if (cause == EMFILE && getrlimit(RLIMIT_NOFILE, &limit) == 0)
        error_format(
            &error, ERROR_OFFLINE,
            "cannot connect to %s: all %ju file descriptors are in use; raise LimitNOFILE= (ulimit -n)",
            dial->address->text, (uintmax_t)limit.rlim_cur);
    else
        error_format(&error, ERROR_OFFLINE, "cannot connect to %s port %u: %s; check %s",
                     dial->address->target, dial->address->port, strerror(cause),
                     cause == ECONNREFUSED
                         ? "the port, that network control is on, and that no other controller is connected"
                         : "the address, the network and that the display has power");
    finish(dial, -1, &error);
}

/* Keep-alives find a display that lost its power while nothing was being polled. */
static void tune_socket(int fd) {
    static const struct {
        int level, name, value;
    } options[] = {
        { IPPROTO_TCP, TCP_NODELAY, 1 },   { SOL_SOCKET, SO_KEEPALIVE, 1 },
        { IPPROTO_TCP, TCP_KEEPIDLE, 60 }, { IPPROTO_TCP, TCP_KEEPINTVL, 10 },
        { IPPROTO_TCP, TCP_KEEPCNT, 3 },
    };
    for (size_t i = 0; i < ARRAY_SIZE(options); i++)
        setsockopt(fd, options[i].level, options[i].name, &options[i].value, sizeof(int));
}

static int start_attempt(struct dial *dial, const union endpoint *endpoint) {
    dial->fd = socket(endpoint->any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (dial->fd < 0)
        return -errno;
    tune_socket(dial->fd);
    if (dial->local_port != 0) {
        union endpoint local = { 0 };
        local.any.sa_family = endpoint->any.sa_family;
        endpoint_set_port(&local, dial->local_port);
        (void)bind(dial->fd, &local.any, sizeof local);
    }
    if (connect(dial->fd, &endpoint->any, sizeof *endpoint) < 0 && errno != EINPROGRESS)
        return -errno;
    timer_start(&dial->timeout, CONNECT_TIMEOUT);
    return watch_start(&dial->watch, dial->fd, EPOLLOUT);
}

static void try_next(struct dial *dial, int cause) {
    while (dial->next < dial->count) {
        drop_attempt(dial);
        cause = -start_attempt(dial, &dial->endpoints[dial->next++]);
        if (cause == 0)
            return;
    }
    give_up(dial, cause);
}

static void on_timeout(struct timer *timer) {
    try_next(CONTAINER_OF(timer, struct dial, timeout), ETIMEDOUT);
}

/* Dialling a closed local port over and over can connect a socket to itself. */
static bool is_own_peer(int fd) {
    union endpoint ends[2] = { 0 };
    socklen_t sizes[2] = { sizeof ends[0], sizeof ends[1] };
    return getsockname(fd, &ends[0].any, &sizes[0]) == 0 && getpeername(fd, &ends[1].any, &sizes[1]) == 0 &&
           memcmp(&ends[0].any, &ends[1].any, sizes[0]) == 0;
}

static void on_connected(struct watch *watch, UNUSED uint32_t events) {
    struct dial *dial = CONTAINER_OF(watch, struct dial, watch);
    int cause = 0;
    if (getsockopt(dial->fd, SOL_SOCKET, SO_ERROR, &cause, &(socklen_t){ sizeof cause }) < 0)
        cause = errno;
    if (cause == 0 && is_own_peer(dial->fd))
        cause = ECONNREFUSED;
    if (cause != 0) {
        try_next(dial, cause);
        return;
    }
    int fd = dial->fd;
    dial->fd = -1;
    neighbour_connected(dial->neighbour, fd);
    finish(dial, fd, NULL);
}

static void on_resolved(void *context, union endpoint *endpoints, size_t count, const char *problem) {
    struct dial *dial = context;
    dial->lookup = NULL;
    dial->endpoints = endpoints;
    dial->count = count;
    neighbour_resolved(dial->neighbour, endpoints, count);
    if (count > 0) {
        try_next(dial, 0);
        return;
    }
    CLEANUP(error_release) struct error error = { 0 };
    error_format(&error, ERROR_OFFLINE, "cannot resolve %s: %s; check the name and the DNS server",
                 dial->address->target, problem);
    finish(dial, -1, &error);
}

struct dial *dial_start(const struct address *address, struct neighbour *neighbour, uint16_t local_port,
                        dial_done_fn done, void *context) {
    struct dial *dial = must_alloc(sizeof *dial);
    *dial = (struct dial){
        .address = address,
        .neighbour = neighbour,
        .local_port = local_port,
        .done = done,
        .context = context,
        .fd = -1,
        .watch.ready = on_connected,
        .timeout.expired = on_timeout,
    };
    dial->lookup = lookup_start(address->target, address->port, on_resolved, dial);
    return dial;
}
