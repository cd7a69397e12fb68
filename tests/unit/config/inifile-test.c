/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>
#include <string.h>

#include "base/inifile.h"
#include "base/text.h"

static bool note_section(void *log, unsigned line, const char *kind, const char *name) {
    buffer_printf(log, "%u[%s|%s] ", line, kind ? kind : "?", name ? name : "?");
    return true;
}

static bool note_pair(void *log, unsigned line, const char *key, const char *value) {
    buffer_printf(log, "%u<%s|%s> ", line, key, value ? value : "?");
    return strcmp(key, "stop") != 0;
}

static bool note_mistake(void *log, unsigned line, UNUSED const char *cause) {
    buffer_printf(log, "%u! ", line);
    return true;
}

static void expect_walk(struct span bytes, const char *expected) {
    static const struct inifile_visitor visitor = { note_section, note_pair, note_mistake, NULL, NULL };
    CLEANUP(buffer_release) struct buffer log = { 0 };
    inifile_walk(bytes, &visitor, &log);
    cr_expect_str_eq(buffer_text(&log), expected);
}

#define BYTES(literal) ((struct span){ (const uint8_t *)(literal), sizeof(literal) - 1 })

Test(inifile, reports_empty_sections_and_counts_every_kind_of_line_end) {
    expect_walk(BYTES("[a]\r\n\r[b c d]\n\nk=v"), "1[a|] 3[b|c d] 5<k|v> ");
}

Test(inifile, an_indented_line_continues_nothing) {
    expect_walk(BYTES("a=1\n\t b : 2\n  c\n"), "1<a|1> 2<b|2> 3! ");
}

Test(inifile, comments_need_a_space_before_them_and_end_at_quotes) {
    expect_walk(BYTES("a=x#y;z # c\nb=\"x ; y\" ; c\nc= # c\nd='it''s'\n[k \"a]b\"]#c"),
                "1<a|x#y;z> 2<b|x ; y> 3<c|> 4<d|it's> 5[k|a]b] ");
}

Test(inifile, goes_on_after_a_mistake) {
    expect_walk(BYTES("[a\n[a] b\nk=\"v\nk=\"v\" w\n=v\nk=\x01\nk=v\nend"),
                "1! 1[?|?] 2! 2[?|?] 3! 3<k|?> 4! 4<k|?> 5! 6! 6<k|?> 7<k|v> 8! ");
}

Test(inifile, a_hook_ends_the_walk) {
    expect_walk(BYTES("stop=1\na=2\n"), "1<stop|1> ");
}

Test(inifile, cuts_nothing_at_any_length) {
    for (int length = 1; length < 450; length++) {
        CLEANUP(freep)
        char *text = must_format("#%0*d\n[k %0*d]\na=%0*d\nb=2", length, 7, length, 7, length, 7);
        CLEANUP(freep) char *expected = must_format("2[k|%0*d] 3<a|%0*d> 4<b|2> ", length, 7, length, 7);
        expect_walk(text_span(text), expected);
    }
}

Test(inifile, reads_utf16_in_both_orders_with_or_without_a_mark) {
    const struct span little = BYTES("\xFF\xFEk\0=\0\xE9\0\x3D\xD8\xFA\xDC\r\0\n\0");
    const struct span big = BYTES("\xFE\xFF\0k\0=\0\xE9\xD8\x3D\xDC\xFA");
    const struct span cases[] = { little, big, span_after(little, 2), span_after(big, 2) };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
        expect_walk(cases[i], "1<k|\u00E9\U0001F4FA> ");
}

Test(inifile, refuses_what_is_not_text) {
    expect_walk(BYTES("k=v\nk=\0v"), "2! ");
    expect_walk(BYTES("\xFF\xFEk\0=\0\x3D\xD8k\0"), "1! ");
    expect_walk(BYTES("\xFF\xFEk\0=\0v"), "1! ");
}
