/* SPDX-License-Identifier: MIT */
/* The interval counts from the answer to a power-on, so that a busy line cannot bunch two of them up. */
#include "dbusd/6-control/stagger.h"

#include <string.h>

/* How long a display that does not answer its power-on holds up the next. */
#define ANSWER_GRACE SECONDS(5)

struct turn {
    struct sequence *sequence;
    struct display *display;
    const struct value *settings;
    struct batch_caller caller;
    struct request probe;
    usec_t queued_at; /* 0 unless it is in the sequence's queue */
    bool seems_on;    /* no probe has failed */
    TAILQ_ENTRY(turn) sequence_link;
    struct listener listener; /* until it has begun */
};

struct sequence {
    char *group;
    usec_t interval;
    struct timer timer; /* runs while the next turn has to wait, or is to be looked for */
    TAILQ_HEAD(, turn) queue;
    const struct turn *unanswered;
    size_t turns;
    LIST_ENTRY(sequence) link;
};

static LIST_HEAD(, sequence) sequences;

bool settings_switch(const struct display *display, const struct value *settings, bool on) {
    const struct value *power = value_get(settings, display->roles.power->name);
    return power && (power->number != 0) == on;
}

static bool is_on(const struct display *display) {
    return (display->state == STATE_ONLINE || display->state == STATE_WARMING) &&
           !display_has_write_waiting(display, display->roles.power->command);
}

static void sequence_free(struct sequence *sequence) {
    timer_stop(&sequence->timer);
    LIST_REMOVE(sequence, link);
    free(sequence->group);
    free(sequence);
}

static void sequence_wake(struct sequence *sequence) {
    if (!timer_is_running(&sequence->timer))
        timer_start(&sequence->timer, 0);
}

static void on_first_step(void *context) {
    const struct turn *turn = context;
    struct sequence *sequence = turn->sequence;
    if (sequence->unanswered != turn)
        return;
    sequence->unanswered = NULL;
    timer_start(&sequence->timer, sequence->interval);
}

static void on_done(void *context, const struct value *values, const struct error *error) {
    CLEANUP(freep) struct turn *turn = context;
    on_first_step(turn);
    if (--turn->sequence->turns == 0)
        sequence_wake(turn->sequence);
    turn->caller.done(turn->caller.context, values, error);
}

static void stop_waiting(struct turn *turn) {
    request_cancel(&turn->probe);
    display_unlisten(turn->display, &turn->listener);
    if (turn->queued_at > 0)
        TAILQ_REMOVE(&turn->sequence->queue, turn, sequence_link);
}

static void release(struct turn *turn) {
    const usec_t waited = turn->queued_at > 0 ? loop_now() - turn->queued_at : 0;
    struct batch_caller caller = turn->caller;
    caller.deadline += waited;
    caller.done = on_done;
    caller.stepped = on_first_step;
    caller.context = turn;
    stop_waiting(turn);
    batch_apply(turn->display, turn->settings, &caller);
}

static void on_next_turn(struct timer *timer) {
    struct sequence *sequence = CONTAINER_OF(timer, struct sequence, timer);
    struct turn *turn = TAILQ_FIRST(&sequence->queue);
    sequence->unanswered = NULL;
    if (!turn) {
        if (sequence->turns == 0)
            sequence_free(sequence);
        return;
    }
    if (turn->seems_on && is_on(turn->display)) {
        sequence_wake(sequence);
    } else {
        sequence->unanswered = turn;
        timer_start(timer, ANSWER_GRACE + sequence->interval);
    }
    release(turn);
}

static struct sequence *sequence_for(const struct group_config *group) {
    struct sequence *sequence = NULL;
    LIST_FOREACH (sequence, &sequences, link)
        if (strcmp(sequence->group, group->name) == 0)
            return sequence;
    sequence = must_alloc(sizeof *sequence);
    sequence->group = must_strdup(group->name);
    sequence->timer.expired = on_next_turn;
    TAILQ_INIT(&sequence->queue);
    LIST_INSERT_HEAD(&sequences, sequence, link);
    return sequence;
}

static void fail_turn(struct turn *turn, enum error_kind kind, const char *why) {
    CLEANUP(error_release) struct error error = { 0 };
    error_format(&error, kind, "Power: %s (nothing was changed)", why);
    stop_waiting(turn);
    on_done(turn, NULL, &error);
}

static void on_settings_announced(struct listener *listener, const struct value *settings) {
    struct turn *turn = CONTAINER_OF(listener, struct turn, listener);
    if (settings_switch(turn->display, settings, false))
        fail_turn(turn, ERROR_BUSY, "a later call switched the display off before its turn came");
}

static void on_leaving(struct listener *listener, const char *why) {
    fail_turn(CONTAINER_OF(listener, struct turn, listener), ERROR_OFFLINE, why);
}

static const struct listener_events events = { .settings_announced = on_settings_announced,
                                               .leaving = on_leaving };

/* Never ahead of an earlier call's turn for the same display. */
static void release_or_queue(struct turn *turn) {
    if (turn->seems_on && is_on(turn->display) &&
        display_find_listener(turn->display, &events) == &turn->listener) {
        release(turn);
        return;
    }
    turn->queued_at = loop_now();
    TAILQ_INSERT_TAIL(&turn->sequence->queue, turn, sequence_link);
    sequence_wake(turn->sequence);
}

static void on_probed(struct request *request, UNUSED const struct value *report, const struct error *error) {
    struct turn *turn = CONTAINER_OF(request, struct turn, probe);
    turn->seems_on = !error;
    release_or_queue(turn);
}

void stagger_apply(const struct group_config *group, struct display *display, const struct value *settings,
                   const struct batch_caller *caller) {
    CLEANUP(error_release) struct error error = { 0 };
    struct turn *turn = must_alloc(sizeof *turn);
    *turn = (struct turn){
        .sequence = sequence_for(group),
        .display = display,
        .settings = settings,
        .caller = *caller,
        .probe = { .done = on_probed,
                   .client = caller->client,
                   .deadline = caller->deadline,
                   .of_group = true },
        .seems_on = true,
    };
    turn->sequence->interval = group->stagger;
    turn->sequence->turns++;
    display_listen(display, &turn->listener, &events);

    /* The remote control may have switched it off since the last poll. */
    if (display->state != STATE_CONNECTING &&
        (display->state != STATE_ONLINE || display_state_is_fresh(display)))
        release_or_queue(turn);
    else if (request_read(&turn->probe, display, display_probe_command(display), NULL, &error) < 0)
        on_probed(&turn->probe, NULL, &error);
}

void stagger_stop(void) {
    for (struct sequence *sequence = LIST_FIRST(&sequences), *next = NULL; sequence; sequence = next) {
        next = LIST_NEXT(sequence, link);
        sequence_free(sequence);
    }
}
