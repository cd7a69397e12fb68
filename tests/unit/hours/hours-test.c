/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>
#include <string.h>
#include <time.h>

#include "dbusd/2-config/hours.h"

static struct hours *parsed(const char *text) {
    CLEANUP(error_release) struct error error = { 0 };
    struct hours *hours = NULL;
    cr_assert(hours_append(&hours, text, &error) == 0 && hours_check(hours, &error) == 0, "%s", error.text);
    return hours;
}

static int64_t time_of(const char *text) {
    struct tm parts = { 0 };
    cr_assert(strptime(text, "%F %R", &parts) || strptime(text, "%F", &parts));
    return timegm(&parts);
}

static void expect_day(const char *rules, const char *date, const char *expected) {
    CLEANUP(hours_unrefp) struct hours *hours = parsed(rules);
    CLEANUP(buffer_release) struct buffer text = { 0 };
    struct open_spans open;
    hours_of_day(hours, day_of_time(time_of(date)), &open);
    for (const struct day_span *span = open.spans; span < open.spans + open.count; span++)
        buffer_printf(&text, "%s%d:%02d-%d:%02d", text.size ? "," : "", span->from / 60, span->from % 60,
                      span->to / 60, span->to % 60);
    cr_expect_str_eq(buffer_text(&text), expected, "%s on %s: %s", rules, date, buffer_text(&text));
}

#define MON "2026-12-21"
#define WED "2026-12-23"
#define FRI "2026-12-25"
#define SAT "2026-12-26"
#define SUN "2026-12-27"

Test(hours, one_week_has_many_spellings) {
    static const char *const spellings[] = {
        "Mo-Fr 07:30-22:00; Sa off",          "MONDAY - friday 7:30 - 22:00;",
        "weekdays 7.30\u201322.00",           "Mon,Tues,Wed-Thur,Fri: 7:30am-10pm",
        "mon to fri 07:30-12:00,12:00-22:00", "07:30-22:00; weekends closed",
        "daily\u00A07:30-22:00; Sa,Su off",   "Mo-Su 07:30-22:00, Sa-Su off",
        "Mo Tu We Th Fr 07:30-22:00 open",
    };
    CLEANUP(hours_unrefp) struct hours *plain = parsed("Mon-Fri 07:30-22:00");
    CLEANUP(hours_unrefp) struct hours *other = parsed("Mon-Fri 07:31-22:00");
    for (size_t i = 0; i < ARRAY_SIZE(spellings); i++) {
        CLEANUP(hours_unrefp) struct hours *hours = parsed(spellings[i]);
        expect_day(spellings[i], MON, "7:30-22:00");
        expect_day(spellings[i], SAT, "");
        cr_expect(hours_equal(hours, plain), "%s", spellings[i]);
        cr_expect_not(hours_equal(hours, other), "%s", spellings[i]);
    }
}

