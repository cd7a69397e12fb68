/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct command rows[] = {
    { "ResetWhiteBalance", SET(0xFE, 0xF3), METHOD,
      TAKES({ "Points", CHOICE(IS(0, "two-point"), IS(1, "twenty-point")) }), SLOW,
      .affects = "RedGain GreenGain BlueGain RedOffset GreenOffset BlueOffset TwentyPointRed",
      .summary = "Resets the gains and offsets, or the twenty-point balance",
      .note = "The printed length leaves out the argument; the layout is followed." },
};

const struct theme mdc_reset = THEME("Reset", PRIVILEGE_MANAGE, rows);
// clang-format on
