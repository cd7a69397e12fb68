/* SPDX-License-Identifier: MIT */
#include "protocols/neovo/tables.h"

// clang-format off
#define INPUTS IS(0x0D, "hdmi1"), IS(0x06, "hdmi2"), IS(0x0F, "hdmi3"), IS(0x05, "vga"), IS(0x0C, "usb")
static const struct choice inputs[] = { INPUTS, END_OF_CHOICES };
static const struct choice scheduled_inputs[] = { INPUTS, IS(0x14, "autoplay1"), IS(0x15, "autoplay2"), END_OF_CHOICES };
static const struct choice aspects[] = {
    IS(0, "normal"), IS(2, "1:1"), IS(4, "zoom"), IS(6, "16:9"),
    ALSO(0, "4:3"), ALSO(6, "full"), ALSO(6, "screen-fit"), END_OF_CHOICES,
};

static const struct command power[] = {
    { A6_POWER },
};

static const struct command source[] = {
    { A6_INPUT(inputs) },
};

static const struct command picture[] = {
    { A6_ASPECT(aspects) },
    { "VideoParameters", A6(0x33, 0x32), PROPERTIES(
        { "Brightness", NUMBER(0, 100), .summary = "Picture brightness" },
        { "Saturation", NUMBER(0, 100), .summary = "Color saturation" },
        { "Contrast", NUMBER(0, 100), .summary = "Picture contrast" },
        { "Sharpness", NUMBER(0, 63), .report_maximum = 100, .summary = "Picture sharpness" },
        { "Tint", NUMBER(0, 100), .summary = "Color hue" },
        { "BlackLevel", NUMBER(0, 100), .summary = "Level of black" },
        { "Gamma", CHOICE(IS(1, "mode1"), IS(5, "mode2"), IS(3, "mode3"), IS(4, "mode4")), .summary = "Gamma curve" }),
      .summary = "Video parameters",
      .note = "The ranges are those of the set; a report may hold a sharpness up to 100." },
    { A6_COLOR_TEMPERATURE(IS(4, "normal"), IS(3, "cool"), IS(6, "warm"), IS(0, "custom"), ALSO(4, "standard")) },
    { A6_AUTO_ADJUST },
};

static const struct command sound[] = {
    { "Volumes", A6(0x45, 0x44), PROPERTIES(
        { "Volume", NUMBER(0, 31), .report_maximum = 100, .summary = "Speaker volume" },
        { "AudioOutVolume", NUMBER(0, 31), .report_maximum = 100, .summary = "Volume of the audio output" }),
      .flags = COMMAND_READ_FIRST, .summary = "Volumes",
      .note = "Some panels report up to 100." },
    { A6_TONE },
};

static const struct command controls[] = {
    { A6_REMOTE_LOCK(a6_remote_locks) },
    { A6_KEY_LOCK },
    { A6_LANGUAGE(IS(6, "russian")) },
};

static const struct command panel[] = {
    { NEOVO_ANTI_BURN_IN(A6(0xB1, 0xB2)) },
};

static const struct command schedule[] = { A6_SCHEDULES(scheduled_inputs, 0) };

static const struct command undocumented[] = {
    { A6_SET_COLD_START_POWER },
};

static const struct command status[] = {
    { A6_MODEL("QM-4302"), .flags = COMMAND_IN_STANDBY },
    { A6_PLATFORM("AGN_92Q") },
    { A6_SERIAL_NUMBER, .flags = COMMAND_INFERRED, .note = "Laid out as the PN's serial number." },
    { A6_OPERATING_HOURS, .flags = COMMAND_INFERRED, .note = "Laid out as the PN's operating hours." },
    { A6_TEMPERATURE },
};

static const struct theme *const themes[] = {
    NEOVO_THEME("Power", power), NEOVO_THEME("Source", source), NEOVO_THEME("Picture", picture),
    NEOVO_THEME("Sound", sound), NEOVO_THEME("Controls", controls), NEOVO_THEME("Panel", panel),
    NEOVO_THEME("Schedule", schedule), NEOVO_THEME("Status", status), NEOVO_UNDOCUMENTED(undocumented), NULL,
};

const struct protocol neovo_qm = {
    .name = "neovo-qm", .interface = "NeovoQm", .title = "AG Neovo QM",
    A6_LINE, .dialect = &a6_anonymous_dialect, .silent_in_standby = true, .themes = themes,
    .scan = { .presence = "Power", .models = "QM-*" },
};
// clang-format on
