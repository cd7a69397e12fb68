/* SPDX-License-Identifier: MIT */
/* Keeps a late or doubled reply from answering the next request. No protocol numbers its requests, but a
 * display answers in order: once a probe, whose reply names it, is answered, nothing older is on its way.
 * Such a probe is called a fence. */
#pragma once

#include "dbusd/5-display/job.h"

struct sync {
    uint8_t fences;      /* probe replies to collect before anything else is sent */
    uint8_t probes_owed; /* probes whose replies may still come, and would pass for a fence's */
    bool answers_late;
    const struct command *last_command;
    struct buffer last_reply;
    usec_t last_reply_at;
};

void sync_release(struct sync *sync);
void sync_note_reply(struct sync *sync, const struct command *command, bool probe, struct span payload);
void sync_note_silence(struct sync *sync, bool probe);

/* The last reply, while a second copy of it could still come; else empty. */
struct span sync_recent_reply(const struct sync *sync);
