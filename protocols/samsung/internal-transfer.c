/* SPDX-License-Identifier: MIT */
/* D1 and D2, whose frames have a 16-bit length. It counts the sub-command, and in a reply 'A' and the opcode.
 */
#include "protocols/samsung/internal-cabinet.h"

enum {
    REQUEST_ROOM = 65535 - 1,
    REPLY_ROOM = 65535 - 3,
};

// clang-format off
#define VERSION(name, code) { name, TEXT(UP_TO(255)), .tag = (code) }
#define VERSIONS COUNTED_TAGGED( \
    VERSION("CabinetMain", 0x00), VERSION("CabinetFpga", 0x01), VERSION("CabinetCalibration", 0x02), \
    VERSION("BoxVideoFpga1", 0x03), VERSION("Transmitter1", 0x04), VERSION("Receiver1", 0x05), \
    VERSION("Transmitter2", 0x06), VERSION("Receiver2", 0x07), VERSION("Transmitter3", 0x08), \
    VERSION("Receiver3", 0x09), VERSION("Transmitter4", 0x0A), VERSION("Receiver4", 0x0B), \
    VERSION("Main", 0x0C), VERSION("SubController", 0x0D), VERSION("BoxVideoFpga2", 0x0E), \
    VERSION("CabinetSubController", 0x0F), VERSION("OwnCalibration", 0x10), \
    VERSION("BackupCalibration", 0x11), VERSION("ServiceCalibration", 0x12), \
    VERSION("GammaAndFactoryData", 0x13), VERSION("ZoneCardFpga", 0x14), VERSION("ModuleCalibration", 0x15), \
    VERSION("LowGradationData", 0x16), VERSION("IgProcessor", 0x17), VERSION("IgFpga", 0x18), \
    VERSION("BoxControlFpga", 0x19), VERSION("DisplayPortReceiver", 0x1A), VERSION("IgSubController", 0x20)), \
    .length_bits = 8

#define CHANNEL { "Channel", NUMBER(0, 7) }
#define PLACEMENTS { "Cabinets", LIST(COUNTED(255), RECORD( \
    { "Id", ANY_BYTE }, { "Present", SWITCH, .bits = 1 }, \
    { "ModuleTypeLow", NUMBER(0, 7), .bits = 3 }, { "X", NUMBER(0, 4095), .bits = 12, .unit = "px" }, \
    { "ModuleTypeHigh", NUMBER(0, 15), .bits = 4 }, { "Y", NUMBER(0, 4095), .bits = 12, .unit = "px" })), \
    .prefix_bits = 16 }
#define PLACEMENTS_NOTE "The module type is 8 * ModuleTypeHigh + ModuleTypeLow: 0 is 2x3, then 2x4, 4x3, 8x3, " \
    "1x3, 8x6, 4x6, 4x12, 2x2, 1x2, 3x7, 4x7, 4x8 and 1x9; from 14 the codes are those of D0.83."

#define CABINET_ADDRESS(number) { "Cabinet" #number, IPV6, .tag = (number) }
#define GATEWAY_ADDRESS(group, code) { "Gateway" group, IPV6, .tag = (code) }

#define MODULE { "Module", ANY_BYTE }
#define OFFSET(name) { name, SIGNED(-32768, 32767), .bits = 16 }
#define EDGE(name) { name, LIST(EXACTLY(12), ANY_WORD) }
#define MEASURED_AT MODULE, { "Level", ANY_BYTE }

