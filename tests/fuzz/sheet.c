/* SPDX-License-Identifier: MIT */
/* The input is a file for signagectl import, and also the text of one cell. */
#include "tools/ctl/site/sheet.h"

#include <string.h>

#include "base/text.h"
#include "tests/fuzz/fuzz.h"
#include "tools/ctl/site/guard.h"
#include "tools/ctl/site/sheet-file.h"

/* Wherever any spreadsheet might start a cell, whatever it makes of quotes. */
static void check_no_formula(const char *text) {
    for (;; text++) {
        text += strspn(text, "\" ");
        REQUIRE(!*text || !strchr("=+-@", *text));
        text += strcspn(text, ",;|\t\r\n");
        if (!*text)
            return;
    }
}

static void check_guard(struct span bytes) {
    CLEANUP(freep) char *text = text_clean(bytes);
    CLEANUP(freep) char *cell = guard_add(text);
    CLEANUP(freep) char *again = guard_remove(cell);
    REQUIRE(strcmp(text, again) == 0);
    check_no_formula(cell);
}

static void check_same(const struct value *row, const struct value *again) {
    for (size_t i = 0; i < row->count; i++) {
        const struct value *item = row->items[i];
        size_t found = 0;
        REQUIRE(text_is_clean(item->key) && (item->type != VALUE_TEXT || text_is_clean(item->text)));
        for (size_t j = 0; j < again->count; j++)
            found += strcasecmp(item->key, again->items[j]->key) == 0 && value_equal(item, again->items[j]);
        REQUIRE(found == 1);
    }
}

static bool has_keys_like_the_daemons(const struct sheet *sheet) {
    for (size_t i = 0; i < sheet->keys->count; i++) {
        const char *key = sheet->keys->items[i]->text;
        CLEANUP(freep) char *heading = guard_add(key);
        if (strcmp(heading, key) != 0)
            return false;
    }
    return sheet->keys->count < SHEET_MAX_COLUMNS / 2;
}

static void check_round_trip(struct value *rows, char separator) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    CLEANUP(buffer_release) struct buffer decoded = { 0 };
    CLEANUP(sheet_release) struct sheet again = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    sheet_write(rows, separator, &text);
    check_no_formula(buffer_text(&text));
    REQUIRE(sheet_file_decode(buffer_span(&text), NULL, &decoded, &error) == 0);
    REQUIRE(sheet_read(buffer_text(&decoded), &again, &error) == 0);
    REQUIRE(again.mistake_count == 0 && again.rows->count == rows->count);
    for (size_t i = 0; i < rows->count; i++)
        check_same(rows->items[i], again.rows->items[i]);
}

/* An export has no row numbers; they are the first item. */
static void drop_numbers(struct value *rows) {
    for (size_t i = 0; i < rows->count; i++) {
        struct value *row = rows->items[i];
        value_free(row->items[0]);
        row->items[0] = row->items[--row->count];
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    CLEANUP(sheet_release) struct sheet sheet = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    check_guard((struct span){ data, size });
    if (sheet_file_decode((struct span){ data, size }, NULL, &text, &error) < 0 ||
        sheet_read(buffer_text(&text), &sheet, &error) < 0) {
        REQUIRE(error.kind == ERROR_INVALID && text_is_clean(error.text));
        return 0;
    }
    for (size_t i = 0; i < sheet.mistake_count; i++) {
        REQUIRE(text_is_clean(sheet.mistakes[i].cause));
        REQUIRE(sheet.mistakes[i].row >= (i > 0 ? sheet.mistakes[i - 1].row : 1));
    }
    drop_numbers(sheet.rows);
    if (has_keys_like_the_daemons(&sheet))
        check_round_trip(sheet.rows, ",;\t"[size % 3]);
    return 0;
}
