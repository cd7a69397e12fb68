/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/target.h"

#include <string.h>
#include <sys/param.h>

#include "dbusd/7-site/query.h"
#include "dbusd/8-scan/advice.h"
#include "dbusd/8-scan/configured.h"
#include "dbusd/8-scan/finding.h"
#include "dbusd/8-scan/identification.h"
#include "dbusd/8-scan/rates.h"

/* Lets a display that takes one connection see the last one end, and another scan finish with a port. */
#define LINE_PAUSE MSEC(100)
/* A call may have to wait out a question, and still has to be answered in time. */
#define LONGEST_SHARED_WAIT SECONDS(5)
#define RAW_TCP_ADVICE "switch the serial-to-Ethernet box to raw TCP"

enum {
    MAX_LOSSES_IN_A_ROW = 3,
    /* Beside the default ones, while nothing has answered; a long chain would take too long at every rate. */
    MAX_CONFIGURED_IDS = 2,
};

struct pass {
    struct display_config *config; /* NULL between passes */
    struct identification identification;
    unsigned id; /* those below are done */
    unsigned losses;
    unsigned configured_ids; /* asked although the order lacks them */
    bool found;
    struct answers answers;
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
    struct loan loan;
    bool has_outcome;
    enum query_end outcome;
    struct error failure; /* the port's latest */

    size_t pass_index;
    struct pass pass;
    bool settled[SCAN_MAX_PASSES]; /* an earlier pass has shown that this one is of no use */
    struct rates rates;
    unsigned noisy_at; /* the rate of these passes, if bad bytes came; else 0 */
    bool reached, found, shared, borrowed, telnet;
    bool port_lost;
    struct buffer advice;      /* lines for the end */
    struct buffer unreachable; /* a line for each port that could not be opened */
};

PRINTF_LIKE(2, 3) static void notice(const struct target_scan *target, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    target->events->noticed(target->context, text);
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
    free(target->pass.answers.items);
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
    if (pass->answers.count > 0)
        advice_write(target->site, pass->config, &pass->answers, &target->advice);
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
    const struct line *line = target->loan.line || !target->query ? target->loan.line : target->line;
    const struct display *display = line ? display_first_on(line) : NULL;
    struct display_config keys = display ? *display->config : *target->pass.config;
    keys.baud = target->pass.config->baud;
    if (!display)
        keys.framing = FRAMING_AUTO;
    finding_add_line(finding, &keys);
    while (display && id && display->config->id != id->number)
        display = display_next_on_line(display);
    value_put(finding, "Configured", value_bool(display != NULL));
    if (display)
        value_put(finding, "Name", value_text(display->config->name));
    target->found = target->pass.found = true;
    target->events->found(target->context, finding);
}

static void end_identification(struct target_scan *target) {
    struct pass *pass = &target->pass;
    if (pass->identification.present) {
        struct value *finding = value_record();
        identification_report(&pass->identification, finding);
        id_set_add(&pass->seen, (display_id)pass->id);
        pass->answers.items =
            must_grow(pass->answers.items, pass->answers.count, sizeof *pass->answers.items);
        pass->answers.items[pass->answers.count++] =
            (struct answering_id){ (display_id)pass->id, pass->identification.protocol };
        report(target, finding);
    }
    identification_release(&pass->identification);
    target->events->advanced(target->context,
                             scan_order_asks(target->order, pass->config->protocol, (display_id)pass->id));
    pass->id++;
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
    /* Not every adapter has every rate. */
    if (target->rates.index > 0 && target->pass.losses == 0) {
        notice(target, "%u baud is left out: %s", target->pass.config->baud, target->failure.text);
        settle_line(target);
        return;
    }
    if (target->order->serial)
        target->port_lost = true;
    else if (target->pass.losses > 0)
        notice(target, "not every ID was asked: %s", target->failure.text);
    buffer_printf(&target->unreachable, "%s%s", target->unreachable.size > 0 ? "\n" : "",
                  target->failure.text);
    if (target->outcome == QUERY_UNREACHABLE || target->order->serial)
        settle_line(target);
}

