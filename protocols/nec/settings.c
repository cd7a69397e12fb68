/* SPDX-License-Identifier: MIT */
/* Power, inputs, sound, locks and menus, and what needs the manage privilege. */
#include <string.h>

#include "protocols/nec/tables.h"

enum {
    PIN_DIGITS = 4
};

static bool pin_to_text(struct span bytes, struct buffer *text) {
    for (size_t i = 0; i < bytes.size; i++) {
        if (bytes.data[i] > 9)
            return false;
        buffer_append_byte(text, (uint8_t)('0' + bytes.data[i]));
    }
    return true;
}

static bool pin_to_bytes(const char *text, struct buffer *bytes) {
    if (text[strspn(text, "0123456789")] != '\0')
        return false;
    for (; *text; text++)
        buffer_append_byte(bytes, (uint8_t)(*text - '0'));
    return true;
}

static const struct notation pin = { "PIN of four digits", pin_to_text, pin_to_bytes };

// clang-format off
static const struct choice inputs[] = { NEC_INPUTS, END_OF_CHOICES };

static const struct choice keys[] = {
    IS(0x20, "menu"), IS(0x03, "power"), IS(0x52, "power-on"), IS(0x4E, "power-off"), IS(0x1F, "exit"), IS(0x23, "ok"),
    IS(0x15, "up"), IS(0x14, "down"), IS(0x21, "left"), IS(0x22, "right"), IS(0x19, "info"), IS(0x45, "enter"),
    IS(0x17, "volume-up"), IS(0x16, "volume-down"), IS(0x1B, "mute"), IS(0x33, "channel-up"), IS(0x32, "channel-down"),
    IS(0x12, "0"), IS(0x08, "1"), IS(0x09, "2"), IS(0x0A, "3"), IS(0x0B, "4"), IS(0x0C, "5"), IS(0x0D, "6"),
    IS(0x0E, "7"), IS(0x0F, "8"), IS(0x10, "9"),
    IS(0x1C, "auto-adjust"), IS(0x1D, "picture-mode"), IS(0x29, "aspect"), IS(0x27, "freeze"),
    IS(0x64, "hdmi1"), IS(0x58, "hdmi2"), IS(0x66, "displayport1"), IS(0x67, "displayport2"), IS(0x2D, "dvi"),
    IS(0x04, "vga"), IS(0x39, "option"), IS(0x68, "media-player"), END_OF_CHOICES,
};

