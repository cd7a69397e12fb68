/* SPDX-License-Identifier: MIT */
/* Fields made of fields, and writing over a base. The rows are modelled on real commands. */
#include "protocols/shape.h"
#include "tests/unit/protocols/support.h"

// clang-format off
#define BOTH GET(1), SET(1)

static const struct command wall = { "Wall", BOTH, PROPERTIES(
    { "Enabled", SWITCH },
    { "FrameX", NUMBER(0, 15), .bits = 4 },
    { "FrameY", NUMBER(0, 15), .bits = 4 },
    { "Position", NUMBER(1, 225) },
    { PACKED(1, { "Rows", NUMBER(1, 15) }, { "Columns", NUMBER(1, 15) }) }) };

static const struct command mixed = { "Mixed", BOTH, PROPERTIES(
    { "A", NUMBER(0, 9) }, { FIXED(0x80) }, { KEPT, .code = 7 }, { "B", NUMBER(0, 9), .flags = FIELD_OPTIONAL },
    { "Tuner", SWITCH, .flags = FIELD_REPORT_ONLY }) };

static const struct command timer = { "Timer", BOTH, VALUE(RECORD({ FORMS(
    FORM({ "On", TIME("hmp") }, { "Repeat", NUMBER(0, 5) }, { "Volume", NUMBER(0, 100) }),
    FORM({ "On", TIME("hmp") }, { "Repeat", NUMBER(0, 5) }, { "OffRepeat", NUMBER(0, 5) },
         { "Volume", NUMBER(0, 100) })) })) };

#define PATTERN { "Pattern", CHOICE(IS(3, "scroll"), IS(4, "pixel")), .bits = 7 }
static const struct command saver = { "Saver", BOTH, VALUE(RECORD({ FORMS(
    FORM({ FIXED(0), .bits = 1 }, PATTERN, { "Period", NUMBER(1, 10) }, { "Length", NUMBER(1, 5) }),
    FORM({ FIXED(1), .bits = 1 }, PATTERN, { "Start", TIME("hmp") }, { "End", TIME("hmp") })),
    .flags = FIELD_SELECTABLE })) };

static const struct command access_point = { "Join", SET(1), METHOD, TAKES({ "Network", TAGGED(
    { "Ssid", TEXT(UP_TO(32)), .tag = 0 }, { "Password", TEXT(UP_TO(63)), .tag = 1 }), .length_bits = 8 }) };

static const struct command versions = { "Versions", BOTH, VALUE(COUNTED_TAGGED(
    { "Main", TEXT(UP_TO(9)), .tag = 0 }, { "Fpga", TEXT(UP_TO(9)), .tag = 1 }), .length_bits = 8) };

static const struct command deep_colour = { "Deep", BOTH, VALUE(TAGGED(
    { "Hdmi1", SWITCH, .tag = 0x21 }, { "Hdmi2", SWITCH, .tag = 0x23 }), .size = 1) };

static const struct command diagnosis = { "Diagnosis", BOTH, VALUE(TAGGED(
    { "Osd", SWITCH, .tag = 0 }, { "Modules", BYTES(UP_TO(300)), .tag = 0x0E }),
    .bits = 16, .flags = FIELD_LENGTH_IN_TAG) };

static const struct command holidays = { "Days", BOTH, VALUE(LIST(COUNTED(2),
    RECORD({ "From", TIME("MD") }, { "To", TIME("MD") }))) };
static const struct command gains = { "Gains", BOTH, VALUE(LIST(EXACTLY(3), NUMBER(0, 100), .unit = "%")) };
static const struct command levels = { "Levels", BOTH, VALUE(LIST(UP_TO(3), SIGNED(-9, 9))) };
// clang-format on

Test(layouts, examples_are_sound) {
    const struct command *const rows[] = { &wall,         &mixed,    &timer,       &saver,
                                           &access_point, &versions, &deep_colour, &diagnosis,
                                           &holidays,     &gains,    &levels };
    for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
        expect_sound_row(rows[i]);
}

Test(packed, counts_rows_and_columns_in_one_byte) {
    expect_pair(&wall, "{Enabled=on, FrameX=1, FrameY=2, Position=2, Rows=3, Columns=4}", "01 12 02 22");
    expect_pair(&wall, "{Enabled=on, FrameX=0, FrameY=0, Position=1, Rows=1, Columns=15}", "01 00 01 0F");
    expect_pair(&wall, "{Enabled=on, FrameX=0, FrameY=0, Position=225, Rows=15, Columns=15}", "01 00 E1 E1");
    expect_decodes(&wall, "00 00 01 00", "{Enabled=off, FrameX=0, FrameY=0, Position=1}");
    expect_encodes(&wall, "{Rows=6}", "01 12 02 0C", "01 12 02 57");
    expect_invalid(&wall, "{Columns=16}", "Columns: must be a number from 1 to 15");
    expect_unwritable(&wall, "{Rows=2}", "00 00 01 00", ERROR_INVALID, "Columns" NEEDED_TOO);
    expect_unwritable(&wall, "{Columns=2}", "00 00 01", ERROR_NOT_SUPPORTED,
                      "Columns: this model's form of the command does not have it");
}

