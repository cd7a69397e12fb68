/* SPDX-License-Identifier: MIT */
/* What a job sends next. A probe goes before its step when
 *   1. the display is not known to be there,
 *   2. an earlier reply could pass for this step's (see fence.c),
 *   3. the step depends on whether the display is on, and that was not seen lately, or
 *   4. the step was refused, and standby would explain it. */
#include <sys/param.h>

#include "dbusd/5-display/broadcast.h"
#include "dbusd/5-display/exchange.h"

/* Each retry waits longer than the last try, up to this. */
#define LONGEST_TIMEOUT SECONDS(6)
/* A display that has just gone off may refuse connections for a moment. */
#define RECHECK_PAUSE SECONDS(2)
/* How long a command that is never acknowledged is given to be refused. */
#define REFUSAL_WINDOW MSEC(200)

enum {
    MAX_POWER_OFF_CHECKS = 3
};

/* A second power-on during the warm-up from the first has nothing to wait for. */
static bool is_already_warming(const struct job *job) {
    const struct job *earlier = TAILQ_PREV(job, display_jobs, display_link);
    while (earlier && !job_sets_power(earlier, false))
        earlier = TAILQ_PREV(earlier, display_jobs, display_link);
    return job->display->state == STATE_WARMING && job->display->known_on && job_sets_power(job, true) &&
           !earlier;
}

usec_t plan_ready_at(const struct job *job) {
    const struct display *display = job->display;
    if (job->broadcast.part == PART_GATHERED)
        return USEC_NEVER;
    if (loop_now() < display->station.quiet_until && !is_already_warming(job))
        return display->station.quiet_until;
    if (job->urgency == URGENCY_WARM_UP)
        return 0;
    if (display->exclusive_job && display->exclusive_job != job)
        return USEC_NEVER;
    if (display->state == STATE_WARMING)
        return job_sets_power(job, true) && is_already_warming(job) ? 0 : USEC_NEVER;
    if (job_is_background(job) && display_is_presumed_absent(display) &&
        job->losses_seen == display->losses && !broadcast_awaits(job))
        return line_next_offline_attempt(display->line, &display->station, 0);
    return job->not_before;
}

static void fail_in_standby(struct job *job) {
    job_fail(job, ERROR_STANDBY, "the display is in standby (%s); set Power first", job->display->reason);
}

static void fail_as_lost(struct job *job) {
    const struct display *display = job->display;
    bool timed_out = job->cause.kind == ERROR_TIMEOUT && display->loss == LOSS_SILENT &&
                     job->admission.display_state != STATE_OFFLINE;
    if (job->refusal.kind != ERROR_NONE)
        job_fail(job, job->refusal.kind, "%s", job->refusal.text);
    else if (display->loss == LOSS_SHUT_OUT)
        job_fail(job, ERROR_AUTHENTICATION, "%s", display->reason);
    else if (display->state == STATE_STANDBY)
        fail_in_standby(job);
    else if (display->state == STATE_WARMING)
        job_fail(job, ERROR_TIMEOUT, "the display is still warming up; wait until State is online");
    else
        job_fail(job, timed_out ? ERROR_TIMEOUT : ERROR_OFFLINE, "%s", display->reason);
}

/* A sleeping display may have left the network, or ignore everything but this command. */
static bool insist_on_power(struct job *job) {
    struct display *display = job->display;
    if (display->loss == LOSS_SILENT && job->power_on == POWER_ON_PLAIN) {
        job->power_on = POWER_ON_FORCED;
        job->probe.need = PROBE_SKIP;
        display_wake(display);
        return true;
    }
    if (display->loss == LOSS_UNREACHABLE && job->power_on != POWER_ON_WARMED &&
        (display_wake(display) || job->evidence.unconfirmed)) {
        job->power_on = POWER_ON_WARMED;
        display_warm(display, job->evidence.unconfirmed ? "power-on was sent" : "Wake-on-LAN was sent");
    } else if (display->loss == LOSS_UNREACHABLE && display_wake_advice(display)) {
        job_fail(job, ERROR_OFFLINE, "%s; %s", display->reason, display_wake_advice(display));
    } else if (display->state == STATE_STANDBY &&
               job_wait_out_change(job, job->last_sent_at ? job->last_sent_at : loop_now())) {
        job->power_on = POWER_ON_PLAIN;
    } else if (display->state == STATE_STANDBY) {
        job_fail(job, ERROR_OFFLINE, "%s", display->reason);
    } else {
        fail_as_lost(job);
    }
    return false;
}

