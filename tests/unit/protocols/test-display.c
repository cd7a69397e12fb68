/* SPDX-License-Identifier: MIT */
/* The members of org.signage1.Display, against payloads printed in the vendors' documents or worked out from
 * their layouts. */
#include "tests/unit/protocols/support.h"

static const char mdc[] = "samsung-mdc", pn[] = "neovo-pn", qm[] = "neovo-qm", ifp[] = "neovo-ifp",
                  pd[] = "neovo-pd";

// clang-format off
static const struct write {
    const char *protocol, *member, *values, *request, *base;
} writes[] = {
#define WRITE(protocol, member, value, request) { protocol, member, "{" member "=" value "}", request, NULL }
#define WRITE_OVER(protocol, member, value, base, request) { protocol, member, "{" member "=" value "}", request, base }
#define PRESS(protocol, key, request) { protocol, "SendKey", "{Key='" key "'}", request, NULL }
    WRITE(mdc, "Power", "on", "11 01"), WRITE(mdc, "Volume", "30", "12 1E"), WRITE(mdc, "Mute", "on", "13 01"),
    WRITE(mdc, "Input", "hdmi1", "14 21"), WRITE(mdc, "Input", "vga", "14 14"), WRITE(mdc, "Aspect", "4:3", "15 0B"),
    WRITE(mdc, "Contrast", "1", "24 01"), WRITE(mdc, "Brightness", "2", "25 02"), WRITE(mdc, "Sharpness", "3", "26 03"),
    WRITE(mdc, "Backlight", "4", "58 04"), WRITE(mdc, "PictureMode", "movie", "71 02"),
    WRITE(mdc, "RemoteLock", "locked", "36 00"), WRITE(mdc, "KeyLock", "locked", "5F 01"),
    WRITE(mdc, "Blank", "on", "F9 01"), PRESS(mdc, "ok", "B0 68"), PRESS(mdc, "1", "B0 04"),

    WRITE(pn, "Power", "on", "18 02"), WRITE(pn, "Power", "off", "18 01"), WRITE(pn, "RemoteLock", "unlocked", "1C 01"),
    WRITE(pn, "Input", "hdmi1", "AC 0D 00 00 00"), WRITE(pn, "Aspect", "full", "3A 03"),
    WRITE(pn, "Backlight", "90", "30 5A"), WRITE(pn, "Brightness", "90", "C0 5A"), PRESS(pn, "power", "FD A0"),
    WRITE(pn, "Mute", "on", "40 01"), WRITE(pn, "Blank", "on", "AA 01"), WRITE(pn, "KeyLock", "locked", "1A 02"),
    WRITE_OVER(pn, "Contrast", "55", "37 00 32 37 37 00 09", "32 37 00 37 37 37 00 09"),
    WRITE_OVER(pn, "Volume", "50", "16 16", "44 32 16"),

    WRITE(qm, "Power", "off", "18 01"), WRITE(qm, "KeyLock", "unlocked", "1A 01"), WRITE(qm, "Aspect", "16:9", "3A 06"),
    WRITE(qm, "Input", "hdmi1", "AC 0D 00 00 00"),
    WRITE_OVER(qm, "Sharpness", "10", "50 32 32 00 32 32 03", "32 50 32 32 0A 32 32 03"),
    WRITE_OVER(qm, "Volume", "31", "00 1F", "44 1F 1F"), WRITE_OVER(qm, "Volume", "31", "32", "44 1F"),

    WRITE(ifp, "Blank", "off", "A8 01"), WRITE(ifp, "Contrast", "50", "6A 32"), WRITE(ifp, "Brightness", "50", "68 32"),
    WRITE(ifp, "Mute", "off", "E0 00"), WRITE(ifp, "Input", "vga", "AC 05 00 00 00"), WRITE(ifp, "Aspect", "16:9", "3A 06"),
    WRITE(ifp, "PictureMode", "standard", "D0 00"), WRITE(ifp, "RemoteLock", "locked", "1C 02"),
    WRITE_OVER(ifp, "Volume", "50", "00", "44 32"), PRESS(ifp, "menu", "FD A1"),

    WRITE(pd, "Power", "on", "73 5D 01"), WRITE(pd, "Blank", "on", "73 69 01"), WRITE(pd, "Input", "hdmi1", "73 5F 06"),
    WRITE(pd, "PictureMode", "standard", "73 2E 00"), WRITE(pd, "Brightness", "50", "73 20 32"),
    WRITE(pd, "Backlight", "50", "73 2A 32"), WRITE(pd, "Aspect", "native", "73 2C 01"),
    WRITE(pd, "Volume", "50", "73 50 32"), WRITE(pd, "Mute", "on", "73 51 01"),
    WRITE(pd, "RemoteLock", "unlocked", "73 62 00"), WRITE(pd, "KeyLock", "locked-except-power", "73 63 02"),
    PRESS(pd, "power", "73 66 A0"),
};

