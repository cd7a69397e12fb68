/* SPDX-License-Identifier: MIT */
/* Timers that live inside their owners, kept in order of when they are due. The clock is the caller's. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Starts as { .expired = callback }. */
struct timer {
    void (*expired)(struct timer *timer);
    uint64_t due;
    size_t slot; /* in the heap, counted from 1; 0 while stopped */
};

/* Starts as { 0 }. */
/* Repeats the time, so that ordering touches no timer: those of a large site are not in the cache. */
struct timer_slot {
    uint64_t due;
    struct timer *timer;
};

struct timers {
    struct timer_slot *heap;
    size_t count;
    size_t capacity;
};

/* Adds the timer, or moves it if it is there. */
void timers_set(struct timers *timers, struct timer *timer, uint64_t due);
/* Does nothing to a timer that is stopped. */
void timers_remove(struct timers *timers, struct timer *timer);
void timers_release(struct timers *timers);

/* The one that is due first, or NULL. */
static inline struct timer *timers_first(const struct timers *timers) {
    return timers->count > 0 ? timers->heap[1].timer : NULL;
}