/* The display was found missing while the job was waiting, or by the job itself. */
static bool go_on_after_loss(struct job *job) {
    if (job_sets_power(job, true))
        return insist_on_power(job);
    if (job_sets_power(job, false) && job->display->state == STATE_STANDBY)
        job_succeed(job, NULL);
    else if (job_sets_power(job, false) && job->evidence.unconfirmed &&
             job->power_off_checks++ < MAX_POWER_OFF_CHECKS)
        job->not_before = loop_now() + RECHECK_PAUSE;
    else
        fail_as_lost(job);
    return false;
}

/* Actions are left to the display: the power key, for one, works in standby. */
static bool is_barred_by_standby(const struct job *job) {
    return job->display->state == STATE_STANDBY &&
           (job_kind(job) == JOB_READ || job_kind(job) == JOB_WRITE) &&
           !(job_command_flags(job) & COMMAND_IN_STANDBY) &&
           job->command != job->display->roles->power->command;
}

/* Only a refused read shows that the model lacks the row; a refused set may be about the value. */
static bool may_fall_back(const struct job *job) {
    return job->refusal.kind != ERROR_NONE && job->probe.need == PROBE_DONE &&
           job->display->state == STATE_ONLINE && job->command && job->command->fallback && job->sends == 0;
}

/* False if that finished the job. */
static bool fall_back(struct job *job) {
    CLEANUP(error_release) struct error error = { 0 };
    const struct member *twin = catalog_find(job->display->catalog, job->command->fallback);
    job->wanted = job->command;
    job->command = twin->command;
    error_release(&job->refusal);
    job->refusal = (struct error){ 0 };
    if (job_kind(job) == JOB_WRITE) {
        CLEANUP(value_freep) struct value *given = TAKE(job->values);
        job->values = value_record();
        value_put(job->values, twin->name, value_copy(value_get(given, job->wanted->name)));
    }
    if (plan_first_step(job, &error) == 0)
        return true;
    job_fail(job, error.kind, "%s", error.text);
    return false;
}

/* A refusal by a display that is on: whether the job is put off to try again. If not, it counts against the
 * command. */
static bool weigh_refusal(struct job *job) {
    struct display *display = job->display;
    if (job->refusal.kind == ERROR_NONE || job->probe.need != PROBE_DONE || display->state != STATE_ONLINE)
        return false;
    const bool certain = job->refusal.kind == ERROR_NOT_SUPPORTED;
    if (!certain && support_of(&display->support, job->command) != SUPPORT_NO &&
        job_wait_out_change(job, job->refused_at)) {
        error_format(&job->cause, ERROR_TIMEOUT, "%s", job->refusal.text);
        error_release(&job->refusal);
        job->refusal = (struct error){ 0 };
        return true;
    }
    if ((display->known_on || display->roles->power->readable) && job->refused_at >= display->busy_until)
        support_note_refusal(
            &display->support, job->step == STEP_NEED ? job_needed_command(job) : job->command,
            job->step == STEP_SELECT ? (struct span){ 0 } : job_step_message(job).data, certain);
    return false;
}

