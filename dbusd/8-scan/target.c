/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/target.h"

#include <string.h>

#include "dbusd/8-scan/advice.h"
#include "dbusd/8-scan/line-scan.h"

struct target_scan {
    struct line_owner owner;
    struct line_scan *lines[SCAN_MAX_PASSES];
    size_t line_count, lines_done;
};

static void add_outcome(struct line_outcome *sum, const struct line_outcome *outcome) {
    sum->reached |= outcome->reached;
    sum->found |= outcome->found;
    sum->shared |= outcome->shared;
    sum->telnet |= outcome->telnet;
    sum->port_lost |= outcome->port_lost;
    sum->every_rate |= outcome->every_rate;
    buffer_append_text(&sum->advice, buffer_text(&outcome->advice));
    buffer_append_text(&sum->unreachable, buffer_text(&outcome->unreachable));
}

static void on_line_done(struct line_owner *owner) {
    struct target_scan *target = CONTAINER_OF(owner, struct target_scan, owner);
    const struct scan_order *order = owner->order;
    CLEANUP(error_release) struct error error = { 0 };
    struct line_outcome all = { 0 };
    if (++target->lines_done < target->line_count)
        return;
    for (size_t i = 0; i < target->line_count; i++)
        add_outcome(&all, line_scan_outcome(target->lines[i]));

    if ((!all.reached || all.port_lost) && all.unreachable.size > 0)
        error_format(&error, ERROR_OFFLINE, "%.*s", (int)all.unreachable.size - 1,
                     buffer_text(&all.unreachable));
    else if (!all.found && order->single && all.telnet)
        error_format(&error, ERROR_OFFLINE, "no display answered through Telnet at %s; " RAW_TCP_ADVICE,
                     order->single);
    else if (!all.found && order->single)
        advice_list_untried(order, all.shared, all.every_rate, &all.advice);
    CLEANUP(freep) char *advice = must_strdup(buffer_text(&all.advice));
    buffer_release(&all.advice);
    buffer_release(&all.unreachable);
    for (char *rest = advice; rest && *rest;)
        owner->events->noticed(owner->context, strsep(&rest, "\n"));
    owner->events->finished(owner->context, target, error.text ? &error : NULL);
}

struct target_scan *target_scan_start(struct site *site, const struct scan_order *order, size_t index,
                                      const struct target_events *events, void *context) {
    struct target_scan *target = must_alloc(sizeof *target);
    *target = (struct target_scan){ .owner = { site, order, index, events, context, on_line_done } };
    for (size_t i = 0; i < order->pass_count; i++) {
        size_t first = 0;
        while (!scan_order_shares_port(order, order->passes[first], order->passes[i]))
            first++;
        if (first == i)
            target->lines[target->line_count++] = line_scan_start(&target->owner, order->passes[i]);
    }
    return target;
}

void target_scan_free(struct target_scan *target) {
    for (size_t i = 0; target && i < target->line_count; i++)
        line_scan_free(target->lines[i]);
    free(target);
}
