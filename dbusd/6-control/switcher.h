/* SPDX-License-Identifier: MIT */
/* Puts a display in the power state that its hours call for, unless a person has chosen the other. */
#pragma once

#include "dbusd/2-config/routine.h"
#include "dbusd/5-display/display.h"

struct switcher;

struct switcher_events {
    int64_t (*now)(struct display *display); /* as the hours see it */
    void (*overridden_changed)(struct display *display);
};

enum occasion {
    OCCASION_REVIEW, /* a start, a reload, or a step of the clock that has passed no opening or closing */
    OCCASION_STEP,   /* a step that has */
    OCCASION_SWITCH, /* an opening or closing has come in its own time */
};

struct switcher *switcher_new(struct display *display, const struct switcher_events *events) RETURNS_NONNULL;
/* Takes NULL. What a person has chosen stays stored. */
void switcher_free(struct switcher *switcher);
/* Borrows the routine until the next call. With NULL the time is not known, and nothing is switched. */
void switcher_follow(struct switcher *switcher, const struct routine *routine, bool open,
                     enum occasion occasion);
bool switcher_is_overridden(const struct switcher *switcher);
