/* SPDX-License-Identifier: MIT */
/* Keeps a late or doubled reply from answering the next request. No protocol numbers its requests, but a
 * display answers in order: once a read whose reply names it is answered, nothing older is on its way. Such a
 * read is called a fence. This is the record of what may still come; fence.c acts on it. */
#pragma once

#include "dbusd/1-platform/loop.h"
#include "protocols/protocol.h"

/* Equal requests in a row whose replies may still come. */
struct owed_replies {
    enum direction direction; /* DIRECTION_RAW for a request that any reply could be meant for */
    struct code code;
    bool minor; /* a probe, or a read that has had a reply: too little to hold up another read */
    uint8_t count;
};

struct reply_guard {
    struct owed_replies *owed; /* oldest first; NULL if there are none */
    uint8_t owed_count;
    uint8_t fences; /* answered since the last silence or step */
    bool probe_due;
    bool answers_late;
    bool last_was_read;
    const struct command *last_command;
    struct buffer last_reply;
    usec_t last_reply_at;
};

enum purpose {
    PURPOSE_STEP,
    PURPOSE_PROBE,
    PURPOSE_FENCE, /* by another read than the probe */
};

struct guarded_request {
    enum purpose purpose;
    const struct command *command;
    struct message message;
};

void guard_release(struct reply_guard *guard);
void guard_note_reply(struct reply_guard *guard, const struct dialect *dialect,
                      const struct guarded_request *request, struct span payload);
/* With NULL, of a request that is not known. */
void guard_note_silence(struct reply_guard *guard, const struct guarded_request *request);
void guard_note_stray(struct reply_guard *guard, const struct dialect *dialect, struct span payload,
                      bool unasked);
/* Takes what is owed for lost. */
void guard_forget(struct reply_guard *guard);
/* Takes what is owed for minor. */
void guard_relax(struct reply_guard *guard);

/* Whether a status that names no command may be meant for an earlier request. */
bool guard_is_unsettled(const struct reply_guard *guard);
/* Whether a reply that is owed could pass for this request's. */
bool guard_would_mislead(const struct reply_guard *guard, const struct dialect *dialect,
                         const struct message *request, bool minor_too);
/* How many runs of owed replies an answer to this read would show to be over; more than all if it is not
 * owed itself. */
size_t guard_reach(const struct reply_guard *guard, const struct code *read);
/* The last reply, while a second copy of it could still come; else empty. */
struct span guard_recent_reply(const struct reply_guard *guard);
