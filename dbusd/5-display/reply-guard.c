/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/reply-guard.h"

/* A doubled reply follows its original this closely. */
#define REPEAT_WINDOW MSEC(400)

enum {
    MAX_PROBES_OWED = 3
};

void guard_release(struct reply_guard *guard) {
    buffer_release(&guard->last_reply);
}

void guard_note_reply(struct reply_guard *guard, const struct command *command, bool probe,
                      struct span payload) {
    if (!probe && (!command || command != guard->unanswered))
        guard->probes_owed = 0;
    else if (!probe)
        guard->unanswered = NULL;
    if (!probe || guard->fences == 0)
        guard->answers_late = false;
    if (probe && guard->fences > 0)
        guard->fences--;
    guard->last_command = command;
    guard->last_reply_at = loop_now();
    if (guard->last_reply.capacity > 256)
        buffer_release(&guard->last_reply);
    buffer_assign(&guard->last_reply, payload);
}

void guard_note_silence(struct reply_guard *guard, const struct command *command, bool probe) {
    if (!probe) {
        guard->unanswered = command;
        guard->fences = 1 + guard->probes_owed;
        return;
    }
    if (guard->probes_owed < MAX_PROBES_OWED)
        guard->probes_owed++;
    if (guard->fences == 0)
        guard->fences = 1;
}

struct span guard_recent_reply(const struct reply_guard *guard) {
    return loop_now() - guard->last_reply_at < REPEAT_WINDOW ? buffer_span(&guard->last_reply)
                                                             : (struct span){ 0 };
}
