/* SPDX-License-Identifier: MIT */
/* Text that came from a user or a display. It is clean when it is valid UTF-8 without control characters
 * (tab and newline among them) or noncharacters, and so safe for the bus, a log and a terminal. */
#pragma once

#include "base/buffer.h"

/* A clean copy, with U+FFFD for each bad byte and each forbidden character. */
char *text_clean(struct span bytes) RETURNS_NONNULL;
bool text_is_clean(const char *text);
/* Whether a typed word means this name: letter case, and the word's hyphens and underscores, do not count. */
bool text_spells(const char *word, const char *name);
bool text_starts_with(const char *text, const char *start);
/* The order of a list for people: any letter case, and "Store 2" before "Store 10". 0 only for equal texts.
 */
int text_compare_natural(const char *a, const char *b);
bool text_is_utf8(struct span bytes);
struct span text_span(const char *text);
void text_append_character(struct buffer *out, uint32_t character);

/* Finds what a misspelt word was meant to be. Start with { .word = word }, offer every candidate, then read
 * `best`, which stays NULL if none came close. Letter case does not count. */
struct suggestion {
    const char *word;
    const char *best;
    size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);
/* Appends " (did you mean BEST?)", or nothing. */
void suggestion_format(const struct suggestion *suggestion, struct buffer *out);
