/* SPDX-License-Identifier: MIT */
#include "tools/sim/report-file.h"

#include "base/textfile.h"

enum {
    MAX_MEBIBYTES = 1
};

int report_decode(struct span bytes, struct display_report *report, struct error *error) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    return textfile_decode(bytes, &text, error) < 0 ? -1 : report_parse(buffer_text(&text), report, error);
}

int report_load(const char *path, struct display_report *report, struct error *error) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    if (textfile_read(path, MAX_MEBIBYTES, &bytes, error) < 0)
        return -1;
    return report_decode(buffer_span(&bytes), report, error);
}
