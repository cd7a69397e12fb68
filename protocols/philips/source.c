/* SPDX-License-Identifier: MIT */
#include "protocols/philips/tables.h"

// clang-format off
static const struct choice inputs[] = { SICP_INPUTS, END_OF_CHOICES };
static const struct choice inner_inputs[] = {
    SICP_COMMON_INPUTS, IS(0x1E, "usb-c"), IS(0x24, "usb-c2"), IS(0x1F, "kiosk"), IS(0x20, "smart-info"), IS(0x21, "tv"),
    IS(0x22, "google-cast"), IS(0x23, "interact"), END_OF_CHOICES,
};
static const struct choice failover_inputs[] = {
    IS(0x00, "hdmi1"), IS(0x01, "component"), IS(0x02, "av1"), IS(0x03, "displayport1"), IS(0x04, "dvi"), IS(0x05, "vga"),
    IS(0x06, "ops"), IS(0x07, "usb"), IS(0x08, "web-browser"), IS(0x09, "cms"), IS(0x0A, "internal-storage"),
    IS(0x0B, "media-server"), IS(0x0C, "hdmi2"), IS(0x0D, "hdmi3"), IS(0x0E, "usb-playlist"), IS(0x0F, "usb-autoplay"),
    IS(0x10, "media-player"), IS(0x11, "pdf-player"), IS(0x12, "custom-app"), IS(0x13, "hdmi4"), IS(0x14, "vga2"),
    IS(0x15, "vga3"), IS(0x16, "whiteboard"), IS(0x17, "cmnd-play-web"), IS(0x18, "home"), IS(0x19, "usb-c"),
    IS(0x1A, "kiosk"), IS(0x1B, "smart-info"), IS(0x1C, "tv"), IS(0x1D, "google-cast"), IS(0x1E, "interact"),
    IS(0x1F, "usb-c2"), END_OF_CHOICES,
};

/* What ends every selection: show the source's label, and a reserved byte. */
#define WITH_LABEL FIXED(0x0100), .bits = 16
#define PLAYER(name, source, what) \
    { name, SET(0xAC, source), METHOD, TAKES({ "Playlist", NUMBER(1, 8) }, { WITH_LABEL }), \
      .affects = "Input Playlist", .summary = "Switches to " what, .note = "From SICP 2.01, and 8, which is USB autoplay, from 2.05." }

static const struct command source[] = {
    { "Input", SICP(0xAD, 0xAC), PROPERTIES(
        { CHOICE_OF(inputs) },
        { FIXED(0), .flags = FIELD_REQUEST_ONLY },
        { "Playlist", SICP_PLAYLIST, .flags = FIELD_REPORT_ONLY,
          .summary = "The playlist or URL that a player or the browser shows; " SICP_PLAYLIST_CODES },
        { WITH_LABEL, .flags = FIELD_REQUEST_ONLY },
        { WITH_LABEL, .flags = FIELD_REPORT_ONLY }),
      .rank = RESTORE_INPUT, .summary = "The source on the screen",
      .note = "Setting Input selects no playlist; PlayMedia, PlayPdf and ShowUrl do." },
    PLAYER("PlayMedia", 0x16, "the media player with a playlist"),
    PLAYER("PlayPdf", 0x17, "the PDF player with a playlist"),
    PLAYER("ShowUrl", 0x10, "the browser with one of its stored URLs"),
    { "AvailableInputs", GET(0xAB), VALUE(LIST(COUNTED(35), CHOICE_OF(inputs))), .summary = "The sources that this model has",
      .note = SICP_SINCE(2.05) },
    { "StartSource", SICP(0xBA, 0xBB), PROPERTIES(
        { "StartInput", CHOICE(IS(0, "last"), SICP_INPUTS), .summary = "The source that the display starts on" },
        { "StartPlaylist", SICP_PLAYLIST, .summary = "The playlist or URL that it starts on; " SICP_PLAYLIST_CODES }),
      .summary = "What the display starts on", .note = SICP_SINCE(2.05) },
    { "SourceSwitching", SICP(0xAF, 0xAE),
      VALUE(CHOICE(IS(0, "manual"), IS(1, "auto"), IS(3, "pc-sources"), IS(4, "video-sources"), IS(5, "failover"))),
      .summary = "Where the display looks for a signal when it has none" },
    { "FailoverOrder", GET(0xA6), VALUE(LIST(UP_TO(17), CHOICE_OF(failover_inputs)), .minimum = 1),
      .summary = "The sources of the failover, first choice first",
      .note = "A report may be padded with the code of hdmi1." },
    { "SetFailoverOrder", SET(0xA5), METHOD, TAKES({ "Inputs", LIST(UP_TO(14), CHOICE_OF(failover_inputs)), .minimum = 1 }),
      .affects = "FailoverOrder", .summary = "Sets the sources of the failover", .note = "Set SourceSwitching to failover first." },
    { "CecMode", SICP(0xBC, 0xBD), VALUE(CHOICE(IS(0x00, "off"), IS(0x01, "on"), IS(0x11, "on-with-power-off"))),
      .summary = "HDMI-CEC", .note = SICP_SINCE(2.07) },
    { "TvChannelNumber", SICP(0xC1, 0xC2), VALUE(NUMBER(0, 9999), .bits = 16), .flags = COMMAND_ONE_WITNESS,
      .summary = "The tuner's channel", .note = SICP_SINCE(2.07) },
    { "StepTvChannel", SET(0xC3), METHOD, TAKES({ SICP_STEP }), .affects = "TvChannelNumber",
      .summary = "Goes to the next channel or the one before", .note = SICP_SINCE(2.07) },
    { "CustomAppRestart", SICP(0x78, 0x79), VALUE(SWITCH), .summary = "Forces the custom app to restart", .note = SICP_SINCE(2.08) },
};

