/* SPDX-License-Identifier: MIT */
/* What follows from a reply, or from its absence. A lost read is asked again; a lost set is read back, and
 * resent if it did not take; an action is never sent twice. Each handler returns whether the job lives on. */
#include "dbusd/5-display/advice.h"
#include "dbusd/5-display/exchange.h"
#include "protocols/codec.h"
#include "protocols/example.h"

enum {
    MAX_TRIES = 3
};

static struct reply match(const struct job *job, struct span payload) {
    const struct message message = job_awaited_message(job);
    return job->display->config->protocol->dialect->match_reply(&message, payload);
}

static struct guarded_request awaited_request(const struct job *job) {
    const enum purpose other = job->exchange.awaits == AWAITS_FENCE ? PURPOSE_FENCE : PURPOSE_STEP;
    return (struct guarded_request){
        .purpose = job_is_probing(job) ? PURPOSE_PROBE : other,
        .command = job->exchange.question ? job->exchange.question : job->command,
        .message = job_awaited_message(job),
    };
}

/* A command that is carried in a second frame may be answered, whatever became of the first. */
static void note_silence(const struct job *job) {
    const struct guarded_request request = awaited_request(job);
    guard_note_silence(&job->display->guard, &request);
    if (job->carried.size > 0 && job->exchange.awaits == AWAITS_STEP)
        guard_note_silence(&job->display->guard, NULL);
}

enum hearing outcome_hear(struct job *job, struct span payload) {
    const struct display *display = job->display;
    const struct reply reply = match(job, payload);
    if (reply.kind == REPLY_UNRELATED)
        return HEARD_STRAY;
    if (job->exchange.awaits == AWAITS_STEP && job->carried.size > 0 && reply.kind == REPLY_ACCEPTED) {
        job->exchange.awaits = AWAITS_CARRIED;
        return HEARD_FIRST;
    }

    const bool repeat = span_equal(payload, guard_recent_reply(&display->guard));
    if (reply.kind == REPLY_AMBIGUOUS ||
        (job_is_probing(job) && reply.anonymous && guard_is_unsettled(&display->guard))) {
        job->exchange.ambiguous |= !repeat || reply.kind == REPLY_REFUSED;
        return HEARD_STRAY;
    }
    if (job->step == STEP_SELECT && job->exchange.awaits == AWAITS_STEP && reply.kind == REPLY_ACCEPTED)
        return span_equal(reply.data, job_step_message(job).data) ? HEARD_ANSWER : HEARD_STRAY;
    if (!repeat || reply.kind != REPLY_ACCEPTED || job_kind(job) != JOB_WRITE ||
        job_awaited_message(job).direction != DIRECTION_SET)
        return HEARD_ANSWER;
    if (job_is_contradicted(job, reply.data)) {
        job->evidence.contradicted = true;
        return HEARD_STRAY;
    }
    /* A probe is no fence for a set of its own row, and this may be a copy of a report without a value. */
    const bool follows_probe = job->command == display_probe_command(display) && display->guard.last_was_read;
    return follows_probe && reply.data.size == 0 ? HEARD_STRAY : HEARD_ANSWER;
}

static bool succeed_with_report(struct job *job, struct span data) {
    CLEANUP(value_freep) struct value *result = command_decode_answer(job->command, data);
    const char *fault = job_is_read(job) ? command_answer_fault(job->command, data, result) : NULL;
    if (fault && command_reports_unset_clock(job->command, data)) {
        job_fail(job, ERROR_BAD_REPLY, "the display's clock has not been set; set it, or use SyncClock=yes");
        return false;
    }
    if (fault) {
        job_fail(job, ERROR_BAD_REPLY, "the display's reply %s; check Protocol=, and that this model has it",
                 fault);
        return false;
    }
    const struct value *stand_in = job->wanted ? value_get(result, job->wanted->fallback) : NULL;
    if (stand_in)
        value_put(result, job->wanted->name, value_copy(stand_in));
    job_succeed(job, result);
    return false;
}

static void describe_refusal(const struct reply *reply, struct error *error) {
    error_format(error, reply->no_such_command ? ERROR_NOT_SUPPORTED : ERROR_REJECTED,
                 "the display refused with code 0x%02X%s%s%s; check that this model supports it%s",
                 reply->status, reply->meaning ? " (" : "", reply->meaning ? reply->meaning : "",
                 reply->meaning ? ")" : "",
                 reply->no_such_command ? "" : ", with this value and on the present input");
}

