/* SPDX-License-Identifier: MIT */
/* The internal sub-commands of D0 that test LED cabinets and read their condition. */
#include "protocols/samsung/internal-cabinet.h"

// clang-format off
#define ENTRIES(...) TAGGED(__VA_ARGS__), .flags = FIELD_LENGTH_IN_TAG
#define RAIL(name) { name, RECORD({ "Minimum", THOUSANDTHS }, { "Current", THOUSANDTHS }, { "Maximum", THOUSANDTHS }) }
#define VERDICT(name) name, CHOICE_OF(verdicts)
#define OPTICAL_FAULTS { "Errors", ANY_BYTE }, { "LastValue", THOUSANDTHS }
#define BY_RECEIVER(kind) { "Forward1", kind }, { "Forward2", kind }, { "Backward1", kind }, { "Backward2", kind }

static const struct choice verdicts[] = { IS(0, "error"), IS(1, "warning"), IS(2, "pass"), END_OF_CHOICES };

static const struct choice test_actions[] = {
    IS(0x00, "link-forward"), IS(0x01, "link-backward"), IS(0x02, "clear-crc-test"), IS(0x03, "start-crc-test"),
    IS(0x04, "stop-crc-test"), IS(0x05, "reset-margin"), IS(0x06, "decrease-margin"), IS(0x07, "reset-m-clock"),
    IS(0x08, "shift-m-clock-right"), IS(0x09, "shift-m-clock-left"), IS(0x0A, "reset-s-clock"),
    IS(0x0B, "shift-s-clock-right"), IS(0x0C, "shift-s-clock-left"), IS(0x0D, "interpolation"),
    IS(0x0E, "interpolation-input"), IS(0x0F, "flash-measure-write"), IS(0x10, "flash-init-write"),
    IS(0x11, "start-ethernet-test"), IS(0x12, "stop-ethernet-test"), IS(0x13, "start-video-test"),
    IS(0x14, "stop-video-test"), IS(0x15, "start-zone-card-ethernet"), IS(0x16, "stop-zone-card-ethernet"),
    END_OF_CHOICES,
};

