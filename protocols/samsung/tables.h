/* SPDX-License-Identifier: MIT */
/* What the MDC tables share. */
#pragma once

#include "protocols/table.h"

/* A get and a set have one code: MDC(0x12), MDC(0x1B, 0x82). */
#define MDC(...) GET(__VA_ARGS__), SET(__VA_ARGS__)
/* For commands that make the display rebuild its picture, or ask its sensors. */
#define SLOW .timeout_ms = 4000

extern const struct choice mdc_inputs[], mdc_aspects[];

extern const struct theme mdc_controls, mdc_picture, mdc_power, mdc_sound, mdc_source, mdc_status;