static const struct command rows[] = {
    { "SendCabinetFirmware", SET(0xD1, 0x90), METHOD, TAKES(
        { "Packet", ANY_BYTE }, { "Packets", NUMBER(1, 255) }, { "Data", BYTES(UP_TO(REQUEST_ROOM - 2)) }),
      TRANSFER, .summary = "Sends one packet of a cabinet's firmware",
      .note = "The data is a piece of the image. A refusal's code is the packet's number, or 0xFF for any "
              "other error." },
    { "SendCabinetCalibration", SET(0xD1, 0x91), METHOD, TAKES(
        { "Packet", ANY_BYTE }, { "Packets", NUMBER(1, 255) },
        { "Module", CHOICE(IS(1, "right-top"), IS(2, "right-middle"), IS(3, "right-bottom"),
                           IS(4, "left-bottom"), IS(5, "left-middle"), IS(6, "left-top")) },
        { "Data", BYTES(UP_TO(REQUEST_ROOM - 3)) }),
      TRANSFER, .summary = "Sends one packet of a module's calibration",
      .note = "The data is a piece of the calibration file. A refusal's code is the packet's number, or 0xFF "
              "for any other error." },

    { "DownloadedPatterns", GET(0xD2, 0x21), VALUE(TEXT(UP_TO(REPLY_ROOM))), SLOW,
      .summary = "Names of the stored test patterns, with semicolons between them" },
    { "OutputLayout", GET(0xD2, 0x30), VALUE(LIST(UP_TO(REPLY_ROOM / 8), RECORD(
        { "X", ANY_WORD, .unit = "px" }, { "Y", ANY_WORD, .unit = "px" },
        { "Width", ANY_WORD, .unit = "px" }, { "Height", ANY_WORD, .unit = "px" }))), SLOW,
      .summary = "The part of the picture that each output shows" },
    { "DisplayNames", GET(0xD2, 0x31), VALUE(LIST(COUNTED(255), TEXT(COUNTED(255)))), SLOW,
      .summary = "Names of the attached displays",
      .note = "The description repeats that of D2.30; the row follows the layout of the reply." },
    { "DeviceVersions", GET(0xD2, 0x32), VALUE(VERSIONS), SLOW,
      .summary = "Software version of each part of an LED system" },
    { "SunTimes", MDC(0xD2, 0x33), VALUE(LIST(UP_TO(12), RECORD(
        { "Month", NUMBER(1, 12), .bias = 1 },
        { "Days", LIST(COUNTED(31), RECORD({ "Sunrise", TIME("Hm") }, { "Sunset", TIME("Hm") })), .minimum = 1 })),
        .minimum = 1), SLOW,
      .summary = "Sunrise and sunset for each day of the year",
      .note = "The set is drawn with the opcode FF; D2 is sent." },

    { "GetCabinetPlacement", GET(0xD2, 0x40), METHOD, TAKES(CHANNEL), RETURNS(CHANNEL, PLACEMENTS), SLOW,
      .summary = "Reads where the cabinets of a channel are", .note = PLACEMENTS_NOTE },
    { "SetCabinetPlacement", SET(0xD2, 0x40), METHOD, TAKES(CHANNEL, PLACEMENTS), SLOW,
      .summary = "Places the cabinets of a channel; an empty list clears it", .note = PLACEMENTS_NOTE },
    { "GetCabinetCondition", GET(0xD2, 0x41), METHOD, RETURNS({ "Condition", TAGGED(
        { "OnScreenDisplay", SWITCH, .tag = 0x00 },
        { "HealthyParts", HEALTHY_PARTS, .tag = 0x01 },
        { "Temperature", CELSIUS(254), .tag = 0x02 },
        { "Illuminance", NUMBER(0, 100), .tag = 0x03 },
        { "Gamut", CHOICE_OF(mdc_led_gamuts), .tag = 0x04 },
        { "Backlight", ANY_BYTE, .tag = 0x05 },
        { "PixelCorrection", SWITCH, .tag = 0x06 },
        { "ModuleCorrection", SWITCH, .tag = 0x07 },
        { "SeamCorrection", SWITCH, .tag = 0x08 },
        { "DynamicPeaking", CHOICE(IS(0, "off"), IS(1, "low"), IS(2, "medium"), IS(3, "high")), .tag = 0x09 },
        { "PowerSupplyFailed", SWITCH, .tag = 0x0A },
        { "BlockCorrection", SWITCH, .tag = 0x0B },
        { "CabinetCorrection", SWITCH, .tag = 0x0C },
        { "BlockGradation", SWITCH, .tag = 0x0D },
        { "Modules", MODULE_LABELS(255), .tag = 0x0E },
        { "MoreHealthyParts", FLAGS(IS(0, "4.6v")), .tag = 0x0F },
        LED_ERRORS_BY_MODULE), .bits = 16, .flags = FIELD_LENGTH_IN_TAG }), SLOW,
      .summary = "Reads a cabinet's health and corrections", .note = HEALTHY_PARTS_NOTE " " MODULE_LABELS_NOTE },
    { "GetCabinetIdentity", GET(0xD2, 0x42), METHOD, RETURNS({ "Identity", TAGGED(
        { "DeviceType", CHOICE_OF(mdc_led_device_types), .tag = 0 },
        { "SerialNumber", TEXT(UP_TO(255)), .tag = 1 },
        { "Pitch", NUMBER(0, 1000000), .bits = 32, .flags = FIELD_FLOAT, .unit = "µm", .tag = 2 },
        { "Resolution", RECORD({ "Width", ANY_WORD, .unit = "px" }, { "Height", ANY_WORD, .unit = "px" }), .tag = 3 },
        { "Size", RECORD({ "Width", ANY_WORD, .unit = "mm" }, { "Height", ANY_WORD, .unit = "mm" }), .tag = 4 },
        { "AspectRatio", RECORD({ "Width", ANY_BYTE }, { "Height", ANY_BYTE }), .tag = 5 },
        { "Modules", RECORD({ "Columns", ANY_BYTE }, { "Rows", ANY_BYTE }), .tag = 6 },
        { "Versions", VERSIONS, .tag = 7 }), .bits = 16, .flags = FIELD_LENGTH_IN_TAG }), SLOW,
      .summary = "Reads what a cabinet is",
      .note = "The pitch is taken to be a big-endian float in millimeters, as in the table; an example draws it "
              "as one byte." },
    { "AllModuleLabels", GET(0xD2, 0x43), VALUE(MODULE_LABELS(255)), SLOW,
      .summary = "Production data of each module, for cabinets with many",
      .note = MODULE_LABELS_NOTE " The drawing calls the date a bin number." },

    { "GetLowLevelCalibration", GET(0xD2, 0x44), METHOD, TAKES(MODULE, { FIXED(2) }),
      RETURNS(MODULE, { FIXED(2) }, { "Values", LIST(UP_TO((REPLY_ROOM - 2) / 2), ANY_WORD) }), TRANSFER,
      .summary = "Reads a module's calibration of dark levels",
      .note = "The get is drawn with the opcode FF; D2 is sent." },
    { "SetLowLevelOffsets", SET(0xD2, 0x44), METHOD, TAKES(MODULE, { FIXED(0) }, OFFSET("Red1"), OFFSET("Red2"),
        OFFSET("Green1"), OFFSET("Green2"), OFFSET("Blue1"), OFFSET("Blue2")), SLOW,
      .summary = "Shifts a module's gains at dark levels" },
    { "FinishLowLevelCalibration", SET(0xD2, 0x44), METHOD,
      TAKES(MODULE, { FIXED(1) }, { "Action", CHOICE(IS(0, "reset"), IS(1, "apply")) }), SLOW,
      .summary = "Applies or resets a module's calibration of dark levels" },
    { "GetFpgaPictureData", GET(0xD2, 0x50), METHOD, RETURNS({ "Data", BYTES(UP_TO(REPLY_ROOM)) }), TRANSFER,
      .summary = "Reads the FPGA's picture tables", .note = "The layout depends on the LED type and is not given." },
    { "CabinetIpv6Addresses", MDC(0xD2, 0x60), VALUE(TAGGED(
        CABINET_ADDRESS(1), CABINET_ADDRESS(2), CABINET_ADDRESS(3), CABINET_ADDRESS(4), CABINET_ADDRESS(5),
        CABINET_ADDRESS(6), CABINET_ADDRESS(7), CABINET_ADDRESS(8), CABINET_ADDRESS(9), CABINET_ADDRESS(10),
        CABINET_ADDRESS(11), CABINET_ADDRESS(12), CABINET_ADDRESS(13), CABINET_ADDRESS(14), CABINET_ADDRESS(15),
        CABINET_ADDRESS(16), GATEWAY_ADDRESS("A", 0xC1), GATEWAY_ADDRESS("B", 0xC2), GATEWAY_ADDRESS("C", 0xC3),
        GATEWAY_ADDRESS("D", 0xC4), GATEWAY_ADDRESS("E", 0xC5), GATEWAY_ADDRESS("F", 0xC6),
        GATEWAY_ADDRESS("G", 0xC7), GATEWAY_ADDRESS("H", 0xC8)), .size = 16), .flags = COMMAND_ONCE, SLOW,
      .summary = "IPv6 addresses of the main cabinets and the gateway (IG) boards; :: is none" },

    { "GetLuminanceCorrections", GET(0xD2, 0x90), METHOD, TAKES(MODULE),
      RETURNS(MEASURED_AT, { "Corrections", LIST(UP_TO((REPLY_ROOM - 2) / 12), RECORD(LUMINANCE_COEFFICIENTS)) }),
      SLOW, .summary = "Reads a module's luminance and white point corrections",
      .note = "The reply does not say which kind of correction it holds, and is read as luminance. Level is the "
              "measuring seed (IRE)." },
    { "SetLuminanceCorrections", SET(0xD2, 0x90), METHOD, TAKES(MEASURED_AT, { FIXED(0) },
        { "Corrections", LIST(UP_TO((REQUEST_ROOM - 3) / 12), RECORD(LUMINANCE_COEFFICIENTS)), .minimum = 1 }),
      TRANSFER, .summary = "Corrects a module's luminance and white point",
      .note = "A correction has the 12 bytes that are drawn, though the worked example counts 16." },
    { "SetBorderCorrections", SET(0xD2, 0x90), METHOD, TAKES(MEASURED_AT, { FIXED(1) }, { "Color", ANY_BYTE },
        { "Corrections", LIST(UP_TO((REQUEST_ROOM - 4) / 96),
                              RECORD(EDGE("Top"), EDGE("Bottom"), EDGE("Left"), EDGE("Right"))), .minimum = 1 }),
      TRANSFER, .summary = "Corrects a module's edges",
      .note = "An edge is red, green and blue for each of four places. Color selects white or a primary, by "
              "codes that are not given." },
    { "SetTemperatureCorrections", SET(0xD2, 0x90), METHOD, TAKES(MEASURED_AT, { FIXED(2) },
        { "Temperature", ANY_BYTE }, { "Data", BYTES(UP_TO(REQUEST_ROOM - 4)) }),
      TRANSFER, .summary = "Corrects a module's colors for a temperature",
      .note = "Neither the layout of the data nor the unit of the temperature is given." },
};

const struct theme mdc_internal_transfer = { .name = "InternalTransfer", .privilege = PRIVILEGE_MANAGE,
    .internal = true, .commands = rows, .count = ARRAY_SIZE(rows) };
// clang-format on
