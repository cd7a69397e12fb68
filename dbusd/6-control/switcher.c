/* SPDX-License-Identifier: MIT */
/* A display is *settled* once it has been seen in the wanted state. If it then changes by itself, a person
 * has used the remote control. A display that was away in between has had a power cut, and is put back. */
#include "dbusd/6-control/switcher.h"

#include <sys/param.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/5-display/broadcast.h"
#include "dbusd/6-control/override.h"
#include "dbusd/6-control/sequence.h"
#include "dbusd/6-control/timetable.h"

#define FIRST_PAUSE SECONDS(5)
#define LONGEST_PAUSE MINUTES(2)
/* Power-ons to dead IDs must leave a long chain to the living. */
#define PAUSE_PER_STATION MINUTES(1)
/* A state that has lasted this long has stayed. */
#define STAYING MINUTES(10)
#define CLIENT_WAIT SECONDS(1)
/* Displays that start over within this time do so for the same opening or closing. */
#define SAME_OCCASION SECONDS(10)

enum {
    MAX_DOUBLINGS = 12
};

enum power {
    POWER_UNKNOWN,
    POWER_OFF,
    POWER_ON,
};

struct switcher {
    struct listener listener;
    struct display *display;
    const struct switcher_events *events;
    const struct routine *routine;
    struct timer timer;
    struct request request;
    struct turn turn;

    enum power due;
    struct override choice;
    bool overridden; /* the choice is in force */
    enum {
        PROGRESS_STALE, /* the state may be older than the remote control's last use */
        PROGRESS_SEEN,
        PROGRESS_SETTLED,
    } progress;
    bool answers_in_standby; /* so its absence there is an outage */
    bool has_warned;
    bool only_joins; /* it needs no switch, and takes part in its line's broadcast */
    usec_t started_over_at;
    unsigned attempts;
    usec_t attempted_at, retry_at;
};

static enum power power_of(bool on) {
    return on ? POWER_ON : POWER_OFF;
}

static const char *word_for(enum power power) {
    return power == POWER_ON ? "on" : "off";
}

static enum power wanted(const struct switcher *switcher) {
    return switcher->overridden ? power_of(switcher->choice.on) : switcher->due;
}

/* A warm-up may still end in standby. Where power cannot be read, a display that refuses is off. */
static enum power seen(const struct display *display) {
    if (display->state == STATE_ONLINE)
        return power_of(display->roles->power->readable || display->known_on);
    return display->state == STATE_STANDBY ? POWER_OFF : POWER_UNKNOWN;
}

/* Keep.Power holds where it agrees with the hours, and with what a client has chosen. */
static bool is_held(const struct switcher *switcher) {
    const struct value *held = value_get(switcher->routine->held, switcher->display->roles->power->name);
    return held && power_of(held->number != 0) == wanted(switcher) && !switcher->overridden;
}

static void stop_attempt(struct switcher *switcher) {
    request_cancel(&switcher->request);
    turn_leave(&switcher->turn);
}

static void start_over(struct switcher *switcher) {
    stop_attempt(switcher);
    switcher->progress = PROGRESS_STALE;
    switcher->started_over_at = loop_now();
    switcher->attempts = 0;
    switcher->retry_at = 0;
    switcher->has_warned = false;
    timer_start(&switcher->timer, 0);
}

static void choose(struct switcher *switcher, enum power power, const char *where) {
    struct display *display = switcher->display;
    const bool against = power != switcher->due;
    if (against && !switcher->overridden)
        log_message(LOG_NOTICE, display->config->name, "switched %s %s, which holds until the next %s",
                    word_for(power), where, power == POWER_ON ? "opening" : "closing");
    if (against != switcher->overridden || !against)
        switcher->choice = (struct override){ against, power == POWER_ON, switcher->events->now(display) };
    switcher->overridden = against;
    override_save(display->config->name, switcher->choice);
    switcher->events->overridden_changed(display);
}

