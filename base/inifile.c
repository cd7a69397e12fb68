/* SPDX-License-Identifier: MIT */
/* inih cuts lines at 200 bytes and section names at 50, takes an indented line for a continuation, and
 * reports neither line numbers nor empty sections. So the reader callback counts lines, handles headings and
 * shows inih only the start of each other line; the value then comes from the whole line. */
#include "base/inifile.h"

#include <ini.h>
#include <string.h>

#include "base/text.h"
#include "base/textfile.h"

struct walk {
    const struct inifile_visitor *visitor;
    void *context;
    char *rest;
    unsigned line;
    char *pending; /* the line that inih was given and has not yet recognised */
    bool ended;
};

/* The last three are invisible, and come along with text that is pasted or joined from several files. */
static const char *const blanks[] = { " ", "\u00A0", "\u200B", "\uFEFF" };

static const struct quotes {
    const char *open, *close;
} all_quotes[] = { { "\"", "\"" }, { "'", "'" }, { "\u201C", "\u201D" }, { "\u2018", "\u2019" } };

static size_t blank_length(const char *text) {
    for (size_t i = 0; i < ARRAY_SIZE(blanks); i++)
        if (text_starts_with(text, blanks[i]))
            return strlen(blanks[i]);
    return 0;
}

static char *skip_blanks(char *text) {
    while (blank_length(text) > 0)
        text += blank_length(text);
    return text;
}

static char *trim(char *text) {
    char *start = skip_blanks(text);
    char *end = start;
    for (char *next = start; *next; next = skip_blanks(end))
        end = next + 1;
    *end = '\0';
    return start;
}

static bool is_comment_mark(char character) {
    return character == '#' || character == ';';
}

static bool only_comment_follows(char *text) {
    text = skip_blanks(text);
    return !*text || is_comment_mark(*text);
}

/* Returns the comment, which is empty if there is none. */
static const char *cut_comment(char *text) {
    for (; *text; text++) {
        const char *next = text + blank_length(text);
        if (next > text && is_comment_mark(*next)) {
            *text = '\0';
            return next;
        }
    }
    return "";
}

static void complain(struct walk *walk, const char *cause) {
    walk->ended = walk->ended || !walk->visitor->mistake(walk->context, walk->line, cause);
}

static bool check_clean(struct walk *walk, const char *text) {
    if (text_is_clean(text))
        return true;
    CLEANUP(freep) char *shown = text_clean((struct span){ (const uint8_t *)text, strnlen(text, 60) });
    CLEANUP(freep)
    char *cause = must_format("\"%s\" %s", shown,
                              text_is_utf8(text_span(text))
                                  ? "holds a control character; remove it"
                                  : "is not UTF-8, perhaps in a legacy code page; save the file as UTF-8");
    complain(walk, cause);
    return false;
}

static const struct quotes *opening_quotes(const char *text) {
    for (size_t i = 0; i < ARRAY_SIZE(all_quotes); i++)
        if (text_starts_with(text, all_quotes[i].open))
            return &all_quotes[i];
    return NULL;
}

/* Leaves the quoted text at `text` and returns what follows it, or NULL. A doubled quote stands for one. */
static char *unquote(struct walk *walk, char *text, const struct quotes *quotes) {
    const size_t size = strlen(quotes->close);
    for (char *from = text + strlen(quotes->open); *from; *text++ = *from++) {
        if (!text_starts_with(from, quotes->close))
            continue;
        from += size;
        if (!text_starts_with(from, quotes->close)) {
            *text = '\0';
            return from;
        }
    }
    complain(walk, "the closing quote is missing");
    return NULL;
}

static const char *take_value(struct walk *walk, char *text, const char **comment) {
    char *start = skip_blanks(text);
    const struct quotes *quotes = opening_quotes(start);
    if (!quotes) {
        *comment = cut_comment(text);
        start = trim(text);
    } else {
        char *after = unquote(walk, start, quotes);
        if (!after)
            return NULL;
        if (!only_comment_follows(after)) {
            complain(walk, "only a comment may follow the closing quote");
            return NULL;
        }
        *comment = skip_blanks(after);
    }
    return check_clean(walk, start) ? start : NULL;
}

static bool ends_item(const char *text) {
    return !*text || *text == ',' || blank_length(text) > 0;
}

/* Returns the next item's start, or NULL at a comment or the end of the line. */
static char *skip_separators(char *text) {
    while (*text && ends_item(text)) {
        if (*text != ',' && only_comment_follows(text))
            return NULL;
        text = *text == ',' ? text + 1 : skip_blanks(text);
    }
    return *text ? text : NULL;
}

