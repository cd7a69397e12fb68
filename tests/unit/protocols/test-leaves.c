/* SPDX-License-Identifier: MIT */
/* Each kind of field that holds one plain value. */
#include "tests/unit/protocols/support.h"

#define ROW(...) (&(const struct command){ "X", GET(1), SET(1), VALUE(__VA_ARGS__) })

Test(switches, have_any_two_codes) {
    const struct command *row = ROW(SWITCH_CODES(2, 1));
    expect_pair(row, "{X=on}", "02");
    expect_pair(row, "{X=off}", "01");
    expect_decodes(row, "00", "{}");
    expect_decodes(ROW(SWITCH), "", "{}");
    expect_invalid(row, "{X=1}", "X: must be true or false");
    cr_expect_not(command_accepts(row, hex("03")));
}

Test(numbers, are_checked_when_written_and_when_read) {
    const struct command *row = ROW(NUMBER(0, 100));
    expect_pair(row, "{X=100}", "64");
    expect_decodes(row, "C8", "{}");
    expect_invalid(row, "{X=101}", "X: must be a number from 0 to 100");
    expect_invalid(row, "{X=-1}", "X: must be a number from 0 to 100");
    expect_invalid(row, "{X=loud}", "X: must be a number from 0 to 100");
    cr_expect_not(command_accepts(row, hex("65")));
    cr_expect_not(command_accepts(row, hex("01 00")));
    cr_expect_not(command_accepts(row, hex("")));
}

Test(numbers, all_ones_is_unknown_outside_the_range_or_when_flagged) {
    expect_decodes(ROW(NUMBER(0, 100)), "FF", "{}");
    expect_decodes(ROW(NUMBER(0, 255)), "FF", "{X=255}");
    expect_decodes(ROW(SIGNED(-60, 125)), "FF", "{X=-1}");
    expect_decodes(ROW(SIGNED(-60, 125), .flags = FIELD_ONES_UNKNOWN), "FF", "{}");
}

Test(text, leaves_room_for_a_trailer) {
    const struct command *row = ROW(RECORD({ "A", TEXT(UP_TO(8)), .trailer = 1 }, { "B", SWITCH }));
    expect_pair(row, "{X={A=hi, B=on}}", "68 69 01");
    expect_pair(row, "{X={A=h, B=off}}", "68 00");
}

Test(numbers, floats_are_thousandths) {
    const struct command *row = ROW(NUMBER(0, 1000000), .bits = 32, .flags = FIELD_FLOAT);
    expect_pair(row, "{X=1500}", "3F C0 00 00");
    expect_pair(row, "{X=3300}", "40 53 33 33");
    expect_decodes(row, "7F C0 00 00", "{}");
    expect_decodes(row, "7F 80 00 00", "{}");
    expect_decodes(row, "BF C0 00 00", "{}");
    expect_pair(ROW(SIGNED(-9000, 9000), .bits = 32, .flags = FIELD_FLOAT), "{X=-1500}", "BF C0 00 00");
}

Test(numbers, have_width_sign_order_and_bias) {
    expect_pair(ROW(NUMBER(0, UINT32_MAX), .bits = 32), "{X=4275878552}", "FE DC BA 98");
    expect_pair(ROW(SIGNED(-500, 500), .bits = 16), "{X=-300}", "FE D4");
    expect_pair(ROW(NUMBER(0, 99999), .bits = 24, .flags = FIELD_LITTLE_ENDIAN), "{X=66051}", "03 02 01");
    expect_pair(ROW(NUMBER(-5, 5), .bias = -6), "{X=-5}", "01");
    expect_pair(ROW(NUMBER(0, 40), .divisor = 6), "{X=2}", "0C");
    expect_decodes(ROW(NUMBER(0, 999), .bits = 16), "01", "{}");
}

Test(numbers, as_wide_as_the_data_are_never_cut) {
    const struct command *row = ROW(NUMBER(0, 999), .bits = 16, .extent = EXTENT_REST);
    expect_decodes(row, "00 01 00", "{X=256}");
    expect_decodes(row, "00 00 00 00 01", "{}");
    expect_encodes(row, "{X=7}", "01", "07");
    expect_unwritable(row, "{X=256}", "01", ERROR_INVALID, "X: does not fit into 8 bits");
}

