/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct command rows[] = {
    { "Power", MDC(0x11), VALUE(SWITCH, .example = "on"), .flags = COMMAND_IN_STANDBY, .timeout_ms = 2000,
      .summary = "On, or in standby" },
    { "Blank", MDC(0xF9), VALUE(SWITCH), .summary = "Darkens the picture and leaves the display on",
      .flags = COMMAND_NO_BACKUP },
    { "AutoPowerOn", MDC(0x33), VALUE(SWITCH), .summary = "Switches on when mains power arrives" },
    { "StandbyMode", MDC(0x4A), VALUE(CHOICE(IS(0, "off"), IS(1, "normal"), IS(2, "auto"))),
      .summary = "Whether an external input without a signal puts the display to sleep",
      .note = "The document calls normal On." },
    { "MaxPowerSaving", MDC(0x56), VALUE(SWITCH), .summary = "Saves as much power as possible",
      .note = "Some menus call it Energy Saving." },
    { "EnergySaving", MDC(0x92),
      VALUE(CHOICE(IS(0, "off"), IS(1, "low"), IS(2, "medium"), IS(3, "high"), IS(4, "picture-off"))),
      .summary = "Dims the picture to save power",
      .note = "Where the menu has only on and off, on is low up to Tizen 4.0 and medium from Tizen 5.0." },
    { "NetworkStandby", MDC(0xB5), VALUE(SWITCH), .summary = "Keeps the network up in standby",
      .note = "Some menus call it Remote Configuration.",
      .flags = COMMAND_NO_BACKUP },
    { "OutdoorMode", MDC(0x1A, 0x81), VALUE(SWITCH), .summary = "Keeps the backlight lit in standby, against cold" },
    { "IdlePowerOff", MDC(0xC6, 0x81),
      VALUE(CHOICE(IS(0, "off"), IS(1, "4h"), IS(2, "6h"), IS(3, "8h"), IS(4, "16h"))),
      .summary = "Switches off after this long without use",
      .note = "Where the menu has only on and off, 4h is on." },
    { "BrightnessLimit", MDC(0xC6, 0x82), VALUE(SWITCH), .summary = "Caps the brightness to save power" },
    { "PowerOnDelay", MDC(0xCA, 0x83), VALUE(NUMBER(0, 255), .unit = "s"),
      .summary = "Wait before switching on, to spread the load on the mains",
      .note = "The range depends on the model." },
    { "PcModulePowerOn", MDC(0xCA, 0x84), VALUE(SWITCH), .summary = "Starts the PC module with the display" },
    { "PcModulePowerOff", MDC(0xCA, 0x85), VALUE(SWITCH), .summary = "Stops the PC module with the display" },
    { "PowerButton", MDC(0xCA, 0x91), VALUE(CHOICE(IS(0, "on-only"), IS(1, "toggle"))),
      .summary = "What the power button does" },
    { "NoSignalPowerOff", MDC(0xCA, 0xA1),
      VALUE(CHOICE(IS(0, "off"), IS(5, "3min"), IS(6, "5min"), IS(4, "10min"), IS(1, "15min"), IS(2, "30min"),
                   IS(3, "60min"))),
      .summary = "Switches off after this long without a signal" },
    { "EcoSensor", MDC(0x86), VALUE(SWITCH), .summary = "Lets the brightness follow the light in the room" },
    { "EcoSensorMinimum", MDC(0xCA, 0xB0), VALUE(NUMBER(0, 100)),
      .summary = "The lowest backlight level that EcoSensor may choose",
      .note = "The document gives no range; this is that of Backlight." },
    { "AmbientBrightness", MDC(0xA1), PROPERTIES(
        { "AmbientBrightnessEnabled", SWITCH, .summary = "Ambient brightness mode" },
        { FIXED(1), .flags = FIELD_REQUEST_ONLY },
        { "AmbientBacklight", NUMBER(0, 100), .summary = "Backlight level of the ambient brightness mode" }),
      .summary = "Ambient brightness mode and its level",
      .note = "A set always marks the level as valid, and repeats the reported one unless another is given." },
};

const struct theme mdc_power = THEME("Power", PRIVILEGE_CONTROL, rows);
// clang-format on
