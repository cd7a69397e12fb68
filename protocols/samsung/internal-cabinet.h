/* SPDX-License-Identifier: MIT */
/* Fields that several of the internal commands for LED cabinets share. */
#pragma once

#include "protocols/samsung/tables.h"

// clang-format off
#define ANY_BYTE NUMBER(0, 255)
#define ANY_WORD NUMBER(0, 65535), .bits = 16
#define CELSIUS(high) NUMBER(0, high), .unit = "°C"
#define THOUSANDTHS SIGNED(-1000000, 1000000), .bits = 32, .flags = FIELD_FLOAT
#define FLOAT_NOTE "Floats are taken to be big-endian and shown in thousandths; no unit is given for them."

/* A switch for each display ID, from 255 down to 0. */
#define ID_SWITCHES LIST(EXACTLY(256), SWITCH, .bits = 1)

#define HEALTHY_PARTS FLAGS(IS(0, "1.2v"), IS(1, "1.8v"), IS(2, "3.3v"), IS(3, "5.0v"), IS(4, "4.2v"), \
    IS(5, "power-detector"), IS(6, "stm32"), IS(7, "fpga"))

#define HEALTHY_PARTS_NOTE "A set bit of HealthyParts is taken to mean that the part works."

#define LED_ERRORS(module) { "Module" #module "LedErrors", ANY_BYTE, .tag = 0x80 + (module) }
#define LED_ERRORS_BY_MODULE LED_ERRORS(1), LED_ERRORS(2), LED_ERRORS(3), LED_ERRORS(4), LED_ERRORS(5), \
    LED_ERRORS(6), LED_ERRORS(7), LED_ERRORS(8), LED_ERRORS(9), LED_ERRORS(10), LED_ERRORS(11), LED_ERRORS(12)

#define MODULE_LABELS(most) \
    LIST(COUNTED(most), RECORD({ "ProductNumber", TEXT(EXACTLY(11)) }, { "Date", BYTES(EXACTLY(5)) }))
#define MODULE_LABELS_NOTE "A module's product number is taken to be text; its date has no documented format."

#define LUMINANCE_COEFFICIENTS { "Red", ANY_WORD }, { "Green", ANY_WORD }, { "Blue", ANY_WORD }, \
    { "WhiteRed", ANY_WORD }, { "WhiteGreen", ANY_WORD }, { "WhiteBlue", ANY_WORD }
// clang-format on
