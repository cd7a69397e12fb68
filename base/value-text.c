/* SPDX-License-Identifier: MIT */
#include "base/value-text.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "base/parse.h"
#include "base/text.h"

#define SPACES " \t\r\n"
#define NO_BREAK_SPACE "\xC2\xA0"
#define HEX_DIGITS "0123456789abcdefABCDEF"
/* More choices than this would bury a suggestion. */
#define MAX_LISTED_BESIDE_SUGGESTION 8

struct reader {
    const char *at;
    struct error *error;
};

#define REFUSE(reader, ...) (error_format((reader)->error, ERROR_INVALID, __VA_ARGS__), NULL)

static struct value *read_value(struct reader *reader, const struct value *shape, const char *type,
                                const char *stops);

/* The bytes of the space that the text starts with, which may have been pasted from a document. */
static size_t space_length(const char *text) {
    if (strncmp(text, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)) == 0)
        return strlen(NO_BREAK_SPACE);
    return *text && strchr(SPACES, *text);
}

static char peek(struct reader *reader) {
    while (space_length(reader->at) > 0)
        reader->at += space_length(reader->at);
    return *reader->at;
}

static bool take(struct reader *reader, char character) {
    const bool found = peek(reader) == character;
    reader->at += found;
    return found;
}

/* Says what is wrong with the word, and what it may have been meant to be. */
static void *refuse_word(struct reader *reader, const char *word, const char *complaint, const char *meant) {
    CLEANUP(freep) char *shown = text_clean(text_span(word));
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    suggestion_format(&(struct suggestion){ .best = meant }, &hint);
    return REFUSE(reader, "\"%s\" %s%s", shown, complaint, buffer_text(&hint));
}

/* -1 unless the text starts with two hex digits. */
static int hex_pair(const char *text) {
    if (!isxdigit((unsigned char)text[0]) || !isxdigit((unsigned char)text[1]))
        return -1;
    return (int)strtoul((char[]){ text[0], text[1], '\0' }, NULL, 16);
}

/* The byte that follows a backslash; 0 or less if there is none. */
static int read_escape(struct reader *reader) {
    const char letter = *reader->at;
    if (letter == 'x' && hex_pair(reader->at + 1) > 0) {
        reader->at += 3;
        return hex_pair(reader->at - 2);
    }
    if (!letter || !strchr("nt\\\"", letter))
        return -1;
    reader->at++;
    if (letter == 'n')
        return '\n';
    return letter == 't' ? '\t' : letter;
}

static char *read_quoted(struct reader *reader) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    while (*reader->at != '"') {
        if (!*reader->at)
            return REFUSE(reader, "the closing quote is missing");
        int byte = (unsigned char)*reader->at++;
        if (byte == '\\')
            byte = read_escape(reader);
        if (byte <= 0)
            return REFUSE(reader, "in quotes, a backslash starts \\\\, \\\", \\n, \\t or \\x01 to \\xff");
        buffer_append_byte(&text, (uint8_t)byte);
    }
    reader->at++;
    return must_strdup(buffer_text(&text));
}

static char *read_word(struct reader *reader, const char *stops) {
    if (take(reader, '"'))
        return read_quoted(reader);
    const char *start = reader->at;
    const char *end = start;
    while (peek(reader) && !strchr(stops, *reader->at))
        end = ++reader->at;
    return must_copy(start, (size_t)(end - start));
}

static const char *text_at(const struct value *shape, const char *key) {
    const struct value *item = value_get(shape, key);
    return item && item->type == VALUE_TEXT ? item->text : "";
}

/* 1 for on, 0 for off, or -1. */
static int switch_of(const char *word) {
    static const char *const words[] = { "off",  "on", "no", "yes",      "false",
                                         "true", "0",  "1",  "disabled", "enabled" };
    for (size_t i = 0; i < ARRAY_SIZE(words); i++)
        if (strcasecmp(word, words[i]) == 0)
            return (int)(i % 2);
    return -1;
}

