/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/outbox.h"

#include <sys/param.h>

#include "dbusd/9-bus/gate.h"
#include "dbusd/9-bus/service.h"

#define HOLD_PER_DISPLAY ((usec_t)50)
#define LONGEST_HOLD SECONDS(1)
/* A timer that is due at once would run again before the bus has had its turn. */
#define YIELD ((usec_t)100)

enum {
    SMALLEST_HELD_GROUP = 500,
    SMALLEST_HUGE_GROUP = 4000, /* its call takes some megabytes */
    DISPLAYS_PER_TURN = 256,
    /* More than one, so that the outbox empties while a busy loop makes its timer late. */
    DISPLAYS_PER_POST = 2,
};

/* Holds a property at most once, which bounds it. */
struct pending_changes {
    TAILQ_ENTRY(pending_changes) link;
    struct display *display;
    struct value *known;
    struct value *lost; /* NULL until there is one */
};

static void on_timer(struct timer *timer);

static struct {
    TAILQ_HEAD(, pending_changes) waiting;
    bool holding;
    bool follows_huge_call;
    struct timer timer; /* the end of the hold, or else the next turn */
} outbox = { .waiting = TAILQ_HEAD_INITIALIZER(outbox.waiting), .timer.expired = on_timer };

static bool outbox_is_empty(void) {
    return TAILQ_EMPTY(&outbox.waiting);
}

void outbox_flush(struct display *display) {
    struct pending_changes *pending = TAKE(display->pending_changes);
    if (!pending)
        return;
    TAILQ_REMOVE(&outbox.waiting, pending, link);
    signal_changes(display, pending->lost, pending->known);
    value_free(pending->known);
    value_free(pending->lost);
    free(pending);
}

static void send_oldest(size_t most) {
    for (size_t i = 0; i < most && !outbox.holding && !outbox_is_empty() && !bus_is_congested(); i++)
        outbox_flush(TAILQ_FIRST(&outbox.waiting)->display);
}

static void on_timer(struct timer *timer) {
    outbox.holding = false;
    send_oldest(DISPLAYS_PER_TURN);
    if (!outbox_is_empty()) {
        timer_start(timer, bus_is_congested() ? BUS_LOOK_AGAIN : YIELD);
    } else if (outbox.follows_huge_call) {
        outbox.follows_huge_call = false;
        memory_return_free();
    }
}

/* One hold must not follow another before its changes are out. */
void outbox_hold(size_t displays) {
    if (displays < SMALLEST_HELD_GROUP || outbox.holding || !outbox_is_empty())
        return;
    outbox.holding = true;
    outbox.follows_huge_call = displays >= SMALLEST_HUGE_GROUP;
    timer_start(&outbox.timer, MIN(displays * HOLD_PER_DISPLAY, LONGEST_HOLD));
}

void outbox_release(void) {
    if (!outbox.holding)
        return;
    outbox.holding = false;
    /* The signals would compete with the reply on its way through the bus, and with the caller's use of it.
     */
    timer_start(&outbox.timer, MSEC(5));
}

static bool overlaps(const struct pending_changes *pending, const struct value *record) {
    for (size_t i = 0; pending && record && i < record->count; i++)
        if (value_get(pending->known, record->items[i]->key) ||
            value_get(pending->lost, record->items[i]->key))
            return true;
    return false;
}

static struct pending_changes *pending_of(struct display *display) {
    if (display->pending_changes)
        return display->pending_changes;
    struct pending_changes *pending = display->pending_changes = must_alloc(sizeof *pending);
    pending->display = display;
    pending->known = value_record();
    TAILQ_INSERT_TAIL(&outbox.waiting, pending, link);
    if (!timer_is_running(&outbox.timer))
        timer_start(&outbox.timer, BUS_LOOK_AGAIN);
    return pending;
}

static void add_changes(struct pending_changes *pending, const struct value *before,
                        const struct value *after) {
    for (size_t i = 0; after && i < after->count; i++)
        if (!value_equal(after->items[i], value_get(before, after->items[i]->key)))
            value_put(pending->known, after->items[i]->key, value_copy(after->items[i]));
    for (size_t i = 0; before && i < before->count; i++) {
        if (value_get(after, before->items[i]->key))
            continue;
        if (!pending->lost)
            pending->lost = value_record();
        value_put(pending->lost, before->items[i]->key, value_copy(before->items[i]));
    }
}

void outbox_post(struct display *display, const struct value *before, const struct value *after) {
    send_oldest(DISPLAYS_PER_POST);
    /* A caller sees the changes before the answer. */
    const bool waits = (outbox.holding || !outbox_is_empty() || bus_is_congested()) &&
                       !display_is_awaited(display, !outbox.holding);
    if (!waits || overlaps(display->pending_changes, before) || overlaps(display->pending_changes, after))
        outbox_flush(display);
    if (waits)
        add_changes(pending_of(display), before, after);
    else
        signal_changes(display, before, after);
}