/* Ends the item at `item` with a NUL. `next` is NULL after the last item, and after broken quotes. */
static const char *take_item(struct walk *walk, char *item, char **next) {
    const struct quotes *quotes = opening_quotes(item);
    char *end = quotes ? unquote(walk, item, quotes) : item;
    *next = NULL;
    if (!end)
        return NULL;
    if (quotes && !ends_item(end) && !is_comment_mark(*end)) {
        complain(walk, "a space or a comma has to follow the closing quote");
        return NULL;
    }
    while (!quotes && !ends_item(end))
        end++;
    if (ends_item(end))
        *next = skip_separators(end);
    *end = '\0';
    return check_clean(walk, item) ? item : NULL;
}

static void visit_value(struct walk *walk, const char *key, const char *value) {
    walk->ended = walk->ended || !walk->visitor->pair(walk->context, walk->line, key, value);
}

static void visit_list(struct walk *walk, const char *key, char *text) {
    char *next = skip_separators(text);
    if (!next)
        visit_value(walk, key, "");
    while (next && !walk->ended)
        visit_value(walk, key, take_item(walk, next, &next));
}

/* Cuts what follows the [ into its kind, which stays at `kind`, and its name, which it returns. */
static const char *split_heading(struct walk *walk, char *kind) {
    char *kind_end = kind;
    while (*kind_end && *kind_end != ']' && blank_length(kind_end) == 0)
        kind_end++;
    char *name = skip_blanks(kind_end);
    const struct quotes *quotes = opening_quotes(name);
    char *after = quotes ? unquote(walk, name, quotes) : strchrnul(name, ']');
    if (!after)
        return NULL;

    char *bracket = skip_blanks(after);
    if (*bracket != ']' || !only_comment_follows(bracket + 1)) {
        complain(walk, *bracket == ']' ? "only a comment may follow the ] of a heading"
                                       : "the ] that ends the heading is missing");
        return NULL;
    }
    *bracket = *kind_end = '\0';
    name = trim(name);
    return check_clean(walk, kind) && check_clean(walk, name) ? name : NULL;
}

static void visit_heading(struct walk *walk, char *line) {
    char *kind = skip_blanks(line + 1);
    const char *name = split_heading(walk, kind);
    walk->ended = walk->ended || !walk->visitor->section(walk->context, walk->line, name ? kind : NULL, name);
}

static int visit_pair(void *user, UNUSED const char *section, const char *name,
                      UNUSED const char *cut_value) {
    struct walk *walk = user;
    if (!*name)
        return 0;
    char *line = TAKE(walk->pending);
    char *separator = line + strcspn(line, "=:");
    *separator = '\0';
    const char *key = trim(line);
    if (!check_clean(walk, key))
        return 0;
    const char *comment = "";
    if (walk->visitor->is_list && walk->visitor->is_list(walk->context, key))
        visit_list(walk, key, separator + 1);
    else
        visit_value(walk, key, take_value(walk, separator + 1, &comment));
    if (*comment && walk->visitor->comment && !walk->ended)
        walk->ended = !walk->visitor->comment(walk->context, walk->line, key, comment);
    return 1;
}

static char *read_line(char *out, int size, void *stream) {
    struct walk *walk = stream;
    if (TAKE(walk->pending))
        complain(walk, "expected Key=Value, a [heading] or a comment that starts with # or ;");

    while (walk->rest && !walk->ended) {
        char *line = strsep(&walk->rest, "\n");
        walk->line++;
        for (char *space = line; (space = strpbrk(space, "\t\v\f"));)
            *space = ' ';
        line = skip_blanks(line);
        if (*line == '[') {
            visit_heading(walk, line);
        } else if (!only_comment_follows(line)) {
            walk->pending = line;
            snprintf(out, size, "%.*s\n", size - 3, line);
            return out;
        }
    }
    return NULL;
}

void inifile_walk(struct span bytes, const struct inifile_visitor *visitor, void *context) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    struct walk walk = { .visitor = visitor, .context = context };
    if (textfile_decode(bytes, &text, &error) < 0) {
        walk.line = 1;
        for (size_t i = 0; i < text.size; i++)
            walk.line += text.data[i] == '\n';
        complain(&walk, error.text);
        return;
    }
    walk.rest = (char *)text.data;
    /* A positive result only repeats a mistake that read_line() has reported. */
    if (ini_parse_stream(read_line, &walk, visit_pair, &walk) < 0)
        complain(&walk, "out of memory");
}