static struct value *to_switch(struct reader *reader, const struct value *shape, const char *word) {
    const char *member = text_at(shape, "Member");
    if (switch_of(word) >= 0)
        return value_bool(switch_of(word));
    if (strcmp(member, "Power") == 0 && strcasecmp(word, "standby") == 0)
        return value_bool(false);
    if (strstr(member, "Lock") && (strcasecmp(word, "locked") == 0 || strcasecmp(word, "unlocked") == 0))
        return value_bool(strcasecmp(word, "locked") == 0);
    return refuse_word(reader, word, "is not on or off", NULL);
}

struct range {
    int64_t minimum, maximum;
    bool stated;
};

static struct range range_of(const struct value *shape, char type) {
    const struct value *minimum = value_get(shape, "Minimum");
    const struct value *maximum = value_get(shape, "Maximum");
    if (minimum && maximum && minimum->number <= maximum->number)
        return (struct range){ minimum->number, maximum->number, true };
    if (type == 'x')
        return (struct range){ INT64_MIN, INT64_MAX, false };
    return type == 'i' ? (struct range){ INT32_MIN, INT32_MAX, false }
                       : (struct range){ 0, UINT32_MAX, false };
}

static bool parse_integer(const char *word, int64_t *number) {
    const bool negative = word[0] == '-' && word[1] != '+';
    uint64_t magnitude = 0;
    if (!parse_unsigned(word + negative, (uint64_t)INT64_MAX + negative, &magnitude))
        return false;
    *number = (int64_t)(negative ? 0 - magnitude : magnitude);
    return true;
}

static bool parse_percentage(const char *word, struct range range, int64_t *number) {
    const size_t size = strcspn(word, " %");
    CLEANUP(freep) char *digits = must_copy(word, size);
    uint64_t percent = 0;
    if (!range.stated || strcmp(word + size + strspn(word + size, " "), "%") != 0 ||
        !parse_unsigned(digits, 100, &percent))
        return false;
    const uint64_t width = (uint64_t)range.maximum - (uint64_t)range.minimum;
    *number = (int64_t)((uint64_t)range.minimum + width / 100 * percent + (width % 100 * percent + 50) / 100);
    return true;
}

static struct value *to_number(struct reader *reader, const struct value *shape, char type,
                               const char *word) {
    const struct range range = range_of(shape, type);
    int64_t number = 0;
    if ((!parse_integer(word, &number) && !parse_percentage(word, range, &number)) ||
        number < range.minimum || number > range.maximum) {
        CLEANUP(freep)
        char *complaint =
            must_format("is not a whole number from %" PRId64 " to %" PRId64 "%s", range.minimum,
                        range.maximum, range.stated && strchr(word, '%') ? ", or 0% to 100%" : "");
        return refuse_word(reader, word, complaint, NULL);
    }
    if (type == 'x')
        return value_wide(number);
    return type == 'i' ? value_signed(number) : value_unsigned((uint64_t)number);
}

/* An item of Choices is a name, and one of Fields has one. */
static const char *name_of(const struct value *item) {
    const struct value *name = item->type == VALUE_RECORD ? value_get(item, "Name") : item;
    return name && name->type == VALUE_TEXT ? name->text : "";
}

static const char *find_listed(const struct value *names, const char *word) {
    for (size_t i = 0; names && i < names->count; i++)
        if (strcasecmp(name_of(names->items[i]), word) == 0)
            return name_of(names->items[i]);
    return NULL;
}

/* Without the spaces, hyphens and underscores beside a letter. Others count: -1 is not 1, nor 1-2 12. */
static char *without_joints(const char *text) {
    CLEANUP(buffer_release) struct buffer out = { 0 };
    for (const char *at = text; *at;) {
        const size_t joint = strspn(at, " -_");
        const bool drop =
            at > text && at[joint] && (isalpha((unsigned char)at[-1]) || isalpha((unsigned char)at[joint]));
        buffer_append(&out, at, drop ? 0 : joint);
        at += joint;
        if (*at)
            buffer_append_byte(&out, (uint8_t)*at++);
    }
    return must_strdup(buffer_text(&out));
}

