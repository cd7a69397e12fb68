/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/change-queue.h"

static struct {
    TAILQ_HEAD(, change) waiting;
    size_t count;
    struct change *current;
    bool stopped;
} changes = { .waiting = TAILQ_HEAD_INITIALIZER(changes.waiting) };

void change_answer(struct change *change, const struct error *error) {
    timer_stop(&change->timer);
    if (change->caller.answer)
        TAKE(change->caller.answer)(change->caller.context, error);
}

static void take_out(struct change *change) {
    TAILQ_REMOVE(&changes.waiting, change, link);
    changes.count--;
}

static void begin_next(void) {
    if (changes.current || TAILQ_EMPTY(&changes.waiting))
        return;
    changes.current = TAILQ_FIRST(&changes.waiting);
    take_out(changes.current);
    changes.current->type->begin(changes.current);
}

void change_end(struct change *change) {
    changes.current = NULL;
    change->type->free(change);
    begin_next();
}

static void cut_short(struct change *change, enum error_kind kind, const char *why) {
    CLEANUP(error_release) struct error error = { 0 };
    const bool begun = change == changes.current;
    /* Giving up may free it. */
    const struct change_caller caller = change->caller;
    change->caller.answer = NULL;
    timer_stop(&change->timer);
    const bool given_up = !begun || change->type->give_up(change);
    if (!begun) {
        take_out(change);
        change->type->free(change);
    }
    error_format(&error, kind, "%s; %s", why,
                 given_up ? "nothing was changed" : "the change may still take effect");
    if (caller.answer)
        caller.answer(caller.context, &error);
}

static void on_deadline(struct timer *timer) {
    cut_short(CONTAINER_OF(timer, struct change, timer), ERROR_TIMEOUT, "the disk did not answer in time");
}

void change_submit(struct change *change) {
    if (change->caller.answer && changes.count >= MAX_WAITING_CHANGES) {
        CLEANUP(error_release) struct error error = { 0 };
        error_format(&error, ERROR_BUSY, "%d changes are waiting for the disk; nothing was changed",
                     MAX_WAITING_CHANGES);
        change_answer(change, &error);
        change->type->free(change);
        return;
    }
    change->timer.expired = on_deadline;
    if (change->caller.answer)
        timer_start_at(&change->timer, change->caller.deadline);
    TAILQ_INSERT_TAIL(&changes.waiting, change, link);
    changes.count++;
    begin_next();
}

void changes_stop(void) {
    static const char why[] = "the daemon is shutting down";
    if (changes.stopped)
        return;
    changes.stopped = true;
    for (struct change *change = TAILQ_FIRST(&changes.waiting), *next = NULL; change; change = next) {
        next = TAILQ_NEXT(change, link);
        cut_short(change, ERROR_OFFLINE, why);
    }
    if (changes.current)
        cut_short(changes.current, ERROR_OFFLINE, why);
}

bool changes_have_stopped(void) {
    return changes.stopped;
}