static const struct read {
    const char *protocol, *member, *request, *reply;
    const char *value; /* NULL: not known */
} reads[] = {
    { mdc, "Input", "14", "FF 41 14 22", "'hdmi1'" },
    { mdc, "Input", "14", "FF 41 14 3D", "'0x3d'" },
    { mdc, "Volume", "12", "FF 41 12 FF", NULL },
    { mdc, "Temperature", "0D", "FF 41 0D 00 00 02 00 36 00", "54" },
    { mdc, "Temperature", "0D", "FF 41 0D 00 00 02 00 F6 00", "-10" },
    { mdc, "Temperature", "0D", "FF 41 0D 00 00 02 00 FF 00", NULL },
    { mdc, "LightSensorStatus", "0D", "FF 41 0D 00 00 02 00 36 00", "'normal'" },
    { mdc, "FanStatus", "0D", "FF 41 0D 00 00 02 00 36 02", "'absent'" },
    { mdc, "OperatingHours", "83", "FF 41 83 01 01", "42" },
    { mdc, "OperatingHours", "83", "FF 41 83 01 00 00", "10922" },
    { mdc, "Model", "8A", "FF 41 8A 53 79 6E 63", "'Sync'" },
    { mdc, "Model", "8A", "FF 41 8A", NULL },
    { mdc, "Firmware", "0E", "FF 41 0E 53 2D 31 00", "'S-1'" },
    { mdc, "SerialNumber", "0B", "FF 41 0B 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E 4F 58 58 58", "'ABCDEFGHIJKLMNO'" },
    { pn, "Power", "19", "19 02", "on" },
    { pn, "Model", "A1 00", "A1 50 4E 2D 34 36 44 33", "'PN-46D3'" },
    { pn, "Platform", "A2 01", "A2 41 47 4E", "'AGN'" },
    { pn, "Input", "AD", "AD 0D 00 01 00", "'hdmi1'" },
    { pn, "Sharpness", "33", "33 50 00 32 14 32 00 09", "20" },
    { pn, "Brightness", "C1", "C1 5A", "90" },
    { pn, "OperatingHours", "0F 02", "0F 00 0A", "10" },
    { pn, "SerialNumber", "15", "15 50 44 51 36 35 41 42 31 32 33 34 35 36 37 38 39", "'PDQ65AB123456789'" },
    { pn, "Temperature", "2F", "2F 27 00", "39" },
    { qm, "Model", "A1 00", "A1 51 4D 2D 34 33 30 32", "'QM-4302'" },
    { qm, "KeyLock", "1B", "1B 02", "'locked'" },
    { qm, "Volume", "45", "45 32", "50" },
    { qm, "AudioOutVolume", "45", "45 32", NULL },
    { qm, "Temperature", "2F", "2F 23 00", "35" },
    { ifp, "Volume", "45", "45 16 16", "22" },
    { ifp, "Blank", "A9", "A9 01", "off" },
    { ifp, "Firmware", "A2 00", "A2 32 30 31 39 31 31 31 35 32 30 32 35", "'201911152025'" },
    { pd, "Model", "67 A1", "72 A1 50 44 34 33 30 32", "'PD4302'" },
    { pd, "Firmware", "67 A6", "72 A6 56 30 2E 30 31", "'V0.01'" },
    { pd, "OperatingHours", "67 A4", "72 A4 01 02", "258" },
    { pd, "Temperature", "67 A5", "72 A5 28", "40" },
    { pd, "Volume", "67 50", "72 50 0D", "13" },
};
// clang-format on

