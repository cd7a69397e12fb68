/* SPDX-License-Identifier: MIT */
/* What one display answered to harmless reads, and the file that holds it. docs/reports.md has the format. */
#pragma once

#include "protocols/catalog.h"

enum {
    REPORT_FORMAT = 1,
    REPORT_MAX_READINGS = 2048,
    REPORT_MAX_PAYLOAD = 2048,
    REPORT_MAX_LATENCY_MS = 60000,
};

enum reading_outcome {
    READING_DECODED,
    READING_REFUSED,
    READING_UNANSWERED,
    READING_NOT_UNDERSTOOD,
    READING_OUTCOMES,
};

enum report_source {
    SOURCE_UNSTATED,
    SOURCE_SIMULATOR,
    SOURCE_HARDWARE,
    REPORT_SOURCES,
};

extern const char *const reading_outcome_names[READING_OUTCOMES];
extern const char *const report_source_names[REPORT_SOURCES];

struct reading {
    char *name; /* of the row */
    enum reading_outcome outcome;
    struct buffer request, reply; /* payloads, so without an ID or a checksum */
    uint32_t latency_ms;
    bool replaced;      /* the reply is not quite the display's own */
    struct buffer note; /* the values, for people */
};

/* Starts as { 0 }; declare it with CLEANUP(report_release). */
struct display_report {
    const struct protocol *protocol;
    enum report_source source;
    struct buffer version, link, model, firmware;
    struct buffer incomplete; /* why; empty if it is complete */
    struct reading *readings;
    size_t count;
};

void report_release(struct display_report *report);
/* An empty reading, which lasts until the next is added. */
struct reading *report_add(struct display_report *report, const char *name) RETURNS_NONNULL;
/* By the request's payload; NULL if it was not asked. */
const struct reading *report_find(const struct display_report *report, struct span request);

/* reading.c */
/* Whether a report asks this: a read that anybody may make, and that has no arguments, effect or secret. */
bool report_covers(const struct member *member);
/* Appends the payload that reads such a row. */
void report_question(const struct protocol *protocol, const struct command *row, struct buffer *payload);
struct reply report_match(const struct protocol *protocol, const struct command *row, struct span payload);
/* An empty payload is silence. */
enum reading_outcome report_judge(const struct protocol *protocol, const struct command *row,
                                  struct span payload);
/* Adds a reply without what could tell who owns the display. */
void report_record(struct display_report *report, const struct command *row, struct span payload,
                   usec_t latency);

/* write.c */
void report_write(const struct display_report *report, struct buffer *text);

/* parse.c */
/* Takes any text with LF line ends. An error names the line, and leaves the file's name to the caller. */
int report_parse(const char *text, struct display_report *report, struct error *error);
