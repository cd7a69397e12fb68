/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
const struct choice mdc_led_device_types[] = {
    IS(0x02, "is-ifh"), IS(0x03, "ifj"), IS(0x04, "iwj"), IS(0x05, "iwr"), IS(0x06, "ier-ifr-iea"),
    IS(0x07, "mled"), IS(0x08, "iwa"), IS(0x09, "ifa"), IS(0x0A, "iwb"), IS(0x0B, "iab"), IS(0x0C, "xhb"),
    IS(0x0D, "ivc"), IS(0x0E, "iwc"), IS(0x0F, "iac"), IS(0xB0, "ig-board"), IS(0xC0, "sbox"),
    IS(0xC1, "wall20"), IS(0xC2, "uled"), IS(0xC3, "mbox"), IS(0xC4, "all-in-one"),
    END_OF_CHOICES,
};

const struct choice mdc_led_pitches[] = {
    IS(0x01, "1.15mm"), IS(0x02, "1.5mm"), IS(0x03, "2.0mm"), IS(0x04, "2.5mm"), IS(0x05, "3.0mm"),
    IS(0x06, "4.0mm"), IS(0x07, "6.0mm"), IS(0x08, "8.0mm"), IS(0x09, "0.84mm"), IS(0x0A, "1.26mm"),
    IS(0x0B, "1.68mm"), IS(0x0C, "2.1mm"), IS(0x0D, "8.5mm"), IS(0x0E, "0.57mm"), IS(0x0F, "0.63mm"),
    IS(0x10, "2.52mm"), IS(0x11, "4.2mm"), IS(0x12, "0.945mm"), IS(0x13, "6.16mm"), IS(0x14, "8.21mm"),
    IS(0x15, "10.78mm"), IS(0x16, "16.43mm"), IS(0x17, "0.508mm"),
    END_OF_CHOICES,
};

const struct choice mdc_led_resolutions[] = {
    IS(0x01, "320x360"), IS(0x02, "240x270"), IS(0x03, "192x216"), IS(0x04, "160x180"), IS(0x05, "120x135"),
    IS(0x11, "192x288"), IS(0x12, "120x180"), IS(0x13, "80x120"), IS(0x14, "56x84"), IS(0x21, "384x216"),
    IS(0x22, "240x135"), IS(0x23, "160x90"), IS(0x24, "480x270"), IS(0x25, "320x180"), IS(0x26, "192x108"),
    IS(0x31, "960x540"), IS(0x32, "480x540"), IS(0x33, "640x360"), REPORTS(0x34, "320x360"), REPORTS(0x35, "480x270"),
    IS(0x41, "96x216"), IS(0x42, "60x135"), IS(0x43, "40x90"), IS(0x44, "120x270"), IS(0x45, "160x360"),
    IS(0x46, "240x540"), IS(0x47, "192x432"), IS(0x51, "1920x1080"), IS(0x52, "1280x720"), IS(0x53, "960x2160"),
    IS(0x54, "640x720"), IS(0x55, "480x360"), IS(0x56, "480x720"), IS(0x61, "112x168"), IS(0x62, "112x112"),
    IS(0x63, "56x168"), IS(0x64, "56x112"), IS(0x65, "84x126"), IS(0x66, "84x84"), IS(0x67, "42x126"),
    IS(0x68, "42x84"), IS(0x69, "64x96"), IS(0x6A, "64x64"), IS(0x6B, "32x96"), IS(0x6C, "32x64"),
    IS(0x6D, "42x63"), IS(0x6E, "42x42"), IS(0x6F, "21x63"), IS(0x70, "21x42"), IS(0x80, "1656x2184"),
    IS(0x81, "2208x2184"), IS(0x82, "2208x2496"), IS(0x83, "552x2808"), IS(0x84, "2208x2808"),
    IS(0x85, "3312x1872"), IS(0x86, "1960x1109"), IS(0x87, "2240x1267"), IS(0x88, "2520x1426"),
    IS(0x89, "1104x624"), IS(0x8A, "1656x624"), IS(0x8B, "1104x936"), IS(0x8C, "1656x936"),
    END_OF_CHOICES,
};

