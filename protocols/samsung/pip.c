/* SPDX-License-Identifier: MIT */
/* Picture in picture, and the split screen. */
#include <string.h>

#include "protocols/samsung/tables.h"

enum {
    LEAST_WIDTH = 512,
    WIDTH_STEP = 160,
    LEAST_HEIGHT = 288,
    HEIGHT_STEP = 90,
    LAST_CHANNEL = 999,
    SAME_CHANNEL = 0xFFFF,
};

static int check_size(const struct value *keys, struct error *error) {
    const struct value *width = value_get(keys, "Width");
    const struct value *height = value_get(keys, "Height");
    if (width && height &&
        (width->number - LEAST_WIDTH) * HEIGHT_STEP != (height->number - LEAST_HEIGHT) * WIDTH_STEP)
        return FAIL(error, ERROR_INVALID,
                    "Width and Height must be one of 512x288, 672x378, 832x468, 992x558, 1152x648, "
                    "1312x738, 1472x828 and 1632x918");
    return 0;
}

static int check_channels(const struct value *keys, struct error *error) {
    const struct value *major = value_get(keys, "Channel");
    const struct value *minor = value_get(keys, "MinorChannel");
    const struct value *use_minor = value_get(keys, "UseMinorChannel");
    if (!major || !minor || !use_minor ||
        (major->number == SAME_CHANNEL && minor->number == SAME_CHANNEL && !use_minor->number))
        return 0;
    if (major->number > LAST_CHANNEL || minor->number > LAST_CHANNEL)
        return FAIL(
            error, ERROR_INVALID,
            "Channel and MinorChannel go up to %d; %d for both, with UseMinorChannel off, keeps the last one",
            LAST_CHANNEL, SAME_CHANNEL);
    /* Any other input ignores the channel, and callers give 0 for it. */
    const struct value *input = value_get(keys, "Input");
    return input && strcmp(input->text, "tv") == 0 ? mdc_check_channel(keys, error) : 0;
}

// clang-format off
const struct choice mdc_pip_sizes[] = {
    IS(0x00, "off"), IS(0x08, "small"), IS(0x06, "medium"), IS(0x07, "large"), IS(0x04, "double-window"),
    IS(0x05, "double-wide"), IS(0x09, "picture-outside"), IS(0x10, "custom"), END_OF_CHOICES,
};

static const struct choice fits[] = {
    IS(0x09, "screen-fit"), IS(0x20, "native"), ALSO(0x09, "full"), ALSO(0x09, "16:9"), END_OF_CHOICES,
};

#define PIXELS(low, high) NUMBER(low, high), .bits = 16, .unit = "px"
#define SPLIT_MODE \
    { "Mode", CHOICE(IS(0, "off"), IS(1, "three"), IS(2, "four")) }, \
    { "Sound", CHOICE(IS(0, "main"), IS(1, "sub1"), IS(2, "sub2"), IS(3, "sub3")) }
#define SPLIT_MAIN \
    { "Ratio", CHOICE(IS(0, "mode1"), IS(1, "mode2"), IS(2, "mode3"), IS(3, "960:960"), IS(4, "1440:480"), \
                      IS(5, "1280:640")) }, \
    { "MainAspect", CHOICE_OF(fits) }
#define SUB_INPUT(number) { "Sub" #number "Input", CHOICE_OF(mdc_inputs) }
#define SUB_SCREEN(number) SUB_INPUT(number), { "Sub" #number "Aspect", CHOICE_OF(fits) }

