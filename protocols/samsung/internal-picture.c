/* SPDX-License-Identifier: MIT */
/* Picture settings that Samsung keeps for its own use: older twins, walls, 3D and studio overlays. */
#include "protocols/samsung/tables.h"

// clang-format off
#define BYTE NUMBER(0, 255)
#define WORD NUMBER(0, 65535), .bits = 16
#define ANALOG_ONLY "Only on the VGA and BNC inputs."
#define STEPS_UNNAMED "The document does not say what the steps mean."

static const struct choice wall_places[] = {
    IS(0x00, "off"),
    IS(0x11, "2x2:1"), IS(0x12, "2x2:2"), IS(0x13, "2x2:3"), IS(0x14, "2x2:4"),
    IS(0x21, "3x3:1"), IS(0x22, "3x3:2"), IS(0x23, "3x3:3"), IS(0x24, "3x3:4"), IS(0x25, "3x3:5"),
    IS(0x26, "3x3:6"), IS(0x27, "3x3:7"), IS(0x28, "3x3:8"), IS(0x29, "3x3:9"),
    IS(0x31, "4x4:1"), IS(0x32, "4x4:2"), IS(0x33, "4x4:3"), IS(0x34, "4x4:4"),
    IS(0x35, "4x4:5"), IS(0x36, "4x4:6"), IS(0x37, "4x4:7"), IS(0x38, "4x4:8"),
    IS(0x39, "4x4:9"), IS(0x3A, "4x4:10"), IS(0x3B, "4x4:11"), IS(0x3C, "4x4:12"),
    IS(0x3D, "4x4:13"), IS(0x3E, "4x4:14"), IS(0x3F, "4x4:15"), IS(0x40, "4x4:16"),
    IS(0x41, "1x5:1"), IS(0x42, "1x5:2"), IS(0x43, "1x5:3"), IS(0x44, "1x5:4"), IS(0x45, "1x5:5"),
    IS(0x51, "5x1:1"), IS(0x52, "5x1:2"), IS(0x53, "5x1:3"), IS(0x54, "5x1:4"), IS(0x55, "5x1:5"),
    END_OF_CHOICES,
};

