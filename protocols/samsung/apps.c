/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct command rows[] = {
    { "Player", MDC(0xC7, 0x81), VALUE(CHOICE(IS(0, "magicinfo"), IS(1, "url-launcher"), IS(2, "whiteboard"))),
      .rank = RESTORE_PLAYER,
      .summary = "The app that plays content", .note = "It cannot be changed while one of the three is running." },
    { "LauncherUrl", MDC(0xC7, 0x82), VALUE(TEXT(UP_TO(200)), .minimum = 1, .example = "http://example.com/app"),
      .summary = "The address that the URL launcher opens", .note = "An empty address would be sent as a get." },
    /* Its privilege is that of LauncherUrl, which also has the display fetch what it shows. */
    { "LoadEpaperContent", SET(0xC7, 0x53), METHOD,
      TAKES({ FIXED(0x80) }, { "Url", TEXT(COUNTED(252)), .minimum = 1, .example = "http://example.com/content" }),
      .flags = COMMAND_INFERRED, SLOW, .summary = "Has an e-paper display fetch its picture from a URL",
      .note = "MDC 15.4 lacks this command; the layout rests on two other clients, which use it with the EM32DX. "
              "The URL has at most 252 ASCII characters, which fill a frame. Success means that the display "
              "acknowledged the command, not that it shows the picture." },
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
