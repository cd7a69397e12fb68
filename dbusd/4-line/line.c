/* SPDX-License-Identifier: MIT */
#include "dbusd/4-line/line.h"

#include <sys/param.h>

#include "dbusd/5-display/display.h"
#include "dbusd/5-display/exchange.h"
#include "dbusd/8-trace/trace.h"

/* Every second lost to a silent display is followed by this many that belong to the live ones. */
enum {
    SILENCE_REPAYMENT = 11
};

/* A connection that lasts this long was not turned away. */
#define SETTLED_CONNECTION SECONDS(10)
/* However many calls come, a port that brought no reply is not opened again sooner than this. */
#define REOPEN_PAUSE MSEC(100)
/* Connections that no caller waits for, of all lines: 5,000 a second after the first 250. */
#define DIAL_SPACING ((usec_t)200)
#define DIAL_BURST (250 * DIAL_SPACING)
/* TCP may hold back an acknowledgement for this long. */
#define LONGEST_ACK_DELAY MSEC(500)
#define LEAVING_CHECK_INTERVAL MSEC(50)
/* Power-ons are not rationed, and must not keep a display that returns waiting for hours. */
#define LARGEST_DEBT MINUTES(10)

void line_kick(struct line *line) {
    if (!line->in_flight && !line->visits.out)
        timer_start_at(&line->timer, line->quiet_until);
}

void line_withdraw(struct line *line, const struct job *job) {
    if (line->in_flight != job)
        return;
    line->withdrawn |= port_withdraw(line->port, job->probing || job->step != STEP_SEND);
}

void line_abandon(struct line *line, const struct job *job) {
    line_withdraw(line, job);
    if (line->in_flight == job)
        line->in_flight = NULL;
    line_kick(line);
}

bool line_is_shared(const struct line *line, const struct display *display) {
    const struct display *other = NULL;
    LIST_FOREACH (other, &line->displays, line_link)
        if (other != display && display_is_live(other))
            return true;
    return false;
}

usec_t line_next_gamble(const struct line *line, const struct display *display, bool for_a_call) {
    if (line->debt_repaid_at == 0 || !line_is_shared(line, display))
        return 0;
    /* A call may borrow one exchange, so that a display that was just plugged in works at once. */
    usec_t credit =
        for_a_call ? (display->config->timeout + display->config->gap) * (SILENCE_REPAYMENT + 2) : 0;
    return line->debt_repaid_at > credit ? line->debt_repaid_at - credit : 0;
}

static uint64_t count_noise(const struct line *line) {
    struct signage_counters counters = port_counters(line->port);
    return counters.skipped_bytes + counters.bad_checksums + counters.uart_errors +
           port_bytes_held(line->port);
}

static void transmit(struct line *line, struct job *job) {
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    CLEANUP(buffer_release) struct buffer following = { 0 };
    usec_t patience = exchange_begin(job, &packet, &following);
    line->overtime_left = 0;
    if (exchange_has_wide_reply(job)) {
        line->overtime_left = MAX(port_wire_time(line->port, SIGNAGE_FRAME_MAX), CALL_BOUND);
        port_progress(line->port, &line->progress_mark);
    }

    /* The kernel's counters cost a system call, so they are only read after a timeout. */
    if (port_framer(line->port) != FRAMING_KERNEL)
        line->noise = count_noise(line);
    line->foreign_id = false;
    line->in_flight = job;
    line->sent_at = loop_now();
    line->withdrawn = false;
    const usec_t on_wire_until = line->sent_at + port_wire_time(line->port, packet.size + following.size);
    line->leave_by = on_wire_until + MAX(job->display->config->timeout, LONGEST_ACK_DELAY);
    timer_start_at(&line->timer, on_wire_until + patience);
    line->quiet_until = line->sent_at + job->display->config->gap;
    trace_sent(job->display, buffer_span(&packet));
    port_send(line->port, packet_split(line->framing, buffer_span(&packet)));
    if (following.size > 0 && line->in_flight) {
        trace_sent(job->display, buffer_span(&following));
        port_send(line->port, packet_split(line->framing, buffer_span(&following)));
    }
}

static void open_port(struct line *line) {
    if (loop_now() < line->reopen_at) {
        timer_start_at(&line->timer, line->reopen_at);
        return;
    }
    line->reopen_at = loop_now() + REOPEN_PAUSE;
    line->dial_turn = 0;
    port_open(line->port);
}

