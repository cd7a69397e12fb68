/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/reply-guard.h"

#include <sys/param.h>

/* A doubled reply follows its original this closely. */
#define REPEAT_WINDOW MSEC(400)

enum {
    MAX_PROBES_OWED = 3,
    MAX_PROBES_LOST = 64,
    FENCES_PER_STRAY = 2, /* more than one, so that they outrun a backlog that comes in bursts */
};

void guard_release(struct reply_guard *guard) {
    buffer_release(&guard->last_reply);
}

void guard_note_reply(struct reply_guard *guard, const struct command *command, bool probe,
                      struct span payload) {
    if (!probe && (!command || command != guard->unanswered))
        guard->probes_owed = guard->probes_lost = guard->lost_ahead = 0;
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
        guard->lost_ahead = guard->probes_lost;
        return;
    }
    if (guard->probes_owed < MAX_PROBES_OWED)
        guard->probes_owed++;
    else if (guard->probes_lost < MAX_PROBES_LOST)
        guard->probes_lost++;
    if (guard->fences == 0)
        guard->fences = 1;
}

void guard_note_stray(struct reply_guard *guard, bool unasked) {
    const uint8_t more = MIN(guard->lost_ahead, FENCES_PER_STRAY);
    guard->answers_late |= unasked && guard->fences > 0;
    guard->lost_ahead -= more;
    guard->fences += more;
}

struct span guard_recent_reply(const struct reply_guard *guard) {
    return loop_now() - guard->last_reply_at < REPEAT_WINDOW ? buffer_span(&guard->last_reply)
                                                             : (struct span){ 0 };
}
