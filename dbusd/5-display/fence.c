/* SPDX-License-Identifier: MIT */
/* Whether a fence has to go before a job's step, and which read it is (see reply-guard.h). A probe's reply
 * cannot be told from that of an earlier probe, so behind unanswered probes it takes another read. */
#include "dbusd/5-display/exchange.h"
#include "protocols/codec.h"

/* After this many answered fences, what is still owed is taken for lost. */
enum {
    MAX_FENCES = 12,
    MAX_FENCES_BY_PROBE = 4, /* a display that is not on may answer nothing else */
};

bool fence_is_due_for_repeat(const struct job *job) {
    const struct display *display = job->display;
    struct span last = guard_recent_reply(&display->guard);
    if (last.size == 0)
        return false;

    struct message message = job_step_message(job);
    struct reply reply = display->config->protocol->dialect->match_reply(&message, last);
    if (reply.kind != REPLY_ACCEPTED)
        return reply.kind == REPLY_REFUSED;
    if (message.direction == DIRECTION_GET)
        return display->guard.last_command != job->command || message.data.size > 0;
    /* An acknowledgement that repeats the value speaks for itself. */
    return job_kind(job) != JOB_WRITE || (job_command_flags(job) & COMMAND_VOLATILE) ||
           display->guard.last_command != job->command ||
           command_agrees(job->command, job->values, message.data, reply.data) == AGREEMENT_UNKNOWN;
}

static const struct command *furthest_read(const struct display *display) {
    const struct command *const others[] = {
        series_is_checked(display) ? display->roles.input->command : NULL,
        display->roles.model->command,
    };
    const struct command *best = display_probe_command(display);
    for (size_t i = 0; i < ARRAY_SIZE(others); i++)
        if (others[i] && support_of(&display->support, others[i]) != SUPPORT_NO &&
            guard_reach(&display->guard, &others[i]->get) > guard_reach(&display->guard, &best->get))
            best = others[i];
    return best;
}

const struct command *fence_for(const struct job *job) {
    struct display *display = job->display;
    const bool online = display->state == STATE_ONLINE;
    const struct message step = job_step_message(job);
    if (!guard_would_mislead(&display->guard, display->config->protocol->dialect, &step,
                             online && job->step == STEP_SEND))
        return NULL;
    if (display->guard.fences >= (online ? MAX_FENCES : MAX_FENCES_BY_PROBE)) {
        guard_forget(&display->guard);
        return NULL;
    }
    return online ? furthest_read(display) : display_probe_command(display);
}