static const struct command rows[] = {
    { "RunCabinetTest", SET(0xD0, 0x3F), METHOD, TAKES({ "Action", CHOICE_OF(test_actions) }), SLOW,
      .summary = "Carries out a step of a hardware test" },
    { "CabinetMemoryTests", GET(0xD0, 0x40), VALUE(ENTRIES(
        { "Passed", FLAGS(IS(0, "ram"), IS(1, "flash"), IS(2, "gamma-flash"), IS(3, "calibration-flash1"),
                          IS(4, "calibration-flash2"), IS(5, "calibration-flash3"), IS(6, "calibration-flash4")),
          .tag = 0 })), SLOW, .summary = "Which of the FPGA's memories passed their test" },
    { "CabinetPowerReadings", GET(0xD0, 0x41), VALUE(ENTRIES(
        { "Fpga", RECORD(RAIL("Core"), RAIL("Analog"), RAIL("Bootloader"), RAIL("Ram"), RAIL("SerdesInterface"),
                         RAIL("SerdesCore")), .tag = 0 },
        { "PoweredModuleMask", ANY_WORD, .flags = FIELD_LITTLE_ENDIAN, .tag = 1 })), SLOW,
      .summary = "The FPGA's supplies, and which modules have power; the lowest bit is the top left one",
      .note = "The supplies have the 72 bytes that are drawn, though the text says 7. " FLOAT_NOTE },
    { "CabinetTemperatureReadings", GET(0xD0, 0x42), VALUE(ENTRIES(
        { "Fpga", RECORD({ "Minimum", CELSIUS(150) }, { "Current", CELSIUS(150) }, { "Maximum", CELSIUS(150) }),
          .tag = 0 })), SLOW, .summary = "The FPGA's temperature and its extremes" },
    { "CabinetSystemTests", GET(0xD0, 0x43), VALUE(ENTRIES(
        { "ProcessorPassed", FLAGS(IS(0, "nand"), IS(1, "i2c-fpga"), IS(2, "i2c-eeprom"), IS(3, "i2c-qsfp"),
                                   IS(4, "i2c-microcontroller"), IS(5, "ram")), .tag = 0 },
        { "TimingControllerPassed", FLAGS(IS(0, "ram"), IS(1, "ethernet"), IS(2, "video")), .tag = 1 })), SLOW,
      .summary = "Which self-tests a cabinet passed" },
    { "PingCabinet", GET(0xD0, 0x44), METHOD, TAKES({ "Device", ANY_BYTE }),
      RETURNS({ "Device", ANY_BYTE }, { "Reached", SWITCH }), SLOW,
      .flags = COMMAND_ACTS, .summary = "Has the display ping the device with an ID" },
    { "CabinetMaintenanceData", GET(0xD0, 0x45), VALUE(ENTRIES(
        { VERDICT("PowerSupply"), .tag = 0 },
        { "ModulePower", RECORD({ VERDICT("Result") }, { "Errors", ANY_BYTE }, { "DpChanges", ANY_BYTE }), .tag = 1 },
        { "FpgaTemperature", RECORD({ VERDICT("Result") }, { "Current", CELSIUS(255) }), .tag = 2 },
        { "VideoSignal", RECORD(
            { "Resets", FLAGS(IS(0, "forward-pec"), IS(1, "forward-lock"), IS(2, "forward-vstbl"),
                              IS(3, "forward-desync"), IS(4, "backward-pec"), IS(5, "backward-lock"),
                              IS(6, "backward-vstbl"), IS(7, "backward-desync")) },
            { "ForwardErrors", ANY_WORD }, { "BackwardErrors", ANY_WORD }, { "Errors", ANY_WORD }), .tag = 3 },
        { "ConnectorsOrOptics", RECORD({ FORMS(
            FORM({ KEPT, .bits = 2 }, { VERDICT("FloatingConnector"), .bits = 2 }, { VERDICT("FlatCable"), .bits = 2 },
                 { VERDICT("Converter"), .bits = 2 }),
            FORM(OPTICAL_FAULTS)) }), .tag = 4 },
        { "TransmitBias", RECORD(OPTICAL_FAULTS), .tag = 5 },
        { "ReceivePower", RECORD(OPTICAL_FAULTS), .tag = 6 })), SLOW,
      .summary = "Test results and error counts for remote maintenance",
      .note = "Code 4 has two meanings, told apart by length: the modules' connectors, or the temperature faults "
              "of the optical module. A reply with both shows the first. " FLOAT_NOTE },
    { "CabinetVideoTests", GET(0xD0, 0x46), VALUE(ENTRIES(
        { "Locked", FLAGS(IS(0, "forward1"), IS(1, "forward2"), IS(2, "backward1"), IS(3, "backward2")), .tag = 0 },
        { "Errors", RECORD(BY_RECEIVER(ANY_WORD)), .tag = 1 },
        { "LockFailures", RECORD({ FORMS(FORM(BY_RECEIVER(ANY_BYTE)), FORM(BY_RECEIVER(ANY_WORD))) }), .tag = 2 },
        { "CrcPassed", FLAGS(IS(0, "gateway"), IS(1, "m-forward"), IS(2, "m-backward"), IS(3, "s-forward"),
                             IS(4, "s-backward")), .tag = 3 })), SLOW,
      .summary = "The state of a cabinet's video links",
      .note = "The lock bits are labeled as failures, but 1 is said to be a pass and is read so. The lock failures "
              "are said to have 8 bytes and drawn with 4; both are understood." },

    { "CabinetLogFilter", MDC(0xD0, 0x70), VALUE(RECORD(
        { "Level", CHOICE(IS(0, "info"), IS(1, "error"), IS(2, "debug")) },
        { "ModuleMasks", LIST(UP_TO(251), ANY_BYTE) })),
      .summary = "What a cabinet logs; each mask covers eight software modules, the first in its top bit",
      .note = "The software modules are not named." },
    { "CabinetLogOutputs", GET(0xD0, 0x71), VALUE(TAGGED({ "File", SWITCH, .tag = 0 }, { "Live", SWITCH, .tag = 1 }),
        .size = 1), .summary = "Whether a cabinet logs to a file, and as things happen",
      .note = "The reply is drawn with one key, but said to list all." },
    { "SetCabinetLogOutput", SET(0xD0, 0x71), METHOD,
      TAKES({ "Output", CHOICE(IS(0, "file"), IS(1, "live")) }, { "Enabled", SWITCH }),
      .affects = "CabinetLogOutputs", .summary = "Turns one kind of logging on or off" },

    { "GetCabinetDiagnosis", GET(0xD0, 0x88), METHOD, RETURNS({ "Diagnosis", TAGGED(
        { "Pitch", CHOICE_OF(mdc_led_pitches), .tag = 0x00 },
        { "Resolution", CHOICE_OF(mdc_led_resolutions), .tag = 0x01 },
        { "Millimeters", CHOICE_OF(mdc_led_sizes), .tag = 0x02 },
        { "AspectRatio", CHOICE_OF(mdc_led_ratios), .tag = 0x03 },
        { "Modules", CHOICE_OF(mdc_led_module_grids), .tag = 0x04 },
        { "BrightnessLimiter", SWITCH, .tag = 0x05 },
        { "AutoSourceSwitch", SWITCH, .tag = 0x06 },
        { "OnScreenDisplay", SWITCH, .tag = 0x07 },
        { "HealthyParts", HEALTHY_PARTS, .tag = 0x08 },
        { "HdBaseT", FLAGS(IS(0, "input-connected"), IS(1, "input-signal"), IS(2, "receiver-ok"),
                           IS(4, "output-connected"), IS(5, "output-signal"), IS(6, "transmitter-ok")), .tag = 0x09 },
        { "Temperature", CELSIUS(254), .tag = 0x0A },
        { "Illuminance", NUMBER(0, 100), .tag = 0x0B },
        { "Overvoltages", ANY_BYTE, .tag = 0x0C },
        { "PowerSupplyFailed", SWITCH, .tag = 0x0D },
        LED_ERRORS_BY_MODULE), .size = 1 }), SLOW,
      .summary = "Reads a cabinet's build and health",
      .note = HEALTHY_PARTS_NOTE },
    { "CabinetFeatures", GET(0xD0, 0x8A), VALUE(TAGGED(
        { "Gamuts", FLAGS(IS(0, "dci-p3")), .tag = 0 },
        { "Hdr", FLAGS(IS(0, "dynamic-range-extension")), .tag = 1 },
        { "Calibration", FLAGS(IS(0, "multiple-edge-offset"), IS(1, "cabinet-white-balance"),
                               IS(2, "block-white-balance"), IS(3, "gradation-white-balance")), .tag = 2 },
        { "Software", RECORD(
            { "Basic", FLAGS(IS(0, "dynamic-info"), IS(1, "maintenance-data"), IS(2, "partial-update"),
                             IS(3, "no-open-led-detection"), IS(4, "phase-offset"), IS(5, "frame-rate-multiplier"),
                             IS(6, "virtual-production-hdr"), IS(7, "brightness-always")) },
            { "Extended", FLAGS(IS(0, "extended-identification"), IS(1, "no-led-brightness"), IS(2, "many-modules"),
                                IS(3, "pixel-copy"), IS(4, "low-level-calibration"), IS(5, "shutter-sync")),
              .flags = FIELD_OPTIONAL }), .tag = 3 },
        { "BacklightMaximum", ANY_BYTE, .tag = 4 },
        { "BacklightGainSteps", NUMBER(0, UINT32_MAX), .bits = 32, .extent = EXTENT_REST, .tag = 5 },
        { "System", FLAGS(IS(0, "pillar-layout"), IS(1, "all-in-one"), IS(2, "outdoor")), .tag = 6 }),
        .length_bits = 8),
      .summary = "What a cabinet supports",
      .note = "Without their keys, the backlight goes up to 10 and has 1023 gain steps. The three system bits are "
              "taken to be the lowest." },
    { "ModuleLabels", GET(0xD0, 0xA0), VALUE(MODULE_LABELS(15)), SLOW,
      .summary = "Production data of each module, row by row from the top left", .note = MODULE_LABELS_NOTE },
    { "ZoneCardCabinets", GET(0xD0, 0xA6), VALUE(RECORD({ "Pillars", ANY_BYTE }, { "Alive", TEXT(UP_TO(251)) })),
      .summary = "The cabinets that answer a zone card, as \"first:last;\" for each pillar" },
    { "OpticalDiagnosisDone", GET(0xD0, 0xC9), VALUE(SWITCH), .summary = "Whether the optical module's test has ended" },
    { "StartOpticalDiagnosis", SET(0xD0, 0xC9), METHOD, TAKES({ FIXED(1) }), .affects = "OpticalDiagnosisDone",
      .summary = "Starts a test of the optical module" },
};

const struct theme mdc_internal_diagnosis = { .name = "InternalDiagnosis", .privilege = PRIVILEGE_MANAGE,
    .internal = true, .commands = rows, .count = ARRAY_SIZE(rows) };
// clang-format on
