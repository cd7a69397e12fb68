/* SPDX-License-Identifier: MIT */
/* The parts of a rule of opening hours. Each function skips blanks, and moves on only past what it takes. */
#pragma once

#include <stdbool.h>

/* 0 for what was not written. Not checked against the calendar. */
struct written_date {
    int year, month, day;
};

struct written_time {
    int minutes;    /* may lie beyond 24:00 */
    bool by_twelve; /* with am or pm */
    bool one_digit; /* for the hour */
};

void skip_blanks(const char **text);
bool take_mark(const char **text, const char *mark);
/* A whole word, in any letter case. */
bool take_word(const char **text, const char *word);
/* What stands between the ends of a range. */
bool take_dash(const char **text);
/* Mo, Mon or Monday is 0. */
bool take_weekday(const char **text, int *weekday);
/* 7:30, 07.30 or 7pm. */
bool take_time(const char **text, struct written_time *time);
/* Dec 25, 25 Dec or Dec, each perhaps with a year; or 2026-12-25. */
bool take_date(const char **text, struct written_date *date);
/* A day of the month by itself. */
bool take_day(const char **text, int *day);
