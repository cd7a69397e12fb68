/* SPDX-License-Identifier: MIT */
/* What a display is, and how it is. */
#include "protocols/nec/tables.h"

// clang-format off
static const struct choice findings[] = {
    IS(0x00, "normal"), IS(0x70, "supply-3.3v"), IS(0x71, "supply-5v"), IS(0x72, "supply-12v"), IS(0x78, "supply-24v"),
    IS(0x80, "fan1"), IS(0x81, "fan2"), IS(0x82, "fan3"), IS(0x83, "compute-module-fan"),
    IS(0x90, "backlight1"), IS(0x91, "backlight2"),
    IS(0xA0, "heat-shutdown"), IS(0xA1, "heat-dimming"), IS(0xA2, "heat-limit"), IS(0xB0, "no-signal"),
    IS(0xC0, "option-board"), IS(0xD0, "log-nearly-full"), IS(0xD1, "clock-chip"), IS(0xE0, "system"),
    IS(0xEB, "orientation"), IS(0xEC, "impact"), END_OF_CHOICES,
};

#define LABEL(text) VALUE(TEXT(EXACTLY(32)), .minimum = 1, .example = (text))
#define FIRMWARE(n) GET(0xCA, 0x02, n), VALUE(TEXT(EXACTLY(8)), .minimum = 1, .example = "R1.000AB")
#define SENSOR(n) \
    READ_ONLY(0x0279), .selection = { PARAMETER_CODE(0x0278), { 0, n } }, \
    WORD(SIGNED(-60, 125), .divisor = 2, .unit = "°C", .example = "38")
#define FAN(n, kind) \
    READ_ONLY(0x027B), .selection = { PARAMETER_CODE(0x027A), { 0, n } }, \
    WORD(CHOICE(IS(1, "normal"), IS(0, "stopped"), IS(2, "error")), .alert = (kind), .example = "normal")
#define HALF_HOURS WORD(NUMBER(0, 32767), .divisor = 2, .unit = "h", .flags = FIELD_ONES_UNKNOWN, .example = "1200")
#define HALF_OF_A_COUNT WORD(NUMBER(0, 0xFFFF)), .flags = COMMAND_ONE_WITNESS

static const struct command rows[] = {
    { "Model", GET(0xC2, 0x17), LABEL("P403"), .summary = "Model name" },
    { "SerialNumber", GET(0xC2, 0x16), LABEL("SIM00AB123456789"), .summary = "Serial number" },
    { "Firmware", FIRMWARE(0), .summary = "Firmware version" },
    { "Firmware2", FIRMWARE(1), .flags = COMMAND_ONE_WITNESS, .summary = "Version of the second firmware of the UHD series" },
    { "Firmware3", FIRMWARE(2), .flags = COMMAND_ONE_WITNESS, .summary = "Version of the third firmware of the UHD series" },
    { "Firmware4", FIRMWARE(3), .flags = COMMAND_ONE_WITNESS, .summary = "Version of the fourth firmware of the UHD series" },
    { "MacAddress", GET(0xC2, 0x20, 0x00), VALUE(MAC), .fallback = "LegacyMacAddress", .summary = "MAC address" },
    { "LegacyMacAddress", GET(0xC2, 0x2A, 0x02), PROPERTIES({ FIXED(4) }, { MAC }),
      .summary = "MAC address, as the UHD series reports it" },
    { "Temperature", SENSOR(1), .flags = COMMAND_POLLED, .summary = "Temperature inside the display" },
    { "Temperature2", SENSOR(2), .flags = COMMAND_VOLATILE, .summary = "Temperature at a second sensor" },
    { "Temperature3", SENSOR(3), .flags = COMMAND_VOLATILE, .summary = "Temperature at a third sensor" },
    { "FanStatus", FAN(1, "fan"), .flags = COMMAND_POLLED, .summary = "State of the fan" },
    { "FanStatus2", FAN(2, "fan2"), .flags = COMMAND_VOLATILE, .summary = "State of a second fan" },
    { "FanStatus3", FAN(3, "fan3"), .flags = COMMAND_VOLATILE, .summary = "State of a third fan" },
    { "SelfDiagnosis", GET(0xB1), VALUE(LIST(UP_TO(32), CHOICE_OF(findings), .example = "normal"), .minimum = 1),
      .flags = COMMAND_POLLED, .summary = "What the display finds wrong, or normal",
      .note = "0x73 to 0x77 are further supplies, and 0xe1 to 0xe8 further internal parts." },
    { "Signal", GET(0x07), PROPERTIES(
        { "SignalStatus", CHOICE(IS(0, "normal"), IS(1, "error")), .bits = 1, .alert = "signal-loss", .example = "normal",
          .summary = "Whether the input has a signal that can be shown" },
        { "InputTiming", RECORD(
            { "Unstable", SWITCH, .bits = 1 },
            { FIXED(0), .bits = 4 },
            { "HorizontalSyncPositive", SWITCH, .bits = 1 },
            { "VerticalSyncPositive", SWITCH, .bits = 1 },
            { "HorizontalFrequency", NUMBER(0, 0xFFFF), .bits = 16, .unit = "10 Hz", .example = "6750" },
            { "VerticalFrequency", NUMBER(0, 0xFFFF), .bits = 16, .unit = "0.01 Hz", .example = "6000" }),
          .summary = "Timing of the input's signal" }),
      .flags = COMMAND_POLLED, .summary = "The input's signal" },
    { "AmbientLight", READ_ONLY(0x02B4), WORD(NUMBER(0, 0xFFFF)), .flags = COMMAND_VOLATILE,
      .summary = "The light in the room; no unit is given" },
    { "OperatingHours", READ_ONLY(0x00FF), HALF_HOURS, .flags = COMMAND_ONE_WITNESS, .summary = "How long the panel has been on" },
    { "TotalOperatingHours", READ_ONLY(0x00FA), HALF_HOURS, .flags = COMMAND_ONE_WITNESS, .summary = "Total operating time" },
    { "OperatingMinutesHigh", READ_ONLY(0x11FE), HALF_OF_A_COUNT, .summary = "Minutes switched on, on newer models: the high 16 bits" },
    { "OperatingMinutesLow", READ_ONLY(0x11FF), HALF_OF_A_COUNT, .summary = "Minutes switched on, on newer models: the low 16 bits" },
    { "TotalMinutesHigh", READ_ONLY(0x11FA), HALF_OF_A_COUNT, .summary = "Total operating minutes, on newer models: the high 16 bits" },
    { "TotalMinutesLow", READ_ONLY(0x11FB), HALF_OF_A_COUNT, .summary = "Total operating minutes, on newer models: the low 16 bits" },
};

const struct theme nec_status = THEME("Status", PRIVILEGE_CONTROL, rows);
// clang-format on