Test(choices, have_names_aliases_and_codes) {
    const struct command *row =
        ROW(CHOICE(IS(0x21, "hdmi1"), REPORTS(0x22, "hdmi1"), IS(0x14, "vga"), REPORTS(0xF0, "undefined")));
    expect_pair(row, "{X=hdmi1}", "21");
    expect_pair(row, "{X=0x3d}", "3D");
    expect_encodes(row, "{X=HDMI1}", NULL, "21");
    expect_decodes(row, "22", "{X=hdmi1}");
    expect_decodes(row, "F0", "{X=undefined}");
    expect_decodes(row, "FF", "{}");
    cr_expect_not(command_accepts(row, hex("22")));

    const char *const wrong[] = { "{X=undefined}", "{X=0xf0}", "{X=0x100}", "{X=0x}", "{X=0x1g}", "{X=33}" };
    for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
        expect_invalid(row, wrong[i], "X: must be one of hdmi1, vga");
}

Test(flags, are_lists_of_names) {
    const struct command *row = ROW(FLAGS(IS(0, "sunday"), IS(1, "monday"), IS(6, "saturday")));
    expect_pair(row, "{X=[monday, saturday]}", "42");
    expect_pair(row, "{X=[]}", "00");
    expect_decodes(row, "81", "{X=[sunday]}");
    expect_invalid(row, "{X=[payday]}", "X: must be a list of any of sunday, monday, saturday");
    expect_invalid(row, "{X=monday}", "X: must be a list of any of sunday, monday, saturday");
}

Test(text, has_three_extents) {
    expect_pair(ROW(TEXT(EXACTLY(4))), "{X=Hi}", "48 69 00 00");
    expect_pair(ROW(TEXT(EXACTLY(4)), .code = ' '), "{X=Hi}", "48 69 20 20");
    expect_pair(ROW(TEXT(UP_TO(5))), "{X=Hello}", "48 65 6C 6C 6F");
    expect_pair(ROW(TEXT(UP_TO(5))), "{X=''}", "");
    expect_pair(ROW(TEXT(COUNTED(5))), "{X=Hi}", "02 48 69");
    expect_decodes(ROW(TEXT(COUNTED(5))), "03 48 69", "{}");
    expect_decodes(ROW(TEXT(EXACTLY(4))), "48 69", "{X=Hi}");
}

Test(text, is_refused_and_never_cut) {
    expect_invalid(ROW(TEXT(UP_TO(4))), "{X=Hello}", "X: must have 0 to 4 bytes");
    expect_invalid(ROW(TEXT(UP_TO(4)), .minimum = 4), "{X=abc}", "X: must have exactly 4 bytes");
    expect_invalid(ROW(TEXT(UP_TO(9))), "{X=é}", "X: must be ASCII text without control characters");
    const struct command *row = ROW(TEXT(UP_TO(4)), .flags = FIELD_UTF8);
    expect_pair(row, "{X=€}", "E2 82 AC");
    expect_invalid(row, "{X=€€}", "X: must have 0 to 4 bytes");
    expect_invalid(row, "{X=a\nb}", "X: must be UTF-8 text without control characters");
    expect_invalid(row, "{X=\xC3}", "X: must be UTF-8 text without control characters");
}

Test(text, from_a_display_is_cleaned) {
    const struct command *row = ROW(TEXT(UP_TO(20)));
    expect_decodes(row, "20 41 1B 42 C2 9B 43 00 00 FF", "{X=A B C}");
    expect_decodes(row, "41 C0 80 42", "{X=A\uFFFDB}");
    expect_decodes(row, "ED A0 80 EF BF BE EF B7 90 F4 90 80 80", "{X=\uFFFD\uFFFD\uFFFD\uFFFD}");
    expect_decodes(row, "41 E2 82", "{X=A\uFFFD\uFFFD}");
    expect_decodes(row, "FF FF", "{}");
    expect_decodes(ROW(TEXT(EXACTLY(4))), "41 00 42 43", "{X=A}");
    cr_expect_eq(command_agrees(row, parse("{X=' A '}"), hex("20 41 20"), hex("20 41 20")), AGREEMENT_SAME);
    cr_expect_eq(command_agrees(row, parse("{X=AB}"), hex("41 42"), hex("41")), AGREEMENT_DIFFERENT);
}

