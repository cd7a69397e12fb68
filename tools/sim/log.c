/* SPDX-License-Identifier: MIT */
#include "tools/sim/log.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "tools/sim/loop.h"

static FILE *file;
static nsec_t opened_at;

int log_open(const char *path, struct error *error) {
    file = strcmp(path, "-") == 0 ? stdout : fopen(path, "we");
    if (!file)
        return FAIL(error, ERROR_FAILED, "cannot write the log %s: %s", path, strerror(errno));
    opened_at = sim_loop_now();
    return 0;
}

void log_close(void) {
    if (file && file != stdout)
        fclose(file);
    file = NULL;
}

bool log_enabled(void) {
    return file != NULL;
}

void log_event(unsigned line_number, const char *format, ...) {
    if (!file)
        return;
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);

    double seconds = (double)(sim_loop_now() - opened_at) / (double)NSEC_PER_SEC;
    if (fprintf(file, "%.6f %u %s\n", seconds, line_number, text) < 0 || fflush(file) != 0) {
        fprintf(stderr, "signage-sim: the log ends here: %s\n", strerror(errno));
        log_close();
    }
}

void log_fault(const struct sim_display *display, enum fault_name name) {
    log_event(display->line_number, "fault %u %s", display->id, fault_title(name));
}

void log_taken(const struct sim_display *display, const struct command *row, const struct value *values) {
    if (!log_enabled())
        return;
    CLEANUP(buffer_release) struct buffer text = { 0 };
    if (row->kind == COMMAND_METHOD)
        buffer_printf(&text, "action %u %s", display->id, row->name);
    else
        buffer_printf(&text, "set %u", display->id);
    for (size_t i = 0; i < values->count; i++) {
        buffer_printf(&text, " %s=", values->items[i]->key);
        value_format(values->items[i], &text);
    }
    log_event(display->line_number, "%s", buffer_text(&text));
}

void log_stored(UNUSED const struct sim_display *display, UNUSED const struct command *row,
                UNUSED struct span data) {
}
