/* SPDX-License-Identifier: MIT */
#include "protocols/philips/tables.h"

// clang-format off
#define LOCKS \
    IS(1, "unlocked"), IS(2, "locked"), IS(3, "locked-except-power"), IS(4, "locked-except-volume"), \
    IS(7, "locked-except-power-and-volume")

static const struct command rows[] = {
    { "RemoteLock", SICP(0x1D, 0x1C), VALUE(CHOICE(LOCKS, IS(5, "primary"), IS(6, "secondary"))),
      .summary = "Locks the remote control", .note = "In a chain, one display is primary and the others are secondary." },
    { "KeyLock", SICP(0x1B, 0x1A), VALUE(CHOICE(LOCKS)), .summary = "Locks the display's buttons" },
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
