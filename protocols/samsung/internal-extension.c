/* SPDX-License-Identifier: MIT */
/* An extension frame says whom the frame after it is for. Its first byte counts the frames that follow. */
#include "protocols/samsung/tables.h"

// clang-format off
#define FOLLOWING_COMMAND { "Command", BYTES(UP_TO(65536)), .minimum = 1 }
#define FOLLOWING_REPLY RETURNS({ "Reply", BYTES(UP_TO(65535)), .minimum = 2 })

static const struct command rows[] = {
    { "SendToExtendedId", SET(0xEE, 0x00), METHOD, TAKES(
        { FIXED(1) },
        { "UserData", BYTES(COUNTED(250)) },
        { "ExtensionId", NUMBER(0, 255) },
        { "Group", NUMBER(0, 255) },
        FOLLOWING_COMMAND), FOLLOWING_REPLY, .flags = COMMAND_CARRIES, SLOW,
      .summary = "Sends a command to the display whose full ID is ExtensionId times 256 plus Id",
      .note = "Command and Reply are as in SendRaw, and UserData is the sender's own, so all are bytes" },
    { "SendToModules", SET(0xEE, 0x01), METHOD, TAKES(
        { FIXED(1) },
        { "UserData", BYTES(COUNTED(249)) },
        { "FirstModule", NUMBER(0, 255) },
        { "Columns", NUMBER(0, 255) },
        { "Rows", NUMBER(0, 255) },
        FOLLOWING_COMMAND), FOLLOWING_REPLY, .flags = COMMAND_CARRIES, SLOW,
      .summary = "Sends a command to a block of LED modules, given its top left one; 255 by 255 is all",
      .note = "Bytes as in SendToExtendedId. The sub-command is the heading's 01, where the layouts show 00" },
    { "GetFollowingCommandLimit", GET(0xEE, 0x00), METHOD, TAKES({ FIXED(0) }),
      RETURNS({ "Count", NUMBER(0, 255), .example = "1" }),
      .summary = "Reads how many commands may follow one extension frame",
      .note = "Sent with the example's stated length of 2, though its layout draws more fields" },
};

const struct theme mdc_internal_extension = {
    .name = "InternalExtension", .privilege = PRIVILEGE_MANAGE, .internal = true,
    .commands = rows, .count = ARRAY_SIZE(rows),
};
// clang-format on
