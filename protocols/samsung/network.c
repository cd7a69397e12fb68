/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct command rows[] = {
    { "IpSettings", MDC(0x1B, 0x82),
      VALUE(RECORD({ "Address", IPV4 }, { "Netmask", IPV4 }, { "Gateway", IPV4 }, { "Dns", IPV4 })),
      .flags = COMMAND_ONCE, SLOW, .summary = "IPv4 address, netmask, gateway and name server" },
    { "IpMode", MDC(0x1B, 0x85), VALUE(CHOICE(IS(0, "dhcp"), IS(1, "static"))), .flags = COMMAND_ONCE, SLOW,
      .affects = "IpSettings", .summary = "How the display gets its address" },
    { "AddWifiNetwork", SET(0x1B, 0x8A), METHOD, TAKES(
        { FIXED(0) }, { "Ssid", TEXT(COUNTED(32)), .minimum = 1, .flags = FIELD_UTF8 },
        { FIXED(1) }, { "Password", TEXT(COUNTED(64)) }),
      .flags = COMMAND_SECRET | COMMAND_ONCE, SLOW, .summary = "Adds an access point to those the display knows",
      .note = "The document gives no lengths; these are Wi-Fi's own." },
    { "WebServer", MDC(0x1B, 0x8B), VALUE(SWITCH), .flags = COMMAND_ONCE,
      .summary = "Runs the display's own web server" },
    { "ControlPort", MDC(0x1D), VALUE(CHOICE(IS(0, "serial"), IS(1, "ethernet"))), .flags = COMMAND_ONCE,
      .summary = "The port that takes commands; with ethernet, some models stop answering on the serial one",
      .note = "The layout of the get is missing from the document; it is sent without data." },
};

const struct theme mdc_network = THEME("Network", PRIVILEGE_MANAGE, rows);
// clang-format on
