/* SPDX-License-Identifier: MIT */
/* A pass visits the held commands in a working order, with one background request at a time:
 *
 *   1. the display is not online       only Power is looked at
 *   2. the command failed lately       it is passed over
 *   3. its report is older than the poll, or than the last correction: it is read
 *   4. the report differs              it is written, unless it has not been staying
 */
#include "dbusd/6-control/keep.h"

#include <string.h>
#include <sys/param.h>

#include "base/value-text.h"
#include "dbusd/1-platform/log.h"
#include "dbusd/6-control/batch.h"
#include "dbusd/6-control/percentages.h"
#include "protocols/codec.h"

#define LONGEST_PAUSE MINUTES(30)
/* A dark screen costs more than a refused command. */
#define LONGEST_POWER_PAUSE MINUTES(2)

enum {
    /* Somebody with a remote control may well try twice. */
    PROMPT_CORRECTIONS = 2,
    MAX_DOUBLINGS = 12,
};

/* The held members of one command, which are written together. */
struct hold {
    const struct command *command;
    struct value *values;
    unsigned corrections; /* since the values last stayed */
    unsigned failures;    /* in a row */
    usec_t corrected_at;
    usec_t retry_at;
};

struct keeper {
    struct listener listener;
    struct display *display;
    void (*changed)(struct display *display);
    struct value *ordinary, *timed; /* as given, so perhaps with percentages; each may be NULL */
    struct held_values values;
    bool outdated; /* the holds no longer match them */
    struct timer timer;
    struct request request;
    struct hold *holds;
    size_t count;
    size_t cursor;
    usec_t since; /* older reports are read again */
    usec_t began; /* the pass */
    bool passing;
    bool wanted;              /* another pass follows this one */
    bool waking;              /* Wake-on-LAN has been logged in this outage */
    struct buffer correction; /* the write under way, in words */
};

static void renew_holds(struct keeper *keeper);

static bool is_power(const struct keeper *keeper, const struct hold *hold) {
    return hold->command == keeper->display->roles->power->command;
}

static const char *name_of(const struct hold *hold) {
    return hold->values->count == 1 ? hold->values->items[0]->key : hold->command->name;
}

static usec_t poll_period(const struct keeper *keeper) {
    return MAX(keeper->display->config->poll_interval, SECONDS(1));
}

static void back_off(const struct keeper *keeper, struct hold *hold, unsigned doublings) {
    const usec_t longest = is_power(keeper, hold) ? LONGEST_POWER_PAUSE : LONGEST_PAUSE;
    hold->retry_at =
        loop_now() + MIN(poll_period(keeper) << MIN(doublings, (unsigned)MAX_DOUBLINGS), longest);
}

static void reset_back_off(struct hold *hold) {
    *hold = (struct hold){ .command = hold->command, .values = hold->values };
}

static void note_failure(const struct keeper *keeper, struct hold *hold, const struct error *error) {
    /* The change of state brings a pass of its own. */
    if (!is_power(keeper, hold) && keeper->display->state != STATE_ONLINE)
        return;
    if (hold->failures++ == 0)
        log_message(LOG_WARNING, keeper->display->config->name, "cannot hold %s, and will try less often: %s",
                    name_of(hold), error->text);
    back_off(keeper, hold, hold->failures);
}

static void note_agreement(struct keeper *keeper, struct hold *hold) {
    keeper->outdated |= held_values_note_agreement(&keeper->values, hold->values);
    hold->failures = 0;
    if (loop_now() - hold->corrected_at >= poll_period(keeper))
        reset_back_off(hold);
}

static void note_correction(struct keeper *keeper, struct hold *hold) {
    const char *name = keeper->display->config->name;
    keeper->outdated |= held_values_note_agreement(&keeper->values, hold->values);
    log_message(LOG_NOTICE, name, "corrected %s", buffer_text(&keeper->correction));
    if (loop_now() > MAX(hold->retry_at, hold->corrected_at) + MAX(LONGEST_PAUSE, 2 * poll_period(keeper)))
        reset_back_off(hold);
    hold->failures = 0;
    keeper->since = hold->corrected_at = loop_now();
    if (++hold->corrections == PROMPT_CORRECTIONS + 1)
        log_message(LOG_WARNING, name,
                    "%s does not stay, and will be corrected less often; check the display's own timers "
                    "and automatic settings",
                    name_of(hold));
    if (hold->corrections >= PROMPT_CORRECTIONS)
        back_off(keeper, hold, hold->corrections - PROMPT_CORRECTIONS + 1);
}

