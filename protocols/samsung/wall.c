/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
const struct choice mdc_wall_modes[] = { IS(0, "natural"), IS(1, "full"), END_OF_CHOICES };

#define WALL_SIDE NUMBER(1, 15), .bits = 4, .flags = FIELD_ZERO_UNSET
/* The two halves of the size byte, each a field in parentheses. Clients disagree on their order. */
#define BARE(...) __VA_ARGS__
#define COLUMNS_FIRST(columns, rows) BARE columns, BARE rows
#define ROWS_FIRST(columns, rows) BARE rows, BARE columns

#define WALL_COMMANDS(ORDER) \
    { "WallEnabled", MDC(0x84), VALUE(SWITCH), SLOW, .affects = "WallSetup WallColumns WallRows WallPosition", \
      .rank = RESTORE_CONTEXT, .place = "WallEnabled", .summary = "Shows one tile of a video wall" }, \
    { "WallMode", MDC(0x5C), VALUE(CHOICE_OF(mdc_wall_modes)), SLOW, .affects = "WallSetup", \
      .summary = "Whether the picture allows for the frames (natural) or is shown whole (full)" }, \
    { "WallLayout", MDC(0x89), PROPERTIES( \
        ORDER(({ "WallColumns", WALL_SIDE, .summary = "Columns of the wall" }), \
              ({ "WallRows", WALL_SIDE, .summary = "Rows of the wall" })), \
        { "WallPosition", NUMBER(1, 225), .flags = FIELD_NEVER_LACKED, \
          .summary = "This display's place in the wall" }), \
      SLOW, .affects = "WallSetup", \
      .place = "WallColumns WallRows WallPosition", .summary = "Size of the wall and place in it", \
      .note = "The high half of the size byte is the number of columns, or with WallOrder=rows-first of rows. " \
              "While the display reports no size, set WallColumns, WallRows and WallPosition together with Apply." }, \
    { "WallSetup", MDC(0x8B), VALUE(RECORD( \
        { "Enabled", SWITCH }, { "Mode", CHOICE_OF(mdc_wall_modes) }, \
        ORDER(({ "Columns", WALL_SIDE }), ({ "Rows", WALL_SIDE })), \
        { "Position", NUMBER(1, 225), .flags = FIELD_NEVER_LACKED }, { "Input", CHOICE_OF(mdc_inputs) })), \
      SLOW, .mirrors = "WallEnabled", .affects = "WallEnabled WallMode WallColumns WallRows WallPosition Input", \
      .summary = "The video wall's settings and the input in one step", \
      .flags = COMMAND_NO_BACKUP }, \
    { "WallFrameAlignment", MDC(0x8C, 0x81), VALUE(CHOICE(IS(0, "off"), IS(1, "on"), IS(2, "auto"))), \
      .summary = "Aligns video frames between the tiles" }, \
    { "WallContent", MDC(0xE4), VALUE(CHOICE(IS(0, "current-input"), IS(1, "magicinfo-s"))), \
      .summary = "What is spread over the wall" }

static const struct command columns_first[] = { WALL_COMMANDS(COLUMNS_FIRST) };
static const struct command rows_first[] = { WALL_COMMANDS(ROWS_FIRST) };

const struct theme mdc_wall = THEME("Wall", PRIVILEGE_CONTROL, columns_first);
const struct theme mdc_wall_rows_first = THEME("Wall", PRIVILEGE_CONTROL, rows_first);
// clang-format on
