/* SPDX-License-Identifier: MIT */
/* Identity, health and the network. */
#include <arpa/inet.h>
#include <ctype.h>
#include <string.h>

#include "protocols/lg/tables.h"

static bool version_to_text(struct span bytes, struct buffer *text) {
    for (size_t i = 0; i < bytes.size; i++)
        buffer_printf(text, "%s%02x", i > 0 ? "." : "", bytes.data[i]);
    return true;
}

static bool version_to_bytes(const char *text, struct buffer *bytes) {
    for (; strspn(text, "0123456789abcdef") == 2; text += 3) {
        buffer_append_byte(bytes, (uint8_t)strtoul(text, NULL, 16));
        if (text[2] != '.')
            return text[2] == '\0';
    }
    return false;
}

static bool address_to_text(struct span digits, struct buffer *text) {
    unsigned number = 0;
    for (size_t i = 0; i < digits.size; i++) {
        number = number * 10 + (digits.data[i] - (unsigned)'0');
        if (!isdigit(digits.data[i]) || number > UINT8_MAX)
            return false;
        if (i % 3 == 2) {
            buffer_printf(text, "%s%u", i > 2 ? "." : "", number);
            number = 0;
        }
    }
    return digits.size == LG_ADDRESS_DIGITS;
}

static bool address_to_bytes(const char *text, struct buffer *digits) {
    uint8_t address[4];
    if (inet_pton(AF_INET, text, address) != 1)
        return false;
    for (size_t i = 0; i < sizeof address; i++)
        buffer_printf(digits, "%03u", address[i]);
    return true;
}

static const struct notation version = { "version", version_to_text, version_to_bytes };
static const struct notation address = { "IPv4 address", address_to_text, address_to_bytes };

// clang-format off
/* Signed, because temperatures have one type on every display. How one below zero is sent is not known. */
#define CELSIUS SIGNED(0, 127), .unit = "°C", .example = "38"
#define ADDRESS(sample) TEXT(EXACTLY(LG_ADDRESS_DIGITS)), .notation = &address, .example = (sample)

static const struct command status[] = {
    { "Model", GET('f', 'v'), VALUE(TEXT(UP_TO(32)), .minimum = 2, .example = "55UH5F-H"), .summary = "Model name",
      .note = "Older models lack it." },
    { "SerialNumber", GET('f', 'y'), VALUE(TEXT(UP_TO(32)), .minimum = 3, .example = "SIM0LG123456"),
      .summary = "Serial number" },
    { "Firmware", GET('f', 'z'), VALUE(TEXT(EXACTLY(3)), .notation = &version, .example = "03.11.20"),
      .summary = "Firmware version" },
    { "Temperature", GET('d', 'n'), VALUE(CELSIUS), .flags = COMMAND_POLLED, .summary = "Temperature inside the display" },
    { "OperatingHours", GET('d', 'l'),
      VALUE(NUMBER(0, 0xFFFFFF), .bits = 24, .extent = EXTENT_REST, .unit = "h", .example = "1200"),
      .summary = "How long the panel has been on" },
    { "FanStatus", GET('d', 'w'), VALUE(CHOICE(IS(1, "normal"), IS(0, "error"), IS(2, "absent")), .alert = "fan"),
      .flags = COMMAND_POLLED, .summary = "Whether the fan works",
      .note = "absent rests on one witness. A display without a fan may refuse the read instead." },
    { "SignalStatus", SV(0x02), VALUE(CHOICE(IS(1, "normal"), IS(0, "error")), .alert = "signal-loss"),
      .flags = COMMAND_POLLED, .summary = "Whether the input has a signal" },
    { "PanelState", SV(0x03),
      VALUE(CHOICE(IS(0, "on"), IS(1, "screen-off"), IS(2, "screen-off-always"), IS(3, "keep-edid"),
                   IS(4, "screen-off-backlight-on"))),
      .flags = COMMAND_VOLATILE, .summary = "Whether the panel is lit, whatever Power says" },
    { "FailedBacklightSensors", SV(0x05), VALUE(FLAGS(IS(1, "sensor1"), IS(0, "sensor2"))),
      .flags = COMMAND_ONE_WITNESS, .summary = "The backlight sensors that have failed" },
    { "WorkingTemperatureSensors", SV(0x07), VALUE(FLAGS(IS(0, "top"), IS(1, "bottom"), IS(2, "main"))),
      .flags = COMMAND_ONE_WITNESS, .summary = "The temperature sensors that work" },
    { "LastOffTemperatures", SV(0x08), VALUE(RECORD({ "Top", CELSIUS }, { "Bottom", CELSIUS }, { "Main", CELSIUS })),
      .flags = COMMAND_ONE_WITNESS, .summary = "The temperatures when the display last switched off" },
    { "MeasuredFanSpeed", SV(0x09), VALUE(NUMBER(0, 8400), .bits = 16), .flags = COMMAND_VOLATILE | COMMAND_ONE_WITNESS,
      .summary = "How fast the fan turns" },
    { "ScreenCheckEnabled", LG('t', 'z'), VALUE(SWITCH, .example = "on"), .flags = COMMAND_ONE_WITNESS,
      .affects = "ScreenCheck", .summary = "Lets the display check its screen" },
    { "ScreenCheck", SV(0x10), VALUE(CHOICE(IS(7, "normal"), IS(0, "error"))), .flags = COMMAND_ONE_WITNESS,
      .summary = "The result of the screen check", .note = "It is error while ScreenCheckEnabled is off." },
    { "PowerState", GET('k', 'z'),
      VALUE(CHOICE(IS(0, "on"), IS(1, "on-without-signal"), IS(2, "off-by-remote"), IS(3, "off-by-sleep-timer"),
                   IS(4, "off-by-rs232"), IS(6, "mains-lost"), IS(8, "off-by-timer"), IS(9, "auto-off"))),
      .flags = COMMAND_IN_STANDBY | COMMAND_VOLATILE, .summary = "Whether the display is on, or why it is off",
      .note = "Only old monitors have it." },
};

static const struct command network[] = {
    { "WakeOnLan", LG('f', 'w'), VALUE(SWITCH), .summary = "Lets Wake-on-LAN switch the display on" },
    { "WakeOnWirelessLan", SN(0x90), VALUE(SWITCH), .summary = "Lets Wake-on-LAN over Wi-Fi switch the display on" },
    { "IpSettings", GET('s', 'n', 0x82), VALUE(RECORD(
        { "Address", ADDRESS("192.0.2.7") }, { FIXED(' ') }, { "Netmask", ADDRESS("255.255.255.0") }, { FIXED(' ') },
        { "Gateway", ADDRESS("192.0.2.1") }, { FIXED(' ') }, { "Dns", ADDRESS("192.0.2.1") })),
      .flags = COMMAND_ONE_WITNESS, .summary = "IPv4 address, netmask, gateway and name server" },
};

const struct theme lg_status = THEME("Status", PRIVILEGE_CONTROL, status);
const struct theme lg_network = THEME("Network", PRIVILEGE_MANAGE, network);
// clang-format on
