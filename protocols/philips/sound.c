/* SPDX-License-Identifier: MIT */
#include "protocols/philips/tables.h"

static bool is_above(const struct value *keys, const char *low, const char *high) {
    const struct value *a = value_get(keys, low);
    const struct value *b = value_get(keys, high);
    return a && b && a->number > b->number;
}

static int check_limits(const struct value *keys, struct error *error) {
    if (is_above(keys, "Minimum", "SwitchOn") || is_above(keys, "SwitchOn", "Maximum") ||
        is_above(keys, "Minimum", "Maximum"))
        return FAIL(error, ERROR_INVALID, "SwitchOn must lie from Minimum to Maximum");
    return 0;
}

// clang-format off
#define LIMITS(name, get_code, set_code, whose) \
    { name, SICP(get_code, set_code), VALUE(RECORD( \
        { "Minimum", SICP_PERCENT, .example = "0" }, { "Maximum", SICP_PERCENT, .example = "100" }, \
        { "SwitchOn", SICP_PERCENT })), \
      .check_together = check_limits, .together = "Minimum Maximum SwitchOn", .rank = RESTORE_CONTEXT, \
      .affects = "Volume AudioOutVolume", .summary = "The range of " whose " volume, and the volume at switch-on", \
      .note = "SwitchOn lies from Minimum to Maximum." }
#define ONE_BYTE_ONLY "For Eagle and Himalaya 1.0 and 1.2, which have one volume."

/* 02 in a step leaves that volume as it is. */
static const struct command rows[] = {
    { "Volumes", SICP(0x45, 0x44), PROPERTIES(
        { "Volume", SICP_PERCENT, .summary = "Speaker volume" },
        { "AudioOutVolume", SICP_PERCENT, .flags = FIELD_OPTIONAL, .summary = "Volume of the audio output" }),
      .flags = COMMAND_READ_FIRST, .summary = "Volumes",
      .note = "Some models have no AudioOutVolume. Phoenix 2.0 goes up to 60." },
    { "Mute", SICP(0x46, 0x47), VALUE(SWITCH), .rank = RESTORE_AFTER_VALUES, .summary = "Silences the sound",
      .note = SICP_SINCE(2.00) },
    { "StepVolume", SET(0x41), METHOD, TAKES({ SICP_STEP }, { FIXED(2) }), .affects = "Volume",
      .summary = "Moves the speaker volume by one step", .note = SICP_SINCE(1.99) },
    { "StepAudioOutVolume", SET(0x41, 0x02), METHOD, TAKES({ SICP_STEP }), .affects = "AudioOutVolume",
      .summary = "Moves the volume of the audio output by one step", .note = SICP_SINCE(1.99) },
    { "LegacyVolumeUp", SET(0x41, 0x01), METHOD, .affects = "Volume", .summary = "Raises the volume by one step",
      .note = ONE_BYTE_ONLY },
    { "LegacyVolumeDown", SET(0x41, 0x00), METHOD, .affects = "Volume", .summary = "Lowers the volume by one step",
      .note = ONE_BYTE_ONLY },
    LIMITS("VolumeLimits", 0xB6, 0xB8, "the speakers'"),
    LIMITS("AudioOutVolumeLimits", 0xB7, 0xB9, "the audio output's"),
    { "Tone", SICP(0x43, 0x42), PROPERTIES(
        { "Treble", SICP_PERCENT, .summary = "High tones" }, { "Bass", SICP_PERCENT, .summary = "Low tones" }),
      .summary = "Treble and bass", .note = "Phoenix 2.0 has -8 to 8, of which the negative half is not offered." },
    { "SpeakersEnabled", SICP(0x8F, 0x8E), VALUE(SWITCH), .summary = "Plays through the speakers", .note = SICP_SINCE(2.07) },
    { "AudioSync", SICP(0x8D, 0x8C), VALUE(SWITCH), .summary = "The display's audio sync setting", .note = SICP_SINCE(2.07) },
};

const struct theme sicp_sound = THEME("Sound", PRIVILEGE_CONTROL, rows);
// clang-format on
