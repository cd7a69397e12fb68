/* SPDX-License-Identifier: MIT */
#include "protocols/lg/tables.h"

// clang-format off
/* By hundreds of kelvin. */
#define KELVIN(hundreds) IS(0x70 + (hundreds) - 32, #hundreds "00k")
#define FROM_200(k) \
    KELVIN(k##2), KELVIN(k##3), KELVIN(k##4), KELVIN(k##5), KELVIN(k##6), KELVIN(k##7), KELVIN(k##8), KELVIN(k##9)
#define THOUSAND(k) KELVIN(k##0), KELVIN(k##1), FROM_200(k)
#define CINEMA(step) IS(0x0F + (step), "cinema-zoom" #step)

static const struct command rows[] = {
    { "PictureMode", LG('d', 'x'), VALUE(ANY_BUT_READ(
        IS(0x01, "standard"), IS(0x00, "mall"), IS(0x02, "corporate"), IS(0x03, "transportation"),
        IS(0x04, "education"), IS(0x05, "expert1"), IS(0x06, "expert2"), IS(0x08, "auto-power-save"),
        IS(0x11, "calibration"), IS(0x12, "hospital"),
        ALSO(0x01, "general"), ALSO(0x00, "vivid"), ALSO(0x02, "cinema"), ALSO(0x03, "sports"), ALSO(0x04, "game"))),
      .rank = RESTORE_PRESET, .affects = "Backlight Brightness Contrast Sharpness Saturation Tint ColorTemperature",
      .summary = "Picture preset",
      .note = "Newer menus call standard General. Older ones call mall, corporate, transportation and education "
              "Vivid, Cinema, Sports and Game." },
    { "EnergySaving", LG('j', 'q'),
      VALUE(NAMED(IS(0, "off"), IS(1, "low"), IS(2, "medium"), IS(3, "high"), IS(4, "auto"), IS(5, "picture-off"))),
      .affects = "Backlight", .summary = "Dims the picture to save power",
      .note = "Not every model has auto and picture-off." },
    { "Aspect", LG('k', 'c'), VALUE(ANY_BUT_READ(
        IS(0x02, "full"), IS(0x06, "native"), IS(0x01, "4:3"), IS(0x04, "zoom"), IS(0x09, "screen-fit"),
        IS(0x21, "58:9"), IS(0x30, "vertical-zoom"), IS(0x31, "all-direction-zoom"),
        CINEMA(1), CINEMA(2), CINEMA(3), CINEMA(4), CINEMA(5), CINEMA(6), CINEMA(7), CINEMA(8), CINEMA(9),
        CINEMA(10), CINEMA(11), CINEMA(12), CINEMA(13), CINEMA(14), CINEMA(15), CINEMA(16),
        ALSO(0x02, "16:9"), ALSO(0x06, "original"), ALSO(0x01, "normal"))),
      .summary = "How the picture fills the screen", .note = "Newer models have only full and native." },
    { "Backlight", LG('m', 'g'), VALUE(NUMBER(0, 100)), .summary = "Backlight level",
      .note = "Each picture mode has its own. It is refused while EnergySaving is high or auto, while the backlight "
              "schedule runs, and while the panel is dark." },
    { "Brightness", LG('k', 'h'), VALUE(NUMBER(0, 100)), .summary = "Picture brightness" },
    { "Contrast", LG('k', 'g'), VALUE(NUMBER(0, 100)), .summary = "Picture contrast" },
    { "Sharpness", LG('k', 'k'), VALUE(NUMBER(0, 50), .report_maximum = 100), .summary = "Picture sharpness" },
    { "Saturation", LG('k', 'i'), VALUE(NUMBER(0, 100)), .summary = "Color saturation" },
    { "Tint", LG('k', 'j'), VALUE(NUMBER(0, 100)), .summary = "Color hue, from red to green; 50 is neutral" },
    { "ColorTemperature", LG('x', 'u'), VALUE(ANY_BUT_READ(
        FROM_200(3), THOUSAND(4), THOUSAND(5), THOUSAND(6), THOUSAND(7), THOUSAND(8), THOUSAND(9), THOUSAND(10),
        THOUSAND(11), THOUSAND(12), KELVIN(130)), .example = "6500k"),
      .summary = "Color temperature", .note = "TVs have the codes 0x00 to 0x64 instead, without a unit." },
    { "RedGain", LG('j', 'm'), VALUE(NUMBER(0, 254)), .summary = "Gain of red" },
    { "GreenGain", LG('j', 'n'), VALUE(NUMBER(0, 254)), .summary = "Gain of green" },
    { "BlueGain", LG('j', 'o'), VALUE(NUMBER(0, 254)), .summary = "Gain of blue" },
    { "RedOffset", LG('s', 'x'), VALUE(NUMBER(0, 127)), .summary = "Offset of red" },
    { "GreenOffset", LG('s', 'y'), VALUE(NUMBER(0, 127)), .summary = "Offset of green" },
    { "BlueOffset", LG('s', 'z'), VALUE(NUMBER(0, 127)), .summary = "Offset of blue" },
    { "Gamma", SN(0xAD), VALUE(NAMED(IS(0, "1.9"), IS(1, "2.2"), IS(2, "2.4"), IS(3, "bt.1886"))),
      .flags = COMMAND_ONE_WITNESS, .summary = "Gamma curve" },
    { "HdmiBlackLevel", SN(0xAE), VALUE(NAMED(IS(0, "low"), IS(1, "high"), IS(2, "auto"))),
      .flags = COMMAND_ONE_WITNESS, .summary = "Level of black on HDMI" },
    { "HdmiContentMode", SN(0x99), VALUE(SWITCH), .flags = COMMAND_ONE_WITNESS, .rank = RESTORE_CONTEXT,
      .affects = "PictureMode", .summary = "Lets the content type of an HDMI source choose the picture mode" },
    { "AntiBurnInMode", LG('j', 'p'),
      VALUE(NAMED(IS(0x08, "off"), IS(0x01, "inversion"), IS(0x02, "orbiter"), IS(0x04, "white-wash"),
                  IS(0x20, "color-wash"), IS(0x80, "washing-bar"), IS(0x90, "user-image"), IS(0x91, "user-video"))),
      .summary = "How the panel is protected from image retention (ISM)",
      .note = "The choices after white-wash rest on one witness." },
};

const struct theme lg_picture = THEME("Picture", PRIVILEGE_CONTROL, rows);
// clang-format on
