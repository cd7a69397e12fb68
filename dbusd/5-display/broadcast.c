/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/broadcast.h"

#include <sys/param.h>

#include "dbusd/5-display/exchange.h"

/* The first job holds its display while it waits for the last. */
#define LONGEST_GATHERING SECONDS(10)
/* The longer ago a display was seen on, the likelier that "off" would wake it. */
#define OLDEST_PROBE SECONDS(3)
/* Lets the displays act, and lets replies that some send nevertheless pass. */
#define TIME_TO_ACT MSEC(100)

enum {
    NEVER_BROADCAST = COMMAND_ONCE | COMMAND_SECRET | COMMAND_VOLATILE | COMMAND_RESTARTS |
                      COMMAND_DISABLE_FIRST | COMMAND_READ_FIRST,
};

struct broadcast {
    struct queue_entry entry;
    struct line *line; /* NULL until a job has gathered, and once it is over */
    enum {
        BROADCAST_GATHERING,
        BROADCAST_QUEUED,
        BROADCAST_IN_FLIGHT,
        BROADCAST_OVER,
    } phase;
    bool after_power_on;
    size_t references;
    size_t expected, gathered;
    display_id id;
    struct buffer payload;
    struct timer patience;
};

#define FOR_EACH_DISPLAY(display, line)                                                                      \
    for (struct display * (display) = display_first_on(line); (display);                                     \
         (display) = display_next_on_line(display))

/* NULL unless the display's job has gathered for this one. */
static struct job *job_on(const struct display *display, const struct broadcast *broadcast) {
    struct job *job = display->exclusive_job;
    return job && job->broadcast.part == PART_GATHERED && job->broadcast.of == broadcast ? job : NULL;
}

static void detach(struct job *job) {
    broadcast_unref(TAKE(job->broadcast.of));
    job->broadcast.part = PART_NONE;
}

/* A display that is presumed absent goes on as it would have: with a probe, if its share allows one. */
static void prepare_read_back(struct job *job) {
    struct display *display = job->display;
    const struct message sent = job_step_message(job);
    const bool is_power = job->command == display->roles->power->command;
    if (display_is_presumed_absent(display))
        return;
    if (display->config->protocol->may_answer_broadcast)
        guard_note_silence(&display->guard, &(struct guarded_request){ PURPOSE_STEP, job->command, sent });
    /* Such a report is believed only from a display that was just seen to be on. */
    display->guard.probe_due |= (job->command->flags & COMMAND_FALSE_IN_STANDBY) != 0;
    display_may_have_changed(display, job->command, job->values, sent.data);

    job->broadcast.part = PART_READING_BACK;
    job->step = STEP_VERIFY;
    job->probe.need = is_power ? PROBE_DONE : PROBE_IF_NEEDED;
    /* One that is slow to report "off" must not get a second. */
    if (job_would_toggle(job))
        job->not_before = loop_now() + display->config->timeout;
    if (job_sets_power(job, true) && display->state != STATE_ONLINE) {
        job->power_on = POWER_ON_WARMED;
        display_warm(display, "power-on was broadcast");
    }
}

/* Lets the jobs that have gathered go on. The others find out when their turn comes. */
static void end(struct broadcast *broadcast) {
    const bool sent = broadcast->phase == BROADCAST_IN_FLIGHT;
    const bool queued = sent || broadcast->phase == BROADCAST_QUEUED;
    struct line *line = TAKE(broadcast->line);
    broadcast->phase = BROADCAST_OVER;
    if (!line)
        return;
    broadcast_ref(broadcast);
    timer_stop(&broadcast->patience);
    if (queued)
        line_remove(line, &broadcast->entry);
    FOR_EACH_DISPLAY (display, line) {
        struct job *job = job_on(display, broadcast);
        if (!job)
            continue;
        detach(job);
        queue_rewind(&line->queue, &job->entry);
        if (sent)
            prepare_read_back(job);
        else if (job_would_toggle(job))
            job->probe.need = PROBE_IF_NEEDED;
    }
    line_kick(line);
    broadcast_unref(broadcast);
}

static struct broadcast *broadcast_of(struct queue_entry *entry) {
    return CONTAINER_OF(entry, struct broadcast, entry);
}

static usec_t ready_at(UNUSED const struct queue_entry *entry) {
    return 0;
}

/* A display may have joined the line, been lost or changed its state since its job gathered. */
static bool prepare(struct queue_entry *entry) {
    struct broadcast *broadcast = broadcast_of(entry);
    FOR_EACH_DISPLAY (display, broadcast->line) {
        const struct job *job = job_on(display, broadcast);
        if (!job || broadcast->line->has_left_out_display || job->losses_seen != display->losses ||
            display->state != job->broadcast.state ||
            (job_would_toggle(job) && loop_now() - display->probed_at > OLDEST_PROBE)) {
            end(broadcast);
            return false;
        }
    }
    return true;
}

