/* SPDX-License-Identifier: MIT */
#include "tools/sim/wire.h"

#include <string.h>

#define BITS_PER_BYTE 10 /* 8N1 */

struct burst {
    STAILQ_ENTRY(burst) next;
    nsec_t start;
    size_t size;
    size_t delivered;
    uint8_t bytes[];
};

static size_t bytes_due(const struct wire *wire, const struct burst *burst, nsec_t now) {
    if (now < burst->start)
        return 0;
    if (now >= burst->start + burst->size * wire->byte_time)
        return burst->size;
    return (now - burst->start) / wire->byte_time;
}

static void drop_first(struct wire *wire) {
    struct burst *burst = STAILQ_FIRST(&wire->bursts);
    STAILQ_REMOVE_HEAD(&wire->bursts, next);
    free(burst);
}

static void deliver_due(struct timer *timer) {
    struct wire *wire = CONTAINER_OF(timer, struct wire, timer);
    nsec_t now = sim_loop_now();
    for (struct burst *burst; (burst = STAILQ_FIRST(&wire->bursts)); drop_first(wire)) {
        size_t due = bytes_due(wire, burst, now);
        if (due > burst->delivered) {
            struct span bytes = { burst->bytes + burst->delivered, due - burst->delivered };
            burst->delivered = due;
            wire->queued -= bytes.size;
            wire->arrived(wire, bytes, burst->start + due * wire->byte_time);
        }
        if (due < burst->size) {
            timer_arm(timer, burst->start + (due + 1) * wire->byte_time);
            return;
        }
    }
}

void wire_init(struct wire *wire, unsigned baud, wire_arrival_fn arrived) {
    *wire = (struct wire){
        .byte_time = baud ? (BITS_PER_BYTE * NSEC_PER_SEC + baud - 1) / baud : 0,
        .arrived = arrived,
        .timer.expired = deliver_due,
    };
    STAILQ_INIT(&wire->bursts);
}

void wire_send(struct wire *wire, struct span bytes, nsec_t start) {
    if (bytes.size == 0)
        return;
    struct burst *burst = must_alloc(sizeof *burst + bytes.size);
    burst->start = start > wire->free_at ? start : wire->free_at;
    burst->size = bytes.size;
    memcpy(burst->bytes, bytes.data, bytes.size);

    bool was_idle = STAILQ_EMPTY(&wire->bursts);
    STAILQ_INSERT_TAIL(&wire->bursts, burst, next);
    wire->queued += bytes.size;
    wire->free_at = burst->start + bytes.size * wire->byte_time;
    if (was_idle)
        deliver_due(&wire->timer);
}

void wire_clear(struct wire *wire) {
    while (!STAILQ_EMPTY(&wire->bursts))
        drop_first(wire);
    timer_cancel(&wire->timer);
    wire->queued = 0;
    wire->free_at = 0;
}