static const struct command power[] = {
    { "Power", GET(0x01, 0xD6), SET(0xC2, 0x03, 0xD6), WORD(SWITCH_CODES(1, 4), .also_on = 1 << 2 | 1 << 3, .example = "on"),
      .flags = COMMAND_IN_STANDBY, .timeout_ms = 7000, .pause_ms = 15000, .affects = "PowerState",
      .summary = "On, or in standby", .note = "A display that saves power for lack of a signal counts as on." },
    { "PowerState", READ_ONLY(0x00D6),
      WORD(CHOICE(IS(1, "on"), IS(2, "power-save"), REPORTS(3, "power-save"), IS(4, "off")), .example = "on"),
      .flags = COMMAND_VOLATILE, .summary = "Whether it shows a picture, or saves power for lack of a signal" },
    { PARAMETER("Blank", 0x10B6), WORD(ONE_ON_TWO_OFF), .flags = COMMAND_NO_BACKUP,
      .summary = "Darkens the picture and leaves the display on" },
    { "StandbyMode", GET(0xCA, 0x0B, 0x00), SET(0xCA, 0x0B, 0x01), VALUE(CHOICE(IS(0, "normal"), IS(2, "off"), IS(1, "eco"))),
      .summary = "Without a signal: sleeps until it returns (normal), stays on (off), or goes into standby (eco)" },
    { "PowerSaveDelay", GET(0xCA, 0x0B, 0x02), SET(0xCA, 0x0B, 0x03), VALUE(NUMBER(1, 120), .unit = "5 s"),
      .summary = "Time without a signal until it saves power" },
    { "AutoStandbyDelay", GET(0xCA, 0x0B, 0x04), SET(0xCA, 0x0B, 0x05), VALUE(NUMBER(1, 120), .unit = "5 s"),
      .flags = COMMAND_INFERRED, .summary = "Time without a signal until it goes into standby",
      .note = "The range and the unit are taken from PowerSaveDelay." },
    { PARAMETER("PowerSaveEnabled", 0x00E1), WORD(SWITCH), .summary = "Saves power without a signal, on older models" },
    { PARAMETER("StandbyKind", 0x029A), WORD(CHOICE(IS(1, "normal"), IS(2, "eco"))), .flags = COMMAND_NO_BACKUP,
      .summary = "How older models rest in standby; with eco they leave the network" },
    { PARAMETER("NetworkStandby", 0x10D3), WORD(ONE_OFF_TWO_ON), .flags = COMMAND_NO_BACKUP,
      .summary = "Keeps the network up in standby" },
    { PARAMETER("PowerOnDelay", 0x02D8), LEVEL(NUMBER(0, 50), .unit = "s"),
      .summary = "Wait before switching on, to spread the load on the mains" },
    { PARAMETER("PowerOnDelayById", 0x10BC), WORD(ONE_OFF_TWO_ON), .summary = "Lets that wait follow the monitor ID" },
    { PARAMETER("OffTimerHours", 0x022B), WORD(NUMBER(0, 24), .unit = "h"), .flags = COMMAND_OWN_MAXIMUM | COMMAND_NO_BACKUP,
      .summary = "Time until standby; 0 is never" },
    { PARAMETER("QuickStart", 0x11EA), WORD(ONE_OFF_TWO_ON), .summary = "Comes out of standby faster" },
    { PARAMETER("OptionSlotPower", 0x1041), WORD(CHOICE(IS(1, "off"), IS(2, "on"), IS(3, "auto"))),
      .summary = "Power of the option slot", .note = "The document of the UHD series prints 0 for off and 1 for on." },
    { PARAMETER("PresenceSensing", 0x1075), WORD(CHOICE(IS(1, "off"), IS(2, "auto-off"), IS(4, "custom"))),
      .summary = "What the display does when nobody is near" },
    { PARAMETER("PowerLed", 0x02BE), WORD(ONE_ON_TWO_OFF), .summary = "Lights the power indicator" },
};

static const struct command source[] = {
    { PARAMETER_AFFECTING("Input", 0x0060, " ExtendedInput"), WORD(CHOICE_OF(inputs)), SLOW_CHANGE, .rank = RESTORE_INPUT,
      .summary = "The source on the screen", .note = "The oldest models select their HDMI input with dvi2." },
    { PARAMETER_AFFECTING("ExtendedInput", 0x1106, " Input"), WORD(CHOICE_OF(inputs)), SLOW_CHANGE, .flags = COMMAND_NO_BACKUP,
      .summary = "The source on the screen, as the UHD series prefers it",
      .note = "That series lists hdmi3, hdmi4 and the other codes above 0x12 only here." },
    { "AvailableInputs", GET(0xCA, 0x0F, 0x00), VALUE(LIST(COUNTED(32), CHOICE_OF(inputs))),
      .summary = "The inputs that this model has" },
    { PARAMETER("SourceSwitching", 0x0240), WORD(CHOICE(
        IS(2, "manual"), IS(0, "auto"), IS(1, "last-found"), IS(3, "video"), IS(4, "failover"))),
      .summary = "How the display picks its input: auto takes the first with a signal, failover goes by InputPriority1 to 3" },
    { PARAMETER("InputPriority1", 0x102E), WORD(CHOICE_OF(inputs)), .summary = "The first input that failover tries" },
    { PARAMETER("InputPriority2", 0x102F), WORD(CHOICE_OF(inputs)), .summary = "The second input that failover tries" },
    { PARAMETER("InputPriority3", 0x1030), WORD(CHOICE_OF(inputs)), .summary = "The third input that failover tries" },
    { PARAMETER("InputChangeSpeed", 0x1086), WORD(CHOICE(IS(1, "normal"), IS(2, "quick"), IS(3, "super"))),
      .summary = "How fast the input changes" },
    { PARAMETER("HdmiRange", 0x1040), WORD(CHOICE(IS(1, "limited"), IS(2, "full"), IS(3, "auto"))),
      .summary = "The range of levels in an HDMI signal" },
    { PARAMETER("CecMode", 0x1176), WORD(CHOICE(IS(1, "off"), IS(2, "on"), IS(3, "mode2"))),
      .summary = "Control over HDMI (CEC)" },
};

