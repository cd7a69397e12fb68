/* SPDX-License-Identifier: MIT */
/* Takes a display through its harmless reads, as a guest on its line: its state and cache stay as they are.
 */
#pragma once

#include "dbusd/5-display/display.h"
#include "dbusd/7-site/lines.h"

struct survey_result {
    const char *file;       /* NULL if the display answered nothing, and `trouble` says why */
    const char *incomplete; /* why; empty if it is complete */
    const struct error *trouble;
};

struct survey_events {
    void (*progressed)(void *context, size_t done, size_t total);
    /* The survey is freed afterwards. */
    void (*ended)(void *context, const struct survey_result *result);
};

struct survey;

/* Raises no event before it returns. NULL if the display cannot be surveyed now. */
struct survey *survey_start(struct lines *lines, struct display *display, usec_t deadline,
                            const struct survey_events *events, void *context, struct error *error);
/* Ends it at once with what it has. `why` goes into the file. */
void survey_stop(struct survey *survey, const char *why);
