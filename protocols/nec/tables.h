/* SPDX-License-Identifier: MIT */
/* What the NEC tables share. A code is a parameter's page and number, or a command's first bytes. */
#pragma once

#include "protocols/nec/nec.h"
#include "protocols/table.h"

extern const struct dialect nec_dialect;
extern const struct theme nec_power, nec_source, nec_picture, nec_sound, nec_controls, nec_panel, nec_wall,
    nec_clock, nec_schedule, nec_status, nec_setup;

// clang-format off
#define PARAMETER_CODE(code) CODE((code) >> 8, (code) & 0xFF)
#define READ_ONLY(code) .get = PARAMETER_CODE(code)
#define WRITE_ONLY(code) .set = PARAMETER_CODE(code)

/* The reply to a set repeats the value that was asked for, so the row affects itself and is read again. */
#define PARAMETER_AFFECTING(name, code, others) name, READ_ONLY(code), WRITE_ONLY(code), .affects = name others
#define PARAMETER(name, code) PARAMETER_AFFECTING(name, code, "")
#define WORD(...) VALUE(__VA_ARGS__, .bits = 16)
#define LEVEL(...) WORD(__VA_ARGS__), .flags = COMMAND_OWN_MAXIMUM
#define ONE_OFF_TWO_ON SWITCH_CODES(2, 1)
#define ONE_ON_TWO_OFF SWITCH_CODES(1, 2)

#define SLOW_CHANGE .timeout_ms = 7000, .pause_ms = 10000
#define BY_MODEL "The maximum depends on the model: "

#define NEC_INPUTS \
    IS(0x11, "hdmi1"), IS(0x12, "hdmi2"), IS(0x82, "hdmi3"), IS(0x83, "hdmi4"), \
    IS(0x0F, "displayport1"), IS(0x10, "displayport2"), IS(0x80, "displayport3"), IS(0x89, "usb-c"), \
    IS(0x03, "dvi"), IS(0x04, "dvi2"), IS(0x01, "vga"), IS(0x02, "bnc"), IS(0x05, "av1"), IS(0x06, "av2"), \
    IS(0x07, "s-video"), IS(0x0C, "component"), IS(0x0E, "component2"), IS(0x0A, "tv"), IS(0x0D, "option"), \
    IS(0x14, "usb"), IS(0x87, "media-player"), IS(0x88, "compute-module"), \
    IS(0x84, "preset1"), IS(0x85, "preset2"), IS(0x86, "preset3"), \
    IS(0x13, "hdmi3-e-series"), IS(0x09, "tv-e-series")

#define NEC_PICTURE_MODES \
    IS(0x04, "standard"), IS(0x01, "srgb"), IS(0x03, "high-bright"), IS(0x05, "cinema"), IS(0x06, "isf-day"), \
    IS(0x07, "isf-night"), IS(0x08, "custom"), IS(0x09, "custom2"), IS(0x0B, "ambient1"), IS(0x0C, "ambient2"), \
    IS(0x0D, "spectraview1"), IS(0x0E, "spectraview2"), IS(0x0F, "spectraview3"), IS(0x10, "spectraview4"), \
    IS(0x11, "spectraview5"), IS(0x17, "dynamic"), IS(0x18, "energy-saving"), IS(0x19, "game"), \
    IS(0x1A, "hdr-dynamic"), IS(0x1B, "hdr-video"), IS(0x1C, "retail"), IS(0x1D, "conferencing"), \
    IS(0x1E, "transportation"), IS(0x1F, "native"), ALSO(0x05, "movie")
// clang-format on
