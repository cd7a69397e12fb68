/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/hours-words.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

void skip_blanks(const char **text) {
    while (**text == ' ' || text_starts_with(*text, "\u00A0"))
        *text += **text == ' ' ? 1 : strlen("\u00A0");
}

bool take_mark(const char **text, const char *mark) {
    skip_blanks(text);
    if (!text_starts_with(*text, mark))
        return false;
    *text += strlen(mark);
    return true;
}

/* The word, or its start if that has at least `shortest` letters. */
static bool take_start_of(const char **text, const char *word, size_t shortest) {
    size_t length = 0;
    skip_blanks(text);
    while (isalpha((unsigned char)(*text)[length]))
        length++;
    if (length < shortest || strncasecmp(*text, word, length) != 0)
        return false;
    *text += length;
    return true;
}

bool take_word(const char **text, const char *word) {
    return take_start_of(text, word, strlen(word));
}

bool take_dash(const char **text) {
    return take_mark(text, "-") || take_mark(text, "\u2013") || take_mark(text, "\u2014") ||
           take_mark(text, "..") || take_word(text, "to");
}

bool take_weekday(const char **text, int *weekday) {
    static const char *const names[] = { "monday", "tuesday",  "wednesday", "thursday",
                                         "friday", "saturday", "sunday" };
    for (*weekday = 0; *weekday < (int)ARRAY_SIZE(names); ++*weekday)
        if (take_start_of(text, names[*weekday], 2))
            return true;
    return false;
}

static bool take_month(const char **text, int *month) {
    static const char *const names[] = {
        "january", "february", "march",     "april",   "may",      "june",
        "july",    "august",   "september", "october", "november", "december"
    };
    for (*month = 1; *month <= (int)ARRAY_SIZE(names); ++*month)
        if (take_start_of(text, names[*month - 1], 3))
            return true;
    return false;
}

static bool take_digits(const char **text, size_t fewest, size_t most, int *number) {
    skip_blanks(text);
    const size_t count = strspn(*text, "0123456789");
    if (count < fewest || count > most)
        return false;
    *number = (int)strtol(*text, NULL, 10);
    *text += count;
    return true;
}

bool take_time(const char **text, struct written_time *time) {
    skip_blanks(text);
    const char *at = *text;
    int hour = 0;
    int minute = 0;
    if (!take_digits(&at, 1, 2, &hour))
        return false;
    const bool has_minutes = (*at == ':' || *at == '.') && isdigit((unsigned char)at[1]);
    at += has_minutes;
    if (has_minutes && (!take_digits(&at, 2, 2, &minute) || minute > 59))
        return false;
    const bool afternoon = take_word(&at, "pm");
    const bool by_twelve = afternoon || take_word(&at, "am");
    if (by_twelve ? hour < 1 || hour > 12 : !has_minutes)
        return false;
    *time = (struct written_time){ (by_twelve ? hour % 12 + (afternoon ? 12 : 0) : hour) * 60 + minute,
                                   by_twelve, !isdigit((unsigned char)(*text)[1]) };
    *text = at;
    return true;
}

bool take_day(const char **text, int *day) {
    const char *at = *text;
    int number = 0;
    struct written_time time;
    if (take_time(&at, &time) || !take_digits(&at, 1, 2, &number) || number == 0 || *at == '/')
        return false;
    *day = number;
    *text = at;
    return true;
}

static bool take_year(const char **text, int *year) {
    const char *at = *text;
    int number = 0;
    if (!take_digits(&at, 4, 4, &number) || number < 1970)
        return false;
    *year = number;
    *text = at;
    return true;
}

bool take_date(const char **text, struct written_date *date) {
    const char *at = *text;
    struct written_date found = { 0 };
    if (take_year(&at, &found.year) && take_mark(&at, "-")) {
        if (!take_digits(&at, 1, 2, &found.month) || !take_mark(&at, "-") || !take_day(&at, &found.day))
            return false;
    } else {
        const bool day_first = take_day(&at, &found.day);
        if (!take_month(&at, &found.month))
            return false;
        if (!day_first)
            take_day(&at, &found.day);
        if (found.year == 0)
            take_year(&at, &found.year);
    }
    *date = found;
    *text = at;
    return true;
}
