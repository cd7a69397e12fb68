/* SPDX-License-Identifier: MIT */
/* The internal sub-commands of D0 that set up, calibrate and update LED cabinets. */
#include "protocols/samsung/internal-cabinet.h"

// clang-format off
#define MODULE { "Module", ANY_BYTE }
/* The code F would reset the matrix. */
#define MATRIX_LINE CHOICE_OF(matrix_lines), .bits = 4, .flags = FIELD_NAMED_ONLY
#define MATRIX_PLACE { "X", MATRIX_LINE }, { "Y", MATRIX_LINE }
#define MATRIX_NOTE "X and Y pick a cell of the 3x3 color matrix, or with \"all\" a line of it. They are taken " \
    "to have four bits each."
#define PORT { "Port", ANY_WORD }
#define VERSION { "Version", TEXT(COUNTED(128)) }

static const struct choice matrix_lines[] = {
    IS(0, "red"), IS(1, "green"), IS(2, "blue"), IS(3, "all"), END_OF_CHOICES,
};

static const struct choice updatable_parts[] = {
    IS(0, "cabinet-main"), IS(1, "cabinet-fpga"), IS(2, "calibration"), IS(3, "zone-card-fpga"),
    IS(4, "gateway-fpga"), IS(5, "gateway-processor"), IS(6, "gateway-microcontroller"), END_OF_CHOICES,
};

static const struct choice update_origins[] = {
    IS(0, "factory"), IS(1, "console"), IS(2, "background"), IS(3, "unknown"), END_OF_CHOICES,
};

static const struct choice data_types[] = {
    IS(0x00, "cabinet-main"), IS(0x01, "cabinet-fpga"), IS(0x02, "cabinet-calibration"), IS(0x03, "box-fpga1"),
    IS(0x04, "box-link"), IS(0x05, "gateway-link"), IS(0x06, "box-fpga2"), IS(0x07, "cabinet-microcontroller"),
    IS(0x08, "own-calibration"), IS(0x09, "backup-calibration"), IS(0x0A, "service-calibration"),
    IS(0x0B, "gamma-and-factory-data"), IS(0x0C, "zone-card-fpga"), IS(0x0D, "module-calibration"),
    IS(0x0E, "low-gradation"), IS(0x0F, "gateway-processor"), IS(0x10, "gateway-fpga"), IS(0x11, "box-fpga3"),
    IS(0x1A, "displayport-receiver"), IS(0x20, "gateway-microcontroller"), END_OF_CHOICES,
};