Test(hours, each_day_gets_the_spans_of_its_rule) {
    static const char *const cases[][3] = {
        { "24/7", WED, "0:00-24:00" },
        { "off", WED, "" },
        { "Mo-Fr", WED, "0:00-24:00" },
        { "Mo-Fr 00:00-00:00", SAT, "" },
        { "Sat 09:00-12:00, 13:00-18:00", SAT, "9:00-12:00,13:00-18:00" },
        { "Sa-Mo 10:00-11:00", SUN, "10:00-11:00" },
        { "Sa-Mo 10:00-11:00", WED, "" },
        { "Fri 19:00-07:00", FRI, "19:00-24:00" },
        { "Fri 19:00-07:00", SAT, "0:00-7:00" },
        { "Fri 22:00-26:00; Sat 01:00-03:00", SAT, "0:00-3:00" },
        { "12am-12pm", WED, "0:00-12:00" },
        { "Mon-Fri, 9am-5pm", WED, "9:00-17:00" },
        { "Mon-Fri, 9am-5pm", SAT, "" },
        { "24/7; Dec 25, closed", FRI, "" },
        { "Fri 10:00-2:00", SAT, "0:00-2:00" },
        { "Mo-Fr 08:00-12:00; We 14:00-18:00", WED, "14:00-18:00" },
        { "Mo-Fr 08:00-12:00, We 14:00-18:00", WED, "8:00-12:00,14:00-18:00" },
        { "Dec 25 off; Mo-Fr 08:00-12:00", FRI, "" },
        { "19:00-07:00; Dec 25 off", FRI, "0:00-7:00" },
        { "19:00-07:00; Dec 25 off", SAT, "19:00-24:00" },
        { "24/7; 25 December: closed", FRI, "" },
        { "24/7; Dec 24-26 off", SAT, "" },
        { "24/7; Dec 24-26 off", SUN, "0:00-24:00" },
        { "24/7; Dec 21,23 off", WED, "" },
        { "24/7; Dec 24-Jan 02 off", "2027-01-02", "" },
        { "24/7; Dec 24-Jan 02 off", "2027-01-03", "0:00-24:00" },
        { "24/7; 2026-12-25 10:00-14:00; Dec 25 off", FRI, "10:00-14:00" },
        { "24/7; 2026-12-25 10:00-14:00; Dec 25 off", "2027-12-25", "" },
        { "24/7; 2026-12-24..2027-01-02 off", "2027-01-01", "" },
        { "24/7; 2026-12-24 - 2026-12-26 off", "2027-12-25", "0:00-24:00" },
        { "24/7; 2026 Dec 24-Jan 02 off", "2027-01-01", "" },
        { "24/7; Dec 24 2026 off", "2026-12-24", "" },
        { "24/7; Nov-Feb Mo-Fr 10:00-14:00", MON, "10:00-14:00" },
        { "24/7; Nov-Feb Mo-Fr 10:00-14:00", SAT, "0:00-24:00" },
        { "24/7; Dec 10:00-14:00", "2026-12-31", "10:00-14:00" },
        { "24/7; Feb 29 off", "2028-02-29", "" },
        { "24/7; Feb 29 off", "2027-03-01", "0:00-24:00" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
        expect_day(cases[i][0], cases[i][1], cases[i][2]);
}

Test(hours, each_mistake_names_its_cause) {
    static const char *const cases[][2] = {
        { "", "has no value" },
        { "Mon-Fry 07:30-22:00", "expected a day of the week at \"Fry" },
        { "Mon-Fri 9-5", "expected a span of time or \"off\" at \"9-5\"" },
        { "Mon 07:30", "a dash and the closing time is missing" },
        { "Mon 07:30-22:60", "expected a closing time" },
        { "Mon 24:00-02:00", "begin before 24:00" },
        { "Mon 07:00-32:00", "24 hours at most" },
        { "Mon 07:00-08:00 Tue 07:00-09:00", "expected a semicolon" },
        { "24/7; Dec 25", "\"off\" is missing" },
        { "24/7; Feb 30 off", "no such date" },
        { "24/7; 2027-02-29 off", "no such date" },
        { "24/7; 2027-13-01 off", "no such date" },
        { "24/7; Dec 26-24 off", "a later date" },
        { "24/7; 2027-01-02..2026-12-24 off", "ends before it begins" },
        { "24/7; Sa,PH off", "holidays" },
        { "Sat 09:00-12:00; Sat 13:00-18:00", "replaced on all its days" },
        { "We off; Mo-Fr 08:00-18:00", "replaced on all its days" },
        { "24/7; Dec 25 off; Dec 20-Jan 5 10:00-20:00", "replaced on all its days" },
        { "Dec 25 off", "never open" },
        { "9am-5pm, Mon-Fri", "a span of time" },
        { "Mo-Sa 9:00-17:00; Su, Dec 25 off", "a span of time" },
        { "1:00-5:00pm", "at both ends" },
        { "9:00am-5:00", "at both ends" },
        { "9:00-5:00", "as 17:00, or as 05:00" },
        { "daily 8:00-20:00, Sun 10:00-16:00", "adds none" },
        { "always", "expected a day, a date or a time at \"always\"" },
        { ";", "expected a day, a date or a time" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(error_release) struct error error = { 0 };
        CLEANUP(hours_unrefp) struct hours *hours = NULL;
        cr_assert(hours_append(&hours, cases[i][0], &error) < 0 || hours_check(hours, &error) < 0, "%s",
                  cases[i][0]);
        cr_expect(strstr(error.text, cases[i][1]), "%s: %s", cases[i][0], error.text);
    }
}

Test(hours, rules_and_spans_have_limits) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(hours_unrefp) struct hours *hours = NULL;
    CLEANUP(hours_unrefp) struct hours *busy = NULL;
    CLEANUP(buffer_release) struct buffer spans = { 0 };
    for (int i = 0; i <= HOURS_MAX_RULES; i++) {
        CLEANUP(freep) char *rule = must_format("%d-01-01 off", 2030 + i);
        cr_assert_eq(hours_append(&hours, rule, &error), i < HOURS_MAX_RULES ? 0 : -1);
    }
    cr_expect(strstr(error.text, "limit of 256 rules"));
    for (int i = 0; i <= HOURS_MAX_SPANS; i++)
        buffer_printf(&spans, "%d:00-%d:30 ", i, i);
    cr_assert_lt(hours_append(&busy, buffer_text(&spans), &error), 0);
    cr_expect(strstr(error.text, "limit of 12 spans"));
}

Test(hours, the_next_change_passes_over_midnights_that_change_nothing) {
    static const char *const cases[][3] = {
        { "Mo-Fr 07:30-22:00", FRI " 21:59", FRI " 22:00" },
        { "Mo-Fr 07:30-22:00", FRI " 22:00", "2026-12-28 07:30" },
        { "Mo-Fr", MON " 00:00", SAT " 00:00" },
        { "19:00-07:00", MON " 19:00", "2026-12-22 07:00" },
        { "Mo 10:00-10:01", MON " 10:01", "2026-12-28 10:00" },
        { "24/7; Dec 25 off", SAT " 00:00", "2027-12-25 00:00" },
        { "24/7", MON " 00:00", NULL },
        { "off", MON " 00:00", NULL },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(hours_unrefp) struct hours *hours = parsed(cases[i][0]);
        cr_expect_eq(hours_next_change(hours, time_of(cases[i][1])),
                     cases[i][2] ? time_of(cases[i][2]) : HOURS_NEVER, "%s from %s", cases[i][0],
                     cases[i][1]);
    }
}

Test(hours, a_comment_is_told_from_a_rule) {
    static const char *const rules[] = { "; Sa off", ";Dec 25 closed",    "; Sa 9-12",
                                         "; PH off", "# Sat 09:00-12:00", "; 13:00-18:00" };
    static const char *const remarks[] = { "; weekdays", "# Saturday is off since 2020",
                                           "; closed",   "; 2 shops",
                                           "# 07:30",    "; may change",
                                           "; caf\xE9" };
    for (size_t i = 0; i < ARRAY_SIZE(rules); i++)
        cr_expect(hours_comment_is_rule(rules[i]), "%s", rules[i]);
    for (size_t i = 0; i < ARRAY_SIZE(remarks); i++)
        cr_expect_not(hours_comment_is_rule(remarks[i]), "%s", remarks[i]);
}

Test(hours, passing_over_weeks_misses_no_change) {
    static const char *const cases[] = {
        "24/7; Feb 29 off; Jan 31 off",
        "24/7; Feb Su off",
        "off; Mar 31-Apr 30 We 23:00-01:00",
        "24/7; Jan 1-Dec 31 Mo off; Mar-Oct 24/7",
        "Mo 10:00-11:00; 2027-02-01..2027-11-30 off",
        "24/7; 2026-01-01 off; 2028-02-29 off",
        "Su 20:00-04:00; Dec 29-Feb off",
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(error_release) struct error error = { 0 };
        CLEANUP(hours_unrefp) struct hours *hours = NULL;
        cr_assert_eq(hours_append(&hours, cases[i], &error), 0, "%s", error.text);
        int64_t next = HOURS_NEVER;
        for (int64_t time = time_of("2029-01-01"); time >= time_of("2027-01-01"); time -= 3600) {
            if (hours_are_open(hours, time) != hours_are_open(hours, time + 3600))
                next = time + 3600;
            if (time % (int64_t)(7 * 3600) == 0 && next - time < (int64_t)365 * SECONDS_PER_DAY)
                cr_assert_eq(hours_next_change(hours, time), next, "%s at %jd", cases[i], (intmax_t)time);
        }
    }
}
