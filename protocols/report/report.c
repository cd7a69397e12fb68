/* SPDX-License-Identifier: MIT */
#include "protocols/report/report.h"

const char *const reading_outcome_names[READING_OUTCOMES] = { "decoded", "refused", "unanswered",
                                                              "not-understood" };
const char *const report_source_names[REPORT_SOURCES] = { "unstated", "simulator", "hardware" };

void report_release(struct display_report *report) {
    for (size_t i = 0; i < report->count; i++) {
        free(report->readings[i].name);
        buffer_release(&report->readings[i].request);
        buffer_release(&report->readings[i].reply);
        buffer_release(&report->readings[i].note);
    }
    free(report->readings);
    buffer_release(&report->version);
    buffer_release(&report->link);
    buffer_release(&report->model);
    buffer_release(&report->firmware);
    buffer_release(&report->incomplete);
    *report = (struct display_report){ 0 };
}

struct reading *report_add(struct display_report *report, const char *name) {
    report->readings = must_grow(report->readings, report->count, sizeof *report->readings);
    report->readings[report->count] = (struct reading){ .name = must_strdup(name) };
    return &report->readings[report->count++];
}

const struct reading *report_find(const struct display_report *report, struct span request) {
    for (size_t i = 0; i < report->count; i++)
        if (span_equal(buffer_span(&report->readings[i].request), request))
            return &report->readings[i];
    return NULL;
}
