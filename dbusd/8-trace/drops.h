/* SPDX-License-Identifier: MIT */
/* Drops are what a line's counters have gained. The kernel says when to look at the lines that it frames. */
#pragma once

struct line;
struct site;

/* Counts from now. */
void drops_start(const struct site *site);
void drops_stop(void);

/* Between those two, from the lines' tap. */
void drops_note_opening(const struct line *line);
void drops_check(struct line *line);
