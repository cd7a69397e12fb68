/* SPDX-License-Identifier: MIT */
/* Internal use: dimming, lookup tables, color and tone mapping, and captures. */
#include "protocols/samsung/tables.h"

// clang-format off
#define ANY_BYTE NUMBER(0, 0xFF)
#define ANY_WORD NUMBER(0, 0xFFFF), .bits = 16
#define PERCENT NUMBER(0, 100), .unit = "%"
#define NO_RANGES "No ranges or scales are given, so every value that fits is allowed."
#define SHORT_REPLY "The reply's printed length allows one data byte; any length is accepted."
#define MATRIX LIST(EXACTLY(9), ANY_WORD)
#define HUES RECORD( \
    { "Red", ANY_BYTE }, { "RedYellow", ANY_BYTE }, { "Yellow", ANY_BYTE }, { "YellowGreen", ANY_BYTE }, \
    { "Green", ANY_BYTE }, { "GreenCyan", ANY_BYTE }, { "Cyan", ANY_BYTE }, { "CyanBlue", ANY_BYTE }, \
    { "Blue", ANY_BYTE }, { "BlueMagenta", ANY_BYTE }, { "Magenta", ANY_BYTE }, { "MagentaRed", ANY_BYTE })
#define CAPTURE METHOD, SLOW, \
    TAKES({ "Location", TEXT(COUNTED(186)), .minimum = 1 }, { "FileName", TEXT(COUNTED(64)), .minimum = 1 })
#define POLARITY CHOICE(IS(0, "negative"), IS(1, "positive"))
#define PIXEL_PAIR RECORD({ FIXED(4) }, { "Horizontal", ANY_WORD }, { "Vertical", ANY_WORD })
#define FREQUENCY NUMBER(0, 0xFFFFFF), .bits = 24, .unit = "0.01 Hz"