static bool means_the_same(const char *name, const char *word) {
    CLEANUP(freep) char *bare_name = without_joints(name);
    CLEANUP(freep) char *bare_word = without_joints(word);
    unsigned named_days = 0;
    unsigned days = 0;
    return strcasecmp(bare_name, bare_word) == 0 ||
           (parse_weekdays(name, &named_days) && parse_weekdays(word, &days) && named_days == days);
}

/* The item of that name, or else the only one that it is another spelling of. */
static const struct value *find_spelt(const struct value *list, const char *word) {
    const struct value *found = NULL;
    size_t count = 0;
    for (size_t i = 0; list && i < list->count; i++)
        if (strcasecmp(name_of(list->items[i]), word) == 0)
            return list->items[i];
    for (size_t i = 0; list && i < list->count; i++)
        if (means_the_same(name_of(list->items[i]), word) && count++ == 0)
            found = list->items[i];
    return count == 1 ? found : NULL;
}

/* `noun` is what the list holds, in the plural. */
static void *refuse_unlisted(struct reader *reader, const struct value *list, const char *word,
                             const char *lead, const char *noun) {
    CLEANUP(buffer_release) struct buffer complaint = { 0 };
    struct suggestion suggestion = { .word = word };
    buffer_append_text(&complaint, lead);
    for (size_t i = 0; i < list->count; i++) {
        suggestion_offer(&suggestion, name_of(list->items[i]));
        buffer_printf(&complaint, "%s %s", i > 0 ? "," : "", name_of(list->items[i]));
    }
    if (suggestion.best && list->count > MAX_LISTED_BESIDE_SUGGESTION) {
        buffer_truncate(&complaint, 0);
        buffer_printf(&complaint, "is not one of the %zu %s", list->count, noun);
    }
    return refuse_word(reader, word, buffer_text(&complaint), suggestion.best);
}

static bool is_code(const char *word) {
    return strncasecmp(word, "0x", 2) == 0 && word[2] && !word[2 + strspn(word + 2, HEX_DIGITS)];
}

/* Where one vendor has a switch, another may have choices. Digits are left to choices that are numbers. */
static const char *choice_for_switch(const struct value *choices, const char *word) {
    if (switch_of(word) < 0)
        return NULL;
    if (find_listed(choices, "locked") && find_listed(choices, "unlocked"))
        return switch_of(word) ? "locked" : "unlocked";
    return isdigit((unsigned char)*word) ? NULL : find_listed(choices, switch_of(word) ? "on" : "off");
}

/* Brings a time of day, perhaps after a date, into the Format. Anything else is left for the daemon to judge.
 */
static struct value *to_time(const char *format, const char *word) {
    const char *clock = strstr(format, "HH:MM");
    const size_t date = clock && clock > format ? (size_t)(clock - format) - 1 : 0;
    unsigned seconds = 0;
    if (!clock || (date > 0 && (strlen(word) <= date || !strchr("Tt ", word[date]))) ||
        !parse_time_of_day(word + date + (date > 0), &seconds))
        return value_text(word);
    CLEANUP(buffer_release) struct buffer text = { 0 };
    buffer_printf(&text, "%.*s%s%02u:%02u", (int)date, word, date > 0 ? "T" : "", seconds / 3600,
                  seconds / 60 % 60);
    if (strstr(format, "SS") || seconds % 60 > 0)
        buffer_printf(&text, ":%02u", seconds % 60);
    return value_text(buffer_text(&text));
}

static struct value *to_text(struct reader *reader, const struct value *shape, char *word) {
    const struct value *choices = value_get(shape, "Choices");
    if (!choices || choices->count == 0)
        return to_time(text_at(shape, "Format"), word);
    if (is_code(word)) {
        for (char *at = word; *at; at++)
            *at = (char)tolower((unsigned char)*at);
        return value_text(word);
    }
    /* An excluded name is well formed: it may stand in a backup, and a set refuses it with the reason. */
    const struct value *lists[] = { value_get(shape, "Synonyms"), value_get(shape, "Excluded"), choices };
    for (size_t i = 0; i < ARRAY_SIZE(lists); i++)
        if (find_listed(lists[i], word))
            return value_text(find_listed(lists[i], word));
    for (size_t i = ARRAY_SIZE(lists); i-- > 0;)
        if (find_spelt(lists[i], word))
            return value_text(name_of(find_spelt(lists[i], word)));
    const char *choice = choice_for_switch(choices, word);
    return choice ? value_text(choice) : refuse_unlisted(reader, choices, word, "is not one of", "choices");
}

