/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/job.h"

#include "dbusd/4-line/line.h"
#include "dbusd/5-display/display.h"

struct job *job_new(struct display *display, enum job_kind kind, const struct command *command,
                    const struct value *values, const struct request *request) {
    struct job *job = must_alloc(sizeof *job);
    *job = (struct job){
        .display = display,
        .kind = kind,
        .command = command,
        .values = values ? value_copy(values) : NULL,
        .client = request->client,
        .background = request->urgency == URGENCY_BACKGROUND,
        .scout = request->urgency == URGENCY_SCOUT,
        .losses_seen = display->losses,
        .began_offline = display->state == STATE_OFFLINE,
    };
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

const struct job *job_last_write(const struct display *display, const struct command *command) {
    const struct job *job = NULL;
    TAILQ_FOREACH_REVERSE (job, &display->jobs, display_jobs, display_link)
        if (job->kind == JOB_WRITE && job->command == command)
            break;
    return job;
}

void job_enqueue(struct job *job) {
    struct display *display = job->display;
    /* Taking turns must not let an older value land after a newer one. */
    const struct job *after = job->kind == JOB_WRITE ? job_last_write(display, job->command) : NULL;
    queue_add(&display->line->queue, job, after);
    TAILQ_INSERT_TAIL(&display->jobs, job, display_link);
}

void job_detach(struct request *request) {
    timer_stop(&request->expiry);
    TAILQ_REMOVE(&request->job->requests, request, link);
    request->job = NULL;
}

static void finish(struct job *job, const struct value *result, const struct error *error) {
    struct display *display = job->display;
    job->in_use = true;
    queue_remove(&display->line->queue, job);
    TAILQ_REMOVE(&display->jobs, job, display_link);
    if (display->holder == job)
        display->holder = NULL;
    line_abandon(display->line, job);
    if (job->unconfirmed || job->stage != STAGE_DIRECT)
        display_doubt(display, job->kind == JOB_WRITE ? job->command : NULL);

    for (struct request *request; (request = TAILQ_FIRST(&job->requests));) {
        job_detach(request);
        request->done(request, result, error);
    }
    job_discard(job);
}

void job_free_if_unwanted(struct job *job) {
    if (!job->in_use && TAILQ_EMPTY(&job->requests))
        finish(job, NULL, NULL);
}

void job_succeed(struct job *job, const struct value *result) {
    if (job->kind == JOB_WRITE)
        keep_adopt(job);
    job->unconfirmed = false;
    job->stage = STAGE_DIRECT;
    finish(job, result, NULL);
}

const char *job_aftermath(const struct job *job) {
    if (job->stage != STAGE_DIRECT)
        return "it may have been left disabled";
    return job->unconfirmed ? "it may have taken effect" : NULL;
}

void job_fail(struct job *job, enum error_kind kind, const char *format, ...) {
    CLEANUP(error_release) struct error error = { 0 };
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    if (job_aftermath(job))
        error_format(&error, kind, "%s: %s (%s)", job_name(job), text, job_aftermath(job));
    else
        error_format(&error, kind, "%s: %s", job_name(job), text);
    finish(job, NULL, &error);
}

const char *job_name(const struct job *job) {
    if (job->wanted)
        return job->wanted->name;
    if (job->kind == JOB_WRITE && job->values->count == 1)
        return job->values->items[0]->key;
    return job->command ? job->command->name : "SendRaw";
}

bool job_sets_power(const struct job *job, bool on) {
    const struct member *power = job->display->roles.power;
    const struct value *value = job->kind == JOB_WRITE ? value_get(job->values, power->name) : NULL;
    return value && (value->number != 0) == on;
}
