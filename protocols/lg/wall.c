/* SPDX-License-Identifier: MIT */
/* The wall has no switch of its own: dd takes its size, and a size of one tile switches it off. */
#include "protocols/lg/tables.h"

enum {
    LAYOUT_SIZE = 3,
    LONGEST_SIDE = 15,
};

// clang-format off
#define IS_WALL(columns, rows) ((columns) > 1 || (rows) > 1)
#define SIDE(side, other) (IS_WALL(side, other) ? (side) : 1)
#define ONE(c, r) { IS_WALL(c, r), SIDE(c, r), SIDE(r, c) }
#define SIXTEEN(c) \
    ONE(c, 0), ONE(c, 1), ONE(c, 2), ONE(c, 3), ONE(c, 4), ONE(c, 5), ONE(c, 6), ONE(c, 7), \
    ONE(c, 8), ONE(c, 9), ONE(c, 10), ONE(c, 11), ONE(c, 12), ONE(c, 13), ONE(c, 14), ONE(c, 15)

/* A table, because a dialect returns spans and owns no memory. */
static const uint8_t layouts[UINT8_MAX + 1][LAYOUT_SIZE] = {
    SIXTEEN(0), SIXTEEN(1), SIXTEEN(2), SIXTEEN(3), SIXTEEN(4), SIXTEEN(5), SIXTEEN(6), SIXTEEN(7),
    SIXTEEN(8), SIXTEEN(9), SIXTEEN(10), SIXTEEN(11), SIXTEEN(12), SIXTEEN(13), SIXTEEN(14), SIXTEEN(15),
};
// clang-format on

uint8_t lg_wall_pack(struct span layout) {
    if (layout.size < LAYOUT_SIZE || layout.data[1] > LONGEST_SIDE || layout.data[2] > LONGEST_SIDE)
        return LG_READ;
    return layout.data[0] ? (uint8_t)(layout.data[1] << 4 | layout.data[2]) : 0;
}

struct span lg_wall_unpack(uint8_t packed) {
    return (struct span){ layouts[packed], LAYOUT_SIZE };
}

struct span lg_wall_report(struct span data) {
    const bool sizeless = data.size == LAYOUT_SIZE && !data.data[0] && (!data.data[1] || !data.data[2]);
    return sizeless ? lg_wall_unpack(0) : data;
}

static bool has_number(const struct value *keys, const char *key, int64_t number) {
    const struct value *value = value_get(keys, key);
    return value && value->number == number;
}

static int check_size(const struct value *keys, struct error *error) {
    if (has_number(keys, "WallColumns", LONGEST_SIDE) && has_number(keys, "WallRows", LONGEST_SIDE) &&
        !has_number(keys, "WallEnabled", false))
        return FAIL(error, ERROR_INVALID, "a wall of 15 by 15 cannot be set, as its code is that of a read");
    if (has_number(keys, "WallEnabled", true) && has_number(keys, "WallColumns", 1) &&
        has_number(keys, "WallRows", 1))
        return FAIL(error, ERROR_INVALID,
                    "a wall of 1 by 1 cannot be on; give a larger WallColumns or WallRows with it");
    return 0;
}

// clang-format off
static const struct command rows[] = {
    { "WallLayout", GET('d', 'z'), SET('d', 'd'), PROPERTIES(
        { "WallEnabled", SWITCH, .example = "on", .summary = "Shows one tile of a video wall" },
        { "WallColumns", NUMBER(1, LONGEST_SIDE), .example = "2", .summary = "Columns of the wall" },
        { "WallRows", NUMBER(1, LONGEST_SIDE), .example = "2", .summary = "Rows of the wall" }),
      .check_together = check_size, .together = "WallEnabled WallColumns WallRows",
      .affects = "WallColumns WallPosition", .rank = RESTORE_CONTEXT, .place = "WallEnabled WallColumns WallRows",
      .summary = "Whether there is a wall, and its size",
      .note = "Only a wall that is on takes a size, and one of 1 by 1 is off, so switch it on and give its size "
              "together with Apply. 15 by 15 cannot be set." },
    { "WallPosition", LG('d', 'i'), VALUE(NUMBER(1, 225), .example = "1"), .place = "WallPosition",
      .summary = "This display's place in the wall", .note = "Set the size first: a place beyond it is refused." },
    { "WallMode", LG('d', 'j'), VALUE(NAMED(IS(0, "full"), IS(1, "natural"))),
      .summary = "Whether the picture allows for the frames (natural) or is shown whole (full)" },
    { "WallFrameSize", SN(0xA5), VALUE(NUMBER(0, 254), .example = "0"), .flags = COMMAND_ONE_WITNESS,
      .summary = "How much the natural mode allows for the frames", .note = "The display's range is not known." },
};

const struct theme lg_wall = THEME("Wall", PRIVILEGE_CONTROL, rows);
// clang-format on
