/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

enum {
    LONGEST_NAME = 255,
    /* The sub-command, the mode, the type and both lengths take seven bytes of the frame. */
    LARGEST_FILE = 65535 - 7 - LONGEST_NAME,
};

// clang-format off
static const struct command rows[] = {
    { "DownloadFile", SET(0xD2, 0x20), METHOD, TAKES(
        { FIXED(0x00) },
        { "Type", CHOICE(IS(0, "root-certificate"), IS(1, "client-certificate"), IS(2, "lut-1d"),
                         IS(3, "pq-max-cll"), IS(4, "lut-3d")), .bits = 16 },
        { "Name", TEXT(COUNTED(LONGEST_NAME)) },
        { "Data", BYTES(COUNTED(LARGEST_FILE)), .prefix_bits = 16 }),
      .flags = COMMAND_SECRET | COMMAND_INFERRED, TRANSFER,
      .summary = "Sends an 802.1X certificate or a color table to the display",
      .note = "The data is the file itself. The widths of the two lengths are not documented: one byte is sent "
              "for the name's and two for the file's. The three table types are for Samsung's internal use." },
};

const struct theme mdc_files = THEME("Files", PRIVILEGE_MANAGE, rows);
// clang-format on
