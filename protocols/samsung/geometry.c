/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct choice steps[] = { IS(0, "down"), IS(1, "up"), END_OF_CHOICES };

#define PIXELS NUMBER(0, 0xFFFF), .bits = 16, .unit = "px"
#define MODEL_LIMITS "Each model has its own limits and step, so any 16-bit number is allowed."
#define WALL_ONLY "By the document it needs the video wall on, while the other VGA adjustments need it off."
#define ABSOLUTE_MODELS "Models with the HKIA option take a position from 0 to 100 instead, so that the two " \
                        "names mean 0 and 1 there. Give them the position as a code, such as 0x32."

static const struct command rows[] = {
    { "ScreenSize", GET(0x19), VALUE(NUMBER(0, 255), .unit = "in", .example = "55"), .summary = "Screen diagonal" },
    { "AutoWideAspect", MDC(0x18),
      VALUE(CHOICE(IS(0x01, "16:9"), IS(0x04, "zoom"), IS(0x0B, "4:3"), IS(0x31, "wide-zoom"))),
      .summary = "How the picture fills the screen while Aspect is auto-wide" },
    { "FitToScreen", MDC(0x21, 0x52), VALUE(CHOICE(IS(0, "off"), IS(1, "on"), IS(2, "auto"))),
      .summary = "Scales the picture to the screen" },
    { "ResetPictureGeometry", SET(0x4B), METHOD, TAKES({ FIXED(0) }, { FIXED(0) }),
      .summary = "Undoes MovePicture and ResizePicture" },
    { "MovePicture", SET(0x4B), METHOD,
      TAKES({ FIXED(1) }, { "Direction", CHOICE(IS(0, "down"), IS(1, "up"), IS(2, "left"), IS(3, "right")) }),
      .summary = "Moves a zoomed, fitted or custom video picture by a step" },
    { "ResizePicture", SET(0x4B), METHOD,
      TAKES({ FIXED(2) },
            { "Direction", CHOICE(IS(0, "shorter"), IS(1, "taller"), IS(2, "narrower"), IS(3, "wider")) }),
      .summary = "Scales a custom video picture by a step" },

    /* LED screens */
    { "OutputResolution", MDC(0x21, 0x08), VALUE(CHOICE(IS(0, "fhd"), IS(1, "uhd"), IS(2, "8k"))),
      .flags = COMMAND_RESTARTS | COMMAND_ONCE, .summary = "Resolution of the output",
      .note = "Only some models restart." },
    { "OutputSizeMode", MDC(0x21, 0x01), VALUE(CHOICE(IS(0, "original"), IS(1, "custom"))),
      .summary = "Whether an LED screen uses CustomOutputSize" },
    { "CustomOutputSize", MDC(0x21, 0x02), VALUE(RECORD({ "Width", PIXELS }, { "Height", PIXELS })),
      .summary = "Size of the custom output", .note = MODEL_LIMITS },
    { "CustomOutputPosition", MDC(0x21, 0x0B), VALUE(RECORD({ "X", PIXELS }, { "Y", PIXELS })),
      .summary = "Place of the custom output", .note = MODEL_LIMITS },
    { "CustomOutputFit", MDC(0x21, 0x06), VALUE(SWITCH), .summary = "Scales the custom output to the screen" },

    /* Analog PC sources */
    { "AutoAdjust", SET(0x3D), METHOD, TAKES({ FIXED(0) }), SLOW, .affects = "HorizontalPosition VerticalPosition",
      .summary = "Aligns the picture of a VGA source" },
    { "AutoAdjustEnabled", MDC(0x76), VALUE(SWITCH), .summary = "Allows automatic alignment of a VGA source" },
    { "StepPixelClock", SET(0x2F), METHOD, TAKES({ "Direction", CHOICE_OF(steps) }),
      .summary = "Coarse tuning of a VGA source, by a step" },
    { "StepPixelPhase", SET(0x30), METHOD, TAKES({ "Direction", CHOICE_OF(steps) }),
      .summary = "Fine tuning of a VGA source, by a step" },
    { "StepHorizontalPosition", SET(0x31), METHOD, TAKES({ "Direction", CHOICE(IS(0, "left"), IS(1, "right")) }),
      .affects = "HorizontalPosition", .summary = "Moves the picture of a VGA source sideways",
      .note = ABSOLUTE_MODELS },
    { "StepVerticalPosition", SET(0x32), METHOD, TAKES({ "Direction", CHOICE(IS(0, "up"), IS(1, "down")) }),
      .affects = "VerticalPosition", .summary = "Moves the picture of a VGA source up or down",
      .note = ABSOLUTE_MODELS },
    { "HorizontalPosition", GET(0x31), VALUE(NUMBER(0, 100), .example = "50"),
      .summary = "Place of a VGA picture from the left; 50 is the default",
      .note = "The range is given only for models with the HKIA option." },
    { "VerticalPosition", GET(0x32), VALUE(NUMBER(0, 100), .example = "50"),
      .summary = "Place of a VGA picture from the top; 50 is the default",
      .note = "The range is given only for models with the HKIA option." },
};

const struct theme mdc_geometry = THEME("Geometry", PRIVILEGE_CONTROL, rows);
// clang-format on
