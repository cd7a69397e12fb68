/* SPDX-License-Identifier: MIT */
#include "tools/ctl/site/cell.h"

#include <string.h>

#include "base/text.h"
#include "tools/ctl/site/csv.h"
#include "tools/ctl/site/guard.h"

#define DIGITS "0123456789"
#define BETWEEN_GROUPS ",;\n"

static int check_text(const char *text, struct error *error) {
    if (strchr(text, '\n'))
        return FAIL(error, ERROR_INVALID, "holds a line break");
    return text_is_clean(text) ? 0 : FAIL(error, ERROR_INVALID, "holds a tab or another control character");
}

/* Takes a name, which may be empty, up to the next separator. */
static int take_group(const char **rest, struct buffer *name, struct error *error) {
    const char *at = *rest;
    while (*at != '\n' && blank_size(at) > 0)
        at += blank_size(at);
    const bool quoted = *at == '"';
    if (quoted && !(at = csv_unquote(at, name)))
        return FAIL(error, ERROR_INVALID, "opens a quote that is never closed");
    *rest = at + strcspn(at, BETWEEN_GROUPS);
    CLEANUP(freep) char *piece = must_copy(at, (size_t)(*rest - at));
    CLEANUP(freep) char *bare = without_blanks(piece);
    if (quoted && *bare)
        return FAIL(error, ERROR_INVALID, "needs a comma after the closing quote of a group");
    buffer_append_text(name, bare);
    return check_text(buffer_text(name), error);
}

static int read_groups(const char *text, struct value **value, struct error *error) {
    CLEANUP(value_freep) struct value *groups = value_list();
    for (; *text; text += *text != '\0') {
        CLEANUP(buffer_release) struct buffer name = { 0 };
        if (take_group(&text, &name, error) < 0)
            return -1;
        if (name.size > 0)
            value_append(groups, value_text(buffer_text(&name)));
    }
    *value = TAKE(groups);
    return 0;
}

/* A rule on each line of the cell becomes the rules on one line. */
static char *join_rules(char *lines) {
    CLEANUP(buffer_release) struct buffer rules = { 0 };
    while (lines) {
        CLEANUP(freep) char *rule = without_blanks(strsep(&lines, "\n"));
        if (*rule && rules.size > 0)
            buffer_append_text(&rules, strchr(",;", rules.data[rules.size - 1]) ? " " : "; ");
        buffer_append_text(&rules, rule);
    }
    return must_strdup(buffer_text(&rules));
}

/* 9,600, 9.600, 9'600 and 9 600 become 9600. No rate is small enough for the mark to be a decimal one. */
static void drop_thousands_mark(char *text) {
    char *mark = text + strspn(text, DIGITS);
    const char *after = mark + (*mark && strchr(".,'", *mark) ? 1 : blank_size(mark));
    if (mark > text && mark <= text + 3 && strspn(after, DIGITS) == 3)
        memmove(mark, after, strlen(after) + 1);
}

/* 1.0 becomes 1, and 40,00% becomes 40%. 1,000 may be a thousand, so it stays. */
static void drop_zero_fraction(char *text) {
    char *digits = text + (*text == '-');
    char *mark = digits + strspn(digits, DIGITS);
    if (mark == digits || (*mark != '.' && *mark != ','))
        return;
    const size_t zeros = strspn(mark + 1, "0");
    const char *unit = mark + 1 + zeros;
    if (zeros > 0 && zeros != 3 && (!*unit || strcmp(unit, "%") == 0))
        memmove(mark, unit, strlen(unit) + 1);
}

/* 1,5 becomes 1.5. */
static void use_decimal_point(char *text) {
    char *mark = text + strspn(text, DIGITS);
    if (mark == text || *mark != ',')
        return;
    const size_t decimals = strspn(mark + 1, DIGITS);
    if (decimals > 0 && decimals != 3 && !mark[1 + decimals])
        *mark = '.';
}

static bool is_duration(const char *key) {
    return strcasecmp(key, "Timeout") == 0 || strcasecmp(key, "Gap") == 0 ||
           strcasecmp(key, "PollInterval") == 0 || strcasecmp(key, "MaxAge") == 0;
}

/* Undoes what a spreadsheet's format did to a number. A name such as 1.0 is no number. */
static void mend_number(const char *key, char *text) {
    const bool baud = strcasecmp(key, "Baud") == 0;
    if (baud)
        drop_thousands_mark(text);
    if (baud || strcasecmp(key, "Id") == 0 || strncasecmp(key, "Keep.", strlen("Keep.")) == 0)
        drop_zero_fraction(text);
    if (is_duration(key))
        use_decimal_point(text);
}

int cell_read(const char *key, const char *cell, struct value **value, struct error *error) {
    if (strlen(cell) > CELL_MAX_BYTES)
        return FAIL(error, ERROR_INVALID, "is longer than the limit of %d bytes", CELL_MAX_BYTES);
    if (is_formula_error(cell))
        return FAIL(error, ERROR_INVALID, "holds %s, from a formula that failed", cell);
    CLEANUP(freep) char *text = guard_remove(cell);
    if (strcasecmp(key, "Groups") == 0)
        return read_groups(text, value, error);
    if (strcmp(text, cell) == 0)
        mend_number(key, text);
    CLEANUP(freep)
    char *rules = strcasecmp(key, "Hours") == 0 && strchr(text, '\n') ? join_rules(text) : NULL;
    if (check_text(rules ? rules : text, error) < 0)
        return -1;
    *value = value_text(rules ? rules : text);
    return 0;
}

char *cell_write(const struct value *value) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    if (value->type != VALUE_LIST)
        value_format(value, &text);
    for (size_t i = 0; value->type == VALUE_LIST && i < value->count; i++) {
        const char *name = value->items[i]->text;
        if (i > 0)
            buffer_append_text(&text, ", ");
        if (strpbrk(name, BETWEEN_GROUPS) || *name == '"' || blank_size(name) > 0 ||
            last_blank_size(name, strlen(name)) > 0)
            csv_quote(name, &text);
        else
            buffer_append_text(&text, name);
    }
    return guard_add(buffer_text(&text));
}
