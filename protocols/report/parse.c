/* SPDX-License-Identifier: MIT */
#include <ctype.h>
#include <string.h>
#include <sys/param.h>

#include "base/parse.h"
#include "base/text.h"
#include "protocols/report/report.h"
#include "protocols/report/words.h"

#define FIRST_WORD "signaged-report"
#define NAME_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
#define MISTAKE(error, line, format, ...) FAIL(error, ERROR_INVALID, "line %u: " format, line, __VA_ARGS__)

enum {
    MAX_SHOWN_BYTES = 40
};

static int unexpected(const struct words *words, const char *expected, struct error *error) {
    if (words->word.size == 0)
        return MISTAKE(error, words->word_line, "the report is cut off where %s should follow", expected);
    CLEANUP(freep)
    char *shown =
        text_clean((struct span){ words->word.data, MIN(words->word.size, (size_t)MAX_SHOWN_BYTES) });
    return MISTAKE(error, words->word_line, "expected %s, not \"%s\"%s", expected, shown,
                   strchr(shown, '=') && *shown != '('
                       ? "; if this is the source of a mail, save its text or attachment instead"
                       : "");
}

static int expect(struct words *words, const char *word, struct error *error) {
    if (words_take(words, word))
        return 0;
    CLEANUP(freep) char *quoted = must_format("\"%s\"", word);
    return unexpected(words, quoted, error);
}

/* Returns its index, or -1. */
static int take_one_of(struct words *words, const char *const *names, int count) {
    for (int i = 0; i < count; i++)
        if (words_take(words, names[i]))
            return i;
    return -1;
}

static bool read_pair(const char *text, uint8_t *byte) {
    if (!isxdigit((uint8_t)text[0]) || !isxdigit((uint8_t)text[1]))
        return false;
    *byte = (uint8_t)strtoul((const char[]){ text[0], text[1], '\0' }, NULL, 16);
    return true;
}

static int parse_bytes(struct words *words, struct buffer *bytes, struct error *error) {
    for (uint8_t byte = 0; words->word.size == 2 && read_pair(buffer_text(&words->word), &byte);
         words_advance(words)) {
        if (bytes->size == REPORT_MAX_PAYLOAD)
            return MISTAKE(error, words->word_line, "a payload has at most %d bytes", REPORT_MAX_PAYLOAD);
        buffer_append_byte(bytes, byte);
    }
    return bytes->size > 0 ? 0 : unexpected(words, "a byte such as 4F", error);
}

static int parse_text(struct words *words, struct buffer *text, struct error *error) {
    const char *word = buffer_text(&words->word);
    const size_t size = words->word.size;
    if (word[0] != '(' || word[size - 1] != ')')
        return unexpected(words, "text between ( and )", error);
    buffer_truncate(text, 0);
    for (size_t i = 1; i < size - 1; i++) {
        uint8_t byte = (uint8_t)word[i];
        if (byte == '%' && read_pair(word + i + 1, &byte))
            i += 2;
        buffer_append_byte(text, byte);
    }
    words_advance(words);
    return 0;
}

static int parse_reply(struct words *words, struct reading *reading, struct error *error) {
    uint64_t latency = 0;
    if (!words_take(words, "got"))
        return unexpected(words, "a byte or \"got\"", error);
    if (parse_bytes(words, &reading->reply, error) < 0)
        return -1;
    if (!words_take(words, "in"))
        return unexpected(words, "a byte or \"in\"", error);
    if (!parse_unsigned(buffer_text(&words->word), REPORT_MAX_LATENCY_MS, &latency))
        return unexpected(words, "a latency from 0 to 60000", error);
    reading->latency_ms = (uint32_t)latency;
    words_advance(words);
    if (expect(words, "ms", error) < 0)
        return -1;
    reading->replaced = words_take(words, "replaced");
    return 0;
}

