/* SPDX-License-Identifier: MIT */
#include "protocols/iiyama/iiyama.h"

#include <string.h>

#include "protocols/neovo/tables.h"

static int check_volume_limits(const struct value *keys, struct error *error) {
    const struct value *minimum = value_get(keys, "Minimum");
    const struct value *maximum = value_get(keys, "Maximum");
    const struct value *start = value_get(keys, "SwitchOn");
    if (minimum && maximum && start && (start->number < minimum->number || start->number > maximum->number))
        return FAIL(error, ERROR_INVALID, "SwitchOn must be from Minimum to Maximum");
    return 0;
}

static int check_playlist(const struct value *keys, struct error *error) {
    static const char *const players[] = { "media-player", "web-browser", "pdf-player" };
    const struct value *input = value_get(keys, "Input");
    const struct value *playlist = value_get(keys, "Playlist");
    if (!input || input->type != VALUE_TEXT || !playlist || playlist->number != 0)
        return 0;
    for (size_t i = 0; i < ARRAY_SIZE(players); i++)
        if (strcmp(input->text, players[i]) == 0)
            return FAIL(error, ERROR_INVALID, "the Input %s needs a Playlist from 1 to 7", players[i]);
    return 0;
}

// clang-format off
#define SOURCES \
    IS(0x0D, "hdmi1"), IS(0x06, "hdmi2"), IS(0x0F, "hdmi3"), IS(0x0A, "displayport1"), IS(0x07, "displayport2"), \
    IS(0x0E, "dvi"), IS(0x09, "dvi-card"), IS(0x05, "vga"), IS(0x01, "av1"), IS(0x02, "s-video"), \
    IS(0x03, "component"), IS(0x0B, "ops"), IS(0x0C, "usb"), IS(0x08, "usb2"), IS(0x10, "web-browser"), \
    IS(0x11, "cms"), IS(0x12, "media-server"), IS(0x13, "internal-storage"), IS(0x16, "media-player"), \
    IS(0x17, "pdf-player"), IS(0x18, "custom-app"), ALSO(0x0B, "plug-in-module")
static const struct choice inputs[] = { SOURCES, IS(0x19, "hdmi4"), END_OF_CHOICES };
static const struct choice scheduled_inputs[] = { SOURCES, IS(0x00, "none"), END_OF_CHOICES };
static const struct choice aspects[] = {
    IS(3, "full"), IS(0, "4:3"), IS(1, "custom"), IS(2, "1:1"), IS(4, "21:9"), IS(5, "dynamic"), IS(6, "16:9"),
    ALSO(3, "screen-fit"), ALSO(0, "normal"), END_OF_CHOICES,
};
static const struct choice keys[] = { A6_KEYS, IS(0xD1, "aspect"), END_OF_CHOICES };

#define LOCKS \
    IS(1, "unlocked"), IS(2, "locked"), IS(3, "locked-except-power"), IS(4, "locked-except-volume"), \
    IS(7, "locked-except-power-and-volume")
static const struct choice remote_locks[] = { LOCKS, IS(5, "primary"), IS(6, "secondary"), END_OF_CHOICES };

