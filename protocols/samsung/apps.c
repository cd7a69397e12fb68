/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct command rows[] = {
    { "Player", MDC(0xC7, 0x81), VALUE(CHOICE(IS(0, "magicinfo"), IS(1, "url-launcher"), IS(2, "whiteboard"))),
      .rank = RESTORE_PLAYER,
      .summary = "The app that plays content", .note = "It cannot be changed while one of the three is running." },
    { "LauncherUrl", MDC(0xC7, 0x82), VALUE(TEXT(UP_TO(200)), .minimum = 1, .example = "http://example.com/app"),
      .summary = "The address that the URL launcher opens", .note = "An empty address would be sent as a get." },
    { "MagicInfoChannel", MDC(0x1C, 0x81), VALUE(NUMBER(0, 0xFFFF), .bits = 16),
      .summary = "The channel that the MagicInfo player shows",
      .note = "Acknowledged and ignored unless the player is running and has that channel." },
    { "MagicInfoServer", MDC(0x1C, 0x82),
      VALUE(TEXT(UP_TO(252)), .minimum = 1, .example = "http://example.com:7001"),
      .summary = "URL of the MagicInfo server, with its port",
      .note = "A longer URL that was entered in the menu is reported cut to 252 bytes." },
    { "MagicInfoOrientation", MDC(0x1C, 0x83), VALUE(CHOICE_OF(mdc_orientations)),
      .summary = "Orientation of the MagicInfo player's content" },
    { "DeviceName", MDC(0x67), VALUE(TEXT(UP_TO(15)), .minimum = 1, .example = "Lobby"),
      .summary = "The display's name on a MagicInfo server", .note = "Not every model lets it be set.",
      .flags = COMMAND_NO_BACKUP },
};

const struct theme mdc_apps = THEME("Apps", PRIVILEGE_CONTROL, rows);
// clang-format on
