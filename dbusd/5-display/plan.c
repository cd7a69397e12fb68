/* SPDX-License-Identifier: MIT */
/* What a job sends next. A probe goes before its step when
 *   1. the display is not known to be there,
 *   2. an earlier reply could pass for this step's (see sync.h),
 *   3. the step depends on whether the display is on, and that was not seen lately, or
 *   4. the step was refused, and standby would explain it. */
#include <errno.h>
#include <sys/param.h>

#include "dbusd/4-line/line.h"
#include "dbusd/5-display/display.h"
#include "dbusd/5-display/exchange.h"
#include "protocols/codec.h"
#include "protocols/own-limits.h"

/* Each retry waits longer than the last try, up to this. */
#define LONGEST_PATIENCE SECONDS(6)
/* A display that has just gone off may refuse connections for a moment. */
#define RECHECK_PAUSE SECONDS(2)
/* How long a command that is never acknowledged is given to be refused. */
#define REFUSAL_WINDOW MSEC(200)

enum {
    MAX_RECHECKS = 3
};

static unsigned flags_of(const struct job *job) {
    return job->command ? job->command->flags : 0;
}

static struct message step_message(const struct job *job) {
    if (job->kind == JOB_RAW)
        return (struct message){ .direction = DIRECTION_RAW, .data = buffer_span(&job->data) };
    if (flags_of(job) & COMMAND_ACTS)
        return (struct message){ DIRECTION_GET, job->command->get, buffer_span(&job->data) };
    if (job->step == STEP_SEND)
        return (struct message){ DIRECTION_SET, job->command->set, buffer_span(&job->data) };
    return (struct message){ DIRECTION_GET, job->command->get,
                             job->step == STEP_READ ? buffer_span(&job->data) : (struct span){ 0 } };
}

static struct message carried_message(const struct job *job) {
    return (struct message){ .direction = DIRECTION_RAW, .data = buffer_span(&job->carried) };
}

struct message exchange_message(const struct job *job) {
    if (job->probing)
        return (struct message){ .direction = DIRECTION_GET,
                                 .code = display_probe_command(job->display)->get };
    return job->carrier_taken ? carried_message(job) : step_message(job);
}

bool exchange_has_wide_reply(const struct job *job) {
    const struct dialect *dialect = job->display->config->protocol->dialect;
    struct message last = job->carried.size > 0 ? carried_message(job) : step_message(job);
    return !job->probing && dialect->has_wide_reply && dialect->has_wide_reply(&last);
}

static void make_packet(const struct display *display, const struct message *message, struct buffer *packet) {
    buffer_append_byte(packet, display->config->id);
    display->config->protocol->dialect->wrap_request(message, packet);
}

static int check_fit(const struct job *job, struct message message, struct error *error) {
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    const struct protocol *protocol = job->display->config->protocol;
    make_packet(job->display, &message, &packet);

    int size = signage_frame_size(protocol->framing, SIGNAGE_ROLE_HOST, packet.data, packet.size);
    if (size == -EMSGSIZE)
        return FAIL(error, ERROR_INVALID, "%s: %zu bytes do not fit this command's length field in %s",
                    job_name(job), message.data.size, protocol->name);
    if (size < 0)
        return FAIL(error, ERROR_INVALID, "%s: the bytes have to start with a whole command", job_name(job));
    return 0;
}

static int check_limits(const struct job *job, const struct span *data, struct error *error) {
    return job->stored ? 0 : command_check_limits(job->command, job->values, data, error);
}

int exchange_encode(struct job *job, const struct span *base, struct error *error) {
    buffer_truncate(&job->data, 0);
    job->step = job_is_read(job) ? STEP_READ : STEP_SEND;
    if (command_encode(job->command, job->values, base, &job->data, error) < 0)
        return -1;
    const struct span data = buffer_span(&job->data);
    if (check_limits(job, &data, error) < 0)
        return -1;
    struct span carried = command_carried(job->command, job->values);
    if (carried.size > 0) {
        buffer_assign(&job->carried, carried);
        buffer_truncate(&job->data, job->data.size - carried.size);
        if (check_fit(job, carried_message(job), error) < 0)
            return -1;
    }
    return check_fit(job, step_message(job), error);
}

int exchange_plan(struct job *job, struct error *error) {
    if (job->kind == JOB_RAW) {
        job->step = STEP_SEND;
        return check_fit(job, step_message(job), error);
    }
    if (flags_of(job) & COMMAND_ACTS) {
        job->kind = JOB_ACTION;
        job->once = true;
    }
    if (job->kind == JOB_WRITE && command_needs_base(job->command, job->values)) {
        job->step = STEP_BASE;
        return check_limits(job, NULL, error);
    }
    return job->values ? exchange_encode(job, NULL, error) : 0;
}

usec_t exchange_transfer_time(const struct job *job) {
    size_t size = job->data.size + job->carried.size;
    return size > UINT8_MAX ? port_wire_time(job->display->line->port, size) : 0;
}

