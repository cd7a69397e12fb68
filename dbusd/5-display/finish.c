/* SPDX-License-Identifier: MIT */
/* The end of a job. */
#include "dbusd/5-display/broadcast.h"
#include "dbusd/5-display/job.h"

void job_detach(struct request *request) {
    timer_stop(&request->expiry);
    TAILQ_REMOVE(&request->job->requests, request, link);
    request->job = NULL;
}

static void finish(struct job *job, const struct value *result, const struct error *error) {
    struct display *display = job->display;
    job->phase = JOB_FINISHING;
    broadcast_leave(job);
    TAILQ_REMOVE(&display->jobs, job, display_link);
    if (display->exclusive_job == job)
        display_reserve(display, NULL);
    line_remove(display->line, &job->entry);
    if (job->evidence.unconfirmed || job->stage != STAGE_DIRECT)
        display_doubt(display, job_kind(job) == JOB_WRITE ? job->command : NULL);

    for (struct request *request; (request = TAILQ_FIRST(&job->requests));) {
        job_detach(request);
        request->done(request, result, error);
    }
    job_discard(job);
}

void job_free_if_unwanted(struct job *job) {
    if (job->phase < JOB_IN_FLIGHT && TAILQ_EMPTY(&job->requests))
        finish(job, NULL, NULL);
}

void job_succeed(struct job *job, const struct value *result) {
    if (job_kind(job) == JOB_WRITE && !job_is_background(job))
        tell_written(job->display,
                     &(struct write_report){ job->command, job->values, buffer_span(&job->data) });
    job->evidence.unconfirmed = false;
    job->stage = STAGE_DIRECT;
    finish(job, result, NULL);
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
