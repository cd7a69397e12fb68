/* SPDX-License-Identifier: MIT */
#include "dbusd/6-control/follower.h"

#include <string.h>
#include <sys/param.h>

#include "dbusd/1-platform/local-time.h"
#include "dbusd/1-platform/log.h"
#include "dbusd/6-control/keep.h"
#include "dbusd/6-control/override.h"
#include "dbusd/6-control/switcher.h"
#include "dbusd/6-control/timetable.h"

enum {
    /* A clock that is set back by less does not undo what has been done, only to do it again. */
    SMALL_STEP = 3 * 60 * 60,
    LONGEST_WAIT = 300 * SECONDS_PER_DAY,
};

struct follower {
    struct listener listener;
    struct display *display;
    struct routine *routine;
    struct switcher *switcher; /* with hours */
    struct keeper *keeper;     /* with something to hold */
    struct timer timer;
    struct step_listener steps;
    bool watches_steps;

    bool knows_time;
    struct timetable_state hours;
    uint32_t periods;    /* a bit for each that is in force */
    int64_t next_change; /* of the hours or a period */
    int64_t reached;     /* the last such change */
    struct value *announced;
};

static void stop(struct listener *listener, const char *why);
static const struct listener_events events = { .leaving = stop };

static struct follower *follower_of(const struct display *display) {
    struct listener *listener = display_find_listener(display, &events);
    return listener ? CONTAINER_OF(listener, struct follower, listener) : NULL;
}

static const struct value *values_without_routine(void) {
    static char hours_key[] = "Hours", held_key[] = "Held", overridden_key[] = "Overridden", no_text[] = "";
    static struct value hours = { .type = VALUE_TEXT, .key = hours_key, .text = no_text };
    static struct value held = { .type = VALUE_RECORD, .key = held_key };
    static struct value overridden = { .type = VALUE_RECORD, .key = overridden_key };
    static struct value *items[] = { &hours, &held, &overridden };
    static const struct value record = { .type = VALUE_RECORD, .count = ARRAY_SIZE(items), .items = items };
    return &record;
}

static void put_holding(const struct follower *follower, struct value *values) {
    const struct keeper *keeper = follower->keeper;
    const char *power = follower->display->roles->power->name;
    const struct value *held_power = value_get(follower->routine->held, power);
    struct value *held = keeper ? held_values_in_force(keeper_values(keeper)) : value_record();
    struct value *overridden = keeper ? held_values_overridden(keeper_values(keeper)) : value_record();
    if (follower->switcher && switcher_is_overridden(follower->switcher))
        value_put(overridden, power, value_bool(!follower->hours.open));
    else if (follower->switcher && follower->knows_time && held_power &&
             (held_power->number != 0) == follower->hours.open)
        value_put(held, power, value_copy(held_power));
    value_put(values, "Held", held);
    value_put(values, "Overridden", overridden);
}

static void put_times(const struct follower *follower, struct value *values) {
    const struct routine *routine = follower->routine;
    CLEANUP(buffer_release) struct buffer next = { 0 };
    value_put(values, "Hours", value_text(routine->hours ? routine->hours->text : ""));
    if (routine->hours && follower->knows_time) {
        timetable_format(routine->zone, follower->hours.next_switch, &next);
        value_put(values, "Open", value_bool(follower->hours.open));
        value_put(values, "NextSwitch", value_text(buffer_text(&next)));
    }
    if (routine->period_count == 0)
        return;
    struct value *periods = value_list();
    for (size_t i = 0; i < routine->period_count; i++)
        if (follower->periods & 1U << i)
            value_append(periods, value_text(routine->periods[i].name));
    value_put(values, "Periods", periods);
}

static void announce(struct display *display) {
    struct follower *follower = follower_of(display);
    CLEANUP(value_freep) struct value *before = follower->announced;
    follower->announced = value_record();
    put_times(follower, follower->announced);
    put_holding(follower, follower->announced);
    if (!value_equal(before, follower->announced))
        display->observer->changed(display, before, follower->announced);
}

static int64_t time_of(struct display *display) {
    const int64_t now = utc_now() / (int64_t)SECONDS(1);
    const int64_t reached = follower_of(display)->reached;
    return now < reached && reached - now < SMALL_STEP ? reached : now;
}

/* With hours, power is the switcher's. */
static void hold(const struct follower *follower) {
    const struct routine *routine = follower->routine;
    CLEANUP(value_freep) struct value *ordinary = value_record();
    CLEANUP(value_freep) struct value *timed = value_record();
    for (size_t i = 0; routine->held && i < routine->held->count; i++) {
        const struct value *item = routine->held->items[i];
        if (!routine->hours || strcmp(item->key, follower->display->roles->power->name) != 0)
            value_put(ordinary, item->key, value_copy(item));
    }
    for (size_t i = 0; i < routine->period_count; i++)
        if (follower->periods & 1U << i)
            record_merge(timed, routine->periods[i].held);
    keeper_hold(follower->keeper, ordinary, timed);
}

static void look_at_time(struct follower *follower, int64_t now) {
    const struct routine *routine = follower->routine;
    follower->hours = (struct timetable_state){ false, HOURS_NEVER };
    follower->periods = 0;
    if (routine->hours && follower->knows_time)
        follower->hours = timetable_at(routine->hours, routine->zone, now);
    follower->next_change = follower->hours.next_switch;
    for (size_t i = 0; follower->knows_time && i < routine->period_count; i++) {
        const struct timetable_state state =
            timetable_at(routine->periods[i].hours, routine->periods[i].zone, now);
        follower->periods |= (uint32_t)state.open << i;
        follower->next_change = MIN(follower->next_change, state.next_switch);
    }
}

