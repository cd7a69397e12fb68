/* SPDX-License-Identifier: MIT */
/* The exchanges of a read of everything, with the values left in the cache. A batch would hold each display's
 * steps and values until the last has answered, which is more than the display itself takes. */
#include "dbusd/8-group/group-call.h"
#include "dbusd/8-group/methods.h"

struct prefetch {
    struct request request;
    struct display *display;
    void (*done)(void *context, const struct value *values, const struct error *error);
    void *context;
    size_t next; /* 0 for the power, then the members of org.signage1.Display from 1 */
};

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

static void start(struct group_call *call) {
    for (size_t i = 0; i < call->count; i++)
        if (call->results[i].display)
            start_member(&call->results[i]);
    group_call_await(call, group_call_finish);
}

struct group_call *group_prefetch(const struct group_caller *caller, struct error *error) {
    return group_call_new(caller, start, error);
}
