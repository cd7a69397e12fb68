/* SPDX-License-Identifier: MIT */
#include "dbusd/transport/resolver.h"

#include <ares.h>
#include <string.h>
#include <sys/queue.h>

#include "dbusd/loop.h"

#define TIMEOUT_CHECK_INTERVAL MSEC(100)

struct lookup {
    struct timer finished;
    lookup_done_fn done; /* NULL once cancelled */
    void *context;
    uint16_t port;
    bool asking;
    union endpoint *endpoints;
    size_t count;
    const char *problem;
};

struct dns_socket {
    LIST_ENTRY(dns_socket) link;
    struct watch watch;
};

static void on_tick(struct timer *timer);

/* The channel lives only while it is asked something, so a changed resolv.conf is seen. */
static struct {
    ares_channel channel;
    size_t asking;
    struct timer tick;
    LIST_HEAD(, dns_socket) sockets;
} resolver = { .tick.expired = on_tick };

void resolver_done(void) {
    if (resolver.channel)
        ares_destroy(TAKE(resolver.channel));
    timer_stop(&resolver.tick);
}

/* Not ares_timeout(): on 32-bit systems its struct timeval may be narrower than ours. */
static void schedule_tick(void) {
    if (resolver.asking == 0)
        timer_start(&resolver.tick, 0);
    else if (!timer_is_running(&resolver.tick))
        timer_start(&resolver.tick, TIMEOUT_CHECK_INTERVAL);
}

static void on_tick(UNUSED struct timer *timer) {
    ares_process_fd(resolver.channel, ARES_SOCKET_BAD, ARES_SOCKET_BAD);
    if (resolver.asking > 0)
        schedule_tick();
    else
        resolver_done();
}

static void on_socket_ready(struct watch *watch, uint32_t events) {
    ares_process_fd(resolver.channel, events & ~(uint32_t)EPOLLOUT ? watch->fd : ARES_SOCKET_BAD,
                    events & EPOLLOUT ? watch->fd : ARES_SOCKET_BAD);
    schedule_tick();
}

static void on_socket_state(UNUSED void *data, ares_socket_t fd, int readable, int writable) {
    struct dns_socket *entry = NULL;
    LIST_FOREACH (entry, &resolver.sockets, link)
        if (entry->watch.fd == fd)
            break;
    if (!entry) {
        entry = must_alloc(sizeof *entry);
        entry->watch.ready = on_socket_ready;
        LIST_INSERT_HEAD(&resolver.sockets, entry, link);
    }
    uint32_t events = (readable ? EPOLLIN : 0) | (writable ? EPOLLOUT : 0);
    if (events && watch_start(&entry->watch, fd, events) >= 0)
        return;
    watch_stop(&entry->watch);
    LIST_REMOVE(entry, link);
    free(entry);
}

static void add_endpoint(struct lookup *lookup, const struct sockaddr *address, size_t size) {
    union endpoint endpoint = { 0 };
    if (size > sizeof endpoint)
        return;
    memcpy(&endpoint, address, size);
    endpoint_set_port(&endpoint, lookup->port);
    lookup->endpoints = must_grow(lookup->endpoints, lookup->count, sizeof endpoint);
    lookup->endpoints[lookup->count++] = endpoint;
}

void lookup_cancel(struct lookup *lookup) {
    if (!lookup)
        return;
    lookup->done = NULL;
    if (lookup->asking)
        return;
    timer_stop(&lookup->finished);
    free(lookup->endpoints);
    free(lookup);
}

static void on_answer(void *argument, int status, UNUSED int timeouts, struct ares_addrinfo *result) {
    struct lookup *lookup = argument;
    for (const struct ares_addrinfo_node *node = result ? result->nodes : NULL; node; node = node->ai_next)
        add_endpoint(lookup, node->ai_addr, node->ai_addrlen);
    if (result)
        ares_freeaddrinfo(result);

    resolver.asking--;
    lookup->asking = false;
    lookup->problem = ares_strerror(status == ARES_SUCCESS ? ARES_ENODATA : status);
    if (lookup->done)
        timer_start(&lookup->finished, 0);
    else
        lookup_cancel(lookup);
}

static void on_finished(struct timer *timer) {
    struct lookup *lookup = CONTAINER_OF(timer, struct lookup, finished);
    lookup->done(lookup->context, lookup->endpoints, lookup->count, lookup->problem);
    free(lookup);
}

static int open_channel(void) {
    struct ares_options options = { .sock_state_cb = on_socket_state, .timeout = 2000, .tries = 2 };
    if (resolver.channel)
        return ARES_SUCCESS;
    return ares_init_options(&resolver.channel, &options,
                             ARES_OPT_SOCK_STATE_CB | ARES_OPT_TIMEOUTMS | ARES_OPT_TRIES);
}

struct lookup *lookup_start(const char *host, uint16_t port, lookup_done_fn done, void *context) {
    struct lookup *lookup = must_alloc(sizeof *lookup);
    *lookup =
        (struct lookup){ .finished.expired = on_finished, .done = done, .context = context, .port = port };
    union endpoint literal;
    if (endpoint_parse(host, &literal)) {
        add_endpoint(lookup, &literal.any, sizeof literal);
        timer_start(&lookup->finished, 0);
        return lookup;
    }

    int status = open_channel();
    if (status != ARES_SUCCESS) {
        lookup->problem = ares_strerror(status);
        timer_start(&lookup->finished, 0);
        return lookup;
    }
    const struct ares_addrinfo_hints hints = { .ai_family = AF_UNSPEC, .ai_socktype = SOCK_STREAM };
    lookup->asking = true;
    resolver.asking++;
    ares_getaddrinfo(resolver.channel, host, NULL, &hints, on_answer, lookup);
    schedule_tick();
    return lookup;
}
