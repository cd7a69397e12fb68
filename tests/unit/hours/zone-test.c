/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/textfile.h"
#include "dbusd/2-config/zone-file.h"
#include "dbusd/6-control/timetable.h"

#define DATABASE "/usr/share/zoneinfo"
#define YEAR_2026 INT64_C(1767225600)

enum {
    HOUR = 3600
};

static struct zone *loaded(const char *name) {
    CLEANUP(error_release) struct error error = { 0 };
    struct zone *zone = NULL;
    cr_assert_eq(zone_load(name, &zone, &error), 0, "%s", error.text);
    return zone;
}

static long library_offset(int64_t moment) {
    struct tm parts;
    return localtime_r(&(time_t){ (time_t)moment }, &parts)->tm_gmtoff;
}

static void compare_year(const struct zone *zone, int64_t start) {
    for (int64_t day = start; day < start + (int64_t)366 * SECONDS_PER_DAY; day += SECONDS_PER_DAY) {
        const bool changes = library_offset(day) != library_offset(day + SECONDS_PER_DAY);
        for (int64_t at = day; at <= day + (changes ? SECONDS_PER_DAY : 0); at += HOUR / 4)
            if (zone_offset(zone, at) != library_offset(at) ||
                zone_offset(zone, at - 1) != library_offset(at - 1))
                cr_assert_fail("%s differs at %jd", zone_name(zone), (intmax_t)at);
    }
}

/* Files list the changes up to 2037 at most, and give a rule for the rest. */
Test(zone, every_zone_agrees_with_the_c_library) {
    CLEANUP(freep) char *line = NULL;
    FILE *table = fopen(DATABASE "/zone.tab", "r");
    size_t zones = 0;
    char name[65];
    cr_assert(table, "tzdata is not installed");
    for (size_t size = 0; getline(&line, &size, table) > 0;) {
        if (*line == '#' || sscanf(line, "%*s %*s %64s", name) != 1)
            continue;
        struct zone *zone = loaded(name);
        setenv("TZ", name, true);
        tzset();
        compare_year(zone, YEAR_2026);
        if (sizeof(time_t) > 4)
            compare_year(zone, YEAR_2026 + (int64_t)20 * 365 * SECONDS_PER_DAY);
        zone_unref(zone);
        zones++;
    }
    fclose(table);
    cr_assert_gt(zones, 300);
}

Test(zone, a_name_takes_any_letter_case_and_nothing_else) {
    static const char *const wrong[][2] = {
        { "Europe/Olso", "did you mean Oslo?" }, { "Europe", "unknown TimeZone" },
        { "/etc/passwd", "unknown TimeZone" },   { "../zoneinfo/UTC", "unknown TimeZone" },
        { "localtime", "unknown TimeZone" },     { "leapseconds", "is no time zone" },
    };
    struct zone *zone = loaded("europe/OSLO");
    struct zone *again = loaded("Europe/Oslo");
    cr_expect_str_eq(zone_name(zone), "Europe/Oslo");
    cr_expect_eq(zone, again);
    zone_unref(again);
    zone_unref(zone);
    for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
        CLEANUP(error_release) struct error error = { 0 };
        cr_assert_lt(zone_load(wrong[i][0], &zone, &error), 0, "%s", wrong[i][0]);
        cr_expect(strstr(error.text, wrong[i][1]), "%s", error.text);
    }
}

Test(zone, only_utc_works_without_the_database) {
    CLEANUP(error_release) struct error error = { 0 };
    setenv("TZDIR", "/absent", true);
    struct zone *zone = loaded("utc");
    cr_expect_eq(zone_offset(zone, YEAR_2026), 0);
    zone_unref(zone);
    cr_assert_lt(zone_load("Europe/Oslo", &zone, &error), 0);
    cr_expect(strstr(error.text, "install tzdata"));
}

Test(zone, a_file_that_is_cut_short_is_refused) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    cr_assert_eq(textfile_read(DATABASE "/Europe/Oslo", 1, &bytes, &error), 0);
    for (size_t size = 0; size <= bytes.size; size++) {
        CLEANUP(freep) uint8_t *start = must_copy(bytes.data, size);
        struct zone_file file = { 0 };
        cr_assert_eq(zone_file_parse((struct span){ start, size }, &file), size == bytes.size, "%zu", size);
        free(file.changes);
    }
}

/* Lists the switches that follow a moment. */
static void expect_switches(const char *rules, int64_t moment, const char *expected) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(hours_unrefp) struct hours *hours = NULL;
    CLEANUP(buffer_release) struct buffer text = { 0 };
    struct zone *zone = loaded("Europe/Oslo");
    cr_assert_eq(hours_append(&hours, rules, &error), 0);
    while (text.size < strlen(expected)) {
        const struct timetable_state state = timetable_at(hours, zone, moment);
        for (; moment < state.next_switch; moment += 60)
            cr_assert_eq(timetable_at(hours, zone, moment).open, state.open);
        buffer_append_text(&text, state.open ? " off " : " on ");
        timetable_format(zone, state.next_switch, &text);
    }
    cr_expect_str_eq(buffer_text(&text), expected, "%s", buffer_text(&text));
    zone_unref(zone);
}

#define BEFORE_SPRING INT64_C(1774735200) /* 2026-03-28T23:00+01:00 */
#define BEFORE_AUTUMN INT64_C(1792875600) /* 2026-10-24T23:00+02:00 */

Test(timetable, a_skipped_time_comes_with_the_jump) {
    expect_switches("02:30-05:00", BEFORE_SPRING,
                    " on 2026-03-29T03:00:00+02:00 off 2026-03-29T05:00:00+02:00");
    expect_switches("20:00-02:30", BEFORE_SPRING,
                    " off 2026-03-29T03:00:00+02:00 on 2026-03-29T20:00:00+02:00");
    expect_switches("02:10-02:50", BEFORE_SPRING, " on 2026-03-30T02:10:00+02:00");
}

Test(timetable, a_repeated_time_counts_once) {
    expect_switches(
        "02:10-02:50", BEFORE_AUTUMN,
        " on 2026-10-25T02:10:00+02:00 off 2026-10-25T02:50:00+02:00 on 2026-10-26T02:10:00+01:00");
    expect_switches("20:00-03:00", BEFORE_AUTUMN,
                    " off 2026-10-25T03:00:00+01:00 on 2026-10-25T20:00:00+01:00");
}
