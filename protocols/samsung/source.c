/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
/* An input in PC mode reports a second code. */
const struct choice mdc_inputs[] = {
    IS(0x21, "hdmi1"), REPORTS(0x22, "hdmi1"), IS(0x23, "hdmi2"), REPORTS(0x24, "hdmi2"),
    IS(0x31, "hdmi3"), REPORTS(0x32, "hdmi3"), IS(0x33, "hdmi4"), REPORTS(0x34, "hdmi4"),
    IS(0x39, "hdmi5"), IS(0x3A, "hdmi6"), IS(0x3B, "hdmi7"), IS(0x3C, "hdmi8"),
    IS(0x25, "displayport1"), IS(0x26, "displayport2"), IS(0x27, "displayport3"),
    IS(0x18, "dvi"), REPORTS(0x1F, "dvi"), IS(0x14, "vga"), IS(0x1E, "bnc"),
    IS(0x04, "s-video"), IS(0x08, "component"), IS(0x0C, "av1"), IS(0x0D, "av2"), IS(0x0E, "scart"),
    IS(0x35, "sdi1"), IS(0x36, "sdi2"), IS(0x37, "sdi3"), IS(0x38, "sdi4"),
    IS(0x30, "tv"), IS(0x40, "dtv"), IS(0x50, "plug-in-module"), IS(0x55, "hdbaset"), IS(0x56, "ocm"),
    IS(0x20, "magicinfo"), IS(0x60, "magicinfo-s"), IS(0x61, "screen-mirroring"), IS(0x62, "usb"),
    IS(0x63, "url-launcher"), IS(0x64, "whiteboard"), IS(0x65, "web-browser"), IS(0x66, "remote-workspace"),
    IS(0x67, "kiosk"), IS(0x68, "multi-view"), IS(0x69, "smart-view"),
    IS(0x6A, "home"), IS(0x6B, "quick-settings"), IS(0x6C, "game-bar"), IS(0x6D, "source-list"),
    REPORTS(0xF0, "undefined"),
    END_OF_CHOICES,
};

static const struct command rows[] = {
    { "Input", MDC(0x14), VALUE(CHOICE_OF(mdc_inputs)), SLOW, .summary = "The source on the screen" },
};

const struct theme mdc_source = THEME("Source", PRIVILEGE_CONTROL, rows);
// clang-format on
