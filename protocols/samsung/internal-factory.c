/* SPDX-License-Identifier: MIT */
/* Samsung's own commands for calibration and service, and the sound settings of older models. */
#include "protocols/samsung/tables.h"

// clang-format off
#define BYTE NUMBER(0, 255)
#define WORD NUMBER(0, 65535), .bits = 16
#define SOME(most, ...) LIST(UP_TO(most), __VA_ARGS__), .minimum = 1
#define PATTERN_NAME TEXT(COUNTED(245)), .minimum = 1
#define TONE_STEPS "The display has 40 steps: 0, 2, 5, 7 and so on."
#define NO_RANGE "The range differs by model, and the document gives none."
#define SHORT_LENGTH "The set's printed length leaves out the data byte, which is sent."

/* One item of command 97, which can be written but not asked for. */
#define BALANCE_ITEM(name, item, text) \
    { name, SET(0x97), PROPERTIES({ FIXED(item) }, { NUMBER(0, 30) }), .summary = (text) }

static const struct choice player_keys[] = {
    IS(0x06, "up"), IS(0x86, "down"), IS(0xA6, "left"), IS(0x46, "right"), IS(0x16, "ok"), IS(0x17, "ok-released"),
    IS(0xB4, "exit"), IS(0xB5, "exit-released"), IS(0x58, "back"), IS(0xF8, "info"), IS(0x4B, "tools"),
    IS(0x88, "0"), IS(0x20, "1"), IS(0xA0, "2"), IS(0x60, "3"), IS(0x10, "4"), IS(0x90, "5"), IS(0x50, "6"),
    IS(0x30, "7"), IS(0xB0, "8"), IS(0x70, "9"), IS(0xC4, "dash"),
    IS(0x48, "channel-up"), IS(0x08, "channel-down"), IS(0x6B, "channel-list"),
    IS(0xE2, "play"), IS(0x4A, "pause"), IS(0x62, "stop"), IS(0xA2, "rewind"), IS(0x12, "fast-forward"),
    IS(0x4E, "next"), IS(0x4F, "previous"),
    END_OF_CHOICES,
};

static const struct choice platforms[] = {
    IS(0x00, "mstar-lola"), IS(0x01, "st-sequoia"), IS(0x02, "st-mars"), IS(0x03, "genoa-p"), IS(0x04, "echo-e"),
    IS(0x05, "echo-p"), IS(0x06, "novatek-nt72569"), IS(0x07, "golf-s"), IS(0x08, "golf-p"),
    IS(0x09, "novatek-nt14l"), IS(0x10, "mstar-se13u"), IS(0x11, "novatek-se15hv"), IS(0x12, "nt14f"),
    IS(0x13, "hawk-mu"), IS(0x14, "novatek-nt16l"), IS(0x15, "kant-m"), IS(0x16, "ti-am3352"), IS(0x17, "kant-m2e"),
    IS(0x18, "muse-m"), IS(0x19, "nike-m"), IS(0x1A, "oscar-p"), IS(0x1B, "muse-m-tizen6"), IS(0x1C, "pontus-m"),
    IS(0x1D, "pontus-ml"), IS(0x1E, "kant-su2e"),
    END_OF_CHOICES,
};

static const struct choice calibration_steps[] = { IS(0, "start"), IS(1, "stop"), IS(2, "finish"), END_OF_CHOICES };