Test(base, lends_what_the_model_lacks_but_nothing_out_of_range) {
    expect_encodes(&wall, "{FrameY=5}", "FF A3 FF 01", "FF A5 FF 01");
    expect_unwritable(&wall, "{FrameY=5}", "02 A3 E2 00", ERROR_INVALID,
                      "Enabled, Position, Rows, Columns" NEEDED_TOO);
    cr_expect(command_needs_base(&wall, parse("{FrameY=5}")));
    cr_expect_not(
        command_needs_base(&wall, parse("{Enabled=on, FrameX=1, FrameY=2, Position=2, Rows=3, Columns=4}")));
    expect_unwritable(&wall, "{FrameY=5}", NULL, ERROR_INVALID, "Enabled: must be given too");
}

Test(base, keeps_its_length) {
    expect_encodes(&wall, "{Enabled=off}", "01 12", "00 12");
    expect_encodes(&wall, "{Enabled=off}", "01 12 02 22 AB CD", "00 12 02 22 AB CD");
}

Test(base, fixed_kept_optional_and_report_only) {
    expect_decodes(&mixed, "01 55 66 02 01", "{A=1, B=2, Tuner=on}");
    expect_encodes(&mixed, "{A=3}", "01 55 66 02 01", "03 80 66 02");
    expect_encodes(&mixed, "{A=3}", NULL, "03 80 07");
    expect_invalid(&mixed, "{Tuner=on}", "Tuner: can only be read");
    cr_expect(command_needs_base(&mixed, parse("{A=1, B=2}")));
    cr_expect(command_accepts(&mixed, hex("03 80 66")));
    cr_expect_not(command_accepts(&mixed, hex("03 81 66")));
    cr_expect_not(command_accepts(&mixed, hex("03 80 66 02 01")));
}

Test(records, name_the_key_that_is_wrong) {
    expect_invalid(&timer, "{Timer={Colour=1}}",
                   "Timer: Colour: unknown key; the keys are On, Repeat, Volume, OffRepeat");
    expect_invalid(&timer, "{Timer={Volume=101}}", "Timer: Volume: must be a number from 0 to 100");
    expect_invalid(&timer, "{Timer={Volume=1, Volume=2}}", "Timer: Volume: is given twice");
    expect_invalid(&timer, "{Timer=1}",
                   "Timer: must be a dictionary with the keys On, Repeat, Volume, OffRepeat");
}

Test(records, agree_in_the_keys_that_were_written) {
    const struct value *values = parse("{Timer={Volume=9}}");
    struct span written = hex("06 1E 01 01 09");
    cr_expect_eq(command_agrees(&timer, values, written, hex("07 00 00 02 09")), AGREEMENT_SAME);
    cr_expect_eq(command_agrees(&timer, values, written, hex("06 1E 01 01 08")), AGREEMENT_DIFFERENT);
    cr_expect_eq(command_agrees(&timer, values, written, hex("06 1E 01 01 FF")), AGREEMENT_UNKNOWN);
}

Test(forms, by_length_follow_the_model) {
    expect_pair(&timer, "{Timer={On=06:30, Repeat=1, Volume=20}}", "06 1E 01 01 14");
    expect_pair(&timer, "{Timer={On=06:30, Repeat=1, OffRepeat=2, Volume=20}}", "06 1E 01 01 02 14");
    cr_expect(command_needs_base(&timer, parse("{Timer={On=06:30, Repeat=1, Volume=20}}")));
    expect_encodes(&timer, "{Timer={Volume=9}}", "FF FF 01 01 14", "FF FF 01 01 09");
    expect_encodes(&timer, "{Timer={Volume=9}}", "06 1E 01 01 02 14", "06 1E 01 01 02 09");
    expect_encodes(&timer, "{Timer={Volume=9}}", "06 1E 01 01 02 14 77", "06 1E 01 01 02 09 77");
    expect_unwritable(&timer, "{Timer={OffRepeat=1}}", "06 1E 01 01 14", ERROR_NOT_SUPPORTED,
                      "Timer: OffRepeat: this model's form of the command does not have it");
}

