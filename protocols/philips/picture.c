/* SPDX-License-Identifier: MIT */
#include "protocols/philips/tables.h"

// clang-format off
#define NOT_ON_ANDROID "Many models refuse it while an Android source is shown."
#define GAIN(color, word) { #color "Gain", NUMBER(0, 255), .summary = "Gain of " word }
#define OFFSET(color, word) { #color "Offset", NUMBER(0, 255), .summary = "Offset of " word }
#define SCAN(amount) IS(3 + (amount), #amount)
#define WINDOW(number) { "Window" #number "Rotated", SWITCH, .summary = "Turns the picture of window " #number }

static const struct command picture[] = {
    { "PictureMode", SICP(0x65, 0x66), VALUE(CHOICE(
        IS(4, "standard"), IS(0, "bright"), IS(1, "srgb"), IS(2, "vivid"), IS(3, "natural"), IS(5, "video"), IS(6, "signage"),
        IS(7, "text"), IS(8, "energy-saving"), IS(9, "soft"), IS(10, "custom"))),
      .rank = RESTORE_PRESET, .affects = "Brightness Saturation Contrast Sharpness Tint BlackLevel Gamma ColorTemperature",
      .summary = "Picture preset", .note = SICP_SINCE(2.00) },
    { "Aspect", SICP(0x3B, 0x3A), PROPERTIES({ FIXED(0), .bits = 4 }, { CHOICE(SICP_ASPECTS), .bits = 4 }),
      .summary = "How the picture fills the screen" },
    { "VideoParameters", SICP(0x33, 0x32), PROPERTIES(
        { "Brightness", SICP_PERCENT, .summary = "Picture brightness" },
        { "Saturation", SICP_PERCENT, .summary = "Color saturation" },
        { "Contrast", SICP_PERCENT, .summary = "Picture contrast" },
        { "Sharpness", SICP_PERCENT, .summary = "Picture sharpness" },
        { "Tint", SICP_PERCENT, .summary = "Color hue" },
        { "BlackLevel", SICP_PERCENT, .summary = "Level of black" },
        { "Gamma", CHOICE(IS(1, "native"), IS(2, "s-curve"), IS(3, "2.2"), IS(4, "2.4"), IS(5, "dicom"), ALSO(1, "natural")),
          .summary = "Gamma curve" }),
      .summary = "Video parameters", .note = NOT_ON_ANDROID },
    { "ColorTemperature", SICP(0x35, 0x34), VALUE(CHOICE(
        IS(0x01, "native"), IS(0x0D, "3000k"), IS(0x0A, "4000k"), IS(0x09, "5000k"), IS(0x06, "6500k"), IS(0x05, "7500k"),
        IS(0x04, "9300k"), IS(0x03, "10000k"), IS(0x00, "custom"), IS(0x12, "custom2"))),
      .summary = "Color temperature preset", .note = NOT_ON_ANDROID },
    { "FineColorTemperature", SICP(0x12, 0x11), VALUE(NUMBER(20, 100)),
      .summary = "Color temperature in hundreds of kelvins, while ColorTemperature is custom2", .note = NOT_ON_ANDROID },
    { "ColorParameters", SICP(0x37, 0x36), PROPERTIES(
        GAIN(Red, "red"), GAIN(Green, "green"), GAIN(Blue, "blue"),
        OFFSET(Red, "red"), OFFSET(Green, "green"), OFFSET(Blue, "blue")),
      .summary = "Color parameters", .note = "It counts while ColorTemperature is custom. " NOT_ON_ANDROID },
    { "Freeze", SICP(0x76, 0x77), VALUE(SWITCH), .flags = COMMAND_NO_BACKUP, .summary = "Holds the current frame",
      .note = SICP_SINCE(2.06) },
    { "TestPattern", SICP(0x6C, 0x6D), VALUE(CHOICE(
        IS(0, "off"), IS(1, "white"), IS(2, "red"), IS(3, "green"), IS(4, "blue"), IS(5, "black"), IS(6, "white-top"),
        IS(7, "white-bottom"), IS(8, "ramp"), IS(9, "white-12"), IS(10, "white-25"), IS(11, "white-65"))),
      .flags = COMMAND_NO_BACKUP, .summary = "Shows a pattern in place of the source", .note = SICP_SINCE(2.06) },
    { "HdmiRange", SICP(0x6A, 0x6B), VALUE(CHOICE(IS(1, "auto"), IS(2, "limited"), IS(3, "full"))),
      .summary = "The range of levels in an HDMI signal", .note = SICP_SINCE(2.06) },
    { "ScanMode", SICP(0x51, 0x50), VALUE(CHOICE(
        IS(2, "off"), IS(0, "overscan"), IS(1, "underscan"), SCAN(0), SCAN(1), SCAN(2), SCAN(3), SCAN(4), SCAN(5), SCAN(6),
        SCAN(7), SCAN(8), SCAN(9), SCAN(10), SCAN(11), SCAN(12), SCAN(13), SCAN(14), SCAN(15), SCAN(16), SCAN(17), SCAN(18),
        SCAN(19), SCAN(20), SCAN(21), SCAN(22), SCAN(23), SCAN(24), SCAN(25))),
      .summary = "Overscan or underscan", .note = "Only Challenger 2.1 has the amounts." },
    { "ScanConversion", SICP(0x53, 0x52), VALUE(CHOICE(IS(0, "progressive"), IS(1, "interlaced"))),
      .summary = "How the lines of the picture are shown" },
    { "MotionSmoothing", SICP(0x29, 0x28), VALUE(CHOICE(SICP_LEVELS)), .summary = "Computes frames between those of the source" },
    { "NoiseReduction", SICP(0x2B, 0x2A), VALUE(CHOICE(SICP_LEVELS, IS(4, "default"))), .summary = "Filters noise out of video",
      .note = "Only Challenger 2.1 has default." },
    { "Stretching", SICP(0x4D, 0x40), PROPERTIES(
        { "Stretch", SWITCH, .summary = "Stretches the picture" },
        { "StretchAmount", NUMBER(1, 0x36), .report_maximum = 0x3C, .summary = "How far it is stretched, in tens" }),
      .flags = COMMAND_ONE_WITNESS, .summary = "Stretch", .note = "For the 37BDL3050S. " SICP_SINCE(2.09) },
    { "VgaGeometry", SICP(0x39, 0x38), PROPERTIES(
        { "PixelClock", SICP_PERCENT, .summary = "Clock of a VGA source" },
        { "PixelPhase", SICP_PERCENT, .summary = "Phase of a VGA source" },
        { "HorizontalPosition", SICP_PERCENT, .summary = "Horizontal position of a VGA source" },
        { "VerticalPosition", SICP_PERCENT, .summary = "Vertical position of a VGA source" }),
      .flags = COMMAND_ONE_WITNESS, .summary = "Geometry of a VGA source" },
    { "AutoAdjust", SET(0x70), METHOD, TAKES({ FIXED(0x4000), .bits = 16 }),
      .affects = "PixelClock PixelPhase HorizontalPosition VerticalPosition", .summary = "Aligns the picture of a VGA source" },
    { "Orientation", SICP(0x16, 0x17), PROPERTIES(
        { "AutoRotate", SWITCH, .summary = "Follows the way that the display hangs" },
        { "MenuOrientation", CHOICE(IS(0, "landscape"), IS(1, "portrait")), .summary = "Orientation of the menu" },
        { "ImageRotation", CHOICE(IS(0, "off"), IS(1, "on"), IS(2, "clockwise"), IS(3, "anticlockwise")),
          .summary = "Turns the whole picture; only the CRD50 takes a direction" },
        WINDOW(1), WINDOW(2), WINDOW(3), WINDOW(4)),
      .summary = "Orientation", .note = SICP_SINCE(1.90) },
};

