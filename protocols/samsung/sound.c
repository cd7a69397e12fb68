/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
static const struct choice sound_sources[] = { IS(1, "main"), IS(0, "sub"), END_OF_CHOICES };

#define BAND(name, code, frequency) \
    { name, code, VALUE(NUMBER(0, 20), .example = "10"), .summary = "Equalizer level at " frequency "; 10 is flat" }

/* In a bundle, a setting that the model lacks is FF. */
#define FEEDS (FIELD_FEEDS | FIELD_ONES_UNKNOWN)
#define LEVELS \
    { "Volume", NUMBER(0, 100), .flags = FEEDS }, { "Balance", NUMBER(0, 100), .flags = FIELD_ONES_UNKNOWN }
#define BAND_LEVEL(name) { name, NUMBER(0, 20), .flags = FEEDS }

static const struct command rows[] = {
    { "Volume", MDC(0x12), VALUE(NUMBER(0, 100)), .affects = "Mute", .summary = "Speaker volume" },
    { "Mute", MDC(0x13), VALUE(SWITCH), .flags = COMMAND_FALSE_IN_STANDBY,
      .rank = RESTORE_AFTER_VALUES, .summary = "Silences the sound" },
    { "StepVolume", SET(0x62), METHOD, TAKES({ "Direction", CHOICE(IS(0, "up"), IS(1, "down")) }),
      .affects = "Volume Mute", .summary = "Turns the volume up or down by a step" },
    { "GetSound", GET(0x09), METHOD, RETURNS({ "Sound", RECORD({ FORMS(
        FORM(LEVELS, BAND_LEVEL("Equalizer100Hz"), BAND_LEVEL("Equalizer300Hz"), BAND_LEVEL("Equalizer1kHz"),
             BAND_LEVEL("Equalizer3kHz"), BAND_LEVEL("Equalizer10kHz"), { KEPT, .bits = 24 },
             { "VirtualSurround", SWITCH, .flags = FEEDS }),
        FORM(LEVELS, BAND_LEVEL("Equalizer100Hz"), BAND_LEVEL("Equalizer200Hz"), BAND_LEVEL("Equalizer500Hz"),
             BAND_LEVEL("Equalizer1kHz"), BAND_LEVEL("Equalizer2kHz"), BAND_LEVEL("Equalizer5kHz"),
             BAND_LEVEL("Equalizer10kHz"), { "VirtualSurround", SWITCH, .flags = FEEDS })) }) }),
      .summary = "Reads volume, balance, equalizer and surround at once",
      .note = "A model has five bands or seven, told apart by the length of the reply. "
              "The balance runs to 20, 22 or 100, depending on the model." },
    { "SoundMode", MDC(0x72), VALUE(CHOICE(IS(0, "standard"), IS(1, "music"), IS(2, "movie"), IS(3, "speech"),
                                           IS(4, "custom"), IS(5, "amplify"), IS(6, "optimized"), IS(7, "adaptive"))),
      .rank = RESTORE_PRESET, .summary = "Sound preset" },
    { "AutoVolume", MDC(0x48), VALUE(CHOICE(IS(0, "off"), IS(1, "normal"), IS(2, "night"))),
      .summary = "Evens out loudness between sources and programs" },
    { "VirtualSurround", MDC(0x78), VALUE(SWITCH), .summary = "Simulated surround sound (SRS TS XT)" },
    { "Speaker", MDC(0x68), VALUE(CHOICE(IS(0, "internal"), IS(1, "external"))), .summary = "Which speakers play",
      .note = "The acknowledgement is printed with 68 where every other has FF; FF is expected." },
    { "HdmiSoundSource", MDC(0xC9, 0x81), VALUE(CHOICE(IS(0, "hdmi"), IS(1, "audio-in"))),
      .summary = "Where the sound of a digital input comes from" },
    { "PipSoundSource", MDC(0x47), VALUE(CHOICE_OF(sound_sources)), .affects = "AlternatePipSoundSource",
      .fallback = "AlternatePipSoundSource", .summary = "Which picture is heard during picture-in-picture" },
    { "AlternatePipSoundSource", MDC(0x65), VALUE(CHOICE_OF(sound_sources)), .affects = "PipSoundSource",
      .summary = "PipSoundSource under its second code",
      .flags = COMMAND_NO_BACKUP },
    { "ConferenceSound", MDC(0xB3), VALUE(SWITCH), .affects = "PipSoundSource",
      .summary = "Sound for video conferences, which overrides PipSoundSource" },

    BAND("Equalizer100Hz", MDC(0x51), "100 Hz"),
    BAND("Equalizer200Hz", MDC(0xC9, 0x82), "200 Hz"),
    BAND("Equalizer300Hz", MDC(0x52), "300 Hz"),
    BAND("Equalizer500Hz", MDC(0xC9, 0x83), "500 Hz"),
    BAND("Equalizer1kHz", MDC(0x53), "1 kHz"),
    BAND("Equalizer2kHz", MDC(0xC9, 0x84), "2 kHz"),
    BAND("Equalizer3kHz", MDC(0x54), "3 kHz"),
    BAND("Equalizer5kHz", MDC(0xC9, 0x85), "5 kHz"),
    BAND("Equalizer10kHz", MDC(0x55), "10 kHz"),
};

const struct theme mdc_sound = THEME("Sound", PRIVILEGE_CONTROL, rows);
// clang-format on