/* Finishes a job whose answer needs no further exchange, and says whether it did. */
static bool settle(struct job *job) {
    const struct display *display = job->display;
    bool standby = display->state == STATE_STANDBY;
    bool refused = job->refusal.kind != ERROR_NONE && job->probe.need == PROBE_DONE;

    if (is_already_warming(job) || (standby && job->probe.need == PROBE_DONE && job_would_toggle(job)))
        job_succeed(job, NULL);
    else if ((refused && standby) || (is_barred_by_standby(job) &&
                                      (job->probe.need == PROBE_DONE || display_state_is_fresh(display))))
        fail_in_standby(job);
    else if (refused)
        job_fail(job, job->refusal.kind, "%s", job->refusal.text);
    else if (display_is_presumed_absent(display) && !job_is_background(job) &&
             (!job->evidence.unconfirmed || job->sends == 0) && !job_sets_power(job, true) &&
             line_next_offline_attempt(display->line, &display->station,
                                       display->config->timeout + display->config->gap) > loop_now())
        fail_as_lost(job);
    else
        return false;
    return true;
}

/* The remote control may have switched it off a moment ago, however recent the last probe. Then "off" could
 * wake it, "on" starts a warm-up, and some reads are wrong. A poll has just seen the power. */
static bool must_see_power(const struct job *job) {
    if (job_would_toggle(job))
        return true;
    return job->display->state == STATE_ONLINE &&
           (job_sets_power(job, true) || (job->step == STEP_READ && !job_is_background(job) &&
                                          (job_command_flags(job) & COMMAND_FALSE_IN_STANDBY)));
}

static bool sets_power(const struct job *job) {
    return job_kind(job) == JOB_WRITE && job->command == job->display->roles->power->command;
}

/* It goes to a display that may answer no read. */
static bool goes_unprobed(const struct job *job) {
    const struct display *display = job->display;
    return job->probe.need == PROBE_SKIP ||
           (sets_power(job) && !display->roles->power->readable && display->state != STATE_ONLINE);
}

static bool needs_probe(struct job *job) {
    struct display *display = job->display;
    bool depends_on_power =
        sets_power(job) || is_barred_by_standby(job) || (job_command_flags(job) & COMMAND_FALSE_IN_STANDBY);

    if (job->probe.fence == FENCE_NONE && fence_is_due_for_repeat(job))
        display->guard.probe_due = true;
    if (job_kind(job) == JOB_PROBE || !display_is_live(display) || display->guard.probe_due ||
        job->refusal.kind != ERROR_NONE)
        return true;
    return job->probe.need != PROBE_DONE &&
           (must_see_power(job) || (depends_on_power && !display_state_is_fresh(display)));
}

/* Says whether that has taken the job's turn. A broadcast gets no reply, and so needs no fence. */
static bool meet_broadcast(struct job *job) {
    const struct display *display = job->display;
    if (!broadcast_awaits(job))
        return false;
    const bool reads_first = display->state == STATE_CONNECTING || is_barred_by_standby(job) ||
                             (must_see_power(job) && job->probe.need != PROBE_DONE) ||
                             series_question_for(job);
    if (!reads_first)
        broadcast_gather(job);
    else if (display_is_presumed_absent(display))
        broadcast_leave(job);
    else
        return false;
    return true;
}

bool plan_prepare(struct job *job) {
    struct display *display = job->display;
    job->phase = JOB_BEGUN;
    if (!job_is_read(job))
        display_reserve(display, job);
    bool lost = job->losses_seen != display->losses && display->loss != LOSS_NONE;
    job->losses_seen = display->losses;
    if (lost && !go_on_after_loss(job))
        return false;
    if (weigh_refusal(job) || (may_fall_back(job) && !fall_back(job)))
        return false;
    /* A dead display must not cost the others their broadcast, as it would if its job failed now. */
    if (display_is_presumed_absent(display) && meet_broadcast(job))
        return false;
    return !settle(job) && !meet_broadcast(job);
}

/* A power-on that a shutdown may have swallowed is to be sent again as soon as that is over. */
static usec_t cut_at_end_of_shutdown(const struct job *job, usec_t timeout) {
    const struct display *display = job->display;
    if (!job_sets_power(job, true) || display->state != STATE_STANDBY || display->loss != LOSS_SILENT ||
        loop_now() >= display->busy_until)
        return timeout;
    return MIN(timeout, MAX(display->busy_until - loop_now(), SECONDS(1)));
}

