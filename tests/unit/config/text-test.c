/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>

#include "base/parse.h"
#include "base/text.h"

#define BAD "\uFFFD"

Test(text, keeps_clean_text) {
    const char *text = "a \u00E9 \u20AC \U0001F4FA \U0010FFFD";
    CLEANUP(freep) char *clean = text_clean(text_span(text));
    cr_assert_str_eq(clean, text);
    cr_assert(text_is_clean(text));
}

Test(text, replaces_what_the_bus_or_a_terminal_would_choke_on) {
    static const char *const cases[][2] = {
        { "a\tb\n\x1B\x7F", "a" BAD "b" BAD BAD BAD },
        { "\xC2\x9B", BAD },
        { "\xEF\xB7\x90", BAD },
        { "\xEF\xBF\xBE", BAD },
        { "\xF0\x9F\xBF\xBF", BAD },
        { "\xE9t\xE9", BAD "t" BAD },
        { "\xC0\xAF", BAD BAD },
        { "\xED\xA0\x80", BAD BAD BAD },
        { "\xF4\x90\x80\x80", BAD BAD BAD BAD },
        { "x\xE2\x82", "x" BAD BAD },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(freep) char *clean = text_clean(text_span(cases[i][0]));
        cr_expect_str_eq(clean, cases[i][1], "case %zu", i);
        cr_expect_not(text_is_clean(cases[i][0]), "case %zu", i);
    }
}

Test(text, replaces_nul_and_takes_nothing) {
    CLEANUP(freep) char *clean = text_clean((struct span){ (const uint8_t *)"a\0b", 3 });
    CLEANUP(freep) char *empty = text_clean((struct span){ 0 });
    cr_assert_str_eq(clean, "a" BAD "b");
    cr_assert_str_empty(empty);
}

static const char *suggest(const char *word) {
    static const char *const names[] = { "Id", "Volume", "Mute", "PollInterval" };
    struct suggestion suggestion = { .word = word };
    for (size_t i = 0; i < ARRAY_SIZE(names); i++)
        suggestion_offer(&suggestion, names[i]);
    return suggestion.best ? suggestion.best : "nothing";
}

Test(text, suggests_only_what_is_close) {
    cr_expect_str_eq(suggest("volmue"), "Volume");
    cr_expect_str_eq(suggest("poll_interval"), "PollInterval");
    cr_expect_str_eq(suggest("poll"), "PollInterval");
    cr_expect_str_eq(suggest("Colour"), "nothing");
    cr_expect_str_eq(suggest(""), "nothing");
}

Test(parse, reads_durations) {
    static const struct {
        const char *text;
        usec_t expected;
    } cases[] = { { "0", 0 },           { "2", 2000000 },       { "250ms", 250000 },
                  { "1.5 S", 1500000 }, { ".25min", 15000000 }, { "010s", 10000000 } };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        usec_t duration = 1;
        cr_expect(parse_duration(cases[i].text, &duration), "%s", cases[i].text);
        cr_expect_eq(duration, cases[i].expected, "%s", cases[i].text);
    }
}

Test(parse, refuses_other_durations) {
    static const char *const cases[] = {
        "", "s", ".", "-1", "1m", "1,5s", "1.2.3", "1e3", "1s 2s", "0.0000001", "18446744073709551615s"
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        usec_t duration = 0;
        cr_expect_not(parse_duration(cases[i], &duration), "%s", cases[i]);
    }
}

Test(parse, refuses_numbers_that_are_partial_or_too_large) {
    static const char *const cases[] = { "", "0x", "-1", "1.0", "1 2", "1A", "256", "18446744073709551617" };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        uint64_t number = 0;
        cr_expect_not(parse_unsigned(cases[i], UINT8_MAX, &number), "%s", cases[i]);
    }
}
