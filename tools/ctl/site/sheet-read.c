/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "base/text.h"
#include "tools/ctl/site/cell.h"
#include "tools/ctl/site/csv.h"
#include "tools/ctl/site/sheet.h"
#include "tools/ctl/vocabulary.h"

#define SEPARATORS ",;\t|"
#define MAX_TITLE_ROWS 100
#define MAX_HEADING_BYTES 128
/* The system bus hangs up on a message of more than 32 MiB. */
#define MAX_MESSAGE_MEBIBYTES 30
/* The most that the bus adds to a text, or to a key and its text. */
#define BYTES_PER_TEXT 8
#define BYTES_PER_ENTRY 24

void sheet_release(struct sheet *sheet) {
    value_free(sheet->keys);
    value_free(sheet->rows);
    for (size_t i = 0; i < sheet->mistake_count; i++)
        free(sheet->mistakes[i].cause);
    *sheet = (struct sheet){ 0 };
}

void sheet_add_mistake(struct sheet *sheet, unsigned row, const char *format, ...) {
    size_t at = sheet->mistake_count;
    while (at > 0 && sheet->mistakes[at - 1].row > row)
        at--;
    if (at == ARRAY_SIZE(sheet->mistakes))
        return;
    if (sheet->mistake_count == ARRAY_SIZE(sheet->mistakes))
        free(sheet->mistakes[--sheet->mistake_count].cause);
    memmove(&sheet->mistakes[at + 1], &sheet->mistakes[at],
            (sheet->mistake_count++ - at) * sizeof *sheet->mistakes);

    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *cause = must_vformat(format, arguments);
    va_end(arguments);
    sheet->mistakes[at] = (struct sheet_mistake){ row, text_clean(text_span(cause)) };
}

struct letters {
    char text[16];
};

/* A to Z, then AA. */
static struct letters letters_of(size_t column) {
    struct letters letters = { 0 };
    for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
        memmove(letters.text + 1, letters.text, sizeof letters.text - 2);
        letters.text[0] = (char)('A' + (rest - 1) % 26);
    }
    return letters;
}

/* The first text that equals the word in any letter case, or the list's count. */
static size_t find_text(const struct value *texts, const char *word) {
    size_t index = 0;
    while (index < texts->count && strcasecmp(texts->items[index]->text, word) != 0)
        index++;
    return index;
}

static bool has_text(const struct value *texts, const char *word) {
    return find_text(texts, word) < texts->count;
}

/* How sure it is that these are the headings. A title block may have a cell "Name" as well. */
enum likeness {
    LIKE_NOTHING,
    LIKE_NAME_ALONE,
    LIKE_NAME_AND_MORE,
    LIKE_HEADINGS,
};

static enum likeness likeness_of(const struct value *cells) {
    if (!has_text(cells, "Name"))
        return LIKE_NOTHING;
    if (has_text(cells, "Protocol") || has_text(cells, "Address") || has_text(cells, "Id") ||
        has_text(cells, "Groups"))
        return LIKE_HEADINGS;
    return cells->count > 1 ? LIKE_NAME_AND_MORE : LIKE_NAME_ALONE;
}

/* Takes a first line such as "sep=;", which Excel neither shows nor counts. Returns the separator, or 0. */
static char take_separator_line(const char **text) {
    const char *at = *text + (**text == '"');
    if (strncasecmp(at, "sep=", strlen("sep=")) != 0)
        return 0;
    at += strlen("sep=");
    if (!*at || *at == '\n' || *at == '"' || (*at & 0x80))
        return 0;
    const char *end = at + 1 + strspn(at + 1, SEPARATORS "\" ");
    if (*end != '\n')
        return 0;
    *text = end + 1;
    return *at;
}

/* Finds the likeliest headings, the first of equals, and so the separator. Returns their row, or 0, and
 * leaves the reader at the first row. */
