/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
/* A source in PC mode has codes of its own, for sizes and for modes. */
const struct choice mdc_aspects[] = {
    IS(0x01, "16:9"), IS(0x0B, "4:3"), IS(0x32, "21:9"), IS(0x33, "32:9"), IS(0x00, "auto-wide"),
    IS(0x04, "zoom"), IS(0x05, "zoom1"), IS(0x06, "zoom2"), IS(0x31, "wide-zoom"), IS(0x09, "screen-fit"),
    IS(0x0C, "wide-fit"), IS(0x0D, "custom"), IS(0x0E, "smart-view1"), IS(0x0F, "smart-view2"),
    IS(0x10, "16:9-pc"), IS(0x18, "4:3-pc"), IS(0x21, "21:9-pc"), IS(0x22, "custom-pc"), IS(0x20, "native"),
    ALSO(0x09, "full"), ALSO(0x0B, "normal"),
    END_OF_CHOICES,
};

static const struct choice picture_modes[] = {
    IS(0x00, "dynamic"), IS(0x01, "standard"), IS(0x02, "movie"), IS(0x03, "custom"), IS(0x04, "natural"),
    IS(0x05, "calibration-video"), IS(0x10, "entertain"), IS(0x11, "internet"), IS(0x12, "text"),
    IS(0x13, "custom-pc"), IS(0x14, "advertisement"), IS(0x15, "information"), IS(0x16, "calibration"),
    IS(0x20, "shop-video"), IS(0x21, "shop-text"), IS(0x22, "office-video"), IS(0x23, "office-text"),
    IS(0x24, "terminal-video"), IS(0x25, "terminal-text"), IS(0x26, "video-wall-video"),
    IS(0x27, "video-wall-text"), IS(0x50, "off"),
    REPORTS(0x30, "hdr-plus"), REPORTS(0x31, "dicom"), REPORTS(0x32, "adaptive"), REPORTS(0x33, "director"),
    END_OF_CHOICES,
};

static const struct choice color_tones[] = {
    IS(0x00, "cool2"), IS(0x01, "cool"), IS(0x02, "normal"), IS(0x03, "warm"), IS(0x04, "warm2"),
    IS(0x05, "natural"), IS(0x50, "off"), ALSO(0x02, "standard"),
    END_OF_CHOICES,
};

static const struct choice pc_color_tones[] = {
    IS(0x00, "custom"), IS(0x01, "cool"), IS(0x02, "normal"), IS(0x03, "warm"), IS(0x05, "natural"),
    IS(0x50, "off"), ALSO(0x02, "standard"),
    END_OF_CHOICES,
};

/* Hundreds of kelvins, then an older numbering. */
#define COLOR_TEMPERATURES \
    IS(28, "2800k"), IS(30, "3000k"), IS(32, "3200k"), IS(35, "3500k"), IS(40, "4000k"), IS(45, "4500k"), \
    IS(50, "5000k"), IS(55, "5500k"), IS(60, "6000k"), IS(65, "6500k"), IS(70, "7000k"), IS(75, "7500k"), \
    IS(80, "8000k"), IS(85, "8500k"), IS(90, "9000k"), IS(95, "9500k"), IS(100, "10000k"), IS(105, "10500k"), \
    IS(110, "11000k"), IS(115, "11500k"), IS(120, "12000k"), IS(125, "12500k"), IS(130, "13000k"), \
    IS(135, "13500k"), IS(140, "14000k"), IS(145, "14500k"), IS(150, "15000k"), IS(155, "15500k"), \
    IS(160, "16000k"), \
    REPORTS(0xFD, "2800k"), REPORTS(0xFE, "3000k"), REPORTS(0, "5000k"), \
    REPORTS(1, "6000k"), REPORTS(2, "7000k"), REPORTS(3, "8000k"), REPORTS(4, "9000k"), REPORTS(5, "10000k"), \
    REPORTS(6, "11000k"), REPORTS(7, "12000k"), REPORTS(8, "13000k"), REPORTS(9, "14000k"), REPORTS(10, "15000k")

static const struct choice color_temperatures[] = { COLOR_TEMPERATURES, REPORTS(0xFF, "4000k"), END_OF_CHOICES };
/* In a bundle, FF may stand for a setting that the model lacks. */
static const struct choice bundled_temperatures[] = { COLOR_TEMPERATURES, END_OF_CHOICES };

static const struct choice gammas[] = {
    IS(0x00, "natural"), IS(0x01, "mode1"), IS(0x02, "mode2"), IS(0x03, "mode3"), IS(0x04, "mode4"),
    IS(0x05, "mode5"), IS(0x11, "minus1"), IS(0x12, "minus2"), IS(0x13, "minus3"), IS(0x14, "minus4"),
    IS(0x15, "minus5"), IS(0x20, "custom"), ALSO(0x00, "native"),
    END_OF_CHOICES,
};

