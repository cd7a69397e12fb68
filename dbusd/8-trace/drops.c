/* SPDX-License-Identifier: MIT */
#include "dbusd/8-trace/drops.h"

#include <inttypes.h>
#include <string.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/3-transport/ldisc.h"
#include "dbusd/4-line/line.h"
#include "dbusd/7-site/site.h"
#include "dbusd/8-trace/tracer.h"

static struct {
    const struct site *site;
    struct ldisc_drops *announcements;
    struct watch watch;
} drops;

static bool kernel_frames(const struct line *line) {
    return port_kernel_line(line->port, &(uint32_t){ 0 });
}

static struct signage_counters *tapped_of(struct line *line) {
    if (!line->tapped)
        line->tapped = must_alloc(sizeof *line->tapped);
    return line->tapped;
}

static void report(struct line *line) {
    const struct signage_counters before = *tapped_of(line);
    const struct signage_counters now = port_counters(line->port);
    const struct {
        const char *key, *words;
        uint64_t gain;
    } causes[] = {
        { "BadChecksums", "bad checksums", now.bad_checksums - before.bad_checksums },
        { "SkippedBytes", "skipped bytes", now.skipped_bytes - before.skipped_bytes },
        { "StalledFrames", "stalled frames", now.stalled_frames - before.stalled_frames },
        { "UartErrors", "UART errors", now.uart_errors - before.uart_errors },
        { "Overruns", "overruns", now.overruns - before.overruns },
    };
    *tapped_of(line) = now;

    CLEANUP(buffer_release) struct buffer meaning = { 0 };
    for (size_t i = 0; i < ARRAY_SIZE(causes); i++)
        if (causes[i].gain > 0)
            buffer_printf(&meaning, "%s%s: %" PRIu64, meaning.size > 0 ? ", " : "", causes[i].words,
                          causes[i].gain);
    if (meaning.size == 0 || !tracers_choose(line, NULL, 0))
        return;

    CLEANUP(value_freep) struct value *event = trace_event_new("drop", buffer_text(&meaning));
    const struct display *first = display_first_on(line);
    value_put(event, "Address", value_text(line->address->text));
    if (first && !display_next_on_line(first))
        value_put(event, "Display", value_text(first->config->name));
    for (size_t i = 0; i < ARRAY_SIZE(causes); i++)
        if (causes[i].gain > 0)
            value_put(event, causes[i].key, value_wide((int64_t)causes[i].gain));
    tracers_deliver(event);
}

static void on_announced(const uint32_t *line_id) {
    for (size_t i = 0; i < drops.site->display_count; i++) {
        struct display *display = drops.site->displays[i];
        struct line *line = display->line;
        uint32_t own_id = 0;
        if (display == display_first_on(line) && port_kernel_line(line->port, &own_id) &&
            (!line_id || *line_id == own_id))
            report(line);
    }
}

static void on_ready(UNUSED struct watch *watch, UNUSED uint32_t events) {
    ldisc_drops_read(drops.announcements, on_announced);
}

static void unsubscribe(void) {
    watch_stop(&drops.watch);
    ldisc_drops_close(TAKE(drops.announcements));
}

/* Anew each time, because a module that was loaded again has another group. */
static void subscribe(void) {
    unsubscribe();
    drops.watch.ready = on_ready;
    int r = ldisc_drops_open(&drops.announcements);
    if (r >= 0)
        r = watch_start(&drops.watch, r, EPOLLIN);
    if (r < 0)
        log_message(LOG_WARNING, NULL, "the trace will lack what n_signage drops: cannot listen to it: %s",
                    strerror(-r));
    on_announced(NULL);
}

void drops_note_opening(const struct line *line) {
    if (kernel_frames(line))
        subscribe();
}

void drops_check(struct line *line) {
    if (!kernel_frames(line))
        report(line);
}

void drops_start(const struct site *site) {
    bool any_kernel_line = false;
    drops.site = site;
    for (size_t i = 0; i < site->display_count; i++) {
        struct line *line = site->displays[i]->line;
        if (site->displays[i] == display_first_on(line))
            *tapped_of(line) = port_counters(line->port);
        any_kernel_line |= kernel_frames(line);
    }
    if (any_kernel_line)
        subscribe();
}

void drops_stop(void) {
    unsubscribe();
    drops.site = NULL;
}
