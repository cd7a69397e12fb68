/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/line-scan.h"

#include <string.h>
#include <sys/param.h>

#include "dbusd/7-site/query.h"
#include "dbusd/8-scan/advice.h"
#include "dbusd/8-scan/configured.h"
#include "dbusd/8-scan/finding.h"
#include "dbusd/8-scan/probes.h"
#include "dbusd/8-scan/rates.h"
#include "dbusd/8-scan/rounds.h"

/* Lets a display that takes one connection see the last one end, and another scan finish with a port. */
#define LINE_PAUSE MSEC(100)
/* A call may have to wait out a question, and still has to be answered in time. */
#define LONGEST_SHARED_WAIT SECONDS(5)
/* A default scan listens no longer than this to a silent line, so that a slow protocol does not hold it up.
 */
#define LONGEST_SERIAL_SILENCE MSEC(1500)
#define LONGEST_TCP_SILENCE SECONDS(5)
/* The longest that any maker asks for before an unanswered request is followed by another. */
#define HURRIED_WAIT MSEC(500)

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
    struct rounds rounds;
    bool hurried;        /* the latest question was */
    bool interrupted;    /* the line was lost or changed while replies may have been due */
    bool follows_others; /* bytes of another framing went before */
    enum probe probe;    /* the latest question, unless it went to a known line */
};

struct line_scan {
    struct line_owner *owner;
    const struct scan_order *order;
    const struct protocol *passes[SCAN_MAX_PASSES + 1]; /* ends with NULL */

    struct timer step;
    struct query *query; /* NULL while it is on no line */
    struct line *line;   /* that query's */
    struct query_timing timing;
    usec_t longest_silence; /* how long a hurried ID is listened to */
    struct overheard overheard;
    struct buffer question; /* the latest */
    uint64_t echoes;        /* of the line's strays */
    struct loan loan;
    bool has_outcome;
    enum query_end outcome;
    struct error failure; /* the port's latest */

    size_t pass_index;
    struct pass pass;
    bool settled; /* the remaining passes at this rate are of no use, since a line has one framing */
    struct rates rates;
    unsigned noisy_at; /* the rate of these passes, if bad bytes came; else 0 */
    bool borrowed;
    struct line_outcome result;
};

PRINTF_LIKE(2, 3) static void notice(const struct line_scan *scan, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    scan->owner->events->noticed(scan->owner->context, text);
}

static void release_pass(struct line_scan *scan) {
    query_free(TAKE(scan->query));
    identification_release(&scan->pass.identification);
    id_set_release(&scan->pass.seen);
    rounds_release(&scan->pass.rounds);
    free(scan->pass.answers.items);
    display_config_free(scan->pass.config);
    scan->pass = (struct pass){ .late_id = -1 };
}

static void draw_conclusions(struct line_scan *scan) {
    const struct pass *pass = &scan->pass;
    if (pass->found)
        scan->settled = true;
    if (pass->late_id >= 0)
        notice(scan, "ID %d on %s answered out of turn; scan it with a longer timeout", pass->late_id,
               pass->config->address.text);
    if (pass->answers.count > 0)
        advice_write(scan->owner->site, pass->config, &pass->answers, &scan->result.advice);
}

static void end_pass(struct line_scan *scan) {
    const struct protocol *lead = scan->passes[scan->pass_index];
    if (scan->pass.config)
        draw_conclusions(scan);
    if (scan->pass.rounds.round == ROUND_FIRST)
        scan->owner->events->advanced(scan->owner->context,
                                      scan_order_count_ids(scan->order, lead, scan->pass.id));
    timer_start(&scan->step, scan->query ? LINE_PAUSE : 0);
    release_pass(scan);
    scan->pass_index++;
}

static void report(struct line_scan *scan, struct value *finding) {
    const struct value *id = value_get(finding, "Id");
    const struct line *line = scan->loan.line || !scan->query ? scan->loan.line : scan->line;
    const struct display *display = line ? display_first_on(line) : NULL;
    struct display_config keys = display ? *display->config : *scan->pass.config;
    keys.baud = scan->pass.config->baud;
    if (!display)
        keys.framing = FRAMING_AUTO;
    finding_add_line(finding, &keys);
    while (display && id && display->config->id != id->number)
        display = display_next_on_line(display);
    value_put(finding, "Configured", value_bool(display != NULL));
    if (display)
        value_put(finding, "Name", value_text(display->config->name));
    scan->result.found = scan->pass.found = true;
    scan->owner->events->found(scan->owner->context, finding);
}

