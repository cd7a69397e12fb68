/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct choice colors[] = {
    IS(0, "black"), IS(1, "white"), IS(2, "red"), IS(3, "green"), IS(4, "blue"), IS(5, "yellow"),
    IS(6, "magenta"), IS(7, "cyan"), END_OF_CHOICES,
};

static const struct command rows[] = {
    { "Ticker", MDC(0x63), VALUE(RECORD(
        { "Enabled", SWITCH }, { "Start", TIME("hmp") }, { "End", TIME("hmp") },
        { "Horizontal", CHOICE(IS(0, "center"), IS(1, "left"), IS(2, "right")) },
        { "Vertical", CHOICE(IS(0, "middle"), IS(1, "top"), IS(2, "bottom")) },
        { "Scroll", SWITCH },
        { "Direction", CHOICE(IS(0, "left"), IS(1, "right"), IS(2, "up"), IS(3, "down")) },
        { "Speed", CHOICE(IS(0, "normal"), IS(1, "slow"), IS(2, "fast")) },
        { "FontSize", CHOICE(IS(0, "standard"), IS(1, "small"), IS(2, "large")) },
        { "TextColor", CHOICE_OF(colors) }, { "BackgroundColor", CHOICE_OF(colors) },
        { "TextOpacity", CHOICE(IS(0, "default"), IS(3, "flashing"), IS(4, "flash-all"), IS(5, "off")) },
        { "BackgroundOpacity", CHOICE(IS(0, "solid"), IS(1, "transparent"), IS(2, "translucent")) },
        { "Text", TEXT(UP_TO(232)), .flags = FIELD_UTF8, .example = "Welcome" })),
      .summary = "A message shown over the picture",
      .note = "Text is up to 232 bytes of UTF-8; some models take only 25 ASCII characters. TextOpacity is "
              "given the range 0 to 3 but a table of 3 to 5: the table is followed, and 0 is the code that "
              "resets the style. BackgroundOpacity has that range too, but no meaning for 3." },
};

const struct theme mdc_ticker = THEME("Ticker", PRIVILEGE_CONTROL, rows);
// clang-format on
