/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "tools/ctl/site/cell.h"
#include "tools/ctl/site/csv.h"
#include "tools/ctl/site/sheet.h"

static const char *const first_keys[] = { "Name", "Protocol", "Address", "Id", "Groups" };

static int compare_keys(const void *a, const void *b) {
    return strcasecmp((*(struct value *const *)a)->key, (*(struct value *const *)b)->key);
}

/* Letter case does not count in a heading, so it makes no second column. */
static const struct value *find_key(const struct value *record, const char *key) {
    for (size_t i = 0; i < record->count; i++)
        if (strcasecmp(record->items[i]->key, key) == 0)
            return record->items[i];
    return NULL;
}

/* A record of each key under its own name: the usual ones, then the others by the alphabet. */
static struct value *gather_headings(const struct value *rows) {
    struct value *headings = value_record();
    for (size_t i = 0; i < ARRAY_SIZE(first_keys); i++)
        value_put(headings, first_keys[i], value_text(first_keys[i]));
    for (size_t i = 0; i < rows->count; i++)
        for (size_t j = 0; j < rows->items[i]->count; j++) {
            const char *key = rows->items[i]->items[j]->key;
            if (!find_key(headings, key))
                value_put(headings, key, value_text(key));
        }
    qsort(headings->items + ARRAY_SIZE(first_keys), headings->count - ARRAY_SIZE(first_keys),
          sizeof(struct value *), compare_keys);
    return headings;
}

static void write_row(const struct value *headings, const struct value *row, char separator,
                      struct buffer *out) {
    for (size_t i = 0; i < headings->count; i++) {
        const struct value *value = find_key(row, headings->items[i]->key);
        CLEANUP(freep) char *cell = value ? cell_write(value) : must_strdup("");
        if (i > 0)
            buffer_append_byte(out, (uint8_t)separator);
        /* LibreOffice splits at all three separators unless it is told otherwise. */
        if (strpbrk(cell, ",;\t\"\n"))
            csv_quote(cell, out);
        else
            buffer_append_text(out, cell);
    }
    buffer_append_text(out, "\r\n");
}

void sheet_write(const struct value *rows, char separator, struct buffer *out) {
    CLEANUP(value_freep) struct value *headings = gather_headings(rows);
    write_row(headings, headings, separator, out);
    for (size_t i = 0; i < rows->count; i++)
        write_row(headings, rows->items[i], separator, out);
}
