/* SPDX-License-Identifier: MIT */
/* Keeps a late or doubled reply from answering the next request. No protocol numbers its requests, but a
 * display answers in order: once a probe, whose reply names it, is answered, nothing older is on its way.
 * Such a probe is called a fence. */
#pragma once

#include "dbusd/1-platform/loop.h"
#include "protocols/protocol.h"

struct reply_guard {
    uint8_t fences;      /* probe replies to collect before anything else is sent */
    uint8_t probes_owed; /* probes whose replies may still come, and would pass for a fence's */
    /* More unanswered probes than that are taken for lost, until strays show that they are only late. */
    uint8_t probes_lost;
    uint8_t lost_ahead; /* those of them that went before an unanswered request */
    bool answers_late;
    const struct command *unanswered; /* its next reply may be the late one, and so shows no order */
    const struct command *last_command;
    struct buffer last_reply;
    usec_t last_reply_at;
};

void guard_release(struct reply_guard *guard);
void guard_note_reply(struct reply_guard *guard, const struct command *command, bool probe,
                      struct span payload);
void guard_note_silence(struct reply_guard *guard, const struct command *command, bool probe);
void guard_note_stray(struct reply_guard *guard, bool unasked);

/* The last reply, while a second copy of it could still come; else empty. */
struct span guard_recent_reply(const struct reply_guard *guard);