/* A second power-on during the warm-up from the first has nothing to wait for. */
static bool is_already_warming(const struct job *job) {
    const struct job *earlier = TAILQ_PREV(job, display_jobs, display_link);
    while (earlier && !job_sets_power(earlier, false))
        earlier = TAILQ_PREV(earlier, display_jobs, display_link);
    return job->display->state == STATE_WARMING && job->display->known_on && job_sets_power(job, true) &&
           !earlier;
}

usec_t exchange_ready_at(const struct job *job) {
    const struct display *display = job->display;
    if (job->scout)
        return 0;
    if (display->holder && display->holder != job)
        return USEC_NEVER;
    if (display->state == STATE_WARMING)
        return job_sets_power(job, true) && is_already_warming(job) ? 0 : USEC_NEVER;
    if (job->background && display_is_long_shot(display) && job->losses_seen == display->losses)
        return line_next_gamble(display->line, display, false);
    return job->not_before;
}

void exchange_fail_in_standby(struct job *job) {
    job_fail(job, ERROR_STANDBY, "the display is in standby (%s); set Power first, or use Apply",
             job->display->reason);
}

static void fail_as_lost(struct job *job) {
    const struct display *display = job->display;
    bool timed_out = job->cause.kind == ERROR_TIMEOUT && display->loss == LOSS_SILENT && !job->began_offline;
    if (job->refusal.kind != ERROR_NONE)
        job_fail(job, job->refusal.kind, "%s", job->refusal.text);
    else if (display->loss == LOSS_SHUT_OUT)
        job_fail(job, ERROR_AUTHENTICATION, "%s", display->reason);
    else if (display->state == STATE_STANDBY)
        exchange_fail_in_standby(job);
    else if (display->state == STATE_WARMING)
        job_fail(job, ERROR_TIMEOUT, "the display is still warming up; wait until State is online");
    else
        job_fail(job, timed_out ? ERROR_TIMEOUT : ERROR_OFFLINE, "%s", display->reason);
}

