/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/sweep.h"

#include <string.h>
#include <sys/param.h>

#include "dbusd/4-line/line.h"
#include "dbusd/8-scan/finding.h"
#include "dbusd/8-scan/identification.h"
#include "protocols/packet.h"

/* Lets a display that takes one connection see the last one end, and another scan finish with a port. */
#define LINE_PAUSE MSEC(100)
/* A call may have to wait out a question, and still has to be answered in time. */
#define LONGEST_SHARED_WAIT SECONDS(5)

enum {
    MAX_LOSSES_IN_A_ROW = 3
};

struct pass {
    struct display_config *config; /* NULL between passes */
    struct identification identification;
    unsigned id; /* those below are done */
    unsigned losses;
    bool found, noisy;
    struct id_set seen;
    int late_id; /* one that answered out of turn; -1 if none did */
};

struct sweep {
    const struct site *site;
    const struct scan_order *order;
    size_t target;
    const struct sweep_events *events;
    void *context;

    struct timer step;
    struct visitor visitor;
    bool has_outcome;
    enum visit_end outcome;
    struct error failure; /* the port's latest */

    size_t pass_index;
    struct pass pass;
    bool settled[SCAN_MAX_PASSES]; /* an earlier pass has shown that this one is of no use */
    bool reached, told_shared;
    struct buffer unreachable; /* a line for each port that could not be opened */
};

PRINTF_LIKE(2, 3) static void notice(const struct sweep *sweep, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    sweep->events->noticed(sweep->context, text);
}

/* A display that is configured by name is also recognised by the address that the name led to. */
static struct line *find_line(const struct site *site, const struct address *address) {
    struct line *by_host = NULL;
    for (size_t i = 0; i < site->display_count; i++) {
        struct line *line = site->displays[i]->line;
        if (strcmp(line->address->key, address->key) == 0)
            return line;
        if (port_was_reached_at(line->port, address))
            by_host = line;
    }
    return by_host;
}

/* What is settled on a line holds for the later passes over it, since a line has one framing. */
static void settle_line(struct sweep *sweep) {
    const struct scan_order *order = sweep->order;
    for (size_t i = sweep->pass_index; i < order->pass_count; i++)
        sweep->settled[i] |= order->serial || order->port != 0 ||
                             order->passes[i]->tcp_port == sweep->pass.config->address.port;
}

static void release_pass(struct sweep *sweep) {
    visitor_leave(&sweep->visitor);
    identification_release(&sweep->pass.identification);
    id_set_release(&sweep->pass.seen);
    display_config_free(sweep->pass.config);
    sweep->pass = (struct pass){ .late_id = -1 };
}

static void draw_conclusions(struct sweep *sweep) {
    const struct pass *pass = &sweep->pass;
    if (pass->found)
        settle_line(sweep);
    if (pass->late_id >= 0)
        notice(sweep, "ID %d on %s answered out of turn; scan it with a longer timeout", pass->late_id,
               pass->config->address.text);
    if (pass->noisy && !pass->found && sweep->order->serial)
        notice(sweep, "only bad bytes came from %s at %u baud; try another rate", pass->config->address.text,
               pass->config->baud);
}

static void end_pass(struct sweep *sweep) {
    const struct protocol *lead = sweep->order->passes[sweep->pass_index];
    if (sweep->pass.config)
        draw_conclusions(sweep);
    sweep->events->advanced(sweep->context, scan_order_count_ids(sweep->order, lead, sweep->pass.id));
    timer_start(&sweep->step, sweep->visitor.line ? LINE_PAUSE : 0);
    release_pass(sweep);
    sweep->pass_index++;
}

static void report(struct sweep *sweep, struct value *finding) {
    const struct line *line = sweep->visitor.line;
    const struct value *id = value_get(finding, "Id");
    const struct display *display = LIST_FIRST(&line->displays);
    struct display_config keys = display ? *display->config : *sweep->pass.config;
    if (!display)
        keys.framing = FRAMING_AUTO;
    finding_add_line(finding, &keys);
    while (display && id && display->config->id != id->number)
        display = LIST_NEXT(display, line_link);
    value_put(finding, "Configured", value_bool(display != NULL));
    if (display)
        value_put(finding, "Name", value_text(display->config->name));
    sweep->pass.found = true;
    sweep->events->found(sweep->context, finding);
}

static void end_identification(struct sweep *sweep) {
    struct pass *pass = &sweep->pass;
    if (pass->identification.present) {
        struct value *finding = value_record();
        identification_report(&pass->identification, finding);
        id_set_add(&pass->seen, (display_id)pass->id);
        report(sweep, finding);
    }
    identification_release(&pass->identification);
    pass->id++;
    sweep->events->advanced(sweep->context, 1);
}

static void take_unreachable(struct sweep *sweep) {
    if (sweep->failure.kind == ERROR_AUTHENTICATION) {
        struct value *finding = value_record();
        value_put(finding, "Protocol", value_text(sweep->pass.config->protocol->name));
        value_put(finding, "NeedsPin", value_bool(true));
        sweep->reached = true;
        report(sweep, finding);
        return;
    }
    if (sweep->pass.identification.present)
        end_identification(sweep);
    if (sweep->order->serial)
        sweep->reached = false;
    else if (sweep->pass.losses > 0)
        notice(sweep, "not every ID was asked: %s", sweep->failure.text);
    buffer_printf(&sweep->unreachable, "%s%s", sweep->unreachable.size > 0 ? "\n" : "", sweep->failure.text);
    if (sweep->outcome == VISIT_UNREACHABLE || sweep->order->serial)
        settle_line(sweep);
}

