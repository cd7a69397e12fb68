/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct choice keys[] = {
    IS(0x1A, "menu"), IS(0x02, "power"), IS(0x98, "power-off"), IS(0x01, "input"),
    IS(0x60, "up"), IS(0x61, "down"), IS(0x65, "left"), IS(0x62, "right"), IS(0x68, "ok"), IS(0x58, "back"),
    IS(0x2D, "exit"), IS(0x1F, "info"), IS(0x4B, "tools"), IS(0x79, "home"),
    IS(0x07, "volume-up"), IS(0x0B, "volume-down"), IS(0x0F, "mute"),
    IS(0x12, "channel-up"), IS(0x10, "channel-down"),
    IS(0x11, "0"), IS(0x04, "1"), IS(0x05, "2"), IS(0x06, "3"), IS(0x08, "4"), IS(0x09, "5"), IS(0x0A, "6"),
    IS(0x0C, "7"), IS(0x0D, "8"), IS(0x0E, "9"), IS(0x23, "digit"),
    IS(0x6C, "red"), IS(0x14, "green"), IS(0x15, "yellow"), IS(0x16, "blue"),
    IS(0x47, "play"), IS(0x4A, "pause"), IS(0x46, "stop"), IS(0x45, "rewind"), IS(0x48, "fast-forward"),
    IS(0x24, "blank"), IS(0x30, "magicinfo"), IS(0x5B, "magicinfo-lite"), IS(0x77, "lock"), IS(0x9F, "3d"),
    END_OF_CHOICES,
};

const struct choice mdc_orientations[] = { IS(0, "landscape"), IS(1, "portrait"), IS(2, "auto"), END_OF_CHOICES };

/* A message has the same number in a request as its bit has in the report. */
static const struct choice messages[] = {
    IS(0, "source"), IS(1, "unsuitable-mode"), IS(2, "no-signal"), IS(3, "mdc"), IS(4, "schedule"),
    END_OF_CHOICES,
};

static const struct command rows[] = {
    { "RemoteLock", MDC(0x36), VALUE(CHOICE(IS(1, "unlocked"), IS(0, "locked"))), .flags = COMMAND_IN_STANDBY,
      .summary = "Locks the remote control" },
    { "KeyLock", MDC(0x5F), VALUE(CHOICE(IS(0, "unlocked"), IS(1, "locked"))), .flags = COMMAND_IN_STANDBY,
      .summary = "Locks the display's buttons" },
    { "SendKey", SET(0xB0), METHOD, TAKES({ "Key", CHOICE_OF(keys) }),
      .summary = "Presses a key of the remote control",
      .note = "The document calls blue Cyan. On some models home is Content and info is Display." },
    { "SafetyLock", MDC(0x5D), VALUE(SWITCH), .flags = COMMAND_IN_STANDBY, .summary = "The safety lock" },
    { "AllKeysLock", MDC(0x77), VALUE(SWITCH), .flags = COMMAND_IN_STANDBY | COMMAND_NO_BACKUP,
      .affects = "KeyLock RemoteLock", .summary = "Locks the remote control and the buttons together" },
    { "TouchAdminLock", MDC(0xCA, 0x92), VALUE(SWITCH), .summary = "Keeps a touch from opening the admin menu" },
    { "DeviceGrouping", MDC(0xCA, 0x71), PROPERTIES(
        { "DeviceGroup", NUMBER(0, 255), .summary = "The group of displays that this one is in; 0 for none" },
        { "DeviceGroupRole", CHOICE(IS(0, "sub"), IS(1, "main")), .summary = "The display's role in its group" }),
      .place = "DeviceGroup DeviceGroupRole",
      .summary = "Grouping of several displays", .note = "The document does not give the number of groups." },
    { "CloseMenu", SET(0x34), METHOD, TAKES({ FIXED(0) }), .summary = "Takes the menu off the screen" },
    { "OsdEnabled", MDC(0x70), VALUE(SWITCH), .summary = "Allows menus and messages on the screen",
      .note = "A display with the Hong Kong airport protocol option swaps acknowledgement and refusal." },
    { "OsdMessages", GET(0xA3), VALUE(FLAGS_OF(messages)), .summary = "The kinds of message that may appear" },
    { "SetOsdMessage", SET(0xA3), METHOD, TAKES({ "Message", CHOICE_OF(messages) }, { "Shown", SWITCH }),
      .affects = "OsdMessages", .switches = "OsdMessages", .summary = "Allows or hides one kind of message",
      .note = "On some models schedule is the message about downloads." },
    { "ShowId", SET(0xB9), VALUE(SWITCH), .summary = "Shows the display's ID on the screen" },
    { "MenuOrientation", MDC(0xC8, 0x81), VALUE(CHOICE_OF(mdc_orientations)), .summary = "Orientation of the menu" },
    { "SourceOrientation", MDC(0xC8, 0x82), VALUE(CHOICE_OF(mdc_orientations)), SLOW,
      .summary = "Orientation of the input's picture" },
    { "RotatedAspect", MDC(0xC8, 0x83), VALUE(CHOICE(IS(0, "full-screen"), IS(1, "original"), ALSO(0, "full"))),
      .summary = "How a rotated picture fills the screen" },
    { "PipOrientation", MDC(0xC8, 0x84), VALUE(CHOICE_OF(mdc_orientations)),
      .summary = "Orientation of the inset picture" },
    { "MenuSize", MDC(0xC8, 0x85), VALUE(CHOICE(IS(0, "original"), IS(1, "medium"), IS(2, "small"))),
      .summary = "Size of the menu", .note = "The reply is printed with sub-command 83; 85 is expected." },
};

const struct theme mdc_controls = THEME("Controls", PRIVILEGE_CONTROL, rows);
// clang-format on
