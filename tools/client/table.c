/* SPDX-License-Identifier: MIT */
#include "tools/client/table.h"

#include <string.h>

#include "base/text.h"

#define GUTTER 2
#define NARROWEST_WRAP 20

struct cell {
    char *text;
    size_t width;
    enum style style;
};

void table_release(struct table *table) {
    for (size_t i = 0; i < table->count; i++)
        free(table->cells[i].text);
    free(table->cells);
    *table = (struct table){ .columns = table->columns };
}

void table_cell(struct table *table, enum style style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    char *clean = text_is_clean(text) ? TAKE(text) : text_clean(text_span(text));
    table->cells = must_grow(table->cells, table->count, sizeof *table->cells);
    table->cells[table->count++] = (struct cell){ clean, text_width(clean), style };
}

void table_heading(struct table *table, const char *words) {
    while (*words) {
        size_t length = strcspn(words, " ");
        table_cell(table, STYLE_BOLD, "%.*s", (int)length, words);
        words += length + strspn(words + length, " ");
    }
}

void table_value(struct table *table, const struct value *value) {
    CLEANUP(freep) char *text = value ? value_string(value) : NULL;
    table_cell(table, text ? STYLE_PLAIN : STYLE_DIM, "%s", text ? text : "-");
}

static void print_wrapped(const struct cell *cell, size_t indent, size_t screen) {
    const char *text = cell->text;
    while (screen >= indent + NARROWEST_WRAP) {
        size_t size = text_fit(text, screen - indent);
        const char *space = text[size] ? memrchr(text, ' ', size + 1) : NULL;
        if (!space)
            break;
        print_styled(cell->style, "%.*s", (int)(space - text), text);
        printf("\n%*s", (int)indent, "");
        text = space + 1;
    }
    print_clean(cell->style, text);
}

void table_print_padded(enum style style, const char *clean, size_t width) {
    print_clean(style, clean);
    for (size_t column = text_width(clean); column < width + GUTTER; column++)
        putchar_unlocked(' ');
}

static void print_row(const struct cell *cells, size_t count, const size_t *widths, size_t screen) {
    size_t indent = 0;
    while (count > 1 && !cells[count - 1].text[0])
        count--;
    for (size_t i = 0; i + 1 < count; i++) {
        table_print_padded(cells[i].style, cells[i].text, widths[i]);
        indent += widths[i] + GUTTER;
    }
    print_wrapped(&cells[count - 1], indent, screen);
    putchar('\n');
}

void table_print(const struct table *table) {
    CLEANUP(freep) size_t *widths = must_alloc(table->columns * sizeof *widths);
    for (size_t i = 0; i < table->count; i++)
        if (table->cells[i].width > widths[i % table->columns])
            widths[i % table->columns] = table->cells[i].width;
    size_t screen = is_a_tty(stdout) ? terminal_columns(stdout) : 0;
    for (size_t i = 0; i + table->columns <= table->count; i += table->columns)
        print_row(&table->cells[i], table->columns, widths, screen);
}
