/* SPDX-License-Identifier: MIT */
/* call, and its short forms key and raw. */
#include <string.h>

#include "base/value-text.h"
#include "tools/client/index.h"
#include "tools/client/output.h"
#include "tools/ctl/batch.h"
#include "tools/ctl/members.h"

/* One method, called `rounds` times in a row with `width` words each. */
struct request {
    const char *method;
    const char *const *words;
    size_t width, rounds;
};

/* All keyed by display. One that has failed takes no further part. */
struct outcome {
    struct value *arguments; /* for every round, in one list */
    struct value *failures;
    struct value *replies;
};

static void outcome_release(struct outcome *outcome) {
    value_free(outcome->arguments);
    value_free(outcome->failures);
    value_free(outcome->replies);
}

static int fail_count(const struct value *entry, const struct value *shapes, struct error *error) {
    CLEANUP(buffer_release) struct buffer names = { 0 };
    for (size_t i = 0; i < shapes->count; i++)
        buffer_printf(&names, "%s%s", i > 0 ? ", " : ": ", record_text(shapes->items[i], "Name", "a value"));
    return FAIL(error, ERROR_INVALID, "%s takes %zu argument%s%s", record_text(entry, "Member", ""),
                shapes->count, shapes->count == 1 ? "" : "s", buffer_text(&names));
}

static int parse_arguments(const struct value *entry, const struct request *request, struct value *arguments,
                           struct error *error) {
    const struct value *shapes = value_get(entry, "Arguments");
    if (!shapes || shapes->count > CALL_MAX_ARGUMENTS)
        return FAIL(error, ERROR_NOT_SUPPORTED, "this display has no method %s", request->method);
    if (shapes->count != request->width)
        return fail_count(entry, shapes, error);
    for (size_t round = 0; round < request->rounds; round++)
        for (size_t i = 0; i < request->width; i++) {
            struct value *value = NULL;
            if (value_parse(shapes->items[i], request->words[round * request->width + i], &value, error) < 0)
                return FAIL(error, ERROR_INVALID, "%s: %s",
                            record_text(shapes->items[i], "Name", request->method), error->text);
            value_append(arguments, value);
        }
    return 0;
}

/* Checks everything before anything is sent. Fails if the request suits no display at all. */
static int prepare(const struct members *members, const struct request *request, struct outcome *outcome,
                   struct error *error) {
    for (size_t i = 0; i < members->target.count; i++) {
        CLEANUP(value_freep) struct value *arguments = value_list();
        CLEANUP(error_release) struct error cause = { 0 };
        const char *name = members->target.displays[i].name;
        if (parse_arguments(members_find_for(members, i, request->method), request, arguments, &cause) == 0) {
            value_put(outcome->arguments, name, TAKE(arguments));
            continue;
        }
        CLEANUP(freep) char *failure = error_as_result(&cause);
        value_put(outcome->failures, name, value_text(failure));
        if (error->kind != ERROR_INVALID)
            error_format(error, cause.kind, "%s", cause.text);
    }
    return outcome->arguments->count > 0 ? 0 : -1;
}

static struct call make_call(const struct members *members, size_t index, const struct request *request,
                             const struct value *arguments, size_t round) {
    const struct target_display *display = &members->target.displays[index];
    const struct value *entry = members_find_for(members, index, request->method);
    struct call call = { display->path,
                         record_text(entry, "Interface", ""),
                         record_text(entry, "Member", ""),
                         record_text(entry, "Type", ""),
                         .timeout = TIMEOUT_APPLY,
                         .progress = "Waiting for the display" };
    for (size_t i = 0; i < request->width; i++)
        call.arguments[i] = arguments->items[round * request->width + i];
    return call;
}

/* Takes the reply over. A method without results answers with an empty list, which is not worth showing. */
static void keep_reply(const struct members *members, size_t index, const struct request *request,
                       struct outcome *outcome, struct value *reply) {
    const struct value *shapes = value_get(members_find_for(members, index, request->method), "Results");
    if (!reply || !shapes || shapes->count == 0) {
        value_free(reply);
        return;
    }
    if (shapes->count > 1 && reply->type == VALUE_LIST && reply->count == shapes->count) {
        struct value *named = value_record();
        for (size_t i = 0; i < shapes->count; i++)
            value_put(named, record_text(shapes->items[i], "Name", ""), value_copy(reply->items[i]));
        value_free(reply);
        reply = named;
    }
    value_put(outcome->replies, members->target.displays[index].name, reply);
}

