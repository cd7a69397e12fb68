/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct command rows[] = {
    { "Reboot", SET(0x11), METHOD, TAKES({ FIXED(2) }), .flags = COMMAND_RESTARTS | COMMAND_ONCE,
      .timeout_ms = 2000, .summary = "Restarts the display" },
    { "ResetSettings", SET(0x9F), METHOD,
      TAKES({ "Group", CHOICE(IS(0, "picture"), IS(1, "sound"), IS(2, "system"), IS(3, "all"), IS(4, "osd")) }),
      .flags = COMMAND_ONCE, SLOW, .summary = "Returns a group of settings to its defaults",
      .note = "The document calls osd Screen Display." },
    { "ReadPmBus", GET(0xCF, 0x00), METHOD, TAKES({ "Device", NUMBER(0, 255) }, { "Command", NUMBER(0, 255) }),
      RETURNS({ FIXED(0), .bits = 16 }, { "Data", BYTES(EXACTLY(32)) }),
      .flags = COMMAND_ACTS, .summary = "Reads from a device on the power management bus",
      .note = "Plain bytes: the PMBus command decides how many count and what they mean. Some commands act "
              "without any data." },
    { "WritePmBus", SET(0xCF, 0x00), METHOD,
      TAKES({ "Device", NUMBER(0, 255) }, { "Command", NUMBER(0, 255) }, { "Data", BYTES(EXACTLY(32)) }),
      .flags = COMMAND_ONCE, .summary = "Writes to a device on the power management bus",
      .note = "Plain bytes: the PMBus command decides how many count and what they mean." },

    { "ResetModuleWhiteBalance", SET(0xD0, 0x92), METHOD, TAKES({ FIXED(1), .bits = 1 }, { "Target", RECORD({ FORMS(
        FORM({ "Module", NUMBER(0, 7), .bits = 3 }, { FIXED(0xF), .bits = 4 }),
        FORM({ "WideModule", NUMBER(0, 127), .bits = 7 }, { FIXED(0xFF) })) }) }),
      .summary = "Resets an LED module's white balance; Module 7 or WideModule 127 resets every module",
      .note = "Module sends the document's type 1, WideModule its type 2." },
    { "ResetModuleSeams", SET(0xD0, 0x97), METHOD, TAKES({ FIXED(1), .bits = 1 }, { "Target", RECORD({ FORMS(
        FORM({ "Module", NUMBER(0, 7), .bits = 3 }, { FIXED(0xF), .bits = 4 }),
        FORM({ "WideModule", NUMBER(0, 127), .bits = 7 }, { FIXED(0x0F) })) }) }),
      .summary = "Resets an LED module's seam correction; Module 7 resets every module",
      .note = "Module sends the document's type 1. WideModule sends type 2, for which no reset is printed." },
    { "ResetBlockWhiteBalance", SET(0xD0, 0x9B), METHOD,
      TAKES({ "ColorMode", MDC_LED_COLOR_MODE }, { "Module", NUMBER(0, 255) }, { FIXED(1), .bits = 1 },
            { "Block", NUMBER(0, 127), .bits = 7 }),
      .summary = "Resets an LED block's white balance; Block 127 resets all of the module's" },
    { "ResetCabinetWhiteBalance", SET(0xD0, 0x9C), METHOD, TAKES({ FIXED(0xFF) }),
      .summary = "Resets the LED cabinet's white balance" },
    { "ResetBlockGradation", SET(0xD0, 0xA2), METHOD, TAKES({ "Module", NUMBER(0, 255) }, { FIXED(0xFF) }),
      .summary = "Resets the gradation of every block of an LED module" },
};

const struct theme mdc_maintenance = THEME("Maintenance", PRIVILEGE_MANAGE, rows);
// clang-format on