#define CENTERED "The center is half the maximum, which depends on the model."

static const struct command sound[] = {
    { PARAMETER("Volume", 0x0062), LEVEL(NUMBER(0, 100)), .summary = "Speaker volume" },
    { PARAMETER("Mute", 0x008D), WORD(ONE_ON_TWO_OFF), .rank = RESTORE_AFTER_VALUES, .summary = "Silences the sound" },
    { PARAMETER("MuteScope", 0x11E9), WORD(CHOICE(IS(1, "sound"), IS(2, "picture"), IS(3, "both"))),
      .summary = "What muting covers" },
    { PARAMETER("Balance", 0x0093), LEVEL(NUMBER(0, 100)), .summary = "Balance of the speakers", .note = CENTERED },
    { PARAMETER("Treble", 0x008F), LEVEL(NUMBER(0, 100)), .summary = "High tones", .note = CENTERED },
    { PARAMETER("Bass", 0x0091), LEVEL(NUMBER(0, 100)), .summary = "Low tones", .note = CENTERED },
    { PARAMETER("SurroundLevel", 0x0234), WORD(CHOICE(IS(1, "off"), IS(2, "low"), IS(3, "high"), ALSO(2, "on"))),
      .summary = "Simulated surround sound" },
    { PARAMETER("LineOutLevel", 0x1081), WORD(CHOICE(IS(1, "fixed"), IS(2, "variable"))),
      .summary = "Whether the line output follows the volume" },
    { PARAMETER("SoundInput", 0x022E), WORD(CHOICE(
        IS(0x01, "analog1"), IS(0x02, "analog2"), IS(0x03, "analog3"), IS(0x04, "hdmi1"), IS(0x0A, "hdmi2"),
        IS(0x0B, "hdmi3"), IS(0x0C, "hdmi4"), IS(0x07, "displayport1"), IS(0x08, "displayport2"), IS(0x06, "option"),
        IS(0x0D, "media-player"), IS(0x0E, "compute-module"))),
      .summary = "The source of the sound" },
};

#define CUSTOM_ONLY .unused_while = "Mode=unlocked Mode=locked"

static const struct command controls[] = {
    { PARAMETER("RemoteLock", 0x023F), WORD(CHOICE(IS(1, "unlocked"), IS(4, "locked"), IS(2, "primary"), IS(3, "secondary"))),
      .fallback = "RemoteLockMode", .summary = "Locks the remote control",
      .note = "In a chain, primary and secondary share one remote control. The M and ME series have Locks." },
    { PARAMETER_AFFECTING("RemoteLockMode", 0x10D4, " RemoteLock"), WORD(CHOICE(IS(1, "unlocked"), IS(2, "locked"), IS(3, "custom"))),
      .flags = COMMAND_NO_BACKUP, .summary = "Locks the remote control of a newer model" },
    { PARAMETER("KeyLock", 0x00FB), WORD(CHOICE(IS(0, "unlocked"), IS(1, "locked"))), .fallback = "KeyLockMode",
      .summary = "Locks the display's buttons", .note = "The M and ME series have Locks." },
    { PARAMETER_AFFECTING("KeyLockMode", 0x116A, " KeyLock"), WORD(CHOICE(IS(1, "unlocked"), IS(2, "locked"))),
      .flags = COMMAND_NO_BACKUP | COMMAND_ONE_WITNESS, .summary = "Locks the buttons of a newer model" },
    { "Locks", GET(0xCA, 0x32), SET(0xCA, 0x33), VALUE(RECORD(
        { "Target", CHOICE(IS(0, "keys"), IS(1, "remote"), IS(2, "both")) },
        { "Mode", CHOICE(IS(0, "unlocked"), IS(1, "custom"), IS(2, "locked")) },
        { "PowerLocked", SWITCH, CUSTOM_ONLY },
        { "VolumeLocked", SWITCH, CUSTOM_ONLY },
        { "MinimumVolume", NUMBER(0, 100) },
        { "MaximumVolume", NUMBER(0, 100) },
        { "InputLocked", SWITCH, CUSTOM_ONLY })),
      .affects = "RemoteLock KeyLock", .summary = "The locks of the buttons and the remote control on the M and ME series" },
    { "SendKey", SET(0xC2, 0x10), METHOD, TAKES({ "Key", CHOICE_OF(keys), .bits = 16 }, { FIXED(3) }),
      .summary = "Presses a key of the remote control", .note = "The remote control calls ok Set, left Minus and right Plus." },
    { PARAMETER("Language", 0x0068), WORD(CHOICE(
        IS(1, "english"), IS(2, "german"), IS(3, "french"), IS(4, "spanish"), IS(5, "japanese"), IS(6, "italian"),
        IS(7, "swedish"), IS(9, "russian"), IS(0x0E, "chinese-simplified"), IS(0x0F, "czech"))),
      .summary = "Language of the menus" },
    { PARAMETER("MenuDuration", 0x00FC), LEVEL(NUMBER(2, 48), .unit = "5 s"), .summary = "Time until an idle menu closes" },
    { PARAMETER("InformationBanner", 0x023D), LEVEL(NUMBER(0, 10)), .summary = "Shows the input after a change; 0 is off",
      .note = "Older models take 3 to 10 seconds, and the M and ME series 1 for on." },
    { PARAMETER("MenuOrientation", 0x0241), WORD(CHOICE(IS(0, "landscape"), IS(1, "portrait"), IS(2, "auto"))),
      .summary = "Orientation of the menu" },
    { "SaveSettings", SET(0x0C), METHOD, .summary = "Stores the present settings in the display",
      .note = "It is never sent unasked. The documents do not say whether a change survives a power cut without it." },
};

