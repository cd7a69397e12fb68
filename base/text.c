/* SPDX-License-Identifier: MIT */
#include "base/text.h"

#include <ctype.h>
#include <string.h>

#define NO_CHARACTER UINT32_MAX
#define REPLACEMENT_CHARACTER 0xFFFD
#define MAX_COMPARED_LENGTH 64

/* Takes one character off the front, or one bad byte, which yields NO_CHARACTER. */
static uint32_t take_character(struct span *bytes) {
    static const uint32_t smallest[] = { 0, 0x80, 0x800, 0x10000 };
    const uint8_t lead = bytes->data[0];
    *bytes = span_after(*bytes, 1);
    if (lead < 0x80)
        return lead;

    const size_t extra = 1U + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead > 0xF4 || bytes->size < extra)
        return NO_CHARACTER;
    uint32_t character = lead & (0x3FU >> extra);
    for (size_t i = 0; i < extra; i++) {
        if ((bytes->data[i] & 0xC0) != 0x80)
            return NO_CHARACTER;
        character = character << 6 | (bytes->data[i] & 0x3FU);
    }
    if (character < smallest[extra] || character > 0x10FFFF || (character >= 0xD800 && character <= 0xDFFF))
        return NO_CHARACTER;
    *bytes = span_after(*bytes, extra);
    return character;
}

static bool is_allowed(uint32_t character) {
    const bool control = character < 0x20 || (character >= 0x7F && character <= 0x9F);
    const bool noncharacter = (character >= 0xFDD0 && character <= 0xFDEF) || (character & 0xFFFE) == 0xFFFE;
    return character != NO_CHARACTER && !control && !noncharacter;
}

void text_append_character(struct buffer *out, uint32_t character) {
    static const uint8_t leads[] = { 0x00, 0xC0, 0xE0, 0xF0 };
    unsigned extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_append_byte(out, leads[extra] | character >> (6 * extra));
    while (extra-- > 0)
        buffer_append_byte(out, 0x80 | (character >> (6 * extra) & 0x3F));
}

static bool is_printable_ascii(struct span bytes) {
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] < 0x20 || bytes.data[i] >= 0x7F)
            return false;
    return true;
}

char *text_clean(struct span bytes) {
    if (is_printable_ascii(bytes))
        return must_copy(bytes.data, bytes.size);
    struct buffer clean = { 0 };
    buffer_append_text(&clean, "");
    while (bytes.size > 0) {
        const uint32_t character = take_character(&bytes);
        text_append_character(&clean, is_allowed(character) ? character : REPLACEMENT_CHARACTER);
    }
    return (char *)clean.data;
}

bool text_is_clean(const char *text) {
    for (struct span bytes = text_span(text); bytes.size > 0;)
        if (!is_allowed(take_character(&bytes)))
            return false;
    return true;
}

bool text_is_utf8(struct span bytes) {
    while (bytes.size > 0)
        if (take_character(&bytes) == NO_CHARACTER)
            return false;
    return true;
}

struct span text_span(const char *text) {
    return (struct span){ (const uint8_t *)text, strlen(text) };
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Counts insertions, deletions, changes and swaps of two neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    uint8_t cost[MAX_COMPARED_LENGTH + 1][MAX_COMPARED_LENGTH + 1] = { 0 };
    for (size_t i = 0; i <= a_length; i++)
        for (size_t j = 0; j <= b_length; j++) {
            size_t least = i + j;
            if (i > 0 && j > 0)
                least = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
                least = smaller(least, cost[i - 2][j - 2] + 1);
            cost[i][j] = least;
        }
    return cost[a_length][b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate) {
    const size_t word_length = strnlen(suggestion->word, MAX_COMPARED_LENGTH + 1);
    const size_t length = strlen(candidate);
    if (word_length > MAX_COMPARED_LENGTH || length > MAX_COMPARED_LENGTH)
        return;

    const size_t distance = edit_distance(suggestion->word, word_length, candidate, length);
    const bool near = distance <= (length + 2) / 3 && distance < word_length;
    const bool part = word_length >= 3 && strcasestr(candidate, suggestion->word);
    if ((near || part) && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

void suggestion_format(const struct suggestion *suggestion, struct buffer *out) {
    if (suggestion->best)
        buffer_printf(out, " (did you mean %s?)", suggestion->best);
}

bool text_spells(const char *word, const char *name) {
    for (;; name++, word++) {
        while (*word == '-' || *word == '_')
            word++;
        if (!same_letter(*name, *word))
            return false;
        if (!*name)
            return true;
    }
}

bool text_starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Steps over a run of digits, and returns it without leading zeros. */
static struct span take_number(const char **text) {
    const char *start = *text + strspn(*text, "0");
    *text = start + strspn(start, "0123456789");
    return (struct span){ (const uint8_t *)start, (size_t)(*text - start) };
}

static int compare_numbers(struct span a, struct span b) {
    if (a.size != b.size)
        return a.size < b.size ? -1 : 1;
    return memcmp(a.data, b.data, a.size);
}

int text_compare_natural(const char *a, const char *b) {
    int order = 0;
    for (const char *left = a, *right = b; order == 0 && (*left || *right);) {
        if (isdigit((unsigned char)*left) && isdigit((unsigned char)*right))
            order = compare_numbers(take_number(&left), take_number(&right));
        else
            order = tolower((unsigned char)*left++) - tolower((unsigned char)*right++);
    }
    return order != 0 ? order : strcmp(a, b);
}
