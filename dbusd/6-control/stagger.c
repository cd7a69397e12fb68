/* SPDX-License-Identifier: MIT */
#include "dbusd/6-control/stagger.h"

#include "dbusd/6-control/sequence.h"

struct staggered {
    struct turn turn;
    struct display *display;
    const struct value *settings;
    struct batch_caller caller;
    struct request probe;
    usec_t queued_at;         /* 0 unless it has had to wait */
    bool seems_on;            /* no probe has failed */
    struct listener listener; /* until it has begun */
};

bool settings_switch(const struct display *display, const struct value *settings, bool on) {
    const struct value *power = value_get(settings, display->roles->power->name);
    return power && (power->number != 0) == on;
}

static bool is_on(const struct staggered *call) {
    const struct display *display = call->display;
    return call->seems_on && (display->state == STATE_ONLINE || display->state == STATE_WARMING) &&
           !display_has_write_waiting(display, display->roles->power->command);
}

static void on_first_step(void *context) {
    struct staggered *call = context;
    turn_answered(&call->turn);
}

static void on_done(void *context, const struct value *values, const struct error *error) {
    CLEANUP(freep) struct staggered *call = context;
    turn_leave(&call->turn);
    call->caller.done(call->caller.context, values, error);
}

static void stop_waiting(struct staggered *call) {
    request_cancel(&call->probe);
    display_unlisten(call->display, &call->listener);
}

static void release(struct staggered *call) {
    const usec_t waited = call->queued_at > 0 ? loop_now() - call->queued_at : 0;
    struct batch_caller caller = call->caller;
    caller.deadline += waited;
    caller.done = on_done;
    caller.stepped = on_first_step;
    caller.context = call;
    stop_waiting(call);
    batch_apply(call->display, call->settings, &caller);
}

static void on_turn(struct turn *turn) {
    struct staggered *call = CONTAINER_OF(turn, struct staggered, turn);
    if (!is_on(call))
        turn_take(turn);
    release(call);
}

static void fail(struct staggered *call, enum error_kind kind, const char *why) {
    CLEANUP(error_release) struct error error = { 0 };
    error_format(&error, kind, "Power: %s (nothing was changed)", why);
    stop_waiting(call);
    on_done(call, NULL, &error);
}

static void on_settings_announced(struct listener *listener, const struct value *settings) {
    struct staggered *call = CONTAINER_OF(listener, struct staggered, listener);
    if (settings_switch(call->display, settings, false))
        fail(call, ERROR_BUSY, "a later call switched the display off before its turn came");
}

static void on_leaving(struct listener *listener, const char *why) {
    fail(CONTAINER_OF(listener, struct staggered, listener), ERROR_OFFLINE, why);
}

static const struct listener_events events = { .settings_announced = on_settings_announced,
                                               .leaving = on_leaving };

/* Never ahead of an earlier call's turn for the same display. */
static void release_or_queue(struct staggered *call) {
    if (is_on(call) && display_find_listener(call->display, &events) == &call->listener) {
        release(call);
        return;
    }
    call->queued_at = loop_now();
    turn_queue(&call->turn, TURN_IN_ORDER);
}

static void on_probed(struct request *request, UNUSED const struct value *report, const struct error *error) {
    struct staggered *call = CONTAINER_OF(request, struct staggered, probe);
    call->seems_on = !error;
    release_or_queue(call);
}

void stagger_apply(const struct group_config *group, struct display *display, const struct value *settings,
                   const struct batch_caller *caller) {
    CLEANUP(error_release) struct error error = { 0 };
    struct staggered *call = must_alloc(sizeof *call);
    *call = (struct staggered){
        .turn.begin = on_turn,
        .display = display,
        .settings = settings,
        .caller = *caller,
        .probe = { .done = on_probed,
                   .client = caller->client,
                   .deadline = caller->deadline,
                   .of_group = true },
        .seems_on = true,
    };
    turn_join(&call->turn, group->name, group->stagger);
    display_listen(display, &call->listener, &events);

    /* The remote control may have switched it off since the last poll. */
    if (display->state != STATE_CONNECTING &&
        (display->state != STATE_ONLINE || display_state_is_fresh(display)))
        release_or_queue(call);
    else if (request_read(&call->probe, display, display_probe_command(display), NULL, &error) < 0)
        on_probed(&call->probe, NULL, &error);
}
