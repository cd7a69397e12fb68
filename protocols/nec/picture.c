/* SPDX-License-Identifier: MIT */
/* The picture, the panel and the video wall. */
#include "protocols/nec/tables.h"

// clang-format off
/* The code counts hundreds of kelvins from 2600. */
#define KELVINS(hundreds) IS((hundreds) - 26, #hundreds "00k")
#define THOUSAND(n) \
    KELVINS(n##0), KELVINS(n##1), KELVINS(n##2), KELVINS(n##3), KELVINS(n##4), KELVINS(n##5), KELVINS(n##6), \
    KELVINS(n##7), KELVINS(n##8), KELVINS(n##9)

static const struct choice color_temperatures[] = {
    KELVINS(26), KELVINS(27), KELVINS(28), KELVINS(29), THOUSAND(3), THOUSAND(4), THOUSAND(5), THOUSAND(6),
    THOUSAND(7), THOUSAND(8), THOUSAND(9), KELVINS(100), END_OF_CHOICES,
};

static const struct command picture[] = {
    { PARAMETER_AFFECTING("PictureMode", 0x021A, " Backlight Brightness Contrast Sharpness"),
      WORD(CHOICE(NEC_PICTURE_MODES)), .rank = RESTORE_PRESET, .summary = "Picture preset",
      .note = "The M and ME series have only high-bright, custom, retail, conferencing, transportation and native." },
    { PARAMETER("Backlight", 0x0010), LEVEL(NUMBER(0, 100)), .summary = "Backlight level",
      .note = "Older menus call it Brightness." },
    { PARAMETER("Brightness", 0x0092), LEVEL(NUMBER(0, 100)), .summary = "Picture brightness",
      .note = "Most menus call it Black Level. " BY_MODEL "63 or 100." },
    { PARAMETER("Contrast", 0x0012), LEVEL(NUMBER(0, 100)), .summary = "Picture contrast" },
    { PARAMETER("Sharpness", 0x008C), LEVEL(NUMBER(0, 100)), .summary = "Picture sharpness",
      .note = BY_MODEL "10, 24 or 82." },
    { PARAMETER("Saturation", 0x021F), LEVEL(NUMBER(0, 100)), .summary = "Color saturation", .note = BY_MODEL "63 or 100." },
    { PARAMETER("Tint", 0x0090), LEVEL(NUMBER(0, 100)), .summary = "Hue of the colors", .note = BY_MODEL "63 on the oldest." },
    { PARAMETER_AFFECTING("ColorTemperature", 0x0054, " RedGain GreenGain BlueGain"),
      WORD(CHOICE_OF(color_temperatures), .example = "6500k"), .summary = "Color temperature" },
    { PARAMETER("RedGain", 0x0016), LEVEL(NUMBER(0, 255)), .summary = "Gain of red", .note = BY_MODEL "100 or 255." },
    { PARAMETER("GreenGain", 0x0018), LEVEL(NUMBER(0, 255)), .summary = "Gain of green", .note = BY_MODEL "100 or 255." },
    { PARAMETER("BlueGain", 0x001A), LEVEL(NUMBER(0, 255)), .summary = "Gain of blue", .note = BY_MODEL "100 or 255." },
    { PARAMETER("Gamma", 0x0268), WORD(CHOICE(
        IS(0x01, "native"), IS(0x04, "2.2"), IS(0x08, "2.4"), IS(0x05, "dicom"), IS(0x07, "s-curve"), IS(0x09, "custom"),
        IS(0x0B, "srgb"), IS(0x0C, "l-star"), IS(0x0F, "bt.1886"), IS(0x10, "hlg"), IS(0x11, "st.2084"),
        IS(0x06, "programmable1"), IS(0x0D, "programmable2"), IS(0x0E, "programmable3"), ALSO(0x01, "natural"))),
      .summary = "Gamma curve" },
    { PARAMETER("Aspect", 0x0270), WORD(CHOICE(
        IS(0x02, "full"), IS(0x01, "normal"), IS(0x03, "wide"), IS(0x04, "zoom"), IS(0x05, "trim"), IS(0x06, "dynamic"),
        IS(0x07, "1:1"), IS(0x0A, "cinema"), IS(0x0B, "auto"), ALSO(0x02, "16:9"), ALSO(0x02, "screen-fit"),
        ALSO(0x01, "4:3"))),
      .summary = "How the picture fills the screen" },
    { PARAMETER("OverscanMode", 0x02E3), WORD(CHOICE(IS(1, "off"), IS(2, "on"), IS(3, "auto"))),
      .summary = "Crops the edges of the picture" },
    { PARAMETER("Flip", 0x02D7), WORD(CHOICE(IS(1, "none"), IS(2, "horizontal"), IS(3, "vertical"), IS(4, "both"))),
      .summary = "Mirrors the picture; both turns it by 180 degrees" },
    { PARAMETER("DynamicContrast", 0x028D), WORD(CHOICE(IS(1, "off"), IS(2, "low"), IS(3, "medium"), IS(4, "high"))),
      .summary = "Adapts contrast to the picture" },
    { PARAMETER("DynamicBacklight", 0x114E), WORD(CHOICE(IS(1, "off"), IS(2, "on"))), .summary = "Local dimming" },
    { PARAMETER("AutoBrightnessMode", 0x022D), WORD(CHOICE(IS(0, "off"), IS(1, "on"), IS(2, "mode2"))),
      .summary = "Adjusts the brightness automatically" },
    { PARAMETER("RoomLightSensing", 0x10C8), WORD(CHOICE(IS(1, "off"), IS(2, "on"), IS(3, "mode2"))),
      .summary = "Lets the backlight follow the light in the room" },
    { "AutoAdjust", WRITE_ONLY(0x001E), METHOD, TAKES({ FIXED(1), .bits = 16 }), SLOW_CHANGE,
      .summary = "Aligns the picture of a VGA source" },
};

static const struct command panel[] = {
    { PARAMETER("PixelShiftPeriod", 0x02DD), LEVEL(NUMBER(0, 90), .unit = "10 s"),
      .summary = "Time between two shifts of the picture against image retention; 0 is never" },
    { PARAMETER("BorderShade", 0x02DF), LEVEL(NUMBER(0, 100)),
      .summary = "Shade of the bars beside the picture, from black to white" },
    { PARAMETER("FanMode", 0x027D), WORD(CHOICE(IS(1, "auto"), IS(2, "on"))), .rank = RESTORE_AFTER_VALUES,
      .summary = "When the fans run" },
    { PARAMETER("FanLevel", 0x103F), WORD(CHOICE(IS(2, "low"), IS(1, "high"))), .summary = "Speed of the fans" },
};

static const struct command wall[] = {
    { PARAMETER("WallColumns", 0x02D0), LEVEL(NUMBER(1, 10), .example = "1"), .place = "WallColumns",
      .summary = "Columns of the wall" },
    { PARAMETER("WallRows", 0x02D1), LEVEL(NUMBER(1, 10), .example = "1"), .place = "WallRows",
      .summary = "Rows of the wall" },
    { PARAMETER("WallPosition", 0x02D2), LEVEL(NUMBER(1, 100), .example = "1"), .place = "WallPosition",
      .summary = "This display's place in the wall, row by row from the top left" },
    { PARAMETER("WallMode", 0x02D5), WORD(CHOICE(IS(2, "natural"), IS(1, "full"))),
      .summary = "Whether the picture allows for the frames (natural) or is shown whole (full)" },
    { PARAMETER("WallEnabled", 0x02D3), WORD(ONE_OFF_TWO_ON), .flags = COMMAND_CONFIRMS, .rank = RESTORE_CONTEXT,
      .place = "WallEnabled", .summary = "Shows one tile of a video wall",
      .note = "Some models take it as the confirmation of the wall's other settings, so Apply sets it after them." },
};

const struct theme nec_picture = THEME("Picture", PRIVILEGE_CONTROL, picture);
const struct theme nec_panel = THEME("Panel", PRIVILEGE_CONTROL, panel);
const struct theme nec_wall = THEME("Wall", PRIVILEGE_CONTROL, wall);
// clang-format on