Test(bytes, have_their_size) {
    expect_pair(ROW(BYTES(COUNTED(300)), .prefix_bits = 16), "{X=<00 FF>}", "00 02 00 FF");
    expect_invalid(ROW(BYTES(EXACTLY(2))), "{X=<01>}", "X: must have exactly 2 bytes");
    expect_invalid(ROW(BYTES(UP_TO(2))), "{X=ab}", "X: must be an array of bytes");
}

Test(times, on_the_twelve_hour_clock) {
    const struct command *row = ROW(TIME("hmp"), .null_time = "\xFF\xFF\xFF");
    expect_pair(row, "{X=00:05}", "0C 05 01");
    expect_pair(row, "{X=12:05}", "0C 05 00");
    expect_pair(row, "{X=23:59}", "0B 3B 00");
    expect_pair(row, "{X=''}", "FF FF FF");
    expect_decodes(row, "FF FF 01", "{X=''}");
    expect_decodes(row, "0D 00 01", "{}");
    expect_decodes(row, "01 00 02", "{}");
}

Test(times, must_exist) {
    const struct command *row = ROW(TIME("Hm"));
    expect_pair(row, "{X=11:28}", "0B 1C");
    expect_decodes(row, "18 3C", "{}");
    expect_pair(ROW(TIME("Hm"), .null_time = "\x18\x3C"), "{X=''}", "18 3C");
    const char *const wrong[] = {
        "{X=25:00}", "{X=24:00}", "{X=10:60}", "{X=1:00}", "{X=10:00:30}", "{X=''}"
    };
    for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
        expect_invalid(row, wrong[i], "X: must be a valid time as HH:MM on the 24-hour clock");
}

Test(dates, follow_the_calendar) {
    const struct command *row = ROW(TIME("yMD"), .minimum = 2014, .maximum = 2099);
    expect_pair(row, "{X=2014-10-10}", "0E 0A 0A");
    expect_pair(row, "{X=2024-02-29}", "18 02 1D");
    expect_decodes(row, "17 02 1D", "{}");
    const char *const wrong[] = { "{X=2023-02-29}", "{X=2024-02-30}", "{X=2024-13-01}", "{X=2013-12-31}" };
    for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
        expect_invalid(row, wrong[i], "X: must be a valid date as YYYY-MM-DD, in the years 2014 to 2099");
    expect_pair(ROW(TIME("MD")), "{X=02-29}", "02 1D");
}

Test(dates, with_a_time_as_in_the_mdc_clock) {
    const struct command *row = ROW(TIME("DhmsMYp"));
    expect_pair(row, "{X=2010-03-14T15:09:26}", "0E 03 09 1A 03 07 DA 00");
    expect_encodes(row, "{X=2010-03-14T15:09}", NULL, "0E 03 09 00 03 07 DA 00");
    expect_decodes(row, "0E FF FF 00 03 07 DA 00", "{}");
    expect_sound_row(row);
}

Test(addresses, are_text) {
    expect_pair(ROW(IPV4), "{X=192.0.2.7}", "C0 00 02 07");
    expect_pair(ROW(IPV6), "{X=2001:db8::7}", "20 01 0D B8 00 00 00 00 00 00 00 00 00 00 00 07");
    expect_pair(ROW(MAC), "{X=02:00:5e:10:00:0a}", "02 00 5E 10 00 0A");
    expect_decodes(ROW(IPV4), "C0 00 02", "{}");
    expect_invalid(ROW(IPV4), "{X=192.0.2.256}", "X: must be an IPv4 address such as 192.0.2.7");
    expect_invalid(ROW(IPV6), "{X=192.0.2.7}", "X: must be an IPv6 address such as 2001:db8::7");
    expect_invalid(ROW(MAC), "{X=02:00:5e:10:00}", "X: must be a MAC address such as 02:00:5e:10:00:01");
    expect_sound_row(ROW(IPV4));
    expect_sound_row(ROW(IPV6));
    expect_sound_row(ROW(MAC));
}
