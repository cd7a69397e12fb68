/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "protocols/report/report.h"

/* In ASCII, and without what would end it or what a web page would take for markup. */
static void append_escaped(struct buffer *text, const struct buffer *words) {
    for (size_t i = 0; i < words->size; i++) {
        const uint8_t byte = words->data[i];
        if (byte < ' ' || byte > '~' || strchr("()%;<>&`@\\", byte))
            buffer_printf(text, "%%%02X", byte);
        else
            buffer_append_byte(text, byte);
    }
}

static void append_words(struct buffer *text, const char *before, const struct buffer *words,
                         const char *after) {
    if (words->size == 0)
        return;
    buffer_printf(text, "%s (", before);
    append_escaped(text, words);
    buffer_printf(text, ")%s", after);
}

static void append_reading(struct buffer *text, const struct reading *reading) {
    buffer_printf(text, "read %s %s sent ", reading->name, reading_outcome_names[reading->outcome]);
    buffer_append_hex(text, buffer_span(&reading->request));
    if (reading->outcome != READING_UNANSWERED) {
        buffer_append_text(text, " got ");
        buffer_append_hex(text, buffer_span(&reading->reply));
        buffer_printf(text, " in %u ms%s", (unsigned)reading->latency_ms,
                      reading->replaced ? " replaced" : "");
    }
    append_words(text, "", &reading->note, "");
    buffer_append_text(text, ";\n");
}

static void append_tally(struct buffer *text, const struct display_report *report,
                         enum reading_outcome outcome) {
    static const char *const titles[READING_OUTCOMES] = { "Decoded", "Refused", "Unanswered",
                                                          "Not understood" };
    CLEANUP(buffer_release) struct buffer names = { 0 };
    size_t count = 0;
    for (size_t i = 0; i < report->count; i++)
        if (report->readings[i].outcome == outcome)
            buffer_printf(&names, "%s%s", count++ > 0 ? ", " : "", report->readings[i].name);
    buffer_printf(text, "  %s: %zu", titles[outcome], count);
    if (outcome == READING_UNANSWERED || outcome == READING_NOT_UNDERSTOOD)
        append_words(text, "", &names, "");
    buffer_append_text(text, "\n");
}

static void append_summary(struct buffer *text, const struct display_report *report) {
    const struct reading *slowest = NULL;
    buffer_printf(text, "\nSummary of %zu reads", report->count);
    append_words(text, "", &report->model, "");
    buffer_append_text(text, "\n");
    for (enum reading_outcome outcome = 0; outcome < READING_OUTCOMES; outcome++)
        append_tally(text, report, outcome);
    for (size_t i = 0; i < report->count; i++)
        if (report->readings[i].latency_ms > (slowest ? slowest->latency_ms : 0))
            slowest = &report->readings[i];
    if (slowest)
        buffer_printf(text, "  Slowest reply: %u ms (%s)\n", (unsigned)slowest->latency_ms, slowest->name);
    append_words(text, "  This report is incomplete", &report->incomplete, "\n");
    buffer_append_text(text, "  Not asked: secrets, and reads that act, take arguments or need a privilege.\n"
                             "  Serial numbers, names, addresses and other free text are replaced.\n");
}

void report_write(const struct display_report *report, struct buffer *text) {
    buffer_printf(text, "signaged-report %d;\nsource %s;\nprotocol %s;\n", REPORT_FORMAT,
                  report_source_names[report->source], report->protocol->name);
    append_words(text, "version", &report->version, ";\n");
    append_words(text, "link", &report->link, ";\n");
    append_words(text, "model", &report->model, ";\n");
    append_words(text, "firmware", &report->firmware, ";\n");
    append_words(text, "incomplete", &report->incomplete, ";\n");
    for (size_t i = 0; i < report->count; i++)
        append_reading(text, &report->readings[i]);
    buffer_printf(text, "end %zu;\n", report->count);
    append_summary(text, report);
}
