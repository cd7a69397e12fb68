/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/exchange.h"

#include "dbusd/5-display/advice.h"

static struct job *job_of(const struct queue_entry *entry) {
    return CONTAINER_OF(entry, struct job, entry);
}

static usec_t ready_at(const struct queue_entry *entry) {
    return plan_ready_at(job_of(entry));
}

/* After a broadcast every display on the line is held, each until it has been read back. */
static struct queue_entry *waits_for(const struct queue_entry *entry) {
    struct job *holder = job_of(entry)->display->exclusive_job;
    return holder && holder->broadcast.part == PART_READING_BACK ? &holder->entry : NULL;
}

static bool prepare(struct queue_entry *entry) {
    return plan_prepare(job_of(entry));
}

static void begin(struct queue_entry *entry, struct exchange *exchange) {
    plan_exchange(job_of(entry), exchange);
}

static enum hearing hear(struct queue_entry *entry, struct packet packet) {
    struct job *job = job_of(entry);
    return packet.id == job->display->station.id ? outcome_hear(job, packet.payload) : HEARD_STRAY;
}

/* Only time seen on a serial wire is added to the bound of the calls. */
static bool wait_longer(struct queue_entry *entry, enum progress progress, usec_t step) {
    struct job *job = job_of(entry);
    struct request *request = NULL;
    if (progress == PROGRESS_UNKNOWN)
        return !TAILQ_EMPTY(&job->requests);
    if (job->reply_time >= port_wire_time(job->display->line->port, SIGNAGE_FRAME_MAX))
        return true;
    job->reply_time += step;
    TAILQ_FOREACH (request, &job->requests, link)
        job_set_deadline(job, request);
    return true;
}

static void on_answered(struct queue_entry *entry, struct span payload, usec_t latency) {
    struct job *job = job_of(entry);
    job->display->statistics.replies++;
    job->display->statistics.reply_usec += latency;
    outcome_answered(job, payload);
}

/* After a change of power a display may keep its socket open and ignore it for good. */
static bool socket_looks_dead(const struct job *job, struct silence silence) {
    const struct display *display = job->display;
    if (!port_is_tcp(display->line->port) ||
        (!display_is_live(display) && line_is_shared(display->line, &display->station)))
        return false;
    return silence.count >= 2 || display->state == STATE_STANDBY || display->state == STATE_WARMING ||
           job_sets_power(job, false);
}

static void on_timed_out(struct queue_entry *entry, bool has_left) {
    CLEANUP(error_release) struct error error = { 0 };
    struct job *job = job_of(entry);
    struct display *display = job->display;
    if (has_left && outcome_ends_in_silence(job))
        return;
    if (display_is_presumed_absent(display))
        line_charge_timeout(display->line, &display->station);
    const struct silence silence = line_count_silence(display->line);
    advice_on_silence(display, has_left, silence, &error);
    line_explain_silence(display->line, error.text);
    if (socket_looks_dead(job, silence))
        line_disconnect(display->line);
    outcome_unanswered(job, &error);
}

static void on_lost(struct queue_entry *entry, const struct error *error) {
    outcome_unanswered(job_of(entry), error);
}

const struct entry_type job_entry_type = {
    .ready_at = ready_at,
    .waits_for = waits_for,
    .prepare = prepare,
    .begin = begin,
    .hear = hear,
    .wait_longer = wait_longer,
    .answered = on_answered,
    .timed_out = on_timed_out,
    .lost = on_lost,
};
