/* SPDX-License-Identifier: MIT */
/* Whether a fence has to go before a job's step, and which read it is (see reply-guard.h). A probe's reply
 * cannot be told from that of an earlier probe, so behind unanswered probes it takes another read. */
#include "dbusd/5-display/exchange.h"
#include "protocols/codec.h"

/* After this many answered fences, what is still owed is taken for lost. */
enum {
    MAX_FENCES = 12,
    MAX_FENCES_BY_PROBE = 4, /* where no other read will do, as in standby */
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

/* A display may ignore a read that it is not known to answer, so such a one gets a single try. */
static bool can_fence(const struct job *job, const struct member *member) {
    const struct display *display = job->display;
    if (!member || !member->readable || member->command == display_probe_command(display) ||
        display->state != STATE_ONLINE || (member != display->roles->model && !series_is_checked(display)))
        return false;
    const enum support_verdict verdict = support_of(&display->support, member->command);
    return verdict != SUPPORT_NO &&
           ((verdict == SUPPORT_YES && series_is_checked(display)) || job->probe.fence_silences == 0);
}

/* Of those beside the probe; NULL if there is none. */
static const struct command *furthest_read(const struct job *job) {
    const struct reply_guard *guard = &job->display->guard;
    const struct roles *roles = job->display->roles;
    const struct member *const reads[] = { roles->input, roles->volume, roles->model };
    const struct command *best = NULL;
    for (size_t i = 0; i < ARRAY_SIZE(reads); i++)
        if (can_fence(job, reads[i]) &&
            (!best || guard_reach(guard, &reads[i]->command->get) > guard_reach(guard, &best->get)))
            best = reads[i]->command;
    return best;
}

const struct command *fence_for(const struct job *job) {
    struct display *display = job->display;
    const bool online = display->state == STATE_ONLINE;
    const struct message step = job_step_message(job);
    if (!guard_would_mislead(&display->guard, display->config->protocol->dialect, &step,
                             online && job->step == STEP_SEND))
        return NULL;
    const struct command *probe = display_probe_command(display);
    const struct command *other = furthest_read(job);
    if (display->guard.fences >= (other ? MAX_FENCES : MAX_FENCES_BY_PROBE)) {
        guard_forget(&display->guard);
        return NULL;
    }
    return other && guard_reach(&display->guard, &other->get) > guard_reach(&display->guard, &probe->get)
               ? other
               : probe;
}