static void end_identification(struct line_scan *scan) {
    struct pass *pass = &scan->pass;
    if (pass->identification.present) {
        struct value *finding = value_record();
        identification_report(&pass->identification, finding);
        id_set_add(&pass->seen, (display_id)pass->id);
        pass->answers.items =
            must_grow(pass->answers.items, pass->answers.count, sizeof *pass->answers.items);
        pass->answers.items[pass->answers.count++] =
            (struct answering_id){ (display_id)pass->id, pass->identification.protocol };
        report(scan, finding);
    }
    identification_release(&pass->identification);
    if (pass->rounds.round == ROUND_FIRST)
        scan->owner->events->advanced(
            scan->owner->context, scan_order_asks(scan->order, pass->config->protocol, (display_id)pass->id));
    pass->id++;
}

static void take_unreachable(struct line_scan *scan) {
    if (scan->failure.kind == ERROR_AUTHENTICATION) {
        struct value *finding = value_record();
        value_put(finding, "Protocol", value_text(scan->pass.config->protocol->name));
        value_put(finding, "NeedsPin", value_bool(true));
        scan->result.reached = true;
        report(scan, finding);
        return;
    }
    if (scan->pass.identification.present)
        end_identification(scan);
    /* Not every adapter has every rate. */
    if (scan->rates.index > 0 && scan->pass.losses == 0) {
        notice(scan, "%u baud is left out: %s", scan->pass.config->baud, scan->failure.text);
        scan->settled = true;
        return;
    }
    if (scan->order->serial)
        scan->result.port_lost = true;
    else if (scan->pass.losses > 0)
        notice(scan, "not every ID was asked: %s", scan->failure.text);
    buffer_printf(&scan->result.unreachable, "%s\n", scan->failure.text);
    if (scan->outcome == QUERY_UNREACHABLE || scan->order->serial)
        scan->settled = true;
}

static void look_at_port(struct line_scan *scan) {
    const struct display_config *config = scan->pass.config;
    const struct port *port = scan->line->port;
    if (scan->order->serial && line_is_temporary(scan->line) &&
        (port_counters(port).skipped_bytes > 0 || port_bytes_held(port) > 0))
        scan->noisy_at = config->baud;
    if (!scan->result.telnet && port_speaks_telnet(port)) {
        scan->result.telnet = true;
        notice(scan, "%s speaks Telnet (or RFC 2217) on port %u, which garbles frames; " RAW_TCP_ADVICE,
               config->address.target, config->address.port);
    }
}

static void tell_unasked(const struct line_scan *scan, const char *how) {
    const struct pass *pass = &scan->pass;
    if (pass->rounds.round == ROUND_FIRST)
        notice(scan,
               "ID %u on %s is %s in the framing of %s, since the usual question could be a command to a "
               "display of another kind",
               pass->id, pass->config->address.text, how, pass->config->protocol->name);
}

static void take_silence(struct line_scan *scan) {
    struct pass *pass = &scan->pass;
    if (pass->probe == PROBE_MODEL_ONLY)
        tell_unasked(scan, "only asked for its model");
    if (pass->probe != PROBE_MODEL_FIRST && !identification_take_silence(&pass->identification))
        end_identification(scan);
}

/* Returns whether the pass goes on. */
static bool take_outcome(struct line_scan *scan) {
    struct pass *pass = &scan->pass;
    scan->has_outcome = false;
    pass->interrupted |= scan->outcome == QUERY_LOST;
    if (scan->outcome == QUERY_LOST && ++pass->losses < MAX_LOSSES_IN_A_ROW)
        return true;
    if (scan->outcome == QUERY_LOST || scan->outcome == QUERY_UNREACHABLE) {
        take_unreachable(scan);
        return false;
    }
    pass->losses = 0;
    look_at_port(scan);
    scan->result.reached = true;
    if (scan->outcome == QUERY_UNANSWERED)
        take_silence(scan);
    return true;
}