static void on_written(struct request *request, UNUSED const struct value *result,
                       const struct error *error) {
    struct keeper *keeper = CONTAINER_OF(request, struct keeper, request);
    struct hold *hold = &keeper->holds[keeper->cursor++];
    if (error)
        note_failure(keeper, hold, error);
    else
        note_correction(keeper, hold);
    timer_start(&keeper->timer, 0);
}

static void describe_change(struct keeper *keeper, const struct value *shown, const struct value *held) {
    struct buffer *out = &keeper->correction;
    buffer_printf(out, "%s%s from ", out->size > 0 ? ", " : "", held->key);
    value_unparse(shown, out);
    buffer_append_text(out, " to ");
    value_unparse(held, out);
}

/* By State, which also serves where Power cannot be read: such a display is silent or refuses while off. */
static enum agreement compare_power(struct keeper *keeper, const struct hold *hold) {
    const struct display *display = keeper->display;
    const struct value *held = hold->values->items[0];
    const bool blind = !display->roles->power->readable;
    const bool on = display->state == STATE_ONLINE && (!blind || display->known_on);
    const bool silent = blind && display->state == STATE_OFFLINE && display->loss == LOSS_SILENT;
    if (display->state != STATE_ONLINE && display->state != STATE_STANDBY && !silent)
        return AGREEMENT_UNKNOWN;
    if (on == (held->number != 0))
        return AGREEMENT_SAME;
    describe_change(keeper, &(struct value){ .type = VALUE_BOOL, .number = on }, held);
    return AGREEMENT_DIFFERENT;
}

static enum agreement compare_report(struct keeper *keeper, const struct hold *hold, struct error *error) {
    const struct cache_entry *entry = cache_find(&keeper->display->cache, hold->command);
    const struct span report = entry ? cache_entry_span(entry) : (struct span){ 0 };
    CLEANUP(buffer_release) struct buffer data = { 0 };
    CLEANUP(value_freep) struct value *shown = command_decode_any(hold->command, report);
    const bool needs_base = command_needs_base(hold->command, hold->values);
    if (command_encode(hold->command, hold->values, needs_base ? &report : NULL, &data, error) < 0)
        return AGREEMENT_UNKNOWN;
    CLEANUP(value_freep) struct value *in_range = command_decode(hold->command, report);
    held_values_note_shown(&keeper->values, in_range);

    for (size_t i = 0; i < hold->values->count; i++) {
        const struct value one = { .type = VALUE_RECORD, .count = 1, .items = &hold->values->items[i] };
        if (command_agrees(hold->command, &one, buffer_span(&data), report) == AGREEMENT_DIFFERENT)
            describe_change(keeper, value_get(shown, one.items[0]->key), one.items[0]);
    }
    const enum agreement agreement = command_agrees(hold->command, hold->values, buffer_span(&data), report);
    if (agreement == AGREEMENT_UNKNOWN)
        error_format(error, ERROR_NOT_SUPPORTED, "the display reports no value for it");
    return agreement;
}

static struct value *scaled(const struct display *display, const struct value *given) {
    CLEANUP(error_release) struct error checked_before = { 0 };
    return given ? percentages_scale(display->catalog, display, given, &checked_before) : NULL;
}

/* Says whether that changes a value. */
static bool scale_values(struct keeper *keeper) {
    CLEANUP(value_freep) struct value *ordinary = scaled(keeper->display, keeper->ordinary);
    CLEANUP(value_freep) struct value *timed = scaled(keeper->display, keeper->timed);
    return held_values_configure(&keeper->values, ordinary, timed);
}

/* Returns whether a write is under way. */
static bool correct(struct keeper *keeper, struct hold *hold) {
    CLEANUP(error_release) struct error error = { 0 };
    /* The last report may have brought another maximum, and then this pass has the wrong numbers. */
    if (hold->command->flags & COMMAND_OWN_MAXIMUM) {
        keeper->outdated |= scale_values(keeper);
        keeper->wanted |= keeper->outdated;
        if (keeper->outdated)
            return false;
    }
    buffer_truncate(&keeper->correction, 0);
    const enum agreement agreement =
        is_power(keeper, hold) ? compare_power(keeper, hold) : compare_report(keeper, hold, &error);
    keeper->request.done = on_written;
    if (agreement == AGREEMENT_SAME)
        note_agreement(keeper, hold);
    else if (agreement == AGREEMENT_DIFFERENT && loop_now() >= hold->retry_at &&
             request_write(&keeper->request, keeper->display, hold->command, hold->values, WRITE_STORED,
                           &error) == 0)
        return true;
    if (error.kind != ERROR_NONE && loop_now() >= hold->retry_at)
        note_failure(keeper, hold, &error);
    return false;
}