static unsigned find_headings(const char *text, struct csv_reader *start) {
    const char declared[] = { take_separator_line(&text), '\0' };
    enum likeness best = LIKE_NOTHING;
    unsigned found = 0;
    size_t name_column = 0;
    for (const char *separator = *declared ? declared : SEPARATORS; *separator; separator++) {
        struct csv_reader reader = { .rest = text, .separator = *separator };
        CLEANUP(csv_row_release) struct csv_row row = { 0 };
        for (unsigned i = 0; i <= MAX_TITLE_ROWS && csv_read_row(&reader, &row); i++) {
            const enum likeness likeness = likeness_of(row.cells);
            const size_t column = find_text(row.cells, "Name");
            const bool earlier = reader.row < found || (reader.row == found && column < name_column);
            if (likeness < best || (likeness == best && !earlier))
                continue;
            name_column = column;
            best = likeness;
            found = reader.row;
            *start = (struct csv_reader){ .rest = text, .separator = *separator };
        }
    }
    return found;
}

static void add_fault(struct sheet *sheet, unsigned number, const struct csv_row *row) {
    sheet_add_mistake(sheet, number, "the cell in column %s %s", letters_of(row->fault_column).text,
                      row->fault);
}

static void drop_key(struct value *record, const char *key) {
    size_t kept = 0;
    for (size_t i = 0; i < record->count; i++) {
        if (strcmp(record->items[i]->key, key) == 0)
            value_free(record->items[i]);
        else
            record->items[kept++] = record->items[i];
    }
    record->count = kept;
}

static void add_unknown_column(struct sheet *sheet, size_t column, const char *heading, const char *detail) {
    struct suggestion suggestion = { .word = heading };
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    suggestion_offer(&suggestion, "Groups");
    suggestion_format(&suggestion, &hint);
    sheet_add_mistake(
        sheet, sheet->heading_row,
        "column %s has the unknown heading \"%s\"%s; to skip a column, start its heading with #",
        letters_of(column).text, heading, *detail ? detail : buffer_text(&hint));
}

void sheet_refuse_column(struct sheet *sheet, size_t column, const char *detail) {
    struct value *key = sheet->keys->items[column];
    add_unknown_column(sheet, column, key->text, detail);
    for (size_t i = 0; i < sheet->rows->count; i++)
        drop_key(sheet->rows->items[i], key->text);
    sheet->keys->items[column] = value_text("");
    value_free(key);
}

/* The key that a heading stands for, or "". */
static const char *take_heading(struct sheet *sheet, size_t column, const char *heading) {
    if (!*heading || *heading == '#')
        return "";
    if (strlen(heading) > MAX_HEADING_BYTES || !text_is_clean(heading))
        sheet_add_mistake(sheet, sheet->heading_row,
                          "the heading of column %s is longer than %d bytes or holds a control character",
                          letters_of(column).text, MAX_HEADING_BYTES);
    else if (has_text(sheet->keys, heading))
        sheet_add_mistake(sheet, sheet->heading_row, "columns %s and %s both have the heading \"%s\"",
                          letters_of(find_text(sheet->keys, heading)).text, letters_of(column).text, heading);
    else if (strcasecmp(heading, "Row") == 0) /* on the bus, that is the row's number */
        add_unknown_column(sheet, column, heading, "");
    else
        return strcasecmp(heading, "Name") == 0     ? "Name"
               : strcasecmp(heading, "Groups") == 0 ? "Groups"
                                                    : heading;
    return "";
}

/* NULL after a mistake. */
static struct value *read_display(struct sheet *sheet, const struct csv_row *headings, unsigned number,
                                  const struct csv_row *row) {
    CLEANUP(value_freep) struct value *display = value_record();
    CLEANUP(error_release) struct error error = { 0 };
    if (row->fault) {
        add_fault(sheet, number, row);
        return NULL;
    }
    for (size_t i = 0; i < row->cells->count; i++) {
        if (!*csv_cell(row, i) || *csv_cell(headings, i))
            continue;
        sheet_add_mistake(sheet, number, "the cell in column %s has no heading%s", letters_of(i).text,
                          i < sheet->keys->count ? ""
                                                 : "; put quotes around a cell that holds the separator");
        return NULL;
    }

    bool filled = false;
    value_put(display, "Row", value_unsigned(number));
    for (size_t i = 0; i < sheet->keys->count; i++) {
        const char *key = sheet->keys->items[i]->text;
        struct value *value = NULL;
        if (!*key)
            continue;
        filled |= *csv_cell(row, i) != '\0';
        if (cell_read(key, csv_cell(row, i), &value, &error) < 0)
            sheet_add_mistake(sheet, number, "the cell in column %s (%s) %s", letters_of(i).text, key,
                              error.text);
        else
            value_put(display, key, value);
    }
    const bool named = *csv_cell(row, find_text(sheet->keys, "Name")) != '\0';
    if (filled && !named)
        sheet_add_mistake(sheet, number, "the Name is empty");
    return named && error.kind == ERROR_NONE ? TAKE(display) : NULL;
}