const struct choice mdc_led_sizes[] = {
    IS(0x01, "368x414"), IS(0x02, "480x540"), IS(0x03, "480x720"), IS(0x04, "960x540"), IS(0x05, "806x453"),
    IS(0x06, "403x453"), IS(0x07, "240x540"), IS(0x08, "2422x1364"), IS(0x09, "1209x680"), IS(0x0A, "806x1814"),
    IS(0x0B, "806x1361"), IS(0x0C, "403x907"), IS(0x0D, "720x1620"), IS(0x21, "690x1035"), IS(0x22, "345x1035"),
    IS(0x23, "690x690"), IS(0x24, "345x690"), IS(0x80, "841x1109"), IS(0x81, "1121x1109"),
    IS(0x82, "1121x1267"), IS(0x83, "280x1426"), IS(0x84, "1121x1426"), IS(0x85, "1680x951"),
    IS(0x86, "1960x1109"), IS(0x87, "2240x1267"), IS(0x88, "2520x1426"), IS(0x89, "560x316"),
    IS(0x8A, "840x316"), IS(0x8B, "560x474"), IS(0x8C, "840x474"),
    END_OF_CHOICES,
};

const struct choice mdc_led_ratios[] = {
    IS(0x01, "8:9"), IS(0x02, "2:3"), IS(0x03, "16:9"), REPORTS(0x04, "8:9"), IS(0x05, "4:9"), IS(0x06, "1:1"),
    IS(0x07, "1:2"), IS(0x08, "1:3"), IS(0x09, "3:7"), IS(0x0A, "4:7"), IS(0x0B, "1:9"), REPORTS(0x0C, "4:9"),
    IS(0x0D, "4:3"), IS(0x0E, "3:2"),
    END_OF_CHOICES,
};

const struct choice mdc_led_module_grids[] = {
    IS(0x00, "4x7"), IS(0x01, "2x3"), IS(0x02, "2x4"), IS(0x03, "4x3"), IS(0x04, "8x3"), IS(0x05, "1x3"),
    IS(0x06, "8x6"), IS(0x07, "4x6"), IS(0x08, "4x12"), IS(0x09, "2x2"), IS(0x0A, "1x2"), IS(0x0B, "3x7"),
    IS(0x0C, "4x8"), IS(0x0D, "1x9"), IS(0x0E, "4x9"), IS(0x0F, "6x6"), IS(0x10, "7x7"), IS(0x11, "8x8"),
    IS(0x12, "9x9"), IS(0x13, "2x6"), IS(0x14, "3x3"), IS(0x15, "3x6"), IS(0x16, "3x2"),
    END_OF_CHOICES,
};

const struct choice mdc_led_gamuts[] = {
    IS(0, "natural"), IS(1, "srgb"), IS(2, "adobe-rgb"), IS(3, "dci-p3"), END_OF_CHOICES,
};
static const struct choice ports[] = {
    IS(0, "hdbaset"), IS(1, "vga"), IS(2, "dvi"), IS(3, "hdmi"), IS(4, "displayport"), IS(5, "media"),
    END_OF_CHOICES,
};
static const struct choice colors[] = { IS(0, "red"), IS(1, "green"), IS(2, "blue"), IS(3, "all"), END_OF_CHOICES };
static const struct choice edges[] = {
    IS(0, "top"), IS(1, "left"), IS(2, "bottom"), IS(3, "right"), IS(4, "all"), END_OF_CHOICES,
};

#define PRODUCT \
    { "Pitch", CHOICE_OF(mdc_led_pitches) }, { "Resolution", CHOICE_OF(mdc_led_resolutions) }, \
    { "Millimeters", CHOICE_OF(mdc_led_sizes) }, { "AspectRatio", CHOICE_OF(mdc_led_ratios) }, \
    { "Modules", CHOICE_OF(mdc_led_module_grids) }
#define MONITORING \
    { "PowerAndChips", FLAGS(IS(0, "1.2v"), IS(1, "1.8v"), IS(2, "3.3v"), IS(3, "5.0v"), IS(4, "4.2v"), \
                             IS(5, "power-detector"), IS(6, "stm32"), IS(7, "fpga")) }, \
    { "HdBaseT", FLAGS(IS(0, "input-connected"), IS(1, "input-signal"), IS(2, "receiver-ok"), \
                       IS(4, "output-connected"), IS(5, "output-signal"), IS(6, "transmitter-ok")) }, \
    { "Temperature", NUMBER(0, 254), .unit = "°C" }, { "Illuminance", NUMBER(0, 100) }, \
    { "LedErrors", LIST(UP_TO(100), RECORD({ "Module", NUMBER(1, 15), .bits = 4 }, { FIXED(0xE), .bits = 4 }, \
                                           { "Count", NUMBER(0, 255) })) }