static bool probe_answered(struct job *job, const struct reply *reply) {
    bool accepted = reply->kind == REPLY_ACCEPTED;
    job->probe.need = PROBE_DONE;
    job->probe.silences = 0;
    display_probed(job->display, accepted ? &reply->data : NULL);
    if (job_kind(job) != JOB_PROBE)
        return true;
    if (accepted)
        return succeed_with_report(job, reply->data);
    describe_refusal(reply, &job->refusal);
    job->refused_at = job->display->line->sent_at;
    return true;
}

static bool encode_or_fail(struct job *job, const struct span *base) {
    CLEANUP(error_release) struct error error = { 0 };
    if (job_encode(job, base, &error) == 0)
        return true;
    job_fail(job, error.kind, "%s", error.text);
    return false;
}

static bool reads_only_for_length(const struct job *job) {
    if (job->step != STEP_BASE)
        return false;
    struct command plain = *job->command;
    plain.flags &= ~(unsigned)COMMAND_READ_FIRST;
    return !command_needs_base(&plain, job->values);
}

static bool send_singly(struct job *job) {
    job->broadcast.part = PART_NONE;
    job->step = STEP_SEND;
    job->silences = 0;
    job->probe.need = PROBE_IF_NEEDED;
    job->power_on = POWER_ON_PLAIN;
    return true;
}

/* A second "off" could wake a display that will not say whether it took the first. */
static bool may_send_singly(const struct job *job) {
    return job->broadcast.part == PART_READING_BACK && !job_would_toggle(job);
}

static bool refused(struct job *job, const struct reply *reply) {
    const struct display *display = job->display;
    job->display->statistics.refusals++;
    job->refused_at = display->line->sent_at;
    if (may_send_singly(job) && reply->no_such_command)
        return send_singly(job);
    if (job->step == STEP_VERIFY && job_wait_out_change(job, job->refused_at))
        return true;
    if (may_send_singly(job))
        return send_singly(job);
    if (job->step == STEP_VERIFY) {
        job_fail(job, ERROR_TIMEOUT, "%s the display refuses to say what it holds",
                 job->evidence.acknowledged ? "it was acknowledged, but" : "no acknowledgement came, and");
        return false;
    }
    if (reads_only_for_length(job))
        return encode_or_fail(job, NULL);

    if (job->step == STEP_SEND)
        job->evidence.unconfirmed = job->evidence.unconfirmed_before;
    if (job->carried.size > 0 && job->exchange.awaits != AWAITS_CARRIED) {
        /* The display may still obey the second frame, and answer it. */
        job->evidence.unconfirmed = true;
        guard_note_silence(&job->display->guard, NULL);
    }
    if (job->command == display->roles->power->command && !reply->no_such_command &&
        job_wait_out_change(job, job->refused_at)) {
        job->probe.need = PROBE_IF_NEEDED;
        return true;
    }
    describe_refusal(reply, &job->refusal);
    if (job->step == STEP_NEED)
        error_format(&job->refusal, job->refusal.kind,
                     "it was not sent, because the display refused to report its %s (code 0x%02X)",
                     job->command->needs, reply->status);
    if (job_kind(job) == JOB_RAW || job->command == display->roles->power->command) {
        job_fail(job, job->refusal.kind, "%s", job->refusal.text);
        return false;
    }
    /* Standby would explain it, so a probe follows unless that could tell nothing new. */
    const bool state_is_known = display->state != STATE_ONLINE || !display->roles->power->readable ||
                                (job_is_background(job) && display_state_is_fresh(display));
    job->probe.need = state_is_known ? PROBE_DONE : PROBE_IF_NEEDED;
    return true;
}

static void begin_stage(struct job *job, enum stage stage, struct value *values) {
    value_free(job->values);
    job->values = values;
    job->stage = stage;
    job->step = STEP_SEND;
    job->sends = job->silences = 0;
}

/* From here on the job stands for the whole record, so that the last read-back checks Enabled too. */
static bool write_disabled(struct job *job, struct span report) {
    buffer_assign(&job->final_data, buffer_span(&job->data));
    CLEANUP(value_freep) struct value *whole = command_decode_request(job->command, buffer_span(&job->data));
    begin_stage(job, STAGE_DISABLED, command_disabled_values(job->command, whole));
    return encode_or_fail(job, &report);
}

static bool write_final(struct job *job) {
    buffer_assign(&job->data, buffer_span(&job->final_data));
    begin_stage(job, STAGE_FINAL, command_decode_request(job->command, buffer_span(&job->data)));
    return true;
}

static bool written(struct job *job, struct span data) {
    if (job->stage == STAGE_DISABLED)
        return write_final(job);
    job->evidence.unconfirmed = false;
    display_written(job->display, job->command, job->values, data);
    job_succeed(job, NULL);
    return false;
}

