/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "protocols/samsung/tables.h"

enum {
    LAST_ANALOG_CHANNEL = 135
};

int mdc_check_channel(const struct value *keys, struct error *error) {
    const struct value *tuner = value_get(keys, "Tuner");
    const struct value *channel = value_get(keys, "Channel");
    if (tuner && channel && strcmp(tuner->text, "analog") == 0 &&
        (channel->number < 1 || channel->number > LAST_ANALOG_CHANNEL))
        return FAIL(error, ERROR_INVALID, "Channel: an analog channel is a number from 1 to %d",
                    LAST_ANALOG_CHANNEL);
    return 0;
}

// clang-format off
/* An input in PC mode reports a second code. */
#define INPUTS \
    IS(0x21, "hdmi1"), REPORTS(0x22, "hdmi1"), IS(0x23, "hdmi2"), REPORTS(0x24, "hdmi2"), \
    IS(0x31, "hdmi3"), REPORTS(0x32, "hdmi3"), IS(0x33, "hdmi4"), REPORTS(0x34, "hdmi4"), \
    IS(0x39, "hdmi5"), IS(0x3A, "hdmi6"), IS(0x3B, "hdmi7"), IS(0x3C, "hdmi8"), \
    IS(0x25, "displayport1"), IS(0x26, "displayport2"), IS(0x27, "displayport3"), \
    IS(0x18, "dvi"), REPORTS(0x1F, "dvi"), IS(0x14, "vga"), IS(0x1E, "bnc"), \
    IS(0x04, "s-video"), IS(0x08, "component"), IS(0x0C, "av1"), IS(0x0D, "av2"), IS(0x0E, "scart"), \
    IS(0x35, "sdi1"), IS(0x36, "sdi2"), IS(0x37, "sdi3"), IS(0x38, "sdi4"), \
    IS(0x30, "tv"), IS(0x40, "dtv"), IS(0x50, "plug-in-module"), IS(0x55, "hdbaset"), IS(0x56, "ocm"), \
    IS(0x20, "magicinfo"), IS(0x60, "magicinfo-s"), IS(0x61, "screen-mirroring"), IS(0x62, "usb"), \
    IS(0x63, "url-launcher"), IS(0x64, "whiteboard"), IS(0x65, "web-browser"), IS(0x66, "remote-workspace"), \
    IS(0x67, "kiosk"), IS(0x68, "multi-view"), IS(0x69, "smart-view"), \
    IS(0x6A, "home"), IS(0x6B, "quick-settings"), IS(0x6C, "game-bar"), IS(0x6D, "source-list"), \
    REPORTS(0xF0, "undefined")

const struct choice mdc_inputs[] = { INPUTS, END_OF_CHOICES };
static const struct choice primary_inputs[] = { IS(0x00, "all"), INPUTS, END_OF_CHOICES };

static const struct command rows[] = {
    { "Input", MDC(0x14), VALUE(CHOICE_OF(mdc_inputs)), SLOW,
      .rank = RESTORE_INPUT, .summary = "The source on the screen",
      .note = "A display accepts home, quick-settings, game-bar and source-list, but never reports them." },
    { "InputLabel", MDC(0xAF), VALUE(CHOICE(
        IS(0x00, "none"), IS(0x01, "vcr"), IS(0x02, "dvd"), IS(0x03, "cable-box"), IS(0x04, "satellite-box"),
        IS(0x05, "pvr-box"), IS(0x06, "av-receiver"), IS(0x07, "game"), IS(0x08, "camcorder"), IS(0x09, "pc"),
        IS(0x0A, "dvi-pc"), IS(0x0B, "dvi-device"), IS(0x0C, "tv"), IS(0x0D, "iptv"), IS(0x0E, "blu-ray"),
        IS(0x0F, "hd-dvd"), IS(0x10, "dma"), IS(0x11, "dvd-receiver"), IS(0x12, "hd-box"), IS(0x13, "dvd-combo"),
        IS(0x14, "dhr"))),
      .rank = RESTORE_CONTEXT, .summary = "The kind of device on the current input" },
    { "SourceSwitching", MDC(0xCA, 0x81), VALUE(CHOICE(IS(0, "manual"), IS(1, "failover"))),
      .summary = "Whether the display changes input when its source is disconnected" },
    { "Failover", MDC(0xCA, 0x82), PROPERTIES(
        { "FailoverRecovery", SWITCH, .summary = "Returns to the primary input when it is back" },
        { "FailoverPrimaryInput", CHOICE_OF(primary_inputs), .summary = "The input that failover watches" },
        { "FailoverSecondaryInput", CHOICE_OF(mdc_inputs), .summary = "The input that failover changes to" }),
      .summary = "The inputs of failover" },
    { "SettingsScope", MDC(0xCA, 0x30), VALUE(CHOICE(IS(0, "current-input"), IS(1, "all-inputs"))),
      .rank = RESTORE_CONTEXT, .summary = "The inputs that a video wall's settings apply to" },
    { "Cec", MDC(0xCA, 0x70), VALUE(SWITCH), .summary = "Control over HDMI (CEC)" },
    { "DisplayPortChain", MDC(0xB1), VALUE(CHOICE(IS(0, "clone"), IS(1, "expand"))),
      .summary = "What the next display in a DisplayPort chain shows" },
    { "PcModule", GET(0x66), VALUE(CHOICE(IS(0, "none"), IS(1, "magicinfo"), IS(2, "plug-in-module"))),
      .summary = "The module that is fitted" },
    { "TvChannel", MDC(0x17), VALUE(RECORD(
        { "Country", NUMBER(0, 255) },
        { "Tuner", CHOICE(IS(0, "analog"), IS(1, "digital")) },
        { "Reception", CHOICE(IS(0, "air"), IS(1, "cable")) },
        { "Channel", NUMBER(0, 999), .bits = 16, .example = "7" },
        { "HasMinor", SWITCH },
        { "Minor", NUMBER(0, 999), .bits = 16 })),
      SLOW, .check_together = mdc_check_channel, .together = "Tuner Channel",
      .summary = "The channel of the TV tuner",
      .note = "Analog channels are 1 to 135. Country is a number, as only 0 (Korea) and 1 (USA) are named." },
    { "StepTvChannel", SET(0x61), METHOD, TAKES({ "Direction", CHOICE(IS(0, "up"), IS(1, "down")) }),
      .affects = "TvChannel", .summary = "Goes to the next or previous TV channel" },
};

const struct theme mdc_source = THEME("Source", PRIVILEGE_CONTROL, rows);
// clang-format on
