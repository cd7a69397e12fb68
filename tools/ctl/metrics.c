/* SPDX-License-Identifier: MIT */
/* The Prometheus text format. It has no timestamps, which the textfile collector would refuse. */
#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "tools/client/index.h"
#include "tools/client/output.h"
#include "tools/ctl/target.h"

struct subject {
    const char *name; /* of a display or a line */
    const struct value *summary, *counters;
};

struct subjects {
    const char *label;
    struct subject *items;
    size_t count;
};

struct metric {
    const char *name, *type, *help;
    void (*print)(const struct metric *metric, const char *labels, const struct subject *subject);
    const char *key;
};

static void append_label(struct buffer *labels, const char *name, const char *text) {
    CLEANUP(freep) char *clean = text_clean(text_span(text));
    buffer_printf(labels, "%s%s=\"", labels->size > 0 ? "," : "", name);
    for (const char *letter = clean; *letter; letter++) {
        if (*letter == '"' || *letter == '\\')
            buffer_append_byte(labels, '\\');
        buffer_append_byte(labels, (uint8_t)*letter);
    }
    buffer_append_byte(labels, '"');
}

static void print_number(const struct metric *metric, const char *labels, const struct value *value) {
    if (value && (value_is_number(value) || value->type == VALUE_BOOL))
        printf("%s{%s} %" PRId64 "\n", metric->name, labels, value->number);
}

static void print_with(const struct metric *metric, const char *labels, const char *name, const char *text,
                       bool on) {
    CLEANUP(buffer_release) struct buffer more = { 0 };
    append_label(&more, name, text);
    printf("%s{%s,%s} %d\n", metric->name, labels, buffer_text(&more), on);
}

static void print_reading(const struct metric *metric, const char *labels, const struct subject *subject) {
    print_number(metric, labels, value_get(subject->summary, metric->key));
}

static void print_counter(const struct metric *metric, const char *labels, const struct subject *subject) {
    print_number(metric, labels, value_get(subject->counters, metric->key));
}

static void print_hours(const struct metric *metric, const char *labels, const struct subject *subject) {
    int64_t hours = record_number(subject->summary, metric->key, -1);
    if (hours >= 0)
        printf("%s{%s} %" PRId64 "\n", metric->name, labels, hours * 3600);
}

static void print_info(const struct metric *metric, const char *labels, const struct subject *subject) {
    static const char *const keys[][2] = { { "protocol", "Protocol" },
                                           { "line", "Line" },
                                           { "model", "Model" } };
    CLEANUP(buffer_release) struct buffer all = { 0 };
    buffer_append_text(&all, labels);
    for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
        const char *text = record_text(subject->summary, keys[i][1], NULL);
        if (text)
            append_label(&all, keys[i][0], text);
    }
    printf("%s{%s} 1\n", metric->name, buffer_text(&all));
}

static void print_state(const struct metric *metric, const char *labels, const struct subject *subject) {
    const char *state = record_text(subject->summary, metric->key, "");
    for (const char *const *other = display_states; *other; other++)
        print_with(metric, labels, "state", *other, strcmp(*other, state) == 0);
}

static void print_faults(const struct metric *metric, const char *labels, const struct subject *subject) {
    const struct value *faults = value_get(subject->summary, metric->key);
    for (size_t i = 0; faults && i < faults->count; i++)
        print_with(metric, labels, "kind", faults->items[i]->key, faults->items[i]->number != 0);
}

static void print_latency(const struct metric *metric, const char *labels, const struct subject *subject) {
    int64_t sum = record_number(subject->counters, "ReplyMicroseconds", -1);
    int64_t count = record_number(subject->counters, "Replies", -1);
    if (sum < 0 || count < 0)
        return;
    printf("%s_sum{%s} %" PRId64 ".%06" PRId64 "\n", metric->name, labels, sum / 1000000, sum % 1000000);
    printf("%s_count{%s} %" PRId64 "\n", metric->name, labels, count);
}

// clang-format off
static const struct metric display_metrics[] = {
    { "signage_display_info", "gauge", "What and where the display is.", print_info, NULL },
    { "signage_display_state", "gauge", "1 for the state that the display is in.", print_state, "State" },
    { "signage_display_power", "gauge", "Whether the display is on.", print_reading, "Power" },
    { "signage_display_temperature_celsius", "gauge", "The display's temperature.", print_reading, "Temperature" },
    { "signage_display_operating_seconds_total", "counter", "Operating time, in steps of an hour.", print_hours,
      "OperatingHours" },
    { "signage_display_fault", "gauge", "Whether the display reports this fault.", print_faults, "Faults" },
    { "signage_display_reply_seconds", "summary", "Time from a request to its reply.", print_latency, NULL },
    { "signage_display_requests_total", "counter", "Requests sent.", print_counter, "Requests" },
    { "signage_display_timeouts_total", "counter", "Requests that got no reply.", print_counter, "Timeouts" },
    { "signage_display_refusals_total", "counter", "Requests that were refused.", print_counter, "Refusals" },
    { "signage_display_resends_total", "counter", "Requests that were sent again.", print_counter, "Resends" },
    { 0 },
};

