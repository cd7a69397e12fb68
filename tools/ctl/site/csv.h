/* SPDX-License-Identifier: MIT */
/* Rows and cells of CSV text: RFC 4180, with any separator. */
#pragma once

#include "base/value.h"

/* As many as a spreadsheet has. */
#define CSV_MAX_COLUMNS 16384

struct csv_reader {
    const char *rest; /* with LF line ends */
    char separator;
    unsigned row; /* of the last one read, from 1. A line break in quotes starts none. */
};

/* Starts as { 0 }; declare it with CLEANUP(csv_row_release). */
struct csv_row {
    struct value *cells; /* texts without the blanks around them, up to the last that is not empty */
    const char *fault;   /* the first thing that is wrong with it, or NULL, */
    size_t fault_column; /* and where, from 0 */
};

void csv_row_release(struct csv_row *row);
/* Replaces the row with the next that is not empty. False at the end. */
bool csv_read_row(struct csv_reader *reader, struct csv_row *row);
/* "" beyond the last cell. */
const char *csv_cell(const struct csv_row *row, size_t column);

/* Appends what the quote at `text` encloses. Returns what follows it, or NULL if it is never closed. */
const char *csv_unquote(const char *text, struct buffer *out);
/* Appends the text in quotes. */
void csv_quote(const char *text, struct buffer *out);

/* The bytes of the blank that the text starts with, or 0. No-break and zero-width spaces are blanks too. */
size_t blank_size(const char *text);
/* The same for the blank that its first `size` bytes end with. */
size_t last_blank_size(const char *text, size_t size);
/* A copy without blanks at either end. */
char *without_blanks(const char *text) RETURNS_NONNULL;
