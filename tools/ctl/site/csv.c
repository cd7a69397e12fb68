/* SPDX-License-Identifier: MIT */
#include "tools/ctl/site/csv.h"

#include <string.h>

#include "base/text.h"

static const char *const blanks[] = {
    " ", "\t", "\n", "\u00A0", "\u2007", "\u2009", "\u200B", "\u200E", "\u202F", "\u3000", "\uFEFF",
};

size_t blank_size(const char *text) {
    for (size_t i = 0; i < ARRAY_SIZE(blanks); i++)
        if (text[0] == blanks[i][0] && text_starts_with(text, blanks[i]))
            return strlen(blanks[i]);
    return 0;
}

size_t last_blank_size(const char *text, size_t size) {
    for (size_t length = 1; length <= 3 && length <= size; length++)
        if (blank_size(text + size - length) == length)
            return length;
    return 0;
}

char *without_blanks(const char *text) {
    while (blank_size(text) > 0)
        text += blank_size(text);
    size_t size = strlen(text);
    while (last_blank_size(text, size) > 0)
        size -= last_blank_size(text, size);
    return must_copy(text, size);
}

const char *csv_unquote(const char *text, struct buffer *out) {
    for (const char *quote = NULL; (quote = strchr(text + 1, '"')); text = quote + 1) {
        buffer_append(out, text + 1, (size_t)(quote - text - 1));
        if (quote[1] != '"')
            return quote + 1;
        buffer_append_byte(out, '"');
    }
    return NULL;
}

void csv_quote(const char *text, struct buffer *out) {
    buffer_append_byte(out, '"');
    for (; *text; text++) {
        if (*text == '"')
            buffer_append_byte(out, '"');
        buffer_append_byte(out, (uint8_t)*text);
    }
    buffer_append_byte(out, '"');
}

void csv_row_release(struct csv_row *row) {
    value_free(row->cells);
    *row = (struct csv_row){ 0 };
}

const char *csv_cell(const struct csv_row *row, size_t column) {
    return column < row->cells->count ? row->cells->items[column]->text : "";
}

static bool ends_cell(const struct csv_reader *reader) {
    return !*reader->rest || *reader->rest == '\n' || *reader->rest == reader->separator;
}

static void skip_blanks(struct csv_reader *reader) {
    while (!ends_cell(reader) && blank_size(reader->rest) > 0)
        reader->rest += blank_size(reader->rest);
}

/* Returns what is wrong with it, or NULL. A quote that does not start the cell is text, as in 55" wall. */
static const char *read_cell(struct csv_reader *reader, struct buffer *text) {
    const char *fault = NULL;
    skip_blanks(reader);
    if (*reader->rest == '"') {
        const char *after = csv_unquote(reader->rest, text);
        reader->rest = after ? after : reader->rest + strlen(reader->rest);
        skip_blanks(reader);
        if (!after)
            fault = "opens a quote that is never closed";
        else if (!ends_cell(reader))
            fault = "goes on after its closing quote; inside quotes, write a quote twice";
    }
    const char *start = reader->rest;
    while (!ends_cell(reader))
        reader->rest++;
    buffer_append(text, start, (size_t)(reader->rest - start));
    return fault;
}

static void read_cells(struct csv_reader *reader, struct csv_row *row) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (size_t column = 0;; column++) {
        buffer_assign(&text, text_span(""));
        const char *fault = read_cell(reader, &text);
        CLEANUP(freep) char *cell = without_blanks(buffer_text(&text));
        if (*cell && column >= CSV_MAX_COLUMNS) {
            fault = "is beyond the last column of a spreadsheet";
        } else if (*cell) {
            while (row->cells->count < column)
                value_append(row->cells, value_text(""));
            value_append(row->cells, value_text(cell));
        }
        if (fault && !row->fault) {
            row->fault = fault;
            row->fault_column = column;
        }
        if (!*reader->rest || *reader->rest++ == '\n')
            return;
    }
}

bool csv_read_row(struct csv_reader *reader, struct csv_row *row) {
    csv_row_release(row);
    row->cells = value_list();
    while (*reader->rest) {
        reader->row++;
        read_cells(reader, row);
        if (row->cells->count > 0 || row->fault)
            return true;
    }
    return false;
}