#define WORD NUMBER(0, 0xFFFF), .bits = 16
#define GAIN { "Gain", WORD }
#define GAINS { "Gains", LIST(EXACTLY(3), WORD) }
#define MATRIX { "Matrix", LIST(EXACTLY(9), WORD) }
#define CORRECTION { "Correction", WORD }
#define CORRECTIONS { "Corrections", LIST(EXACTLY(4), WORD) }
#define GRADATION { "Red", WORD }, { "Green", WORD }, { "Blue", WORD }
#define WHOLE_WORDS "The document does not show which high bits of a gain are reserved, so all 16 are passed on."

/* With this bit set a request is a reset; those are in maintenance.c. */
#define NO_RESET { FIXED(0), .bits = 1 }
/* The resets also have F for a color or an edge. */
#define NAMED(choices, width) CHOICE_OF(choices), .bits = (width), .flags = FIELD_NAMED_ONLY
#define INDEX(last) NUMBER(0, last), .flags = FIELD_INDEX
/* A cabinet addresses its modules in one byte (the document's type 1) or in two (type 2). */
#define MODULE { "Module", INDEX(7), .bits = 3 }
#define WIDE_MODULE { "WideModule", INDEX(127), .bits = 7 }
#define CELL MODULE, { "X", NAMED(colors, 2) }, { "Y", NAMED(colors, 2) }
#define WIDE_CELL WIDE_MODULE, { "X", NAMED(colors, 4) }, { "Y", NAMED(colors, 4) }
#define EDGE MODULE, { "Edge", NAMED(edges, 4) }
#define WIDE_EDGE WIDE_MODULE, { "Edge", NAMED(edges, 8) }
#define TWO_TYPES "Module sends the document's type 1, WideModule its type 2. "
#define CABINET_CELL NO_RESET, { "X", NAMED(colors, 3) }, { "Y", NAMED(colors, 4) }
#define BLOCK { "Module", INDEX(255) }, NO_RESET, { "Block", INDEX(127), .bits = 7 }
#define ONE_BLOCK "The document allows several blocks in a request; a call sends one. "
#define SEAM_OFFSET \
    { "Offset", SIGNED(-32768, 32767), .bits = 16 }, \
    { "Modules", LIST(UP_TO(124), RECORD({ "Module", NUMBER(0, 255) }, \
        { "Edges", FLAGS(IS(0, "top"), IS(1, "left"), IS(2, "right"), IS(3, "bottom")) })), .minimum = 1 }