static void tell_shared(struct line_scan *scan, const struct display_config *config) {
    if (scan->result.shared || !scan->order->single)
        return;
    scan->result.shared = true;
    CLEANUP(freep) char *rate = scan->order->serial ? must_format(" at %u baud", config->baud) : NULL;
    notice(scan, "%s is in use, so it is only asked in the framing of %s%s%s", config->address.text,
           config->protocol->name, rate ? rate : "", scan->order->baud ? "; --baud is not used" : "");
}

static bool on_heard(void *context, struct packet packet) {
    struct line_scan *scan = context;
    struct pass *pass = &scan->pass;
    /* Where requests and replies have one shape, a line that echoes would pass for a display. */
    if (packet.id == pass->id && span_equal(packet.payload, buffer_span(&scan->question))) {
        scan->echoes++;
        return false;
    }
    if (packet.id == pass->id)
        return identification_take(&pass->identification, packet.payload);
    const bool is_asked_again =
        pass->rounds.round != ROUND_PATIENT && id_set_has(&pass->rounds.hurried, packet.id);
    if (packet.id < pass->id && !is_asked_again && !id_set_has(&pass->seen, packet.id) &&
        line_is_temporary(scan->line))
        pass->late_id = packet.id;
    return false;
}

/* After an eviction the question is asked again, on whichever line has the address by then. */
static void on_ended(void *context, enum query_end end, const struct error *error) {
    struct line_scan *scan = context;
    scan->has_outcome = end != QUERY_EVICTED;
    scan->outcome = end;
    if (end == QUERY_EVICTED)
        scan->query = NULL;
    if (error)
        error_format(&scan->failure, error->kind, "%s", error->text);
    /* The gap is a part of a hurried wait, so the line does not keep it after a reply. */
    timer_start(&scan->step, end == QUERY_ANSWERED && scan->pass.hurried ? scan->timing.gap : 0);
}

static void on_sending(void *context, struct packet question) {
    struct line_scan *scan = context;
    struct pass *pass = &scan->pass;
    if (!pass->found)
        overheard_add(&scan->overheard, pass->config->protocol->framing, question);
    if (pass->hurried)
        rounds_note_hurried(&pass->rounds, question.id, loop_now() + scan->longest_silence);
}

static void plan_rates(struct line_scan *scan, unsigned first) {
    rates_plan(&scan->rates, first);
    scan->owner->events->extended(scan->owner->context,
                                  (unsigned)rates_left(&scan->rates) * scan_order_count_all(scan->order));
}

static bool may_choose_rates(const struct line_scan *scan) {
    return scan->order->serial && !scan->order->baud && scan->rates.count == 0;
}

static void borrow(struct line_scan *scan, struct line *line) {
    struct pass *pass = &scan->pass;
    const unsigned baud = display_first_on(line)->config->baud;
    loan_begin(&scan->loan, line);
    if (may_choose_rates(scan)) {
        /* A scan that is under way stays at its rate. */
        if (!scan->result.reached)
            pass->config->baud = baud;
        plan_rates(scan, pass->config->baud);
    }
    if (!scan->borrowed && scan->order->single)
        notice(scan, "no display on %s has ever answered, so the scan borrows the port", line->address->text);
    scan->borrowed = true;
}

/* The line to ask on. NULL if it has arranged what comes instead. */
static struct line *choose_line(struct line_scan *scan) {
    struct display_config *config = scan->pass.config;
    struct line *line = configured_line_at(scan->owner->site, &config->address);
    if (line != scan->loan.line)
        configured_give_back(&scan->loan);

    if (!line) {
        line = lines_borrow(&scan->owner->site->lines, config);
    } else if (scan->loan.line) {
        line = lines_borrow_lent(&scan->owner->site->lines, &scan->loan, config);
    } else if (configured_line_use(line) == USE_SHARED) {
        const struct display_config *theirs = display_first_on(line)->config;
        tell_shared(scan, theirs);
        if (theirs->protocol->framing != config->protocol->framing) {
            end_pass(scan);
            return NULL;
        }
        config->baud = theirs->baud;
    } else {
        if (configured_line_use(line) == USE_BORROWED)
            borrow(scan, line);
        line = NULL;
    }
    if (!line)
        timer_start(&scan->step, LINE_PAUSE);
    return line;
}