static const struct choice strengths[] = {
    IS(0, "off"), IS(1, "low"), IS(2, "medium"), IS(3, "high"), END_OF_CHOICES,
};

#define REBOOTS (COMMAND_RESTARTS | COMMAND_ONCE)
#define SOURCE(name, code) { name, SWITCH, .tag = (code) }

static const struct command rows[] = {
    { "Aspect", MDC(0x15), VALUE(CHOICE_OF(mdc_aspects)), .summary = "How the picture fills the screen" },
    { "Contrast", MDC(0x24), VALUE(NUMBER(0, 100)), .affects = "PcContrast", .summary = "Picture contrast" },
    { "Brightness", MDC(0x25), VALUE(NUMBER(0, 100)), .affects = "PcBrightness", .summary = "Picture brightness" },
    { "Sharpness", MDC(0x26), VALUE(NUMBER(0, 100)), .summary = "Picture sharpness" },
    { "Backlight", MDC(0x58), VALUE(NUMBER(0, 100)), .summary = "Backlight level",
      .note = "It has no effect while DynamicContrast is on, and a backlight schedule may change it." },
    { "PictureMode", MDC(0x71), VALUE(CHOICE_OF(picture_modes)), SLOW,
      .affects = "Contrast Brightness Sharpness Backlight HdrPlus", .rank = RESTORE_PRESET, .summary = "Picture preset",
      .note = "Some menus show standard as Live, custom as Adaptive Picture and natural as Standard. It cannot be "
              "changed while it is dicom, adaptive or director. Some models cannot report it." },
    { "Freeze", MDC(0x1F), VALUE(SWITCH), .summary = "Holds the current frame of an external source",
      .flags = COMMAND_NO_BACKUP },
    { "PanelInverter", MDC(0x5A), VALUE(SWITCH), .affects = "Blank", .summary = "Switches the panel's inverter",
      .note = "Some models treat it like Blank. The document does not say which state is the dark one.",
      .flags = COMMAND_NO_BACKUP },
    { "PcContrast", MDC(0x37), VALUE(NUMBER(0, 100)), .affects = "Contrast", .summary = "Contrast of a PC source",
      .flags = COMMAND_NO_BACKUP },
    { "PcBrightness", MDC(0x38), VALUE(NUMBER(0, 100)), .affects = "Brightness",
      .summary = "Brightness of a PC source",
      .flags = COMMAND_NO_BACKUP },

    /* Bundles */
    { "GetVideoPicture", GET(0x04), METHOD, RETURNS({ "Picture", RECORD(
        { "Contrast", NUMBER(0, 100), .flags = FIELD_FEEDS },
        { "Brightness", NUMBER(0, 100), .flags = FIELD_FEEDS },
        { "Sharpness", NUMBER(0, 100), .flags = FIELD_FEEDS },
        { "Saturation", NUMBER(0, 100), .flags = FIELD_FEEDS },
        { "Tint", NUMBER(0, 100), .flags = FIELD_FEEDS },
        { "ColorTone", CHOICE_OF(color_tones), .flags = FIELD_FEEDS },
        { "ColorTemperature", CHOICE_OF(bundled_temperatures), .flags = FIELD_ONES_UNKNOWN },
        { FIXED(0) }) }),
      .summary = "Reads the picture settings of a video source at once",
      .note = "A color temperature of FF is taken as not known, though it is also the older code for 4000 K." },
    { "GetPcPicture", GET(0x06), METHOD, RETURNS({ "Picture", RECORD(
        { "Contrast", NUMBER(0, 100) },
        { "Brightness", NUMBER(0, 100) },
        { "ColorTone", CHOICE_OF(pc_color_tones), .flags = FIELD_ONES_UNKNOWN },
        { "ColorTemperature", CHOICE_OF(bundled_temperatures), .flags = FIELD_ONES_UNKNOWN },
        { FIXED(0) },
        { "RedGain", NUMBER(0, 100), .flags = FIELD_ONES_UNKNOWN },
        { "GreenGain", NUMBER(0, 100), .flags = FIELD_ONES_UNKNOWN },
        { "BlueGain", NUMBER(0, 100), .flags = FIELD_ONES_UNKNOWN }) }),
      .summary = "Reads the picture settings of a PC source at once",
      .note = "No values are listed: the tone is read as that of 75, and the gains as those of 29 to 2B. "
              "FF is taken as not known." },

    /* Color */
    { "Saturation", MDC(0x27), VALUE(NUMBER(0, 100)), .summary = "Color saturation" },
    { "Tint", MDC(0x28), VALUE(NUMBER(0, 100)), .summary = "Color hue, from green to red; 50 is neutral",
      .note = "Some models take only even values." },
    { "ColorTone", MDC(0x3E), VALUE(CHOICE_OF(color_tones)), .affects = "PcColorTone",
      .summary = "Cool or warm color preset" },
    { "PcColorTone", MDC(0x75), VALUE(CHOICE_OF(pc_color_tones)), .affects = "ColorTone",
      .summary = "Cool or warm color preset of a PC source",
      .flags = COMMAND_NO_BACKUP },
    { "ColorTemperature", MDC(0x3F), VALUE(CHOICE_OF(color_temperatures)),
      .summary = "Color temperature, while ColorTone is off",
      .note = "Sent in hundreds of kelvins. A model that knows only the older codes takes 0x00 to 0x0a, "
              "which are read as 5000 K to 15000 K in even steps." },
    { "ColorSpace", MDC(0x9D), VALUE(CHOICE(IS(0, "auto"), IS(1, "native"), IS(2, "custom"), IS(3, "dci-p3"),
                                            IS(4, "adobe-rgb"), IS(5, "bt.709"), IS(6, "bt.2020"))),
      .summary = "Color gamut" },
    { "ExtendedGamut", MDC(0x9E), VALUE(SWITCH), .summary = "Accepts xvYCC color" },
    { "ColorEnhancement", MDC(0x21, 0x50), VALUE(SWITCH), .summary = "Boosts color and sharpness" },
    { "HdmiUhdColor", MDC(0x21, 0x07), VALUE(TAGGED(
        SOURCE("Hdmi1", 0x21), SOURCE("Hdmi2", 0x23), SOURCE("Hdmi3", 0x31), SOURCE("Hdmi4", 0x33),
        SOURCE("Hdmi5", 0x39), SOURCE("Hdmi6", 0x3A), SOURCE("Hdmi7", 0x3B), SOURCE("Hdmi8", 0x3C),
        SOURCE("DisplayPort1", 0x25), SOURCE("DisplayPort2", 0x26), SOURCE("DisplayPort3", 0x27),
        SOURCE("Dvi", 0x18), SOURCE("PlugInModule", 0x50), SOURCE("HdBaseT", 0x55), SOURCE("Ocm", 0x56),
        SOURCE("Sdi1", 0x35), SOURCE("Sdi2", 0x36), SOURCE("Sdi3", 0x37), SOURCE("Sdi4", 0x38)), .size = 1),
      .flags = REBOOTS, .summary = "Which inputs accept the wider UHD signal range",
      .note = "Some menus call it Input Signal Plus. The document allows any source code; these digital inputs "
              "have keys." },
    { "CalibrationScope", MDC(0xC3), VALUE(CHOICE(IS(0, "current-input"), IS(1, "all-inputs"))),
      .rank = RESTORE_CONTEXT, .summary = "Which inputs a calibration applies to" },

    /* Light and dark */
    { "Gamma", MDC(0x96), VALUE(CHOICE_OF(gammas)), .summary = "Gamma adjustment",
      .note = "Some menus show natural as 0, and mode1 to mode5 as 1 to 5." },
    { "GammaMode", MDC(0x21, 0x54), VALUE(CHOICE(IS(0, "hlg"), IS(1, "st.2084"), IS(2, "bt.1886"),
                                                 IS(3, "s-curve"), IS(4, "2.2"), REPORTS(0x10, "dicom"))),
      .summary = "The standard that the gamma curve follows" },
    { "DynamicContrast", MDC(0x87), VALUE(CHOICE_OF(strengths)), .summary = "Adapts contrast to the picture" },
    { "DynamicBacklight", MDC(0x21, 0x51), VALUE(CHOICE(IS(0, "off"), IS(1, "low"), IS(2, "standard"), IS(3, "high"))),
      .summary = "Adapts the backlight to the picture; local dimming on some models" },
    { "HdmiBlackLevel", MDC(0x94), VALUE(CHOICE(IS(0, "normal"), IS(1, "low"), IS(2, "auto"))),
      .summary = "Level of black in an HDMI signal" },
    { "BlackTone", MDC(0x95), VALUE(CHOICE_OF(strengths)), .summary = "Deepens black",
      .note = "Some menus call the steps dark, darker and darkest." },
    { "BlackEqualizer", MDC(0x21, 0x55), VALUE(CHOICE(IS(0, "off"), IS(1, "low"), IS(2, "high"))),
      .summary = "Adjusts the dark parts of the picture" },
    { "Uniformity", MDC(0x21, 0x53), VALUE(SWITCH), .flags = REBOOTS, .summary = "Evens out the panel" },

    /* HDR */
    { "InverseToneMapping", MDC(0x21, 0x03), VALUE(SWITCH), .summary = "Stretches shadows and highlights apart" },
    { "DynamicPeaking", MDC(0x21, 0x04), VALUE(CHOICE_OF(strengths)), .summary = "Boosts brief highlights",
      .note = "While it is on, some models ignore Backlight." },
    { "ColorMapping", MDC(0x21, 0x05), VALUE(SWITCH), .summary = "Converts the source's colors for HDR" },
    { "DynamicRangeExtension", MDC(0x21, 0x0A), VALUE(CHOICE_OF(strengths)), .flags = REBOOTS,
      .summary = "Widens the dynamic range" },
    { "MultiLinkHdr", MDC(0x21, 0x0C), PROPERTIES(
        { "MultiLinkHdr", SWITCH, .summary = "Shares HDR processing between linked devices" },
        { "MultiLinkHdrDevices", NUMBER(0, 255), .summary = "How many devices share HDR processing" },
        { "MultiLinkHdrId", NUMBER(0, 255), .summary = "This device's number among those that share HDR" }),
      .place = "MultiLinkHdrId", .summary = "HDR across linked devices",
      .note = "No ranges are given, so any byte is allowed. The switch is always sent as off or on, "
              "never as the FF that would leave it alone." },
    { "HdrPlus", MDC(0x21, 0x56), VALUE(SWITCH), .affects = "PictureMode",
      .rank = RESTORE_CONTEXT, .summary = "Gives any source an HDR look" },

    /* Motion and detail */
    { "MotionSmoothing", MDC(0x0F), PROPERTIES(
        { "MotionSmoothing", CHOICE(IS(0, "off"), IS(1, "clear"), IS(2, "standard"), IS(3, "smooth"),
                                    IS(4, "custom"), IS(5, "demo"), IS(6, "auto")),
          .summary = "Frame interpolation (Auto Motion Plus)" },
        { "BlurReduction", NUMBER(0, 10), .flags = FIELD_ONES_UNKNOWN, .summary = "Sharpens moving objects" },
        { "JudderReduction", NUMBER(0, 10), .flags = FIELD_ONES_UNKNOWN, .summary = "Evens out jerky motion" }),
      .summary = "Frame interpolation", .note = "The two reductions can be set only in the custom mode." },
    { "FilmMode", MDC(0x79), VALUE(CHOICE(IS(0, "off"), IS(1, "auto1"), IS(2, "auto2"), IS(3, "cinema-smooth"))),
      .summary = "Smooths video that was made from film", .note = "A model with one automatic mode uses auto2." },
    { "NoiseReduction", MDC(0x73), VALUE(CHOICE(IS(0, "off"), IS(1, "low"), IS(2, "medium"), IS(3, "high"),
                                                IS(4, "auto"), IS(5, "auto-visualization"))),
      .summary = "Filters noise out of video" },
    { "EdgeEnhancement", MDC(0x9C), VALUE(SWITCH), .summary = "Sharpens outlines" },
    { "LedFrameRate", MDC(0xCA, 0x96), VALUE(CHOICE(IS(0, "60hz"), IS(1, "120hz"))),
      .summary = "Frame rate of an LED screen",
      .note = "The printed lengths count one byte more than the layouts show; the layouts are followed." },

    /* Special modes */
    { "GameMode", MDC(0x90), VALUE(SWITCH), .rank = RESTORE_CONTEXT, .summary = "Tunes the picture for games" },
    { "LiveMode", MDC(0x21, 0x09), VALUE(SWITCH), .flags = REBOOTS,
      .summary = "Live instead of normal picture processing" },
    { "DicomMode", MDC(0xCA, 0x93), VALUE(SWITCH), .affects = "PictureMode",
      .rank = RESTORE_CONTEXT, .summary = "Sets the picture up for medical images" },
    { "AdaptivePicture", MDC(0xCA, 0x94), VALUE(SWITCH), .affects = "PictureMode",
      .rank = RESTORE_CONTEXT, .summary = "Adapts the picture to the light in the room" },
    { "DirectorMode", MDC(0xCA, 0x95), VALUE(SWITCH), .affects = "PictureMode",
      .rank = RESTORE_CONTEXT, .summary = "Shows films with the least processing" },
    { "Stereo3d", MDC(0x21, 0x70), VALUE(SWITCH), .summary = "Shows 3D video" },
    { "Stereo3dSwapped", MDC(0x21, 0x71), VALUE(SWITCH), .summary = "Exchanges the left and right 3D pictures" },
    { "Stereo3dSyncDelay", MDC(0x21, 0x72), VALUE(NUMBER(0, 359), .bits = 16, .unit = "°"),
      .summary = "Phase of the picture against the 3D equipment" },
};

const struct theme mdc_picture = THEME("Picture", PRIVILEGE_CONTROL, rows);
// clang-format on