static const struct metric line_metrics[] = {
    { "signage_line_frames_sent_total", "counter", "Frames sent.", print_counter, "FramesSent" },
    { "signage_line_frames_received_total", "counter", "Valid frames received.", print_counter, "FramesReceived" },
    { "signage_line_bad_checksums_total", "counter", "Frames with a bad checksum.", print_counter, "BadChecksums" },
    { "signage_line_skipped_bytes_total", "counter", "Bytes outside any frame.", print_counter, "SkippedBytes" },
    { "signage_line_stalled_frames_total", "counter", "Frames that never ended.", print_counter, "StalledFrames" },
    { "signage_line_uart_errors_total", "counter", "Errors that the UART flagged.", print_counter, "UartErrors" },
    { "signage_line_overruns_total", "counter", "Times that input was lost.", print_counter, "Overruns" },
    { "signage_line_stray_replies_total", "counter", "Replies to nothing.", print_counter, "StrayReplies" },
    { 0 },
};
// clang-format on

static void print_metrics(const struct metric *metric, const struct subjects *subjects) {
    for (; subjects->count > 0 && metric->name; metric++) {
        printf("# HELP %s %s\n# TYPE %s %s\n", metric->name, metric->help, metric->name, metric->type);
        for (size_t i = 0; i < subjects->count; i++) {
            if (i > 0 && strcmp(subjects->items[i - 1].name, subjects->items[i].name) == 0)
                continue;
            CLEANUP(buffer_release) struct buffer labels = { 0 };
            append_label(&labels, subjects->label, subjects->items[i].name);
            metric->print(metric, buffer_text(&labels), &subjects->items[i]);
        }
    }
}

static void subjects_release(struct subjects *subjects) {
    free(subjects->items);
}

static void subjects_add(struct subjects *subjects, struct subject subject) {
    subjects->items = must_grow(subjects->items, subjects->count, sizeof subject);
    subjects->items[subjects->count++] = subject;
}

static int compare_subjects(const void *a, const void *b) {
    return strcmp(((const struct subject *)a)->name, ((const struct subject *)b)->name);
}

static struct value *names_of(const struct target *target) {
    struct value *names = value_record();
    for (size_t i = 0; i < target->count; i++)
        value_put(names, target->displays[i].name, value_bool(true));
    return names;
}

/* The answers are in one order, unless a display came or went between them. */
static const struct value *entry_of(const struct value *record, size_t index, const char *name) {
    bool in_step = index < record->count && strcmp(record->items[index]->key, name) == 0;
    return in_step ? record->items[index] : value_get(record, name);
}

static int run_metrics(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(value_freep) struct value *summaries = NULL;
    CLEANUP(value_freep) struct value *counters = NULL;
    CLEANUP(value_freep) struct value *line_names = NULL;
    if (ctl->json)
        return FAIL(error, ERROR_INVALID, "metrics prints only Prometheus text; for JSON, use list --json");
    if ((ctl->argument_count > 0 && target_resolve(ctl, ctl->arguments[0], &target, error) < 0) ||
        ctl_call(ctl, &(struct call){ .member = "ListDisplays" }, &summaries, error) < 0 ||
        ctl_call(ctl, &(struct call){ .member = "GetStatistics" }, &counters, error) < 0 ||
        ctl_call(ctl, &(struct call){ .member = "GetLines" }, &line_names, error) < 0)
        return -1;

    CLEANUP(value_freep) struct value *names = names_of(&target);
    CLEANUP(index_release) struct index chosen = index_of(names);
    CLEANUP(subjects_release) struct subjects displays = { .label = "display" };
    CLEANUP(subjects_release) struct subjects lines = { .label = "line" };
    for (size_t i = 0; i < summaries->count; i++) {
        struct value *summary = summaries->items[i];
        const char *name = record_text(summary, "Name", "");
        const struct value *counted = entry_of(counters, i, name);
        const struct value *line = entry_of(line_names, i, name);
        if (!counted || !line || (target.name && !index_get(&chosen, name)))
            continue;
        value_put(summary, "Line", value_copy(line));
        subjects_add(&displays, (struct subject){ name, summary, counted });
        subjects_add(&lines, (struct subject){ line->text, NULL, counted });
    }
    if (lines.count > 0)
        qsort(lines.items, lines.count, sizeof *lines.items, compare_subjects);
    print_metrics(display_metrics, &displays);
    print_metrics(line_metrics, &lines);
    return EXIT_DONE;
}

const struct verb verb_metrics = {
    "metrics", "[NAME]", "Print state and counters for Prometheus", 0, 1, .run = run_metrics,
};
