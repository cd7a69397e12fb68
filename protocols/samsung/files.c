/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

enum {
    LONGEST_NAME = 255,
    /* The sub-command, the mode, the type and both lengths take seven bytes of the frame. */
    LARGEST_FILE = 65535 - 7 - LONGEST_NAME,
    /* A full chunk is a header of four bytes and 16375 pairs of words, which leaves little for the name. */
    LARGEST_CHUNK = 4 + 16375 * 4,
    LONGEST_CHUNK_NAME = 65535 - 7 - LARGEST_CHUNK,
};

// clang-format off
static const struct command rows[] = {
    { "DownloadFile", SET(0xD2, 0x20), METHOD, TAKES(
        { FIXED(0x00) }, { FIXED(0), .bits = 14 },
        { "Type", CHOICE(IS(0, "root-certificate"), IS(1, "client-certificate"), IS(2, "lut-1d"),
                         IS(3, "pq-max-cll")), .bits = 2 },
        { "Name", TEXT(COUNTED(LONGEST_NAME)) },
        { "Data", BYTES(COUNTED(LARGEST_FILE)), .prefix_bits = 16 }),
      .flags = COMMAND_SECRET | COMMAND_INFERRED, TRANSFER,
      .summary = "Sends an 802.1X certificate or a color table to the display",
      .note = "The data is the file itself. The widths of the two lengths are not documented: one byte is sent "
              "for the name's and two for the file's. The two table types are for Samsung's internal use." },
    { "DownloadLut3dChunk", SET(0xD2, 0x20), METHOD, TAKES({ FIXED(0x00) }, { FIXED(4), .bits = 16 },
        { "Name", TEXT(COUNTED(LONGEST_CHUNK_NAME)) },
        { "Data", BYTES(COUNTED(LARGEST_CHUNK)), .prefix_bits = 16, .minimum = 4 }),
      .flags = COMMAND_INFERRED, TRANSFER,
      .summary = "Sends one chunk of a 3D color table; the last one applies the table",
      .note = "The data is the chunk's number from 1, the number of chunks, a 16-bit count of entries, and then "
              "all their high words and all their low words. The lengths are sent as for DownloadFile. For "
              "Samsung's internal use." },
};

const struct theme mdc_files = THEME("Files", PRIVILEGE_MANAGE, rows);
// clang-format on