/* A whole site that starts, or comes back, would flood the network and its DNS server. */
static void open_port_in_turn(struct line *line) {
    static usec_t booked_until;
    const usec_t now = loop_now();
    if (line->dial_turn == 0) {
        booked_until = MAX(booked_until, now) + DIAL_SPACING;
        line->dial_turn = booked_until - now > DIAL_BURST ? booked_until - DIAL_BURST : now;
    }
    if (now < line->dial_turn)
        timer_start_at(&line->timer, line->dial_turn);
    else
        open_port(line);
}

static void serve_visitor(struct line *line, struct visitor *visitor) {
    line->leave_by = loop_now() + LONGEST_ACK_DELAY;
    if (port_state(line->port) == PORT_OPEN)
        visits_transmit(line, visitor);
    else if (port_state(line->port) == PORT_CLOSED)
        open_port(line);
}

static void dispatch(struct line *line) {
    usec_t wake_at = USEC_NEVER;
    struct visitor *visitor = visits_next(line, &wake_at);
    struct job *job = visitor && visitor_is_overdue(visitor) ? NULL : queue_pick(&line->queue, &wake_at);
    if (!job && visitor)
        serve_visitor(line, visitor);
    else if (!job)
        timer_start_at(&line->timer, wake_at);
    else if (!exchange_prepare(job))
        line_kick(line);
    else if (port_state(line->port) == PORT_OPEN)
        transmit(line, job);
    else if (port_state(line->port) == PORT_CLOSED && job->background && port_is_tcp(line->port))
        open_port_in_turn(line);
    else if (port_state(line->port) == PORT_CLOSED)
        open_port(line);
}

static struct job *end_exchange(struct line *line) {
    line_withdraw(line, line->in_flight);
    struct job *job = TAKE(line->in_flight);
    line->quiet_until = loop_now() + job->display->config->gap;
    line_kick(line);
    return job;
}

static void explain_silence(struct line *line, const struct display *display, struct error *error) {
    const char *address = line->address->text;
    uint64_t noise = count_noise(line);
    bool tcp = port_is_tcp(line->port);
    unsigned id = display->config->id;

    if (line->withdrawn)
        error_format(error, ERROR_TIMEOUT, "%s did not take the request; check %s", address,
                     tcp ? "the network and that the display has power" : "the adapter, or plug it in again");
    else if (noise > line->noise)
        error_format(error, ERROR_TIMEOUT, "only bad bytes came from %s, no valid reply; check %s", address,
                     tcp ? "Protocol= and the port" : "Baud=, Protocol= and the cable");
    else if (line->foreign_id)
        error_format(error, ERROR_TIMEOUT,
                     "no reply from ID %u on %s, but another ID answered; check Id=", id, address);
    else if (display->sync.answers_late)
        error_format(error, ERROR_TIMEOUT, "replies from ID %u on %s come too late; raise Timeout=", id,
                     address);
    else
        error_format(error, ERROR_TIMEOUT, "no reply from ID %u on %s (no bytes came); check Id=, %s", id,
                     address,
                     tcp ? "Protocol= and that network control is on"
                         : "the cable, Baud= and that the display has power");
    line->noise = noise;
}

/* After a change of power a display may keep its socket open and ignore it for good. */
static bool socket_looks_dead(const struct line *line, const struct job *job) {
    const struct display *display = job->display;
    if (!port_is_tcp(line->port) || (!display_is_live(display) && line_is_shared(line, display)))
        return false;
    return line->silences >= 2 || display->state == STATE_STANDBY || display->state == STATE_WARMING ||
           job_sets_power(job, false);
}

static void time_out(struct line *line) {
    CLEANUP(error_release) struct error error = { 0 };
    struct job *job = end_exchange(line);
    const struct display *display = job->display;
    usec_t now = loop_now();

    if (!line->withdrawn && exchange_ends_in_silence(job))
        return;
    if (display_is_long_shot(display) && line_is_shared(line, display))
        line->debt_repaid_at = MIN(MAX(now, line->debt_repaid_at), now + LARGEST_DEBT) +
                               (line->quiet_until - line->sent_at) * SILENCE_REPAYMENT;
    explain_silence(line, display, &error);
    trace_timeout(display, error.text);
    line->silences++;
    if (socket_looks_dead(line, job)) {
        line->silences = 0;
        port_close(line->port);
    }
    exchange_unanswered(job, &error);
}

/* Waits on for a wide reply that is still arriving, or may be. Only time seen on a serial wire is added to
 * the bound of the call. */
static bool grant_overtime(struct line *line) {
    const usec_t step = MSEC(SIGNAGE_STALL_MS);
    struct job *job = line->in_flight;
    if (line->overtime_left < step || line->withdrawn)
        return false;
    enum progress progress = port_progress(line->port, &line->progress_mark);
    if (progress == PROGRESS_NONE || (progress == PROGRESS_UNKNOWN && TAILQ_EMPTY(&job->requests)))
        return false;
    if (progress == PROGRESS_ARRIVING && job->reply_time < port_wire_time(line->port, SIGNAGE_FRAME_MAX))
        request_extend_all(job, step);
    line->overtime_left -= step;
    timer_start(&line->timer, step);
    return true;
}

