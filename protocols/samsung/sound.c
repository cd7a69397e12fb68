/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct command rows[] = {
    { "Volume", MDC(0x12), VALUE(NUMBER(0, 100)), .affects = "Mute", .summary = "Speaker volume" },
    { "Mute", MDC(0x13), VALUE(SWITCH), .flags = COMMAND_FALSE_IN_STANDBY, .summary = "Silences the sound" },
};

const struct theme mdc_sound = THEME("Sound", PRIVILEGE_CONTROL, rows);
// clang-format on
