/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
/* The patterns that both pattern commands take. */
#define SHARED_PATTERNS \
    IS(0x40, "rotating-colors"), IS(0x50, "interface-grid"), IS(0x51, "interface-numbers"), \
    IS(0x52, "white-with-grid"), IS(0x53, "scrolling-vertical-lines"), IS(0x54, "scrolling-diagonal-lines"), \
    IS(0x56, "gray-scale"), IS(0x57, "black-grid"), IS(0x58, "black-horizontal"), IS(0x59, "black-vertical"), \
    IS(0x5A, "white-grid"), IS(0x5B, "white-horizontal"), IS(0x5C, "white-vertical"), \
    IS(0x5D, "fine-tuning0"), IS(0x5E, "fine-tuning1"), IS(0x5F, "fine-tuning2"), IS(0x60, "fine-tuning3"), \
    IS(0x61, "fine-tuning4"), IS(0x62, "fpga-color-bars"), IS(0x63, "fpga-vertical-ramp"), \
    IS(0x64, "fpga-horizontal-ramp"), IS(0x65, "fpga-diagonal-ramp"), IS(0x66, "fpga-8-bit-ramp"), \
    IS(0x67, "fpga-color-gradient"), IS(0x68, "fpga-dot"), IS(0x69, "fpga-black"), \
    IS(0x90, "cyan"), IS(0x91, "magenta"), IS(0x92, "yellow"), \
    IS(0xF1, "balance-white"), IS(0xF2, "balance-red"), IS(0xF3, "balance-green"), IS(0xF4, "balance-blue")

static const struct choice patterns[] = {
    IS(0xFF, "off"), IS(0x00, "black"), IS(0x01, "black-90"), IS(0x02, "black-80"), IS(0x03, "black-70"),
    IS(0x04, "black-60"), IS(0x05, "black-50"), IS(0x06, "black-40"), IS(0x07, "black-30"), IS(0x08, "black-20"),
    IS(0x09, "black-10"), IS(0x0A, "white"),
    IS(0x11, "red-10"), IS(0x12, "red-20"), IS(0x14, "red-40"), IS(0x17, "red-70"), IS(0x1A, "red"),
    IS(0x21, "green-10"), IS(0x22, "green-20"), IS(0x24, "green-40"), IS(0x27, "green-70"), IS(0x2A, "green"),
    IS(0x31, "blue-10"), IS(0x32, "blue-20"), IS(0x34, "blue-40"), IS(0x37, "blue-70"), IS(0x3A, "blue"),
    SHARED_PATTERNS, REPORTS(0xE0, "custom"),
    END_OF_CHOICES,
};

static const struct choice leveled_patterns[] = {
    IS(0xFF, "off"), IS(0x00, "white"), IS(0x01, "red"), IS(0x02, "green"), IS(0x03, "blue"),
    SHARED_PATTERNS, REPORTS(0xA0, "other"), REPORTS(0xA1, "custom"),
    END_OF_CHOICES,
};

#define MODEL_RANGE "The range depends on the model, so any byte is allowed."
#define TRIM(name, code, text) { name, MDC(0xFE, code), VALUE(NUMBER(0, 255)), .summary = (text), .note = MODEL_RANGE }

static const struct command rows[] = {
    { "WhiteBalanceMode", MDC(0xFE, 0x62), VALUE(CHOICE(IS(0, "custom"), IS(1, "color-expert"))),
      .affects = "RedGain GreenGain BlueGain RedOffset GreenOffset BlueOffset",
      .rank = RESTORE_PRESET, .summary = "Which set of white balance values is in use" },
    TRIM("RedGain", 0x81, "Gain of red"),
    TRIM("GreenGain", 0x91, "Gain of green"),
    TRIM("BlueGain", 0xA1, "Gain of blue"),
    TRIM("RedOffset", 0xB1, "Offset of red"),
    TRIM("GreenOffset", 0xC1, "Offset of green"),
    TRIM("BlueOffset", 0xD1, "Offset of blue"),

    { "TwentyPointBalance", MDC(0xFE, 0x63), VALUE(SWITCH), .summary = "Balances white at twenty brightness levels" },
    { "TwentyPointInterval", MDC(0xFE, 0x64), VALUE(NUMBER(0, 255), .example = "5"), .affects = "TwentyPointRed",
      .summary = "Which of the twenty levels is adjusted",
      .note = "The unit depends on the model, so any byte is allowed. One takes 5 to 100 percent in steps of 5.",
      .flags = COMMAND_NO_BACKUP },
    { "TwentyPointColor", MDC(0xFE, 0x80), PROPERTIES(
        { "TwentyPointRed", NUMBER(0, 255), .summary = "Red at the level of TwentyPointInterval" },
        { "TwentyPointGreen", NUMBER(0, 255), .summary = "Green at the level of TwentyPointInterval" },
        { "TwentyPointBlue", NUMBER(0, 255), .summary = "Blue at the level of TwentyPointInterval" }),
      .summary = "White balance at one level",
      .note = MODEL_RANGE " The printed lengths count one color; the layouts, with three, are followed.",
      .flags = COMMAND_NO_BACKUP },

    { "AutoColor", SET(0x45), METHOD, TAKES({ FIXED(1) }), SLOW, .summary = "Calibrates the colors of a VGA source" },
    { "ResetAutoColor", SET(0x45), METHOD, TAKES({ FIXED(0) }), SLOW, .summary = "Undoes AutoColor" },

    { "TestPattern", MDC(0xFE, 0x51), VALUE(CHOICE_OF(patterns), .example = "off"), .affects = "TestPatternWithLevel",
      .summary = "Shows a test pattern; a number after a color is a percentage",
      .flags = COMMAND_NO_BACKUP },
    { "TestPatternWithLevel", MDC(0xFE, 0x52),
      VALUE(RECORD({ "Pattern", CHOICE_OF(leveled_patterns), .example = "off" }, { "Level", NUMBER(0, 255) })),
      .affects = "TestPattern", .summary = "Shows white, red, green or blue at an exact level",
      .note = "The settable codes of TestPattern from 40 up are taken to apply, off included. "
              "They ignore the level and report 255, so give 255 with them.",
      .flags = COMMAND_NO_BACKUP },
};

const struct theme mdc_white_balance = THEME("WhiteBalance", PRIVILEGE_CONTROL, rows);
// clang-format on
