/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/mistakes.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "dbusd/2-config/tree.h"

void mistakes_add(struct mistakes *mistakes, struct place place, const char *format, ...) {
    if (++mistakes->count > MISTAKES_MAX_SHOWN)
        return;

    CLEANUP(buffer_release) struct buffer line = { 0 };
    if (place.file && place.line > 0)
        buffer_printf(&line, "%s:%u: ", place.file, place.line);
    else if (place.file)
        buffer_printf(&line, "%s: ", place.file);
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *cause = must_vformat(format, arguments);
    va_end(arguments);
    buffer_append_text(&line, cause);

    CLEANUP(freep) char *clean = text_clean(buffer_span(&line));
    buffer_printf(&mistakes->text, "%s%s", mistakes->count > 1 ? "\n" : "", clean);
}

bool mistakes_full(const struct mistakes *mistakes) {
    return mistakes->count > MISTAKES_MAX_SHOWN;
}

int mistakes_finish(struct mistakes *mistakes, struct error *error) {
    CLEANUP(buffer_release) struct buffer text = mistakes->text;
    mistakes->text = (struct buffer){ 0 };
    if (mistakes->count == 0)
        return 0;
    if (mistakes_full(mistakes))
        buffer_printf(&text, "\nstopped after %d mistakes", MISTAKES_MAX_SHOWN);
    return FAIL(error, ERROR_INVALID, "%s", buffer_text(&text));
}

struct excerpt excerpt(const char *text) {
    struct excerpt shown;
    int length = (int)strnlen(text, sizeof shown.text - sizeof "...");
    while (length > 0 && (text[length] & 0xC0) == 0x80)
        length--;
    snprintf(shown.text, sizeof shown.text, "%.*s%s", length, text, text[length] ? "..." : "");
    return shown;
}

void error_unknown_name(struct error *error, const char *what, const char *word,
                        const char *(*name_at)(size_t)) {
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    CLEANUP(buffer_release) struct buffer choices = { 0 };
    struct suggestion suggestion = { .word = word };
    for (size_t i = 0; name_at(i); i++) {
        suggestion_offer(&suggestion, name_at(i));
        buffer_printf(&choices, "%s%s", i > 0 ? ", " : "", name_at(i));
    }
    suggestion_format(&suggestion, &hint);
    error_format(error, ERROR_INVALID, "%s \"%s\"%s; the choices are %s", what, excerpt(word).text,
                 buffer_text(&hint), buffer_text(&choices));
}

int error_name_is_taken(struct error *error, const char *name, const char *noun, const char *owner,
                        struct place heading) {
    CLEANUP(freep) char *where = heading.file ? must_format(" (%s:%u)", heading.file, heading.line) : NULL;
    return FAIL(error, ERROR_INVALID, "the name \"%s\" is taken; there is already %s \"%s\"%s",
                excerpt(name).text, noun, excerpt(owner).text, where ? where : "");
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(a, b);
}

void mistakes_append_new_lines(const char *before, const char *after, struct buffer *lines) {
    CLEANUP(freep) char *old_lines = must_strdup(before);
    CLEANUP(freep) char *new_lines = must_strdup(after);
    CLEANUP(tree_freep) void *known = NULL;
    for (char *rest = old_lines; rest && *rest;)
        must_insert(strsep(&rest, "\n"), &known, compare_texts);
    for (char *rest = new_lines; rest && *rest;) {
        const char *line = strsep(&rest, "\n");
        if (!tfind(line, &known, compare_texts))
            buffer_printf(lines, "%s\n", line);
    }
}
