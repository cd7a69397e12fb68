/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/sync.h"

/* A doubled reply follows its original this closely. */
#define REPEAT_WINDOW MSEC(400)

enum {
    MAX_PROBES_OWED = 3
};

void sync_release(struct sync *sync) {
    buffer_release(&sync->last_reply);
}

void sync_note_reply(struct sync *sync, const struct command *command, bool probe, struct span payload) {
    if (!probe)
        sync->probes_owed = 0;
    if (!probe || sync->fences == 0)
        sync->answers_late = false;
    if (probe && sync->fences > 0)
        sync->fences--;
    sync->last_command = command;
    sync->last_reply_at = loop_now();
    if (sync->last_reply.capacity > 256)
        buffer_release(&sync->last_reply);
    buffer_assign(&sync->last_reply, payload);
}

void sync_note_silence(struct sync *sync, bool probe) {
    if (!probe) {
        sync->fences = 1 + sync->probes_owed;
        return;
    }
    if (sync->probes_owed < MAX_PROBES_OWED)
        sync->probes_owed++;
    if (sync->fences == 0)
        sync->fences = 1;
}

struct span sync_recent_reply(const struct sync *sync) {
    return loop_now() - sync->last_reply_at < REPEAT_WINDOW ? buffer_span(&sync->last_reply)
                                                            : (struct span){ 0 };
}
