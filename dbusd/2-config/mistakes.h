/* SPDX-License-Identifier: MIT */
/* Collects what is wrong with a configuration, so that one run shows all of it. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

#define MISTAKES_MAX_SHOWN 50

/* `file` is borrowed, and NULL for settings that came from no file. Line 0 is the file as a whole. */
struct place {
    const char *file;
    unsigned line;
};

/* Starts as { 0 }. */
struct mistakes {
    struct buffer text;
    size_t count;
};

void mistakes_add(struct mistakes *mistakes, struct place place, const char *format, ...) PRINTF_LIKE(3, 4);
/* True once further mistakes would not be shown. */
bool mistakes_full(const struct mistakes *mistakes);
/* Frees the collection. Fails with a line for each mistake, if there was one. */
int mistakes_finish(struct mistakes *mistakes, struct error *error);

/* Enough of a user's text to recognise it in a message. */
struct excerpt {
    char text[84];
};
struct excerpt excerpt(const char *text);

/* Says that `word` is none of the names that `name_at` lists before NULL, and which are the choices. */
void error_unknown_name(struct error *error, const char *what, const char *word,
                        const char *(*name_at)(size_t));
/* Says that this display or group has the name already, and fails. */
int error_name_is_taken(struct error *error, const char *name, const char *noun, const char *owner,
                        struct place heading);

/* Appends those lines of `after` that `before` lacks. */
void mistakes_append_new_lines(const char *before, const char *after, struct buffer *lines);