/* One line for all displays. */
static void log_trust(bool trusted) {
    static bool has_warned;
    if (!trusted && !has_warned)
        log_message(LOG_WARNING, NULL,
                    "the host's clock is not set, so opening hours and periods wait until it is");
    has_warned = !trusted;
}

static void wait_for_change(struct follower *follower, int64_t now) {
    const int64_t until = MIN(follower->next_change, now + LONGEST_WAIT);
    const int64_t wait = until * (int64_t)SECONDS(1) - utc_now();
    timer_start_at(&follower->timer, follower->knows_time ? loop_now() + (usec_t)MAX(wait, 0) : USEC_NEVER);
}

/* `passing` is what it means if an opening or closing has passed. */
static void update(struct follower *follower, enum occasion passing) {
    const int64_t now = time_of(follower->display);
    const bool has_passed = now >= follower->hours.next_switch;
    if (now >= follower->next_change)
        follower->reached = now;
    follower->knows_time = follower->watches_steps && timetable_trusts(now);
    if (follower->watches_steps)
        log_trust(follower->knows_time);
    look_at_time(follower, now);
    if (follower->switcher)
        switcher_follow(follower->switcher, follower->knows_time ? follower->routine : NULL,
                        follower->hours.open, has_passed ? passing : OCCASION_REVIEW);
    if (follower->keeper)
        hold(follower);
    wait_for_change(follower, now);
    announce(follower->display);
}

static void on_timer(struct timer *timer) {
    update(CONTAINER_OF(timer, struct follower, timer), OCCASION_SWITCH);
}

static void on_step(struct step_listener *steps) {
    update(CONTAINER_OF(steps, struct follower, steps), OCCASION_STEP);
}

static void watch_steps(struct follower *follower, bool watch) {
    if (watch && !follower->watches_steps)
        local_time_listen(&follower->steps);
    if (!watch && follower->watches_steps)
        local_time_unlisten(&follower->steps);
    follower->watches_steps = watch;
}

static void stop(struct listener *listener, UNUSED const char *why) {
    struct follower *follower = CONTAINER_OF(listener, struct follower, listener);
    switcher_free(follower->switcher);
    keeper_free(follower->keeper);
    display_unlisten(follower->display, listener);
    watch_steps(follower, false);
    timer_stop(&follower->timer);
    routine_free(follower->routine);
    value_free(follower->announced);
    free(follower);
}

static struct follower *follower_new(struct display *display) {
    struct follower *follower = must_alloc(sizeof *follower);
    *follower = (struct follower){
        .display = display,
        .timer.expired = on_timer,
        .steps.stepped = on_step,
        .hours.next_switch = HOURS_NEVER,
        .next_change = HOURS_NEVER,
        /* A board without a clock restarts at the time that it saved last. */
        .reached = override_load(display->config->name).at,
        .announced = value_copy(values_without_routine()),
    };
    display_listen(display, &follower->listener, &events);
    return follower;
}

/* A change elsewhere in the site leaves these the very same objects. */
static bool is_same(const struct routine *a, const struct routine *b) {
    if (a->hours != b->hours || a->zone != b->zone || a->period_count != b->period_count ||
        !value_equal(a->held, b->held))
        return false;
    for (size_t i = 0; i < a->period_count; i++)
        if (a->periods[i].hours != b->periods[i].hours || a->periods[i].zone != b->periods[i].zone ||
            !value_equal(a->periods[i].held, b->periods[i].held))
            return false;
    return true;
}

void follow_routine(struct display *display, struct routine *routine) {
    static const struct switcher_events switcher_events = { time_of, announce };
    struct follower *follower = follower_of(display);
    const bool has_earlier = state_load(&earlier_kind, display->config->name) != NULL;
    const bool needed = routine || has_earlier;
    if (!follower && !needed)
        return;
    if (!follower)
        follower = follower_new(display);
    struct routine *before = follower->routine;
    const bool keeps = routine && (routine->held || routine->period_count > 0);
    if (before && routine && is_same(before, routine) && (follower->keeper || (!keeps && !has_earlier))) {
        /* The switcher goes on borrowing the one that is there. */
        const struct routine old = *before;
        *before = *routine;
        *routine = old;
        routine_free(routine);
        return;
    }
    routine = follower->routine = routine ? routine : must_alloc(sizeof *routine);

    if (routine->hours && !follower->switcher)
        follower->switcher = switcher_new(display, &switcher_events);
    if (!routine->hours)
        switcher_free(TAKE(follower->switcher));
    if (!follower->keeper && (keeps || has_earlier))
        follower->keeper = keeper_new(display, announce);
    watch_steps(follower, routine->hours || routine->period_count > 0);
    update(follower, OCCASION_STEP);
    routine_free(before);
    if (!needed)
        stop(&follower->listener, NULL);
}

void follow_afresh(struct display *display) {
    struct follower *follower = follower_of(display);
    if (follower)
        keeper_free(TAKE(follower->keeper));
}

const struct routine *followed_routine(const struct display *display) {
    const struct follower *follower = follower_of(display);
    return follower ? follower->routine : NULL;
}

const struct value *followed_values(const struct display *display) {
    const struct follower *follower = follower_of(display);
    return follower ? follower->announced : values_without_routine();
}
