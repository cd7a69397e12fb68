/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "base/value-text.h"

static struct value *shape_of(const char *type, const char *name) {
    struct value *shape = value_record();
    value_put(shape, "Type", value_text(type));
    value_put(shape, "Name", value_text(name));
    return shape;
}

/* A record with a key of each kind; More is a list of records like it. */
static struct value *record_shape(const char *type, bool nested) {
    struct value *level = shape_of("i", "Level");
    value_put(level, "Minimum", value_wide(-10));
    value_put(level, "Maximum", value_wide(15));
    struct value *choices = value_list();
    value_append(choices, value_text("hdmi1"));
    value_append(choices, value_text("vga"));
    struct value *input = shape_of("s", "Input");
    value_put(input, "Choices", choices);

    struct value *fields = value_list();
    value_append(fields, level);
    value_append(fields, input);
    value_append(fields, shape_of("b", "On"));
    value_append(fields, shape_of("s", "Text"));
    value_append(fields, shape_of("ay", "Data"));
    value_append(fields, shape_of("au", "List"));
    if (nested)
        value_append(fields, record_shape("aa{sv}", false));
    struct value *shape = shape_of(type, "More");
    value_put(shape, "Fields", fields);
    return shape;
}

Test(value_text, reads_what_people_type) {
    static const char *const cases[][2] = {
        { "on=YES", "{On=on}" },
        { " { ON = 0 , level = -0xA } ", "{On=off, Level=-10}" },
        { "On=1\u00a0,\u00a0Level=2", "{On=on, Level=2}" },
        { "Level=0%", "{Level=-10}" },
        { "Level=50 %", "{Level=3}" },
        { "Level=100%", "{Level=15}" },
        { "Level=010", "{Level=10}" },
        { "input=HDMI1,", "{Input=hdmi1}" },
        { "Input=0X3D", "{Input=0x3d}" },
        { "Text=two words , Data=01:a0ff", "{Text=\"two words\", Data=01 A0 FF}" },
        { "List=[1, 2], Text=\"a, b}\"", "{List=[1, 2], Text=\"a, b}\"}" },
        { "List=1, Data=", "{List=[1], Data=\"\"}" },
        { "More=[{on=1, list=[]}, {}]", "{More=[{On=on, List=[]}, {}]}" },
    };
    CLEANUP(value_freep) struct value *shape = record_shape("a{sv}", true);
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(error_release) struct error error = { 0 };
        CLEANUP(value_freep) struct value *value = NULL;
        CLEANUP(buffer_release) struct buffer text = { 0 };
        cr_assert_eq(value_parse(shape, cases[i][0], &value, &error), 0, "%s: %s", cases[i][0], error.text);
        value_unparse(value, &text);
        cr_assert_str_eq(buffer_text(&text), cases[i][1]);
    }
}

Test(value_text, names_the_mistake) {
    static const char *const cases[][2] = {
        { "On=maybe", "On: \"maybe\" is not on or off" },
        { "Level=16", "from -10 to 15" },
        { "Level=101%", "0% to 100%" },
        { "Level=99999999999999999999", "from -10 to 15" },
        { "List=[1, -1]", "List: item 2: " },
        { "List=[5%]", "is not a whole number" },
        { "Input=hdmi", "(did you mean hdmi1?)" },
        { "Levl=1", "(did you mean Level?)" },
        { "On=1, on=0", "On is given twice" },
        { "On", "Key=value" },
        { "Data=abc", "pairs of hex digits" },
        { "{On=1", "the closing } is missing" },
        { "{On=1} x", "follows the end" },
        { "Text=\"a", "the closing quote is missing" },
        { "Text=\"\\x00\"", "backslash" },
        { "Text=\"\\", "backslash" },
    };
    CLEANUP(value_freep) struct value *shape = record_shape("a{sv}", true);
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(error_release) struct error error = { 0 };
        struct value *value = NULL;
        cr_assert_eq(value_parse(shape, cases[i][0], &value, &error), -1, "%s", cases[i][0]);
        cr_assert_not_null(strstr(error.text, cases[i][1]), "%s: %s", cases[i][0], error.text);
    }
}

static void expect_round_trip(const struct value *shape, const struct value *value) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(buffer_release) struct buffer line = { 0 };
    CLEANUP(value_freep) struct value *back = NULL;
    value_unparse(value, &line);
    if (!text_is_clean(buffer_text(&line)) || value_parse(shape, buffer_text(&line), &back, &error) < 0 ||
        !value_equal(value, back))
        cr_assert_fail("%s does not come back", buffer_text(&line));
}

Test(value_text, any_two_bytes_come_back) {
    CLEANUP(value_freep) struct value *alone = shape_of("s", "Text");
    CLEANUP(value_freep) struct value *outer = record_shape("a{sv}", false);
    for (unsigned pair = 0; pair <= UINT16_MAX; pair++) {
        CLEANUP(value_freep) struct value *record = value_record();
        value_put(record, "Text", value_text((char[]){ (char)(pair >> 8), (char)pair, '\0' }));
        expect_round_trip(alone, record->items[0]);
        expect_round_trip(outer, record);
    }
}