static const struct command rows[] = {
    /* Analog inputs */
    { "LegacyRedGain", MDC(0x29), VALUE(NUMBER(0, 100)), .summary = "Red gain of a PC picture", .note = ANALOG_ONLY },
    { "LegacyGreenGain", MDC(0x2A), VALUE(NUMBER(0, 100)), .summary = "Green gain of a PC picture",
      .note = ANALOG_ONLY },
    { "LegacyBlueGain", MDC(0x2B), VALUE(NUMBER(0, 100)), .summary = "Blue gain of a PC picture",
      .note = ANALOG_ONLY },
    { "LegacyRgbSaturation", MDC(0x74), VALUE(NUMBER(0, 100)), .summary = "Color level of a PC picture",
      .note = "Only on the VGA, BNC and DVI inputs." },
    { "SignalBalance", MDC(0x7A), VALUE(SWITCH), .summary = "Signal balancing", .note = ANALOG_ONLY },
    { "SignalBalanceGain", MDC(0x7E), VALUE(NUMBER(0, 100)), .summary = "Gain of the signal balancing",
      .note = ANALOG_ONLY " The document also calls the value a phase." },
    { "SignalBalanceSharpness", MDC(0x7F), VALUE(NUMBER(0, 100)), .summary = "Sharpness of the signal balancing",
      .note = ANALOG_ONLY },

    /* Older screen modes */
    { "LegacyAllWhite", MDC(0x4E), VALUE(SWITCH), .summary = "Fills the screen with white" },
    { "LegacyBar", MDC(0x81), VALUE(SWITCH), .summary = "Bar mode" },
    { "RunLegacyScreenScroll", SET(0x88), METHOD, TAKES({ "Duration", NUMBER(1, 5), .unit = "s" }),
      .summary = "Scrolls the picture against burn-in" },
    { "LegacyMoviePlus", MDC(0x8D), VALUE(SWITCH), .summary = "Movie Plus processing" },
    { "LegacyBlueScreen", MDC(0x91), VALUE(SWITCH), .summary = "Blue screen mode" },
    { "LegacyHomeTheaterPc", MDC(0x93), VALUE(SWITCH), .summary = "Mode for a home theater PC" },

    /* Split screens */
    { "SwapMainAndPip", SET(0x41), METHOD, TAKES({ FIXED(0) }), SLOW, .affects = "Input PipSource",
      .summary = "Exchanges the main picture and the inset" },
    { "BlankedScreens", GET(0xB4), VALUE(RECORD(
        { "Main", SWITCH }, { "Sub1", SWITCH }, { "Sub2", SWITCH }, { "Sub3", SWITCH, .flags = FIELD_OPTIONAL })),
      .summary = "Which parts of a split screen are muted" },
    { "BlankScreen", SET(0xB4), METHOD, TAKES(
        { "Screen", CHOICE(IS(0, "main"), IS(1, "sub1"), IS(2, "sub2"), IS(3, "sub3")) }, { "Blanked", SWITCH }),
      .affects = "BlankedScreens", .summary = "Mutes or restores one part of a split screen" },

    /* Video walls */
    { "LegacyWallPlace", MDC(0x4F), VALUE(CHOICE_OF(wall_places)), SLOW,
      .affects = "WallEnabled WallColumns WallRows WallPosition WallSetup",
      .summary = "The size of the wall and this display's number in it",
      .note = "The document skips numbers 6 to 8 and 10 to 15; their codes are taken to count on." },
    { "WallFrameLock", MDC(0x8C, 0x82), VALUE(SWITCH), .summary = "Frame lock in a wall" },
    { "WallFrameDelay", MDC(0x8C, 0x83), VALUE(RECORD(
        { "Mode", CHOICE(IS(0, "off"), IS(1, "auto"), IS(2, "manual")) },
        { "Columns", BYTE }, { "Rows", BYTE }, { "Position", BYTE })),
      .summary = "Frame delay for this display's place in a wall",
      .note = "The document gives the numbers no ranges." },
    { "WallPositionShown", SET(0x8C, 0x90), VALUE(SWITCH), .summary = "Shows the display's place in the wall" },
    { "IrregularWallPlace", MDC(0x8C, 0xA0), VALUE(RECORD(
        { "Orientation", CHOICE_OF(mdc_orientations) },
        { "WallRotations", FLAGS(IS(0, "0"), IS(1, "270"), IS(2, "180"), IS(3, "90")),
          .summary = "Every angle at which some display of the wall hangs" },
        { "X", WORD }, { "Y", WORD }, { "Width", WORD }, { "Height", WORD })),
      .summary = "This display's rectangle in a wall that is no grid",
      .note = "The document gives the numbers no ranges or units." },

    /* Reference monitors: 3D */
    { "ReferenceThreeDMode", MDC(0xC0, 0x01), VALUE(CHOICE(
        IS(0, "3d"), IS(1, "2d-to-3d"), IS(2, "side-by-side"), IS(3, "top-and-bottom"), IS(4, "line-by-line"),
        IS(5, "vertical-stripe"), IS(6, "checkerboard"), IS(7, "frame-sequential"))),
      .summary = "Format of the 3D picture", .note = "The names spell out SBS, TNB, LBL and VS in the usual way." },
    { "ReferenceThreeDEffect", MDC(0xC0, 0x02), VALUE(CHOICE(IS(0, "auto"), IS(1, "manual"))),
      .summary = "How the 3D effect is adjusted" },
    { "ReferenceThreeDPerspective", MDC(0xC0, 0x03), VALUE(NUMBER(0, 10)), .summary = "3D perspective" },
    { "ReferenceThreeDDepth", MDC(0xC0, 0x04), VALUE(NUMBER(1, 10)), .summary = "Depth of the 3D effect" },
    { "ReferenceThreeDEyeOrder", MDC(0xC0, 0x05), VALUE(CHOICE(IS(0, "left-right"), IS(1, "right-left"))),
      .summary = "Order of the pictures for the two eyes" },
    { "ReferenceThreeDToTwoD", MDC(0xC0, 0x06), VALUE(SWITCH), .summary = "Shows a 3D source flat" },
    { "ReferenceThreeDAutoView", MDC(0xC0, 0x07), VALUE(CHOICE(IS(0, "off"), IS(1, "notify"), IS(2, "on"))),
      .summary = "Automatic change to 3D" },
    { "ReferenceThreeDOptimization", MDC(0xC0, 0x08), VALUE(NUMBER(0, 2)), .summary = "3D optimization",
      .note = STEPS_UNNAMED },

    /* Reference monitors: color */
    { "ReferencePattern", MDC(0xC0, 0x09), VALUE(CHOICE(
        IS(0, "off"), IS(1, "pattern1"), IS(2, "pattern2"), IS(3, "color-bars"), IS(4, "horizontal-ramp"),
        IS(5, "vertical-ramp"), IS(6, "white"), IS(7, "red"), IS(8, "blue"), IS(9, "green"))),
      .summary = "Test pattern on the screen" },
    { "ReferenceSingleColor", MDC(0xC0, 0x0A), VALUE(CHOICE(IS(0, "off"), IS(1, "red"), IS(2, "green"), IS(3, "blue"))),
      .summary = "Shows one color channel alone" },
    { "ReferenceColorSpace", MDC(0xC0, 0x0B), VALUE(CHOICE(
        IS(0, "auto"), IS(1, "native"), IS(2, "custom"), IS(3, "dci-p3"), IS(4, "adobe-rgb"), IS(5, "bt.709"),
        IS(6, "bt.2020"))),
      .affects = "ColorSpace", .summary = "Color space" },
    { "CustomSpaceColor", MDC(0xC0, 0x0C), VALUE(CHOICE(
        IS(0, "red"), IS(1, "green"), IS(2, "blue"), IS(3, "yellow"), IS(4, "cyan"), IS(5, "magenta"))),
      .affects = "CustomSpaceRed CustomSpaceGreen CustomSpaceBlue",
      .summary = "The color to adjust in the custom color space" },
    { "CustomSpaceRed", MDC(0xC0, 0x0D), VALUE(NUMBER(0, 100)), .summary = "Red level in the custom color space" },
    { "CustomSpaceGreen", MDC(0xC0, 0x0E), VALUE(NUMBER(0, 100)), .summary = "Green level in the custom color space" },
    { "CustomSpaceBlue", MDC(0xC0, 0x0F), VALUE(NUMBER(0, 100)), .summary = "Blue level in the custom color space" },
    { "ResetCustomSpace", SET(0xC0, 0x10), METHOD, TAKES({ FIXED(0) }),
      .affects = "CustomSpaceRed CustomSpaceGreen CustomSpaceBlue", .summary = "Resets the custom color space" },
    { "ReferenceOffsets", MDC(0xC0, 0x11), PROPERTIES(
        { "ReferenceRedOffset", NUMBER(0, 50), .summary = "Red offset of the white balance" },
        { "ReferenceGreenOffset", NUMBER(0, 50), .summary = "Green offset of the white balance" },
        { "ReferenceBlueOffset", NUMBER(0, 50), .summary = "Blue offset of the white balance" }),
      .summary = "White balance offsets",
      .note = "The set's printed length has room for one offset; all three are sent. Ranges differ by model." },
    { "ReferenceGains", MDC(0xC0, 0x12), PROPERTIES(
        { "ReferenceRedGain", NUMBER(0, 50), .summary = "Red gain of the white balance" },
        { "ReferenceGreenGain", NUMBER(0, 50), .summary = "Green gain of the white balance" },
        { "ReferenceBlueGain", NUMBER(0, 50), .summary = "Blue gain of the white balance" }),
      .summary = "White balance gains", .note = "Ranges differ by model." },
    { "ResetReferenceWhiteBalance", SET(0xC0, 0x13), METHOD, TAKES({ FIXED(0) }),
      .affects = "ReferenceRedOffset ReferenceGreenOffset ReferenceBlueOffset "
                 "ReferenceRedGain ReferenceGreenGain ReferenceBlueGain",
      .summary = "Resets the white balance", .note = "The document leaves the data byte open; 0 is sent, as for C0.10." },
    { "ReferenceFleshTone", MDC(0xC0, 0x14), VALUE(NUMBER(0, 30)), .summary = "Tint of skin tones" },

    /* Reference monitors: processing */
    { "ReferenceMotionLighting", MDC(0xC0, 0x15), VALUE(SWITCH), .summary = "Brightness that follows motion" },
    { "ReferenceLedMotion", MDC(0xC0, 0x16), VALUE(CHOICE(IS(0, "off"), IS(1, "normal"), IS(2, "cinema"), IS(3, "ticker"))),
      .summary = "LED Motion Plus mode" },
    { "ReferenceMpegNoiseFilter", MDC(0xC0, 0x17),
      VALUE(CHOICE(IS(0, "off"), IS(1, "low"), IS(2, "medium"), IS(3, "high"), IS(4, "auto"))),
      .summary = "Filter against compression noise" },
    { "ReferenceSmartLed", MDC(0xC0, 0x18),
      VALUE(CHOICE(IS(0, "off"), IS(1, "low"), IS(2, "standard"), IS(3, "high"), IS(4, "demo"))),
      .summary = "Smart LED dimming" },
    { "ReferenceCinemaBlack", MDC(0xC0, 0x19), VALUE(SWITCH), .summary = "Cinema Black mode" },

    /* Reference monitors: markers */
    { "MarkersShown", MDC(0xC0, 0x1A), VALUE(SWITCH), .summary = "Draws markers over the picture" },
    { "MarkerAspect", MDC(0xC0, 0x1B), VALUE(CHOICE(
        IS(0, "off"), IS(1, "16:9"), IS(2, "4:3"), IS(3, "15:9"), IS(4, "14:9"), IS(5, "13:9"), IS(6, "1.85:1"),
        IS(7, "2.35:1"), IS(8, "1.85:1+4:3"))),
      .summary = "Aspect ratio that the markers outline",
      .note = "The stated range ends at 9, but only codes up to 8 have a meaning." },
    { "MarkerCross", MDC(0xC0, 0x1C), VALUE(SWITCH), .summary = "Draws a cross marker" },
    { "MarkerSafeArea", MDC(0xC0, 0x1D), VALUE(NUMBER(0, 5)), .summary = "Safe area marker", .note = STEPS_UNNAMED },
    { "MarkerMatte", MDC(0xC0, 0x1E), VALUE(NUMBER(0, 2)), .summary = "Black matte", .note = STEPS_UNNAMED },
    { "MarkerColor", MDC(0xC0, 0x1F), VALUE(BYTE), .summary = "Color of the markers",
      .note = "The document defines no values for this byte, so any is sent." },
    { "MarkerThickness", MDC(0xC0, 0x20), VALUE(NUMBER(0, 7)), .summary = "Thickness of the markers" },
};

const struct theme mdc_internal_picture = {
    .name = "InternalPicture", .privilege = PRIVILEGE_MANAGE, .internal = true,
    .commands = rows, .count = ARRAY_SIZE(rows),
};
// clang-format on
