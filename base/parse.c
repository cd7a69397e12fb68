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
