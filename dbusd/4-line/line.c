/* SPDX-License-Identifier: MIT */
#include "dbusd/4-line/line.h"

#include <sys/param.h>

#include "dbusd/4-line/loan.h"
#include "dbusd/4-line/opening.h"

/* TCP may hold back an acknowledgement for this long. */
#define LONGEST_ACK_DELAY MSEC(500)
#define LEAVING_CHECK_INTERVAL MSEC(50)
/* A display in secure mode speaks first, and would take a question for a broken handshake. */
#define GREETING_PAUSE MSEC(250)
/* Lets a display that takes one connection see the borrower's end. */
#define RETURN_PAUSE MSEC(100)

static const struct line_tap *tap;

void lines_set_tap(const struct line_tap *new_tap) {
    tap = new_tap;
}

void line_kick(struct line *line) {
    if (!line->in_flight)
        timer_start_at(&line->timer, line->quiet_until);
}

void line_withdraw(struct line *line, const struct queue_entry *entry) {
    if (line->in_flight == entry)
        line->withdrawn |= port_withdraw(line->port, line->exchange.harmless);
}

static struct queue_entry *take_out_of_flight(struct line *line) {
    line_withdraw(line, line->in_flight);
    buffer_release(&line->exchange.payload);
    buffer_release(&line->exchange.following);
    return TAKE(line->in_flight);
}

void line_remove(struct line *line, struct queue_entry *entry) {
    queue_remove(&line->queue, entry);
    if (line->in_flight == entry)
        take_out_of_flight(line);
    line_kick(line);
}

static uint64_t count_noise(const struct line *line) {
    const struct signage_counters counters = port_counters(line->port);
    return counters.skipped_bytes + counters.bad_checksums + counters.uart_errors +
           port_bytes_held(line->port);
}

static void send_payload(struct line *line, const struct buffer *payload) {
    const struct packet packet = { line->exchange.id, buffer_span(payload) };
    if (tap)
        tap->sent(line, packet);
    port_send(line->port, packet);
}

static size_t packet_size(const struct line *line, const struct buffer *payload) {
    return payload->size > 0 ? signage_id_size(line->framing) + payload->size : 0;
}

static void begin_exchange(struct line *line, struct queue_entry *entry) {
    struct exchange *exchange = &line->exchange;
    *exchange = (struct exchange){ 0 };
    entry->type->begin(entry, exchange);
    if (exchange->overtime > 0)
        port_progress(line->port, &line->progress_mark);
    /* The kernel's counters cost a system call, so they are only read after a timeout. */
    if (port_framer(line->port) != FRAMING_KERNEL)
        line->noise = count_noise(line);
    line->first_answered = line->withdrawn = line->foreign_id = false;
    line->in_flight = entry;
    line->sent_at = loop_now();
    line->quiet_until = line->sent_at + exchange->gap;

    const size_t size = packet_size(line, &exchange->payload) + packet_size(line, &exchange->following);
    const usec_t on_wire_until = line->sent_at + port_wire_time(line->port, size);
    line->leave_by = on_wire_until + MAX(exchange->time_to_leave, LONGEST_ACK_DELAY);
    timer_start_at(&line->timer, on_wire_until + exchange->timeout);
    send_payload(line, &exchange->payload);
    /* A port that has failed meanwhile has ended the exchange. */
    if (line->in_flight && exchange->following.size > 0)
        send_payload(line, &exchange->following);
}

static struct queue_entry *end_exchange(struct line *line, bool answered) {
    struct queue_entry *entry = take_out_of_flight(line);
    line->quiet_until = loop_now() + line->exchange.gap;
    if (entry->kind == ENTRY_GUEST) {
        struct station *station = station_find(line, line->exchange.id);
        line->queue.guest_served_at = loop_now();
        if (station)
            station->events->asked_by_guest(station, answered);
    }
    line_kick(line);
    return entry;
}

/* A borrower that outlasts the loan only waits for one reply, and kicks the line when it goes. */
static void open_port(struct line *line) {
    if (line->loan)
        line_fail_as_lent(line);
    else if (!line->borrower)
        port_open(line->port);
}

static void dispatch(struct line *line) {
    usec_t wake_at = USEC_NEVER;
    struct queue_entry *entry = queue_pick(&line->queue, &wake_at);
    if (!entry)
        timer_start_at(&line->timer, wake_at);
    else if (entry->type->prepare && !entry->type->prepare(entry))
        line_kick(line);
    else if (port_state(line->port) == PORT_OPEN)
        begin_exchange(line, entry);
    else if (port_state(line->port) == PORT_CLOSED && opening_is_due(line, entry->kind))
        open_port(line);
}

struct silence line_count_silence(struct line *line) {
    const uint64_t noise_before = line->noise;
    line->noise = count_noise(line);
    return (struct silence){ line->noise > noise_before, line->foreign_id, ++line->silences };
}

void line_explain_silence(const struct line *line, const char *explanation) {
    if (tap)
        tap->timed_out(line, explanation);
}

void line_disconnect(struct line *line) {
    line->silences = 0;
    port_close(line->port);
}

