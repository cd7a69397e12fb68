/* SPDX-License-Identifier: MIT */
/* Power, source, sound, controls and resets. */
#include "protocols/lg/tables.h"

// clang-format off
static const struct command power[] = {
    { "Power", LG('k', 'a'), VALUE(SWITCH, .example = "on"), .flags = COMMAND_IN_STANDBY, .timeout_ms = 7000,
      .summary = "On, or in standby" },
    { "Blank", LG('k', 'd'), VALUE(SWITCH), .flags = COMMAND_NO_BACKUP, .affects = "PanelState",
      .summary = "Darkens the picture and leaves the display on" },
    { "ColdStartPower", LG('t', 'r'), VALUE(NAMED(IS(0, "last"), IS(1, "off"), IS(2, "on"), ALSO(1, "standby"))),
      .summary = "The power state after mains power returns" },
    { "PowerOnDelay", LG('f', 'h'), VALUE(NUMBER(0, 250), .unit = "s", .example = "0"), .flags = COMMAND_ONE_WITNESS,
      .summary = "Wait before switching on, to spread the load on the mains",
      .note = "Changing the Set ID in the menu can change it too." },
    { "NoSignalPowerOff", LG('f', 'g'), VALUE(NAMED(IS(0, "off"), IS(1, "15min"))),
      .summary = "Switches off after this long without a signal" },
    { "IdlePowerOff", LG('m', 'n'), VALUE(NAMED(IS(0, "off"), IS(1, "4h"), IS(2, "6h"), IS(3, "8h"))),
      .summary = "Switches off after this long without use", .note = "Only older models have 6h and 8h." },
    { "NoSignalSleep", LG('f', 'j'),
      VALUE(NAMED(IS(0, "off"), IS(1, "5s"), IS(2, "10s"), IS(3, "15s"), IS(4, "1min"), IS(5, "3min"), IS(6, "5min"),
                  IS(7, "10min"))),
      .summary = "Sleeps after this long without a signal (DPM)",
      .note = "5s and 15s are for older models, and rest on one witness." },
    { "SleepEndsOn", SN(0x0B), VALUE(NAMED(IS(0, "clock"), IS(1, "clock-and-data"))),
      .summary = "What in a signal ends the sleep of NoSignalSleep" },
    { "PowerOffMode", SN(0x0C),
      VALUE(NAMED(IS(0, "power-off"), IS(1, "keep-edid"), IS(2, "screen-off"), IS(3, "screen-off-always"),
                  IS(4, "screen-off-backlight-on"), IS(5, "network-ready"))),
      .flags = COMMAND_NO_BACKUP, .summary = "What switching off does (PM mode)",
      .note = "With power-off the display leaves the network. With network-ready and WakeOnLan it stays, and can be "
              "switched on over TCP. With screen-off-always only the panel goes dark: see PanelState." },
};

#define DTV_CODE(dtv, pc, name) IS(dtv, name)

static const struct command source[] = {
    { "Input", LG('x', 'b'), VALUE(ANY_BUT_READ(
        LG_SOCKETS(EITHER_CODE), EITHER_CODE(0x80, 0x70, "dvi"), LG_ANALOG_INPUTS, ALSO(0x98, "plug-in-module"),
        IS(0xE0, "media-player"), IS(0xE1, "other"), IS(0xE2, "multi-view"), IS(0xE3, "url-launcher"))),
      .rank = RESTORE_INPUT, .summary = "The source on the screen",
      .note = "The third HDMI socket is hdmi3, hdmi3-dvi, hdmi3-hdmi2-dvi or hdmi3-only, by model; on some, hdmi3 "
              "is the OPS slot or DVI-D. media-player is refused until a player has been deployed." },
    { "SourceSwitching", LG('m', 'i'), VALUE(NAMED(IS(0, "manual"), IS(1, "auto"), IS(2, "failover"))),
      .summary = "How the display picks another input when it has no signal; failover goes by FailoverOrder" },
    { "FailoverOrder", LG('m', 'j'),
      VALUE(LIST(UP_TO(16), NAMED(LG_SOCKETS(DTV_CODE), IS(0x70, "dvi"), LG_ANALOG_INPUTS,
                                  IS(0xE0, "internal-memory"), IS(0xE1, "usb"), IS(0xE2, "sd-card"))), .minimum = 1),
      .summary = "The inputs that failover tries, from the first",
      .note = "It needs SourceSwitching=failover, and as many inputs as the display reports." },
};

static const struct command sound[] = {
    { "Volume", LG('k', 'f'), VALUE(NUMBER(0, 100)), .summary = "Speaker volume" },
    { "Mute", LG('k', 'e'), VALUE(SWITCH_CODES(0, 1)), .rank = RESTORE_AFTER_VALUES, .summary = "Silences the sound" },
    { "Balance", LG('k', 't'), VALUE(NUMBER(0, 100)), .summary = "Balance of the speakers; 50 is the middle" },
    { "SoundMode", LG('d', 'y'),
      VALUE(ANY_BUT_READ(IS(1, "standard"), IS(2, "music"), IS(3, "movie"), IS(4, "sports"), IS(5, "game"),
                         IS(7, "news"), ALSO(3, "cinema"))),
      .rank = RESTORE_PRESET, .summary = "Sound preset" },
    { "SpeakersEnabled", LG('d', 'v'), VALUE(SWITCH, .example = "on"), .flags = COMMAND_ONE_WITNESS,
      .summary = "Lets the speakers play" },
    { "AudioOutMode", SN(0xAA), VALUE(NAMED(IS(0, "off"), IS(1, "variable"), IS(2, "fixed"))),
      .summary = "Whether the audio output plays, and follows the volume" },
    { "SoundSource", SN(0xA2), VALUE(NAMED(IS(0, "digital"), IS(1, "analog"))), .summary = "Where the sound comes from" },
};