static void on_timer(struct timer *timer) {
    struct line *line = CONTAINER_OF(timer, struct line, timer);
    if ((line->in_flight || line->visits.out) && loop_now() < line->leave_by && port_is_sending(line->port)) {
        timer_start(&line->timer, LEAVING_CHECK_INTERVAL);
        return;
    }
    if (visits_take_timer(line))
        return;
    if (!line->in_flight)
        dispatch(line);
    else if (!grant_overtime(line))
        time_out(line);
}

static void on_opened(void *context) {
    struct line *line = context;
    struct display *display = NULL;
    trace_opened(line);
    line->opened_at = loop_now();
    line->silences = 0;
    visits_port_opened(line);
    line_kick(line);
    LIST_FOREACH (display, &line->displays, line_link)
        display_line_opened(display);
}

static struct display *find_display(const struct line *line, uint8_t id) {
    struct display *display = NULL;
    if (line->in_flight && line->in_flight->display->config->id == id)
        return line->in_flight->display;
    LIST_FOREACH (display, &line->displays, line_link)
        if (display->config->id == id)
            break;
    return display;
}

static void on_received(void *context, struct packet parts) {
    struct line *line = context;
    CLEANUP(buffer_release) struct buffer joined = { 0 };
    packet_join(line->framing, parts, &joined);
    const struct span packet = buffer_span(&joined);
    struct display *display = find_display(line, packet.data[0]);
    struct span payload = span_after(packet, 1);
    struct reply reply;

    trace_drops(line);
    if (visits_take_packet(line, packet)) {
        trace_visit(line, packet, false);
        return;
    }
    if (!display) {
        trace_unasked(line, NULL, packet);
        line->strays++;
        line->foreign_id = true;
        return;
    }
    if (display_take_alert(display, payload)) {
        trace_unasked(line, display, packet);
        return;
    }
    bool asked = line->in_flight && line->in_flight->display == display;
    if (asked && exchange_take_interim(line->in_flight, payload)) {
        trace_answered(line->in_flight, packet, true);
        return;
    }
    if (!asked || !exchange_match(line->in_flight, payload, &reply)) {
        trace_unasked(line, display, packet);
        line->strays++;
        display_heard_stray(display);
        return;
    }

    trace_answered(line->in_flight, packet, false);
    usec_t latency = loop_now() - line->sent_at;
    line->pace = (line->pace * 3 + latency + display->config->gap) / 4;
    line->silences = 0;
    line->reopen_at = 0;
    display->statistics.replies++;
    display->statistics.reply_usec += latency;
    exchange_answered(end_exchange(line), payload, &reply);
}

static void on_framed(void *line) {
    trace_drops(line);
}

/* Displays drop idle connections, so a loss only makes everyone check that they are still there. */
static void recover(struct line *line, const struct error *error) {
    struct display *display = NULL;
    line->short_lives = loop_now() - line->opened_at < SETTLED_CONNECTION ? MIN(line->short_lives + 1, 9) : 0;
    usec_t delay = line->short_lives > 1 ? MSEC(50) << line->short_lives : 0;
    LIST_FOREACH (display, &line->displays, line_link)
        monitor_check(display, delay);
    if (line->in_flight)
        exchange_unanswered(end_exchange(line), error);
}

static void on_failed(void *context, bool was_open, const struct error *error) {
    struct line *line = context;
    struct display *display = NULL;
    visits_port_failed(line, was_open, error);
    if (was_open)
        recover(line, error);
    if (!was_open || error->kind == ERROR_AUTHENTICATION) {
        LIST_FOREACH (display, &line->displays, line_link)
            display_lose(display, LOSS_UNREACHABLE, error);
    }
    line_kick(line);
}

struct line *line_new(const struct display_config *config) {
    static const struct port_events events = {
        .opened = on_opened, .received = on_received, .framed = on_framed, .failed = on_failed
    };
    struct line *line = must_alloc(sizeof *line);
    line->quiet_until = visits_vacate(config->address.key);
    TAILQ_INIT(&line->visits.visitors);
    line->port = port_new(config, &events, line);
    line->address = port_address(line->port);
    line->framing = config->protocol->framing;
    queue_init(&line->queue);
    line->timer.expired = on_timer;
    line->pace = config->gap;
    return line;
}

void line_free(struct line *line) {
    visits_release(line);
    timer_stop(&line->timer);
    port_free(line->port);
    free(line);
}
