/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/target.h"

#include <string.h>
#include <sys/param.h>

#include "dbusd/7-site/query.h"
#include "dbusd/8-scan/finding.h"
#include "dbusd/8-scan/identification.h"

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

struct target_scan {
    struct site *site;
    const struct scan_order *order;
    size_t index;
    const struct target_events *events;
    void *context;

    struct timer step;
    struct query *query; /* NULL while it is on no line */
    struct line *line;   /* that query's */
    bool has_outcome;
    enum query_end outcome;
    struct error failure; /* the port's latest */

    size_t pass_index;
    struct pass pass;
    bool settled[SCAN_MAX_PASSES]; /* an earlier pass has shown that this one is of no use */
    bool reached, told_shared;
    struct buffer unreachable; /* a line for each port that could not be opened */
};

PRINTF_LIKE(2, 3) static void notice(const struct target_scan *target, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    target->events->noticed(target->context, text);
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
static void settle_line(struct target_scan *target) {
    const struct scan_order *order = target->order;
    for (size_t i = target->pass_index; i < order->pass_count; i++)
        target->settled[i] |= order->serial || order->port != 0 ||
                              order->passes[i]->tcp_port == target->pass.config->address.port;
}

static void release_pass(struct target_scan *target) {
    query_free(TAKE(target->query));
    identification_release(&target->pass.identification);
    id_set_release(&target->pass.seen);
    display_config_free(target->pass.config);
    target->pass = (struct pass){ .late_id = -1 };
}

static void draw_conclusions(struct target_scan *target) {
    const struct pass *pass = &target->pass;
    if (pass->found)
        settle_line(target);
    if (pass->late_id >= 0)
        notice(target, "ID %d on %s answered out of turn; scan it with a longer timeout", pass->late_id,
               pass->config->address.text);
    if (pass->noisy && !pass->found && target->order->serial)
        notice(target, "only bad bytes came from %s at %u baud; try another rate", pass->config->address.text,
               pass->config->baud);
}

static void end_pass(struct target_scan *target) {
    const struct protocol *lead = target->order->passes[target->pass_index];
    if (target->pass.config)
        draw_conclusions(target);
    target->events->advanced(target->context, scan_order_count_ids(target->order, lead, target->pass.id));
    timer_start(&target->step, target->query ? LINE_PAUSE : 0);
    release_pass(target);
    target->pass_index++;
}

static void report(struct target_scan *target, struct value *finding) {
    const struct value *id = value_get(finding, "Id");
    const struct display *display = target->query ? display_first_on(target->line) : NULL;
    struct display_config keys = display ? *display->config : *target->pass.config;
    if (!display)
        keys.framing = FRAMING_AUTO;
    finding_add_line(finding, &keys);
    while (display && id && display->config->id != id->number)
        display = display_next_on_line(display);
    value_put(finding, "Configured", value_bool(display != NULL));
    if (display)
        value_put(finding, "Name", value_text(display->config->name));
    target->pass.found = true;
    target->events->found(target->context, finding);
}

static void end_identification(struct target_scan *target) {
    struct pass *pass = &target->pass;
    if (pass->identification.present) {
        struct value *finding = value_record();
        identification_report(&pass->identification, finding);
        id_set_add(&pass->seen, (display_id)pass->id);
        report(target, finding);
    }
    identification_release(&pass->identification);
    pass->id++;
    target->events->advanced(target->context, 1);
}

static void take_unreachable(struct target_scan *target) {
    if (target->failure.kind == ERROR_AUTHENTICATION) {
        struct value *finding = value_record();
        value_put(finding, "Protocol", value_text(target->pass.config->protocol->name));
        value_put(finding, "NeedsPin", value_bool(true));
        target->reached = true;
        report(target, finding);
        return;
    }
    if (target->pass.identification.present)
        end_identification(target);
    if (target->order->serial)
        target->reached = false;
    else if (target->pass.losses > 0)
        notice(target, "not every ID was asked: %s", target->failure.text);
    buffer_printf(&target->unreachable, "%s%s", target->unreachable.size > 0 ? "\n" : "",
                  target->failure.text);
    if (target->outcome == QUERY_UNREACHABLE || target->order->serial)
        settle_line(target);
}

/* Returns whether the pass goes on. */
static bool take_outcome(struct target_scan *target) {
    struct pass *pass = &target->pass;
    target->has_outcome = false;
    if (target->outcome == QUERY_LOST && ++pass->losses < MAX_LOSSES_IN_A_ROW)
        return true;
    if (target->outcome == QUERY_LOST || target->outcome == QUERY_UNREACHABLE) {
        take_unreachable(target);
        return false;
    }
    pass->losses = 0;
    pass->noisy |= line_is_temporary(target->line) && port_counters(target->line->port).skipped_bytes > 0;
    target->reached = true;
    if (target->outcome == QUERY_UNANSWERED && !identification_take_silence(&pass->identification))
        end_identification(target);
    return true;
}

static void tell_shared(struct target_scan *target, const struct display_config *config) {
    if (target->told_shared || !target->order->single)
        return;
    target->told_shared = true;
    CLEANUP(freep) char *rate = target->order->serial ? must_format(" at %u baud", config->baud) : NULL;
    notice(target, "%s is in use, so it is only asked in the framing of %s%s", config->address.text,
           config->protocol->name, rate ? rate : "");
}

static bool on_heard(void *context, struct packet packet) {
    struct target_scan *target = context;
    struct pass *pass = &target->pass;
    if (packet.id == pass->id)
        return identification_take(&pass->identification, packet.payload);
    if (packet.id < pass->id && !id_set_has(&pass->seen, packet.id) && line_is_temporary(target->line))
        pass->late_id = packet.id;
    return false;
}

/* After an eviction the question is asked again, on whichever line has the address by then. */
static void on_ended(void *context, enum query_end end, const struct error *error) {
    struct target_scan *target = context;
    target->has_outcome = end != QUERY_EVICTED;
    target->outcome = end;
    if (end == QUERY_EVICTED)
        target->query = NULL;
    if (error)
        error_format(&target->failure, error->kind, "%s", error->text);
    timer_start(&target->step, 0);
}

/* Returns false if it has arranged what comes instead. */
static bool join_line(struct target_scan *target) {
    static const struct query_events events = { on_heard, on_ended };
    const struct display_config *config = target->pass.config;
    struct query_timing timing = { config->timeout, config->gap };
    struct line *line = find_line(target->site, &config->address);
    if (line) {
        const struct display_config *theirs = display_first_on(line)->config;
        tell_shared(target, theirs);
        if (theirs->protocol->framing != config->protocol->framing) {
            end_pass(target);
            return false;
        }
        if (target->order->timeout == 0)
            timing.timeout = MAX(timing.timeout, theirs->timeout);
        timing = (struct query_timing){ MIN(timing.timeout, LONGEST_SHARED_WAIT), theirs->gap };
    } else if (!(line = lines_borrow(&target->site->lines, config))) {
        timer_start(&target->step, LINE_PAUSE);
        return false;
    }
    target->line = line;
    target->query = query_new(&target->site->lines, line, timing, &events, target);
    return true;
}

static void ask_next(struct target_scan *target) {
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    struct pass *pass = &target->pass;
    const struct protocol *lead = pass->config->protocol;
    if (pass->identification.lead && !identification_question(&pass->identification, &payload))
        end_identification(target);
    if (!pass->identification.lead) {
        while (pass->id <= lead->max_id &&
               (pass->id < lead->min_id || !id_set_has(&target->order->ids, (display_id)pass->id)))
            pass->id++;
        if (pass->id > lead->max_id) {
            end_pass(target);
            return;
        }
        pass->identification = (struct identification){ .lead = lead, .id = (display_id)pass->id };
        identification_question(&pass->identification, &payload);
    }
    query_ask(target->query, (struct packet){ pass->identification.id, buffer_span(&payload) });
}

static void finish(struct target_scan *target) {
    CLEANUP(error_release) struct error error = { 0 };
    if (!target->reached && target->unreachable.size > 0)
        error_format(&error, ERROR_OFFLINE, "%s", buffer_text(&target->unreachable));
    target->events->finished(target->context, target, error.text ? &error : NULL);
}

static bool begin_pass(struct target_scan *target) {
    return !target->settled[target->pass_index] &&
           scan_order_config(target->order, target->index, target->order->passes[target->pass_index],
                             &target->pass.config, &target->failure) == 0;
}

static void on_step(struct timer *timer) {
    struct target_scan *target = CONTAINER_OF(timer, struct target_scan, step);
    if (target->pass_index == target->order->pass_count)
        finish(target);
    else if ((!target->pass.config && !begin_pass(target)) || (target->has_outcome && !take_outcome(target)))
        end_pass(target);
    else if (target->query || join_line(target))
        ask_next(target);
}

struct target_scan *target_scan_start(struct site *site, const struct scan_order *order, size_t index,
                                      const struct target_events *events, void *context) {
    struct target_scan *target = must_alloc(sizeof *target);
    *target = (struct target_scan){
        .site = site,
        .order = order,
        .index = index,
        .events = events,
        .context = context,
        .step.expired = on_step,
        .pass.late_id = -1,
    };
    timer_start(&target->step, 0);
    return target;
}

void target_scan_free(struct target_scan *target) {
    if (!target)
        return;
    release_pass(target);
    timer_stop(&target->step);
    error_release(&target->failure);
    buffer_release(&target->unreachable);
    free(target);
}