static const struct command rows[] = {
    /* Sound */
    { "Treble", MDC(0x2C), VALUE(NUMBER(0, 100)), .summary = "High tones", .note = TONE_STEPS },
    { "Bass", MDC(0x2D), VALUE(NUMBER(0, 100)), .summary = "Low tones", .note = TONE_STEPS },
    { "Balance", MDC(0x2E), VALUE(NUMBER(0, 100)), .summary = "Balance of the speakers, from left to right",
      .flags = COMMAND_OPEN_READ,
      .note = "The document gives three ranges: 0 to 20, 0 to 22, and 0 to 100 in 22 steps. The widest is allowed." },
    { "InternalMute", MDC(0x8E), VALUE(SWITCH), .summary = "The display's internal mute" },

    /* Service */
    { "FirmwareUpdatePossible", GET(0xA0), VALUE(SWITCH), .summary = "Whether the firmware can be updated",
      .note = "The printed reply has A0 where every other has FF; the usual form is expected. "
              "It also shows a reserved byte that its length leaves out, which is ignored." },
    { "ResetEthernetConverter", SET(0xA2), METHOD, TAKES({ FIXED(1) }), .summary = "Resets the Ethernet chip" },
    { "UpdateIncludesSubcontroller", SET(0xBA, 0x81), VALUE(SWITCH), .flags = COMMAND_ONCE,
      .summary = "Whether a firmware update includes the secondary controller" },
    { "SendPlayerKey", SET(0xC1), METHOD, TAKES({ "Key", CHOICE_OF(player_keys) }),
      .summary = "Passes a key to an attached MagicInfo player",
      .flags = COMMAND_UNANSWERED, .note = "The document defines no reply, so success means only that it was sent." },
    { "CalibrationSupport", GET(0xC4), VALUE(RECORD(
        { "Platform", CHOICE_OF(platforms) },
        { "ColorModule", CHOICE(IS(0, "none"), IS(1, "acm12-and-patterns"), IS(2, "patterns"),
                                IS(3, "patterns-255-levels")) },
        { "GammaCorrection", CHOICE(IS(0, "none"), IS(1, "uda"), IS(2, "mga"), IS(3, "acm")) },
        { "PerInput", SWITCH }, { "Fast", SWITCH },
        { "UpdateProtocol", BYTE, .flags = FIELD_OPTIONAL, .summary = "Kind of firmware update; 0 or absent for none" })),
      .summary = "The chip platform and the kinds of calibration it has" },
    { "SupportedFeatures", GET(0xCB), VALUE(RECORD(
        { FIXED(3) },
        { "Location", CHOICE(IS(0, "indoor"), IS(1, "indoor-and-outdoor"), IS(2, "outdoor")), .bits = 3 },
        { "BoxFeatures", FLAGS(IS(0, "live-mode"), IS(1, "output-resolution"), IS(2, "eco-sensor"),
                               IS(3, "orientation"), IS(4, "partial-cabinet-update")), .bits = 5 },
        { "MoreBoxFeatures", FLAGS(IS(0, "led-brightness"), IS(1, "virtual-production"), IS(2, "3d"),
                                   IS(3, "ethernet-gateway")), .flags = FIELD_OPTIONAL },
        { "EasySettingBox", CHOICE(IS(0, "none"), IS(1, "home"), IS(2, "home-and-quick-settings")),
          .flags = FIELD_OPTIONAL })),
      .summary = "Optional features of an LED control box or a smart monitor",
      .note = "The reply's length, not its leading count, decides which keys are present." },

    /* White balance */
    BALANCE_ITEM("FactoryRedOffset", 0, "Red offset of the white balance"),
    BALANCE_ITEM("FactoryGreenOffset", 1, "Green offset of the white balance"),
    BALANCE_ITEM("FactoryBlueOffset", 3, "Blue offset of the white balance"),
    BALANCE_ITEM("FactoryRedGain", 4, "Red gain of the white balance"),
    BALANCE_ITEM("FactoryGreenGain", 5, "Green gain of the white balance"),
    BALANCE_ITEM("FactoryBlueGain", 6, "Blue gain of the white balance"),
    { "ResetFactoryBalanceItems", SET(0x97), METHOD, TAKES({ FIXED(7) }, { FIXED(0) }),
      .summary = "Resets the white balance gains and offsets" },
    { "GetFactoryBalanceItem", GET(0x97), METHOD, RETURNS(
        { "Item", CHOICE(IS(0, "red-offset"), IS(1, "green-offset"), IS(3, "blue-offset"), IS(4, "red-gain"),
                         IS(5, "green-gain"), IS(6, "blue-gain"), IS(7, "reset")) },
        { "Level", BYTE }),
      .summary = "Reads one white balance item, of the display's choosing",
      .note = "The request cannot name an item. Item 2 is skipped, as in the document. Ranges differ by model." },
    { "WhiteBalanceType", GET(0xFE, 0x61), VALUE(NUMBER(1, 2)), .summary = "Which kind of white balance the model has" },
    { "RestoreDefaultColor", SET(0xFE, 0x71), METHOD, TAKES({ FIXED(1) }), .summary = "Restores the default color",
      .note = SHORT_LENGTH },
    { "FactorySubBrightness", MDC(0xFE, 0xE1), VALUE(BYTE), .summary = "Brightness trim", .note = NO_RANGE },
    { "FactorySubContrast", MDC(0xFE, 0xF1), VALUE(BYTE), .summary = "Contrast trim", .note = NO_RANGE },
    { "RestoreFactoryWhiteBalance", SET(0xFE, 0xF2), METHOD, TAKES({ FIXED(1) }),
      .affects = "RedGain GreenGain BlueGain RedOffset GreenOffset BlueOffset FactorySubBrightness FactorySubContrast",
      .summary = "Returns the white balance to its factory values", .note = SHORT_LENGTH },

    /* Calibration and gamma */
    { "ReferenceCalibrationStep", GET(0xC0, 0xA0), VALUE(CHOICE_OF(calibration_steps)),
      .summary = "Where a reference monitor's calibration stands" },
    { "RunReferenceCalibration", SET(0xC0, 0xA0), METHOD, TAKES({ "Step", CHOICE_OF(calibration_steps) }),
      .affects = "ReferenceCalibrationStep", .summary = "Starts, stops or finishes a reference monitor's calibration" },
    { "WriteUserGamma", SET(0xC2), METHOD, TAKES(
        { FIXED(0), .bits = 1 },
        { "Group", NUMBER(0, 116), .bits = 7, .summary = "0 to 36 for red, 40 to 76 for green, 80 to 116 for blue" },
        { "Entries", LIST(EXACTLY(7), WORD) }),
      .summary = "Writes seven entries of a gamma table",
      .note = "A group's 14 bytes are taken as 16-bit entries, high byte first. The groups between the colors are undefined." },
    { "SaveUserGamma", SET(0xC2), METHOD, TAKES(
        { FIXED(0xFF) }, { FIXED(0), .bits = 32 }, { FIXED(0), .bits = 32 }, { FIXED(0), .bits = 32 },
        { FIXED(0), .bits = 16 }),
      SLOW, .summary = "Stores the gamma tables in the EEPROM",
      .note = "The document has only one length for C2, so 14 zero bytes follow the index FF." },
    { "WriteGammaSamples", SET(0xE2), METHOD, TAKES(
        { "Color", CHOICE(IS(0, "red"), IS(1, "green"), IS(2, "blue")), .bits = 2 },
        { "Total", CHOICE(IS(0, "8"), IS(1, "16"), IS(2, "32"), IS(3, "64"), IS(4, "128"), IS(5, "256")), .bits = 3,
          .summary = "Samples on all pages together" },
        { "Page", NUMBER(0, 3), .bits = 2 }, { FIXED(0), .bits = 1 },
        { "Samples", LIST(UP_TO(64), WORD), .minimum = 8 }),
      .summary = "Writes a page of samples for the IDG correction",
      .note = "The widths of the bit fields follow from their values. Samples are taken to have the high byte first. "
              "The shortest printed length is one byte too small for eight samples; all are sent." },
    { "ControlColorModule", SET(0xE3), METHOD, TAKES(
        { "Correction", CHOICE(IS(0, "idg"), IS(1, "uniformity"), IS(2, "white-balance"), IS(3, "expert-gamma"),
                               IS(4, "expert-uniformity"), IS(5, "expert-white-balance")) },
        { "Action", CHOICE(IS(0, "initialize"), IS(1, "save"), IS(2, "start"), IS(3, "stop")) }),
      SLOW, .summary = "Runs one correction of the ACM color module", .note = "The document calls uniformity NUC." },
    { "FactoryGammaPoints", MDC(0xE5), VALUE(RECORD(
        { "Red", LIST(EXACTLY(10), BYTE) }, { "Green", LIST(EXACTLY(10), BYTE) }, { "Blue", LIST(EXACTLY(10), BYTE) })),
      .summary = "Ten points of MGA gamma for each color" },

    /* The chips of the uniformity correction. The first byte holds the direction, the chip and the mode. */
    { "ReadEepromCells", GET(0xE1), METHOD, TAKES({ FIXED(0x00) }, { "Addresses", SOME(32, WORD) }),
      RETURNS({ FIXED(0) }, { "Values", SOME(32, BYTE) }), .summary = "Reads single cells of the uniformity EEPROM" },
    { "ReadEepromRange", GET(0xE1), METHOD, TAKES({ FIXED(0x01) }, { "Start", WORD }, { "Count", NUMBER(1, 64) }),
      RETURNS({ FIXED(0) }, { "Values", SOME(64, BYTE) }), .summary = "Reads a run of the uniformity EEPROM" },
    { "ReadFpgaRegisters", GET(0xE1), METHOD, TAKES({ FIXED(0x10) }, { "Addresses", SOME(32, WORD) }),
      RETURNS({ FIXED(0) }, { "Values", SOME(32, WORD) }), .summary = "Reads single registers of the uniformity FPGA" },
    { "ReadFpgaRange", GET(0xE1), METHOD, TAKES({ FIXED(0x11) }, { "Start", WORD }, { "Count", NUMBER(1, 32) }),
      RETURNS({ FIXED(0) }, { "Values", SOME(32, WORD) }), .summary = "Reads a run of the uniformity FPGA's registers" },
    { "WriteEepromCells", SET(0xE1), METHOD,
      TAKES({ FIXED(0x80) }, { "Cells", SOME(32, RECORD({ "Address", WORD }, { "Value", BYTE })) }),
      .summary = "Writes single cells of the uniformity EEPROM" },
    { "WriteEepromRange", SET(0xE1), METHOD, TAKES({ FIXED(0x81) }, { "Start", WORD }, { "Values", SOME(64, BYTE) }),
      .summary = "Writes a run of the uniformity EEPROM" },
    { "WriteFpgaRegisters", SET(0xE1), METHOD,
      TAKES({ FIXED(0x90) }, { "Registers", SOME(16, RECORD({ "Address", WORD }, { "Value", WORD })) }),
      .summary = "Writes single registers of the uniformity FPGA" },
    { "WriteFpgaRange", SET(0xE1), METHOD, TAKES({ FIXED(0x91) }, { "Start", WORD }, { "Values", SOME(32, WORD) }),
      .summary = "Writes a run of the uniformity FPGA's registers",
      .note = "The printed length has room for 31 values; the stated 32 are allowed." },
    { "StartFpgaBurst", SET(0xE1), METHOD, TAKES(
        { FIXED(0x92) }, { FIXED(1), .bits = 1 },
        { "Remaining", NUMBER(0, 126), .bits = 7, .summary = "Packets after this one" },
        { "Address", WORD }, { "Values", SOME(32, WORD) }),
      .summary = "Begins a stream of values to one FPGA register" },
    { "ContinueFpgaBurst", SET(0xE1), METHOD, TAKES(
        { FIXED(0x92) }, { FIXED(0), .bits = 1 },
        { "Remaining", NUMBER(0, 126), .bits = 7, .summary = "Packets after this one" },
        { "Values", SOME(32, WORD) }),
      .summary = "Sends the next packet of a stream to the FPGA",
      .flags = COMMAND_UNANSWERED,
      .note = "Only the last packet is answered, so success means that it was sent and not refused at once." },

    /* Test patterns */
    { "DownloadCustomPattern", SET(0xFE, 0x40), METHOD, TAKES(
        { FIXED(0) }, { "Name", PATTERN_NAME }, { "Size", NUMBER(0, UINT32_MAX), .bits = 32, .unit = "B" }),
      .summary = "Asks the display to fetch a test pattern",
      .note = "The size is taken to count bytes, high byte first. The name's limit is what fits a frame." },
    { "DeleteCustomPattern", SET(0xFE, 0x40), METHOD, TAKES({ FIXED(1) }, { "Name", PATTERN_NAME }),
      .summary = "Deletes a downloaded test pattern" },
    { "CustomPatternRequest", GET(0xFE, 0x40), VALUE(RECORD(
        { "Action", CHOICE(IS(0, "download"), IS(1, "delete")) }, { "Name", TEXT(COUNTED(245)) },
        { "Size", NUMBER(0, UINT32_MAX), .bits = 32, .unit = "B", .flags = FIELD_OPTIONAL })),
      .summary = "The download or deletion of a pattern that the display reports",
      .note = "The printed reply has FE where every other has FF; the usual form is expected." },
    { "CustomPatternShown", MDC(0xFE, 0x41), VALUE(TEXT(UP_TO(248)), .minimum = 1, .example = "Off"),
      .summary = "Name of the test pattern on the screen",
      .note = "Off hides any pattern, and a built-in one is reported as Internal. "
              "The printed length of the reply has room for one character; a whole name is expected." },
    { "ProcessingStagePattern", MDC(0xFE, 0x53), VALUE(RECORD(
        { "Stage", CHOICE(IS(0, "r2r"), IS(1, "border"), IS(2, "temperature-compensation")) }, { "Pattern", BYTE })),
      .summary = "Test pattern from one stage of the picture processing",
      .note = "The document does not list the patterns. The printed length of the reply leaves out the pattern, "
              "which is expected." },
};

const struct theme mdc_internal_factory = {
    .name = "InternalFactory", .privilege = PRIVILEGE_MANAGE, .internal = true,
    .commands = rows, .count = ARRAY_SIZE(rows),
};
// clang-format on