static size_t size_on_bus(const struct value *display) {
    size_t size = BYTES_PER_TEXT;
    for (size_t i = 0; i < display->count; i++) {
        const struct value *item = display->items[i];
        size += BYTES_PER_ENTRY + strlen(item->key) + (item->type == VALUE_TEXT ? item->count : 0);
        for (size_t j = 0; item->type == VALUE_LIST && j < item->count; j++)
            size += BYTES_PER_TEXT + item->items[j]->count;
    }
    return size;
}

static int read_displays(struct sheet *sheet, struct csv_reader *reader, const struct csv_row *headings,
                         struct error *error) {
    CLEANUP(csv_row_release) struct csv_row row = { 0 };
    for (size_t count = 1, size = 0; csv_read_row(reader, &row); count++) {
        if (count > SHEET_MAX_ROWS)
            return FAIL(error, ERROR_INVALID, "has more than the limit of %d rows", SHEET_MAX_ROWS);
        struct value *display = read_display(sheet, headings, reader->row, &row);
        if (!display)
            continue;
        value_append(sheet->rows, display);
        size += size_on_bus(display);
        if (size > (size_t)MAX_MESSAGE_MEBIBYTES << 20)
            return FAIL(error, ERROR_INVALID,
                        "passes the limit of %d MiB for one message on the bus at row %u; import it in parts",
                        MAX_MESSAGE_MEBIBYTES, reader->row);
    }
    return 0;
}

static bool is_protocol(const char *cell) {
    for (const char *const *name = protocol_names; *name; name++)
        if (strcasecmp(cell, *name) == 0)
            return true;
    return false;
}

/* Sorting a whole sheet moves displays above the headings, where they would pass for titles. */
static void check_titles(struct sheet *sheet, struct csv_reader reader) {
    const size_t column = find_text(sheet->keys, "Protocol");
    CLEANUP(csv_row_release) struct csv_row row = { 0 };
    while (column < sheet->keys->count && csv_read_row(&reader, &row) && reader.row < sheet->heading_row)
        if (is_protocol(csv_cell(&row, column)))
            sheet_add_mistake(sheet, reader.row,
                              "this display stands above the headings, which are in row %u",
                              sheet->heading_row);
}

int sheet_read(const char *text, struct sheet *sheet, struct error *error) {
    CLEANUP(csv_row_release) struct csv_row headings = { 0 };
    struct csv_reader start = { 0 };
    sheet->keys = value_list();
    sheet->rows = value_list();
    sheet->rows->item_type = VALUE_RECORD;
    sheet->heading_row = find_headings(text, &start);
    if (sheet->heading_row == 0)
        return FAIL(error, ERROR_INVALID, "%s; it needs a row of headings such as Name,Protocol,Address",
                    text[strspn(text, " \n")] ? "has no column with the heading Name" : "is empty");

    struct csv_reader reader = start;
    while (csv_read_row(&reader, &headings) && reader.row < sheet->heading_row)
        sheet->title_rows++;
    if (headings.fault) {
        add_fault(sheet, reader.row, &headings);
        return 0;
    }
    if (headings.cells->count > SHEET_MAX_COLUMNS)
        return FAIL(error, ERROR_INVALID, "has more than the limit of %d columns", SHEET_MAX_COLUMNS);
    for (size_t i = 0; i < headings.cells->count; i++)
        value_append(sheet->keys, value_text(take_heading(sheet, i, csv_cell(&headings, i))));
    if (read_displays(sheet, &reader, &headings, error) < 0)
        return -1;
    check_titles(sheet, start);
    return 0;
}
