/* SPDX-License-Identifier: MIT */
/* What the tables refuse to report, to write back and to send. */
#include <string.h>

#include "protocols/own-limits.h"
#include "protocols/shape.h"
#include "tests/unit/protocols/support.h"

#define TIMER_TIMES "07 00 01 01 09 00 00 01 "

static const struct command *mdc(const char *name) {
    return member_of("samsung-mdc", name)->command;
}

static const struct command *neovo(const char *series, const char *name) {
    CLEANUP(freep) char *protocol = must_format("neovo-%s", series);
    return member_of(protocol, name)->command;
}

static void expect_faulty(const struct command *row, const char *data) {
    cr_expect_not_null(command_report_fault(row, hex(data)), "%s takes %s", row->name, data);
    expect_decodes(row, data, "{}");
}

/* `words` is NULL for values within the limits. */
static void expect_limit(const char *name, const char *values, const char *base, const char *words) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(buffer_release) struct buffer data = { 0 };
    const struct span old = hex(base ? base : "");
    cr_assert_eq(command_encode(mdc(name), parse(values), base ? &old : NULL, &data, &error), 0, "%s",
                 error.text);
    const struct span sent = buffer_span(&data);
    const int r = command_check_limits(mdc(name), parse(values), &sent, &error);
    cr_expect(words ? r < 0 && strstr(error.text, words) : r == 0, "%s: %s", values,
              r < 0 ? error.text : "taken");
}

Test(limits, a_length_between_two_forms_is_neither) {
    expect_faulty(mdc("AmbientLight"), "03 10 11 12");
    expect_faulty(mdc("AmbientLight"), "02 10 11");
    expect_faulty(mdc("AmbientLight"), "00 10 11");
    expect_faulty(mdc("Timer1"), TIMER_TIMES "01 00 01 00 14 21");
    expect_faulty(mdc("SplitScreen"), "01 00 00 09 21 09 23");
    expect_decodes(mdc("AmbientLight"), "03 10", "{AmbientLight=784}");
    expect_decodes(mdc("AmbientLight"), "01 03 10", "{AmbientLightHistory=[784]}");
    cr_expect_null(command_report_fault(mdc("Timer1"), hex(TIMER_TIMES "01 00 01 00 14 21 00 77")));
}

Test(limits, a_value_out_of_range_is_not_reported) {
    expect_faulty(mdc("Volume"), "65");
    expect_faulty(mdc("Mute"), "02");
    expect_faulty(mdc("BacklightDuty"), "01");
    expect_faulty(neovo("pn", "Date"), "0D 01 01");
    expect_faulty(neovo("ifp", "Treble"), "00");
    expect_faulty(neovo("pd", "Volume"), "65");
    expect_decodes(neovo("qm", "Volume"), "65 10", "{AudioOutVolume=16}");
    expect_decodes(mdc("WallPosition"), "00 00", "{}");
    cr_expect_null(command_report_fault(mdc("Volume"), hex("FF")));
    cr_expect_eq(command_agrees(mdc("Volume"), parse("{Volume=30}"), hex("1E"), hex("C8")),
                 AGREEMENT_DIFFERENT);
}

Test(limits, a_value_out_of_range_is_not_written_back) {
    const struct command *wall = mdc("WallPosition");
    expect_unwritable(wall, "{WallColumns=2}", "00 00", ERROR_INVALID, "WallRows, WallPosition" NEEDED_TOO);
    expect_unwritable(wall, "{WallColumns=2}", "22 FF", ERROR_INVALID, "WallPosition" NEEDED_TOO);
    expect_unwritable(wall, "{WallPosition=2}", "30 01", ERROR_INVALID, "WallRows" NEEDED_TOO);
    expect_encodes(wall, "{WallColumns=3, WallRows=2, WallPosition=4}", "00 00", "32 04");
    expect_unwritable(mdc("WallSetup"), "{WallSetup={Enabled=on}}", "00 00 22 00 F0", ERROR_INVALID,
                      "WallSetup: Position, Input" NEEDED_TOO);
    expect_encodes(mdc("WallSetup"), "{WallSetup={Enabled=on}}", "00 00 22 01 22", "01 00 22 01 21");
    expect_unwritable(neovo("qm", "Treble"), "{Treble=3}", "10 40", ERROR_INVALID, "Bass" NEEDED_TOO);
    expect_unwritable(neovo("pn", "WallRows"), "{WallPosition=1}", "01 00 01 F0", ERROR_INVALID,
                      "WallRows, WallColumns" NEEDED_TOO);
    expect_unwritable(mdc("Timer1"), "{Timer1={Volume=3}}", "00 00 01 01 09 00 00 01 01 00 14 21 00",
                      ERROR_INVALID, "Timer1: OnTime" NEEDED_TOO);
}