#define WINDOW(number) \
    { "CustomWindow" #number, SICP_SELECTING(0xFD, 0xFC, (number) - 1), VALUE(RECORD( \
        { "Rotation", CHOICE(IS(0, "none"), IS(1, "90"), IS(2, "270"), IS(3, "mirror-horizontal"), IS(4, "mirror-vertical"), \
                             IS(5, "mirror-both")) }, \
        { "X", SICP_WORD }, { "Y", SICP_WORD }, { "Width", SICP_WORD }, { "Height", SICP_WORD }, \
        { "Aspect", CHOICE(SICP_ASPECTS) })), \
      .flags = COMMAND_ONE_WITNESS, .summary = "Window " #number " while PipMode is custom" }

static const struct command pip[] = {
    { "Pip", SICP(0x3D, 0x3C), PROPERTIES(
        { "PipMode", CHOICE(IS(0, "off"), IS(1, "pip"), IS(2, "pop"), IS(3, "quick-swap"), IS(4, "pbp"), IS(5, "pbp3"),
                            IS(6, "pbp4"), IS(7, "pbp3-1"), IS(8, "pbp3-2"), IS(9, "pbp4-1"), IS(10, "custom")),
          .summary = "Shows more sources inside the first, or beside it in 2, 3 or 4 windows" },
        { "PipPosition", CHOICE(IS(1, "top-left"), IS(2, "top-right"), IS(3, "bottom-right"), IS(0, "bottom-left"), IS(4, "center")),
          .summary = "The place of the inner picture" },
        { FIXED(0), .bits = 16 }),
      .flags = COMMAND_ONE_WITNESS, .rank = RESTORE_CONTEXT, .summary = "Picture in picture" },
    { "PipSources", SICP(0x85, 0x84), PROPERTIES(
        { FIXED(0xFD) },
        { "PipSource", CHOICE_OF(inner_inputs), .summary = "The source of the second window" },
        { "PipSource3", CHOICE_OF(inner_inputs), .flags = FIELD_OPTIONAL, .summary = "The source of the third window" },
        { "PipSource4", CHOICE_OF(inner_inputs), .flags = FIELD_OPTIONAL, .summary = "The source of the fourth window" }),
      .flags = COMMAND_ONE_WITNESS, .summary = "The sources of the other windows", .note = "Dragon models have only the second." },
    WINDOW(1), WINDOW(2), WINDOW(3), WINDOW(4),
    { "ShowCustomWindows", SET(0xFB), METHOD, TAKES({ "Enabled", SWITCH }, { "Count", NUMBER(1, 4), .bias = 1 }),
      .flags = COMMAND_ONE_WITNESS, .affects = "PipMode", .summary = "Shows or hides the custom windows",
      .note = "Only SICP 2.03 lays it out." },
};

const struct theme sicp_source = THEME("Source", PRIVILEGE_CONTROL, source);
const struct theme sicp_pip = THEME("Pip", PRIVILEGE_CONTROL, pip);
// clang-format on
