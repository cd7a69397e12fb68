/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "protocols/philips/tables.h"

enum {
    PIN_DIGITS = 6
};

static bool copy_pin(struct span digits, struct buffer *out) {
    for (size_t i = 0; i < digits.size; i++)
        if (digits.data[i] < '0' || digits.data[i] > '9')
            return false;
    buffer_append(out, digits.data, digits.size);
    return digits.size == 0 || digits.size == PIN_DIGITS;
}

static bool pin_to_bytes(const char *text, struct buffer *bytes) {
    return copy_pin((struct span){ (const uint8_t *)text, strlen(text) }, bytes);
}

static const struct notation pin = { "PIN of six digits, or empty", copy_pin, pin_to_bytes };

// clang-format off
#define RESET(name, ...) name, SET(__VA_ARGS__), METHOD, .flags = COMMAND_RESTARTS
#define PART_RESET_NOTE "It is sent only to a display that reports SICP 2.10 or later; older ones have FactoryReset."

static const struct command rows[] = {
    { RESET("Reboot", 0x57, 0x00), .summary = "Restarts Android", .note = SICP_SINCE(2.02) },
    { RESET("RebootScaler", 0x57, 0x01), .summary = "Restarts the scaler", .note = "The document itself doubts this code." },
    { RESET("FactoryReset", 0x56), .summary = "Resets the display's settings", .note = "Before SICP 2.10." },
    { RESET("ResetScaler", 0x56, 0x01), .summary = "Resets the scaler to its factory settings", SICP_ONLY_FROM_2_10, .note = PART_RESET_NOTE },
    { RESET("ResetAndroid", 0x56, 0x02), .summary = "Resets Android to its factory settings", SICP_ONLY_FROM_2_10, .note = PART_RESET_NOTE },
    { RESET("UpgradeFirmware", 0x20, 0x00), .summary = "Installs update.zip from the internal storage",
      .note = "It returns when the upgrade has begun, which takes five minutes or more. " SICP_SINCE(2.06) },
    { "ResetSchedule", SET(0x60), METHOD, TAKES({ "Page", NUMBER(0, 7) }),
      .affects = "Schedule1 Schedule2 Schedule3 Schedule4 Schedule5 Schedule6 Schedule7 " SICP_BRIGHTNESS_PAGES,
      .summary = "Clears a page of the schedule, or with 0 all of them", .note = SICP_SINCE(2.09) },
    { "EraseContent", SET(0x2E), METHOD,
      TAKES({ "Storage", CHOICE(IS(1, "internal"), IS(2, "usb"), IS(3, "sd-card"), IS(0, "all")), .flags = FIELD_NAMED_ONLY }),
      .flags = COMMAND_ONE_WITNESS, .summary = "Erases the folder named philips", .note = SICP_SINCE(2.09) },
    { "MailScreenshot", SET(0x58), METHOD, .summary = "Sends a screenshot to the address that is set up on the display",
      .note = SICP_SINCE(2.02) },
    { "OpenAdminMenu", SET(0x73), METHOD, TAKES({ "Pin", TEXT(UP_TO(PIN_DIGITS)), .notation = &pin, .example = "000000" }),
      .flags = COMMAND_SECRET, .summary = "Opens Android's admin menu",
      .note = "From SICP 2.10 it takes the PIN of six digits; from 2.04 to 2.09, leave the PIN empty." },
    { "FactoryColorCalibration", SICP(0x31, 0x30), VALUE(CHOICE(IS(0, "off"), IS(1, "locked"), IS(2, "adjustable"))),
      .summary = "Whether the factory's color calibration is used, and can be changed", .note = SICP_SINCE(2.09) },
    { "SetMonitorId", SET(0x69), METHOD, TAKES({ "Id", NUMBER(1, 255) }), .summary = "Gives the display another ID",
      .note = "The call times out if the display acknowledges under its new ID. Change Id in the configuration too. " SICP_SINCE(2.03) },
    { "GroupId", SICP(0x5D, 0x5C), VALUE(NUMBER(1, 254), .example = "1"), .flags = COMMAND_ONCE,
      .summary = "The group whose commands the display obeys too",
      .note = "Off reads as unknown and cannot be set, since it may change the framing." },
    { "AssignAnyTileIds", SET(0xC0), METHOD, TAKES({ "Id", NUMBER(1, 255) }, { "Group", NUMBER(1, 254) }), .affects = "GroupId",
      .summary = "Gives a display of a free layout its ID and group", .note = "Over TCP only." },
    { "ShowAnyTileId", SET(0x4C), METHOD, TAKES({ "Id", NUMBER(0, 255) }), .summary = "Shows the ID in a free layout",
      .note = "The document calls the byte the monitor ID, and does not explain its values." },
};

const struct theme sicp_maintenance = THEME("Maintenance", PRIVILEGE_MANAGE, rows);
// clang-format on