static struct value *to_bytes(struct reader *reader, const char *word) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    for (const char *at = word; *at; at += 2 + strspn(at + 2, " :")) {
        at += strncasecmp(at, "0x", 2) == 0 ? 2 : 0;
        if (hex_pair(at) < 0)
            return refuse_word(reader, word, "is not pairs of hex digits", NULL);
        buffer_append_byte(&bytes, (uint8_t)hex_pair(at));
    }
    return value_bytes(buffer_span(&bytes));
}

/* In a list of days, an item may stand for several. Reads nothing unless it does stand for days. */
static bool read_days(struct reader *reader, const struct value *choices, const char *stops,
                      struct value *list) {
    CLEANUP(error_release) struct error ignored = { 0 };
    struct reader ahead = { reader->at, &ignored };
    CLEANUP(freep) char *word = find_listed(choices, "monday") ? read_word(&ahead, stops) : NULL;
    unsigned days = 0;
    if (!word || !parse_weekdays(word, &days))
        return false;
    for (size_t i = 0; i < choices->count; i++) {
        const char *name = name_of(choices->items[i]);
        unsigned day = 0;
        if (parse_weekdays(name, &day) && (day & days) == day && !find_listed(list, name))
            value_append(list, value_text(name));
    }
    reader->at = ahead.at;
    return true;
}

static bool read_item(struct reader *reader, const struct value *shape, const char *type, const char *stops,
                      struct value *list) {
    if (read_days(reader, value_get(shape, "Choices"), stops, list))
        return true;
    struct value *item = read_value(reader, shape, type + 1, stops);
    if (item)
        value_append(list, item);
    else
        error_format(reader->error, ERROR_INVALID, "item %zu: %s", list->count + 1, reader->error->text);
    return item != NULL;
}

static const struct value *read_key(struct reader *reader, const struct value *shape,
                                    const struct value *record) {
    const struct value *fields = value_get(shape, "Fields");
    if (!fields)
        return REFUSE(reader, "the keys of this record are not described");
    CLEANUP(freep) char *key = read_word(reader, "=,}");
    if (!key)
        return NULL;
    if (!take(reader, '='))
        return refuse_word(reader, key, "is not of the form Key=value", NULL);
    const struct value *field = find_spelt(fields, key);
    if (!field)
        return refuse_unlisted(reader, fields, key, "is not one of the keys", "keys");
    if (value_get(record, name_of(field)))
        return REFUSE(reader, "%s is given twice", name_of(field));
    return field;
}

static bool read_entry(struct reader *reader, const struct value *shape, const char *stops,
                       struct value *record) {
    const struct value *field = read_key(reader, shape, record);
    if (!field)
        return false;
    struct value *item = read_value(reader, field, text_at(field, "Type"), stops);
    if (item)
        value_put(record, name_of(field), item);
    else
        error_format(reader->error, ERROR_INVALID, "%s: %s", name_of(field), reader->error->text);
    return item != NULL;
}

static enum value_type item_type_of(const char *type) {
    switch (type[0]) {
    case 'b':
        return VALUE_BOOL;
    case 'u':
        return VALUE_UNSIGNED;
    case 'i':
        return VALUE_SIGNED;
    case 'x':
        return VALUE_WIDE;
    case 'a':
        return type[1] == 'y' ? VALUE_BYTES : VALUE_RECORD;
    default:
        return VALUE_TEXT;
    }
}