/* A value out of range fails the read, and is still one to correct. */
static bool was_reported(const struct keeper *keeper, const struct hold *hold, const struct error *error) {
    const struct cache_entry *entry = cache_find(&keeper->display->cache, hold->command);
    return !error || (error->kind == ERROR_BAD_REPLY && entry && entry->seen_at >= keeper->since);
}

static void on_read(struct request *request, UNUSED const struct value *result, const struct error *error) {
    struct keeper *keeper = CONTAINER_OF(request, struct keeper, request);
    struct hold *hold = &keeper->holds[keeper->cursor];
    const bool power = is_power(keeper, hold);
    if (!power && !was_reported(keeper, hold, error))
        note_failure(keeper, hold, error);
    else if ((power || keeper->display->state == STATE_ONLINE) && correct(keeper, hold))
        return;
    keeper->cursor++;
    timer_start(&keeper->timer, 0);
}

static bool needs_read(const struct keeper *keeper, const struct hold *hold) {
    const struct display *display = keeper->display;
    if (is_power(keeper, hold))
        return display->state == STATE_ONLINE && display->probed_at < keeper->since;
    const struct cache_entry *entry = cache_find(&display->cache, hold->command);
    return !entry || entry->seen_at < keeper->since;
}

/* Only a packet: the display may have no power at all, so it stays offline until it answers. */
static void send_wake_up(struct keeper *keeper) {
    struct display *display = keeper->display;
    if (display->loss == LOSS_SHUT_OUT || !display_wake(display) || keeper->waking)
        return;
    keeper->waking = true;
    log_message(LOG_NOTICE, display->config->name, "Power is held on: sending Wake-on-LAN until it answers");
}

/* Returns whether a request is under way. */
static bool look_at(struct keeper *keeper, struct hold *hold) {
    CLEANUP(error_release) struct error error = { 0 };
    struct display *display = keeper->display;
    const bool power = is_power(keeper, hold);
    if (power && hold->values->items[0]->number && display->state == STATE_OFFLINE)
        send_wake_up(keeper);
    if (!power && display->state != STATE_ONLINE)
        return false;
    if (!needs_read(keeper, hold))
        return correct(keeper, hold);
    if (hold->failures > 0 && loop_now() < hold->retry_at)
        return false;
    keeper->request.done = on_read;
    if (request_read(&keeper->request, display, power ? display_probe_command(display) : hold->command, NULL,
                     &error) == 0)
        return true;
    note_failure(keeper, hold, &error);
    return false;
}

/* Without polls, nothing else would bring the pass that follows a back-off. */
static void await_retry(struct keeper *keeper) {
    usec_t due = USEC_NEVER;
    for (size_t i = 0; keeper->display->config->poll_interval == 0 && i < keeper->count; i++)
        if (keeper->holds[i].retry_at > keeper->began)
            due = MIN(due, keeper->holds[i].retry_at);
    timer_start_at(&keeper->timer, due);
}

static void advance(struct keeper *keeper) {
    for (; keeper->cursor < keeper->count; keeper->cursor++)
        if (look_at(keeper, &keeper->holds[keeper->cursor]))
            return;
    keeper->passing = false;
    if (keeper->outdated) {
        renew_holds(keeper);
        keeper->changed(keeper->display);
    }
    if (keeper->wanted)
        timer_start(&keeper->timer, 0);
    else
        await_retry(keeper);
}

static void on_timer(struct timer *timer) {
    struct keeper *keeper = CONTAINER_OF(timer, struct keeper, timer);
    if (!keeper->passing) {
        if (!keeper->wanted)
            keeper->since = loop_now();
        keeper->began = loop_now();
        keeper->cursor = 0;
        keeper->wanted = false;
        keeper->passing = true;
    }
    advance(keeper);
}

static struct keeper *keeper_of(struct listener *listener) {
    return CONTAINER_OF(listener, struct keeper, listener);
}

/* Compares every held value soon. What the display has reported since then is not read again. */
static void review(struct listener *listener, usec_t since) {
    struct keeper *keeper = keeper_of(listener);
    keeper->since = MAX(keeper->since, since);
    keeper->wanted = true;
    if (!keeper->passing)
        timer_start(&keeper->timer, 0);
}

static void on_state_changed(struct listener *listener) {
    struct keeper *keeper = keeper_of(listener);
    const struct display *display = keeper->display;
    keeper->waking = false;
    /* What it refused before it went off, it may take afterwards. */
    for (size_t i = 0; i < keeper->count; i++)
        if (!is_power(keeper, &keeper->holds[i]) &&
            (display->state == STATE_STANDBY || display->state == STATE_OFFLINE))
            reset_back_off(&keeper->holds[i]);
    review(listener, loop_now());
}

