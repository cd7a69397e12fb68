/* SPDX-License-Identifier: MIT */
#include "protocols/philips/tables.h"

// clang-format off
#define LABEL(name, opcode, selector, text, what) \
    name, GET(opcode, selector), VALUE(TEXT(UP_TO(36)), .minimum = 1, .example = (text)), .summary = (what)
#define CELSIUS SIGNED(0, 100), .unit = "°C", .example = "38"

static const struct command rows[] = {
    { LABEL("Model", 0xA1, 0, "55BDL4550D/00", "Model name") },
    { LABEL("Firmware", 0xA1, 1, "FB03.01", "Firmware version") },
    { LABEL("BuildDate", 0xA1, 2, "2024/03/01", "When the firmware was built") },
    { LABEL("AndroidFirmware", 0xA1, 3, "FB04.02", "Version of the Android firmware"), .note = SICP_SINCE(2.02) },
    { LABEL("HdmiSwitchFirmware", 0xA1, 4, "1.00", "Version of the HDMI switch"), .note = SICP_SINCE(2.08) },
    { LABEL("LanFirmware", 0xA1, 5, "1.01", "Version of the LAN firmware"), .note = SICP_SINCE(2.08) },
    { LABEL("HdmiSwitchFirmware2", 0xA1, 6, "1.02", "Version of the second HDMI switch"), .note = SICP_SINCE(2.10) },
    { LABEL("ProtocolVersion", 0xA2, 0, "2.10", "The version of the protocol, which says what a display may have") },
    { LABEL("Platform", 0xA2, 1, "Himalaya", "Platform label") },
    { LABEL("PlatformVersion", 0xA2, 2, "2.0", "Version of the platform"), .note = SICP_SINCE(1.97) },
    { "SerialNumber", GET(0x15), VALUE(TEXT(UP_TO(36)), .minimum = 1, .example = "SIM0A123456789"), .summary = "Serial number" },
    { "OperatingHours", GET(0x0F, 0x02), VALUE(SICP_WORD, .unit = "h", .example = "1200"),
      .summary = "How long the panel has been on" },
    { "Temperatures", GET(0x2F), PROPERTIES(
        { "Temperature", CELSIUS, .summary = "Temperature inside the display" },
        { "Temperature2", CELSIUS, .flags = FIELD_OPTIONAL,
          .summary = "Temperature at the second sensor; meaningless on Dragon 1.0 and 1.6" }),
      .flags = COMMAND_POLLED, .summary = "Temperatures" },
    { "SignalStatus", GET(0x59), VALUE(CHOICE(IS(1, "normal"), IS(0, "error")), .alert = "signal-loss"),
      .flags = COMMAND_POLLED, .summary = "Whether the input has a signal", .note = SICP_SINCE(2.03) },
};

const struct theme sicp_status = THEME("Status", PRIVILEGE_CONTROL, rows);
// clang-format on
