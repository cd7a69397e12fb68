/* SPDX-License-Identifier: MIT */
/* A site's lines by address: those of its displays, and temporary ones for guests. */
#pragma once

#include "dbusd/4-line/loan.h"

/* Starts as { 0 }. */
struct lines {
    void *configured, *temporary; /* tsearch() trees */
    size_t count;                 /* of the former */
};

/* The line for a display, which takes the place of a temporary one and ends a loan. */
struct line *lines_get(struct lines *lines, const struct display_config *config) RETURNS_NONNULL;
/* Frees a line of displays once the last has gone. */
void lines_drop_if_empty(struct lines *lines, struct line *line);
/* The line's path leads to this device now. Does nothing if another line has that. */
void lines_set_key(struct lines *lines, struct line *line, const char *key);

/* A line for a guest where no display is. NULL while another guest has one there. */
struct line *lines_borrow(struct lines *lines, const struct display_config *config);
/* The same on a port that has been lent. */
struct line *lines_borrow_lent(struct lines *lines, const struct loan *loan,
                               const struct display_config *config);
void lines_give_back(struct lines *lines, struct line *line);
/* Frees the temporary lines that are left. */
void lines_release(struct lines *lines);
