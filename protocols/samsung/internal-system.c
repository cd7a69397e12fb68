/* SPDX-License-Identifier: MIT */
/* Internal use: old clocks and timers, LED controller boxes, and software upgrades. */
#include "protocols/samsung/tables.h"

// clang-format off
#define HALF_DAY_TIME { "Hour", NUMBER(1, 12) }, { "Minute", NUMBER(0, 59) }
#define NO_HALF_OF_DAY "The hour runs from 1 to 12 and nothing says AM or PM, so it is not shown as a 24-hour time."
#define LENGTH_LEAVES_OUT_KIND "The get is printed with a length of 1 but has two bytes; 2 is sent."
#define TONE NUMBER(0, 100), .flags = FIELD_FEEDS
#define PERCENT_DONE VALUE(NUMBER(0, 100), .unit = "%"), .flags = COMMAND_VOLATILE
#define OUTCOME(size) VALUE(TEXT(UP_TO(size)), .minimum = 1, .example = "Success"), .flags = COMMAND_VOLATILE

static const struct choice upgraded_parts[] = {
    IS(0x00, "cabinet-main"), IS(0x01, "cabinet-fpga"), IS(0x02, "cabinet-calibration"),
    IS(0x03, "box-video-fpga1"), IS(0x04, "box-valens"), IS(0x05, "ig-valens"), IS(0x06, "box-video-fpga2"),
    IS(0x07, "cabinet-sub-controller"), IS(0x08, "own-calibration"), IS(0x09, "backup-calibration"),
    IS(0x0A, "service-calibration"), IS(0x0B, "gamma-and-factory-data"), IS(0x0C, "zone-card-fpga"),
    IS(0x0D, "module-calibration"), IS(0x0E, "low-gradation-data"), IS(0x0F, "ig-processor"),
    IS(0x10, "ig-fpga"), IS(0x11, "box-control-fpga"), IS(0x1A, "displayport-receiver"),
    IS(0x20, "ig-sub-controller"),
    END_OF_CHOICES,
};