static struct hold *find_hold(const struct keeper *keeper, const struct command *command) {
    for (size_t i = 0; i < keeper->count; i++)
        if (keeper->holds[i].command == command)
            return &keeper->holds[i];
    return NULL;
}

static void add_rank(struct keeper *keeper, const struct value *held, enum rank rank) {
    for (size_t i = 0; i < held->count; i++) {
        const struct member *member = catalog_find(keeper->display->catalog, held->items[i]->key);
        if (batch_rank(keeper->display, member) != rank)
            continue;
        struct hold *hold = find_hold(keeper, member->command);
        if (!hold) {
            hold = &keeper->holds[keeper->count++];
            *hold = (struct hold){ .command = member->command, .values = value_record() };
        }
        value_put(hold->values, member->name, value_copy(held->items[i]));
    }
}

/* A command whose values stay as they are keeps its pauses, and what is under way for it. */
static void renew_holds(struct keeper *keeper) {
    CLEANUP(value_freep) struct value *held = held_values_in_force(&keeper->values);
    CLEANUP(freep) struct hold *before = keeper->holds;
    const size_t count_before = keeper->count;
    const size_t cursor_before = keeper->cursor;
    bool goes_on = false;
    keeper->holds = must_resize(NULL, held->count + 1, sizeof *keeper->holds);
    keeper->count = keeper->cursor = 0;
    for (enum rank rank = RANK_POWER; rank <= RANK_MUTE; rank++)
        add_rank(keeper, held, rank);
    for (size_t i = 0; i < count_before; i++) {
        struct hold *hold = find_hold(keeper, before[i].command);
        if (!hold || !value_equal(hold->values, before[i].values)) {
            value_free(before[i].values);
            continue;
        }
        value_free(hold->values);
        *hold = before[i];
        goes_on |= i == cursor_before;
        if (i == cursor_before)
            keeper->cursor = (size_t)(hold - keeper->holds);
    }
    keeper->outdated = false;
    if (goes_on || !keeper->passing)
        return;
    request_cancel(&keeper->request);
    timer_start(&keeper->timer, 0);
}

/* A client's values are held from now on. */
static void adopt(struct listener *listener, const struct write_report *report) {
    struct keeper *keeper = keeper_of(listener);
    struct hold *hold = find_hold(keeper, report->command);
    if (!hold)
        return;
    held_values_adopt(&keeper->values, hold->values, report);
    reset_back_off(hold);
    if (request_is_waiting(&keeper->request) && hold == &keeper->holds[keeper->cursor]) {
        request_cancel(&keeper->request);
        timer_start(&keeper->timer, 0);
    }
    renew_holds(keeper);
    keeper->changed(keeper->display);
}

struct keeper *keeper_new(struct display *display, void (*changed)(struct display *display)) {
    static const struct listener_events events = { .state_changed = on_state_changed,
                                                   .polled = review,
                                                   .written = adopt };
    struct keeper *keeper = must_alloc(sizeof *keeper);
    *keeper = (struct keeper){
        .display = display,
        .changed = changed,
        .timer.expired = on_timer,
        .request = { .urgency = URGENCY_BACKGROUND, .deadline = USEC_NEVER },
    };
    held_values_init(&keeper->values, display);
    renew_holds(keeper);
    display_listen(display, &keeper->listener, &events);
    review(&keeper->listener, loop_now());
    return keeper;
}

void keeper_free(struct keeper *keeper) {
    if (!keeper)
        return;
    display_unlisten(keeper->display, &keeper->listener);
    request_cancel(&keeper->request);
    timer_stop(&keeper->timer);
    for (size_t i = 0; i < keeper->count; i++)
        value_free(keeper->holds[i].values);
    held_values_release(&keeper->values);
    value_free(keeper->ordinary);
    value_free(keeper->timed);
    buffer_release(&keeper->correction);
    free(keeper->holds);
    free(keeper);
}

void keeper_hold(struct keeper *keeper, const struct value *ordinary, const struct value *timed) {
    value_free(keeper->ordinary);
    value_free(keeper->timed);
    keeper->ordinary = ordinary ? value_copy(ordinary) : NULL;
    keeper->timed = timed ? value_copy(timed) : NULL;
    if (!scale_values(keeper))
        return;
    renew_holds(keeper);
    review(&keeper->listener, loop_now());
}

const struct held_values *keeper_values(const struct keeper *keeper) {
    return &keeper->values;
}