/* The code counts tens of seconds. */
#define EVERY(tens) IS(tens, #tens "0s")
#define NINE_FROM(digit) \
    EVERY(digit##1), EVERY(digit##2), EVERY(digit##3), EVERY(digit##4), EVERY(digit##5), EVERY(digit##6), \
    EVERY(digit##7), EVERY(digit##8), EVERY(digit##9)
static const struct choice shift_intervals[] = {
    IS(0, "off"), NINE_FROM(), EVERY(10), NINE_FROM(1), EVERY(20), NINE_FROM(2), EVERY(30), NINE_FROM(3), EVERY(40),
    NINE_FROM(4), EVERY(50), NINE_FROM(5), EVERY(60), NINE_FROM(6), EVERY(70), NINE_FROM(7), EVERY(80), NINE_FROM(8),
    EVERY(90), IS(0x5B, "auto"), END_OF_CHOICES,
};

static const struct command power[] = {
    { A6_POWER, .note = "Over TCP, switching on needs the menu's Power Save at mode 3 or 4, or else Wake-on-LAN." },
    { "ColdStartPower", A6(0xA4, 0xA3), VALUE(CHOICE(IS(0, "off"), IS(1, "on"), IS(2, "last"))),
      .summary = "The power state after mains power returns" },
};

static const struct command source[] = {
    { A6_INPUT(inputs) },
};

static const struct command picture[] = {
    { A6_ASPECT(aspects), .note = "Not every model has dynamic." },
    { "VideoParameters", A6(0x33, 0x32), PROPERTIES(
        { "Brightness", NUMBER(0, 100), .summary = "Picture brightness" },
        { "Saturation", NUMBER(0, 100), .summary = "Color saturation" },
        { "Contrast", NUMBER(0, 100), .summary = "Picture contrast" },
        { "Sharpness", NUMBER(0, 100), .summary = "Picture sharpness" },
        { "Tint", NUMBER(0, 100), .summary = "Color hue" },
        { "BlackLevel", NUMBER(0, 100), .summary = "Level of black" },
        { "Gamma", CHOICE(IS(1, "native"), IS(2, "s-curve"), IS(3, "2.2"), IS(4, "2.4"), IS(5, "dicom"),
                          ALSO(1, "natural")),
          .summary = "Gamma curve" }),
      .summary = "Video parameters" },
    { A6_COLOR_TEMPERATURE(
        IS(0x01, "native"), IS(0x0D, "3000k"), IS(0x0A, "4000k"), IS(0x09, "5000k"), IS(0x06, "6500k"),
        IS(0x05, "7500k"), IS(0x04, "9300k"), IS(0x03, "10000k"), IS(0x00, "custom"), IS(0x12, "custom2")) },
    { "ColorParameters", A6(0x37, 0x36), PROPERTIES(
        { "RedGain", NUMBER(0, 255), .summary = "Gain of red" },
        { "GreenGain", NUMBER(0, 255), .summary = "Gain of green" },
        { "BlueGain", NUMBER(0, 255), .summary = "Gain of blue" },
        { "RedOffset", NUMBER(0, 255), .summary = "Offset of red" },
        { "GreenOffset", NUMBER(0, 255), .summary = "Offset of green" },
        { "BlueOffset", NUMBER(0, 255), .summary = "Offset of blue" }),
      .summary = "Color parameters",
      .note = "A display may report its offsets as 0, and a set of a gain alone then writes that. Set all six with Apply." },
    { A6_AUTO_ADJUST },
};

static const struct command sound[] = {
    { "Volumes", A6(0x45, 0x44), PROPERTIES(
        { "Volume", NUMBER(0, 100), .summary = "Speaker volume" },
        { "AudioOutVolume", NUMBER(0, 100), .summary = "Volume of the audio output" }),
      .flags = COMMAND_READ_FIRST, .summary = "Volumes", .note = "The protocol has no mute; set the volume to 0." },
    { "SetVolumeLimits", SET(0xB8), METHOD, TAKES({ "Limits", RECORD(
        { "Minimum", NUMBER(0, 100), .example = "0" }, { "Maximum", NUMBER(0, 100), .example = "100" },
        { "SwitchOn", NUMBER(0, 100) }) }),
      .flags = COMMAND_ONE_WITNESS, .affects = "Volume",
      .check_together = check_volume_limits, .together = "Minimum Maximum SwitchOn",
      .summary = "Limits the volume, and sets the volume at switch-on", .note = "The limits cannot be read." },
    { "Tone", A6(0x43, 0x42), PROPERTIES(
        { "Treble", NUMBER(0, 10), .report_maximum = 100, .summary = "High tones" },
        { "Bass", NUMBER(0, 10), .report_maximum = 100, .summary = "Low tones" }),
      .summary = "Treble and bass", .note = "Some models report up to 100." },
};

static const struct command controls[] = {
    { A6_REMOTE_LOCK(remote_locks), .note = "primary and secondary are the roles in a chain." },
    { "KeyLock", A6(0x1B, 0x1A), VALUE(CHOICE(LOCKS)), .summary = "Locks the display's buttons" },
    { A6_LANGUAGE(IS(0x06, "russian"), IS(0x07, "polish"), IS(0x08, "turkish"), IS(0x09, "chinese-traditional"),
                  IS(0x0A, "japanese"), IS(0x0B, "portuguese"), IS(0x0C, "arabic"), IS(0x0D, "danish"),
                  IS(0x0E, "swedish"), IS(0x0F, "finnish"), IS(0x10, "norwegian"), IS(0x11, "dutch")) },
    { NEOVO_SEND_KEY(0xDB, keys), .flags = COMMAND_ONE_WITNESS, .note = "iiyama's document does not have it." },
};

static const struct command panel[] = {
    { "PixelShiftInterval", A6(0xB1, 0xB2), VALUE(CHOICE_OF(shift_intervals)),
      .summary = "How often the picture moves a little, against image retention" },
};

/* A set names its page in the high half of the first byte; a report does not. */
#define SCHEDULE(page) \
    { "Schedule" #page, GET(0x5B, page), SET(0x5A), PROPERTIES( \
        { FIXED(page), .bits = 4, .flags = FIELD_REQUEST_ONLY }, \
        { FIXED(0), .bits = 4, .flags = FIELD_REPORT_ONLY }, \
        { RECORD(A6_SCHEDULE_KEYS(scheduled_inputs, 1), \
            { "Playlist", NUMBER(0, 7), .summary = "What a player or the browser shows; 0 for none" }) }), \
      .flags = COMMAND_DISABLE_FIRST, .check_together = check_playlist, .together = "Input Playlist", \
      .summary = "Page " #page " of the on and off schedule" }
static const struct command schedule[] = {
    SCHEDULE(1), SCHEDULE(2), SCHEDULE(3), SCHEDULE(4), SCHEDULE(5), SCHEDULE(6), SCHEDULE(7),
};

static const struct command status[] = {
    { A6_MODEL("LH4352UHS") },
    { "Firmware", GET(0xA1, 0x01), VALUE(A6_LABEL("FB01.00")), .summary = "Firmware version" },
    { "BuildDate", GET(0xA1, 0x02), VALUE(A6_LABEL("2019/10/31")), .summary = "When the firmware was built" },
    { "ProtocolVersion", GET(0xA2, 0x00), VALUE(A6_LABEL("3.00")), .summary = "Version of the control protocol" },
    { A6_PLATFORM("SIM") },
    { "PlatformVersion", GET(0xA2, 0x02), VALUE(A6_LABEL("1.0")), .summary = "Version of the platform" },
    { "SerialNumber", GET(0x15), VALUE(A6_LABEL("SIM00123456789")), .summary = "Serial number" },
    { "OperatingHours", GET(0x0F, 0x02),
      PROPERTIES({ FORMS(FORM({ NEOVO_HOURS }), FORM({ FIXED(0x02) }, { NEOVO_HOURS })) }),
      .summary = "How long the panel has been on", .note = "A report may repeat the selector before the number." },
};

static const struct theme *const themes[] = {
    NEOVO_THEME("Power", power), NEOVO_THEME("Source", source), NEOVO_THEME("Picture", picture),
    NEOVO_THEME("Sound", sound), NEOVO_THEME("Controls", controls), NEOVO_THEME("Panel", panel),
    NEOVO_THEME("Schedule", schedule), NEOVO_THEME("Status", status), NULL,
};

const struct protocol iiyama = {
    .name = "iiyama", .interface = "Iiyama", .title = "iiyama ProLite",
    .framing = SIGNAGE_FRAMING_A6, .dialect = &a6_anonymous_dialect, .themes = themes,
    .tcp_port = 5000, .default_id = 1, .min_id = 1, .max_id = 255, .broadcast_id = 0,
    .serial_timeout = SECONDS(1), .tcp_timeout = SECONDS(5), .gap = MSEC(100), .power = CAUTIOUS_POWER_TIMING,
    .menu = { .serial_control = "RS232 routing", .network_control = "RS232 routing", .network_standby = "Power Save" },
    /* What stands before or after the model's number is not known. */
    .scan = { .presence = "Power", .models = "*L[HE][0-9][0-9]*" },
};
// clang-format on
