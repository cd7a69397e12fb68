/* SPDX-License-Identifier: MIT */
#include "protocols/neovo/tables.h"

// clang-format off
static const struct choice inputs[] = {
    IS(0x0D, "hdmi1"), IS(0x06, "hdmi2"), IS(0x0F, "hdmi3"), IS(0x05, "vga"), IS(0x14, "android"), END_OF_CHOICES,
};
static const struct choice keys[] = { A6_KEYS, IS(0xBE, "blank"), IS(0xBF, "freeze"), END_OF_CHOICES };

static const struct command power[] = {
    { A6_POWER },
    /* The command switches the backlight, so its "on" is a picture that can be seen. */
    { "Blank", A6(0xA9, 0xA8), VALUE(SWITCH_CODES(0, 1)), .summary = "Darkens the picture and leaves the display on",
      .flags = COMMAND_NO_BACKUP },
};

static const struct command source[] = {
    { A6_INPUT(inputs) },
};

static const struct command picture[] = {
    { A6_BACKLIGHT },
    { "Aspect", A6(0x3B, 0x3A), VALUE(CHOICE(IS(0x06, "16:9"), IS(0x00, "4:3"), IS(0x0F, "full"),
                                             ALSO(0x0F, "screen-fit"), ALSO(0x00, "normal"))),
      .summary = "How the picture fills the screen" },
    { "Brightness", A6(0x69, 0x68), VALUE(NUMBER(0, 100)), .summary = "Picture brightness" },
    { "Contrast", A6(0x6B, 0x6A), VALUE(NUMBER(0, 100)), .summary = "Picture contrast" },
    { "PictureMode", A6(0xD1, 0xD0), VALUE(CHOICE(IS(0, "standard"), IS(1, "bright"), IS(2, "soft"), IS(3, "custom"))),
      .rank = RESTORE_PRESET, .summary = "Picture preset" },
    { A6_COLOR_TEMPERATURE(IS(4, "standard"), IS(3, "cool"), IS(6, "warm"), ALSO(4, "normal")) },
};

static const struct command sound[] = {
    { "Volume", A6(0x45, 0x44), VALUE(NUMBER(0, 100)), .flags = COMMAND_READ_FIRST, .summary = "Speaker volume" },
    { "Mute", A6(0xE1, 0xE0), VALUE(SWITCH), .rank = RESTORE_AFTER_VALUES, .summary = "Silences the sound" },
    { "Treble", A6(0x7B, 0x7A), VALUE(NUMBER(1, 11)), .summary = "High tones; 6 is neutral" },
    { "Bass", A6(0x7D, 0x7C), VALUE(NUMBER(1, 11)), .summary = "Low tones; 6 is neutral" },
    { "Balance", A6(0x7F, 0x7E), VALUE(NUMBER(0, 100)), .summary = "Balance of the speakers; 50 is the middle" },
    { "SoundMode", A6(0x79, 0x78), VALUE(CHOICE(IS(1, "standard"), IS(2, "custom"), IS(3, "media"), IS(4, "meeting"))),
      .rank = RESTORE_PRESET, .summary = "Sound preset" },
};

static const struct command controls[] = {
    { A6_REMOTE_LOCK(a6_locks) },
    { A6_KEY_LOCK },
    { A6_LANGUAGE(IS(9, "chinese-traditional")) },
    { NEOVO_SEND_KEY(0xFD, keys),
      .note = "Three keys switch parts of the panel off, or on again: green the front keys, yellow touch, and red "
              "both. Blue opens or closes the tools for freezing the screen." },
};

static const struct command status[] = {
    { "Firmware", GET(0xA2, 0x00), VALUE(A6_LABEL("201911152025")), .summary = "Firmware version" },
    { "Model", GET(0xA2, 0x01), VALUE(A6_LABEL("AG Neovo IFP-6502")), .summary = "Brand and model name" },
};

static const struct theme *const themes[] = {
    NEOVO_THEME("Power", power), NEOVO_THEME("Source", source), NEOVO_THEME("Picture", picture),
    NEOVO_THEME("Sound", sound), NEOVO_THEME("Controls", controls), NEOVO_THEME("Status", status), NULL,
};

const struct protocol neovo_ifp = {
    .name = "neovo-ifp", .interface = "NeovoIfp", .title = "AG Neovo IFP",
    A6_LINE, .dialect = &a6_echoing_dialect, .themes = themes,
    .scan = { .presence = "Power", .models = "*IFP*" },
};
// clang-format on
