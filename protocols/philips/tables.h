/* SPDX-License-Identifier: MIT */
/* What the Philips tables share. */
#pragma once

#include "protocols/philips/philips.h"
#include "protocols/table.h"

extern const struct dialect sicp_dialect;

extern const struct theme sicp_power, sicp_source, sicp_pip, sicp_picture, sicp_sound, sicp_controls,
    sicp_panel, sicp_wall, sicp_clock, sicp_schedule, sicp_status, sicp_network, sicp_maintenance;

int sicp_check_2_10(const struct value *version, struct error *error);

// clang-format off
#define SICP(get_code, set_code) GET(get_code), SET(set_code)
#define SICP_SELECTING(get_code, set_code, selector) GET(get_code, selector), SET(set_code, selector)
#define SICP_SINCE(version) "From SICP " #version "."
/* For an action that an older display may take for another. */
#define SICP_ONLY_FROM_2_10 .needs = "ProtocolVersion", .check_needed = sicp_check_2_10

#define SICP_PERCENT NUMBER(0, 100)
#define SICP_WORD NUMBER(0, 0xFFFF), .bits = 16
#define SICP_LEVELS IS(0, "off"), IS(1, "low"), IS(2, "medium"), IS(3, "high")
#define SICP_STEP "Direction", CHOICE(IS(1, "up"), IS(0, "down")), .flags = FIELD_NAMED_ONLY
#define SICP_TIME_OR_NONE TIME("Hm"), .null_time = "\x18\x3C", .unused_while = "Enabled=off"

/* The main picture and the inner ones agree on these codes, and on no others. */
#define SICP_COMMON_INPUTS \
    IS(0x0D, "hdmi1"), IS(0x06, "hdmi2"), IS(0x0F, "hdmi3"), IS(0x0A, "displayport1"), IS(0x07, "displayport2"), \
    IS(0x0E, "dvi"), IS(0x09, "dvi-card"), IS(0x05, "vga"), IS(0x1A, "vga2"), IS(0x1B, "vga3"), IS(0x01, "av1"), \
    IS(0x02, "s-video"), IS(0x03, "component"), IS(0x0B, "ops"), IS(0x0C, "usb"), IS(0x08, "usb2"), \
    IS(0x10, "web-browser"), IS(0x11, "cms"), IS(0x12, "media-server"), IS(0x13, "internal-storage"), \
    IS(0x16, "media-player"), IS(0x17, "pdf-player"), IS(0x18, "custom-app"), IS(0x1C, "whiteboard"), \
    IS(0x1D, "cmnd-play-web"), ALSO(0x0B, "plug-in-module")
#define SICP_INPUTS \
    SICP_COMMON_INPUTS, IS(0x19, "hdmi4"), IS(0x1E, "home"), IS(0x1F, "usb-c"), IS(0x25, "usb-c2"), IS(0x20, "kiosk"), \
    IS(0x21, "smart-info"), IS(0x22, "tv"), IS(0x23, "google-cast"), IS(0x24, "interact")
#define SICP_PLAYLIST NUMBER(0, 8), .example = "0"
#define SICP_PLAYLIST_CODES "0 is none, and 8 USB autoplay"
#define SICP_ASPECTS \
    IS(3, "full"), IS(6, "16:9"), IS(0, "4:3"), IS(4, "21:9"), IS(2, "1:1"), IS(5, "dynamic"), IS(1, "custom"), \
    ALSO(3, "screen-fit"), ALSO(0, "normal")
#define SICP_BRIGHTNESS_PAGES \
    "ScheduleBrightness1 ScheduleBrightness2 ScheduleBrightness3 ScheduleBrightness4 ScheduleBrightness5 " \
    "ScheduleBrightness6 ScheduleBrightness7"
// clang-format on
