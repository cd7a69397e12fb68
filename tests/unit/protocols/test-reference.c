/* SPDX-License-Identifier: MIT */
/* The pages under docs/reference are what the tables give today. */
#include <glob.h>
#include <string.h>

#include "base/textfile.h"
#include "tests/unit/protocols/support.h"
#include "tools/reference/page.h"

Test(reference, pages_are_current) {
    size_t count = 0;
    for (; protocols[count]; count++) {
        CLEANUP(freep) char *path = must_format(REFERENCE_DIRECTORY "/%s.md", protocols[count]->name);
        CLEANUP(buffer_release) struct buffer stored = { 0 };
        CLEANUP(buffer_release) struct buffer page = { 0 };
        CLEANUP(error_release) struct error error = { 0 };
        reference_page(protocols[count], &page);
        cr_expect(textfile_read(path, 16, &stored, &error) >= 0 &&
                      span_equal(buffer_span(&stored), buffer_span(&page)),
                  "%s: %s; run `ninja update-reference`", path, error.text ? error.text : "stale");
    }
    glob_t pages = { 0 };
    cr_assert_eq(glob(REFERENCE_DIRECTORY "/*.md", 0, NULL, &pages), 0);
    cr_expect_eq(pages.gl_pathc, count, "there are %zu pages for %zu protocols", pages.gl_pathc, count);
    globfree(&pages);
}

Test(reference, shows_what_a_row_says) {
    // clang-format off
    const struct command rows[] = {
        { "Delay", GET(0x11), SET(0x10), VALUE(NUMBER(1, 9), .unit = "s"), .flags = COMMAND_INFERRED,
          .summary = "Either | or", .note = "A guess." },
        { "Find", GET(0x12), METHOD, TAKES({ "Where", CHOICE(IS(1, "here"), REPORTS(2, "here"), REPORTS(3, "lost")) }),
          RETURNS({ "Hits", LIST(UP_TO(4), RECORD({ "At", SIGNED(-1, 1) })) }), .flags = COMMAND_SECRET, .summary = "Finds" },
    };
    static const char *const lines[] = {
        "| [org.signage1.Test.Odd](#orgsignage1testodd) | 2 |\n",
        "| `Delay` | `u` | readwrite | control | `11` | `10` | 1 to 9 s | Either \\| or. **Inferred.** A guess. |\n",
        "| `Find` | `(s) -> aa{sv}` | read | manage | `12` | | [below](#find) | Finds. Secret. |\n",
        "| argument | `Where` | `s` | `here`, `lost` (read only) | |\n",
        "| result | `Hits` | `aa{sv}` | 0 to 4 items | |\n| key | `Hits.At` | `i` | -1 to 1 | |\n",
    };
    // clang-format on
    const struct theme theme = THEME("Odd", PRIVILEGE_CONTROL, rows);
    const struct theme *const themes[] = { &theme, NULL };
    static const struct dialect dialect = { 0 };
    const struct protocol protocol = { "test", "Test", "Test", .dialect = &dialect, .themes = themes };
    CLEANUP(buffer_release) struct buffer page = { 0 };
    reference_page(&protocol, &page);
    for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
        cr_expect_not_null(strstr(buffer_text(&page), lines[i]), "no %s in %s", lines[i], buffer_text(&page));
}
