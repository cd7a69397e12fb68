/* SPDX-License-Identifier: MIT */
/* What the LG tables share. A code is the two letters, and for sn and sv the sub-command. */
#pragma once

#include "protocols/protocol.h"
#include "protocols/table.h"

enum {
    LG_READ = 0xFF, /* in the place of a value, it makes a set a read */
    /* The second byte of a reply's payload. */
    LG_OK = 'O',
    LG_OK_TEXT = 'T',
    LG_NG = 'N',
    LG_ADDRESS_DIGITS = 12,
};

extern const struct dialect lg_dialect;
extern const struct theme lg_power, lg_source, lg_picture, lg_sound, lg_controls, lg_wall, lg_clock,
    lg_timers, lg_status, lg_network, lg_reset;

/* The wall's row has the three bytes that dz reports, and dd takes them as one. */
uint8_t lg_wall_pack(struct span layout);
struct span lg_wall_unpack(uint8_t packed);
/* The data of dz, with 1 by 1 for a wall that is off and has no size. */
struct span lg_wall_report(struct span data);

// clang-format off
#define LG(...) GET(__VA_ARGS__), SET(__VA_ARGS__)
#define SN(sub_command) LG('s', 'n', sub_command)
#define SV(sub_command) GET('s', 'v', sub_command)

/* No choice may send LG_READ. It takes names only, or, where models have more codes, any code but that. */
#define NAMED(...) CHOICE(__VA_ARGS__), .flags = FIELD_NAMED_ONLY
#define ANY_BUT_READ(...) CHOICE(__VA_ARGS__, REPORTS(LG_READ, "unknown"))

/* The digital sockets but DVI-D, as SOCKET(DTV code, PC code, name). */
#define LG_SOCKETS(SOCKET) \
    SOCKET(0x90, 0xA0, "hdmi1"), SOCKET(0x91, 0xA1, "hdmi2"), SOCKET(0x92, 0xA2, "hdmi3"), \
    SOCKET(0xC0, 0xD0, "displayport1"), SOCKET(0xC1, 0xD1, "usb-c"), SOCKET(0xC3, 0xD3, "hdbaset"), \
    SOCKET(0x98, 0xA8, "ops"), SOCKET(0x95, 0xA5, "ops-dvi"), SOCKET(0x99, 0xA9, "hdmi2-ops"), \
    SOCKET(0x96, 0xA6, "hdmi3-dvi"), SOCKET(0x97, 0xA7, "hdmi3-hdmi2-dvi"), SOCKET(0xC2, 0xD2, "hdmi3-only")
#define EITHER_CODE(dtv, pc, name) IS(dtv, name), REPORTS(pc, name)
#define LG_ANALOG_INPUTS IS(0x60, "vga"), IS(0x40, "component"), IS(0x20, "av1")
// clang-format on