static const struct command rows[] = {
    { "LegacyClock", MDC(0x01), VALUE(RECORD(
        { "Day", NUMBER(1, 31) }, HALF_DAY_TIME, { "Month", NUMBER(1, 12) },
        { "Year", NUMBER(0, 9999), .bits = 16, .example = "2020" })),
      .flags = COMMAND_VOLATILE, .summary = "Date and time on old models", .note = NO_HALF_OF_DAY },
    { "LegacyOnTimer", MDC(0x02), VALUE(RECORD(
        { FIXED(0) }, HALF_DAY_TIME, { "Volume", NUMBER(0, 100) }, { "Enabled", SWITCH },
        { "Input", CHOICE_OF(mdc_inputs) })),
      .summary = "When an old model switches itself on", .note = NO_HALF_OF_DAY },
    { "LegacyOffTimer", MDC(0x03), VALUE(RECORD(
        { FIXED(0) }, HALF_DAY_TIME, { FIXED(0) }, { "Enabled", SWITCH }, { FIXED(0) })),
      .summary = "When an old model switches itself off", .note = NO_HALF_OF_DAY },
    { "GetLegacyAudio", GET(0x05), METHOD, RETURNS({ "Audio", RECORD(
        { "Treble", TONE }, { "Bass", TONE }, { "Balance", TONE }) }),
      .summary = "Reads treble, bass and balance at once",
      .note = "No ranges are given; they are taken from commands 2C, 2D and 2E." },
    { "GetChildDevice", GET(0x0A, 0x81), METHOD, RETURNS({ "Device", RECORD(
        { "PanelOn", SWITCH_CODES(0, 1) },
        { "Input", CHOICE_OF(mdc_inputs) },
        { "WallEnabled", SWITCH },
        { "WallPosition", NUMBER(1, 225), .flags = FIELD_ZERO_UNSET },
        { "WallColumns", NUMBER(1, 15), .bits = 4, .flags = FIELD_ZERO_UNSET },
        { "WallRows", NUMBER(1, 15), .bits = 4, .flags = FIELD_ZERO_UNSET },
        { "WallMode", CHOICE_OF(mdc_wall_modes) },
        { "Orientation", CHOICE_OF(mdc_orientations) },
        { "ScreenSize", NUMBER(0, 255), .unit = "in" },
        { "ModelCode", NUMBER(0, 255) },
        { "Firmware", TEXT(COUNTED(120)) },
        { "Model", TEXT(COUNTED(120)) }) }),
      .summary = "Reads the state and identity of the display attached to a player" },
    { "AnalogChannel", MDC(0x16), VALUE(RECORD(
        { FIXED(0), .bits = 16 }, { "Program", NUMBER(0, 99) }, { "Channel", NUMBER(1, 125) })),
      .summary = "Program and channel of the analog tuner",
      .note = "The set is drawn as a copy of the reply; the reply's four data bytes are sent." },

    { "BoxEnvironment", GET(0x1B, 0x30), VALUE(CHOICE(IS(0, "indoor"), IS(1, "outdoor"))),
      .summary = "Where the LED controller is made to work" },
    { "BoxOutputResolution", MDC(0x1B, 0x2E), VALUE(CHOICE(IS(0, "1920x1080"), IS(1, "1920x2160"))), SLOW,
      .summary = "Resolution that each port of the LED controller sends to its cabinets" },
    { "WorkingState", GET(0x1B, 0x40), VALUE(CHOICE(IS(0, "normal"), IS(1, "power-saving"), IS(2, "off"))),
      .flags = COMMAND_VOLATILE | COMMAND_IN_STANDBY, .summary = "Whether the device runs, saves power or is off",
      .note = "Taken to work in standby, since one of its answers is off." },
    { "CabinetLogging", MDC(0x1B, 0x50), VALUE(LIST(COUNTED(83), RECORD(
        { "Group", NUMBER(0, 255) }, { "Cabinet", NUMBER(0, 255) }, { "Enabled", SWITCH })), .minimum = 1),
      .summary = "Which cabinet of each group keeps a log" },
    { "TickerMaximumLength", GET(0x1B, 0x72), VALUE(NUMBER(0, 255)),
      .summary = "The most characters that a ticker message may have" },
    { "ResetPart", SET(0x1B, 0x89), METHOD, TAKES({ "Part", CHOICE(IS(0, "scaler"), IS(0x80, "cabinet-layout")) }),
      SLOW, .summary = "Resets the scaler or refreshes the layout of cabinets" },
    { "ProcessorHours", GET(0x1B, 0x90), VALUE(NUMBER(0, 0xFFFFFF / 6), .bits = 24, .divisor = 6, .unit = "h"),
      .flags = COMMAND_VOLATILE, .summary = "How long the main processor has run" },
    { "SerialSpeed", MDC(0x1B, 0x91), VALUE(CHOICE(IS(0, "9600"), IS(1, "115200"))), .flags = COMMAND_ONCE,
      .summary = "Baud rate of the serial port; a serial link is lost until the host follows" },
    { "LedInstallation", MDC(0x1B, 0x95), VALUE(CHOICE(IS(0, "cable"), IS(1, "pillar"))),
      .flags = COMMAND_RESTARTS | COMMAND_ONCE, .affects = "OutputResolution",
      .summary = "How the LED screen is mounted: cable gives 8K output and pillar 4K, after a restart" },
    { "BoxOutputDirection", MDC(0x1B, 0x96), VALUE(CHOICE(IS(0, "horizontal"), IS(1, "vertical"))), SLOW,
      .summary = "How the LED controller divides the picture among its outputs" },
    /* Codes 01 and 81 differ in meaning, so the bit that announces a length has to count as part of the tag. */
    { "BoxChannels", MDC(0x1B, 0x97), VALUE(TAGGED(
        { "Group", NUMBER(0, 255), .tag = 0x00, .summary = "0 for none" },
        { "Redundancy", CHOICE(IS(0, "forward"), IS(1, "reverse")), .tag = 0x01 },
        { "SupportsSingleChannelRedundancy", SWITCH, .tag = 0x02, .flags = FIELD_REPORT_ONLY },
        { "Pairing", BYTES(COUNTED(244)), .minimum = 1, .tag = 0x81 })),
      .summary = "Group, redundancy and pairing of an LED controller",
      .note = "Pairing is plain bytes, since the format of a partner's description is not given: 00 for none; "
              "01, a count and that description for two boxes; 02, a count and each channel's position "
              "(FF for unused) for hybrid pairing. Decoding stops at a code that is not listed here." },
    { "FasciaOutput", MDC(0x1B, 0x9A), VALUE(SWITCH), .summary = "Output arranged for a fascia screen" },
    { "GetConnections", GET(0x1B, 0xA5), METHOD, RETURNS({ "Connections", TAGGED(
        { "Inputs", FLAGS(IS(0, "hdmi1"), IS(1, "hdmi2"), IS(2, "hdmi3"), IS(3, "hdmi4"), IS(4, "displayport1")),
          .tag = 0 },
        { "Outputs", FLAGS(IS(0, "group1"), IS(1, "group2"), IS(2, "group3"), IS(3, "group4"), IS(4, "group5"),
                           IS(5, "group6"), IS(6, "group7"), IS(7, "group8")), .tag = 1 },
        { "Usb", FLAGS(IS(0, "port1"), IS(1, "port2")), .tag = 2 },
        { "Ethernet", FLAGS(IS(0, "port1")), .tag = 3 }), .flags = FIELD_LENGTH_IN_TAG }),
      .summary = "Reads which connectors have something plugged in",
      .note = "Bit 3 of the inputs is labeled HDMI14, which is read as HDMI 4." },
    { "SendTestData", SET(0x20, 0x40), METHOD,
      TAKES({ FIXED(0x556677), .bits = 24 }, { FIXED(0x8899AA), .bits = 24 }),
      .summary = "Sends six fixed bytes that have no effect",
      .flags = COMMAND_UNANSWERED, .note = "No reply is described, so success means only that it was sent." },
    { "ReportScreenEdge", SET(0x22, 0x00), METHOD, TAKES(
        { FIXED(0) }, { "Screen", NUMBER(0, 255) },
        { FIXED(1) }, { "X", NUMBER(0, 100), .unit = "%" },
        { FIXED(2) }, { "Y", NUMBER(0, 100), .unit = "%" }),
      .summary = "Tells the display where a PC's pointer reached the edge of its screen" },

    { "UpgradeFromServer", SET(0x1B, 0x60), METHOD, TAKES(
        { FIXED(0) }, { "Url", TEXT(COUNTED(160)), .minimum = 1 },
        { FIXED(1) }, { "Version", TEXT(COUNTED(28)), .minimum = 1 },
        { FIXED(2) }, { "FileSize", TEXT(COUNTED(10)), .minimum = 1 },
        { FIXED(3) }, { "FileName", TEXT(COUNTED(46)), .minimum = 1 }),
      SLOW, .summary = "Starts a firmware upgrade from a web server",
      .note = "The size has no stated encoding and is sent as text, like the other three. The limits on "
              "length keep the reply within one frame." },
    { "UpgradeFromUsb", SET(0x1B, 0x60), METHOD, TAKES({ FIXED(0x10) }), SLOW,
      .summary = "Starts a firmware upgrade from USB storage" },
    { "UpgradeProgress", GET(0x1B, 0x61), PERCENT_DONE, .summary = "How far the firmware upgrade is" },
    { "ServerUpgradeProgress", GET(0x1B, 0x61, 0x00), PERCENT_DONE,
      .summary = "How far the upgrade from a server's BEM image is" },
    { "UsbUpgradeProgress", GET(0x1B, 0x61, 0x01), PERCENT_DONE, .summary = "How far the upgrade from USB is" },
    { "UpgradeResult", GET(0x1B, 0x62), OUTCOME(252),
      .summary = "Outcome of the firmware upgrade; a failure ends with a semicolon and a code" },
    { "ServerUpgradeResult", GET(0x1B, 0x62, 0x00), OUTCOME(251),
      .summary = "Outcome of the upgrade from a server's BEM image", .note = LENGTH_LEAVES_OUT_KIND },
    { "UsbUpgradeResult", GET(0x1B, 0x62, 0x01), OUTCOME(251),
      .summary = "Stage or outcome of the upgrade from USB", .note = LENGTH_LEAVES_OUT_KIND },
    { "GetPartUpgrade", GET(0x1B, 0xA3), METHOD, RETURNS({ "Upgrade", RECORD(
        { "Done", SWITCH },
        { "Part", CHOICE_OF(upgraded_parts) },
        { "DevicesUpgraded", NUMBER(0, 255) },
        { "ErrorCode", NUMBER(0, 0xFFFFFFFF), .bits = 32, .flags = FIELD_OPTIONAL }) }),
      .summary = "Reads how the upgrade of an LED screen's parts is going" },
};

const struct theme mdc_internal_system = {
    .name = "InternalSystem", .privilege = PRIVILEGE_MANAGE, .internal = true,
    .commands = rows, .count = ARRAY_SIZE(rows),
};
// clang-format on
