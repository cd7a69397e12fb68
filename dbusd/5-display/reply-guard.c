/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/reply-guard.h"

#include <string.h>

#include "protocols/dialect.h"

/* A doubled reply follows its original this closely. */
#define REPEAT_WINDOW MSEC(400)

enum {
    MAX_RUNS = 64, /* older ones are taken for lost */
};

static void drop_oldest(struct reply_guard *guard, size_t runs) {
    if (runs == 0 || !guard->owed)
        return;
    guard->owed_count -= runs;
    if (guard->owed_count == 0)
        free(TAKE(guard->owed));
    else
        memmove(guard->owed, guard->owed + runs, guard->owed_count * sizeof *guard->owed);
}

static bool is_for(const struct owed_replies *owed, enum direction direction, const struct code *code) {
    return owed->direction == direction && span_equal(code_span(&owed->code), code_span(code));
}

static void owe(struct reply_guard *guard, const struct message *request, bool minor) {
    struct owed_replies *last = guard->owed_count > 0 ? &guard->owed[guard->owed_count - 1] : NULL;
    if (last && is_for(last, request->direction, &request->code)) {
        last->minor &= minor;
        last->count += last->count < UINT8_MAX;
        return;
    }
    if (guard->owed_count == MAX_RUNS)
        drop_oldest(guard, 1);
    guard->owed = must_resize(guard->owed, guard->owed_count + 1U, sizeof *guard->owed);
    guard->owed[guard->owed_count++] = (struct owed_replies){ request->direction, request->code, minor, 1 };
}

void guard_release(struct reply_guard *guard) {
    free(guard->owed);
    buffer_release(&guard->last_reply);
}

static struct message message_of(const struct owed_replies *owed) {
    return (struct message){ .direction = owed->direction, .code = owed->code };
}

/* The oldest run that the reply fits; one past the last if there is none. */
static size_t find_run(const struct reply_guard *guard, const struct dialect *dialect, struct span payload) {
    size_t i = 0;
    for (; i < guard->owed_count; i++) {
        const struct message message = message_of(&guard->owed[i]);
        if (message.direction == DIRECTION_RAW ||
            dialect->match_reply(&message, payload).kind != REPLY_UNRELATED)
            break;
    }
    return i;
}

/* Counts the reply for the oldest request that it fits, and says whether there was none. */
static bool settle_by(struct reply_guard *guard, const struct dialect *dialect, struct span payload) {
    drop_oldest(guard, find_run(guard, dialect, payload));
    if (guard->owed_count == 0)
        return true;
    if (--guard->owed[0].count == 0)
        drop_oldest(guard, 1);
    return false;
}

void guard_note_reply(struct reply_guard *guard, const struct dialect *dialect,
                      const struct guarded_request *request, struct span payload) {
    const bool read = request->message.direction == DIRECTION_GET;
    const bool repeat = span_equal(payload, guard_recent_reply(guard));
    if (request->purpose != PURPOSE_PROBE || !guard_is_unsettled(guard))
        guard->answers_late = false;
    const bool shows_order = !repeat && !dialect->match_reply(&request->message, payload).anonymous;
    const bool own = shows_order ? settle_by(guard, dialect, payload) : guard->owed_count == 0;
    if (!own || (read && repeat))
        owe(guard, &request->message, read);

    guard->probe_due &= request->purpose != PURPOSE_PROBE;
    guard->fences = request->purpose == PURPOSE_STEP ? 0 : guard->fences + (guard->fences < UINT8_MAX);
    guard->last_command = request->command;
    guard->last_was_read = read;
    guard->last_reply_at = loop_now();
    if (guard->last_reply.capacity > 256)
        buffer_release(&guard->last_reply);
    buffer_assign(&guard->last_reply, payload);
}

void guard_note_silence(struct reply_guard *guard, const struct guarded_request *request) {
    static const struct message unknown = { .direction = DIRECTION_RAW };
    owe(guard, request ? &request->message : &unknown, request && request->purpose == PURPOSE_PROBE);
    guard->probe_due = true;
    guard->fences = 0;
}

/* It is not counted for its run, since a copy of it could not be told from the next. */
void guard_note_stray(struct reply_guard *guard, const struct dialect *dialect, struct span payload,
                      bool unasked) {
    guard->answers_late |= unasked && guard_is_unsettled(guard);
    const size_t run = find_run(guard, dialect, payload);
    if (run < guard->owed_count && !span_equal(payload, guard_recent_reply(guard)))
        drop_oldest(guard, run);
}

void guard_forget(struct reply_guard *guard) {
    drop_oldest(guard, guard->owed_count);
    guard->probe_due = false;
}

void guard_relax(struct reply_guard *guard) {
    for (size_t i = 0; i < guard->owed_count; i++)
        guard->owed[i].minor = true;
    guard->probe_due = false;
}

bool guard_is_unsettled(const struct reply_guard *guard) {
    for (size_t i = 0; i < guard->owed_count; i++)
        if (!guard->owed[i].minor)
            return true;
    return guard->probe_due;
}

/* A refusal names no more of its request than an acceptance does. */
static bool could_answer(const struct dialect *dialect, const struct owed_replies *owed,
                         const struct message *request) {
    CLEANUP(buffer_release) struct buffer sent = { 0 };
    CLEANUP(buffer_release) struct buffer refusal = { 0 };
    const struct message message = message_of(owed);
    if (owed->direction == DIRECTION_RAW)
        return true;
    dialect->wrap_request(&message, &sent);
    dialect->wrap_refusal(buffer_span(&sent), REFUSAL_NOT_NOW, &refusal);
    return dialect->match_reply(request, buffer_span(&refusal)).kind != REPLY_UNRELATED;
}

bool guard_would_mislead(const struct reply_guard *guard, const struct dialect *dialect,
                         const struct message *request, bool minor_too) {
    for (size_t i = 0; i < guard->owed_count; i++)
        if ((minor_too || !guard->owed[i].minor) && could_answer(dialect, &guard->owed[i], request))
            return true;
    return false;
}

size_t guard_reach(const struct reply_guard *guard, const struct code *read) {
    for (size_t i = 0; i < guard->owed_count; i++)
        if (guard->owed[i].direction == DIRECTION_RAW ||
            span_equal(code_span(&guard->owed[i].code), code_span(read)))
            return i;
    return guard->owed_count + 1U;
}

struct span guard_recent_reply(const struct reply_guard *guard) {
    return loop_now() - guard->last_reply_at < REPEAT_WINDOW ? buffer_span(&guard->last_reply)
                                                             : (struct span){ 0 };
}
