/* SPDX-License-Identifier: MIT */
#include "protocols/report/words.h"

#include <string.h>

#include "base/text.h"

#define NO_BREAK_SPACE "\xC2\xA0"

void words_release(struct words *words) {
    buffer_release(&words->word);
}

/* Also the marks of quoted mail, which a report never has. A lone A0 is a no-break space in Latin-1. */
static size_t blank_size(const char *text) {
    if (text_starts_with(text, NO_BREAK_SPACE))
        return strlen(NO_BREAK_SPACE);
    return *text && strchr(" \t\n\f>\xA0", *text) ? 1 : 0;
}

static bool skip_blanks(struct words *words) {
    const char *start = words->rest;
    for (size_t size = 0; (size = blank_size(words->rest)) > 0; words->rest += size)
        words->line += *words->rest == '\n';
    return words->rest > start;
}

void words_advance(struct words *words) {
    skip_blanks(words);
    words->word_line = words->line;
    buffer_truncate(&words->word, 0);
    const char first = *words->rest;
    if (!first)
        return;
    buffer_append_byte(&words->word, *words->rest++);
    while (first != ';' && *words->rest && *words->rest != ';') {
        if (first != '(' && (blank_size(words->rest) > 0 || *words->rest == '('))
            return;
        if (skip_blanks(words)) {
            buffer_append_byte(&words->word, ' ');
            continue;
        }
        buffer_append_byte(&words->word, *words->rest++);
        if (first == '(' && words->rest[-1] == ')')
            return;
    }
}

bool words_seek(struct words *words, const char *word) {
    const char *found = strstr(words->rest, word);
    if (!found)
        return false;
    for (; words->rest < found; words->rest++)
        words->line += *words->rest == '\n';
    words->rest += strlen(word);
    return true;
}

bool words_take(struct words *words, const char *word) {
    if (strcasecmp(buffer_text(&words->word), word) != 0)
        return false;
    words_advance(words);
    return true;
}
