/* SPDX-License-Identifier: MIT */
/* Columns, aligned by the width that their text takes on a terminal. */
#pragma once

#include "tools/client/output.h"

/* Starts as { .columns = N }; declare it with CLEANUP(table_release). */
struct table {
    size_t columns;
    struct cell *cells;
    size_t count;
};

void table_release(struct table *table);
/* A bold cell for each of the words, which spaces separate. */
void table_heading(struct table *table, const char *words);
/* Cells fill the rows from left to right. */
void table_cell(struct table *table, enum style style, const char *format, ...) PRINTF_LIKE(3, 4);
/* A dash if the value is NULL. */
void table_value(struct table *table, const struct value *value);
/* On a terminal, the last column wraps within itself. */
void table_print(const struct table *table);
/* A cell that is not its row's last, for a caller that knows the column's width. */
void table_print_padded(enum style style, const char *clean, size_t width);
