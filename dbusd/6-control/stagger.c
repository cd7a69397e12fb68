/* SPDX-License-Identifier: MIT */
/* The interval counts from the answer to a power-on, so that a busy line cannot bunch two of them up. */
#include "dbusd/6-control/stagger.h"

#include <string.h>

#include "dbusd/5-display/job.h"

/* How long a display that does not answer its power-on holds up the next. */
#define ANSWER_GRACE SECONDS(5)

struct turn {
    struct gate *gate;
    struct display *display;
    const struct value *settings;
    struct batch_caller caller;
    struct request probe;
    usec_t queued_at; /* 0 unless it is in the gate's queue */
    bool seems_on;    /* no probe has failed */
    TAILQ_ENTRY(turn) gate_link;
    LIST_ENTRY(turn) display_link;
};

struct gate {
    char *group;
    usec_t interval;
    struct timer timer; /* runs while the gate is shut, or has to be looked at */
    TAILQ_HEAD(, turn) queue;
    const struct turn *unanswered;
    size_t turns;
    LIST_ENTRY(gate) link;
};

static LIST_HEAD(, gate) gates;

bool settings_switch(const struct display *display, const struct value *settings, bool on) {
    const struct value *power = value_get(settings, display->roles.power->name);
    return power && (power->number != 0) == on;
}

static bool is_on(const struct display *display) {
    return (display->state == STATE_ONLINE || display->state == STATE_WARMING) &&
           !job_last_write(display, display->roles.power->command);
}

static void gate_free(struct gate *gate) {
    timer_stop(&gate->timer);
    LIST_REMOVE(gate, link);
    free(gate->group);
    free(gate);
}

static void gate_wake(struct gate *gate) {
    if (!timer_is_running(&gate->timer))
        timer_start(&gate->timer, 0);
}

static void on_first_step(void *context) {
    const struct turn *turn = context;
    struct gate *gate = turn->gate;
    if (gate->unanswered != turn)
        return;
    gate->unanswered = NULL;
    timer_start(&gate->timer, gate->interval);
}

static void on_done(void *context, const struct value *values, const struct error *error) {
    CLEANUP(freep) struct turn *turn = context;
    on_first_step(turn);
    if (--turn->gate->turns == 0)
        gate_wake(turn->gate);
    turn->caller.done(turn->caller.context, values, error);
}

static void stop_waiting(struct turn *turn) {
    request_cancel(&turn->probe);
    LIST_REMOVE(turn, display_link);
    if (turn->queued_at > 0)
        TAILQ_REMOVE(&turn->gate->queue, turn, gate_link);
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

static void on_gate_open(struct timer *timer) {
    struct gate *gate = CONTAINER_OF(timer, struct gate, timer);
    struct turn *turn = TAILQ_FIRST(&gate->queue);
    gate->unanswered = NULL;
    if (!turn) {
        if (gate->turns == 0)
            gate_free(gate);
        return;
    }
    if (turn->seems_on && is_on(turn->display)) {
        gate_wake(gate);
    } else {
        gate->unanswered = turn;
        timer_start(timer, ANSWER_GRACE + gate->interval);
    }
    release(turn);
}

static struct gate *gate_for(const struct group_config *group) {
    struct gate *gate = NULL;
    LIST_FOREACH (gate, &gates, link)
        if (strcmp(gate->group, group->name) == 0)
            return gate;
    gate = must_alloc(sizeof *gate);
    gate->group = must_strdup(group->name);
    gate->timer.expired = on_gate_open;
    TAILQ_INIT(&gate->queue);
    LIST_INSERT_HEAD(&gates, gate, link);
    return gate;
}

/* Never ahead of an earlier call's turn for the same display. */
static void release_or_queue(struct turn *turn) {
    if (turn->seems_on && is_on(turn->display) && !LIST_NEXT(turn, display_link)) {
        release(turn);
        return;
    }
    turn->queued_at = loop_now();
    TAILQ_INSERT_TAIL(&turn->gate->queue, turn, gate_link);
    gate_wake(turn->gate);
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
        .gate = gate_for(group),
        .display = display,
        .settings = settings,
        .caller = *caller,
        .probe = { .done = on_probed,
                   .client = caller->client,
                   .deadline = caller->deadline,
                   .of_group = true },
        .seems_on = true,
    };
    turn->gate->interval = group->stagger;
    turn->gate->turns++;
    LIST_INSERT_HEAD(&display->turns, turn, display_link);

    /* The remote control may have switched it off since the last poll. */
    if (display->state != STATE_CONNECTING &&
        (display->state != STATE_ONLINE || display_state_is_fresh(display)))
        release_or_queue(turn);
    else if (request_read(&turn->probe, display, display_probe_command(display), NULL, &error) < 0)
        on_probed(&turn->probe, NULL, &error);
}

static void fail_turns(struct display *display, enum error_kind kind, const char *why) {
    CLEANUP(error_release) struct error error = { 0 };
    for (struct turn *turn = LIST_FIRST(&display->turns), *next = NULL; turn; turn = next) {
        next = LIST_NEXT(turn, display_link);
        error_format(&error, kind, "Power: %s (nothing was changed)", why);
        stop_waiting(turn);
        on_done(turn, NULL, &error);
    }
}

void stagger_yield_to(struct display *display, const struct value *settings) {
    if (!LIST_EMPTY(&display->turns) && settings_switch(display, settings, false))
        fail_turns(display, ERROR_BUSY, "a later call switched the display off before its turn came");
}

void stagger_abandon(struct display *display, const char *why) {
    fail_turns(display, ERROR_OFFLINE, why);
}

void stagger_stop(void) {
    for (struct gate *gate = LIST_FIRST(&gates), *next = NULL; gate; gate = next) {
        next = LIST_NEXT(gate, link);
        gate_free(gate);
    }
}
