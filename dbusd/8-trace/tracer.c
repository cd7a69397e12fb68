/* SPDX-License-Identifier: MIT */
#include "dbusd/8-trace/tracer.h"

#include <inttypes.h>
#include <string.h>
#include <sys/param.h>

#include "base/text.h"
#include "dbusd/4-line/line.h"
#include "dbusd/7-site/site.h"
#include "dbusd/8-trace/drops.h"
#include "dbusd/8-trace/trace.h"

#define BURST SECONDS(2)
#define OMISSION_INTERVAL SECONDS(1)

enum {
    EVENT_BYTES = 512, /* what an event is taken to cost beside its frame */
    BYTES_PER_SECOND = 512 * 1024,
    RECEIPT_BYTES = 128 * 1024,
    /* The bus holds what a tracer does not read against the daemon, and would in the end take no replies. */
    UNCONFIRMED_BYTES = 2 * 1024 * 1024,
    MEANING_BYTES = 1024,
};

struct tracer_list tracers;

struct value *trace_event_new(const char *kind, const char *meaning) {
    size_t size = strlen(meaning);
    CLEANUP(freep)
    char *clean = text_clean((struct span){ (const uint8_t *)meaning, MIN(size, MEANING_BYTES) });
    CLEANUP(freep) char *text = must_format("%s%s", clean, size > MEANING_BYTES ? "..." : "");

    struct value *event = value_record();
    value_put(event, "Time", value_wide((int64_t)usec_now(CLOCK_REALTIME)));
    value_put(event, "Kind", value_text(kind));
    value_put(event, "Meaning", value_text(text));
    return event;
}

static bool is_behind(const struct tracer *tracer) {
    return tracer->sent - tracer->confirmed >= UNCONFIRMED_BYTES;
}

static void deliver(struct tracer *tracer, const struct value *event) {
    bool due = tracer->sent - tracer->last_receipt >= RECEIPT_BYTES;
    if (due)
        tracer->last_receipt = tracer->sent;
    tracer->deliver(tracer, event, due ? tracer->last_receipt : 0);
}

static void report_omission(struct timer *timer) {
    struct tracer *tracer = CONTAINER_OF(timer, struct tracer, omission_timer);
    if (is_behind(tracer)) {
        timer_start(timer, OMISSION_INTERVAL);
        return;
    }
    CLEANUP(freep) char *meaning = must_format("events left out: %" PRIu64, tracer->omitted);
    CLEANUP(value_freep) struct value *event = trace_event_new("omitted", meaning);
    value_put(event, "Count", value_wide((int64_t)tracer->omitted));
    tracer->omitted = 0;
    tracer->sent += EVENT_BYTES;
    deliver(tracer, event);
}

static bool admit(struct tracer *tracer, size_t cost) {
    usec_t now = loop_now();
    if (is_behind(tracer) || tracer->paid_until > now + BURST) {
        if (tracer->omitted++ == 0)
            timer_start(&tracer->omission_timer, OMISSION_INTERVAL);
        return false;
    }
    tracer->paid_until = MAX(tracer->paid_until, now) + SECONDS(cost) / BYTES_PER_SECOND;
    tracer->sent += cost;
    return true;
}

/* By name each time, so that a trace follows reloads. */
static bool wants_display(const struct tracer *tracer, const struct display *display) {
    const char *name = display->config->name;
    if ((tracer->scope & TRACE_DISPLAY) && strcmp(tracer->name, name) == 0)
        return true;
    if (!(tracer->scope & TRACE_GROUP))
        return false;
    if (strcmp(tracer->name, CONFIG_GROUP_OF_ALL) == 0)
        return true;
    const struct group_config *group = site_find_group(tracer->site, tracer->name);
    for (size_t i = 0; group && i < group->member_count; i++)
        if (strcmp(group->members[i], name) == 0)
            return true;
    return false;
}

static bool wants(const struct tracer *tracer, const struct line *line, const struct display *display) {
    if (tracer->name[0] == '\0')
        return true;
    if (display)
        return wants_display(tracer, display);
    for (display = display_first_on(line); display; display = display_next_on_line(display))
        if (wants_display(tracer, display))
            return true;
    return false;
}

bool tracers_choose(const struct line *line, const struct display *display, size_t frame_size) {
    struct tracer *tracer = NULL;
    bool any = false;
    LIST_FOREACH (tracer, &tracers, link) {
        tracer->chosen = wants(tracer, line, display) && admit(tracer, EVENT_BYTES + frame_size);
        any |= tracer->chosen;
    }
    return any;
}

void tracers_deliver(const struct value *event) {
    struct tracer *tracer = NULL;
    LIST_FOREACH (tracer, &tracers, link)
        if (tracer->chosen)
            deliver(tracer, event);
}

bool tracer_confirm(struct tracer *tracer, uint64_t receipt) {
    if (receipt > tracer->last_receipt)
        return false;
    tracer->confirmed = MAX(tracer->confirmed, receipt);
    return true;
}

void tracer_start(struct tracer *tracer, const struct site *site, const char *name, unsigned scope) {
    bool runs = tracer->name != NULL;
    free(tracer->name);
    tracer->name = must_strdup(name);
    tracer->scope = scope;
    if (runs)
        return;
    tracer->site = site;
    tracer->omission_timer.expired = report_omission;
    if (LIST_EMPTY(&tracers)) {
        drops_start(site);
        lines_set_tap(&trace_tap);
    }
    LIST_INSERT_HEAD(&tracers, tracer, link);
}

void tracer_stop(struct tracer *tracer) {
    if (!tracer->name)
        return;
    free(TAKE(tracer->name));
    timer_stop(&tracer->omission_timer);
    LIST_REMOVE(tracer, link);
    if (LIST_EMPTY(&tracers)) {
        lines_set_tap(NULL);
        drops_stop();
    }
}
