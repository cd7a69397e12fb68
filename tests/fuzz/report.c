/* SPDX-License-Identifier: MIT */
/* The input is a report. One that is read has to come out the same after it was written again. */
#include "tools/sim/report-file.h"

#include "base/text.h"
#include "tests/fuzz/fuzz.h"

/* Its replies are also as good as any to hide. */
static void check_hiding(const struct protocol *protocol, const struct reading *reading) {
    const struct member *member = catalog_find(catalog_get(protocol), reading->name);
    CLEANUP(report_release) struct display_report report = { .protocol = protocol };
    if (!member || !report_covers(member))
        return;
    report_record(&report, member->command, buffer_span(&reading->reply), 0);
    REQUIRE(report_judge(protocol, member->command, buffer_span(&report.readings[0].reply)) ==
            report.readings[0].outcome);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    CLEANUP(report_release) struct display_report first = { 0 };
    CLEANUP(report_release) struct display_report second = { 0 };
    CLEANUP(buffer_release) struct buffer file = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    if (report_decode((struct span){ data, size }, &first, &error) < 0) {
        REQUIRE(error.kind == ERROR_INVALID && text_is_clean(error.text));
        return 0;
    }
    report_write(&first, &file);
    REQUIRE(report_decode(buffer_span(&file), &second, &error) == 0);
    REQUIRE(first.protocol == second.protocol && first.count == second.count);
    for (size_t i = 0; i < first.count; i++) {
        const struct reading *a = &first.readings[i];
        const struct reading *b = report_find(&second, buffer_span(&a->request));
        REQUIRE(b && a->outcome == b->outcome && a->latency_ms == b->latency_ms);
        REQUIRE(span_equal(buffer_span(&a->reply), buffer_span(&b->reply)));
        check_hiding(first.protocol, a);
    }
    return 0;
}
