/* SPDX-License-Identifier: MIT */
/* Protection from image retention. */
#include "protocols/samsung/tables.h"

// clang-format off
#define TIMED_PATTERNS \
    IS(0x03, "scroll"), IS(0x04, "pixel"), IS(0x05, "bar"), IS(0x06, "eraser"), IS(0x09, "all-white"), \
    IS(0x0A, "pattern"), IS(0x10, "rolling-bar"), IS(0x11, "fading-screen")
#define PATTERN_OR_OFF CHOICE(IS(0x00, "off"), TIMED_PATTERNS), .bits = 7
#define PERIOD NUMBER(0, 10), .unit = "h"
#define DURATION CHOICE(IS(0, "off"), IS(1, "10s"), IS(2, "20s"), IS(3, "30s"), IS(4, "40s"), IS(5, "50s"))

#define MAINTENANCE_PATTERN { "ProtectionDaily", SWITCH, .bits = 1 }, { "ProtectionPattern", PATTERN_OR_OFF }
/* A display without video wall fills the four bytes with FF, which must not read as 15 by 15. */
#define MAINTENANCE_WALL { FORMS( \
    FORM({ FIXED(0xFFFFFFFF), .bits = 32 }), \
    FORM({ "WallEnabled", SWITCH }, { "WallMode", CHOICE_OF(mdc_wall_modes) }, \
         { "WallColumns", NUMBER(1, 15), .bits = 4, .flags = FIELD_ZERO_UNSET }, \
         { "WallRows", NUMBER(1, 15), .bits = 4, .flags = FIELD_ZERO_UNSET }, \
         { "WallPosition", NUMBER(1, 225) })) }

static const struct command rows[] = {
    { "PixelShift", MDC(0x4C), VALUE(RECORD(
        { "Enabled", SWITCH },
        { "Horizontal", NUMBER(0, 4), .unit = "px", .unused_while = "Enabled=off" },
        { "Vertical", NUMBER(0, 4), .unit = "px", .unused_while = "Enabled=off" },
        { "Interval", NUMBER(1, 4), .unused_while = "Enabled=off" })),
      .summary = "Moves the picture slightly from time to time",
      .note = "The display ignores the other keys while Enabled is off. The document gives Interval no unit." },
    { "ProtectionPattern", MDC(0x59), VALUE(CHOICE(
        IS(0x00, "off"), IS(0x01, "pattern"), IS(0x02, "all-white"), IS(0x03, "scroll"), IS(0x04, "bar"),
        IS(0x06, "eraser"), IS(0x07, "pixel"), IS(0x10, "rolling-bar"), IS(0x11, "fading-screen"))),
      .summary = "Runs a pattern against image retention now",
      .note = "The codes follow the table, not the stated range of 1 to 6. Only plasma models have pattern and "
              "all-white.",
      .flags = COMMAND_NO_BACKUP },
    { "ProtectionTimer", MDC(0x5B), VALUE(RECORD({ FORMS(
        FORM({ FIXED(0), .bits = 1 }, { "Pattern", PATTERN_OR_OFF },
             { "Period", PERIOD, .unused_while = "Pattern=off" }, { "Duration", DURATION }),
        FORM({ FIXED(1), .bits = 1 }, { "Pattern", CHOICE(TIMED_PATTERNS), .bits = 7 },
             { "Start", TIME("hmp") }, { "End", TIME("hmp") })), .flags = FIELD_SELECTABLE })),
      .summary = "Runs a pattern every Period for Duration, or daily from Start to End",
      .note = "To stop it, set Pattern off with Period 0 and Duration off. While Pattern is off the other keys "
              "mean nothing. Rolling-bar and fading-screen make one pass, whatever the times say." },
    { "GetMaintenanceStatus", GET(0x08), METHOD, RETURNS({ "Status", RECORD(
        { "Power", SWITCH, .example = "on" },
        { "PipSize", CHOICE_OF(mdc_pip_sizes) }, { "PipSource", CHOICE_OF(mdc_inputs) },
        MDC_BACKLIGHT_SCHEDULE, { "Backlight", NUMBER(0, 100) },
        { FORMS(
            FORM({ "ProtectionPeriod", PERIOD }, { "ProtectionDuration", DURATION }, MAINTENANCE_PATTERN,
                 MAINTENANCE_WALL),
            FORM({ "ProtectionStartHour", NUMBER(1, 12) }, { "ProtectionStartMinute", NUMBER(0, 59) },
                 MAINTENANCE_PATTERN, { "ProtectionStartHalf", CHOICE(IS(1, "am"), IS(0, "pm")) },
                 { "ProtectionEnd", TIME("hmp") }, MAINTENANCE_WALL)) }) }),
      .summary = "Reads power, inner picture, backlight schedule, protection timer and video wall at once",
      .note = "The longer report puts the pattern in the middle of the start time, so that time is given in "
              "parts; ProtectionTimer has it whole. A display without video wall has no Wall keys." },
};

const struct theme mdc_protection = THEME("Protection", PRIVILEGE_CONTROL, rows);
// clang-format on
