/* SPDX-License-Identifier: MIT */
/* Those who trace: what each wants to see, and how much it may be sent. */
#pragma once

#include <sys/queue.h>

#include "base/value.h"
#include "dbusd/1-platform/loop.h"

struct display;
struct line;
struct site;

enum {
    MAX_TRACERS = 16
};

/* What a tracer's name may stand for. */
enum trace_scope {
    TRACE_DISPLAY = 1 << 0,
    TRACE_GROUP = 1 << 1,
};

/* Starts with `deliver` set and all else zero. Its owner frees it after tracer_stop(). */
struct tracer {
    void (*deliver)(struct tracer *tracer, const struct value *event, uint64_t receipt); /* 0: none */
    const struct site *site;
    char *name;     /* a display or a group; empty for everything */
    unsigned scope; /* enum trace_scope */
    LIST_ENTRY(tracer) link;

    usec_t paid_until; /* when all that was sent would have been sent at the steady rate */
    uint64_t sent, last_receipt, confirmed; /* in bytes, since the start */
    uint64_t omitted;
    struct timer omission_timer;
    bool chosen; /* for the event at hand */
};

extern LIST_HEAD(tracer_list, tracer) tracers;

/* On a tracer that runs, only changes what it sees. */
void tracer_start(struct tracer *tracer, const struct site *site, const char *name, unsigned scope);
void tracer_stop(struct tracer *tracer);
/* The tracer has read up to this receipt. False if it was never given out. */
bool tracer_confirm(struct tracer *tracer, uint64_t receipt);

/* Whether anyone takes an event with a frame of this size; if so, tracers_deliver() has to follow. Without a
 * display, the event concerns all on the line. */
bool tracers_choose(const struct line *line, const struct display *display, size_t frame_size);
void tracers_deliver(const struct value *event);

/* A record with the time, the kind and the meaning, which is cut short and cleaned. */
struct value *trace_event_new(const char *kind, const char *meaning) RETURNS_NONNULL;
