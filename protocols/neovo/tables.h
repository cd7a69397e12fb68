/* SPDX-License-Identifier: MIT */
/* What the Neovo tables share: dialects, timing, and the rows on which the documents truly agree. */
#pragma once

#include "protocols/neovo/neovo.h"
#include "protocols/table.h"

/* A set is acknowledged by a status that names no command, or by one under the set's own code. */
extern const struct dialect a6_anonymous_dialect, a6_echoing_dialect;
extern const struct dialect a8_dialect;

extern const struct choice a6_locks[], a6_remote_locks[], a6_weekdays[];

// clang-format off
#define A6(get_code, set_code) GET(get_code), SET(set_code)
#define A8(code) GET(code), SET(code)

#define NEOVO_ADDRESSING \
    .tcp_port = 5000, .default_id = 1, .min_id = 1, .max_id = 255, .broadcast_id = 0, .menu.id = "Monitor ID"
#define A6_LINE \
    .framing = SIGNAGE_FRAMING_A6, NEOVO_ADDRESSING, \
    .serial_timeout = MSEC(600), .tcp_timeout = SECONDS(5), .gap = MSEC(50), .power = CAUTIOUS_POWER_TIMING

#define NEOVO_BASIC_KEYS \
    IS(0xA1, "menu"), IS(0xA0, "power"), IS(0xA2, "input"), IS(0xA3, "volume-up"), IS(0xA4, "volume-down"), \
    IS(0xA5, "mute"), IS(0xA6, "up"), IS(0xA7, "down"), IS(0xA8, "left"), IS(0xA9, "right"), IS(0xB1, "ok"), \
    IS(0xB2, "back")
#define A6_KEYS \
    NEOVO_BASIC_KEYS, IS(0xC1, "red"), IS(0xC2, "green"), IS(0xC3, "yellow"), IS(0xC4, "blue"), \
    IS(0xD2, "info"), IS(0, "0"), IS(1, "1"), IS(2, "2"), IS(3, "3"), IS(4, "4"), IS(5, "5"), IS(6, "6"), \
    IS(7, "7"), IS(8, "8"), IS(9, "9")

#define A6_LANGUAGES \
    IS(0, "english"), IS(1, "german"), IS(2, "chinese-simplified"), IS(3, "french"), IS(4, "italian"), \
    IS(5, "spanish")

/* Signed, because temperatures have one type on every display. */
#define NEOVO_CELSIUS SIGNED(0, 100), .unit = "°C", .example = "38"
#define NEOVO_HOURS NUMBER(0, 0xFFFF), .bits = 16, .unit = "h", .example = "1200"
#define A6_LABEL(text) TEXT(UP_TO(36)), .minimum = 1, .example = (text)

/* Whole rows, less their braces. */
#define A6_POWER \
    "Power", A6(0x19, 0x18), VALUE(SWITCH_CODES(2, 1), .example = "on"), .timeout_ms = 7000, \
    .flags = COMMAND_IN_STANDBY | COMMAND_TOGGLES, .summary = "On, or in standby"
#define A6_INPUT(inputs) \
    "Input", A6(0xAD, 0xAC), PROPERTIES({ CHOICE_OF(inputs) }, { FIXED(0), .bits = 24 }), \
    .rank = RESTORE_INPUT, .summary = "The source on the screen"
#define A6_BACKLIGHT "Backlight", A6(0x31, 0x30), VALUE(NUMBER(0, 100)), .summary = "Backlight level"
#define A6_ASPECT(aspects) \
    "Aspect", A6(0x3B, 0x3A), PROPERTIES({ FIXED(0), .bits = 4 }, { CHOICE_OF(aspects), .bits = 4 }), \
    .summary = "How the picture fills the screen"
#define A6_REMOTE_LOCK(locks) \
    "RemoteLock", A6(0x1D, 0x1C), VALUE(CHOICE_OF(locks)), .summary = "Locks the remote control"
#define A6_KEY_LOCK "KeyLock", A6(0x1B, 0x1A), VALUE(CHOICE_OF(a6_locks)), .summary = "Locks the display's buttons"
#define A6_MODEL(text) "Model", GET(0xA1, 0x00), VALUE(A6_LABEL(text)), .summary = "Model name"
#define A6_PLATFORM(text) "Platform", GET(0xA2, 0x01), VALUE(A6_LABEL(text)), .summary = "Platform label"
#define A6_SERIAL_NUMBER "SerialNumber", GET(0x15), VALUE(A6_LABEL("SIM00AB123456789")), .summary = "Serial number"
#define A6_OPERATING_HOURS \
    "OperatingHours", GET(0x0F, 0x02), VALUE(NEOVO_HOURS), .summary = "How long the panel has been on"