static int call_display(struct ctl *ctl, const struct members *members, const struct request *request,
                        struct outcome *outcome, size_t round, struct error *error) {
    const struct call call = make_call(members, 0, request, outcome->arguments->items[0], round);
    struct value *reply = NULL;
    if (ctl_call(ctl, &call, &reply, error) < 0)
        return -1;
    keep_reply(members, 0, request, outcome, reply);
    return 0;
}

static int call_group(struct ctl *ctl, const struct members *members, const struct request *request,
                      struct outcome *outcome, size_t round, struct error *error) {
    const struct target *target = &members->target;
    CLEANUP(freep) struct batch_item *items = must_alloc(target->count * sizeof *items);
    CLEANUP(index_release) struct index failures = index_of(outcome->failures);
    CLEANUP(index_release) struct index arguments = index_of(outcome->arguments);
    for (size_t i = 0; i < target->count; i++)
        if (!index_get(&failures, target->displays[i].name))
            items[i].call =
                make_call(members, i, request, index_get(&arguments, target->displays[i].name), round);
    int r = batch_run(ctl, items, target->count, error);
    for (size_t i = 0; i < target->count; i++) {
        if (items[i].failure)
            value_put(outcome->failures, target->displays[i].name, value_text(items[i].failure));
        free(items[i].failure);
        keep_reply(members, i, request, outcome, items[i].reply);
    }
    return r;
}

static int perform(struct ctl *ctl, const struct request *request, struct error *error) {
    CLEANUP(members_release) struct members members = { 0 };
    CLEANUP(outcome_release) struct outcome outcome = { value_record(), value_record(), value_record() };
    CLEANUP(value_freep) struct value *wanted = value_list();
    const struct target *target = &members.target;
    value_append(wanted, value_text(request->method));
    if (members_load(ctl, ctl->arguments[0], wanted, &members, error) < 0 ||
        !members_require(&members, request->method, "method", error) ||
        prepare(&members, request, &outcome, error) < 0)
        return -1;
    for (size_t round = 0; round < request->rounds; round++)
        if ((target->is_group ? call_group : call_display)(ctl, &members, request, &outcome, round, error) <
            0)
            return -1;

    if (target->is_group || ctl->json)
        return target_print_replies(ctl, target, outcome.failures, outcome.replies);
    if (outcome.replies->count > 0) {
        CLEANUP(freep) char *text = value_string(outcome.replies->items[0]);
        print_line("%s", text);
    }
    return EXIT_DONE;
}

static int run_call(struct ctl *ctl, struct error *error) {
    return perform(
        ctl, &(struct request){ ctl->arguments[1], ctl->arguments + 2, ctl->argument_count - 2, 1 }, error);
}

static int run_key(struct ctl *ctl, struct error *error) {
    return perform(ctl, &(struct request){ "SendKey", ctl->arguments + 1, 1, ctl->argument_count - 1 },
                   error);
}

static int run_raw(struct ctl *ctl, struct error *error) {
    CLEANUP(buffer_release) struct buffer hex = { 0 };
    for (const char *const *word = ctl->arguments + 1; *word; word++)
        buffer_printf(&hex, "%s%s", hex.size > 0 ? " " : "",
                      strncasecmp(*word, "0x", 2) == 0 ? *word + 2 : *word);
    const char *text = buffer_text(&hex);
    return perform(ctl, &(struct request){ "SendRaw", &text, 1, 1 }, error);
}

const struct verb verb_call = {
    "call", "NAME METHOD [ARGUMENT...]", "Call a method", 2, ANY_NUMBER, .run = run_call,
};

const struct verb verb_key = {
    "key", "NAME KEY...", "Press keys of the remote control", 2, ANY_NUMBER, .run = run_key,
};

const struct verb verb_raw = {
    "raw", "NAME HEX...", "Send a command's bytes and print the reply", 2, ANY_NUMBER, .run = run_raw,
};
