/* SPDX-License-Identifier: MIT */
/* Admission: checks a request, then merges it into a job that is there or queues a new one. */
#include "dbusd/5-display/request.h"

#include "dbusd/4-line/line.h"
#include "dbusd/5-display/display.h"
#include "dbusd/5-display/exchange.h"
#include "protocols/codec.h"

/* Sets of one member that would keep the line busy for longer than this give way to newer ones. */
#define BURST_BACKLOG SECONDS(10)

void request_cancel(struct request *request) {
    struct job *job = request->job;
    if (!job)
        return;
    job_detach(request);
    if (TAILQ_EMPTY(&job->requests))
        line_withdraw(job->display->line, job);
    job_free_if_unwanted(job);
}

static void on_expiry(struct timer *timer) {
    struct request *request = CONTAINER_OF(timer, struct request, expiry);
    const struct job *job = request->job;
    const struct display *display = job->display;
    CLEANUP(error_release) struct error error = { 0 };
    const char *outcome = job_aftermath(job) ? job_aftermath(job) : "nothing was changed";

    if (display->state == STATE_WARMING)
        error_format(
            &error, ERROR_TIMEOUT,
            "%s: the display is still warming up (%s) and %s; wait until State is online, or use Apply",
            job_name(job), display->reason, outcome);
    else if (display->line->in_flight == job && job->command && MSEC(job->command->timeout_ms) > CALL_BOUND)
        error_format(&error, ERROR_TIMEOUT, "%s: the display has not answered yet (%s); it may need %u s",
                     job_name(job), outcome, job->command->timeout_ms / 1000);
    else if (job->cause.kind != ERROR_NONE)
        error_format(&error, ERROR_TIMEOUT, "%s: %s (%s)", job_name(job), job->cause.text, outcome);
    else
        error_format(&error, ERROR_TIMEOUT,
                     "%s: the line to %s was busy for too long and %s; send fewer calls", job_name(job),
                     display->config->address.text, outcome);
    request_cancel(request);
    request->done(request, NULL, &error);
}

/* A transfer gets the time that its bytes need on top. */
static void arm(struct request *request) {
    const struct job *job = request->job;
    if (request->deadline != USEC_NEVER)
        timer_start_at(&request->expiry, request->deadline + exchange_transfer_time(job) + job->reply_time);
}

void request_extend_all(struct job *job, usec_t extra) {
    struct request *request = NULL;
    job->reply_time += extra;
    TAILQ_FOREACH (request, &job->requests, link)
        arm(request);
}

static void attach(struct request *request, struct job *job) {
    request->job = job;
    request->expiry = (struct timer){ .expired = on_expiry };
    arm(request);
    TAILQ_INSERT_TAIL(&job->requests, request, link);
    line_kick(job->display->line);
}

static bool sets_same_members(const struct job *a, const struct job *b) {
    if (a->kind != JOB_WRITE || b->kind != JOB_WRITE || a->command != b->command ||
        a->values->count != b->values->count)
        return false;
    for (size_t i = 0; i < a->values->count; i++) {
        /* A later record may leave out keys that the earlier one sets. */
        const struct value *value = a->values->items[i];
        if (value->type == VALUE_RECORD || !value_get(b->values, value->key))
            return false;
    }
    return true;
}

/* A client's burst costs its own values first, and another's only if the newer one will be admitted. */
static void make_way(const struct job *newest) {
    const struct line *line = newest->display->line;
    struct job *job = NULL;
    struct job *oldest = NULL;
    size_t count = 0;
    TAILQ_FOREACH (job, &newest->display->jobs, display_link) {
        if (job->started || !sets_same_members(job, newest))
            continue;
        if (!oldest || (oldest->client != newest->client && job->client == newest->client))
            oldest = job;
        count++;
    }
    /* A set may need a read before it. */
    if (!oldest || (count * 2 * line->pace <= BURST_BACKLOG && queue_has_room(&line->queue, newest->client)))
        return;
    if (oldest->client != newest->client && queue_share_is_spent(&line->queue, newest->client))
        return;
    job_fail(oldest, ERROR_BUSY, "a newer value replaced this one before the display had time for it");
}