/* Returns whether the pass goes on. */
static bool take_outcome(struct sweep *sweep) {
    struct pass *pass = &sweep->pass;
    sweep->has_outcome = false;
    if (sweep->outcome == VISIT_LOST && ++pass->losses < MAX_LOSSES_IN_A_ROW)
        return true;
    if (sweep->outcome == VISIT_LOST || sweep->outcome == VISIT_UNREACHABLE) {
        take_unreachable(sweep);
        return false;
    }
    const struct line *line = sweep->visitor.line;
    pass->losses = 0;
    pass->noisy |= line->visits.spare && port_counters(line->port).skipped_bytes > 0;
    sweep->reached = true;
    if (sweep->outcome == VISIT_UNANSWERED && !identification_take_silence(&pass->identification))
        end_identification(sweep);
    return true;
}

static void tell_shared(struct sweep *sweep, const struct display_config *config) {
    if (sweep->told_shared || !sweep->order->single)
        return;
    sweep->told_shared = true;
    CLEANUP(freep) char *rate = sweep->order->serial ? must_format(" at %u baud", config->baud) : NULL;
    notice(sweep, "%s is in use, so it is only asked in the framing of %s%s", config->address.text,
           config->protocol->name, rate ? rate : "");
}

/* Returns false if it has arranged what comes instead. */
static bool join_line(struct sweep *sweep) {
    struct visitor *visitor = &sweep->visitor;
    const struct display_config *config = sweep->pass.config;
    struct line *line = find_line(sweep->site, &config->address);
    visitor->patience = config->timeout;
    visitor->gap = config->gap;
    if (!line) {
        if (!visitor_join_spare(visitor, config))
            timer_start(&sweep->step, LINE_PAUSE);
        return visitor->line != NULL;
    }
    const struct display_config *theirs = LIST_FIRST(&line->displays)->config;
    tell_shared(sweep, theirs);
    if (theirs->protocol->framing != config->protocol->framing) {
        end_pass(sweep);
        return false;
    }
    if (sweep->order->timeout == 0)
        visitor->patience = MAX(visitor->patience, theirs->timeout);
    visitor->patience = MIN(visitor->patience, LONGEST_SHARED_WAIT);
    visitor->gap = theirs->gap;
    visitor_join(visitor, line);
    return true;
}

static void ask_next(struct sweep *sweep) {
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    struct pass *pass = &sweep->pass;
    const struct protocol *lead = pass->config->protocol;
    if (pass->identification.lead && !identification_question(&pass->identification, &payload))
        end_identification(sweep);
    if (!pass->identification.lead) {
        while (pass->id <= lead->max_id &&
               (pass->id < lead->min_id || !id_set_has(&sweep->order->ids, (display_id)pass->id)))
            pass->id++;
        if (pass->id > lead->max_id) {
            end_pass(sweep);
            return;
        }
        pass->identification = (struct identification){ .lead = lead, .id = (display_id)pass->id };
        identification_question(&pass->identification, &payload);
    }
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    packet_join(lead->framing, (struct packet){ pass->identification.id, buffer_span(&payload) }, &packet);
    visitor_ask(&sweep->visitor, buffer_span(&packet));
}

static void finish(struct sweep *sweep) {
    CLEANUP(error_release) struct error error = { 0 };
    if (!sweep->reached && sweep->unreachable.size > 0)
        error_format(&error, ERROR_OFFLINE, "%s", buffer_text(&sweep->unreachable));
    sweep->events->finished(sweep->context, sweep, error.text ? &error : NULL);
}

static bool begin_pass(struct sweep *sweep) {
    return !sweep->settled[sweep->pass_index] &&
           scan_order_config(sweep->order, sweep->target, sweep->order->passes[sweep->pass_index],
                             &sweep->pass.config, &sweep->failure) == 0;
}

static void on_step(struct timer *timer) {
    struct sweep *sweep = CONTAINER_OF(timer, struct sweep, step);
    if (sweep->pass_index == sweep->order->pass_count)
        finish(sweep);
    else if ((!sweep->pass.config && !begin_pass(sweep)) || (sweep->has_outcome && !take_outcome(sweep)))
        end_pass(sweep);
    else if (sweep->visitor.line || join_line(sweep))
        ask_next(sweep);
}

static bool on_heard(struct visitor *visitor, struct span packet) {
    struct pass *pass = &CONTAINER_OF(visitor, struct sweep, visitor)->pass;
    const uint8_t id = packet.data[0];
    if (id == pass->id)
        return identification_take(&pass->identification, span_after(packet, 1));
    if (id < pass->id && !id_set_has(&pass->seen, id) && visitor->line->visits.spare)
        pass->late_id = id;
    return false;
}

/* After an eviction the question is asked again, on whichever line has the address by then. */
static void on_ended(struct visitor *visitor, enum visit_end end, const struct error *error) {
    struct sweep *sweep = CONTAINER_OF(visitor, struct sweep, visitor);
    sweep->has_outcome = end != VISIT_EVICTED;
    sweep->outcome = end;
    if (error)
        error_format(&sweep->failure, error->kind, "%s", error->text);
    timer_start(&sweep->step, 0);
}

struct sweep *sweep_start(const struct site *site, const struct scan_order *order, size_t target,
                          const struct sweep_events *events, void *context) {
    struct sweep *sweep = must_alloc(sizeof *sweep);
    *sweep = (struct sweep){
        .site = site,
        .order = order,
        .target = target,
        .events = events,
        .context = context,
        .step.expired = on_step,
        .visitor = { .heard = on_heard, .ended = on_ended },
        .pass.late_id = -1,
    };
    timer_start(&sweep->step, 0);
    return sweep;
}

void sweep_free(struct sweep *sweep) {
    if (!sweep)
        return;
    release_pass(sweep);
    timer_stop(&sweep->step);
    error_release(&sweep->failure);
    buffer_release(&sweep->unreachable);
    free(sweep);
}
