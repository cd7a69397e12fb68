/* SPDX-License-Identifier: MIT */
/* The bytes that a job sends. */
#include <errno.h>
#include <inttypes.h>

#include "dbusd/5-display/exchange.h"
#include "protocols/codec.h"
#include "protocols/own-limits.h"

const struct command *job_needed_command(const struct job *job) {
    return catalog_find(job->display->catalog, job->command->needs)->command;
}

struct message job_step_message(const struct job *job) {
    if (job->step == STEP_NEED)
        return (struct message){ .direction = DIRECTION_GET, .code = job_needed_command(job)->get };
    if (job_kind(job) == JOB_RAW)
        return (struct message){ .direction = DIRECTION_RAW, .data = buffer_span(&job->data) };
    if (job_command_flags(job) & COMMAND_ACTS)
        return (struct message){ DIRECTION_GET, job->command->get, buffer_span(&job->data) };
    if (job->step == STEP_SELECT)
        return selection_message(&job->command->selection);
    if (job->step == STEP_SEND)
        return (struct message){ DIRECTION_SET, job->command->set, buffer_span(&job->data) };
    return (struct message){ DIRECTION_GET, job->command->get,
                             job->step == STEP_READ ? buffer_span(&job->data) : (struct span){ 0 } };
}

struct message job_carried_message(const struct job *job) {
    return (struct message){ .direction = DIRECTION_RAW, .data = buffer_span(&job->carried) };
}

struct message job_awaited_message(const struct job *job) {
    if (job->exchange.question)
        return (struct message){ .direction = DIRECTION_GET, .code = job->exchange.question->get };
    return job->exchange.awaits == AWAITS_CARRIED ? job_carried_message(job) : job_step_message(job);
}

static int check_fit(const struct job *job, struct message message, struct error *error) {
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    const struct protocol *protocol = job->display->config->protocol;
    protocol->dialect->wrap_request(&message, &payload);

    int size = packet_frame_size(protocol->framing, SIGNAGE_ROLE_HOST,
                                 (struct packet){ job->display->config->id, buffer_span(&payload) });
    if (size == -EMSGSIZE)
        return FAIL(error, ERROR_INVALID, "%s: %zu bytes do not fit this command's length field in %s",
                    job_name(job), message.data.size, protocol->name);
    if (size < 0)
        return FAIL(error, ERROR_INVALID, "%s: the bytes have to start with a whole command", job_name(job));
    return 0;
}

static int check_limits(const struct job *job, const struct span *data, struct error *error) {
    return job->admission.flags & WRITE_STORED ? 0
                                               : command_check_limits(job->command, job->values, data, error);
}

bool job_exceeds_maximum(const struct job *job) {
    return job_kind(job) == JOB_WRITE && (job->command->flags & COMMAND_OWN_MAXIMUM) &&
           job->values->count > 0 &&
           job->values->items[0]->number >
               display_field(job->display, job->command, job->command->fields).maximum;
}

/* What is remembered may be that of another input or mode, so only a fresh maximum refuses a value. */
static bool needs_maximum(const struct job *job) {
    return (job->command->flags & COMMAND_OWN_MAXIMUM) &&
           (support_maximum(&job->display->support, job->command) == 0 || job_exceeds_maximum(job));
}

static int check_maximum(const struct job *job, struct error *error) {
    if (!job_exceeds_maximum(job))
        return 0;
    const struct field own = display_field(job->display, job->command, job->command->fields);
    return FAIL(error, ERROR_INVALID, "must be a number from %" PRId64 " to %" PRId64 " on this display",
                own.minimum, own.maximum);
}

int job_encode(struct job *job, const struct span *base, struct error *error) {
    buffer_truncate(&job->data, 0);
    job->step = job_is_read(job) ? STEP_READ : STEP_SEND;
    if (command_encode(job->command, job->values, base, &job->data, error) < 0)
        return -1;
    const struct span data = buffer_span(&job->data);
    if (check_limits(job, &data, error) < 0 || check_maximum(job, error) < 0)
        return -1;
    struct span carried = command_carried(job->command, job->values);
    if (carried.size > 0) {
        buffer_assign(&job->carried, carried);
        buffer_truncate(&job->data, job->data.size - carried.size);
        if (check_fit(job, job_carried_message(job), error) < 0)
            return -1;
    }
    return check_fit(job, job_step_message(job), error);
}

int plan_first_step(struct job *job, struct error *error) {
    if (job_kind(job) == JOB_RAW) {
        job->step = STEP_SEND;
        return check_fit(job, job_step_message(job), error);
    }
    if (job_kind(job) == JOB_WRITE && (command_needs_base(job->command, job->values) || needs_maximum(job))) {
        job->step = STEP_BASE;
        return check_limits(job, NULL, error);
    }
    if (job->values && job_encode(job, NULL, error) < 0)
        return -1;
    if (job->command->needs)
        job->step = STEP_NEED;
    return 0;
}

bool job_is_contradicted(const struct job *job, struct span data) {
    return !(job_command_flags(job) & COMMAND_VOLATILE) &&
           command_agrees(job->command, job->values, buffer_span(&job->data), data) == AGREEMENT_DIFFERENT;
}
