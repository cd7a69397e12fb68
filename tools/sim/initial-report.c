/* SPDX-License-Identifier: MIT */
#include "tools/sim/initial-report.h"

#include <search.h>

#include "base/memory.h"
#include "protocols/example.h"

struct initial_report {
    const struct command *row;
    struct buffer data;
};

static void *reports; /* a tsearch() tree */

static const struct initial_report *report_of(const struct command *row) {
    const struct initial_report *const *known =
        tfind(&(struct initial_report){ .row = row }, &reports, compare_first_pointers);
    if (known)
        return *known;
    struct initial_report *report = must_alloc(sizeof *report);
    report->row = row;
    command_example_report(row, EXAMPLE_MIDDLE, &report->data);
    must_insert(report, &reports, compare_first_pointers);
    return report;
}

void initial_report_append(const struct command *row, struct buffer *data) {
    const struct initial_report *report = report_of(row);
    buffer_append(data, report->data.data, report->data.size);
}