static const struct command rows[] = {
    { "GetLedSettings", GET(0xD0, 0x78), METHOD, RETURNS({ FIXED(1) }, { "Settings", RECORD(
        { "LedGamut", CHOICE_OF(mdc_led_gamuts), .flags = FIELD_FEEDS }, { "LedBacklight", NUMBER(0, 255) },
        { "LedPixelCorrection", SWITCH, .flags = FIELD_FEEDS }, { "LedModuleCorrection", SWITCH, .flags = FIELD_FEEDS },
        { "LedSeamCorrection", SWITCH, .flags = FIELD_FEEDS },
        { "DynamicPeaking", CHOICE(IS(0, "off"), IS(1, "low"), IS(2, "medium"), IS(3, "high")) },
        { "FirmwareVersions", MDC_FIRMWARE_VERSIONS }) }),
      .summary = "Reads a cabinet's picture settings and firmware versions at once",
      .note = "The document refers to 1B.A3 for the parts; they are listed under 1B.A4." },
    { "LedDeviceType", GET(0xD0, 0x81), VALUE(CHOICE_OF(mdc_led_device_types)),
      .summary = "The kind of cabinet or box" },
    { "GetLedInputs", GET(0xD0, 0x82), METHOD, RETURNS({ "Inputs", RECORD(
        { "Supported", FLAGS_OF(ports) }, { "Connected", FLAGS_OF(ports) }, { "Input", CHOICE_OF(mdc_inputs) },
        { "Width", WORD }, { "Height", WORD }) }),
      .summary = "Reads which inputs exist and are connected, and the resolution of the current one",
      .note = "Bit 0 is HDBaseT in the table and Component in the example; the table is followed." },
    { "LedProduct", GET(0xD0, 0x83), VALUE(RECORD(PRODUCT)), .summary = "Pitch, size and modules of the cabinet",
      .note = "Size 21 is printed as 690x103 and taken as 690x1035. Resolutions 86 to 88 repeat the sizes in "
              "millimeters, and are given as printed." },
    { "GetLedHealth", GET(0xD0, 0x84), METHOD, RETURNS({ "Health", RECORD(MONITORING) }), SLOW,
      .summary = "Reads a cabinet's supplies, links, sensors and failed LEDs",
      .note = "PowerAndChips lists the bits that are set; the document does not say whether that is good or bad." },
    { "GetLedDiagnosis", GET(0xD0, 0xC2), METHOD, RETURNS({ FIXED(1) }, { "Diagnosis", RECORD(
        PRODUCT, { "LedBrightnessLimiter", SWITCH, .flags = FIELD_FEEDS },
        { "SourceSwitching", CHOICE(IS(0, "manual"), IS(1, "failover")), .flags = FIELD_FEEDS },
        { "OsdEnabled", SWITCH, .flags = FIELD_FEEDS }, MONITORING) }),
      SLOW, .summary = "Reads a cabinet's product data, three settings and its health at once" },
    { "RecheckLeds", SET(0xD0, 0x87), METHOD, TAKES({ FIXED(0) }), SLOW, .summary = "Looks for failed LEDs again" },
    { "ReloadLedData", SET(0xD0, 0x9A), METHOD,
      TAKES({ "Data", CHOICE(IS(1, "pixel-rgb"), IS(2, "overvoltage-count"), IS(3, "failed-leds"), IS(4, "rm")) }),
      SLOW, .summary = "Makes the cabinet load one kind of data again" },

    { "LedBrightnessLimiter", MDC(0xD0, 0x85), VALUE(SWITCH), .summary = "Automatic brightness limiting (ABL)" },
    { "LedScanRateMode", MDC(0xD0, 0x86), VALUE(SWITCH), .summary = "The cabinet's scanning rate mode",
      .note = "The table of sub-commands has a set-only XOR output mode here; the command's section is followed." },
    { "LedBacklightLevel", MDC(0xD0, 0x94), PROPERTIES(
        { "LedBacklight", NUMBER(0, 255), .example = "8", .summary = "Light output of the cabinet" },
        { "LedBacklightMaximum", NUMBER(0, 255), .flags = FIELD_REPORT_ONLY | FIELD_OPTIONAL, .example = "10",
          .summary = "The highest LedBacklight; a cabinet that does not report it goes up to 10" }),
      .summary = "Light output and its range" },
    { "LedGamut", MDC(0xD0, 0x96), VALUE(CHOICE_OF(mdc_led_gamuts)), .summary = "Color space of the cabinet",
      .note = "On some models natural is Custom and srgb is BT.709." },
    { "LedPixelCorrection", MDC(0xD0, 0x95), VALUE(SWITCH), .summary = "Applies each pixel's color correction" },
    { "LedSeamCorrection", MDC(0xD0, 0x98), VALUE(SWITCH), .summary = "Applies the correction of module edges" },
    { "LedModuleCorrection", MDC(0xD0, 0x99), VALUE(SWITCH), .summary = "Applies each module's white balance" },
    { "LedBlockCorrection", MDC(0xD0, 0x9D), VALUE(SWITCH), .summary = "Applies each block's white balance" },
    { "LedCabinetCorrection", MDC(0xD0, 0x9E), VALUE(SWITCH), .summary = "Applies the cabinet's white balance" },
    { "LedBlockGradation", MDC(0xD0, 0xA3), VALUE(SWITCH), .summary = "Applies each block's gradation",
      .note = "The get is printed with length 3 and no data; it is sent with length 1." },

    { "GetModuleWhiteBalance", GET(0xD0, 0x92), METHOD,
      TAKES(NO_RESET, { "Target", RECORD({ FORMS(FORM(CELL), FORM(WIDE_CELL)) }) }),
      RETURNS(NO_RESET, { "Balance", RECORD({ FORMS(
        FORM(CELL, GAIN), FORM(CELL, GAINS), FORM(CELL, MATRIX),
        FORM(WIDE_CELL, GAIN), FORM(WIDE_CELL, GAINS), FORM(WIDE_CELL, MATRIX)) }) }),
      .summary = "Reads gains of a module's color matrix", .note = TWO_TYPES WHOLE_WORDS },
    { "SetModuleWhiteBalance", SET(0xD0, 0x92), METHOD, TAKES(NO_RESET, { "Balance", RECORD({ FORMS(
        FORM(CELL, GAIN), FORM(CELL, GAINS), FORM(WIDE_CELL, GAIN), FORM(WIDE_CELL, GAINS)) }) }),
      .summary = "Writes one Gain of a module's color matrix, or three Gains where X or Y is all",
      .note = TWO_TYPES WHOLE_WORDS },
    { "GetCabinetColorGains", GET(0xD0, 0x93), METHOD, RETURNS({ "Gains", LIST(UP_TO(9), WORD), .minimum = 1 }),
      .summary = "Reads the gains of the cabinet's color correction", .note = WHOLE_WORDS },
    { "SetCabinetColorGains", SET(0xD0, 0x93), METHOD, TAKES({ "Gains", LIST(UP_TO(3), WORD), .minimum = 1 }),
      .summary = "Writes gains of the cabinet's color correction",
      .note = "Each word holds bits for red, green and blue above its gain. The document does not show where "
              "they lie, so the caller gives the whole word." },
    { "GetCabinetWhiteBalance", GET(0xD0, 0x9C), METHOD, TAKES(CABINET_CELL),
      RETURNS({ FIXED(0) }, { "Gains", LIST(UP_TO(9), WORD), .minimum = 1 }),
      .summary = "Reads gains of the cabinet's color matrix" },
    { "SetCabinetWhiteBalance", SET(0xD0, 0x9C), METHOD,
      TAKES(CABINET_CELL, { "Gains", LIST(UP_TO(3), WORD), .minimum = 1 }),
      .summary = "Writes one gain of the cabinet's color matrix, or three where X or Y is all" },
    { "GetBlockWhiteBalance", GET(0xD0, 0x9B), METHOD, TAKES({ "ColorMode", MDC_LED_COLOR_MODE }, BLOCK),
      RETURNS({ FIXED(0), .bits = 24 }, { "Gains", LIST(UP_TO(9), WORD), .minimum = 1 }),
      .summary = "Reads the color matrix of one block",
      .note = "A request could name several blocks, but the reply does not say where each one's gains end." },
    { "SetBlockWhiteBalance", SET(0xD0, 0x9B), METHOD, TAKES({ "ColorMode", MDC_LED_COLOR_MODE }, BLOCK, MATRIX),
      .summary = "Writes the color matrix of one block",
      .note = ONE_BLOCK "It names three gains to a block but numbers the bytes for nine; nine are sent." },
    { "GetBlockGradation", GET(0xD0, 0xA2), METHOD, TAKES({ "Module", INDEX(255) }),
      RETURNS({ FIXED(0) }, { "Blocks", LIST(UP_TO(35), RECORD({ "Block", NUMBER(0, 255) }, GRADATION)) }),
      .summary = "Reads the gradation of every block of a module" },
    { "SetBlockGradation", SET(0xD0, 0xA2), METHOD, TAKES(BLOCK, GRADATION),
      .summary = "Writes the gradation of one block", .note = ONE_BLOCK "Blocks are taken to end at 127, as in D0.9B." },

    { "GetModuleSeams", GET(0xD0, 0x97), METHOD,
      TAKES(NO_RESET, { "Target", RECORD({ FORMS(FORM(EDGE), FORM(WIDE_EDGE)) }) }),
      RETURNS(NO_RESET, { "Seams", RECORD({ FORMS(FORM(EDGE, CORRECTION), FORM(EDGE, CORRECTIONS),
                                                  FORM(WIDE_EDGE, CORRECTION), FORM(WIDE_EDGE, CORRECTIONS)) }) }),
      .summary = "Reads the correction of a module's edges", .note = TWO_TYPES "The range is not given." },
    { "SetModuleSeams", SET(0xD0, 0x97), METHOD,
      TAKES(NO_RESET, { "Seams", RECORD({ FORMS(FORM(EDGE, CORRECTION), FORM(EDGE, CORRECTIONS),
                                                FORM(WIDE_EDGE, CORRECTION), FORM(WIDE_EDGE, CORRECTIONS)) }) }),
      .summary = "Writes the Correction of one edge of a module, or the four Corrections of all",
      .note = TWO_TYPES "The range is not given." },
    { "PreviewSeamOffset", SET(0xD0, 0x9F), METHOD, TAKES({ FIXED(0) }, SEAM_OFFSET),
      .summary = "Shows an offset on edges of several modules" },
    { "ApplySeamOffset", SET(0xD0, 0x9F), METHOD, TAKES({ FIXED(1) }, SEAM_OFFSET),
      .summary = "Applies an offset to edges of several modules" },
    { "ClearSeamOffset", SET(0xD0, 0x9F), METHOD, TAKES({ FIXED(2) }), .summary = "Clears the offset of the edges" },
};

const struct theme mdc_led = THEME("Led", PRIVILEGE_CONTROL, rows);
// clang-format on
