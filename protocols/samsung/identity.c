/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct command rows[] = {
    { "AutoIdRunning", MDC(0xB8), VALUE(SWITCH_CODES(0, 1)), .flags = COMMAND_ONCE,
      .summary = "Starts or ends the automatic numbering of a chain" },
    { "GetChainId", GET(0xFD), METHOD,
      RETURNS({ FIXED(0), .bits = 7 }, { "LoopOut", SWITCH_CODES(0, 1), .bits = 1 }, { "Id", NUMBER(0, 253) }),
      .summary = "Reads the ID, and whether commands are passed on to the next display" },
    { "SetChainId", SET(0xFD), METHOD,
      TAKES({ FIXED(0), .bits = 7 }, { "LoopOut", SWITCH_CODES(0, 1), .bits = 1 }, { "Id", NUMBER(0, 253) }),
      .flags = COMMAND_ONCE,
      .summary = "Changes the ID (0 keeps it), and whether commands are passed on to the next display" },
    { "ResetChainId", SET(0xFD), METHOD,
      TAKES({ FIXED(1), .bits = 4 }, { FIXED(0), .bits = 3 }, { "LoopOut", SWITCH_CODES(0, 1), .bits = 1 },
            { FIXED(0) }),
      .flags = COMMAND_ONCE, .summary = "Makes the ID 0, and sets whether commands are passed on" },
    { "StartCabinetNumbering", SET(0xD0, 0xC3), METHOD, TAKES({ FIXED(1) }), .flags = COMMAND_ONCE,
      .summary = "Gives the LED cabinets IDs, from 2 up" },
    { "GetCabinetNumbering", GET(0xD0, 0xC3), METHOD, RETURNS({ "Done", SWITCH }, { "LastId", NUMBER(0, 255) }),
      .summary = "Reads how the numbering of LED cabinets stands; LastId counts only once it is done" },
};

const struct theme mdc_identity = THEME("Identity", PRIVILEGE_MANAGE, rows);
// clang-format on
