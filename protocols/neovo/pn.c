/* SPDX-License-Identifier: MIT */
#include "protocols/neovo/tables.h"

// clang-format off
static const struct choice inputs[] = {
    IS(0x0D, "hdmi1"), IS(0x06, "hdmi2"), IS(0x0A, "displayport1"), IS(0x07, "displayport2"), END_OF_CHOICES,
};
static const struct choice aspects[] = {
    IS(3, "full"), IS(0, "4:3"), ALSO(3, "16:9"), ALSO(3, "screen-fit"), ALSO(0, "normal"), END_OF_CHOICES,
};
static const struct choice keys[] = { A6_KEYS, IS(0xD1, "aspect"), END_OF_CHOICES };

static const struct command power[] = {
    { A6_POWER },
    { "Blank", A6(0xAB, 0xAA), VALUE(SWITCH), .flags = COMMAND_INFERRED | COMMAND_NO_BACKUP,
      .summary = "Darkens the picture and leaves the display on", .note = "Laid out as the PD's screen mute." },
};

static const struct command source[] = {
    { A6_INPUT(inputs) },
    { "AutoSignalDetection", A6(0xAF, 0xAE), VALUE(SWITCH), .summary = "Looks for an input that has a signal" },
};

static const struct command picture[] = {
    { A6_BACKLIGHT },
    { A6_ASPECT(aspects) },
    { "Brightness", A6(0xC1, 0xC0), VALUE(NUMBER(0, 100)), .summary = "Picture brightness" },
    { "VideoParameters", A6(0x33, 0x32), PROPERTIES(
        { KEPT, .code = 50 },
        { FIXED(0) },
        { "Contrast", NUMBER(0, 100), .summary = "Picture contrast" },
        { "Sharpness", NUMBER(0, 100), .summary = "Picture sharpness" },
        { "Saturation", NUMBER(0, 100), .summary = "Color saturation" },
        { FIXED(0) },
        { "Gamma", CHOICE(IS(0x00, "native"), IS(0x01, "1.8"), IS(0x05, "2.0"), IS(0x09, "2.2"), IS(0x0D, "2.4"),
                          ALSO(0x00, "natural")),
          .summary = "Gamma curve" }),
      .mirrors = "Brightness", .summary = "Video parameters" },
    { A6_COLOR_TEMPERATURE(IS(1, "native"), IS(5, "7500k"), IS(4, "9300k"), IS(0, "custom")) },
    { "ColorParameters", A6(0x37, 0x36), PROPERTIES(
        { "RedGain", NUMBER(0, 255), .summary = "Gain of red" },
        { "GreenGain", NUMBER(0, 255), .summary = "Gain of green" },
        { "BlueGain", NUMBER(0, 255), .summary = "Gain of blue" },
        { FIXED(0x808080), .bits = 24 }),
      .summary = "Color parameters" },
    { A6_AUTO_ADJUST, .flags = COMMAND_INFERRED, .note = "Laid out as the QM's auto adjust." },
};

static const struct command sound[] = {
    { "Volume", A6(0x45, 0x44), VALUE(NUMBER(0, 100)), .flags = COMMAND_READ_FIRST | COMMAND_INFERRED,
      .summary = "Speaker volume", .note = "Laid out as the IFP's volume." },
    { "Mute", A6(0x41, 0x40), VALUE(SWITCH), .flags = COMMAND_INFERRED,
      .rank = RESTORE_AFTER_VALUES, .summary = "Silences the sound",
      .note = "Laid out as the IFP's mute." },
    { A6_TONE, .flags = COMMAND_INFERRED, .note = "Laid out as the QM's audio parameters." },
};

static const struct command controls[] = {
    { A6_REMOTE_LOCK(a6_remote_locks) },
    { A6_KEY_LOCK, .flags = COMMAND_INFERRED, .note = "Laid out as the QM's key lock." },
    { NEOVO_SEND_KEY(0xFD, keys) },
};

