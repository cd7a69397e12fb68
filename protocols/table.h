/* SPDX-License-Identifier: MIT */
/* The vocabulary of the command tables. A row is a name, its codes, its layout and a summary:
 *
 *   { "Volume", MDC(0x12), VALUE(NUMBER(0, 100)), .summary = "Speaker volume" },
 *   { "Tone", A6(0x43, 0x42), PROPERTIES(
 *       { "Treble", NUMBER(0, 31), .summary = "High tones" },
 *       { "Bass", NUMBER(0, 31), .summary = "Low tones" }), .summary = "Treble and bass" },
 *   { "SendKey", SET(0xFD), METHOD, TAKES({ "Key", CHOICE_OF(keys) }), .summary = "Presses a key" },
 *
 * A field is a name, one kind from below, and any other members of struct field: .bits = 4, .unit = "s",
 * .flags = FIELD_OPTIONAL. */
#pragma once

#include "base/memory.h"
#include "protocols/command.h"

// clang-format off

/* Codes. Each vendor adds shorthands for a get with its set. */
#define CODE(...) { sizeof((const uint8_t[]){ __VA_ARGS__ }), { __VA_ARGS__ } }
#define GET(...) .get = CODE(__VA_ARGS__)
#define SET(...) .set = CODE(__VA_ARGS__)

/* A row's layout: one property named after the row, several, or a method's arguments and results. */
#define LAYOUT(...) (const struct field[]){ __VA_ARGS__, { .kind = FIELD_END } }
#define VALUE(...) .fields = LAYOUT({ __VA_ARGS__ })
#define PROPERTIES(...) .fields = LAYOUT(__VA_ARGS__)
#define METHOD .kind = COMMAND_METHOD
#define TAKES(...) .fields = LAYOUT(__VA_ARGS__)
#define RETURNS(...) .reply = LAYOUT(__VA_ARGS__)

#define SWITCH SWITCH_CODES(1, 0)
#define SWITCH_CODES(on, off) .kind = FIELD_SWITCH, .code = (on), .off_code = (off)
#define NUMBER(low, high) .kind = FIELD_NUMBER, .minimum = (low), .maximum = (high)
#define SIGNED(low, high) NUMBER(low, high), .is_signed = true

/* CHOICE(IS(0x21, "hdmi1"), REPORTS(0x22, "hdmi1")). A shared array ends with END_OF_CHOICES. */
#define IS(code, name) { code, CHOICE_SETTABLE, name }
#define REPORTS(code, name) { code, CHOICE_REPORTED, name }
#define ALSO(code, name) { code, CHOICE_SYNONYM, name }
#define END_OF_CHOICES { .name = NULL }
#define CHOICES(...) (const struct choice[]){ __VA_ARGS__, END_OF_CHOICES }
#define CHOICE(...) CHOICE_OF(CHOICES(__VA_ARGS__))
#define CHOICE_OF(array) .kind = FIELD_CHOICE, .choices = (array)
/* FLAGS(IS(0, "sunday"), IS(1, "monday")), by bit number. */
#define FLAGS(...) FLAGS_OF(CHOICES(__VA_ARGS__))
#define FLAGS_OF(array) .kind = FIELD_FLAGS, .choices = (array)

/* Extents: TEXT(EXACTLY(15)) is padded, BYTES(UP_TO(36)) ends with the data, COUNTED(32) has a count first. */
#define EXACTLY(count) .extent = EXTENT_FIXED, .size = (count)
#define UP_TO(count) .extent = EXTENT_REST, .size = (count)
#define COUNTED(count) .extent = EXTENT_PREFIXED, .size = (count)
#define TEXT(extent) .kind = FIELD_TEXT, extent
#define BYTES(extent) .kind = FIELD_BYTES, extent

/* TIME("hmp"), TIME("yMD"): see `pattern` in field.h. */
#define TIME(letters) .kind = FIELD_TIME, .pattern = (letters)
#define IPV4 .kind = FIELD_IPV4
#define IPV6 .kind = FIELD_IPV6
#define MAC .kind = FIELD_MAC

/* These have no name: { FIXED(0x80) }, { KEPT, .bits = 4 }. */
#define FIXED(value) .kind = FIELD_FIXED, .code = (value)
#define KEPT .kind = FIELD_KEPT
#define PACKED(first, ...) .kind = FIELD_PACKED, .code = (first), .fields = LAYOUT(__VA_ARGS__)
#define FORMS(...) .kind = FIELD_FORMS, .fields = LAYOUT(__VA_ARGS__)
#define FORM(...) { .kind = FIELD_FORM, .fields = LAYOUT(__VA_ARGS__) }

/* LIST(UP_TO(8), NUMBER(0, 9)), LIST(COUNTED(4), RECORD(...)), TAGGED({ "Ssid", TEXT(UP_TO(32)), .tag = 0 }). */
#define RECORD(...) .kind = FIELD_RECORD, .fields = LAYOUT(__VA_ARGS__)
#define LIST(extent, ...) .kind = FIELD_LIST, extent, .fields = LAYOUT({ __VA_ARGS__ })
#define TAGGED(...) .kind = FIELD_TAGGED, .extent = EXTENT_REST, .fields = LAYOUT(__VA_ARGS__)
#define COUNTED_TAGGED(...) .kind = FIELD_TAGGED, .extent = EXTENT_PREFIXED, .fields = LAYOUT(__VA_ARGS__)

#define THEME(title, needs, rows) { .name = (title), .privilege = (needs), .commands = (rows), .count = ARRAY_SIZE(rows) }

// clang-format on