static void pause_after_attempt(struct switcher *switcher) {
    const usec_t longest =
        MAX(LONGEST_PAUSE, PAUSE_PER_STATION * switcher->display->line->queue.station_count);
    turn_leave(&switcher->turn);
    switcher->attempted_at = loop_now();
    switcher->retry_at =
        loop_now() + MIN(FIRST_PAUSE << MIN(switcher->attempts, (unsigned)MAX_DOUBLINGS), longest);
    switcher->attempts++;
    timer_start(&switcher->timer, 0);
}

static void on_switched(struct request *request, UNUSED const struct value *result,
                        const struct error *error) {
    struct switcher *switcher = CONTAINER_OF(request, struct switcher, request);
    const char *name = switcher->display->config->name;
    const char *word = word_for(wanted(switcher));
    const bool stubborn = error || switcher->attempts >= 2;
    if (switcher->only_joins) {
        timer_start(&switcher->timer, 0);
        return;
    }
    if (!stubborn)
        log_message(LOG_NOTICE, name, "switched %s %s", word,
                    switcher->overridden ? "again, as a person chose" : "by its hours");
    else if (!switcher->has_warned)
        log_message(LOG_WARNING, name, "cannot keep it switched %s, and will go on trying: %s", word,
                    error ? error->text : "it does not stay so; check its own timers and power saving");
    switcher->has_warned |= stubborn;
    if (!error)
        switcher->progress = PROGRESS_STALE;
    pause_after_attempt(switcher);
}

/* Its port does not open, so only Wake-on-LAN can help. It may have no power at all, and so stays offline. */
static bool is_beyond_commands(const struct display *display) {
    return display->state == STATE_OFFLINE && display->loss == LOSS_UNREACHABLE;
}

static bool needs_attempt(const struct switcher *switcher) {
    const struct display *display = switcher->display;
    if (display->state != STATE_OFFLINE)
        return seen(display) != POWER_UNKNOWN && seen(display) != wanted(switcher);
    if (wanted(switcher) == POWER_OFF || display->loss == LOSS_SHUT_OUT || display->loss == LOSS_WRONG_SERIES)
        return false;
    return !is_beyond_commands(display) ||
           (port_is_tcp(display->line->port) && !display_wake_advice(display));
}

/* The broadcast may be NULL. */
static void send_switch(struct switcher *switcher, struct broadcast *broadcast) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *values = value_record();
    struct display *display = switcher->display;
    switcher->only_joins = broadcast && !needs_attempt(switcher);
    switcher->request.broadcast = broadcast;
    value_put(values, display->roles->power->name, value_bool(wanted(switcher) == POWER_ON));
    switcher->request.done = on_switched;
    if (request_write(&switcher->request, display, display->roles->power->command, values, 0, &error) < 0) {
        broadcast_give_up(broadcast);
        on_switched(&switcher->request, NULL, &error);
    }
}

static void attempt(struct switcher *switcher) {
    if (is_beyond_commands(switcher->display)) {
        display_wake(switcher->display);
        pause_after_attempt(switcher);
    } else {
        send_switch(switcher, NULL);
    }
}

static bool client_is_switching(const struct switcher *switcher) {
    return display_has_write_waiting(switcher->display, switcher->display->roles->power->command);
}

static const struct listener_events listener_events;

/* NULL for a display without hours. */
static struct switcher *switcher_of(const struct display *display) {
    struct listener *listener = display_find_listener(display, &listener_events);
    return listener ? CONTAINER_OF(listener, struct switcher, listener) : NULL;
}

/* Later on, somebody may have used the remote control unseen, and a broadcast would undo that. */
static bool may_broadcast(const struct switcher *switcher, enum power power) {
    return switcher && switcher->routine && switcher->routine->may_broadcast && wanted(switcher) == power &&
           !(power == POWER_ON && switcher->routine->stagger_group) && switcher->attempts == 0 &&
           loop_now() - switcher->started_over_at < SAME_OCCASION && !client_is_switching(switcher) &&
           !is_beyond_commands(switcher->display);
}

