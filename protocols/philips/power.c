/* SPDX-License-Identifier: MIT */
#include "protocols/philips/tables.h"

// clang-format off
static const struct command rows[] = {
    { "Power", SICP(0x19, 0x18), VALUE(SWITCH_CODES(2, 1), .example = "on"), .flags = COMMAND_IN_STANDBY,
      .summary = "On, or in standby" },
    { "Blank", SICP(0x71, 0x72), VALUE(SWITCH), .flags = COMMAND_NO_BACKUP,
      .summary = "Darkens the picture and leaves the display on", .note = "It switches the backlight off. " SICP_SINCE(2.03) },
    { "AvMute", SICP(0x7A, 0x7B), VALUE(SWITCH), .flags = COMMAND_NO_BACKUP, .affects = "Blank Mute",
      .summary = "Stops the backlight, the sound and touch", .note = SICP_SINCE(2.09) },
    { "ColdStartPower", SICP(0xA4, 0xA3), VALUE(CHOICE(IS(1, "on"), IS(0, "off"), IS(2, "last"))),
      .summary = "The power state after mains power returns",
      .note = "A display that this leaves in standby cannot be switched on over TCP." },
    { "PowerSaveMode", SICP(0xD3, 0xD2), VALUE(CHOICE(
        IS(4, "mode1"), IS(5, "mode2"), IS(6, "mode3"), IS(7, "mode4"),
        IS(0, "off"), IS(1, "video"), IS(2, "rgb"), IS(3, "rgb-and-video")), .example = "mode4"),
      .flags = COMMAND_NO_BACKUP, .summary = "How the display sleeps",
      .note = "In standby, mode1 and mode2 take Wake-on-LAN and no TCP; mode3 and mode4 stay on TCP. Older models have "
              "the other four." },
    { "ApmMode", SICP(0xD1, 0xD0), VALUE(CHOICE(IS(0, "off"), IS(1, "on"), IS(2, "mode1"), IS(3, "mode2"))),
      .flags = COMMAND_NO_BACKUP, .summary = "Advanced power management, on the models that have it",
      .note = "In standby, mode1 takes Wake-on-LAN and no TCP; mode2 stays on TCP. Only Eagle 1.3 has on." },
    { "EcoStandby", SICP(0x63, 0x64), VALUE(CHOICE(IS(0, "mode0"), IS(1, "mode1"))),
      .flags = COMMAND_NO_BACKUP, .summary = "The ECO mode, which can keep a display from being switched on",
      .note = "Up to SICP 2.09 mode0 is called low-power standby and mode1 normal; 2.10 calls them off and on. " SICP_SINCE(2.00) },
    { "EnergySaving", SICP(0xDE, 0xDD), VALUE(CHOICE(SICP_LEVELS)), .summary = "Dims the picture to save power",
      .note = "The document calls it smart power; low acts as off." },
    { "OffTimer", SICP(0x91, 0x92), VALUE(NUMBER(0, 24), .unit = "h", .example = "0"),
      .summary = "Time until standby; 0 is never", .note = SICP_SINCE(1.99) },
    { "PowerOnDelay", SICP(0x55, 0x54), VALUE(NUMBER(0, 255), .unit = "s", .example = "0"),
      .summary = "Wait before switching on; 0 is none, and 1 leaves it to the display" },
    { "SlotPower", SICP(0x6E, 0x6F), VALUE(CHOICE(IS(2, "auto"), IS(0, "off"), IS(1, "on"))),
      .summary = "Power of the OPS or SDM slot", .note = SICP_SINCE(2.08) },
    { "PowerLed", SICP(0x48, 0x49), VALUE(SWITCH), .summary = "Lights the power indicator", .note = SICP_SINCE(2.08) },
    { "PresenceTimeout", SICP(0xB3, 0xB4),
      VALUE(CHOICE(IS(0, "off"), IS(1, "10min"), IS(2, "20min"), IS(3, "30min"), IS(4, "40min"), IS(5, "50min"), IS(6, "60min"))),
      .summary = "The time of the presence sensor; unknown if none is fitted", .note = SICP_SINCE(1.99) },
    { "EcoSensor", SICP(0x25, 0x24), VALUE(SWITCH), .summary = "Uses the light sensor; unknown if none is fitted" },
};

const struct theme sicp_power = THEME("Power", PRIVILEGE_CONTROL, rows);
// clang-format on
