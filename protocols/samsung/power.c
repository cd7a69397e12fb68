/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct command rows[] = {
    { "Power", MDC(0x11), VALUE(SWITCH, .example = "on"), .flags = COMMAND_IN_STANDBY, .timeout_ms = 2000,
      .summary = "On, or in standby" },
    { "Blank", MDC(0xF9), VALUE(SWITCH), .summary = "Darkens the picture and leaves the display on" },
};

const struct theme mdc_power = THEME("Power", PRIVILEGE_CONTROL, rows);
// clang-format on
