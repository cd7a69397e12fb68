/* SPDX-License-Identifier: MIT */
#include "tools/client/progress.h"

#include "base/text.h"
#include "tools/client/output.h"

static bool shown;

bool progress_is_visible(void) {
    return is_terminal(stderr) && tcgetpgrp(STDERR_FILENO) == getpgrp();
}

void progress_show(const char *format, ...) {
    static unsigned turn;
    if (!progress_is_visible())
        return;
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    CLEANUP(freep) char *clean = text_clean(text_span(text));

    /* A line that wraps could not be redrawn. */
    size_t columns = terminal_columns(stderr);
    size_t size = text_fit(clean, columns > 3 ? columns - 3 : 77);
    fflush(stdout);
    fprintf(stderr, "\r%c %.*s\033[K", "|/-\\"[turn++ % 4], (int)size, clean);
    shown = true;
}

void progress_clear(void) {
    if (shown)
        fputs("\r\033[K", stderr);
    shown = false;
}
