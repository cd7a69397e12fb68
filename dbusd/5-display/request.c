/* SPDX-License-Identifier: MIT */
/* Admission: checks a request, then merges it into a job that is there or queues a new one. */
#include "dbusd/5-display/request.h"

#include "dbusd/5-display/broadcast.h"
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
        line_withdraw(job->display->line, &job->entry);
    job_free_if_unwanted(job);
}

static void on_expiry(struct timer *timer) {
    struct request *request = CONTAINER_OF(timer, struct request, expiry);
    const struct job *job = request->job;
    const struct display *display = job->display;
    CLEANUP(error_release) struct error error = { 0 };
    const char *outcome = job_aftermath(job) ? job_aftermath(job) : "nothing was changed";

    if (display->state == STATE_WARMING)
        error_format(&error, ERROR_TIMEOUT,
                     "%s: the display is still warming up (%s) and %s; wait until State is online",
                     job_name(job), display->reason, outcome);
    else if (loop_now() < display->station.quiet_until)
        error_format(&error, ERROR_TIMEOUT,
                     "%s: the display needs a pause of %u s after %s, and %s; try again", job_name(job),
                     display->pause.cause->pause_ms / 1000, display->pause.cause->name, outcome);
    else if (display->line->in_flight == &job->entry && job->command &&
             MSEC(job->command->timeout_ms) > CALL_BOUND)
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

static void attach(struct request *request, struct job *job) {
    request->job = job;
    request->expiry = (struct timer){ .expired = on_expiry };
    job_set_deadline(job, request);
    TAILQ_INSERT_TAIL(&job->requests, request, link);
    line_kick(job->display->line);
}

static bool sets_same_members(const struct job *a, const struct job *b) {
    if (job_kind(a) != JOB_WRITE || job_kind(b) != JOB_WRITE || a->command != b->command ||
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
        if (job->phase != JOB_QUEUED || !sets_same_members(job, newest))
            continue;
        if (!oldest ||
            (oldest->entry.client != newest->entry.client && job->entry.client == newest->entry.client))
            oldest = job;
        count++;
    }
    /* A set may need a read before it. */
    if (!oldest ||
        (count * 2 * line->pace <= BURST_BACKLOG && queue_has_room(&line->queue, newest->entry.client)))
        return;
    if (oldest->entry.client != newest->entry.client &&
        queue_share_is_spent(&line->queue, newest->entry.client))
        return;
    job_fail(oldest, ERROR_BUSY, "a newer value replaced this one before the display had time for it");
}

static int admit(struct request *request, struct job *job, struct error *error) {
    struct display *display = job->display;
    struct queue *queue = &display->line->queue;
    int r = plan_first_step(job, error);

    if (r == 0 && display->closing)
        r = FAIL(error, ERROR_OFFLINE, "%s", display->reason);
    if (r == 0 && request->urgency == URGENCY_CALL) {
        make_way(job);
        if (!(request->of_group ? queue_has_room_for_group : queue_has_room)(queue, request->client))
            r = FAIL(error, ERROR_BUSY,
                     "too many calls wait for %s (at most %d a client and %d in all); wait for their answers",
                     display->config->address.text, QUEUE_MAX_CALLS_PER_CLIENT, QUEUE_MAX_CALLS);
    }
    if (r < 0) {
        job_discard(job);
        return -1;
    }
    job_enqueue(job, &job_entry_type);
    attach(request, job);
    return 0;
}

/* Joining must neither cost a caller its turn nor put its read ahead of its own changes. A warm-up's read
 * passes every other job, and so does not join a call's read. */
static bool may_join(const struct job *read, const struct request *request) {
    const struct job *job = NULL;
    if (request->urgency == URGENCY_WARM_UP)
        return read->urgency != URGENCY_CALL;
    /* The call may get Offline at once, which would cost the probe its place among those of dead IDs. */
    if (request->urgency == URGENCY_CALL && job_is_background(read) &&
        display_is_presumed_absent(read->display))
        return false;
    if (request->urgency != URGENCY_CALL ||
        (!job_is_background(read) && read->entry.client == request->client))
        return true;
    TAILQ_FOREACH (job, &read->display->jobs, display_link)
        if (!job_is_read(job) && job->entry.client == request->client)
            return false;
    return job_is_background(read) ||
           read->entry.rank <= queue_next_rank(&read->display->line->queue, request->client);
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
            (job_kind(job) != JOB_WRITE || job->command == command || job->entry.client == request->client))
            break;
    }
    return NULL;
}

int request_read(struct request *request, struct display *display, const struct command *command,
                 const struct value *arguments, struct error *error) {
    if (arguments && command_check(command, arguments, error) < 0)
        return -1;
    struct job *job = display->closing ? NULL : find_equal_read(request, display, command, arguments);
    if (job) {
        if (job_is_background(job) && request->urgency != URGENCY_BACKGROUND)
            job_promote(job, request);
        attach(request, job);
        return 0;
    }
    enum job_kind kind = command == display_probe_command(display) ? JOB_PROBE : JOB_READ;
    if (command->flags & COMMAND_ACTS)
        kind = JOB_ACTION;
    return admit(request, job_new(display, kind, 0, command, arguments, request), error);
}

int request_write(struct request *request, struct display *display, const struct command *command,
                  const struct value *values, unsigned flags, struct error *error) {
    if (command_check(command, values, error) < 0)
        return -1;
    enum job_kind kind = command->kind == COMMAND_METHOD ? JOB_ACTION : JOB_WRITE;
    if (command->flags & COMMAND_ONCE)
        flags |= WRITE_ONCE;
    if (admit(request, job_new(display, kind, flags, command, values, request), error) < 0)
        return -1;
    if (request->broadcast)
        broadcast_expect(request->broadcast, request->job);
    return 0;
}

int request_raw(struct request *request, struct display *display, struct span payload, struct error *error) {
    struct job *job = job_new(display, JOB_RAW, 0, NULL, NULL, request);
    buffer_assign(&job->data, payload);
    return admit(request, job, error);
}
