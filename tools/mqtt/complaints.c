/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/complaints.h"

#include "base/text.h"
#include "tools/client/output.h"

static uint64_t subjects[16];
static size_t count;

void complain(const char *subject, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    const uint64_t hash = span_hash(text_span(subject ? subject : text));
    for (size_t i = 0; i < count; i++)
        if (subjects[i] == hash)
            return;
    if (count == ARRAY_SIZE(subjects))
        return;
    subjects[count++] = hash;
    print_problem("%s", text);
}

void complaints_forget(void) {
    count = 0;
}
