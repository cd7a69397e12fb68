/* SPDX-License-Identifier: MIT */
#include "protocols/neovo/tables.h"

// clang-format off
static const struct choice inputs[] = {
    IS(0x0D, "hdmi1"), IS(0x06, "hdmi2"), IS(0x0A, "displayport1"), IS(0x07, "displayport2"), END_OF_CHOICES,
};
static const struct choice aspects[] = { IS(3, "full"), IS(0, "4:3"), END_OF_CHOICES };
static const struct choice keys[] = { A6_KEYS, IS(0xD1, "aspect"), END_OF_CHOICES };

static const struct command power[] = {
    { A6_POWER },
    { "Blank", A6(0xAB, 0xAA), VALUE(SWITCH), .flags = COMMAND_INFERRED,
      .summary = "Darkens the picture and leaves the display on", .note = "Laid out as the PD's screen mute." },
};

static const struct command source[] = {
    { A6_INPUT(inputs) },
};

static const struct command picture[] = {
    { A6_BACKLIGHT },
    { A6_ASPECT(aspects) },
    /* The video parameters start with the brightness too, so a copy of them is stale once it is set. */
    { "Brightness", A6(0xC1, 0xC0), VALUE(NUMBER(0, 100)), .affects = "Contrast", .summary = "Picture brightness" },
    { "VideoParameters", A6(0x33, 0x32), PROPERTIES(
        { KEPT, .code = 50 },
        { FIXED(0) },
        { "Contrast", NUMBER(0, 100), .summary = "Picture contrast" },
        { "Sharpness", NUMBER(0, 100), .summary = "Picture sharpness" },
        { "Saturation", NUMBER(0, 100), .summary = "Colour saturation" },
        { FIXED(0) },
        { "Gamma", CHOICE(IS(0x00, "native"), IS(0x01, "1.8"), IS(0x05, "2.0"), IS(0x09, "2.2"), IS(0x0D, "2.4")),
          .summary = "Gamma curve" }),
      .summary = "Video parameters" },
};

static const struct command sound[] = {
    { "Volume", A6(0x45, 0x44), VALUE(NUMBER(0, 100)), .flags = COMMAND_READ_FIRST | COMMAND_INFERRED,
      .summary = "Speaker volume", .note = "Laid out as the IFP's volume." },
    { "Mute", A6(0x41, 0x40), VALUE(SWITCH), .flags = COMMAND_INFERRED, .summary = "Silences the sound",
      .note = "Laid out as the IFP's mute." },
};

static const struct command controls[] = {
    { A6_REMOTE_LOCK(a6_remote_locks) },
    { A6_KEY_LOCK, .flags = COMMAND_INFERRED, .note = "Laid out as the QM's key lock." },
    { NEOVO_SEND_KEY(0xFD, keys) },
};

static const struct command status[] = {
    { A6_MODEL("PN-46D3") },
    { A6_PLATFORM("AGN") },
    { A6_SERIAL_NUMBER },
    { A6_OPERATING_HOURS },
    { A6_TEMPERATURE },
};

static const struct theme *const themes[] = {
    NEOVO_THEME("Power", power), NEOVO_THEME("Source", source), NEOVO_THEME("Picture", picture),
    NEOVO_THEME("Sound", sound), NEOVO_THEME("Controls", controls), NEOVO_THEME("Status", status), NULL,
};

const struct protocol neovo_pn = {
    .name = "neovo-pn", .interface = "NeovoPn", .title = "AG Neovo PN",
    A6_LINE, .dialect = &a6_anonymous_dialect, .themes = themes,
};
// clang-format on
