/* SPDX-License-Identifier: MIT */
#include "protocols/philips/tables.h"

// clang-format off
#define LOCKS \
    IS(1, "unlocked"), IS(2, "locked"), IS(3, "locked-except-power"), IS(4, "locked-except-volume"), \
    IS(7, "locked-except-power-and-volume")

static const struct choice keys[] = {
    IS(0x54, "home"), IS(0xBE, "power-on"), IS(0xBF, "power-off"), IS(0x38, "input"), IS(0x58, "up"), IS(0x59, "down"),
    IS(0x5A, "left"), IS(0x5B, "right"), IS(0x5C, "ok"), IS(0x0A, "back"), IS(0x0F, "info"), IS(0x40, "options"),
    IS(0x8B, "list"), IS(0x90, "adjust"), IS(0xF5, "aspect"), IS(0x10, "volume-up"), IS(0x11, "volume-down"), IS(0x0D, "mute"),
    IS(0, "0"), IS(1, "1"), IS(2, "2"), IS(3, "3"), IS(4, "4"), IS(5, "5"), IS(6, "6"), IS(7, "7"), IS(8, "8"), IS(9, "9"),
    IS(0x6D, "red"), IS(0x6E, "green"), IS(0x6F, "yellow"), IS(0x70, "blue"), IS(0x2C, "play"), IS(0x30, "pause"),
    IS(0x31, "stop"), IS(0x2B, "rewind"), IS(0x28, "fast-forward"), END_OF_CHOICES,
};

static const struct command rows[] = {
    { "RemoteLock", SICP(0x1D, 0x1C), VALUE(CHOICE(LOCKS, IS(5, "primary"), IS(6, "secondary"))),
      .summary = "Locks the remote control", .note = "In a chain, one display is primary and the others are secondary." },
    { "KeyLock", SICP(0x1B, 0x1A), VALUE(CHOICE(LOCKS)), .summary = "Locks the display's buttons" },
    { "SendKey", SET(0xFE), METHOD, TAKES({ "Key", CHOICE_OF(keys) }, { FIXED(0) }), SICP_ONLY_FROM_2_10,
      .summary = "Presses a key of the remote control",
      .note = "Before SICP 2.10 its code is reserved for color calibration, so it is sent only once the display has reported "
              "2.10 or later. A display in standby does not; set Power instead. There is no menu key." },
    { "TouchLock", SICP(0x1F, 0x1E), VALUE(CHOICE(IS(0x01, "unlocked"), IS(0x00, "locked"), IS(0x10, "locked-without-pin"))),
      .summary = "Locks the touch screen", .note = "While locked it asks for a PIN; locked-without-pin is from SICP 2.09." },
    { "UsbLock", SICP(0xF2, 0xF1), VALUE(CHOICE(IS(0, "unlocked"), IS(1, "locked"))),
      .summary = "Locks the USB ports and the microSD slot", .note = SICP_SINCE(1.97) },
    { "NavigationBar", SICP(0x74, 0x75), VALUE(CHOICE(IS(0, "hidden"), IS(1, "shown"), IS(2, "auto-hide"))),
      .summary = "Android's navigation bar", .note = "From SICP 2.04, and auto-hide from 2.09." },
    { "Language", SICP(0xA7, 0xA8), VALUE(CHOICE(
        IS(0x01, "english"), IS(0x02, "spanish"), IS(0x03, "french"), IS(0x04, "italian"), IS(0x05, "latvian"),
        IS(0x06, "lithuanian"), IS(0x07, "dutch"), IS(0x08, "norwegian"), IS(0x09, "polish"), IS(0x0A, "portuguese"),
        IS(0x0B, "finnish"), IS(0x0C, "swedish"), IS(0x0D, "turkish"), IS(0x0E, "russian"), IS(0x0F, "arabic"),
        IS(0x10, "chinese-simplified"), IS(0x11, "chinese-traditional"), IS(0x12, "japanese"), IS(0x13, "czech"),
        IS(0x14, "danish"), IS(0x15, "german"), IS(0x16, "estonian"), IS(0x17, "greek"))),
      .summary = "Language of the menus", .note = SICP_SINCE(2.07) },
    { "MenuRotated", SICP(0x27, 0x26), VALUE(SWITCH), .affects = "MenuOrientation", .summary = "Turns the menu" },
    { "BannerDuration", SICP(0x2D, 0x2C), VALUE(NUMBER(0, 60)), .summary = "How long the information banner stays; 0 is off",
      .note = "The document gives no unit; one client says seconds." },
    { "StartLogo", SICP(0x3F, 0x3E), VALUE(CHOICE(IS(1, "on"), IS(0, "off"), IS(2, "custom"))),
      .summary = "The logo that is shown while the display starts" },
};

const struct theme sicp_controls = THEME("Controls", PRIVILEGE_CONTROL, rows);
// clang-format on
