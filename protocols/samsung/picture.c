/* SPDX-License-Identifier: MIT */
#include "protocols/samsung/tables.h"

// clang-format off
/* A source in PC mode has codes of its own, for sizes and for modes. */
const struct choice mdc_aspects[] = {
    IS(0x01, "16:9"), IS(0x0B, "4:3"), IS(0x32, "21:9"), IS(0x33, "32:9"), IS(0x00, "auto-wide"),
    IS(0x04, "zoom"), IS(0x05, "zoom1"), IS(0x06, "zoom2"), IS(0x31, "wide-zoom"), IS(0x09, "screen-fit"),
    IS(0x0C, "wide-fit"), IS(0x0D, "custom"), IS(0x0E, "smart-view1"), IS(0x0F, "smart-view2"),
    IS(0x10, "16:9-pc"), IS(0x18, "4:3-pc"), IS(0x21, "21:9-pc"), IS(0x22, "custom-pc"), IS(0x20, "native"),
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

static const struct command rows[] = {
    { "Aspect", MDC(0x15), VALUE(CHOICE_OF(mdc_aspects)), .summary = "How the picture fills the screen" },
    { "Contrast", MDC(0x24), VALUE(NUMBER(0, 100)), .summary = "Picture contrast" },
    { "Brightness", MDC(0x25), VALUE(NUMBER(0, 100)), .summary = "Picture brightness" },
    { "Sharpness", MDC(0x26), VALUE(NUMBER(0, 100)), .summary = "Picture sharpness" },
    { "Backlight", MDC(0x58), VALUE(NUMBER(0, 100)), .summary = "Backlight level" },
    { "PictureMode", MDC(0x71), VALUE(CHOICE_OF(picture_modes)), SLOW, .summary = "Picture preset",
      .note = "Newer models call standard Live, and custom Adaptive Picture." },
};

const struct theme mdc_picture = THEME("Picture", PRIVILEGE_CONTROL, rows);
// clang-format on
