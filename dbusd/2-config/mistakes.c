/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/mistakes.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

#define MAX_SHOWN 50

void mistakes_add(struct mistakes *mistakes, struct place place, const char *format, ...) {
    if (++mistakes->count > MAX_SHOWN)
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
    return mistakes->count > MAX_SHOWN;
}

int mistakes_finish(struct mistakes *mistakes, struct error *error) {
    CLEANUP(buffer_release) struct buffer text = mistakes->text;
    mistakes->text = (struct buffer){ 0 };
    if (mistakes->count == 0)
        return 0;
    if (mistakes_full(mistakes))
        buffer_printf(&text, "\nstopped after %d mistakes", MAX_SHOWN);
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