static bool acknowledged(struct job *job, struct span echo) {
    const struct command *command = job->command;
    if ((command->flags & COMMAND_DISABLE_FIRST) && job->stage != STAGE_DISABLED) {
        job->evidence.acknowledged = true;
        job->step = STEP_VERIFY;
        return true;
    }
    /* The maximum has fallen since it was last seen, and the echo may be of what was asked. */
    if (job_exceeds_maximum(job)) {
        job->evidence.contradicted = true;
        job->step = STEP_VERIFY;
        return true;
    }
    if (job_is_contradicted(job, echo) && command->get.size > 0) {
        /* If this was a stray, the real acknowledgement is still to come. */
        note_silence(job);
        job->evidence.contradicted = true;
        job->step = STEP_VERIFY;
        return true;
    }
    bool echoed = command_agrees(command, job->values, buffer_span(&job->data), echo) == AGREEMENT_SAME;
    return written(job, echoed && echo.size >= job->data.size ? echo : buffer_span(&job->data));
}

static bool verified(struct job *job, struct span report) {
    enum agreement agreement = command_agrees(job->command, job->values, buffer_span(&job->data), report);
    if (agreement == AGREEMENT_SAME)
        return written(job, report);

    display_report(job->display, job->command, report);
    job->evidence.unconfirmed = agreement == AGREEMENT_UNKNOWN;
    if (job->evidence.acknowledged && job->stage == STAGE_DIRECT && agreement == AGREEMENT_DIFFERENT)
        return write_disabled(job, report);
    if ((job->evidence.contradicted || job->evidence.acknowledged) && agreement == AGREEMENT_DIFFERENT) {
        job_fail(job, ERROR_REJECTED,
                 "the display answered, but holds another value; check its limits and mode");
        return false;
    }
    if (job_is_sent_once(job) || (job->sends >= MAX_TRIES && !job_wait_out_change(job, job->last_sent_at))) {
        job_fail(job, ERROR_TIMEOUT, "the display answers reads but never took this; %s",
                 job->cause.text ? job->cause.text : "check that this model supports it");
        return false;
    }
    return encode_or_fail(job, command_needs_base(job->command, job->values) ? &report : NULL);
}

/* The report is stored first, so that a pause which the broadcast has begun does not begin again. */
static bool broadcast_verified(struct job *job, struct span report) {
    const enum agreement agreement =
        command_agrees(job->command, job->values, buffer_span(&job->data), report);
    display_report(job->display, job->command, report);
    if (agreement == AGREEMENT_SAME)
        return written(job, report);
    job->evidence.unconfirmed = agreement == AGREEMENT_UNKNOWN;
    return send_singly(job);
}

static bool need_answered(struct job *job, struct span report) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *values = command_decode(job_needed_command(job), report);
    display_report(job->display, job_needed_command(job), report);
    if (job->command->check_needed(value_get(values, job->command->needs), &error) < 0) {
        if (error.kind == ERROR_NOT_SUPPORTED)
            support_note_refusal(&job->display->support, job->command, (struct span){ 0 }, true);
        job_fail(job, error.kind, "%s", error.text);
        return false;
    }
    job->step = STEP_SEND;
    return true;
}

static bool accepted(struct job *job, struct span payload, struct span data) {
    struct display *display = job->display;
    if (job->step == STEP_NEED)
        return need_answered(job, data);
    struct span raw = span_after(payload, display->config->protocol->dialect->reply_marker);
    if (job_kind(job) == JOB_RAW) {
        CLEANUP(value_freep) struct value *result = value_bytes(raw);
        display_acted(display, NULL);
        job_succeed(job, result);
        return false;
    }
    if (job_kind(job) == JOB_ACTION) {
        support_note_answer(&display->support, job->command);
        display_acted(display, job->command);
        return succeed_with_report(job, job->exchange.awaits == AWAITS_CARRIED ? raw : data);
    }
    if (job->step == STEP_SEND)
        return acknowledged(job, data);
    if (job->step == STEP_VERIFY)
        return job->broadcast.part == PART_READING_BACK ? broadcast_verified(job, data) : verified(job, data);

    display_report(display, job->command, data);
    return job->step == STEP_BASE ? encode_or_fail(job, &data) : succeed_with_report(job, data);
}

