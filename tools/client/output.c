/* SPDX-License-Identifier: MIT */
#include "tools/client/output.h"

#include <errno.h>
#include <locale.h>
#include <string.h>
#include <sys/ioctl.h>
#include <wchar.h>

#include "base/text.h"
#include "tools/client/json.h"
#include "tools/client/progress.h"

/* Standard output is asked only once, since every cell of a table wants to know. */
bool is_a_tty(FILE *stream) {
    static int output = -1;
    if (stream != stdout)
        return isatty(fileno(stream));
    if (output < 0)
        output = isatty(STDOUT_FILENO);
    return output;
}

bool is_terminal(FILE *stream) {
    const char *term = is_a_tty(stream) ? getenv("TERM") : NULL;
    return term && strcmp(term, "dumb") != 0;
}

size_t terminal_columns(FILE *stream) {
    struct winsize size = { 0 };
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

/* The output is UTF-8 whatever the user's locale, and ASCII needs none loaded. */
static size_t measure_character(const char *text, size_t *width) {
    static bool loaded;
    *width = 1;
    if ((unsigned char)text[0] < 0x80)
        return 1;
    if (!loaded && !setlocale(LC_CTYPE, "C.UTF-8"))
        setlocale(LC_CTYPE, "");
    loaded = true;

    size_t size = 1;
    while ((text[size] & 0xC0) == 0x80)
        size++;
    wchar_t character = 0;
    if (mbrtowc(&character, text, size, &(mbstate_t){ 0 }) == size && wcwidth(character) >= 0)
        *width = (size_t)wcwidth(character);
    return size;
}

size_t text_width(const char *text) {
    size_t total = 0;
    for (size_t width = 0; *text; total += width)
        text += measure_character(text, &width);
    return total;
}

size_t text_fit(const char *text, size_t columns) {
    size_t size = 0;
    for (size_t width = 0; text[size]; columns -= width) {
        size_t step = measure_character(text + size, &width);
        if (width > columns)
            break;
        size += step;
    }
    return size;
}

const char *const display_states[] = { "connecting", "online", "standby", "warming", "offline", NULL };

static int add_state(const char *word, struct value *states, struct error *error) {
    CLEANUP(buffer_release) struct buffer choices = { 0 };
    for (const char *const *state = display_states; *state; state++) {
        if (strcasecmp(*state, word) == 0) {
            value_put(states, *state, value_bool(true));
            return 0;
        }
        buffer_printf(&choices, "%s%s", choices.size > 0 ? ", " : "", *state);
    }
    return FAIL(error, ERROR_INVALID, "--state: \"%s\" is not one of %s", word, buffer_text(&choices));
}

int states_parse(const char *text, struct value *states, struct error *error) {
    CLEANUP(freep) char *words = must_strdup(text);
    for (char *rest = words; rest;) {
        const char *word = strsep(&rest, ",");
        if (add_state(word + strspn(word, " "), states, error) < 0)
            return -1;
    }
    return 0;
}

enum style style_of_state(const char *state) {
    if (strcmp(state, "online") == 0)
        return STYLE_GOOD;
    return strcmp(state, "offline") == 0 ? STYLE_BAD : STYLE_WARNING;
}

static bool wants_colour(FILE *stream) {
    if (!is_terminal(stream))
        return false;
    const char *refusal = getenv("NO_COLOR");
    return !refusal || !refusal[0];
}

static void put_clean(FILE *stream, enum style style, const char *clean) {
    static const char *const codes[] = {
        [STYLE_BOLD] = "1",     [STYLE_DIM] = "2",  [STYLE_GOOD] = "32",
        [STYLE_WARNING] = "33", [STYLE_BAD] = "31",
    };
    progress_clear();
    if (style != STYLE_PLAIN && wants_colour(stream))
        fprintf(stream, "\033[%sm%s\033[0m", codes[style], clean);
    else
        fputs_unlocked(clean, stream);
}

static void put(FILE *stream, enum style style, struct span text) {
    CLEANUP(freep) char *clean = text_clean(text);
    put_clean(stream, style, clean);
}

void print_clean(enum style style, const char *clean) {
    put_clean(stdout, style, clean);
}

void print_styled(enum style style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    put(stdout, style, text_span(text));
}

void print_line(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    put(stdout, STYLE_PLAIN, text_span(text));
    putchar('\n');
}

void print_problem(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    CLEANUP(freep) char *prefix = must_format("%s: ", program_name);
    fflush(stdout);
    char *rest = NULL;
    for (const char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        put(stderr, STYLE_BAD, text_span(prefix));
        put(stderr, STYLE_PLAIN, text_span(line));
        fputc('\n', stderr);
    }
}

void print_json(const struct value *value) {
    json_set_alloc_funcs(must_alloc, free);
    json_t *json = json_from_value(value);
    progress_clear();
    json_dumpf(json, stdout, JSON_ENCODE_ANY | JSON_ENSURE_ASCII | JSON_COMPACT);
    putchar('\n');
    json_decref(json);
}

int output_flush(struct error *error) {
    if (fflush(stdout) != 0)
        return FAIL(error, ERROR_FAILED, "cannot write the output: %s", strerror(errno));
    return ferror(stdout) ? FAIL(error, ERROR_FAILED, "cannot write the output") : 0;
}

const char *record_text(const struct value *record, const char *key, const char *fallback) {
    const struct value *item = value_get(record, key);
    return item && item->type == VALUE_TEXT ? item->text : fallback;
}

int64_t record_number(const struct value *record, const char *key, int64_t fallback) {
    const struct value *item = value_get(record, key);
    return item && (value_is_number(item) || item->type == VALUE_BOOL) ? item->number : fallback;
}

char *value_string(const struct value *value) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    value_format(value, &text);
    return must_strdup(buffer_text(&text));
}

char *faults_string(const struct value *faults) {
    CLEANUP(buffer_release) struct buffer kinds = { 0 };
    for (size_t i = 0; faults && i < faults->count; i++)
        if (faults->items[i]->number)
            buffer_printf(&kinds, "%s%s", kinds.size > 0 ? ", " : "", faults->items[i]->key);
    return must_strdup(buffer_text(&kinds));
}
