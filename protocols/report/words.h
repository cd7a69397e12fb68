/* SPDX-License-Identifier: MIT */
/* A report as words, whatever mail has done to its lines. */
#pragma once

#include "base/buffer.h"

/* Starts as { .rest = text, .line = 1 }, with LF line ends. */
struct words {
    const char *rest;
    unsigned line;
    unsigned word_line;
    struct buffer word; /* a word, ";", or text from "(" to ")"; empty at the end */
};

void words_release(struct words *words);
void words_advance(struct words *words);
/* Moves to just after the next place that has this word. */
bool words_seek(struct words *words, const char *word);
/* Whether the present word is this one, in any letter case. If so, it advances. */
bool words_take(struct words *words, const char *word);