static void begin(struct queue_entry *entry, struct exchange *exchange) {
    struct broadcast *broadcast = broadcast_of(entry);
    broadcast->phase = BROADCAST_IN_FLIGHT;
    timer_stop(&broadcast->patience);
    *exchange = (struct exchange){ .id = broadcast->id, .timeout = TIME_TO_ACT };
    buffer_assign(&exchange->payload, buffer_span(&broadcast->payload));
    FOR_EACH_DISPLAY (display, broadcast->line) {
        job_on(display, broadcast)->evidence.unconfirmed = true;
        exchange->gap = MAX(exchange->gap, display->config->gap);
        exchange->time_to_leave = MAX(exchange->time_to_leave, display->config->timeout);
    }
}

static enum hearing hear(UNUSED struct queue_entry *entry, UNUSED struct packet packet) {
    return HEARD_STRAY;
}

static void on_timed_out(struct queue_entry *entry, UNUSED bool has_left) {
    end(broadcast_of(entry));
}

static void on_lost(struct queue_entry *entry, UNUSED const struct error *error) {
    end(broadcast_of(entry));
}

static void on_patience_over(struct timer *timer) {
    end(CONTAINER_OF(timer, struct broadcast, patience));
}

/* For one display, an acknowledgement is quicker than a broadcast and a read. */
bool broadcast_suits(const struct line *line) {
    return line->queue.station_count >= 2 && !line->has_left_out_display;
}

struct broadcast *broadcast_new(const struct line *line, bool after_power_on) {
    static const struct entry_type type = { .ready_at = ready_at,
                                            .prepare = prepare,
                                            .begin = begin,
                                            .hear = hear,
                                            .timed_out = on_timed_out,
                                            .lost = on_lost };
    struct broadcast *broadcast = must_alloc(sizeof *broadcast);
    *broadcast = (struct broadcast){
        .entry = { .type = &type, .kind = ENTRY_CALL },
        .after_power_on = after_power_on,
        .references = 1,
        .expected = line->queue.station_count,
        .patience.expired = on_patience_over,
    };
    return broadcast;
}

struct broadcast *broadcast_ref(struct broadcast *broadcast) {
    broadcast->references++;
    return broadcast;
}

void broadcast_unref(struct broadcast *broadcast) {
    if (!broadcast || --broadcast->references > 0)
        return;
    buffer_release(&broadcast->payload);
    free(broadcast);
}

void broadcast_give_up(struct broadcast *broadcast) {
    if (broadcast)
        end(broadcast);
}

/* It has to be a set that may be repeated, whose bytes owe nothing to this display, and that a read can
 * confirm. */
static bool may_be_broadcast(const struct job *job) {
    const struct command *command = job->command;
    return job_kind(job) == JOB_WRITE && !job_is_sent_once(job) && job->step == STEP_SEND &&
           !(command->flags & NEVER_BROADCAST) && command->get.size > 0 && !command->fallback &&
           !command->selection.code.size;
}

void broadcast_expect(struct broadcast *broadcast, struct job *job) {
    if (may_be_broadcast(job))
        job->broadcast = (struct job_broadcast){ .part = PART_EXPECTED, .of = broadcast_ref(broadcast) };
    else
        end(broadcast);
}

bool broadcast_awaits(const struct job *job) {
    return job->broadcast.part == PART_EXPECTED && job->broadcast.of->phase == BROADCAST_GATHERING;
}

/* Two that gather at once would each hold displays that the other needs. */
static bool may_begin_gathering(const struct broadcast *broadcast, const struct line *line) {
    FOR_EACH_DISPLAY (display, line) {
        const struct job *holder = display->exclusive_job;
        if ((holder && holder->broadcast.part == PART_GATHERED) ||
            (display->state == STATE_WARMING && !broadcast->after_power_on))
            return false;
    }
    return true;
}

void broadcast_gather(struct job *job) {
    struct broadcast *broadcast = job->broadcast.of;
    struct line *line = job->display->line;
    const struct protocol *protocol = job->display->config->protocol;
    const struct message message = job_step_message(job);
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    protocol->dialect->wrap_request(&message, &payload);

    if (!broadcast->line && may_begin_gathering(broadcast, line)) {
        broadcast->line = line;
        broadcast->id = protocol->broadcast_id;
        broadcast->entry.client = job->entry.client;
        buffer_assign(&broadcast->payload, buffer_span(&payload));
        timer_start(&broadcast->patience, LONGEST_GATHERING);
    }
    if (!broadcast->line || protocol->broadcast_id != broadcast->id ||
        !span_equal(buffer_span(&payload), buffer_span(&broadcast->payload))) {
        broadcast_leave(job);
        return;
    }
    job->broadcast.part = PART_GATHERED;
    job->broadcast.state = job->display->state;
    if (++broadcast->gathered == broadcast->expected) {
        broadcast->phase = BROADCAST_QUEUED;
        queue_add(&line->queue, &broadcast->entry, NULL);
    }
}

void broadcast_leave(struct job *job) {
    struct broadcast *broadcast = TAKE(job->broadcast.of);
    if (!broadcast)
        return;
    job->broadcast.part = PART_NONE;
    end(broadcast);
    broadcast_unref(broadcast);
}
