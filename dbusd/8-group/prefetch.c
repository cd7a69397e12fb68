/* SPDX-License-Identifier: MIT */
/* The exchanges of a read of everything, with the values left in the cache. A batch would hold each display's
 * steps and values until the last has answered, which is more than the display itself takes. */
#include <sys/param.h>

#include "dbusd/8-group/group-call.h"
#include "dbusd/8-group/methods.h"

struct prefetch {
    struct request request;
    struct display *display;
    void (*done)(void *context, const struct value *values, const struct error *error);
    void *context;
    size_t next; /* 0 for the power, then the members of org.signage1.Display from 1 */
};

/* Displays are begun while the loop has time to spare. All at once would answer no sooner, and their sockets
 * and jobs would push each other out of the processor's cache. A fixed number at a time would leave the loop
 * waiting for slow ones. */
struct starter {
    struct group_call *call;
    size_t begun;
    uint64_t answers; /* of all prefetches, at its last turn */
    struct timer turn;
    LIST_ENTRY(starter) link;
};

#define TURN ((usec_t)100)

enum {
    DISPLAYS_PER_TURN = 32,
    ANSWERS_OF_A_BUSY_TURN = 48,
};

static LIST_HEAD(, starter) starters;
static uint64_t answers;
static bool stopping;

static bool is_readable(const struct member *member) {
    return member->field && member->readable;
}

/* NULL if the step has nothing to read that an earlier one has not. */
static const struct command *command_of_step(const struct display *display, size_t step) {
    const struct member *power = display->roles->power;
    if (step == 0)
        return is_readable(power) ? power->command : NULL;
    const struct member *members = display->catalog->interfaces[0].members;
    const struct member *member = &members[step - 1];
    if (!is_readable(member) || member->command == command_of_step(display, 0))
        return NULL;
    for (const struct member *earlier = members; earlier < member; earlier++)
        if (is_readable(earlier) && earlier->command == member->command)
            return NULL;
    return member->command;
}

static void finish(struct prefetch *prefetch) {
    prefetch->done(prefetch->context, NULL, NULL);
    free(prefetch);
}

static void advance(struct prefetch *prefetch) {
    CLEANUP(error_release) struct error error = { 0 };
    struct display *display = prefetch->display;
    while (prefetch->next <= display->catalog->interfaces[0].count) {
        const struct command *command = command_of_step(display, prefetch->next++);
        CLEANUP(value_freep) struct value *fresh = command ? display_fresh_values(display, command) : NULL;
        if (!command || fresh)
            continue;
        if (request_read(&prefetch->request, display, command, NULL, &error) == 0)
            return;
        break;
    }
    finish(prefetch);
}

/* What a display lacks or will not tell does not keep the rest from being read. */
static void on_answer(struct request *request, UNUSED const struct value *report, const struct error *error) {
    struct prefetch *prefetch = CONTAINER_OF(request, struct prefetch, request);
    answers++;
    if (!error || error->kind == ERROR_REJECTED || error->kind == ERROR_NOT_SUPPORTED ||
        error->kind == ERROR_BAD_REPLY || error->kind == ERROR_STANDBY)
        advance(prefetch);
    else
        finish(prefetch);
}

static void start_member(struct member_result *result) {
    const struct batch_caller caller =
        group_call_add_batch(result, result->display->catalog->interfaces[0].count);
    struct prefetch *prefetch = must_alloc(sizeof *prefetch);
    *prefetch = (struct prefetch){
        .request = { .done = on_answer,
                     .client = caller.client,
                     .of_group = true,
                     .deadline = caller.deadline },
        .display = result->display,
        .done = caller.done,
        .context = caller.context,
    };
    advance(prefetch);
}

static void end_call(struct group_call *call) {
    CLEANUP(error_release) struct error error = { 0 };
    if (stopping)
        error_format(&error, ERROR_OFFLINE, "the daemon is shutting down");
    group_call_fail(call, stopping ? &error : NULL);
}

static void starter_finish(struct starter *starter) {
    timer_stop(&starter->turn);
    LIST_REMOVE(starter, link);
    group_call_await(starter->call, end_call);
    free(starter);
}

static void on_turn(struct timer *timer) {
    struct starter *starter = CONTAINER_OF(timer, struct starter, turn);
    struct group_call *call = starter->call;
    const size_t more = answers - starter->answers < ANSWERS_OF_A_BUSY_TURN ? DISPLAYS_PER_TURN : 0;
    starter->answers = answers;
    for (const size_t end = MIN(call->count, starter->begun + more); starter->begun < end;) {
        struct member_result *result = &call->results[starter->begun++];
        if (!group_call_is_intact(call))
            result->display = site_find_display(call->caller.site, result->name);
        if (result->display)
            start_member(result);
    }
    if (starter->begun < call->count)
        timer_start(timer, TURN);
    else
        starter_finish(starter);
}

static void start(struct group_call *call) {
    struct starter *starter = must_alloc(sizeof *starter);
    *starter = (struct starter){ .call = call, .answers = answers, .turn.expired = on_turn };
    LIST_INSERT_HEAD(&starters, starter, link);
    on_turn(&starter->turn);
}

void group_prefetches_stop(void) {
    stopping = true;
    while (!LIST_EMPTY(&starters))
        starter_finish(LIST_FIRST(&starters));
}

struct group_call *group_prefetch(const struct group_caller *caller, struct error *error) {
    return group_call_new(caller, start, error);
}