/* A display may acknowledge an item that it lacks, and then report another. */
static bool selected(struct job *job, const struct reply *reply) {
    const uint8_t *data = job->command->selection.data;
    if (reply->maximum == 0 || (data[0] << 8 | data[1]) <= reply->maximum) {
        job->selected_at = job->display->statistics.requests;
        /* Calls to this display wait for the read, so it must not wait for calls to the others. */
        queue_continue(&job->display->line->queue, &job->entry);
        return true;
    }
    support_note_refusal(&job->display->support, job->command, (struct span){ 0 }, true);
    job_fail(job, ERROR_NOT_SUPPORTED, "the display has only %u of these", reply->maximum);
    return false;
}

/* A refusal that may pass is believed when it comes again. A probe decides the state, and gets a third try.
 */
static bool asks_again(struct job *job, const struct reply *reply) {
    const bool sent = job->exchange.awaits >= AWAITS_STEP && job->step == STEP_SEND;
    const unsigned tries = job_is_probing(job) ? MAX_TRIES : MAX_TRIES - 1;
    if (reply->kind != REPLY_REFUSED || !reply->may_pass || job->display->state == STATE_WARMING ||
        job->exchange.awaits == AWAITS_FENCE || (sent && (job_is_sent_once(job) || job->sends >= MAX_TRIES)))
        return false;
    uint8_t *refusals = job_is_probing(job) ? &job->probe.passing_refusals : &job->passing_refusals;
    if (*refusals + 1U >= tries)
        return false;
    ++*refusals;
    job->display->statistics.refusals++;
    if (sent)
        job->evidence.unconfirmed = job->evidence.unconfirmed_before;
    return true;
}

static bool step_answered(struct job *job, struct span payload, const struct reply *reply) {
    if (reply->kind == REPLY_REFUSED)
        return refused(job, reply);
    if (job->step == STEP_SELECT)
        return selected(job, reply);
    if (job_command_flags(job) & COMMAND_OWN_MAXIMUM)
        support_note_maximum(&job->display->support, job->command, reply->maximum);
    return accepted(job, payload, reply->data);
}

static void release(struct job *job) {
    if (job_selects_first(job) && job->display->exclusive_job == job &&
        job->selected_at != job->display->statistics.requests)
        display_reserve(job->display, NULL);
    job->phase = JOB_BEGUN;
    job_free_if_unwanted(job);
}

/* A fence only protects the step that follows it directly. */
static void void_fences_of_others(const struct job *answered) {
    struct job *job = NULL;
    TAILQ_FOREACH (job, &answered->display->jobs, display_link)
        if (job != answered)
            job->probe.fence = FENCE_NONE;
}

void outcome_answered(struct job *job, struct span payload) {
    struct display *display = job->display;
    const struct reply reply = match(job, payload);
    bool lives = true;
    display->loss = LOSS_NONE;
    if (!job_is_probing(job))
        void_fences_of_others(job);
    const struct guarded_request asked = awaited_request(job);
    guard_note_reply(&display->guard, display->config->protocol->dialect, &asked, payload);
    if (job->exchange.awaits != AWAITS_MODEL && asked.command == display->roles->model->command &&
        reply.kind == REPLY_ACCEPTED)
        series_note_model(display, reply.data);
    if (asks_again(job, &reply))
        lives = true;
    else if (job->exchange.awaits == AWAITS_MODEL)
        series_answered(display, asked.command, &reply);
    else if (job_is_probing(job))
        lives = probe_answered(job, &reply);
    else if (job->exchange.awaits != AWAITS_FENCE)
        lives = step_answered(job, payload, &reply);
    if (lives)
        release(job);
}

static unsigned probe_tries(const struct job *job) {
    const struct display *display = job->display;
    if (display->state == STATE_WARMING ||
        (display_is_presumed_absent(display) && display->state == STATE_STANDBY))
        return 1;
    if (display_is_live(display))
        return display->config->timeout > SECONDS(1) ? MAX_TRIES - 1 : MAX_TRIES;
    if (job->cause.kind != ERROR_TIMEOUT)
        return 2;
    return job_is_background(job) || line_is_shared(display->line, &display->station) ? 1 : 2;
}

static bool probe_unanswered(struct job *job) {
    struct display *display = job->display;
    if (job->exchange.ambiguous && job->probe.ambiguous_silences++ == 0) {
        /* Whatever was outstanding has come, so the next status can only be meant for the probe. */
        guard_relax(&display->guard);
    } else if (++job->probe.silences >= probe_tries(job)) {
        job->probe.silences = 0;
        if (display->state != STATE_ONLINE || !job_wait_out_change(job, display->line->sent_at))
            display_lose(display, LOSS_SILENT, &job->cause);
    }
    return true;
}