static usec_t timeout_of(const struct job *job) {
    const struct display *display = job->display;
    usec_t usual = display->config->timeout;
    unsigned tries = 1 + (job_is_probing(job) ? job->probe.silences : job->silences);

    if (job->exchange.awaits == AWAITS_MODEL)
        return usual;
    if (job->exchange.awaits == AWAITS_FENCE)
        return MAX(usual, MIN(usual * (1U + job->probe.fence_silences), LONGEST_TIMEOUT));
    if (!job_is_probing(job) && (job_command_flags(job) & COMMAND_UNANSWERED))
        return REFUSAL_WINDOW;
    if (!job_is_probing(job) && job->command)
        usual = MAX(usual, MSEC(job->command->timeout_ms));
    if (job_is_probing(job) && display->guard.answers_late && !display_is_live(display))
        tries = 3;
    if (!job_is_probing(job) && job_sets_power(job, true))
        tries = 1;
    return MAX(usual, MIN(usual * tries, LONGEST_TIMEOUT));
}

static void note_send(struct job *job) {
    broadcast_leave(job);
    job->evidence.unconfirmed_before = job->evidence.unconfirmed;
    job->evidence.unconfirmed = true;
    job->evidence.acknowledged = false;
    job->last_sent_at = loop_now();
    if (job->sends++ == 0)
        job->first_sent_at = loop_now();
    else
        job->display->statistics.resends++;
}

static struct job_exchange choose_exchange(struct job *job) {
    const struct command *probe = display_probe_command(job->display);
    if (!job->display->series.contradiction && !goes_unprobed(job) && needs_probe(job))
        return (struct job_exchange){ .awaits = AWAITS_PROBE, .question = probe };
    const struct command *question = series_question_for(job);
    if (question)
        return (struct job_exchange){ .awaits = AWAITS_MODEL, .question = question };
    const struct command *fence = goes_unprobed(job) ? NULL : fence_for(job);
    if (fence)
        return (struct job_exchange){ .awaits = fence == probe ? AWAITS_PROBE : AWAITS_FENCE,
                                      .question = fence };
    return (struct job_exchange){ .awaits = AWAITS_STEP };
}

void plan_exchange(struct job *job, struct exchange *exchange) {
    struct display *display = job->display;
    const struct dialect *dialect = display->config->protocol->dialect;
    /* A selection holds only until anything else is sent, so a retry selects again. */
    if (job_selects_first(job))
        job->step = job->selected_at > 0 && job->selected_at == display->statistics.requests ? STEP_READ
                                                                                             : STEP_SELECT;
    job->exchange = choose_exchange(job);
    if (job->step == STEP_SELECT && job->exchange.awaits == AWAITS_STEP)
        display_reserve(display, job);
    job->phase = JOB_IN_FLIGHT;
    job->probe.fence = job_is_probing(job) ? FENCE_STANDS : FENCE_NONE;
    if (job->probe.need == PROBE_SKIP)
        job->probe.need = PROBE_IF_NEEDED;
    if (job->exchange.awaits == AWAITS_STEP)
        job->probe.fence_silences = 0;
    display->statistics.requests++;
    *exchange = (struct exchange){
        .id = display->station.id,
        .station = &display->station,
        .harmless = job->exchange.question || job->step != STEP_SEND,
        .time_to_leave = display->config->timeout,
        .timeout = cut_at_end_of_shutdown(job, timeout_of(job)),
        .gap = display->config->gap,
    };
    if (!exchange->harmless)
        note_send(job);

    struct message last = job_awaited_message(job);
    dialect->wrap_request(&last, &exchange->payload);
    if (job->exchange.awaits == AWAITS_STEP && job->carried.size > 0) {
        last = job_carried_message(job);
        dialect->wrap_request(&last, &exchange->following);
    }
    if (dialect->has_wide_reply && dialect->has_wide_reply(&last))
        exchange->overtime = MAX(port_wire_time(display->line->port, SIGNAGE_FRAME_MAX), CALL_BOUND);
}
