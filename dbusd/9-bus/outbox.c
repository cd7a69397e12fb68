/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/outbox.h"

#include <sys/param.h>

#include "dbusd/5-display/job.h"
#include "dbusd/9-bus/gate.h"
#include "dbusd/9-bus/service.h"

#define HOLD_PER_DISPLAY ((usec_t)50)
#define LONGEST_HOLD SECONDS(1)
/* A timer that is due at once would run again before the bus has had its turn. */
#define YIELD ((usec_t)100)

enum {
    SMALLEST_HELD_GROUP = 500,
    PARCELS_PER_TURN = 256,
    /* More than one, so that the outbox empties while a busy loop makes its timer late. */
    PARCELS_PER_POST = 2,
};

/* Holds a property at most once, which bounds it. */
struct parcel {
    TAILQ_ENTRY(parcel) link;
    struct display *display;
    struct value *known;
    struct value *lost; /* NULL until there is one */
};

static void on_timer(struct timer *timer);

static struct {
    TAILQ_HEAD(, parcel) parcels;
    bool holding;
    struct timer timer; /* the end of the hold, or else the next turn */
} outbox = { .parcels = TAILQ_HEAD_INITIALIZER(outbox.parcels), .timer.expired = on_timer };

static bool outbox_is_empty(void) {
    return TAILQ_EMPTY(&outbox.parcels);
}

void outbox_flush(struct display *display) {
    struct parcel *parcel = TAKE(display->parcel);
    if (!parcel)
        return;
    TAILQ_REMOVE(&outbox.parcels, parcel, link);
    signal_changes(display, parcel->lost, parcel->known);
    value_free(parcel->known);
    value_free(parcel->lost);
    free(parcel);
}

static void send_oldest(size_t most) {
    for (size_t i = 0; i < most && !outbox.holding && !outbox_is_empty() && !bus_is_congested(); i++)
        outbox_flush(TAILQ_FIRST(&outbox.parcels)->display);
}

static void on_timer(struct timer *timer) {
    outbox.holding = false;
    send_oldest(PARCELS_PER_TURN);
    if (!outbox_is_empty())
        timer_start(timer, bus_is_congested() ? BUS_LOOK_AGAIN : YIELD);
}

/* One hold must not follow another before its changes are out. */
void outbox_hold(size_t displays) {
    if (displays < SMALLEST_HELD_GROUP || outbox.holding || !outbox_is_empty())
        return;
    outbox.holding = true;
    timer_start(&outbox.timer, MIN(displays * HOLD_PER_DISPLAY, LONGEST_HOLD));
}

void outbox_release(void) {
    if (!outbox.holding)
        return;
    outbox.holding = false;
    /* The signals would compete with the reply on its way through the bus. */
    timer_start(&outbox.timer, MSEC(1));
}

/* A caller sees the changes before the answer. */
static bool is_awaited(const struct display *display) {
    const struct job *job = NULL;
    const struct request *request = NULL;
    TAILQ_FOREACH (job, &display->jobs, display_link)
        TAILQ_FOREACH (request, &job->requests, link)
            if (request->urgency == URGENCY_CALL && !(request->of_group && outbox.holding))
                return true;
    return false;
}

static bool overlaps(const struct parcel *parcel, const struct value *record) {
    for (size_t i = 0; parcel && record && i < record->count; i++)
        if (value_get(parcel->known, record->items[i]->key) || value_get(parcel->lost, record->items[i]->key))
            return true;
    return false;
}

static struct parcel *parcel_of(struct display *display) {
    if (display->parcel)
        return display->parcel;
    struct parcel *parcel = display->parcel = must_alloc(sizeof *parcel);
    parcel->display = display;
    parcel->known = value_record();
    TAILQ_INSERT_TAIL(&outbox.parcels, parcel, link);
    if (!timer_is_running(&outbox.timer))
        timer_start(&outbox.timer, BUS_LOOK_AGAIN);
    return parcel;
}

static void pack(struct parcel *parcel, const struct value *before, const struct value *after) {
    for (size_t i = 0; after && i < after->count; i++)
        if (!value_equal(after->items[i], value_get(before, after->items[i]->key)))
            value_put(parcel->known, after->items[i]->key, value_copy(after->items[i]));
    for (size_t i = 0; before && i < before->count; i++) {
        if (value_get(after, before->items[i]->key))
            continue;
        if (!parcel->lost)
            parcel->lost = value_record();
        value_put(parcel->lost, before->items[i]->key, value_copy(before->items[i]));
    }
}

void outbox_post(struct display *display, const struct value *before, const struct value *after) {
    send_oldest(PARCELS_PER_POST);
    const bool waits = (outbox.holding || !outbox_is_empty() || bus_is_congested()) && !is_awaited(display);
    if (!waits || overlaps(display->parcel, before) || overlaps(display->parcel, after))
        outbox_flush(display);
    if (waits)
        pack(parcel_of(display), before, after);
    else
        signal_changes(display, before, after);
}
