/* SPDX-License-Identifier: MIT */
#include "base/parse.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"

/* Fails without a digit, and on overflow. */
static bool take_digits(const char **text, unsigned base, uint64_t *number) {
    const char *start = *text;
    *number = 0;
    for (;; (*text)++) {
        const int character = tolower((unsigned char)**text);
        if (!(base == 16 ? isxdigit(character) : isdigit(character)))
            return *text != start;
        const unsigned digit = isdigit(character) ? character - '0' : character - 'a' + 10;
        if (__builtin_mul_overflow(*number, base, number) || __builtin_add_overflow(*number, digit, number))
            return false;
    }
}

bool parse_unsigned(const char *text, uint64_t max, uint64_t *number) {
    text += *text == '+';
    const bool hex = strncasecmp(text, "0x", 2) == 0;
    text += hex ? 2 : 0;
    return take_digits(&text, hex ? 16 : 10, number) && !*text && *number <= max;
}

/* 0 if there is no such unit. */
static usec_t find_unit(const char *name) {
    static const struct {
        const char *name;
        usec_t length;
    } units[] = { { "", SECONDS(1) }, { "ms", MSEC(1) }, { "s", SECONDS(1) }, { "min", MINUTES(1) } };
    for (size_t i = 0; i < ARRAY_SIZE(units); i++)
        if (strcasecmp(name, units[i].name) == 0)
            return units[i].length;
    return 0;
}

bool parse_duration(const char *text, usec_t *duration) {
    const char *after_number = text + strspn(text, "0123456789.");
    usec_t unit = find_unit(after_number + strspn(after_number, " "));
    uint64_t whole = 0;
    const bool bare_fraction = text[0] == '.' && isdigit((unsigned char)text[1]);
    if (unit == 0 || (!bare_fraction && !take_digits(&text, 10, &whole)) ||
        __builtin_mul_overflow(whole, unit, duration))
        return false;

    for (text += *text == '.'; isdigit((unsigned char)*text); text++) {
        unit = unit % 10 == 0 ? unit / 10 : 0;
        if ((unit == 0 && *text != '0') || __builtin_add_overflow(*duration, unit * (*text - '0'), duration))
            return false;
    }
    return text == after_number;
}

/* A colon and two digits, if a colon is next. */
static bool take_sixtieths(const char **text, uint64_t *number) {
    const char *start = *text;
    if (*start != ':')
        return true;
    (*text)++;
    return take_digits(text, 10, number) && *text - start == 3 && *number < 60;
}

bool parse_time_of_day(const char *text, unsigned *seconds) {
    const char *start = text;
    uint64_t hour = 0;
    uint64_t minute = 0;
    uint64_t second = 0;
    if (!take_digits(&text, 10, &hour) || text - start > 2)
        return false;
    const bool has_minutes = *text == ':';
    if (!take_sixtieths(&text, &minute) || !take_sixtieths(&text, &second))
        return false;
    text += strspn(text, " ");
    const bool afternoon = strcasecmp(text, "pm") == 0;
    if (afternoon || strcasecmp(text, "am") == 0) {
        if (hour < 1 || hour > 12)
            return false;
        hour = hour % 12 + (afternoon ? 12 : 0);
    } else if (*text || !has_minutes || hour > 23) {
        return false;
    }
    *seconds = (unsigned)((hour * 60 + minute) * 60 + second);
    return true;
}

/* From 0 for Monday; -1 for none. */
static int take_weekday(const char **text) {
    static const char *const names[] = { "monday", "tuesday",  "wednesday", "thursday",
                                         "friday", "saturday", "sunday" };
    const char *start = *text;
    while (isalpha((unsigned char)**text))
        (*text)++;
    for (size_t day = 0; *text - start >= 2 && day < ARRAY_SIZE(names); day++)
        if (strncasecmp(names[day], start, (size_t)(*text - start)) == 0)
            return (int)day;
    return -1;
}

bool parse_weekdays(const char *text, unsigned *days) {
    static const char *const ranges[][2] = {
        { "weekdays", "mo-fr" }, { "weekend", "sa-su" }, { "weekends", "sa-su" }, { "daily", "mo-su" }
    };
    for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
        if (strcasecmp(text, ranges[i][0]) == 0)
            text = ranges[i][1];
    const int first = take_weekday(&text);
    int last = first;
    if (*text) {
        const char *joint = text;
        text += strspn(text, " -");
        if (strncasecmp(text, "to", 2) == 0)
            text += 2 + strspn(text + 2, " -");
        /* Mere spaces, as in "mon fri", make no range. */
        last = joint + strspn(joint, " ") < text ? take_weekday(&text) : -1;
    }
    if (first < 0 || last < 0 || *text)
        return false;
    *days = 1U << last;
    for (int day = first; day != last; day = (day + 1) % 7)
        *days |= 1U << day;
    return true;
}