static const struct command setup[] = {
    { "MonitorId", READ_ONLY(0x023E), WRITE_ONLY(0x023E), LEVEL(NUMBER(1, 100), .example = "1"),
      .summary = "The display's ID", .note = "After a change it no longer answers to the configured Id." },
    { PARAMETER("MonitorGroups", 0x107F), WORD(FLAGS(
        IS(0, "a"), IS(1, "b"), IS(2, "c"), IS(3, "d"), IS(4, "e"), IS(5, "f"), IS(6, "g"), IS(7, "h"), IS(8, "i"), IS(9, "j"))),
      .summary = "The group addresses that it obeys" },
    { PARAMETER("ControlInterface", 0x103E), WORD(CHOICE(IS(1, "serial"), IS(2, "network"))),
      .summary = "The port that takes commands", .note = "A change can cut the daemon off." },
    { PARAMETER("AnswersBroadcasts", 0x1085), WORD(ONE_ON_TWO_OFF), .flags = COMMAND_ONE_WITNESS,
      .summary = "Answers what is sent to all displays" },
    { "SetPinLock", SET(0xC2, 0x1D), METHOD, TAKES(
        { "Mode", CHOICE(IS(0, "off"), IS(1, "start-up"), IS(2, "controls"), IS(3, "both")), .flags = FIELD_NAMED_ONLY },
        { "Pin", TEXT(EXACTLY(PIN_DIGITS)), .notation = &pin, .example = "0000" }),
      .flags = COMMAND_SECRET, .summary = "Sets when the display asks for its PIN" },
    { "ResetSettings", WRITE_ONLY(0x02CB), METHOD, TAKES(
        { "Scope", CHOICE(IS(2, "picture"), IS(4, "sound"), IS(5, "schedule"), IS(1, "factory")), .bits = 16,
          .flags = FIELD_NAMED_ONLY }),
      SLOW_CHANGE, .summary = "Returns settings to those of the factory" },
};

const struct theme nec_power = THEME("Power", PRIVILEGE_CONTROL, power);
const struct theme nec_source = THEME("Source", PRIVILEGE_CONTROL, source);
const struct theme nec_sound = THEME("Sound", PRIVILEGE_CONTROL, sound);
const struct theme nec_controls = THEME("Controls", PRIVILEGE_CONTROL, controls);
const struct theme nec_setup = THEME("Setup", PRIVILEGE_MANAGE, setup);
// clang-format on