static int parse_reading(struct words *words, struct display_report *report, struct error *error) {
    const unsigned line = words->word_line;
    const char *name = buffer_text(&words->word);
    if (report->count == REPORT_MAX_READINGS)
        return MISTAKE(error, line, "a report has at most %d reads", REPORT_MAX_READINGS);
    if (!*name || name[strspn(name, NAME_CHARACTERS)])
        return unexpected(words, "the name of a command", error);
    struct reading *reading = report_add(report, name);
    words_advance(words);
    const int outcome = take_one_of(words, reading_outcome_names, READING_OUTCOMES);
    if (outcome < 0)
        return unexpected(words, "decoded, refused, unanswered or not-understood", error);
    reading->outcome = (enum reading_outcome)outcome;
    if (expect(words, "sent", error) < 0 || parse_bytes(words, &reading->request, error) < 0 ||
        (outcome != READING_UNANSWERED && parse_reply(words, reading, error) < 0))
        return -1;
    if (report_find(report, buffer_span(&reading->request)) != reading)
        return MISTAKE(error, line, "the request of %s is in the report twice", reading->name);
    return *buffer_text(&words->word) == '(' ? parse_text(words, &reading->note, error) : 0;
}

static int parse_statement(struct words *words, struct display_report *report, struct error *error) {
    static const char *const keys[] = { "version", "link", "model", "firmware", "incomplete" };
    struct buffer *const texts[] = { &report->version, &report->link, &report->model, &report->firmware,
                                     &report->incomplete };
    const int key = take_one_of(words, keys, ARRAY_SIZE(keys));
    if (key >= 0)
        return parse_text(words, texts[key], error);
    if (words_take(words, "read"))
        return parse_reading(words, report, error);
    if (words_take(words, "source")) {
        const int source = take_one_of(words, report_source_names, REPORT_SOURCES);
        if (source < 0)
            return unexpected(words, "hardware, simulator or unstated", error);
        report->source = (enum report_source)source;
        return 0;
    }
    if (report->protocol || !words_take(words, "protocol"))
        return unexpected(words, "\"read\" or \"end\"", error);
    report->protocol = protocol_find(buffer_text(&words->word));
    if (!report->protocol)
        return unexpected(words, "a protocol that this version knows", error);
    words_advance(words);
    return 0;
}

/* The text around a report may mention its first word, but not with a number and a semicolon. */
static bool find_start(struct words *words, uint64_t *format) {
    while (words_seek(words, FIRST_WORD)) {
        const char *rest = words->rest;
        const unsigned line = words->line;
        if (*rest == '\0' || !strchr(" \t\n\xC2\xA0", *rest))
            continue;
        rest += strspn(rest, " \t\n>\xC2\xA0");
        const size_t digits = strspn(rest, "0123456789");
        if (digits == 0 || digits > 9 || rest[digits] != ';')
            continue;
        *format = strtoul(rest, NULL, 10);
        words_advance(words);
        words_advance(words);
        words->word_line = line;
        return true;
    }
    return false;
}

static int parse_end(struct words *words, const struct display_report *report, struct error *error) {
    uint64_t number = 0;
    if (!parse_unsigned(buffer_text(&words->word), UINT32_MAX, &number))
        return unexpected(words, "the number of reads", error);
    if (number != report->count)
        return MISTAKE(error, words->word_line,
                       "the report should have %u reads and has %zu; lines were lost or added",
                       (unsigned)number, report->count);
    if (!report->protocol)
        return MISTAKE(error, words->word_line, "the report lacks \"%s\"", "protocol NAME;");
    if (find_start(words, &number))
        return MISTAKE(error, words->word_line, "a second report starts here; %s", "give each its own file");
    return 0;
}

int report_parse(const char *text, struct display_report *report, struct error *error) {
    uint64_t format = 0;
    CLEANUP(words_release) struct words words = { .rest = text, .line = 1 };
    if (!find_start(&words, &format))
        return FAIL(error, ERROR_INVALID,
                    "no line says \"" FIRST_WORD " %d;\", so this is not the output of signagectl report",
                    REPORT_FORMAT);
    if (format != REPORT_FORMAT)
        return MISTAKE(error, words.word_line, "the report has format %u, and this version reads format %d",
                       (unsigned)format, REPORT_FORMAT);
    words_advance(&words);
    while (!words_take(&words, "end"))
        if (parse_statement(&words, report, error) < 0 || expect(&words, ";", error) < 0)
            return -1;
    return parse_end(&words, report, error);
}