#define LOCKS NAMED(IS(0, "unlocked"), IS(1, "locked-except-power"), IS(2, "locked"))
#define POWER_KEY_STAYS "In standby the power key works even when locked."

static const struct command controls[] = {
    { "RemoteLock", LG('t', 'p'), VALUE(LOCKS), .flags = COMMAND_ONE_WITNESS, .summary = "Locks the remote control",
      .note = POWER_KEY_STAYS },
    { "KeyLock", LG('t', 'o'), VALUE(LOCKS), .summary = "Locks the display's buttons", .note = POWER_KEY_STAYS },
    { "AllKeysLock", LG('k', 'm'), VALUE(SWITCH), .affects = "KeyLock RemoteLock",
      .rank = RESTORE_CONTEXT, .summary = "Locks the remote control and the buttons together" },
    { "OsdEnabled", LG('k', 'l'), VALUE(SWITCH, .example = "on"), .summary = "Allows menus and messages on the screen",
      .note = "On is refused while the built-in player runs." },
    { "Language", LG('f', 'i'), VALUE(ANY_BUT_READ(
        IS(0x03, "english"), IS(0x00, "czech"), IS(0x01, "danish"), IS(0x02, "german"), IS(0x04, "spanish"),
        IS(0x05, "greek"), IS(0x06, "french"), IS(0x07, "italian"), IS(0x08, "dutch"), IS(0x09, "norwegian"),
        IS(0x0A, "portuguese"), IS(0x0B, "portuguese-brazil"), IS(0x0C, "russian"), IS(0x0D, "finnish"),
        IS(0x0E, "swedish"), IS(0x0F, "korean"), IS(0x10, "mandarin"), IS(0x11, "japanese"), IS(0x12, "cantonese"),
        IS(0x13, "arabic"), IS(0x14, "turkish"), IS(0x15, "polish"),
        ALSO(0x10, "chinese-simplified"), ALSO(0x12, "chinese-traditional"))),
      .summary = "Language of the menus", .note = "turkish and polish rest on one witness." },
    { "StartLogo", SN(0xA3), VALUE(NAMED(IS(1, "on"), IS(0, "off"))), .summary = "Whether a logo is shown at the start" },
    { "NoSignalImage", SN(0xA9), VALUE(SWITCH), .summary = "Shows a picture while there is no signal" },
    { "SendKey", SET('m', 'c'), METHOD, TAKES({ "Key", NAMED(
        IS(0x43, "menu"), IS(0x08, "power"), IS(0xC4, "power-on"), IS(0xC5, "power-off"), IS(0x0B, "input"),
        IS(0x02, "volume-up"), IS(0x03, "volume-down"), IS(0x09, "mute"), IS(0x40, "up"), IS(0x41, "down"),
        IS(0x07, "left"), IS(0x06, "right"), IS(0x44, "ok"), IS(0x28, "back"), IS(0x5B, "exit"), IS(0xAA, "info"),
        IS(0x10, "0"), IS(0x11, "1"), IS(0x12, "2"), IS(0x13, "3"), IS(0x14, "4"), IS(0x15, "5"), IS(0x16, "6"),
        IS(0x17, "7"), IS(0x18, "8"), IS(0x19, "9"), IS(0x79, "aspect"), IS(0x95, "energy-saving"),
        IS(0x72, "red"), IS(0x71, "green"), IS(0x63, "yellow"), IS(0x61, "blue")) }),
      .summary = "Presses a key of the remote control", .note = "The keys are those of LG's TVs." },
};

static const struct command reset[] = {
    { "Reboot", SET('k', 'a'), METHOD, TAKES({ FIXED(2) }), .flags = COMMAND_RESTARTS | COMMAND_ONCE,
      .timeout_ms = 7000, .summary = "Restarts the display", .note = "Only newer models have it." },
    { "ResetPicture", SET('f', 'k'), METHOD, TAKES({ FIXED(0) }), .flags = COMMAND_ONCE | COMMAND_ONE_WITNESS,
      .timeout_ms = 5000, .affects = "Backlight Brightness Contrast Sharpness Saturation Tint ColorTemperature",
      .summary = "Returns the present picture mode to its defaults" },
    { "FactoryReset", SET('f', 'k'), METHOD, TAKES({ FIXED(2) }), .flags = COMMAND_ONCE | COMMAND_ONE_WITNESS,
      .timeout_ms = 5000, .summary = "Returns all settings to their defaults" },
};

const struct theme lg_power = THEME("Power", PRIVILEGE_CONTROL, power);
const struct theme lg_source = THEME("Source", PRIVILEGE_CONTROL, source);
const struct theme lg_sound = THEME("Sound", PRIVILEGE_CONTROL, sound);
const struct theme lg_controls = THEME("Controls", PRIVILEGE_CONTROL, controls);
const struct theme lg_reset = THEME("Reset", PRIVILEGE_MANAGE, reset);
// clang-format on
