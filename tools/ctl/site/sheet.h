/* SPDX-License-Identifier: MIT */
/* A table of displays: between CSV text and the rows of ImportDisplays and ExportDisplays. */
#pragma once

#include "base/error.h"
#include "base/value.h"

#define SHEET_MAX_ROWS 100000
#define SHEET_MAX_COLUMNS 256
/* So many are shown. */
#define SHEET_MAX_MISTAKES 50
/* For a mistake of the sheet as a whole, which comes last. */
#define SHEET_NO_ROW UINT32_MAX

struct sheet_mistake {
    unsigned row;
    char *cause;
};

/* Starts as { 0 }; declare it with CLEANUP(sheet_release). */
struct sheet {
    struct value *keys; /* a text for each column, empty for one that is left out */
    struct value *rows; /* a record for each row that has no mistake */
    unsigned heading_row;
    unsigned title_rows; /* those above it that are not empty */
    /* By row. The one beyond those that are shown tells that there are more. */
    struct sheet_mistake mistakes[SHEET_MAX_MISTAKES + 1];
    size_t mistake_count;
};

void sheet_release(struct sheet *sheet);
/* Fails if the text is no such table or is too large, with an error that leaves the file's name to the
 * caller. What is wrong with a row or a column goes into the mistakes. */
int sheet_read(const char *text, struct sheet *sheet, struct error *error);
void sheet_add_mistake(struct sheet *sheet, unsigned row, const char *format, ...) PRINTF_LIKE(3, 4);
/* Takes a column out of the keys and the rows, as a mistake. `detail` follows its name there. */
void sheet_refuse_column(struct sheet *sheet, size_t column, const char *detail);

/* Appends the headings and a line for each record, as UTF-8 with CR LF. */
void sheet_write(const struct value *rows, char separator, struct buffer *out);
