/* SPDX-License-Identifier: MIT */
#include "protocols/neovo/tables.h"

// clang-format off
static const struct choice inputs[] = {
    IS(0x06, "hdmi1"), IS(0x09, "hdmi2"), IS(0x07, "displayport1"), IS(0x08, "usb-c"), IS(0x04, "vga"),
    IS(0x0B, "sdm"), END_OF_CHOICES,
};
static const struct choice locks[] = { IS(0, "unlocked"), IS(1, "locked"), IS(2, "locked-except-power"), END_OF_CHOICES };
static const struct choice keys[] = { NEOVO_BASIC_KEYS, END_OF_CHOICES };

static const struct command power[] = {
    { "Power", SET(0x5D), VALUE(SWITCH, .example = "on"), .flags = COMMAND_IN_STANDBY, .timeout_ms = 5000,
      .summary = "On, or in standby; it cannot be read" },
    { "Blank", A8(0x69), VALUE(SWITCH), .summary = "Darkens the picture and leaves the display on",
      .flags = COMMAND_NO_BACKUP },
    { "StandbyMode", A8(0x59), VALUE(CHOICE(IS(1, "normal"), IS(0, "off"), IS(2, "eco"))),
      .summary = "Without a signal: sleeps until it returns (normal), stays on (off), or sleeps for good (eco)" },
    { "PowerLed", A8(0x67), VALUE(SWITCH), .summary = "Lights the power indicator" },
};

static const struct command source[] = {
    { "Input", A8(0x5F), VALUE(CHOICE_OF(inputs)), .rank = RESTORE_INPUT, .summary = "The source on the screen" },
    { "SourceSwitching", A8(0x5B), VALUE(CHOICE(IS(0, "manual"), IS(1, "auto"), IS(2, "failover"))),
      .summary = "How the display picks its input", .note = "The get's example shows 9B, which is the PIP mode." },
};

static const struct command picture[] = {
    { "Brightness", A8(0x20), VALUE(NUMBER(0, 100)), .summary = "Picture brightness" },
    { "Backlight", A8(0x2A), VALUE(NUMBER(0, 100)), .summary = "Backlight level" },
    { "Aspect", A8(0x2C), VALUE(CHOICE(IS(3, "full"), IS(0, "4:3"), IS(1, "native"), IS(2, "1:1"),
                                       ALSO(3, "16:9"), ALSO(3, "screen-fit"), ALSO(0, "normal"))),
      .summary = "How the picture fills the screen" },
    { "PictureMode", A8(0x2E), VALUE(CHOICE(IS(0, "standard"), IS(4, "video"), IS(5, "signage"), IS(6, "surveillance"))),
      .rank = RESTORE_PRESET, .summary = "Picture preset" },
};

static const struct command sound[] = {
    { "Volume", A8(0x50), VALUE(NUMBER(0, 100)), .summary = "Speaker volume" },
    { "Mute", A8(0x51), VALUE(SWITCH), .rank = RESTORE_AFTER_VALUES, .summary = "Silences the sound" },
};

static const struct command controls[] = {
    { "RemoteLock", A8(0x62), VALUE(CHOICE_OF(locks)), .summary = "Locks the remote control" },
    { "KeyLock", A8(0x63), VALUE(CHOICE_OF(locks)), .summary = "Locks the display's buttons" },
    { NEOVO_SEND_KEY(0x66, keys) },
};

static const struct command pip[] = {
    { "PipMode", A8(0x9B), VALUE(CHOICE(IS(0, "off"), IS(1, "pip"), IS(2, "pbp"))),
      .rank = RESTORE_CONTEXT, .summary = "Shows a second source inside the first, or beside it" },
    { "PipSize", A8(0x9E), VALUE(CHOICE(IS(0, "small"), IS(1, "medium"), IS(2, "large"))),
      .summary = "Size of the inner picture" },
};

static const struct command panel[] = {
    { NEOVO_ANTI_BURN_IN(A8(0x7D)) },
};

static const struct command status[] = {
    { "Model", GET(0xA1), VALUE(TEXT(UP_TO(36)), .minimum = 1, .example = "PD4302"), .summary = "Model name" },
    { "SerialNumber", GET(0xA3), VALUE(TEXT(UP_TO(16)), .minimum = 1, .example = "SIM00AB123456789"), .summary = "Serial number" },
    { "OperatingHours", GET(0xA4), VALUE(NEOVO_HOURS), .summary = "How long the panel has been on" },
    { "Temperatures", GET(0xA5), PROPERTIES(
        { "Temperature", NEOVO_CELSIUS, .summary = "Temperature inside the display" },
        { "Temperature2", NEOVO_CELSIUS, .flags = FIELD_OPTIONAL, .summary = "Temperature at a second sensor" }),
      .flags = COMMAND_POLLED, .summary = "Temperatures" },
    { "Firmware", GET(0xA6), VALUE(TEXT(UP_TO(36)), .minimum = 1, .example = "V0.01"), .summary = "Firmware version" },
};

static const struct theme *const themes[] = {
    NEOVO_THEME("Power", power), NEOVO_THEME("Source", source), NEOVO_THEME("Picture", picture),
    NEOVO_THEME("Sound", sound), NEOVO_THEME("Controls", controls), NEOVO_THEME("Pip", pip),
    NEOVO_THEME("Panel", panel), NEOVO_THEME("Status", status), NULL,
};

const struct protocol neovo_pd = {
    .name = "neovo-pd", .interface = "NeovoPd", .title = "AG Neovo PD",
    .framing = SIGNAGE_FRAMING_A8, NEOVO_ADDRESSING, .dialect = &a8_dialect, .themes = themes,
    .serial_timeout = SECONDS(1), .tcp_timeout = SECONDS(3), .gap = MSEC(550), .power = CAUTIOUS_POWER_TIMING,
    .scan = { .presence = "Input" },
};
// clang-format on
