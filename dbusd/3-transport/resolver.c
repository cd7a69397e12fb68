/* SPDX-License-Identifier: MIT */
/* Lookups go in batches, each with a c-ares channel of its own, so a changed resolv.conf holds for the next.
 * A thread makes the channel and asks, because both read files. The loop then waits for the answers. */
#include "dbusd/3-transport/resolver.h"

#include <ares.h>
#include <string.h>
#include <sys/queue.h>

#include "dbusd/1-platform/work.h"

#define TIMEOUT_CHECK_INTERVAL MSEC(100)
/* Each batch that still waits puts off the next by this much, so that a silent server costs few channels. */
#define BATCH_SPACING MSEC(50)

struct lookup {
    struct timer finished;
    lookup_done_fn done; /* NULL once cancelled */
    void *context;
    char *host;
    uint16_t port;
    bool waiting;        /* for the next batch */
    struct batch *batch; /* while it is in one */
    /* These belong to the batch's thread while there is one. */
    TAILQ_ENTRY(lookup) link;
    union endpoint *endpoints;
    size_t count;
    const char *problem;
};

TAILQ_HEAD(lookups, lookup);

struct dns_socket {
    LIST_ENTRY(dns_socket) link;
    struct batch *batch;
    int fd;
    uint32_t events;
    struct watch watch;
};

struct batch {
    LIST_ENTRY(batch) link;
    struct work work;
    struct timer tick;
    /* These belong to the thread while there is one. */
    ares_channel channel;
    struct lookups fresh, answered;
    size_t asking;
    LIST_HEAD(, dns_socket) sockets;
};

static void start_batch(struct timer *timer);

static struct {
    struct lookups waiting;
    struct timer next_batch;
    usec_t last_batch_at;
    bool has_thread;
    LIST_HEAD(, batch) batches; /* those that the loop has */
    size_t batch_count;
} resolver = { TAILQ_HEAD_INITIALIZER(resolver.waiting), .next_batch.expired = start_batch };

static void plan_batch(void) {
    if (!resolver.has_thread && !TAILQ_EMPTY(&resolver.waiting))
        timer_start_at(&resolver.next_batch, resolver.last_batch_at + resolver.batch_count * BATCH_SPACING);
    else
        timer_stop(&resolver.next_batch);
}

void lookup_cancel(struct lookup *lookup) {
    if (!lookup)
        return;
    lookup->done = NULL;
    if (lookup->batch)
        return;
    if (lookup->waiting) {
        TAILQ_REMOVE(&resolver.waiting, lookup, link);
        plan_batch();
    }
    timer_stop(&lookup->finished);
    free(lookup->endpoints);
    free(lookup->host);
    free(lookup);
}

static void hand_out_answers(struct batch *batch) {
    for (struct lookup *lookup = TAILQ_FIRST(&batch->answered), *next = NULL; lookup; lookup = next) {
        next = TAILQ_NEXT(lookup, link);
        lookup->batch = NULL;
        if (lookup->done)
            timer_start(&lookup->finished, 0);
        else
            lookup_cancel(lookup);
    }
    TAILQ_INIT(&batch->answered);
}

static void end_batch(struct batch *batch) {
    if (batch->channel)
        ares_destroy(batch->channel);
    hand_out_answers(batch);
    timer_stop(&batch->tick);
    LIST_REMOVE(batch, link);
    resolver.batch_count--;
    free(batch);
}

void resolver_done(void) {
    for (struct batch *batch = LIST_FIRST(&resolver.batches), *next = NULL; batch; batch = next) {
        next = LIST_NEXT(batch, link);
        end_batch(batch);
    }
}

/* Follows every turn that c-ares has had. */
static void follow_up(struct batch *batch) {
    struct dns_socket *entry = NULL;
    hand_out_answers(batch);
    if (batch->asking == 0) {
        end_batch(batch);
        plan_batch();
        return;
    }
    LIST_FOREACH (entry, &batch->sockets, link)
        watch_start(&entry->watch, entry->fd, entry->events);
    /* Not ares_timeout(): on 32-bit systems its struct timeval may be narrower than ours. */
    if (!timer_is_running(&batch->tick))
        timer_start(&batch->tick, TIMEOUT_CHECK_INTERVAL);
}

static void on_tick(struct timer *timer) {
    struct batch *batch = CONTAINER_OF(timer, struct batch, tick);
    ares_process_fd(batch->channel, ARES_SOCKET_BAD, ARES_SOCKET_BAD);
    follow_up(batch);
}

