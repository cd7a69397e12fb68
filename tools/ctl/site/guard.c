/* SPDX-License-Identifier: MIT */
#include "tools/ctl/site/guard.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "tools/ctl/site/csv.h"

#define GUARD '\''
#define DIGITS "0123456789"
/* Spreadsheets show a longer number as 1.23E+11, and save what they show. */
#define MOST_DIGITS_KEPT 11

bool is_formula_error(const char *text) {
    static const char *const errors[] = { "#N/A",    "#REF!", "#NAME?", "#VALUE!",
                                          "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!" };
    for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
        if (strcmp(text, errors[i]) == 0)
            return true;
    return false;
}

/* The bytes of a sign or a word that a number, an amount, a date or a time has between its digits, or 0. */
static size_t number_part_size(const char *text, bool after_digit) {
    static const char *const words[] = { "january",  "february", "march",  "april",     "may",
                                         "june",     "july",     "august", "september", "october",
                                         "november", "december", "am",     "pm" };
    if (strchr(" ./-+:,()$%", *text))
        return 1;
    if (text_starts_with(text, "€") || text_starts_with(text, "£"))
        return text_starts_with(text, "€") ? strlen("€") : strlen("£");
    if (after_digit && tolower((unsigned char)*text) == 'e' && text[1] && strchr("+-" DIGITS, text[1]))
        return 1;
    if (after_digit && *text == 'T' && isdigit((unsigned char)text[1]))
        return 1;
    size_t length = 0;
    while (isalpha((unsigned char)text[length]))
        length++;
    for (size_t i = 0; i < ARRAY_SIZE(words); i++)
        if ((length >= 3 || length == strlen(words[i])) && strncasecmp(text, words[i], length) == 0)
            return length;
    return 0;
}

/* Such as 007, 1.10, 24/7, 1E5, (5) and Dec 25. A plain number or percentage keeps its value. Addresses and
 * spans of time have four numbers or more, and are left alone. */
static bool is_reformatted(const char *text) {
    const size_t digits = strspn(text, DIGITS);
    if (!text[digits] || strcmp(text + digits, "%") == 0)
        return digits > MOST_DIGITS_KEPT || (digits > 1 && text[0] == '0');
    if (*text == '-' || *text == '+') /* guarded as a formula */
        return false;
    size_t numbers = 0;
    for (const char *at = text; *at;) {
        const size_t run = strspn(at, DIGITS);
        const size_t size = run > 0 ? run : number_part_size(at, at > text && isdigit((unsigned char)at[-1]));
        if (size == 0)
            return false;
        numbers += run > 0;
        at += size;
    }
    return numbers > 0 && (numbers < 4 || strpbrk(text, " T"));
}

static bool is_recased(const char *text) {
    return (strcasecmp(text, "TRUE") == 0 && strcmp(text, "TRUE") != 0) ||
           (strcasecmp(text, "FALSE") == 0 && strcmp(text, "FALSE") != 0);
}

static bool start_needs_guard(const char *text) {
    while (*text == GUARD)
        text++;
    return blank_size(text) > 0 || is_reformatted(text) || is_recased(text) || is_formula_error(text);
}

/* Of the first `size` bytes, without the apostrophes at their end. */
static size_t size_before_guards(const char *text, size_t size) {
    while (size > 0 && text[size - 1] == GUARD)
        size--;
    return size;
}

static bool end_needs_guard(const char *text) {
    return last_blank_size(text, size_before_guards(text, strlen(text))) > 0;
}

static bool starts_formula(const char *text) {
    /* The last four are the full-width forms, which East Asian versions of Excel take as well. */
    static const char *const signs[] = { "=", "+", "-", "@", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20" };
    for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
        if (text_starts_with(text, signs[i]))
            return true;
    return false;
}

/* A spreadsheet that assumes another separator starts a cell after each of those, and may drop quotes and
 * blanks there. One that is told to split at spaces is only kept from =, so that "Hall - east" stays. */
static bool sign_needs_guard(const char *text, size_t at) {
    if (!starts_formula(text + at))
        return false;
    const bool equals = text[at] == '=';
    at = size_before_guards(text, at);
    while (at > 0 && !strchr(",;|\t\n", text[at - 1]) && !(equals && text[at - 1] == ' ')) {
        const size_t dropped = text[at - 1] == '"' ? 1 : last_blank_size(text, at);
        if (dropped == 0)
            return false;
        at -= dropped;
    }
    return true;
}

char *guard_add(const char *text) {
    CLEANUP(buffer_release) struct buffer cell = { 0 };
    for (size_t i = 0; text[i]; i++) {
        if (sign_needs_guard(text, i))
            buffer_append_byte(&cell, GUARD);
        buffer_append_byte(&cell, (uint8_t)text[i]);
    }
    if (end_needs_guard(buffer_text(&cell)))
        buffer_append_byte(&cell, GUARD);
    return must_format("%s%s", start_needs_guard(buffer_text(&cell)) ? "'" : "", buffer_text(&cell));
}

char *guard_remove(const char *cell) {
    CLEANUP(freep) char *inner = must_strdup(cell + (cell[0] == GUARD && start_needs_guard(cell)));
    const size_t size = strlen(inner);
    if (size > 0 && inner[size - 1] == GUARD && end_needs_guard(inner))
        inner[size - 1] = '\0';

    char *text = must_alloc(size + 1);
    for (size_t from = 0, to = 0; inner[from]; from++)
        if (inner[from] != GUARD || !sign_needs_guard(inner, from + 1))
            text[to++] = inner[from];
    return text;
}
