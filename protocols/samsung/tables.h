/* SPDX-License-Identifier: MIT */
/* What the MDC tables share. */
#pragma once

#include "protocols/table.h"

/* A get and a set have one code: MDC(0x12), MDC(0x1B, 0x82). */
#define MDC(...) GET(__VA_ARGS__), SET(__VA_ARGS__)
/* For commands that make the display rebuild its picture, or ask its sensors. */
#define SLOW .timeout_ms = 4000
/* For the display to store a large frame; its time on the wire comes on top. */
#define TRANSFER .timeout_ms = 15000

extern const struct choice mdc_inputs[], mdc_aspects[];
extern const struct choice mdc_orientations[];
extern const struct choice mdc_led_device_types[], mdc_led_gamuts[], mdc_led_module_grids[];
extern const struct choice mdc_led_pitches[], mdc_led_ratios[], mdc_led_resolutions[], mdc_led_sizes[];
extern const struct field mdc_firmware_parts[];

#define MDC_FIRMWARE_VERSIONS                                                                                \
    .kind = FIELD_TAGGED, .extent = EXTENT_PREFIXED, .fields = mdc_firmware_parts, .length_bits = 8
/* An LED block has a white balance for each of two color modes. */
#define MDC_LED_COLOR_MODE CHOICE(IS(0, "low"), IS(1, "high")), .flags = FIELD_NAMED_ONLY

extern const struct theme mdc_controls, mdc_picture, mdc_power, mdc_sound, mdc_source, mdc_status;
extern const struct theme mdc_apps, mdc_identity, mdc_led, mdc_maintenance, mdc_network;
extern const struct theme mdc_geometry, mdc_reset, mdc_white_balance;
extern const struct theme mdc_files;
extern const struct theme mdc_internal_transfer;
extern const struct theme mdc_internal_extension;
extern const struct theme mdc_internal_factory, mdc_internal_picture;

/* For a record with Tuner and Channel. */
int mdc_check_channel(const struct value *keys, struct error *error);

extern const struct choice mdc_pip_sizes[], mdc_wall_modes[];
extern const struct theme mdc_pip, mdc_protection, mdc_ticker, mdc_timers, mdc_wall, mdc_wall_rows_first;

// clang-format off
#define MDC_BACKLIGHT_SCHEDULE \
    { "BrightTime", TIME("hmp") }, { "BrightLevel", NUMBER(0, 100) }, \
    { "DimTime", TIME("hmp") }, { "DimLevel", NUMBER(0, 100) }
// clang-format on
extern const struct theme mdc_internal_imaging, mdc_internal_network, mdc_internal_system;
extern const struct theme mdc_internal_led;
extern const struct theme mdc_internal_diagnosis;
