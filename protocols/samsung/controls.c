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

static const struct command rows[] = {
    { "RemoteLock", MDC(0x36), VALUE(CHOICE(IS(1, "unlocked"), IS(0, "locked"))), .flags = COMMAND_IN_STANDBY,
      .summary = "Locks the remote control" },
    { "KeyLock", MDC(0x5F), VALUE(CHOICE(IS(0, "unlocked"), IS(1, "locked"))), .flags = COMMAND_IN_STANDBY,
      .summary = "Locks the display's buttons" },
    { "SendKey", SET(0xB0), METHOD, TAKES({ "Key", CHOICE_OF(keys) }),
      .summary = "Presses a key of the remote control" },
};

const struct theme mdc_controls = THEME("Controls", PRIVILEGE_CONTROL, rows);
// clang-format on