Test(limits, an_empty_time_has_a_valid_half_of_the_day) {
    expect_encodes(mdc("Timer1"), "{Timer1={OnTime=''}}", "07 00 01 00 FF FF FF 00 01 00 14 21 00",
                   "FF FF 01 00 FF FF 01 00 01 00 14 21 00");
}

Test(limits, a_timer_repeats_as_it_was_told) {
    const struct command *timer = mdc("Timer1");
    expect_encodes(timer, "{Timer1={Days=[monday]}}", TIMER_TIMES "00 00 14 21 00",
                   TIMER_TIMES "05 02 14 21 00");
    expect_encodes(timer, "{Timer1={Repeat=daily}}", TIMER_TIMES "00 00 00 00 14 21 00",
                   TIMER_TIMES "01 00 01 00 14 21 00");
    expect_encodes(timer, "{Timer1={Repeat=daily}}", TIMER_TIMES "00 00 04 00 14 21 00",
                   TIMER_TIMES "01 00 04 00 14 21 00");
    expect_encodes(timer, "{Timer1={OffDays=[monday]}}", TIMER_TIMES "01 00 01 00 14 21 00",
                   TIMER_TIMES "01 00 05 02 14 21 00");
}

#define WINDOW(channels)                                                                                     \
    "{Window={X=0, Y=0, Width=9, Height=9, Input=dtv, LegacyChannel=0, Sound=pip, Country=usa, "             \
    "Tuner=digital, "                                                                                        \
    "Reception=air, UseMinorChannel=off, " channels "}}"

Test(limits, a_command_keeps_its_own) {
    const char *window = "00 00 00 00 02 00 01 20";
    expect_limit("PipWindow", "{PipWindow={X=15}}", window, "steps of 10");
    expect_limit("PipWindow", "{PipWindow={Width=600}}", window, "steps of 160");
    expect_limit("PipWindow", "{PipWindow={Width=672}}", window, "672x378");
    expect_limit("PipWindow", "{PipWindow={X=20, Width=672, Height=378}}", window, NULL);
    expect_limit("ShowMagicInfoPip", WINDOW("Channel=5000, MinorChannel=0"), NULL, "up to 999");
    expect_limit("ShowMagicInfoPip", WINDOW("Channel=65535, MinorChannel=0"), NULL, "up to 999");
    expect_limit("ShowMagicInfoPip", WINDOW("Channel=65535, MinorChannel=65535"), NULL, NULL);
    expect_limit("TvChannel", "{TvChannel={Channel=136}}", "01 00 00 00 07 00 00 00", "1 to 135");
    expect_limit("TvChannel", "{TvChannel={Channel=136}}", "01 01 00 00 07 00 00 00", NULL);
}

Test(limits, a_set_takes_the_names_of_other_vendors) {
    expect_encodes(mdc("Aspect"), "{Aspect=full}", NULL, "09");
    expect_encodes(neovo("qm", "Aspect"), "{Aspect='4:3'}", NULL, "00");
    expect_encodes(neovo("pn", "Aspect"), "{Aspect=screen-fit}", NULL, "03");
    expect_encodes(neovo("pd", "Aspect"), "{Aspect='16:9'}", NULL, "03");
    expect_encodes(neovo("ifp", "ColorTemperature"), "{ColorTemperature=normal}", NULL, "04");
    expect_encodes(mdc("Gamma"), "{Gamma=native}", NULL, "00");
    expect_decodes(mdc("Gamma"), "00", "{Gamma=natural}");
}

Test(limits, a_report_may_hold_more_than_a_set) {
    const struct command *picture = neovo("qm", "Sharpness");
    const struct command *volumes = neovo("qm", "Volume");
    expect_decodes(
        picture, "32 32 32 50 32 32 01",
        "{Brightness=50, Saturation=50, Contrast=50, Sharpness=80, Tint=50, BlackLevel=50, Gamma=mode1}");
    expect_encodes(picture, "{Brightness=40}", "32 32 32 50 32 32 01", "28 32 32 50 32 32 01");
    expect_unwritable(picture, "{Sharpness=64}", "32 32 32 50 32 32 01", ERROR_INVALID,
                      "Sharpness: must be a number from 0 to 63");
    expect_decodes(volumes, "32 64", "{Volume=50, AudioOutVolume=100}");
    expect_encodes(volumes, "{Volume=10}", "32 32", "0A 32");
    expect_encodes(volumes, "{AudioOutVolume=10}", "32 32", "32 0A");
}