static const struct command panel[] = {
    { NEOVO_ANTI_BURN_IN(A6(0xB1, 0xB2)) },
    { "AntiBurnInInterval", A6(0xE5, 0xE4), PROPERTIES(
        { KEPT },
        { CHOICE(IS(1, "4h"), IS(2, "5h"), IS(3, "6h"), IS(4, "8h")) },
        { KEPT, .code = 1 }),
      .mirrors = "AntiBurnIn", .summary = "Time between two runs of the protection from image retention",
      .note = "The last byte is 00 in the set's description and 01 in its example, so it is written as reported." },
};

static const struct command wall[] = {
    { "WallEnabled", A6(0xC3, 0xC2), VALUE(SWITCH),
      .rank = RESTORE_CONTEXT, .place = "WallEnabled", .summary = "Shows one tile of a video wall" },
    { "Wall", A6(0x23, 0x22), PROPERTIES(
        { KEPT },
        { "WallFrameHorizontal", NUMBER(0, 15), .bits = 4, .summary = "Horizontal frame compensation" },
        { "WallFrameVertical", NUMBER(0, 15), .bits = 4, .summary = "Vertical frame compensation" },
        { "WallPosition", NUMBER(1, 225), .flags = FIELD_ZERO_UNSET, .example = "1",
          .summary = "This display's place in the wall, row by row from the top left" },
        { PACKED(1,
            { "WallRows", NUMBER(1, 15), .example = "1", .summary = "Rows of the wall" },
            { "WallColumns", NUMBER(1, 15), .example = "1", .summary = "Columns of the wall" }),
          .flags = FIELD_ZERO_UNSET }),
      .mirrors = "WallEnabled", .place = "WallColumns WallRows WallPosition", .summary = "Video wall layout",
      .note = "While the display reports no size, set WallColumns and WallRows together with Apply." },
};

static const struct command time_and_date[] = {
    { "Time", A6(0x72, 0x71), VALUE(TIME("Hm")), .flags = COMMAND_VOLATILE, .summary = "The display's time of day",
      .note = "The codes are those of the command's section; the summary swaps them." },
    { "Date", A6(0x6F, 0x6E), VALUE(TIME("yMD"), .minimum = 2014, .maximum = 2099), .flags = COMMAND_VOLATILE,
      .summary = "The display's date" },
};

static const struct command schedule[] = { A6_SCHEDULES(inputs, 1) };

static const struct command undocumented[] = {
    { A6_SET_COLD_START_POWER },
    { "GetColdStartPower", GET(0xA4), METHOD, RETURNS(A6_UNKNOWN_DATA),
      .summary = "Reads the power state after mains power returns", .note = A6_NO_LAYOUT },
    { "SetWallPreset", SET(0x24), METHOD, TAKES(A6_UNKNOWN_DATA), .summary = "Sets a tiling preset", .note = A6_NO_LAYOUT },
};

static const struct command status[] = {
    { A6_MODEL("PN-46D3") },
    { A6_PLATFORM("AGN") },
    { A6_SERIAL_NUMBER },
    { A6_OPERATING_HOURS },
    { A6_TEMPERATURE },
};

static const struct theme *const themes[] = {
    NEOVO_THEME("Power", power), NEOVO_THEME("Source", source), NEOVO_THEME("Picture", picture),
    NEOVO_THEME("Sound", sound), NEOVO_THEME("Controls", controls), NEOVO_THEME("Panel", panel),
    NEOVO_THEME("Wall", wall), NEOVO_THEME("Clock", time_and_date), NEOVO_THEME("Schedule", schedule),
    NEOVO_THEME("Status", status), NEOVO_UNDOCUMENTED(undocumented), NULL,
};

const struct protocol neovo_pn = {
    .name = "neovo-pn", .interface = "NeovoPn", .title = "AG Neovo PN",
    A6_LINE, .dialect = &a6_anonymous_dialect, .themes = themes,
    .scan = { .presence = "Power", .models = "PN-*" },
};
// clang-format on
