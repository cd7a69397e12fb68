/* SPDX-License-Identifier: MIT */
/* One direction of a cable: a queue that hands each byte over when its stop bit would have arrived. */
#pragma once

#include <sys/queue.h>

#include "base/buffer.h"
#include "tools/sim/loop.h"

struct wire;
struct burst;

/* `when` is the moment the last byte was due. Timing what follows from it keeps late wake-ups from adding up.
 * The function must not clear the wire. */
typedef void (*wire_arrival_fn)(struct wire *wire, struct span bytes, nsec_t when);

struct wire {
    nsec_t byte_time;
    wire_arrival_fn arrived;
    STAILQ_HEAD(, burst) bursts;
    size_t queued; /* bytes */
    nsec_t free_at;
    struct timer timer;
};

/* A baud rate of 0 is a wire that takes no time. */
void wire_init(struct wire *wire, unsigned baud, wire_arrival_fn arrived);
/* Starts sending at `start`, or after what is queued. Bytes that are already due arrive before it returns. */
void wire_send(struct wire *wire, struct span bytes, nsec_t start);
void wire_clear(struct wire *wire);
