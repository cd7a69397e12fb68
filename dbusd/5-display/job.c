/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/job.h"

#include <sys/param.h>

#define BUSY_PAUSE SECONDS(2)

struct job *job_new(struct display *display, enum job_kind kind, unsigned flags,
                    const struct command *command, const struct value *values,
                    const struct request *request) {
    const struct job made = {
        .entry = { .kind = request->urgency == URGENCY_BACKGROUND ? ENTRY_BACKGROUND : ENTRY_CALL,
                   .client = request->client },
        .display = display,
        .admission = { kind, flags, display->state },
        .urgency = request->urgency,
        .command = command,
        .values = values ? (flags & WRITE_SHARED ? value_share : value_copy)(values) : NULL,
        .losses_seen = display->losses,
    };
    struct job *job = must_copy(&made, sizeof made);
    TAILQ_INIT(&job->requests);
    return job;
}

void job_discard(struct job *job) {
    value_free(job->values);
    buffer_release(&job->data);
    buffer_release(&job->carried);
    buffer_release(&job->final_data);
    error_release(&job->cause);
    error_release(&job->refusal);
    free(job);
}

static const struct job *last_write(const struct display *display, const struct command *command,
                                    bool background_too) {
    const struct job *job = NULL;
    TAILQ_FOREACH_REVERSE (job, &display->jobs, display_jobs, display_link)
        if (job_kind(job) == JOB_WRITE && job->command == command &&
            (background_too || !job_is_background(job)))
            break;
    return job;
}

bool display_has_write_waiting(const struct display *display, const struct command *command) {
    return last_write(display, command, true) != NULL;
}

bool display_is_awaited(const struct display *display, bool in_a_group) {
    const struct job *job = NULL;
    const struct request *request = NULL;
    TAILQ_FOREACH (job, &display->jobs, display_link)
        TAILQ_FOREACH (request, &job->requests, link)
            if (request->urgency == URGENCY_CALL && (in_a_group || !request->of_group))
                return true;
    return false;
}

void job_enqueue(struct job *job, const struct entry_type *type) {
    struct display *display = job->display;
    /* Taking turns must not let an older value land after a newer one. The background takes no turns. */
    const struct job *after = job_kind(job) == JOB_WRITE ? last_write(display, job->command, false) : NULL;
    job->entry.type = type;
    queue_add(&display->line->queue, &job->entry, after ? &after->entry : NULL);
    TAILQ_INSERT_TAIL(&display->jobs, job, display_link);
}

void job_promote(struct job *job, const struct request *request) {
    struct queue *queue = &job->display->line->queue;
    queue_remove(queue, &job->entry);
    job->urgency = request->urgency;
    job->entry.kind = ENTRY_CALL;
    job->entry.client = request->client;
    queue_add(queue, &job->entry, NULL);
}

bool job_is_sent_once(const struct job *job) {
    return job_kind(job) == JOB_ACTION || job_kind(job) == JOB_RAW || (job->admission.flags & WRITE_ONCE);
}

bool job_wait_out_change(struct job *job, usec_t sent_at) {
    const usec_t busy_until = job->busy_until ? job->busy_until : job->display->busy_until;
    if (sent_at >= busy_until || job_is_sent_once(job) || job->urgency == URGENCY_WARM_UP)
        return false;
    job->busy_until = busy_until;
    job->not_before = MIN(busy_until, loop_now() + BUSY_PAUSE);
    return true;
}

void job_set_deadline(const struct job *job, struct request *request) {
    const size_t size = job->data.size + job->carried.size;
    const usec_t transfer = size > UINT8_MAX ? port_wire_time(job->display->line->port, size) : 0;
    if (request->deadline != USEC_NEVER)
        timer_start_at(&request->expiry, request->deadline + transfer + job->reply_time);
}

const char *job_aftermath(const struct job *job) {
    if (job->stage != STAGE_DIRECT)
        return "it may have been left disabled";
    return job->evidence.unconfirmed ? "it may have taken effect" : NULL;
}

const char *job_name(const struct job *job) {
    if (job->wanted)
        return job->wanted->name;
    if (job_kind(job) == JOB_WRITE && job->values->count == 1)
        return job->values->items[0]->key;
    return job->command ? job->command->name : "SendRaw";
}

bool job_would_toggle(const struct job *job) {
    return job_sets_power(job, false) && (job->command->flags & COMMAND_TOGGLES);
}

bool job_sets_power(const struct job *job, bool on) {
    const struct member *power = job->display->roles->power;
    const struct value *value = job_kind(job) == JOB_WRITE ? value_get(job->values, power->name) : NULL;
    return value && (value->number != 0) == on;
}
