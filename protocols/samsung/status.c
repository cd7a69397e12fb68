/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct command rows[] = {
    { "GetStatus", GET(0x00), METHOD, RETURNS({ "Status", RECORD(
        { "Power", SWITCH, .example = "on", .flags = FIELD_FEEDS },
        { "Volume", NUMBER(0, 100), .flags = FIELD_FEEDS },
        { "Mute", SWITCH, .flags = FIELD_FEEDS },
        { "Input", CHOICE_OF(mdc_inputs), .flags = FIELD_FEEDS },
        { "Aspect", CHOICE_OF(mdc_aspects), .flags = FIELD_FEEDS },
        { FIXED(0), .bits = 16 }) }),
      .summary = "Reads power, volume, mute, input and aspect at once" },
    { "SerialNumber", GET(0x0B),
      PROPERTIES({ TEXT(EXACTLY(15)), .minimum = 1, .example = "0SIM4ZAB100001X" }, { FIXED(0), .bits = 24 }),
      .summary = "Serial number" },
    { "Health", GET(0x0D), PROPERTIES(
        { "LampFault", SWITCH, .alert = "lamp", .summary = "The backlight has failed" },
        { "Overheated", SWITCH, .alert = "overheat", .summary = "The display is too hot" },
        { "LightSensorStatus", CHOICE(IS(2, "normal"), IS(1, "error"), IS(0, "absent")),
          .alert = "light-sensor", .summary = "State of the ambient light sensor" },
        { "SignalStatus", CHOICE(IS(0, "normal"), IS(1, "error"), IS(2, "not-applicable"), IS(3, "disconnected")),
          .alert = "signal-loss", .summary = "Whether the input has a signal that can be shown" },
        { "Temperature", SIGNED(-60, 125), .unit = "°C", .flags = FIELD_ONES_UNKNOWN, .example = "38",
          .summary = "Temperature inside the display" },
        { "FanStatus", CHOICE(IS(0, "normal"), IS(1, "error"), IS(2, "absent")), .alert = "fan",
          .summary = "State of the fan" }),
      .flags = COMMAND_POLLED, SLOW, .summary = "Faults and temperature" },
    { "Firmware", GET(0x0E), VALUE(TEXT(UP_TO(50)), .minimum = 1, .example = "S-SIMMLDWWC-1000.0"),
      .summary = "Firmware version" },
    /* The display counts ten minutes at a time, in two bytes or three. */
    { "OperatingHours", GET(0x83),
      VALUE(NUMBER(0, 0xFFFFFF / 6), .bits = 24, .extent = EXTENT_REST, .divisor = 6, .unit = "h",
            .flags = FIELD_ONES_UNKNOWN, .example = "1200"),
      .summary = "How long the panel has been on" },
    { "Model", GET(0x8A), VALUE(TEXT(UP_TO(253)), .minimum = 1, .example = "QM55R"), .summary = "Model name" },
};

const struct theme mdc_status = THEME("Status", PRIVILEGE_CONTROL, rows);
// clang-format on