static const struct command rows[] = {
    /* Power and picture */
    { "CabinetStaysOn", MDC(0xD0, 0x54), VALUE(SWITCH),
      .summary = "Keeps the cabinet on whatever the power state of its box" },
    { "CabinetPowerLimiter", MDC(0xD0, 0x55), VALUE(SWITCH),
      .summary = "Dims the picture to keep the power draw safe" },
    { "CabinetDither", MDC(0xD0, 0x73), VALUE(CHOICE(IS(0, "random"), IS(1, "fixed"))),
      .summary = "How a cabinet dithers" },
    { "Dehumidification", MDC(0xD0, 0x89), PROPERTIES(
        { "CabinetDrying", SWITCH, .summary = "Runs the program that dries the LEDs" },
        { "CabinetDryingTimeLeft", RECORD({ "Hours", NUMBER(0, 24) }, { "Minutes", NUMBER(0, 59) }),
          .flags = FIELD_REPORT_ONLY, .summary = "What remains of the drying; meaningless while it is off" }),
      .summary = "Dehumidification" },
    { "AnnounceLedPitch", SET(0xD0, 0x8B), METHOD, TAKES({ FIXED(0) }, { FIXED(2) },
        { "Millimeters", ANY_BYTE }, { "Hundredths", NUMBER(0, 99) }),
      .summary = "Tells a box the pixel pitch of its cabinets",
      .note = "The fraction is taken to be in hundredths, as in the one example." },
    { "OpenLedMasking", MDC(0xD0, 0x8C), VALUE(SWITCH), .summary = "Masks LEDs that were detected as open (LOD)" },
    { "VideoPhaseOffset", MDC(0xD0, 0x8D), VALUE(NUMBER(0, 359), .bits = 16, .unit = "°"),
      .summary = "Shifts a cabinet's video against its sync" },
    { "FrameRateMultiplier", MDC(0xD0, 0x8E), VALUE(CHOICE(
        IS(0, "x1"), IS(1, "maximum"), IS(2, "x2"), IS(3, "x3"), IS(4, "x4"), IS(5, "x5"), IS(6, "x6"),
        IS(7, "x7"), IS(8, "x8"), IS(9, "x9"), IS(10, "x10"), IS(11, "x11"), IS(12, "x12"), IS(13, "x13"),
        IS(14, "x14"), IS(15, "x15"), IS(16, "x16"))), .affects = "FineFrameRateMultiplier",
      .summary = "Output frames for each input frame", .note = "A cabinet lowers a factor that it cannot reach." },
    { "FineFrameRateMultiplier", MDC(0xD0, 0xA8), VALUE(ANY_WORD), .affects = "FrameRateMultiplier",
      .summary = "Output frames for each 1000 input frames, to match a camera's shutter" },
    { "VirtualProductionHdr", MDC(0xD0, 0x8F), VALUE(SWITCH), .summary = "HDR mode for filming the wall",
      .note = "The value table names another feature, Movie Plus; the row follows the title." },
    { "CabinetVideoPath", MDC(0xD0, 0xA4), PROPERTIES(
        { "CabinetVideoPath", CHOICE(IS(0, "auto"), IS(1, "forward"), IS(2, "backward")),
          .summary = "The direction from which a cabinet takes its video" },
        { "CabinetVideoSync", CHOICE(IS(0, "none"), IS(1, "backward"), IS(2, "forward"), IS(3, "both")),
          .flags = FIELD_REPORT_ONLY, .summary = "The directions from which video arrives" }),
      .summary = "Video reference path" },
    { "CabinetScanOrder", MDC(0xD0, 0xA5),
      VALUE(CHOICE(IS(0, "sequential"), IS(1, "x2"), IS(2, "x3"), IS(3, "x4"), IS(4, "x5"))),
      .summary = "The order in which the FPGA scans the LED lines",
      .note = "The reply is drawn with the sub-command A4; A5 is expected. The printed lengths of the set and the "
              "reply do not match their fields, which are followed. IER and IFR cabinets list no \"x4\"." },
    { "CabinetPictureDataLayout", MDC(0xD0, 0xB3), VALUE(RECORD({ "Columns", ANY_BYTE }, { "Rows", ANY_BYTE })),
      .summary = "The arrangement of modules whose picture quality data is in use" },

    /* Communication */
    { "BroadcastResponders", MDC(0xD0, 0x60), VALUE(ID_SWITCHES),
      .summary = "Which IDs answer a broadcast read, from 255 down to 0" },
    { "CabinetChannel", MDC(0xD0, 0xC6), VALUE(ANY_BYTE), .summary = "The port of the box that feeds a cabinet" },
    { "SetCabinetLoopback", SET(0xD0, 0xC7), METHOD, TAKES({ "Action", CHOICE(
        IS(0, "clear-forward"), IS(1, "clear-reverse"), IS(2, "set-forward"), IS(3, "set-reverse")) }),
      .summary = "Opens or closes a loopback in the chain of cabinets" },

    /* Calibration */
    { "FpgaRawTemperature", MDC(0xD0, 0x47), VALUE(ANY_WORD), .flags = COMMAND_VOLATILE,
      .summary = "The timing controller's sensor reading, which steers color compensation" },
    { "PixelCalibrationCopyProgress", GET(0xD0, 0x72), VALUE(NUMBER(0, 100), .unit = "%"),
      .summary = "How far CopyPixelCalibration has come" },
    { "CopyPixelCalibration", SET(0xD0, 0x72), METHOD, TAKES({ FIXED(0) }), SLOW,
      .affects = "PixelCalibrationCopyProgress", .summary = "Copies pixel calibration from the modules to the board" },
    { "GetFactoryCabinetGains", GET(0xD0, 0x90), METHOD, TAKES(MATRIX_PLACE),
      RETURNS(MATRIX_PLACE, { "Gains", LIST(UP_TO(9), ANY_WORD) }),
      .summary = "Reads a cabinet's factory white balance", .note = MATRIX_NOTE },
    { "SetFactoryCabinetGains", SET(0xD0, 0x90), METHOD,
      TAKES({ FIXED(0), .bits = 2 }, { "X", CHOICE_OF(matrix_lines), .bits = 2 },
            { FIXED(0), .bits = 2 }, { "Y", CHOICE_OF(matrix_lines), .bits = 2 },
            { "Gains", LIST(UP_TO(3), ANY_WORD), .minimum = 1 }),
      .summary = "Writes a cabinet's factory white balance", .note = MATRIX_NOTE },
    { "ResetFactoryCabinetGains", SET(0xD0, 0x90), METHOD, TAKES({ FIXED(0xFF) }),
      .summary = "Restores a cabinet's factory white balance" },
    { "GetModuleLuminanceCorrection", GET(0xD0, 0x91), METHOD, TAKES(MODULE),
      RETURNS(MODULE, { "Correction", RECORD(LUMINANCE_COEFFICIENTS) }),
      .summary = "Reads a module's luminance and white point coefficients",
      .note = "The reply is drawn with the opcode D0; the usual FF is expected." },
    { "SetModuleLuminanceCorrection", SET(0xD0, 0x91), METHOD,
      TAKES(MODULE, { "Correction", RECORD(LUMINANCE_COEFFICIENTS) }),
      .summary = "Writes a module's luminance and white point coefficients" },
    { "CabinetCalibrationProgress", GET(0xD0, 0xA1), VALUE(RECORD(
        { "Stage", CHOICE(IS(0, "idle"), IS(1, "programming"), IS(2, "done")) },
        { "Progress", NUMBER(0, 100), .unit = "%" })),
      .summary = "How far an update of the calibration has come" },
    { "StartCabinetCalibrationUpdate", SET(0xD0, 0xB1), METHOD, TAKES({ FIXED(1) }), SLOW,
      .affects = "CabinetCalibrationProgress", .summary = "Starts an update of a cabinet's calibration" },
    { "BackUpCabinetCalibration", SET(0xD0, 0xB2), METHOD, TAKES({ "Channel", ANY_BYTE }, { "Cabinet", ANY_BYTE },
        { "ModuleMask", NUMBER(0, UINT32_MAX), .bits = 32 }), SLOW,
      .summary = "Saves calibration; the mask's lowest bit is module 1, and a cabinet or mask of 0 means all" },
    { "CopyCabinetFactoryData", SET(0xD0, 0xB4), METHOD, TAKES({ "Cabinet", ANY_BYTE }), SLOW,
      .summary = "Gives a cabinet the gamma and defaults of its neighbor; sent to the main device" },
    { "MeasuringSeeds", GET(0xD0, 0xC8), VALUE(LIST(COUNTED(251), ANY_BYTE)), .flags = COMMAND_INFERRED,
      .summary = "The levels at which calibration measures",
      .note = "The width of a seed is not given; it is one byte in D2.90." },

    /* Updates */
    { "GetCabinetUpdateId", GET(0xD0, 0x51), METHOD, TAKES({ "Part", CHOICE_OF(updatable_parts) }),
      RETURNS({ "Part", CHOICE_OF(updatable_parts) }, { "Id", TEXT(UP_TO(251)) }),
      .summary = "Reads the ID (EMP) that names the firmware of a part" },
    { "CheckCabinetUpdate", GET(0xD0, 0x53), METHOD,
      TAKES({ "Origin", CHOICE_OF(update_origins) }, { "Part", CHOICE_OF(updatable_parts) },
            { "Version", TEXT(UP_TO(249)) }),
      RETURNS({ "Origin", CHOICE_OF(update_origins) }, { "Part", CHOICE_OF(updatable_parts) },
              { "Version", TEXT(UP_TO(249)), .trailer = 1 }, { "Accepted", SWITCH_CODES(0, 1) }),
      .flags = COMMAND_ACTS, .summary = "Asks whether a part would take a firmware version" },
    { "RouteToCabinetMicrocontroller", SET(0xD0, 0xB0), METHOD, TAKES({ "Update", SWITCH }),
      .summary = "Hands the line to the microcontroller, and says whether this cabinet is to be updated" },
    { "CabinetReadyForUpdate", GET(0xD0, 0xC0), VALUE(SWITCH), .summary = "Whether a cabinet can take an update" },
    { "ControlCabinetUpdate", SET(0xD0, 0xC1), METHOD, TAKES({ "Action", CHOICE(IS(0, "stop"), IS(1, "start")) }),
      SLOW, .summary = "Starts or stops an update of cabinet firmware",
      .note = "The description repeats that of D0.B1; the row follows the title." },
    { "RequestCabinetImport", SET(0xD0, 0xC4), METHOD, TAKES({ "Type", CHOICE_OF(data_types) }, PORT,
        { "Size", NUMBER(0, UINT32_MAX), .bits = 32, .unit = "B" }, { "Targets", ID_SWITCHES }, VERSION,
        { "Checksum", BYTES(COUNTED(64)) }), SLOW,
      .summary = "Announces data that will arrive on a TCP port, for the IDs switched on, from 255 down to 0",
      .note = "The kind of CRC is not given; an empty one means none. The limits of the version and the CRC are "
              "chosen so that the request fits one frame. The reply is drawn with the opcode D0; the usual FF is "
              "expected." },
    { "RequestCabinetExport", GET(0xD0, 0xC5), METHOD, TAKES({ "Type", CHOICE_OF(data_types) }),
      RETURNS({ "Type", CHOICE_OF(data_types) }, PORT, { "Version", TEXT(COUNTED(248)) }), SLOW,
      .flags = COMMAND_ACTS, .summary = "Asks for a TCP port on which to fetch data",
      .note = "The reply is drawn with the opcode D0; the usual FF is expected." },
};

const struct theme mdc_internal_led = { .name = "InternalLed", .privilege = PRIVILEGE_MANAGE,
    .internal = true, .commands = rows, .count = ARRAY_SIZE(rows) };
// clang-format on