static const struct command rows[] = {
    { "BoxTemperatureCompensation", MDC(0x1B, 0x10), VALUE(SWITCH),
      .summary = "Corrects stripes that temperature causes on an LED screen" },
    { "ProductionToolSettings", MDC(0x1B, 0x2C), VALUE(TEXT(UP_TO(252)), .minimum = 1),
      .summary = "Text that Samsung's VP tool keeps on the device between connections", .note = SHORT_REPLY },
    { "ProductionToolFiles", GET(0x1B, 0x2D), VALUE(FLAGS(IS(0, "3d-lut"))),
      .summary = "Which files of the VP tool are on the device",
      .note = "More bytes may follow, but only the first has a defined bit." },
    { "ShowUnsupportedSignal", MDC(0x1B, 0x2F), VALUE(SWITCH),
      .summary = "Shows an input's video even if its mode is not supported" },

    { "BoxDimmingMode", MDC(0x1B, 0x31),
      VALUE(CHOICE(IS(0, "manual"), IS(1, "optimized"), IS(2, "sunrise-sunset"), IS(3, "off"))),
      .summary = "What dims the LED screen" },
    { "DimmingRamp", MDC(0x1B, 0x32), VALUE(SWITCH), .summary = "Dims gradually" },
    { "DimmingRampTime", MDC(0x1B, 0x33), VALUE(ANY_WORD, .unit = "min"),
      .summary = "How long gradual dimming takes",
      .note = "The reply is drawn with 1B where every other reply has FF; FF is expected." },
    { "DimmingLightRange", MDC(0x1B, 0x34), VALUE(TAGGED(
        { "Minimum", NUMBER(0, 0xFFFE), .bits = 16, .unit = "lm", .tag = 0 },
        { "Maximum", NUMBER(0, 0xFFFE), .bits = 16, .unit = "lm", .tag = 1 }), .size = 2),
      .summary = "Range of light over which brightness is optimized" },
    { "DimmingOutputRange", MDC(0x1B, 0x35), VALUE(TAGGED(
        { "Minimum", PERCENT, .tag = 0 }, { "Maximum", PERCENT, .tag = 1 }, { "Default", PERCENT, .tag = 2 }),
        .size = 1),
      .summary = "Lowest, highest and default brightness of the LED screen" },
    { "DimmingSchedule", MDC(0x1B, 0x36), VALUE(LIST(COUNTED(83), RECORD(
        { "Start", TIME("Hm"), .null_time = "\xFF\xFF" }, { "Level", PERCENT }))),
      .summary = "Brightness by time of day, for manual dimming",
      .note = "A read lists every slot that the model has; an unused one has an empty Start and no Level." },
    { "DimmingLocation", MDC(0x1B, 0x98),
      VALUE(TEXT(UP_TO(252)), .minimum = 1, .example = "Latitude-37.5;Longitude-127.0"),
      .summary = "Place for sunrise and sunset: Key-Value pairs joined by semicolons, with the keys Country, "
                 "Region and City, or Latitude and Longitude" },
    { "BlankScheduleEnabled", MDC(0x1B, 0x3D), VALUE(SWITCH), .summary = "Blanks the screen by BlankSchedule" },
    { "BlankSchedule", MDC(0x1B, 0x3E), VALUE(RECORD({ "Start", TIME("Hm") }, { "End", TIME("Hm") })),
      .summary = "The part of the day in which the screen is blank",
      .note = "The stated lengths leave room for one data byte; the four that are drawn are used." },
    { "BrightnessLimiterLevel", GET(0x1B, 0x92), VALUE(ANY_WORD), .flags = COMMAND_VOLATILE,
      .summary = "Present value of the automatic brightness limiter" },

    { "Lut3dEnabled", MDC(0x1B, 0x37), VALUE(SWITCH), .summary = "Applies the 3D color lookup table" },
    { "Lut3dStrength", MDC(0x1B, 0x38), VALUE(NUMBER(0, 100)), .summary = "How strongly the 3D lookup table acts" },
    { "Lut3dSize", MDC(0x1B, 0x3A), VALUE(NUMBER(16, 33)), .summary = "Size of the 3D lookup table" },
    { "HdrFormat", MDC(0x1B, 0x39), VALUE(CHOICE(IS(0, "sdr"), IS(1, "pq"), IS(2, "hlg"), IS(3, "vp-pq"))),
      .summary = "Transfer function of the picture" },
    { "HdrPqGain", MDC(0x1B, 0x3F), VALUE(NUMBER(0, 0xFFFFFF), .bits = 24),
      .summary = "Gain of the PQ curve, in thousandths" },
    { "ColorSpaceCalibration", MDC(0x1B, 0x3B), VALUE(TAGGED(
        { "Matrix", MATRIX, .tag = 0 }, { "Settings", TEXT(COUNTED(231)), .tag = 1 })),
      .summary = "A 3 by 3 calibration matrix, row by row, and the VP tool's text for it",
      .note = NO_RANGES " " SHORT_REPLY },
    { "Genlock", MDC(0x1B, 0x3C), VALUE(CHOICE(IS(0, "off"), IS(1, "auto"))),
      .summary = "Locks the output to a reference signal" },
    { "CalibrationCharacteristics", GET(0x1B, 0xE0), VALUE(RECORD(
        { "WhiteLevel", NUMBER(0, 1025), .bits = 16 },
        { "CoefficientUnits", NUMBER(0, 9) }, { "CoefficientTenths", NUMBER(0, 9) })),
      .summary = "Level of a white pattern, and the two digits of the calibration coefficient" },
    { "ImageRetentionFree", MDC(0x1E), VALUE(SWITCH), .summary = "Guards against image retention" },
    { "CaptureScreen", SET(0x20, 0x81), CAPTURE, .summary = "Saves a picture of the screen; test firmware only" },
    { "CaptureGraphicsLayer", SET(0x20, 0x82), CAPTURE,
      .summary = "Saves a picture of the graphics layer; test firmware only" },

    { "ColorMappingGamma", MDC(0x21, 0x10), VALUE(RECORD(
        { "ColorMix", ANY_BYTE }, { "Gamma", ANY_BYTE }, { "Degamma", ANY_BYTE },
        { "SaturationLevel", ANY_BYTE }, { "MixingLevel", ANY_BYTE })),
      .summary = "Gamma and mixing values of color mapping", .note = NO_RANGES },
    { "ColorMappingGamutIn", MDC(0x21, 0x11), VALUE(MATRIX),
      .summary = "Input gamut of color mapping, 3 by 3, row by row", .note = NO_RANGES },
    { "ColorMappingGamutOut", MDC(0x21, 0x12), VALUE(MATRIX),
      .summary = "Output gamut of color mapping, 3 by 3, row by row", .note = NO_RANGES },
    { "ColorMappingHueStart", MDC(0x21, 0x13), VALUE(HUES),
      .summary = "Start value of color management for twelve hues", .note = NO_RANGES },
    { "ColorMappingHueEnd", MDC(0x21, 0x14), VALUE(HUES),
      .summary = "End value of color management for twelve hues", .note = NO_RANGES },
    { "ToneMappingGlare", MDC(0x21, 0x18), VALUE(RECORD(
        { "GlareFree", ANY_BYTE }, { "IirWeight", ANY_WORD }, { "IirWeightTargetPeak", ANY_WORD },
        { "HistogramBlackOption", ANY_BYTE }, { "MaximumSlopeWeight", ANY_WORD })),
      .summary = "Glare values of inverse tone mapping", .note = NO_RANGES },
    { "ToneMappingPeak", MDC(0x21, 0x19), VALUE(RECORD(
        { "TargetPeak", ANY_WORD }, { "X1Reference", ANY_WORD }, { "Y1Control", ANY_WORD },
        { "X2Mode0Weight", ANY_WORD }, { "Slope3", ANY_WORD })),
      .summary = "Peak values of inverse tone mapping", .note = NO_RANGES },
    { "ToneMappingSlope", MDC(0x21, 0x1A), VALUE(RECORD(
        { "Slope3Glare", ANY_WORD }, { "X3Control", ANY_WORD }, { "Y3ControlT2", ANY_WORD },
        { "Y3ControlSlope", ANY_WORD }, { "ScreenSize", ANY_WORD })),
      .summary = "Third slope of inverse tone mapping", .note = NO_RANGES },
    { "ToneMappingLuma", MDC(0x21, 0x1B), VALUE(RECORD(
        { "AverageIirWeight", ANY_WORD }, { "GlareThresholdLimit", ANY_WORD }, { "ScalingCoefficient", ANY_WORD },
        { "ShiftingCoefficient", ANY_WORD }, { "BackgroundLuma", ANY_WORD })),
      .summary = "Luma weights of inverse tone mapping", .note = NO_RANGES },
    { "DynamicPeakingDecrease", MDC(0x21, 0x20), VALUE(RECORD(
        { "Version", ANY_BYTE }, { "Decrease", ANY_BYTE }, { "HighThreshold", ANY_WORD },
        { "LowThreshold", ANY_WORD }, { "SetupTime", ANY_WORD }, { "HoldTime", ANY_WORD }, { "Speed", ANY_BYTE })),
      .summary = "How dynamic peaking backs off", .note = NO_RANGES },
    { "PicturePresetVersion", GET(0x21, 0x22), VALUE(TEXT(COUNTED(251))),
      .summary = "Version of the built-in picture presets",
      .note = "The list of sub-commands gives 9B for it; its own section's 22 is used." },
    /* Codes 01 and 81 differ in meaning, so the bit that announces a length has to count as part of the tag. */
    { "GetSignalTiming", GET(0x21, 0x30), METHOD, RETURNS({ "Signal", TAGGED(
        { "Scan", CHOICE(IS(0, "interlaced"), IS(1, "progressive")), .tag = 0x01 },
        { "HorizontalPolarity", POLARITY, .tag = 0x02 },
        { "VerticalPolarity", POLARITY, .tag = 0x03 },
        { "ColorFormat", CHOICE(IS(1, "rgb444"), IS(2, "yuv444"), IS(3, "yuv422"), IS(4, "yuv420"), IS(5, "yc")),
          .tag = 0x04 },
        { "Locked", SWITCH, .tag = 0x05 },
        { "Resolution", PIXEL_PAIR, .tag = 0x80 },
        { "Total", PIXEL_PAIR, .tag = 0x81 },
        { "Frequency", RECORD({ FIXED(6) }, { "Horizontal", FREQUENCY }, { "Vertical", FREQUENCY }), .tag = 0x82 },
        { "Start", PIXEL_PAIR, .tag = 0x83 }) }),
      .summary = "Reads the timing and format of the incoming signal",
      .note = "Decoding stops at a code that is not listed here." },
    { "ColorVision", MDC(0x21, 0x80), PROPERTIES(
        { "ColorVisionMode", CHOICE(IS(0, "off"), IS(1, "protanopia"), IS(2, "deuteranopia"), IS(3, "tritanopia")),
          .summary = "The kind of color blindness that the picture is adapted to" },
        { "ColorVisionLevel", ANY_BYTE, .summary = "How strongly the picture is adapted to color blindness" }),
      .summary = "Adaptation to color blindness", .note = "No range is given for the level." },
};

const struct theme mdc_internal_imaging = {
    .name = "InternalImaging", .privilege = PRIVILEGE_MANAGE, .internal = true,
    .commands = rows, .count = ARRAY_SIZE(rows),
};
// clang-format on