Test(forms, that_are_selectable_follow_the_values) {
    expect_pair(&saver, "{Saver={Pattern=pixel, Period=2, Length=1}}", "04 02 01");
    expect_pair(&saver, "{Saver={Pattern=pixel, Start=01:00, End=14:30}}", "84 01 00 01 02 1E 00");
    expect_encodes(&saver, "{Saver={Start=01:00, End=14:30}}", "03 02 01", "83 01 00 01 02 1E 00");
    expect_encodes(&saver, "{Saver={Period=2, Length=1}}", "83 01 00 01 02 1E 00", "03 02 01");
    expect_unwritable(&saver, "{Saver={Start=01:00}}", "03 02 01", ERROR_INVALID,
                      "Saver: End: must be given too");
    expect_unwritable(&saver, "{Saver={Start=01:00, Period=1}}", "03 02 01", ERROR_INVALID,
                      "Saver: Period: does not go with the other values");
    cr_expect_not(command_accepts(&saver, hex("84 02 01")));
}

Test(forms, of_one_length_differ_in_their_fixed_fields) {
    const struct command row = {
        "X", BOTH,
        PROPERTIES({ FORMS(FORM({ FIXED(1) }, { "A", SWITCH }), FORM({ FIXED(2) }, { "B", SWITCH })) })
    };
    expect_pair(&row, "{A=on}", "01 01");
    expect_pair(&row, "{B=on}", "02 01");
    expect_decodes(&row, "03 01", "{}");
}

Test(tagged, with_lengths) {
    expect_encodes(&access_point, "{Network={Password=pw, Ssid=A}}", NULL, "00 01 41 01 02 70 77");
    expect_invalid(&access_point, "{}", "Network: must be given too");
    expect_pair(&versions, "{Versions={Main=A, Fpga=BC}}", "02 00 01 41 01 02 42 43");
    expect_decodes(&versions, "03 2A 01 07 01 01 42 00 05 41", "{Versions={0x2a=<07>, Fpga=B}}");
}

Test(tagged, without_lengths) {
    expect_pair(&deep_colour, "{Deep={Hdmi1=on, Hdmi2=off}}", "21 01 23 00");
    expect_encodes(&deep_colour, "{Deep={Hdmi2=on}}", "21 01 23 00", "23 01");
    expect_decodes(&deep_colour, "25 01 23 01 23 00", "{Deep={0x25=<01>, Hdmi2=on}}");
}

Test(tagged, with_the_length_announced_in_the_tag) {
    expect_pair(&diagnosis, "{Diagnosis={Osd=on, Modules=<01 02>}}", "00 00 01 80 0E 02 01 02");
    expect_decodes(&diagnosis, "C0 0E 00 02 01 02 00 00 00", "{Diagnosis={Modules=<01 02>, Osd=off}}");
}

Test(lists, have_three_extents_and_whole_items) {
    expect_pair(&holidays, "{Days=[{From=12-24, To=12-26}]}", "01 0C 18 0C 1A");
    expect_pair(&gains, "{Gains=[1, 2, 3]}", "01 02 03");
    expect_pair(&levels, "{Levels=[-2, 2]}", "FE 02");
    expect_decodes(&gains, "01 FF 03", "{}");
    expect_decodes(&gains, "01 02", "{}");
    expect_invalid(&gains, "{Gains=[1, 2]}", "Gains: must have exactly 3 items");
    expect_invalid(&gains, "{Gains=1}", "Gains: must be a list");
    expect_invalid(&levels, "{Levels=[1, 10]}", "Levels: item 2: must be a number from -9 to 9");
    expect_invalid(&holidays, "{Days=[{From=12-24}]}", "Days: item 1: To: must be given too");
}

static void expect_shape(const struct field *field, const char *expected) {
    CLEANUP(value_freep) struct value *description = field_describe(field);
    CLEANUP(buffer_release) struct buffer text = { 0 };
    value_format(description, &text);
    cr_expect_str_eq(buffer_text(&text), expected, "got %s", buffer_text(&text));
}

Test(shapes, leave_the_packing_out) {
    expect_shape(gains.fields, "{Type=au, Minimum=0, Maximum=100, Unit=%}");
    expect_shape(levels.fields, "{Type=ai, Minimum=-9, Maximum=9}");
    expect_shape(
        holidays.fields,
        "{Type=aa{sv}, Fields=[{Type=s, Format=MM-DD, Name=From}, {Type=s, Format=MM-DD, Name=To}]}");
    expect_shape(saver.fields, "{Type=a{sv}, Fields=[{Type=s, Choices=[scroll, pixel], Name=Pattern}, "
                               "{Type=u, Minimum=1, Maximum=10, Name=Period}, "
                               "{Type=u, Minimum=1, Maximum=5, Name=Length}, "
                               "{Type=s, Format=HH:MM, Name=Start}, {Type=s, Format=HH:MM, Name=End}]}");
}