/* One group call on a full chain is a whole share. A few may overlap, and still leave a share to others. */
static bool has_room(const struct queue *queue, const struct request *request) {
    return (request->of_group && queue->call_count < QUEUE_MAX_CALLS - QUEUE_MAX_CALLS_PER_CLIENT) ||
           queue_has_room(queue, request->client);
}

static int admit(struct request *request, struct job *job, struct error *error) {
    struct display *display = job->display;
    struct queue *queue = &display->line->queue;
    int r = exchange_plan(job, error);

    if (r == 0 && display->closing)
        r = FAIL(error, ERROR_OFFLINE, "%s", display->reason);
    if (r == 0 && request->urgency == URGENCY_CALL) {
        make_way(job);
        if (!has_room(queue, request))
            r = FAIL(error, ERROR_BUSY,
                     "too many calls wait for %s (at most %d a client and %d in all); wait for their answers",
                     display->config->address.text, QUEUE_MAX_CALLS_PER_CLIENT, QUEUE_MAX_CALLS);
    }
    if (r < 0) {
        job_discard(job);
        return -1;
    }
    job_enqueue(job);
    attach(request, job);
    return 0;
}

/* Joining must neither cost a caller its turn nor put its read ahead of its own changes. */
static bool may_join(const struct job *read, const struct request *request) {
    const struct job *job = NULL;
    if (request->urgency == URGENCY_SCOUT)
        return read->background || read->scout;
    if (request->urgency != URGENCY_CALL || (!read->background && read->client == request->client))
        return true;
    TAILQ_FOREACH (job, &read->display->jobs, display_link)
        if (!job_is_read(job) && job->client == request->client)
            return false;
    return read->background || read->rank <= queue_next_rank(&read->display->line->queue, request->client);
}

static struct job *find_equal_read(const struct request *request, const struct display *display,
                                   const struct command *command, const struct value *arguments) {
    struct job *job = NULL;
    /* A read that is ahead of a change would not see it. */
    TAILQ_FOREACH_REVERSE (job, &display->jobs, display_jobs, display_link) {
        if (job_is_read(job) && job->command == command && value_equal(job->values, arguments) &&
            may_join(job, request))
            return job;
        if (!job_is_read(job) &&
            (job->kind != JOB_WRITE || job->command == command || job->client == request->client))
            break;
    }
    return NULL;
}

static void promote(struct job *job, const struct request *request) {
    struct queue *queue = &job->display->line->queue;
    job->scout |= request->urgency == URGENCY_SCOUT;
    if (!job->background || request->urgency == URGENCY_BACKGROUND)
        return;
    queue_remove(queue, job);
    job->background = false;
    job->client = request->client;
    queue_add(queue, job, NULL);
}

int request_read(struct request *request, struct display *display, const struct command *command,
                 const struct value *arguments, struct error *error) {
    if (arguments && command_check(command, arguments, error) < 0)
        return -1;
    struct job *job = display->closing ? NULL : find_equal_read(request, display, command, arguments);
    if (job) {
        promote(job, request);
        attach(request, job);
        return 0;
    }
    enum job_kind kind = command == display_probe_command(display) ? JOB_PROBE : JOB_READ;
    return admit(request, job_new(display, kind, command, arguments, request), error);
}

int request_write(struct request *request, struct display *display, const struct command *command,
                  const struct value *values, unsigned flags, struct error *error) {
    if (command_check(command, values, error) < 0)
        return -1;
    enum job_kind kind = command->kind == COMMAND_METHOD ? JOB_ACTION : JOB_WRITE;
    struct job *job = job_new(display, kind, command, values, request);
    job->stored = flags & WRITE_STORED;
    job->once = (flags & WRITE_ONCE) || kind == JOB_ACTION || (command->flags & COMMAND_ONCE);
    return admit(request, job, error);
}

int request_raw(struct request *request, struct display *display, struct span payload, struct error *error) {
    struct job *job = job_new(display, JOB_RAW, NULL, NULL, request);
    job->once = true;
    buffer_assign(&job->data, payload);
    return admit(request, job, error);
}
