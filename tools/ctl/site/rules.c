/* SPDX-License-Identifier: MIT */
#include "tools/ctl/site/rules.h"

#include <ctype.h>
#include <string.h>

#define DIGITS "0123456789"

static bool starts_with_word(const char *text, const char *word) {
    return strncasecmp(text, word, strlen(word)) == 0 && !isalpha((unsigned char)text[strlen(word)]);
}

static bool ends_with_word(const char *text, const char *word) {
    const size_t size = strlen(text);
    const size_t length = strlen(word);
    return size >= length && strcasecmp(text + size - length, word) == 0 &&
           (size == length || !isalpha((unsigned char)text[size - length - 1]));
}

static bool ends_with_time(const char *text) {
    const size_t size = strlen(text);
    return ends_with_word(text, "am") || ends_with_word(text, "pm") ||
           (size >= 4 && strchr(":.", text[size - 3]) && isdigit((unsigned char)text[size - 4]) &&
            strspn(text + size - 2, DIGITS) == 2);
}

static bool is_half_of_day(const char *text) {
    return starts_with_word(text, "am") || starts_with_word(text, "pm");
}

/* Whether the word carries on after a time: with a dash, another time and so on. */
static bool continues_times(const char *word, const char *next) {
    const char *after = word + strspn(word, DIGITS);
    if (after > word)
        return *after == ':' || *after == '.' || is_half_of_day(after + (*after == ' ')) ||
               (!*after && next && is_half_of_day(next));
    return !isalpha((unsigned char)*word) || is_half_of_day(word) || starts_with_word(word, "to") ||
           starts_with_word(word, "open") || starts_with_word(word, "off") ||
           starts_with_word(word, "closed");
}

static bool starts_rule(const char *before, const char *word, const char *next) {
    if (ends_with_time(before))
        return !continues_times(word, next);
    return isalnum((unsigned char)*word) && !starts_with_word(word, "open") &&
           (ends_with_word(before, "off") || ends_with_word(before, "closed") ||
            ends_with_word(before, "open") || ends_with_word(before, "24/7"));
}

int rules_join(const char *const *words, struct buffer *rules, struct error *error) {
    for (; *words; words++) {
        const char *word = *words + strspn(*words, " ");
        if (!*word)
            return FAIL(error, ERROR_INVALID, "a rule is empty; to remove the hours, use --clear");
        if (rules->size > 0)
            buffer_append_text(rules, starts_rule(buffer_text(rules), word, words[1]) ? "; " : " ");
        buffer_append_text(rules, word);
        while (rules->data[rules->size - 1] == ' ')
            buffer_truncate(rules, rules->size - 1);
    }
    return 0;
}