/* Returns false if it has arranged what comes instead. */
static bool join_line(struct line_scan *scan) {
    static const struct query_events events = { on_heard, on_ended };
    const struct display_config *config = scan->pass.config;
    struct query_timing timing = { config->timeout, config->gap };
    usec_t silence = config->timeout;
    struct line *line = choose_line(scan);
    if (!line)
        return false;
    const struct display *display = display_first_on(line->lender ? line->lender : line);
    if (scan->order->default_ids)
        silence = MIN(silence, scan->order->serial ? LONGEST_SERIAL_SILENCE : LONGEST_TCP_SILENCE);
    if (display && scan->order->timeout == 0) {
        const usec_t configured = MIN(display->config->timeout, LONGEST_SHARED_WAIT);
        timing.timeout = MAX(timing.timeout, configured);
        silence = MAX(silence, configured);
    }
    if (display && !line->lender)
        timing = (struct query_timing){ MIN(timing.timeout, LONGEST_SHARED_WAIT), display->config->gap };
    scan->pass.interrupted |= scan->pass.rounds.listen_until > 0;
    scan->timing = timing;
    scan->longest_silence = silence;
    scan->echoes = 0;
    scan->line = line;
    scan->query = query_new(&scan->owner->site->lines, line, timing, &events, scan);
    query_watch(scan->query, on_sending);
    return true;
}

/* Unless IDs were named, those of offline displays on the line are asked too. */
static bool takes_id(struct line_scan *scan) {
    struct pass *pass = &scan->pass;
    const display_id id = (display_id)pass->id;
    if (pass->rounds.round != ROUND_FIRST)
        return rounds_ask_again(&pass->rounds, id) && !id_set_has(&pass->seen, id);
    if (scan_order_asks(scan->order, pass->config->protocol, id))
        return true;
    const struct display *display =
        display_at(station_find(scan->loan.line ? scan->loan.line : scan->line, id));
    if (!scan->order->default_ids || !display || display->state != STATE_OFFLINE ||
        !protocol_has_id(pass->config->protocol, id))
        return false;
    return (pass->found && scan->loan.line) || pass->configured_ids++ < MAX_CONFIGURED_IDS;
}

static usec_t hurried_wait(const struct line_scan *scan) {
    const usec_t hint = scan->pass.config->protocol->scan.next_id_after;
    return MAX(hint > 0 ? hint : HURRIED_WAIT, scan->timing.gap);
}

static bool heard_out_of_turn(const struct line_scan *scan) {
    return line_is_temporary(scan->line) && scan->line->strays > scan->echoes;
}

/* Whether nothing has shown yet which framing the line has. */
static bool is_unknown(const struct line_scan *scan) {
    return line_is_temporary(scan->line) && !scan->pass.found && !scan->pass.identification.present &&
           !heard_out_of_turn(scan);
}

static void end_round(struct line_scan *scan) {
    struct pass *pass = &scan->pass;
    const struct round_facts facts = {
        .may_be_out_of_step = pass->follows_others && is_unknown(scan),
        .may_have_missed = pass->interrupted || heard_out_of_turn(scan),
        .wait = hurried_wait(scan),
    };
    look_at_port(scan);
    rounds_move_on(&pass->rounds, facts, loop_now());
    pass->id = 0;
    if (pass->rounds.round == ROUND_NONE)
        end_pass(scan);
    else if (pass->rounds.round == ROUND_LISTEN)
        timer_start_at(&scan->step, pass->rounds.listen_until);
    else
        timer_start(&scan->step, pass->rounds.round == ROUND_PATIENT ? scan->timing.gap : 0);
}

static void ask_next(struct line_scan *scan) {
    struct pass *pass = &scan->pass;
    const struct protocol *lead = pass->config->protocol;
    if (!pass->identification.lead) {
        while (pass->id <= lead->max_id && !takes_id(scan))
            pass->id++;
        if (pass->id > lead->max_id) {
            end_round(scan);
            return;
        }
        pass->identification = (struct identification){ .lead = lead, .id = (display_id)pass->id };
    }
    pass->probe = is_unknown(scan)
                      ? probe_choose(&scan->overheard, scan->order, scan->passes + scan->pass_index,
                                     (display_id)pass->id, pass->rounds.round == ROUND_REPEAT)
                      : PROBE_PRESENCE;
    pass->identification.by_model = pass->probe != PROBE_PRESENCE;
    buffer_truncate(&scan->question, 0);
    if (pass->probe == PROBE_NONE)
        tell_unasked(scan, "left out");
    if (pass->probe == PROBE_NONE || !identification_question(&pass->identification, &scan->question)) {
        end_identification(scan);
        timer_start(&scan->step, 0);
        return;
    }
    pass->hurried = is_unknown(scan) && scan->order->timeout == 0 && pass->rounds.round != ROUND_PATIENT;
    query_set_timing(scan->query,
                     pass->hurried ? (struct query_timing){ .timeout = hurried_wait(scan) } : scan->timing);
    query_ask(scan->query, (struct packet){ pass->identification.id, buffer_span(&scan->question) });
}