/* Switches every display on the line if they all are due for the same, and says whether it did. */
static bool switch_line(const struct switcher *first) {
    const struct line *line = first->display->line;
    if (!broadcast_suits(line) || !may_broadcast(first, wanted(first)))
        return false;
    for (struct display *display = display_first_on(line); display; display = display_next_on_line(display))
        if (!may_broadcast(switcher_of(display), wanted(first)))
            return false;
    struct broadcast *broadcast = broadcast_new(line, false);
    for (struct display *display = display_first_on(line); display; display = display_next_on_line(display)) {
        struct switcher *switcher = switcher_of(display);
        stop_attempt(switcher);
        switcher->progress = PROGRESS_STALE;
        send_switch(switcher, broadcast);
    }
    broadcast_unref(broadcast);
    return true;
}

static void on_turn(struct turn *turn) {
    struct switcher *switcher = CONTAINER_OF(turn, struct switcher, turn);
    if (needs_attempt(switcher) && !client_is_switching(switcher)) {
        turn_take(turn);
        attempt(switcher);
    } else {
        turn_leave(turn);
        timer_start(&switcher->timer, 0);
    }
}

static void on_probed(struct request *request, UNUSED const struct value *result,
                      UNUSED const struct error *error) {
    struct switcher *switcher = CONTAINER_OF(request, struct switcher, request);
    switcher->progress = PROGRESS_SEEN;
    timer_start(&switcher->timer, 0);
}

static void probe(struct switcher *switcher) {
    CLEANUP(error_release) struct error error = { 0 };
    struct display *display = switcher->display;
    switcher->request.done = on_probed;
    if (request_read(&switcher->request, display, display_probe_command(display), NULL, &error) < 0)
        on_probed(&switcher->request, NULL, &error);
}

static bool is_away(const struct switcher *switcher) {
    const struct display *display = switcher->display;
    return display->state == STATE_OFFLINE ||
           (display->state == STATE_STANDBY && switcher->answers_in_standby && display->loss != LOSS_NONE);
}

static void unsettle(struct switcher *switcher) {
    if (switcher->progress != PROGRESS_SETTLED)
        return;
    switcher->progress = PROGRESS_SEEN;
    if (loop_now() - switcher->attempted_at >= STAYING) {
        switcher->attempts = 0;
        switcher->has_warned = false;
    }
}

static void pursue(struct switcher *switcher) {
    const struct routine *routine = switcher->routine;
    const enum power power = seen(switcher->display);
    if (switcher->progress == PROGRESS_STALE && power != POWER_UNKNOWN) {
        probe(switcher);
    } else if (!needs_attempt(switcher)) {
        if (power == wanted(switcher) && !is_away(switcher))
            switcher->progress = PROGRESS_SETTLED;
    } else if (loop_now() < switcher->retry_at) {
        timer_start_at(&switcher->timer, switcher->retry_at);
    } else if (wanted(switcher) == POWER_ON && routine->stagger_group) {
        turn_join(&switcher->turn, routine->stagger_group, routine->stagger);
        turn_queue(&switcher->turn, switcher->attempts > 0 && switcher->display->state == STATE_OFFLINE
                                        ? TURN_LAST
                                        : TURN_IN_ORDER);
    } else if (!switch_line(switcher)) {
        attempt(switcher);
    }
}

static void on_timer(struct timer *timer) {
    struct switcher *switcher = CONTAINER_OF(timer, struct switcher, timer);
    const enum power power = seen(switcher->display);
    const bool has_returned = switcher->turn.place == TURN_LAST && switcher->display->state != STATE_OFFLINE;
    if (switcher->turn.queued && (power == wanted(switcher) || has_returned))
        turn_leave(&switcher->turn);
    if (switcher->due == POWER_UNKNOWN || request_is_waiting(&switcher->request) || switcher->turn.queued)
        return;
    if (client_is_switching(switcher)) {
        timer_start(timer, CLIENT_WAIT);
        return;
    }
    if (switcher->progress == PROGRESS_SETTLED && power != POWER_UNKNOWN && power != wanted(switcher)) {
        if (is_held(switcher))
            unsettle(switcher);
        else
            choose(switcher, power, "at the display");
    }
    if (switcher->progress != PROGRESS_SETTLED)
        pursue(switcher);
}

static void on_news(struct switcher *switcher) {
    if (is_away(switcher))
        unsettle(switcher);
    if (switcher->progress != PROGRESS_SETTLED || seen(switcher->display) != wanted(switcher))
        timer_start(&switcher->timer, 0);
}