static void expect_request(const char *protocol, const struct message *request, const char *expected) {
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    protocol_find(protocol)->dialect->wrap_request(request, &payload);
    expect_bytes(buffer_span(&payload), expected);
}

Test(display, writes) {
    for (const struct write *write = writes; write < writes + ARRAY_SIZE(writes); write++) {
        const struct command *row = member_of(write->protocol, write->member)->command;
        const struct value *values = parse(write->values);
        cr_expect_eq(command_needs_base(row, values), write->base != NULL, "%s", write->request);

        CLEANUP(buffer_release) struct buffer data = { 0 };
        CLEANUP(error_release) struct error error = { 0 };
        struct span base = hex(write->base ? write->base : "");
        cr_assert_eq(command_encode(row, values, write->base ? &base : NULL, &data, &error), 0, "%s",
                     error.text);
        expect_request(write->protocol, &(struct message){ DIRECTION_SET, row->set, buffer_span(&data) },
                       write->request);
    }
}

Test(display, reads) {
    for (const struct read *read = reads; read < reads + ARRAY_SIZE(reads); read++) {
        const struct command *row = member_of(read->protocol, read->member)->command;
        struct message request = { .direction = DIRECTION_GET, .code = row->get };
        expect_request(read->protocol, &request, read->request);

        struct reply reply = protocol_find(read->protocol)->dialect->match_reply(&request, hex(read->reply));
        cr_assert_eq(reply.kind, REPLY_ACCEPTED, "%s", read->reply);
        CLEANUP(value_freep) struct value *values = command_decode(row, reply.data);
        cr_expect(value_equal(value_get(values, read->member), read->value ? parse(read->value) : NULL),
                  "%s of %s", read->member, read->reply);
    }
}

static void note_feed(void *text, const char *property, struct span bytes) {
    buffer_printf(text, "%s=", property);
    buffer_append_hex(text, bytes);
    buffer_append_byte(text, ' ');
}

Test(display, the_mdc_status_feeds_five_properties) {
    const struct command *status = member_of(mdc, "GetStatus")->command;
    expect_decodes(status, "01 14 00 22 01 00 00",
                   "{Status={Power=on, Volume=20, Mute=off, Input=hdmi1, Aspect=16:9}}");

    CLEANUP(buffer_release) struct buffer fed = { 0 };
    command_visit_feeds(status, hex("01 14 00 22 01 00 00"), note_feed, &fed);
    cr_expect_str_eq(buffer_text(&fed), "Power=01 Volume=14 Mute=00 Input=22 Aspect=01 ");
    buffer_truncate(&fed, 0);
    command_visit_feeds(status, hex("01 FF"), note_feed, &fed);
    cr_expect_str_eq(buffer_text(&fed), "Power=01 Volume=FF ");
}

Test(display, an_input_agrees_with_its_second_code) {
    const struct command *input = member_of(mdc, "Input")->command;
    cr_expect_eq(command_agrees(input, parse("{Input=HDMI1}"), hex("21"), hex("22")), AGREEMENT_SAME);
    cr_expect_eq(command_agrees(input, parse("{Input=hdmi1}"), hex("21"), hex("23")), AGREEMENT_DIFFERENT);
}
