/* SPDX-License-Identifier: MIT */
#include "dbusd/log.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <systemd/sd-journal.h>

#include "base/text.h"

static bool to_journal;

void log_init(void) {
    const char *stream = getenv("JOURNAL_STREAM");
    struct stat status;
    if (!stream || fstat(STDERR_FILENO, &status) < 0)
        return;
    CLEANUP(freep) char *ours = must_format("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
    to_journal = strcmp(stream, ours) == 0;
}

void log_message(int priority, const char *display, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *raw = must_vformat(format, arguments);
    va_end(arguments);

    CLEANUP(freep) char *text = text_clean((struct span){ (const uint8_t *)raw, strlen(raw) });
    CLEANUP(freep) char *line = display ? must_format("%s: %s", display, text) : TAKE(text);
    /* Without a display, the list of fields ends one early. */
    if (to_journal && sd_journal_send("MESSAGE=%s", line, "PRIORITY=%d", priority,
                                      display ? "SIGNAGE_DISPLAY=%s" : NULL, display, NULL) >= 0)
        return;
    fprintf(stderr, "%s\n", line);
}