/* Waits on for a long reply that is still arriving, or may be. */
static bool grant_overtime(struct line *line) {
    const usec_t step = MSEC(SIGNAGE_STALL_MS);
    if (line->exchange.overtime < step || line->withdrawn)
        return false;
    const enum progress progress = port_progress(line->port, &line->progress_mark);
    if (progress == PROGRESS_NONE || !line->in_flight->type->wait_longer(line->in_flight, progress, step))
        return false;
    line->exchange.overtime -= step;
    timer_start(&line->timer, step);
    return true;
}

static void on_timer(struct timer *timer) {
    struct line *line = CONTAINER_OF(timer, struct line, timer);
    if (!line->in_flight) {
        dispatch(line);
    } else if (loop_now() < line->leave_by && port_is_sending(line->port)) {
        timer_start(timer, LEAVING_CHECK_INTERVAL);
    } else if (!grant_overtime(line)) {
        struct queue_entry *entry = end_exchange(line, false);
        entry->type->timed_out(entry, !line->withdrawn);
    }
}

static void on_opened(void *context) {
    struct line *line = context;
    struct station *station = NULL;
    if (tap)
        tap->opened(line);
    line->opened_at = loop_now();
    line->silences = 0;
    if (line_is_temporary(line) && port_may_be_greeted(line->port))
        line->quiet_until = line->opened_at + GREETING_PAUSE;
    line_kick(line);
    LIST_FOREACH (station, &line->stations, link)
        station->events->opened(station);
}

static void on_framed(void *line) {
    if (tap)
        tap->framed(line);
}

static void take_stray(struct line *line, struct station *station, struct span payload) {
    line->strays++;
    if (station)
        station->events->heard_stray(station, payload,
                                     !line->in_flight || line->in_flight->kind == ENTRY_GUEST);
    else
        line->foreign_id = true;
}

static void take_answer(struct line *line, struct span payload) {
    const usec_t latency = loop_now() - line->sent_at;
    if (line->in_flight->kind != ENTRY_GUEST) {
        line->pace = (line->pace * 3 + latency + line->exchange.gap) / 4;
        line->silences = 0;
        line->reopen_at = 0;
    }
    struct queue_entry *entry = end_exchange(line, true);
    entry->type->answered(entry, payload, latency);
}

static void on_received(void *context, struct packet packet) {
    struct line *line = context;
    struct station *station = station_find(line, packet.id);
    on_framed(line);
    const bool announcement = station && station->events->take_announcement(station, packet.payload);
    const enum hearing hearing =
        line->in_flight && !announcement ? line->in_flight->type->hear(line->in_flight, packet) : HEARD_STRAY;
    const struct buffer *request = line->first_answered ? &line->exchange.following : &line->exchange.payload;
    if (tap)
        tap->received(line, packet, hearing == HEARD_STRAY ? (struct span){ 0 } : buffer_span(request));

    if (hearing == HEARD_ANSWER)
        take_answer(line, packet.payload);
    else if (hearing == HEARD_FIRST)
        line->first_answered = true;
    else if (!announcement)
        take_stray(line, station, packet.payload);
}

static void on_failed(void *context, bool was_open, const struct error *error) {
    struct line *line = context;
    struct station *station = NULL;
    struct queue_entry *entry = NULL;
    if (was_open) {
        const usec_t delay = opening_note_loss(line);
        LIST_FOREACH (station, &line->stations, link)
            station->events->disconnected(station, delay);
    }
    if (line->in_flight) {
        entry = end_exchange(line, false);
        entry->type->lost(entry, error);
    }
    TAILQ_FOREACH (entry, &line->queue.entries[ENTRY_GUEST], link)
        entry->type->port_failed(entry, was_open, error);
    if (!was_open || error->kind == ERROR_AUTHENTICATION) {
        LIST_FOREACH (station, &line->stations, link)
            station->events->unreachable(station, error);
    }
    line_kick(line);
}

void line_fail_as_lent(struct line *line) {
    CLEANUP(error_release) struct error error = { 0 };
    error_format(&error, ERROR_OFFLINE,
                 "a scan has borrowed %s, where no display had answered; wait for the scan to end",
                 line->address->text);
    on_failed(line, false, &error);
}

struct line *line_new(const struct display_config *config) {
    static const struct port_events events = { on_opened, on_received, on_framed, on_failed };
    struct line *line = must_alloc(sizeof *line);
    line->port = port_new(config, &events, line);
    line->address = port_address(line->port);
    line->framing = config->protocol->framing;
    queue_init(&line->queue);
    line->timer.expired = on_timer;
    line->pace = config->gap;
    return line;
}

struct line *line_new_temporary(const struct display_config *config) {
    struct line *line = line_new(config);
    port_make_transient(line->port);
    return line;
}

usec_t line_free(struct line *line) {
    const usec_t quiet_at = line->in_flight ? line->timer.due : line->quiet_until;
    for (struct queue_entry *guest; (guest = TAILQ_FIRST(&line->queue.entries[ENTRY_GUEST]));) {
        line_remove(line, guest);
        guest->type->evicted(guest);
    }
    if (line->loan)
        line->loan->line = NULL;
    if (line->borrower)
        line->borrower->lender = NULL;
    if (line->lender) {
        line->lender->borrower = NULL;
        line->lender->reopen_at = MAX(quiet_at, loop_now() + RETURN_PAUSE);
        line_kick(line->lender);
    }
    timer_stop(&line->timer);
    port_free(line->port);
    free(line->tapped);
    free(line);
    return quiet_at;
}
