/* SPDX-License-Identifier: MIT */
/* The displays that are configured where a scan looks, and whether it may have their port to itself. */
#pragma once

#include "dbusd/4-line/loan.h"
#include "dbusd/7-site/site.h"

enum line_use {
    USE_SHARED,
    USE_BORROWED,
    USE_LATER, /* another scan has it, or one of its displays may be about to answer */
};

/* NULL if no display is there. One that is configured by name is also recognised by the address that the
 * name led to. */
struct line *configured_line_at(const struct site *site, const struct address *address);
enum line_use configured_line_use(const struct line *line);
/* Ends the loan, if it still lasts, and has the line's displays tried again. */
void configured_give_back(struct loan *loan);

static inline bool display_has_answered(const struct display *display) {
    return display->statistics.replies > 0;
}
