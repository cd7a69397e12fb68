/* SPDX-License-Identifier: MIT */
#include "tests/virtual/history.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/loop.h"

enum {
    KEPT_EVENTS = 1024,
    SHOWN_EVENTS = 60,
};

struct event {
    usec_t time;
    unsigned line;
    const char *what; /* NULL if the data is text */
    size_t size;
    uint8_t data[200];
};

static struct {
    uint64_t seed, digest, count;
    bool verbose;
    struct event events[KEPT_EVENTS];
} history;

void (*daemon_logged)(const char *display, const char *text);

void history_start(uint64_t seed, bool verbose) {
    history.seed = seed;
    history.verbose = verbose;
    history.digest = history.count = 0;
}

static void print_event(const struct event *event) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    if (event->what) {
        buffer_printf(&text, "%s ", event->what);
        buffer_append_hex(&text, (struct span){ event->data, event->size });
    } else {
        buffer_append(&text, event->data, event->size);
    }
    printf("    %.6f %u %s\n", (double)event->time / (double)SECONDS(1), event->line, buffer_text(&text));
}

static struct event *next_event(unsigned line, const char *what) {
    struct event *event = &history.events[history.count++ % KEPT_EVENTS];
    event->time = loop_now();
    event->line = line;
    event->what = what;
    return event;
}

static void keep(struct event *event, size_t size) {
    event->size = MIN(size, sizeof event->data - 1);
    history.digest = (history.digest ^ event->time) * 0x100000001B3;
    for (size_t i = 0; i < event->size; i++)
        history.digest = (history.digest ^ event->data[i]) * 0x100000001B3;
    if (history.verbose)
        print_event(event);
}

void note(unsigned line, const char *format, ...) {
    struct event *event = next_event(line, NULL);
    va_list arguments;
    va_start(arguments, format);
    const int size = vsnprintf((char *)event->data, sizeof event->data, format, arguments);
    va_end(arguments);
    keep(event, (size_t)size);
}

void note_bytes(unsigned line, const char *what, struct span bytes) {
    struct event *event = next_event(line, what);
    memcpy(event->data, bytes.data, MIN(bytes.size, sizeof event->data));
    keep(event, bytes.size);
}

uint64_t history_digest(void) {
    return history.digest;
}

static bool concerns(uint64_t index, unsigned line) {
    const unsigned own = history.events[index % KEPT_EVENTS].line;
    return line == 0 || own == 0 || own == line;
}

void history_print(unsigned line) {
    uint64_t first = history.count;
    for (size_t shown = 0; shown < SHOWN_EVENTS && first > 0 && history.count - first < KEPT_EVENTS;)
        shown += concerns(--first, line);
    for (; !history.verbose && first < history.count; first++)
        if (concerns(first, line))
            print_event(&history.events[first % KEPT_EVENTS]);
}

void violation_on(unsigned line, const char *format, ...) {
    history_print(line);
    va_list arguments;
    va_start(arguments, format);
    printf("violation with seed %" PRIu64 " at %.6f: ", history.seed,
           (double)loop_now() / (double)SECONDS(1));
    vprintf(format, arguments);
    va_end(arguments);
    puts("");
    fflush(stdout);
    _exit(EXIT_FAILURE);
}

void log_message(UNUSED int priority, const char *display, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    if (daemon_logged)
        daemon_logged(display, text);
    /* The run's displays are named after their lines, such as d3-1. */
    note(display ? (unsigned)strtoul(display + 1, NULL, 10) : 0, "log: %s: %s", display ? display : "daemon",
         text);
}