static bool fence_unanswered(struct job *job) {
    if (++job->probe.fence_silences < MAX_TRIES || job_wait_out_change(job, job->display->line->sent_at))
        return true;
    job_fail(job, ERROR_TIMEOUT, "the display's replies come too late to be told apart; raise Timeout=");
    return false;
}

static bool power_on_unanswered(struct job *job) {
    struct display *display = job->display;
    const struct power_timing *timing = &display->config->protocol->power;
    if (job->sends < timing->sends && loop_now() - job->first_sent_at < timing->resend_span) {
        job->probe.need = PROBE_SKIP;
    } else if ((!display_is_live(display) && job->power_on != POWER_ON_WARMED) ||
               job->sends > timing->sends) {
        if (job_wait_out_change(job, job->last_sent_at))
            return true;
        job_fail(job, job->admission.display_state == STATE_OFFLINE ? ERROR_OFFLINE : ERROR_TIMEOUT, "%s",
                 job->cause.text);
        return false;
    } else {
        job->power_on = POWER_ON_WARMED;
        job->step = job->command->get.size > 0 ? STEP_VERIFY : STEP_SEND;
        CLEANUP(freep) char *reason = advice_on_unanswered_power_on(display);
        display_warm(display, reason);
    }
    return true;
}

static bool send_unanswered(struct job *job) {
    if (job_kind(job) != JOB_RAW && job->sends == 1)
        display_may_pause(job->display, job->command);
    if (job_is_sent_once(job)) {
        bool asleep = job->display->state == STATE_STANDBY && job_kind(job) != JOB_RAW;
        job_fail(job, asleep ? ERROR_STANDBY : ERROR_TIMEOUT,
                 "it was sent once and is never repeated, but %s",
                 asleep ? "the display is in standby and did not answer" : job->cause.text);
        return false;
    }
    if (job_sets_power(job, true))
        return power_on_unanswered(job);
    if (job->command->get.size > 0 && !(job->command->flags & COMMAND_VOLATILE)) {
        job->step = STEP_VERIFY;
    } else if (job->sends >= MAX_TRIES && !job_wait_out_change(job, job->last_sent_at)) {
        job_fail(job, ERROR_TIMEOUT, "%s", job->cause.text);
        return false;
    } else if (job_sets_power(job, false)) {
        /* Power that cannot be read: a display that took this answers no probe. */
        job->probe.need = PROBE_SKIP;
    }
    return true;
}

static bool read_unanswered(struct job *job) {
    if (may_send_singly(job) && job->silences >= MAX_TRIES - 1 &&
        !job_wait_out_change(job, job->display->line->sent_at))
        return send_singly(job);
    if (job->exchange.ambiguous && reads_only_for_length(job))
        return encode_or_fail(job, NULL);
    if (job->exchange.ambiguous && job->step != STEP_VERIFY)
        job_fail(job, ERROR_BAD_REPLY, "the display sent a status where a value was due; check Protocol=");
    else if (job->step == STEP_NEED && job->silences >= MAX_TRIES)
        job_fail(job, ERROR_TIMEOUT, "it was not sent, because the display does not report its %s",
                 job->command->needs);
    else if ((job->silences >= MAX_TRIES && !job_wait_out_change(job, job->display->line->sent_at)) ||
             job->urgency == URGENCY_WARM_UP)
        job_fail(job, ERROR_TIMEOUT,
                 "the display answers other commands but not this one; check that this "
                 "model supports it, or raise Timeout=");
    else
        return true;
    return false;
}

bool outcome_ends_in_silence(struct job *job) {
    if (job->exchange.awaits < AWAITS_STEP || job_kind(job) != JOB_ACTION ||
        !(job->command->flags & COMMAND_UNANSWERED) || job->display->state != STATE_ONLINE)
        return false;
    display_acted(job->display, job->command);
    succeed_with_report(job, (struct span){ 0 });
    return true;
}

void outcome_unanswered(struct job *job, const struct error *cause) {
    struct display *display = job->display;
    bool lives = true;
    display->statistics.timeouts++;
    error_format(&job->cause, cause->kind, "%s", cause->text);
    note_silence(job);
    if (job->exchange.awaits == AWAITS_MODEL) {
        series_unanswered(display);
    } else if (job->exchange.awaits == AWAITS_FENCE) {
        lives = fence_unanswered(job);
    } else if (job_is_probing(job)) {
        lives = probe_unanswered(job);
    } else {
        job->silences++;
        job->probe.need = PROBE_IF_NEEDED;
        lives = job->step == STEP_SEND ? send_unanswered(job) : read_unanswered(job);
    }
    if (lives) {
        queue_yield(&display->line->queue, &job->entry);
        release(job);
    }
}