/* The code counts tens of seconds. SHIFTS(1, 2) is 110s to 200s. */
#define SHIFT(hundreds, tens) IS(hundreds##tens, #hundreds #tens "0s")
#define SHIFTS(h, next) \
    SHIFT(h, 1), SHIFT(h, 2), SHIFT(h, 3), SHIFT(h, 4), SHIFT(h, 5), SHIFT(h, 6), SHIFT(h, 7), SHIFT(h, 8), SHIFT(h, 9), SHIFT(next, 0)

static const struct command panel[] = {
    { "PixelShiftInterval", SICP(0xB1, 0xB2), VALUE(CHOICE(
        IS(0, "off"), SHIFTS(, 1), SHIFTS(1, 2), SHIFTS(2, 3), SHIFTS(3, 4), SHIFTS(4, 5), SHIFTS(5, 6), SHIFTS(6, 7), SHIFTS(7, 8),
        SHIFTS(8, 9), IS(91, "auto"))),
      .summary = "How often the picture moves a little, against image retention",
      .note = SICP_SINCE(1.99) },
    { "FanMode", SICP(0x62, 0x61), VALUE(CHOICE(IS(1, "auto"), IS(0, "off"), IS(2, "low"), IS(3, "medium"), IS(4, "high"))),
      .rank = RESTORE_AFTER_VALUES, .summary = "How the fan is run" },
    { "LightStrips", SICP(0xF4, 0xF3), VALUE(RECORD(
        { "Enabled", SWITCH }, { "Red", NUMBER(0, 255) }, { "Green", NUMBER(0, 255) }, { "Blue", NUMBER(0, 255) })),
      .summary = "The LED strips of the 10-inch models", .note = "Models after the 10BDL3051T take only 0 and 255. " SICP_SINCE(1.97) },
};

const struct theme sicp_picture = THEME("Picture", PRIVILEGE_CONTROL, picture);
const struct theme sicp_panel = THEME("Panel", PRIVILEGE_CONTROL, panel);
// clang-format on
