/* SPDX-License-Identifier: MIT */
#include <arpa/inet.h>

#include "protocols/philips/tables.h"

enum {
    ADDRESS_DIGITS = 12 /* 192168001010 */
};

static bool address_to_text(struct span bytes, struct buffer *text) {
    unsigned part = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        if (bytes.data[i] < '0' || bytes.data[i] > '9')
            return false;
        part = part * 10 + (unsigned)(bytes.data[i] - '0');
        if (part > UINT8_MAX)
            return false;
        if (i % 3 == 2) {
            buffer_printf(text, "%s%u", i > 2 ? "." : "", part);
            part = 0;
        }
    }
    return true;
}

static bool address_to_bytes(const char *text, struct buffer *bytes) {
    uint8_t parts[4];
    if (inet_pton(AF_INET, text, parts) != 1)
        return false;
    buffer_printf(bytes, "%03u%03u%03u%03u", parts[0], parts[1], parts[2], parts[3]);
    return true;
}

static const struct notation address = { "IPv4 address", address_to_text, address_to_bytes };

// clang-format off
#define ADDRESS(text) TEXT(EXACTLY(ADDRESS_DIGITS)), .notation = &address, .example = (text)
/* A report is the mode, 01, the selector and twelve characters. */
#define REPORTED(selector, ...) \
    GET(0x82, selector), PROPERTIES({ FIXED(0) }, { FIXED(0x0100 | (selector)), .bits = 16 }, { __VA_ARGS__ }), \
    .note = SICP_SINCE(2.10)
#define MAC_DIGITS(text) TEXT(EXACTLY(12)), .minimum = 12, .example = (text)
#define ADDRESSES "IpMode IpAddress Netmask Gateway Dns1 Dns2"
#define ZEROS { FIXED(0), .bits = 32 }

static const struct command rows[] = {
    { "IpAddress", GET(0x82, 1), PROPERTIES(
        { "IpMode", CHOICE(IS(0, "dhcp"), IS(1, "static")), .summary = "How the display gets its address" },
        { FIXED(0x0101), .bits = 16 }, { ADDRESS("192.0.2.7") }),
      .summary = "The IPv4 address", .note = SICP_SINCE(2.10) },
    { "Netmask", REPORTED(2, ADDRESS("255.255.255.0")), .summary = "The netmask" },
    { "Gateway", REPORTED(3, ADDRESS("192.0.2.1")), .summary = "The gateway" },
    { "Dns1", REPORTED(4, ADDRESS("192.0.2.2")), .summary = "The first name server" },
    { "Dns2", REPORTED(5, ADDRESS("192.0.2.3")), .summary = "The second name server" },
    { "MacAddress", REPORTED(6, MAC_DIGITS("02005E100001")),
      .summary = "Hardware address of the Ethernet port, as twelve hexadecimal digits" },
    { "WifiMacAddress", REPORTED(7, MAC_DIGITS("02005E100002")),
      .summary = "Hardware address of Wi-Fi, as twelve hexadecimal digits" },
    { "SetIpItem", SET(0x81), METHOD, TAKES(
        { "Mode", CHOICE(IS(0x01, "static"), IS(0xFF, "unchanged")), .flags = FIELD_NAMED_ONLY },
        { "Apply", SWITCH },
        { "Item", CHOICE(IS(1, "address"), IS(2, "netmask"), IS(3, "gateway"), IS(4, "dns1"), IS(5, "dns2")),
          .flags = FIELD_NAMED_ONLY },
        { "Value", ADDRESS("192.0.2.7") }),
      .affects = ADDRESSES, .summary = "Queues one network setting, or applies it with all that are queued",
      .note = "A change to static needs all five items, the last with Apply. " SICP_SINCE(2.10) },
    { "UseDhcp", SET(0x81, 0x00), METHOD, TAKES({ FIXED(0x0100), .bits = 16 }, ZEROS, ZEROS, ZEROS), .affects = ADDRESSES,
      .summary = "Takes the network settings from DHCP", .note = SICP_SINCE(2.10) },
    { "WakeOnLan", SICP(0x9C, 0x9D), VALUE(SWITCH), .summary = "Wakes on a magic packet", .note = SICP_SINCE(2.07) },
    { "SerialRouting", SICP(0x9A, 0x9B), VALUE(CHOICE(IS(0, "serial"), IS(1, "ethernet"), IS(2, "ops"))), .flags = COMMAND_ONCE,
      .summary = "Where the commands for the serial chain come from", .note = SICP_SINCE(2.07) },
    { "SerialForwarding", SICP(0xBE, 0xBF), VALUE(SWITCH), .flags = COMMAND_ONCE | COMMAND_ONE_WITNESS,
      .summary = "Whether a CRD50 passes commands on",
      .note = "The codes are those of the command's section; the summary swaps them. " SICP_SINCE(2.07) },
    { "TeamViewer", SICP(0x93, 0x94), VALUE(SWITCH), .summary = "Allows remote access with TeamViewer", .note = SICP_SINCE(2.07) },
};

const struct theme sicp_network = THEME("Network", PRIVILEGE_MANAGE, rows);
// clang-format on