/* Inside another, a list or record without brackets has one item: the next comma belongs to the outer. */
static struct value *read_items(struct reader *reader, const struct value *shape, const char *type,
                                const char *stops) {
    const bool is_record = type[1] == '{';
    const bool enclosed = take(reader, is_record ? '{' : '[');
    const bool single = !enclosed && *stops;
    const char *inner = single ? stops : ",";
    if (enclosed)
        inner = is_record ? ",}" : ",]";

    CLEANUP(value_freep) struct value *items = is_record ? value_record() : value_list();
    if (!is_record)
        items->item_type = item_type_of(type + 1);
    while (peek(reader) && *reader->at != inner[1] && !(single && *reader->at == ',')) {
        if (!(is_record ? read_entry(reader, shape, inner, items)
                        : read_item(reader, shape, type, inner, items)))
            return NULL;
        if (single || !take(reader, ','))
            break;
    }
    if (!enclosed || take(reader, inner[1]))
        return TAKE(items);
    if (*reader->at)
        return refuse_word(reader, reader->at, "needs a comma before it", NULL);
    return REFUSE(reader, "the closing %c is missing", inner[1]);
}

/* An unquoted word ends at any of `stops`: nothing, or a comma and perhaps a closing bracket. */
static struct value *read_value(struct reader *reader, const struct value *shape, const char *type,
                                const char *stops) {
    if (type[0] == 'a' && type[1] != 'y')
        return read_items(reader, shape, type, stops);
    CLEANUP(freep) char *word = read_word(reader, stops);
    if (!word)
        return NULL;
    switch (type[0]) {
    case 'a':
        return to_bytes(reader, word);
    case 'b':
        return to_switch(reader, shape, word);
    case 'u':
    case 'i':
    case 'x':
        return to_number(reader, shape, type[0], word);
    case 's':
        return to_text(reader, shape, word);
    default:
        return refuse_word(reader, type, "is not a type that can be written as text", NULL);
    }
}

int value_parse(const struct value *shape, const char *text, struct value **value, struct error *error) {
    struct reader reader = { text, error };
    CLEANUP(value_freep) struct value *parsed = read_value(&reader, shape, text_at(shape, "Type"), "");
    if (!parsed)
        return -1;
    if (peek(&reader)) {
        refuse_word(&reader, reader.at, "follows the end of the value", NULL);
        return -1;
    }
    *value = TAKE(parsed);
    return 0;
}

static bool is_plain(const char *text) {
    for (const char *at = text; *at; at++)
        if (!isalnum((unsigned char)*at) && !strchr("_.:/+-", *at))
            return false;
    return *text != '\0';
}

static void unparse_text(const char *text, struct buffer *out) {
    if (is_plain(text)) {
        buffer_append_text(out, text);
        return;
    }
    const bool clean = text_is_clean(text);
    buffer_append_byte(out, '"');
    for (const char *at = text; *at; at++) {
        const uint8_t byte = (uint8_t)*at;
        /* An INI reader knows nothing of quotes, and would see a comment. */
        const bool starts_comment = (byte == ';' || byte == '#') && at > text && at[-1] == ' ';
        if (byte == '"' || byte == '\\')
            buffer_printf(out, "\\%c", byte);
        else if (byte < ' ' || (byte > '~' && !clean) || starts_comment)
            buffer_printf(out, "\\x%02x", byte);
        else
            buffer_append_byte(out, byte);
    }
    buffer_append_byte(out, '"');
}

static void unparse_items(const struct value *value, struct buffer *out) {
    const bool is_record = value->type == VALUE_RECORD;
    buffer_append_byte(out, is_record ? '{' : '[');
    for (size_t i = 0; i < value->count; i++) {
        if (i > 0)
            buffer_append_text(out, ", ");
        if (is_record) {
            unparse_text(value->items[i]->key, out);
            buffer_append_byte(out, '=');
        }
        value_unparse(value->items[i], out);
    }
    buffer_append_byte(out, is_record ? '}' : ']');
}

void value_unparse(const struct value *value, struct buffer *out) {
    if (value->type == VALUE_TEXT)
        unparse_text(value->text, out);
    else if (value->type == VALUE_LIST || value->type == VALUE_RECORD)
        unparse_items(value, out);
    else if (value->type == VALUE_BYTES && value->count == 0)
        buffer_append_text(out, "\"\"");
    else
        value_format(value, out);
}