static void look_at_port(struct target_scan *target) {
    const struct display_config *config = target->pass.config;
    const struct port *port = target->line->port;
    if (target->order->serial && line_is_temporary(target->line) &&
        (port_counters(port).skipped_bytes > 0 || port_bytes_held(port) > 0))
        target->noisy_at = config->baud;
    if (!target->telnet && port_speaks_telnet(port)) {
        target->telnet = true;
        notice(target, "%s speaks Telnet (or RFC 2217) on port %u, which garbles frames; " RAW_TCP_ADVICE,
               config->address.target, config->address.port);
    }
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
    look_at_port(target);
    target->reached = true;
    if (target->outcome == QUERY_UNANSWERED && !identification_take_silence(&pass->identification))
        end_identification(target);
    return true;
}

static void tell_shared(struct target_scan *target, const struct display_config *config) {
    if (target->shared || !target->order->single)
        return;
    target->shared = true;
    CLEANUP(freep) char *rate = target->order->serial ? must_format(" at %u baud", config->baud) : NULL;
    notice(target, "%s is in use, so it is only asked in the framing of %s%s%s", config->address.text,
           config->protocol->name, rate ? rate : "", target->order->baud ? "; --baud is not used" : "");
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

static void plan_rates(struct target_scan *target, unsigned first) {
    rates_plan(&target->rates, first);
    target->events->extended(target->context,
                             (unsigned)rates_left(&target->rates) * scan_order_count_all(target->order));
}

static bool may_choose_rates(const struct target_scan *target) {
    return target->order->serial && !target->order->baud && target->rates.count == 0;
}

static void borrow(struct target_scan *target, struct line *line) {
    struct pass *pass = &target->pass;
    const unsigned baud = display_first_on(line)->config->baud;
    loan_begin(&target->loan, line);
    if (may_choose_rates(target)) {
        /* A scan that is under way stays at its rate. */
        if (!target->reached)
            pass->config->baud = baud;
        plan_rates(target, pass->config->baud);
    }
    if (!target->borrowed && target->order->single)
        notice(target, "no display on %s has ever answered, so the scan borrows the port",
               line->address->text);
    target->borrowed = true;
}

/* The line to ask on. NULL if it has arranged what comes instead. */
static struct line *choose_line(struct target_scan *target) {
    struct display_config *config = target->pass.config;
    struct line *line = configured_line_at(target->site, &config->address);
    if (line != target->loan.line)
        configured_give_back(&target->loan);

    if (!line) {
        line = lines_borrow(&target->site->lines, config);
    } else if (target->loan.line) {
        line = lines_borrow_lent(&target->site->lines, &target->loan, config);
    } else if (configured_line_use(line) == USE_SHARED) {
        const struct display_config *theirs = display_first_on(line)->config;
        tell_shared(target, theirs);
        if (theirs->protocol->framing != config->protocol->framing) {
            end_pass(target);
            return NULL;
        }
        config->baud = theirs->baud;
    } else {
        if (configured_line_use(line) == USE_BORROWED)
            borrow(target, line);
        line = NULL;
    }
    if (!line)
        timer_start(&target->step, LINE_PAUSE);
    return line;
}

/* Returns false if it has arranged what comes instead. */
static bool join_line(struct target_scan *target) {
    static const struct query_events events = { on_heard, on_ended };
    const struct display_config *config = target->pass.config;
    struct query_timing timing = { config->timeout, config->gap };
    struct line *line = choose_line(target);
    if (!line)
        return false;
    const struct display *display = display_first_on(line->lender ? line->lender : line);
    if (display && target->order->timeout == 0)
        timing.timeout = MAX(timing.timeout, MIN(display->config->timeout, LONGEST_SHARED_WAIT));
    if (display && !line->lender)
        timing = (struct query_timing){ MIN(timing.timeout, LONGEST_SHARED_WAIT), display->config->gap };
    target->line = line;
    target->query = query_new(&target->site->lines, line, timing, &events, target);
    return true;
}

/* Unless IDs were named, those of offline displays on the line are asked too. */
static bool takes_id(struct target_scan *target) {
    struct pass *pass = &target->pass;
    const display_id id = (display_id)pass->id;
    if (scan_order_asks(target->order, pass->config->protocol, id))
        return true;
    const struct display *display =
        display_at(station_find(target->loan.line ? target->loan.line : target->line, id));
    if (!target->order->default_ids || !display || display->state != STATE_OFFLINE ||
        !protocol_has_id(pass->config->protocol, id))
        return false;
    return (pass->found && target->loan.line) || pass->configured_ids++ < MAX_CONFIGURED_IDS;
}

static void ask_next(struct target_scan *target) {
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    struct pass *pass = &target->pass;
    const struct protocol *lead = pass->config->protocol;
    if (pass->identification.lead && !identification_question(&pass->identification, &payload))
        end_identification(target);
    if (!pass->identification.lead) {
        while (pass->id <= lead->max_id && !takes_id(target))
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

/* After the last pass at one rate. Returns whether another rate follows. */
static bool take_next_rate(struct target_scan *target) {
    struct rates *rates = &target->rates;
    const unsigned noisy_at = target->noisy_at;
    target->noisy_at = 0;
    if (target->found || target->shared || target->port_lost)
        return false;
    if (noisy_at > 0)
        notice(target, "only bad bytes came from %s at %u baud", target->order->single, noisy_at);
    if (noisy_at > 0 && may_choose_rates(target))
        plan_rates(target, noisy_at);
    if (rates_left(rates) == 0)
        return false;
    if (rates->index == 0) {
        CLEANUP(buffer_release) struct buffer others = { 0 };
        rates_format_left(rates, &others);
        notice(target, "nothing answered at %u baud; trying %s", rates->bauds[0], buffer_text(&others));
    }
    rates->index++;
    target->pass_index = 0;
    memset(target->settled, 0, sizeof target->settled);
    return true;
}

static void finish(struct target_scan *target) {
    CLEANUP(error_release) struct error error = { 0 };
    configured_give_back(&target->loan);
    target->events->advanced(target->context,
                             (unsigned)rates_left(&target->rates) * scan_order_count_all(target->order));
    if ((!target->reached || target->port_lost) && target->unreachable.size > 0)
        error_format(&error, ERROR_OFFLINE, "%s", buffer_text(&target->unreachable));
    else if (!target->found && target->order->single && target->telnet)
        error_format(&error, ERROR_OFFLINE, "no display answered through Telnet at %s; " RAW_TCP_ADVICE,
                     target->order->single);
    else if (!target->found && target->order->single)
        advice_list_untried(target->order, target->shared, target->rates.count > 0, &target->advice);
    CLEANUP(freep) char *advice = must_strdup(buffer_text(&target->advice));
    for (char *rest = advice; rest && *rest;)
        notice(target, "%s", strsep(&rest, "\n"));
    target->events->finished(target->context, target, error.text ? &error : NULL);
}

static bool begin_pass(struct target_scan *target) {
    if (target->settled[target->pass_index] ||
        scan_order_config(target->order, target->index, target->order->passes[target->pass_index],
                          &target->pass.config, &target->failure) < 0)
        return false;
    if (target->rates.count > 0)
        target->pass.config->baud = target->rates.bauds[target->rates.index];
    return true;
}

/* Wake-on-LAN needs no port, so a display can start to warm up while its own is lent. */
static bool keeps_line(struct target_scan *target) {
    if (target->loan.line && target->loan.line->live_stations > 0) {
        query_free(TAKE(target->query));
        configured_give_back(&target->loan);
    }
    return target->query != NULL;
}

static void on_step(struct timer *timer) {
    struct target_scan *target = CONTAINER_OF(timer, struct target_scan, step);
    if (target->pass_index == target->order->pass_count && !take_next_rate(target))
        finish(target);
    else if ((!target->pass.config && !begin_pass(target)) || (target->has_outcome && !take_outcome(target)))
        end_pass(target);
    else if (keeps_line(target) || join_line(target))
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
    configured_give_back(&target->loan);
    timer_stop(&target->step);
    buffer_release(&target->advice);
    error_release(&target->failure);
    buffer_release(&target->unreachable);
    free(target);
}