static void on_socket_ready(struct watch *watch, uint32_t events) {
    struct batch *batch = CONTAINER_OF(watch, struct dns_socket, watch)->batch;
    ares_process_fd(batch->channel, events & ~(uint32_t)EPOLLOUT ? watch->fd : ARES_SOCKET_BAD,
                    events & EPOLLOUT ? watch->fd : ARES_SOCKET_BAD);
    follow_up(batch);
}

/* In the thread too, where no watch has been started and stopping one does nothing. */
static void on_socket_state(void *context, ares_socket_t fd, int readable, int writable) {
    struct batch *batch = context;
    struct dns_socket *entry = NULL;
    LIST_FOREACH (entry, &batch->sockets, link)
        if (entry->fd == fd)
            break;
    if (!entry) {
        entry = must_alloc(sizeof *entry);
        *entry = (struct dns_socket){ .batch = batch, .fd = fd, .watch.ready = on_socket_ready };
        LIST_INSERT_HEAD(&batch->sockets, entry, link);
    }
    entry->events = (readable ? EPOLLIN : 0) | (writable ? EPOLLOUT : 0);
    if (entry->events)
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

/* In the thread too. */
static void on_answer(void *argument, int status, UNUSED int timeouts, struct ares_addrinfo *result) {
    struct lookup *lookup = argument;
    for (const struct ares_addrinfo_node *node = result ? result->nodes : NULL; node; node = node->ai_next)
        add_endpoint(lookup, node->ai_addr, node->ai_addrlen);
    if (result)
        ares_freeaddrinfo(result);
    lookup->problem = ares_strerror(status == ARES_SUCCESS ? ARES_ENODATA : status);
    lookup->batch->asking--;
    TAILQ_INSERT_TAIL(&lookup->batch->answered, lookup, link);
}

static void ask(struct work *work) {
    static const struct ares_addrinfo_hints hints = { .ai_family = AF_UNSPEC, .ai_socktype = SOCK_STREAM };
    struct batch *batch = CONTAINER_OF(work, struct batch, work);
    struct ares_options options = {
        .sock_state_cb = on_socket_state, .sock_state_cb_data = batch, .timeout = 2000, .tries = 2
    };
    const int status = ares_init_options(&batch->channel, &options,
                                         ARES_OPT_SOCK_STATE_CB | ARES_OPT_TIMEOUTMS | ARES_OPT_TRIES);
    for (struct lookup *lookup; (lookup = TAILQ_FIRST(&batch->fresh));) {
        TAILQ_REMOVE(&batch->fresh, lookup, link);
        batch->asking++;
        if (status == ARES_SUCCESS)
            ares_getaddrinfo(batch->channel, lookup->host, NULL, &hints, on_answer, lookup);
        else
            on_answer(lookup, status, 0, NULL);
    }
}

static void on_asked(struct work *work) {
    struct batch *batch = CONTAINER_OF(work, struct batch, work);
    resolver.has_thread = false;
    LIST_INSERT_HEAD(&resolver.batches, batch, link);
    resolver.batch_count++;
    follow_up(batch);
    plan_batch();
}

static void start_batch(UNUSED struct timer *timer) {
    struct lookup *lookup = NULL;
    struct batch *batch = must_alloc(sizeof *batch);
    *batch = (struct batch){ .work = { .run = ask, .done = on_asked }, .tick.expired = on_tick };
    TAILQ_INIT(&batch->fresh);
    TAILQ_INIT(&batch->answered);
    TAILQ_CONCAT(&batch->fresh, &resolver.waiting, link);
    TAILQ_FOREACH (lookup, &batch->fresh, link) {
        lookup->waiting = false;
        lookup->batch = batch;
    }
    resolver.has_thread = true;
    resolver.last_batch_at = loop_now();
    work_start(&batch->work);
}

static void on_finished(struct timer *timer) {
    struct lookup *lookup = CONTAINER_OF(timer, struct lookup, finished);
    lookup->done(lookup->context, TAKE(lookup->endpoints), lookup->count, lookup->problem);
    lookup_cancel(lookup);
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
    lookup->host = must_strdup(host);
    lookup->waiting = true;
    TAILQ_INSERT_TAIL(&resolver.waiting, lookup, link);
    plan_batch();
    return lookup;
}