/* A sleeping display may have left the network, or ignore everything but this command. */
static bool insist_on_power(struct job *job) {
    struct display *display = job->display;
    if (display->loss == LOSS_SILENT && !job->forced && !job->warmed) {
        job->forced = job->skip_probe = true;
        display_wake(display);
        return true;
    }
    if (display->loss == LOSS_UNREACHABLE && !job->warmed && (display_wake(display) || job->unconfirmed)) {
        job->warmed = true;
        display_warm(display, job->unconfirmed ? "power-on was sent" : "Wake-on-LAN was sent");
    } else if (display->loss == LOSS_UNREACHABLE && display_wake_advice(display)) {
        job_fail(job, ERROR_OFFLINE, "%s; %s", display->reason, display_wake_advice(display));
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
    else if (job_sets_power(job, false) && job->unconfirmed && job->rechecks++ < MAX_RECHECKS)
        job->not_before = loop_now() + RECHECK_PAUSE;
    else
        fail_as_lost(job);
    return false;
}

/* Actions are left to the display: the power key, for one, works in standby. */
static bool is_barred_by_standby(const struct job *job) {
    return job->display->state == STATE_STANDBY && (job->kind == JOB_READ || job->kind == JOB_WRITE) &&
           !(flags_of(job) & COMMAND_IN_STANDBY) && job->command != job->display->roles.power->command;
}

static bool would_toggle(const struct job *job) {
    return (flags_of(job) & COMMAND_TOGGLES) && job_sets_power(job, false);
}

/* Only a refused read shows that the model lacks the row; a refused set may be about the value. */
static bool may_fall_back(const struct job *job) {
    return job->refusal.kind != ERROR_NONE && job->probed && job->display->state == STATE_ONLINE &&
           job->command && job->command->fallback && job->sends == 0;
}

/* False if that finished the job. */
static bool fall_back(struct job *job) {
    CLEANUP(error_release) struct error error = { 0 };
    const struct member *twin = catalog_find(job->display->catalog, job->command->fallback);
    job->wanted = job->command;
    job->command = twin->command;
    error_release(&job->refusal);
    job->refusal = (struct error){ 0 };
    if (job->kind == JOB_WRITE) {
        CLEANUP(value_freep) struct value *given = TAKE(job->values);
        job->values = value_record();
        value_put(job->values, twin->name, value_copy(value_get(given, job->wanted->name)));
    }
    if (exchange_plan(job, &error) == 0)
        return true;
    job_fail(job, error.kind, "%s", error.text);
    return false;
}

/* Finishes a job whose answer needs no further exchange, and says whether it did. */
static bool settle(struct job *job) {
    const struct display *display = job->display;
    bool standby = display->state == STATE_STANDBY;
    bool refused = job->refusal.kind != ERROR_NONE && job->probed;

    if (is_already_warming(job) || (standby && job->probed && would_toggle(job)))
        job_succeed(job, NULL);
    else if ((refused && standby) ||
             (is_barred_by_standby(job) && (job->probed || display_state_is_fresh(display))))
        exchange_fail_in_standby(job);
    else if (refused)
        job_fail(job, job->refusal.kind, "%s", job->refusal.text);
    else if (display_is_long_shot(display) && !job->background && !job->unconfirmed &&
             !job_sets_power(job, true) && line_next_gamble(display->line, display, true) > loop_now())
        fail_as_lost(job);
    else
        return false;
    return true;
}

bool exchange_contradicts(const struct job *job, struct span data) {
    return !(flags_of(job) & COMMAND_VOLATILE) &&
           command_agrees(job->command, job->values, buffer_span(&job->data), data) == AGREEMENT_DIFFERENT;
}

/* Whether a second copy of the display's last reply would be believed, and be wrong. */
static bool repeat_would_mislead(const struct job *job) {
    const struct display *display = job->display;
    struct span last = sync_recent_reply(&display->sync);
    if (last.size == 0)
        return false;

    struct message message = step_message(job);
    struct reply reply = display->config->protocol->dialect->match_reply(&message, last);
    if (reply.kind != REPLY_ACCEPTED)
        return reply.kind == REPLY_REFUSED;
    if (message.direction == DIRECTION_GET)
        return display->sync.last_command != job->command || message.data.size > 0;
    /* An acknowledgement that repeats the value speaks for itself. */
    return job->kind != JOB_WRITE || (flags_of(job) & COMMAND_VOLATILE) ||
           display->sync.last_command != job->command ||
           command_agrees(job->command, job->values, message.data, reply.data) == AGREEMENT_UNKNOWN;
}

/* The remote control may have switched it off a moment ago, however recent the last probe. Then "off" could
 * wake it, "on" starts a warm-up, and some reads are wrong. A poll has just seen the power. */
static bool must_see_power(const struct job *job) {
    if (would_toggle(job))
        return true;
    return job->display->state == STATE_ONLINE &&
           (job_sets_power(job, true) ||
            (job->step == STEP_READ && !job->background && (flags_of(job) & COMMAND_FALSE_IN_STANDBY)));
}

static bool needs_probe(struct job *job) {
    struct display *display = job->display;
    bool sets_power = job->kind == JOB_WRITE && job->command == display->roles.power->command;
    bool depends_on_power =
        sets_power || is_barred_by_standby(job) || (flags_of(job) & COMMAND_FALSE_IN_STANDBY);

    if (job->skip_probe || (sets_power && !display->roles.power->readable && display->state != STATE_ONLINE))
        return false;
    if (display->sync.fences == 0 && !job->probing && repeat_would_mislead(job))
        display->sync.fences = 1;
    if (job->kind == JOB_PROBE || !display_is_live(display) || display->sync.fences > 0 ||
        job->refusal.kind != ERROR_NONE)
        return true;
    return !job->probed && (must_see_power(job) || (depends_on_power && !display_state_is_fresh(display)));
}

bool exchange_prepare(struct job *job) {
    struct display *display = job->display;
    if (!job_is_read(job)) {
        job->started = true;
        display->holder = job;
    }
    bool lost = job->losses_seen != display->losses && display->loss != LOSS_NONE;
    job->losses_seen = display->losses;
    if (lost && !go_on_after_loss(job))
        return false;
    if (may_fall_back(job) && !fall_back(job))
        return false;
    return !settle(job);
}

static usec_t patience(const struct job *job) {
    const struct display *display = job->display;
    usec_t usual = display->config->timeout;
    unsigned tries = 1 + (job->probing ? job->probe_silences : job->silences);

    if (!job->probing && (flags_of(job) & COMMAND_UNANSWERED))
        return REFUSAL_WINDOW;
    if (!job->probing && job->command)
        usual = MAX(usual, MSEC(job->command->timeout_ms));
    if (job->probing && display->sync.answers_late && !display_is_live(display))
        tries = 3;
    if (!job->probing && job_sets_power(job, true))
        tries = 1;
    return MAX(usual, MIN(usual * tries, LONGEST_PATIENCE));
}

usec_t exchange_begin(struct job *job, struct buffer *packet, struct buffer *following) {
    job->probing = needs_probe(job);
    job->skip_probe = job->misfit = job->carrier_taken = false;
    job->in_use = true;
    job->display->statistics.requests++;
    if (!job->probing && job->step == STEP_SEND) {
        job->unconfirmed = true;
        job->acknowledged = false;
        if (job->sends++ == 0)
            job->first_sent_at = loop_now();
        else
            job->display->statistics.resends++;
    }
    struct message message = exchange_message(job);
    make_packet(job->display, &message, packet);
    if (!job->probing && job->carried.size > 0) {
        message = carried_message(job);
        make_packet(job->display, &message, following);
    }
    return patience(job);
}