static void on_state_changed(struct listener *listener) {
    struct switcher *switcher = CONTAINER_OF(listener, struct switcher, listener);
    const struct display *display = switcher->display;
    if (switcher->progress == PROGRESS_STALE)
        switcher->progress = PROGRESS_SEEN;
    /* Where power cannot be read, a warm-up may end on nothing but the acknowledgement of "on". */
    if (switcher->progress == PROGRESS_SEEN && display->state == STATE_ONLINE &&
        !display->roles->power->readable)
        switcher->progress = PROGRESS_STALE;
    if (display->state == STATE_ONLINE)
        switcher->answers_in_standby = false;
    on_news(switcher);
}

static void on_polled(struct listener *listener, UNUSED usec_t since) {
    struct switcher *switcher = CONTAINER_OF(listener, struct switcher, listener);
    const struct display *display = switcher->display;
    if (display->state == STATE_STANDBY && display->loss == LOSS_NONE && loop_now() > display->busy_until)
        switcher->answers_in_standby = true;
    on_news(switcher);
}

/* The daemon's own switch must not land after a client's. */
static void on_settings_announced(struct listener *listener, const struct value *settings) {
    struct switcher *switcher = CONTAINER_OF(listener, struct switcher, listener);
    if (!value_get(settings, switcher->display->roles->power->name))
        return;
    stop_attempt(switcher);
    timer_start(&switcher->timer, 0);
}

static void on_written(struct listener *listener, const struct write_report *report) {
    struct switcher *switcher = CONTAINER_OF(listener, struct switcher, listener);
    const struct value *power = value_get(report->values, switcher->display->roles->power->name);
    if (!power || switcher->due == POWER_UNKNOWN)
        return;
    choose(switcher, power_of(power->number != 0), "by a client");
    start_over(switcher);
}

static const struct listener_events listener_events = { .state_changed = on_state_changed,
                                                        .polled = on_polled,
                                                        .settings_announced = on_settings_announced,
                                                        .written = on_written };

struct switcher *switcher_new(struct display *display, const struct switcher_events *events) {
    struct switcher *switcher = must_alloc(sizeof *switcher);
    *switcher = (struct switcher){
        .display = display,
        .events = events,
        .timer.expired = on_timer,
        .request = { .urgency = URGENCY_BACKGROUND, .deadline = USEC_NEVER },
        .turn.begin = on_turn,
        .choice = override_load(display->config->name),
    };
    display_listen(display, &switcher->listener, &listener_events);
    return switcher;
}

void switcher_free(struct switcher *switcher) {
    if (!switcher)
        return;
    display_unlisten(switcher->display, &switcher->listener);
    stop_attempt(switcher);
    timer_stop(&switcher->timer);
    free(switcher);
}

/* One that lies in the future from the start is kept, since a clock that is far behind may soon be set. */
static void review_choice(struct switcher *switcher, bool was_in_force, enum occasion occasion) {
    const struct routine *routine = switcher->routine;
    struct override *choice = &switcher->choice;
    const int64_t now = switcher->events->now(switcher->display);
    const bool past = choice->made && choice->at <= now;
    switcher->overridden = past && power_of(choice->on) != switcher->due &&
                           timetable_at(routine->hours, routine->zone, choice->at).next_switch > now;
    if (choice->made && !switcher->overridden && (past || was_in_force || occasion == OCCASION_SWITCH)) {
        choice->made = false;
        override_save(switcher->display->config->name, *choice);
    }
}

void switcher_follow(struct switcher *switcher, const struct routine *routine, bool open,
                     enum occasion occasion) {
    const enum power before = wanted(switcher);
    const enum power due_before = switcher->due;
    const bool was_overridden = switcher->overridden;
    switcher->routine = routine;
    switcher->due = routine ? power_of(open) : POWER_UNKNOWN;
    switcher->overridden = false;
    if (routine)
        review_choice(switcher, was_overridden, occasion);
    if (wanted(switcher) != before || switcher->due != due_before || occasion != OCCASION_REVIEW)
        start_over(switcher);
}

bool switcher_is_overridden(const struct switcher *switcher) {
    return switcher->overridden;
}
