/* SPDX-License-Identifier: MIT */
#include "protocols/philips/tables.h"

// clang-format off
/* A display would take the set of the other version amiss. As a form, it is set only once it has been read. */
#define FRAME(name, get_code, set_code, selector, what) \
    { name, SICP_SELECTING(get_code, set_code, selector), PROPERTIES({ FORMS(FORM({ SICP_PERCENT })) }), \
      .summary = (what), .note = SICP_SINCE(2.04) }
#define LEGACY_FRAME(name, get_code, set_code, what) \
    { name, SICP(get_code, set_code), PROPERTIES({ FORMS(FORM({ NUMBER(0, 255) })) }), .summary = (what), \
      .note = "For SICP 2.03 only." }
#define PIXELS SICP_WORD, .flags = FIELD_LITTLE_ENDIAN
#define NEEDS_CANVAS "It needs Dragon 1.x or Himalaya 2.0, with canvas mode enabled in the admin menu."

static const struct command rows[] = {
    { "Wall", SICP(0x23, 0x22), PROPERTIES(
        { "WallEnabled", SWITCH, .summary = "Shows one tile of a video wall" },
        { "WallMode", CHOICE(IS(0, "full"), IS(1, "natural")), .flags = FIELD_NAMED_ONLY,
          .summary = "Whether the picture allows for the frames (natural) or is shown whole (full)" },
        { "WallPosition", NUMBER(1, 150), .flags = FIELD_ZERO_UNSET, .example = "1",
          .summary = "This display's place in the wall, row by row from the top left" },
        { PACKED(1,
            { "WallRows", NUMBER(1, 10), .example = "1", .summary = "Rows of the wall" },
            { "WallColumns", NUMBER(1, 15), .example = "1", .summary = "Columns of the wall" }),
          .flags = FIELD_ZERO_UNSET }),
      .rank = RESTORE_CONTEXT, .place = "WallEnabled WallColumns WallRows WallPosition", .summary = "Video wall layout",
      .note = "The size is sent as (rows - 1) * 15 + columns. Some models count 5 or 10 to a row: see the errata. While the "
              "display reports no size, set WallColumns and WallRows together with Apply." },
    FRAME("WallFrameHorizontal", 0x5E, 0x5F, 0, "Horizontal frame compensation"),
    FRAME("WallFrameLeft", 0x5E, 0x5F, 1, "Compensation for the left frame"),
    FRAME("WallFrameRight", 0x5E, 0x5F, 2, "Compensation for the right frame"),
    FRAME("WallFrameVertical", 0x67, 0x68, 0, "Vertical frame compensation"),
    FRAME("WallFrameTop", 0x67, 0x68, 1, "Compensation for the top frame"),
    FRAME("WallFrameBottom", 0x67, 0x68, 2, "Compensation for the bottom frame"),
    LEGACY_FRAME("LegacyWallFrameHorizontal", 0x5E, 0x5F, "Horizontal frame compensation"),
    LEGACY_FRAME("LegacyWallFrameVertical", 0x67, 0x68, "Vertical frame compensation"),
    { "AnyTile", SICP(0x4A, 0x4B), VALUE(RECORD(
        { "Enabled", SWITCH },
        { "Rotation", CHOICE(IS(0, "none"), IS(90, "90"), IS(0x100E, "270"), REPORTS(270, "270")), .bits = 16,
          .flags = FIELD_LITTLE_ENDIAN },
        { "X", PIXELS }, { "Y", PIXELS }, { "Width", PIXELS }, { "Height", PIXELS })),
      .place = "AnyTile", .summary = "The part of the picture that this display shows in a free layout", .note = NEEDS_CANVAS },
    { "AnyTileResolution", SICP(0x4E, 0x4F), VALUE(CHOICE(IS(0, "default"), IS(1, "fhd"), IS(2, "uhd"))),
      .summary = "The resolution of a free layout", .note = NEEDS_CANVAS },
};

const struct theme sicp_wall = THEME("Wall", PRIVILEGE_CONTROL, rows);
// clang-format on