static const struct command rows[] = {
    { "PipMode", MDC(0x3C), VALUE(CHOICE(IS(0, "off"), IS(1, "pip"))), SLOW, .affects = "PipSource PipSize PipPosition",
      .rank = RESTORE_CONTEXT, .summary = "Shows a second source inside the first" },
    { "PipSource", MDC(0x40), VALUE(CHOICE_OF(mdc_inputs)), SLOW, .summary = "The source of the inner picture" },
    { "PipSize", MDC(0x42), VALUE(CHOICE_OF(mdc_pip_sizes)), SLOW, .affects = "PipMode PipPosition",
      .summary = "Size of the inner picture" },
    { "PipPosition", MDC(0x43), VALUE(CHOICE(
        IS(1, "top-left"), IS(2, "top-right"), IS(3, "bottom-right"), IS(4, "bottom-left"), REPORTS(0, "off"))),
      .summary = "The corner of the inner picture" },
    { "PipWindow", MDC(0xB7), VALUE(RECORD(
        { "X", PIXELS(0, 0xFFFE), .step = 10, .example = "100" }, { "Y", PIXELS(0, 0xFFFE), .step = 10, .example = "100" },
        { "Width", PIXELS(LEAST_WIDTH, 1632), .step = WIDTH_STEP },
        { "Height", PIXELS(LEAST_HEIGHT, 918), .step = HEIGHT_STEP })),
      .check_together = check_size, .together = "Width Height",
      .summary = "Place and size of the inner picture while PipSize is custom",
      .note = "The window must lie on the panel, at multiples of 10 pixels. Sizes go from 512 by 288 in steps "
              "of 160 by 90. The byte order is not given, and is taken to be high byte first as in E0." },
    { "GetPipStatus", GET(0x07), METHOD, RETURNS({ "Status", RECORD(
        { "PipSize", CHOICE_OF(mdc_pip_sizes), .flags = FIELD_FEEDS },
        { "PipSource", CHOICE_OF(mdc_inputs), .flags = FIELD_FEEDS }, { FIXED(0), .bits = 16 }) }),
      .summary = "Reads the inner picture's size and source at once" },
    { "SplitScreen", MDC(0xB2), VALUE(RECORD({ FORMS(
        FORM(SPLIT_MODE, SUB_INPUT(0), SUB_INPUT(1), SUB_INPUT(2), SUB_INPUT(3)),
        FORM(SPLIT_MODE, SPLIT_MAIN, SUB_SCREEN(1), SUB_SCREEN(2)),
        FORM(SPLIT_MODE, SPLIT_MAIN, SUB_SCREEN(1), SUB_SCREEN(2), SUB_SCREEN(3))), .flags = FIELD_SELECTABLE })),
      SLOW, .summary = "Shows three or four sources at once",
      .note = "Models with Sub0Input show four quarters, row by row from the top left, and have no ratio or "
              "aspects. On the others a fourth screen needs Sub3Input and Sub3Aspect." },
    { "ShowMagicInfoPip", SET(0xE0), METHOD, TAKES({ FIXED(1) }, { "Window", RECORD(
        { "X", PIXELS(0, 0xFFFF) }, { "Y", PIXELS(0, 0xFFFF) },
        { "Width", PIXELS(0, 0xFFFF) }, { "Height", PIXELS(0, 0xFFFF) },
        { "Input", CHOICE_OF(mdc_inputs) }, { "LegacyChannel", NUMBER(0, 99) },
        { "Sound", CHOICE(IS(0, "magicinfo"), IS(1, "pip")) },
        { "Country", CHOICE(IS(0, "korea"), IS(1, "usa")) },
        { "Tuner", CHOICE(IS(0, "analog"), IS(1, "digital")) },
        { "Reception", CHOICE(IS(0, "air"), IS(1, "cable")) },
        { "Channel", NUMBER(0, 0xFFFF), .bits = 16, .example = "7" }, { "UseMinorChannel", SWITCH_CODES(0, 1) },
        { "MinorChannel", NUMBER(0, 0xFFFF), .bits = 16, .example = "0" }) }),
      SLOW, .check_together = check_channels, .together = "Channel MinorChannel",
      .summary = "Shows a source in a window over MagicInfo",
      .note = "Channels go up to 999; 65535 for both, with UseMinorChannel off, keeps the last one. "
              "UseMinorChannel is sent as 0 for on, as this section says, though command 17 has the reverse. "
              "Only the 460TXn reads LegacyChannel." },
    { "HideMagicInfoPip", SET(0xE0), METHOD, TAKES({ FIXED(0) }), SLOW,
      .summary = "Closes the window over MagicInfo" },
};

const struct theme mdc_pip = THEME("Pip", PRIVILEGE_CONTROL, rows);
// clang-format on