#define A6_TEMPERATURE \
    "Temperature", GET(0x2F), PROPERTIES({ NEOVO_CELSIUS }, { FIXED(0) }), .flags = COMMAND_POLLED, \
    .summary = "Temperature inside the display"
#define A6_COLOR_TEMPERATURE(...) \
    "ColorTemperature", A6(0x35, 0x34), VALUE(CHOICE(__VA_ARGS__)), .summary = "Color temperature preset"
#define A6_TONE \
    "Tone", A6(0x43, 0x42), PROPERTIES( \
        { "Treble", NUMBER(0, 31), .summary = "High tones" }, \
        { "Bass", NUMBER(0, 31), .summary = "Low tones" }), \
    .summary = "Treble and bass"
#define A6_LANGUAGE(...) \
    "Language", A6(0xC0, 0xC1), VALUE(CHOICE(A6_LANGUAGES, __VA_ARGS__)), .summary = "Language of the menus"
#define A6_AUTO_ADJUST \
    "AutoAdjust", SET(0x70), METHOD, TAKES({ FIXED(0x40) }, { FIXED(0) }), .summary = "Aligns the picture of a VGA source"
#define A6_SET_COLD_START_POWER \
    "SetColdStartPower", SET(0xA3), METHOD, TAKES(A6_UNKNOWN_DATA), \
    .summary = "Sets the power state after mains power returns", .note = A6_NO_LAYOUT
#define NEOVO_ANTI_BURN_IN(codes) "AntiBurnIn", codes, VALUE(SWITCH), .summary = "Protects the panel from image retention"
#define NEOVO_SEND_KEY(code, keys) \
    "SendKey", SET(code), METHOD, TAKES({ "Key", CHOICE_OF(keys) }), .summary = "Presses a key of the remote control"

#define A6_UNKNOWN_DATA { "Data", BYTES(UP_TO(35)) }
#define A6_NO_LAYOUT "Only the command summary names it, and no series gives a layout."

/* A set names its page in the high half of the first byte; a report does not. The lowest bit of the days is
 * `weekly` for a schedule that repeats. */
#define A6_SCHEDULE_TIME TIME("Hm"), .null_time = "\x18\x3C", .unused_while = "Enabled=off"
#define A6_SCHEDULE_KEYS(inputs, weekly) \
    { "Enabled", SWITCH, .bits = 4, .summary = "Whether the display follows this schedule" }, \
    { "Start", A6_SCHEDULE_TIME, .summary = "When it switches on; empty for never" }, \
    { "End", A6_SCHEDULE_TIME, .summary = "When it switches off; empty for never" }, \
    { "Input", CHOICE_OF(inputs), .summary = "The source that it shows" }, \
    { "Days", FLAGS_OF(a6_weekdays), .bits = 7, .summary = "The days on which it runs" }, \
    { "Weekly", SWITCH_CODES(weekly, !(weekly)), .bits = 1, .summary = "Every week, or only once" }
#define A6_SCHEDULE(page, inputs, weekly) \
    { "Schedule" #page, GET(0x5B, page), SET(0x5A), PROPERTIES( \
        { FIXED(page), .bits = 4, .flags = FIELD_REQUEST_ONLY }, \
        { FIXED(0), .bits = 4, .flags = FIELD_REPORT_ONLY }, \
        { RECORD(A6_SCHEDULE_KEYS(inputs, weekly)) }, \
        { FIXED(0) }), \
      .flags = COMMAND_DISABLE_FIRST, .summary = "Page " #page " of the on and off schedule" }
#define A6_SCHEDULES(inputs, weekly) \
    A6_SCHEDULE(1, inputs, weekly), A6_SCHEDULE(2, inputs, weekly), A6_SCHEDULE(3, inputs, weekly), \
    A6_SCHEDULE(4, inputs, weekly), A6_SCHEDULE(5, inputs, weekly), A6_SCHEDULE(6, inputs, weekly), \
    A6_SCHEDULE(7, inputs, weekly)

/* An entry in a protocol's list of themes. */
#define NEOVO_THEME(title, rows) &(const struct theme)THEME(title, PRIVILEGE_CONTROL, rows)
/* Nobody knows what these bytes do, so they need the privilege of a raw command. */
#define NEOVO_UNDOCUMENTED(rows) \
    &(const struct theme){ "Undocumented", PRIVILEGE_MANAGE, .internal = true, .commands = (rows), .count = ARRAY_SIZE(rows) }
// clang-format on