/* After the last pass at one rate. Returns whether another rate follows. */
static bool take_next_rate(struct line_scan *scan) {
    struct rates *rates = &scan->rates;
    const unsigned noisy_at = scan->noisy_at;
    scan->noisy_at = 0;
    if (scan->result.found || scan->result.shared || scan->result.port_lost)
        return false;
    if (noisy_at > 0)
        notice(scan, "only bad bytes came from %s at %u baud", scan->order->single, noisy_at);
    if (noisy_at > 0 && may_choose_rates(scan))
        plan_rates(scan, noisy_at);
    if (rates_left(rates) == 0)
        return false;
    if (rates->index == 0) {
        CLEANUP(buffer_release) struct buffer others = { 0 };
        rates_format_left(rates, &others);
        notice(scan, "nothing answered at %u baud; trying %s", rates->bauds[0], buffer_text(&others));
    }
    rates->index++;
    scan->pass_index = 0;
    scan->settled = false;
    scan->overheard.size = 0;
    return true;
}

static void finish(struct line_scan *scan) {
    configured_give_back(&scan->loan);
    scan->owner->events->advanced(scan->owner->context,
                                  (unsigned)rates_left(&scan->rates) * scan_order_count_all(scan->order));
    scan->result.every_rate = scan->rates.count > 0;
    scan->owner->line_done(scan->owner);
}

static bool begin_pass(struct line_scan *scan) {
    if (scan->settled || scan_order_config(scan->order, scan->owner->index, scan->passes[scan->pass_index],
                                           &scan->pass.config, &scan->failure) < 0)
        return false;
    scan->pass.follows_others = scan->overheard.size > 0;
    if (scan->rates.count > 0)
        scan->pass.config->baud = scan->rates.bauds[scan->rates.index];
    return true;
}

/* Wake-on-LAN needs no port, so a display can start to warm up while its own is lent. */
static bool keeps_line(struct line_scan *scan) {
    if (scan->loan.line && scan->loan.line->live_stations > 0) {
        query_free(TAKE(scan->query));
        configured_give_back(&scan->loan);
    }
    return scan->query != NULL;
}

static void on_step(struct timer *timer) {
    struct line_scan *scan = CONTAINER_OF(timer, struct line_scan, step);
    if (!scan->passes[scan->pass_index] && !take_next_rate(scan))
        finish(scan);
    else if ((!scan->pass.config && !begin_pass(scan)) || (scan->has_outcome && !take_outcome(scan)))
        end_pass(scan);
    else if (keeps_line(scan) || join_line(scan))
        ask_next(scan);
}

struct line_scan *line_scan_start(struct line_owner *owner, const struct protocol *first) {
    struct line_scan *scan = must_alloc(sizeof *scan);
    const struct scan_order *order = owner->order;
    *scan = (struct line_scan){ .owner = owner, .order = order, .step.expired = on_step, .pass.late_id = -1 };
    for (size_t i = 0, count = 0; i < order->pass_count; i++)
        if (scan_order_shares_port(order, first, order->passes[i]))
            scan->passes[count++] = order->passes[i];
    timer_start(&scan->step, 0);
    return scan;
}

const struct line_outcome *line_scan_outcome(const struct line_scan *scan) {
    return &scan->result;
}

void line_scan_free(struct line_scan *scan) {
    release_pass(scan);
    configured_give_back(&scan->loan);
    timer_stop(&scan->step);
    buffer_release(&scan->result.advice);
    buffer_release(&scan->question);
    error_release(&scan->failure);
    buffer_release(&scan->result.unreachable);
    free(scan);
}
