/* SPDX-License-Identifier: MIT */
/* Internal use: addresses, PINs and secure mode. */
#include "protocols/samsung/tables.h"

// clang-format off
#define CABINET(number) { "Cabinet" #number, IPV4, .tag = (number) }
#define GROUP(letter, id) { "Group" #letter, IPV4, .tag = (id) }
#define SENDER { "Sender", TEXT(COUNTED(248)) }

static const struct command rows[] = {
    { "LedDeviceAddresses", MDC(0x1B, 0x80), VALUE(TAGGED(
        CABINET(1), CABINET(2), CABINET(3), CABINET(4), CABINET(5), CABINET(6), CABINET(7), CABINET(8),
        CABINET(9), CABINET(10), CABINET(11), CABINET(12), CABINET(13), CABINET(14), CABINET(15), CABINET(16),
        GROUP(A, 0xC1), GROUP(B, 0xC2), GROUP(C, 0xC3), GROUP(D, 0xC4),
        GROUP(E, 0xC5), GROUP(F, 0xC6), GROUP(G, 0xC7), GROUP(H, 0xC8)), .size = 4),
      .flags = COMMAND_ONCE, .affects = "MainCabinetAddresses",
      .summary = "Addresses of an LED controller's main cabinets and of each group's IG unit; 0.0.0.0 for none" },
    { "MacAddress", GET(0x1B, 0x81), VALUE(TEXT(EXACTLY(12)), .minimum = 12, .example = "02005e100001"),
      .summary = "Hardware address of the network interface in use, as twelve hexadecimal digits" },
    { "Imei", GET(0x1B, 0x83), VALUE(TEXT(EXACTLY(15)), .minimum = 1, .example = "001010000000008"),
      .summary = "Identity of the cellular modem" },
    { "MainCabinetAddresses", MDC(0x1B, 0x84), VALUE(LIST(UP_TO(63), IPV4), .minimum = 1), .flags = COMMAND_ONCE,
      .affects = "LedDeviceAddresses",
      .summary = "Address of each channel's main cabinet, from channel A on; 0.0.0.0 for none" },
    { "Ipv6Address", MDC(0x1B, 0x86), VALUE(IPV6), .flags = COMMAND_ONCE, .summary = "The display's IPv6 address" },
    { "Pin", MDC(0x1B, 0x87), VALUE(TEXT(UP_TO(6)), .minimum = 4, .example = "0000"),
      .flags = COMMAND_SECRET | COMMAND_ONCE, .summary = "PIN of secure mode; works over serial only",
      .note = "Neither length nor encoding is given; the 4 or 6 digits are sent as text, as when logging in." },
    { "SecureMode", MDC(0x1B, 0x88), VALUE(SWITCH), .flags = COMMAND_ONCE,
      .summary = "Network control needs TLS and the PIN; works over serial only" },
    { "SecurityServerTraffic", MDC(0x1B, 0x93), VALUE(SWITCH), .flags = COMMAND_ONCE,
      .summary = "Outbound traffic to the security server" },
    { "BlockBasicTraffic", MDC(0x1B, 0x94), VALUE(SWITCH), .flags = COMMAND_ONCE,
      .summary = "Blocks the display's basic outbound traffic" },
    { "BoxDimmingGroup", MDC(0x1B, 0x99), VALUE(TAGGED(
        { "MainAddress", TEXT(COUNTED(45)), .tag = 0x80 },
        { "Key", TEXT(COUNTED(203)), .tag = 0x81 })),
      .flags = COMMAND_SECRET | COMMAND_ONCE,
      .summary = "Main device and encryption key of LED controllers that dim together",
      .note = "Decoding stops at a code that is not listed here." },
    { "FaNet", MDC(0x1B, 0xA1), VALUE(SWITCH), .flags = COMMAND_ONCE, .summary = "The FANet protocol",
      .note = "The list of sub-commands calls it set-only, but its section has a get. A set is acknowledged "
              "with ten fixed bytes instead of the value." },
    { "ManagePairingPin", SET(0x22, 0x01), METHOD,
      TAKES({ "Action", CHOICE(IS(0, "request"), IS(1, "reset")) }, SENDER),
      .summary = "Has the display make a random PIN for a sender, or discard it" },
    { "VerifyPairingPin", SET(0x22, 0x02), METHOD, TAKES({ "Pin", NUMBER(0, 0xFFFFFF), .bits = 24 }, SENDER),
      .flags = COMMAND_SECRET, .summary = "Presents a sender's random PIN to the display",
      .note = "The PIN has three bytes and no stated encoding; it is sent as one big-endian number." },
};

const struct theme mdc_internal_network = {
    .name = "InternalNetwork", .privilege = PRIVILEGE_MANAGE, .internal = true,
    .commands = rows, .count = ARRAY_SIZE(rows),
};
// clang-format on