Test(limits, implied_keys_have_to_agree) {
    const struct command *timer = mdc("Timer1");
    const struct value *days = parse("{Timer1={Days=[monday]}}");
    const struct span sent = hex(TIMER_TIMES "05 02 05 02 14 21 00");
    cr_expect_eq(command_agrees(timer, days, sent, sent), AGREEMENT_SAME);
    cr_expect_eq(command_agrees(timer, days, sent, hex(TIMER_TIMES "01 02 01 02 14 21 00")),
                 AGREEMENT_DIFFERENT);
    cr_expect_eq(command_agrees(timer, days, sent, hex(TIMER_TIMES "05 02 01 02 14 21 00")),
                 AGREEMENT_DIFFERENT);
    cr_expect_eq(command_agrees(timer, days, sent, hex(TIMER_TIMES "05 02 05 04 14 21 00")),
                 AGREEMENT_DIFFERENT);
    expect_encodes(timer, "{Timer1={Repeat=daily}}", TIMER_TIMES "01 02 01 04 14 21 00",
                   TIMER_TIMES "01 02 01 04 14 21 00");
}

Test(limits, an_unused_key_out_of_range_gets_a_filler) {
    const struct command *shift = mdc("PixelShift");
    expect_encodes(shift, "{PixelShift={Enabled=off}}", "01 00 00 00", "00 00 00 01");
    expect_encodes(shift, "{PixelShift={Enabled=off}}", "01 02 09 03", "00 02 00 03");
    expect_unwritable(shift, "{PixelShift={Enabled=on}}", "00 00 00 00", ERROR_INVALID,
                      "PixelShift: Interval" NEEDED_TOO);
    expect_encodes(mdc("ProtectionTimer"), "{ProtectionTimer={Pattern='off'}}", "03 20 01", "00 00 01");
    const char *summer = "02 20 00 00 30 00 09 04 06 03 00 07 00";
    expect_encodes(mdc("DaylightSaving"), "{DaylightSaving={Mode=auto}}", summer,
                   "01 00 00 00 00 00 09 04 06 03 00 00");
    expect_unwritable(mdc("DaylightSaving"), "{DaylightSaving={Mode=manual}}", summer, ERROR_INVALID,
                      "DaylightSaving: StartMonth, StartTime, Offset" NEEDED_TOO);
    expect_encodes(mdc("Timer1"), "{Timer1={OnTime='08:00', OnEnabled=on}}",
                   "00 00 00 00 00 00 00 00 01 00 14 21 00", "08 00 01 01 FF FF 01 00 01 00 14 21 00");
    expect_encodes(neovo("pn", "Schedule1"), "{Schedule1={Enabled=off}}", "01 30 00 09 00 0D FF 00",
                   "10 18 3C 09 00 0D FF 00");
}

Test(limits, keys_that_were_not_given_are_not_held_against_a_set) {
    const char *zeros = "00 00 00 00 00 00 00 00";
    expect_limit("TvChannel", "{TvChannel={Reception=cable}}", zeros, NULL);
    expect_limit("TvChannel", "{TvChannel={Tuner=analog}}", zeros, "1 to 135");
    expect_limit("PipWindow", "{PipWindow={X=100}}", "00 00 00 00 03 C0 02 1C", NULL);
}

static void expect_open(void *context, const struct field *field) {
    const struct catalog *const *catalog = context;
    const struct member *twin = field->name ? catalog_find(*catalog, field->name) : NULL;
    cr_expect(!twin || !twin->field || member_read_privilege(twin) == PRIVILEGE_NONE,
              "%s needs a privilege, but a method tells it to anybody", field->name);
    if (field->kind == FIELD_RECORD)
        layout_visit_values(field->fields, expect_open, context);
}

Test(limits, what_a_method_tells_anybody_is_open_as_a_property) {
    static const char *const names[] = { "samsung-mdc", "neovo-pn", "neovo-qm", "neovo-ifp", "neovo-pd" };
    for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
        const struct catalog *catalog = catalog_get(protocol_find(names[i]));
        for (const struct member *member = catalog->members;
             member < catalog->members + catalog->member_count; member++)
            if (!member->field && !member->writable && member_read_privilege(member) == PRIVILEGE_NONE)
                layout_visit_values(member->command->reply, expect_open, &catalog);
    }
    cr_expect_eq(member_write_privilege(member_of("samsung-mdc", "Balance")), PRIVILEGE_MANAGE);
}
