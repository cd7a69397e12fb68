/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "protocols/samsung/tables.h"

#define CHOSEN_DAYS "chosen-days"

/* Days would have no effect under any other Repeat. */
static void imply_chosen_days(struct value *given, const char *repeat, const char *days) {
    const struct value *chosen = value_get(given, days);
    if (chosen && chosen->count > 0 && !value_get(given, repeat))
        value_put(given, repeat, value_text(CHOSEN_DAYS));
}

static bool repeats_alike(const struct value *timer) {
    const struct value *repeat = value_get(timer, "Repeat");
    return repeat && value_equal(repeat, value_get(timer, "OffRepeat")) &&
           (strcmp(repeat->text, CHOSEN_DAYS) != 0 ||
            value_equal(value_get(timer, "Days"), value_get(timer, "OffDays")));
}

/* A set means the same on models with one Repeat and with two, unless the two were set apart. */
static void imply_repeats(struct value *given, const struct value *held) {
    imply_chosen_days(given, "Repeat", "Days");
    imply_chosen_days(given, "OffRepeat", "OffDays");
    const struct value *repeat = value_get(given, "Repeat");
    if (!repeat || value_get(given, "OffRepeat") || value_get(given, "OffDays") || !repeats_alike(held))
        return;
    const struct value *days = value_get(value_get(given, "Days") ? given : held, "Days");
    value_put(given, "OffRepeat", value_copy(repeat));
    if (days && (value_get(given, "Days") || strcmp(repeat->text, CHOSEN_DAYS) == 0))
        value_put(given, "OffDays", value_copy(days));
}

// clang-format off
static const struct choice repeats[] = {
    IS(0, "once"), IS(1, "daily"), IS(2, "monday-to-friday"), IS(3, "monday-to-saturday"), IS(4, "weekends"),
    IS(5, CHOSEN_DAYS), END_OF_CHOICES,
};

/* Each of the three commands with weekdays numbers them differently. */
static const struct choice timer_days[] = {
    IS(0, "sunday"), IS(1, "monday"), IS(2, "tuesday"), IS(3, "wednesday"), IS(4, "thursday"), IS(5, "friday"),
    IS(6, "saturday"), END_OF_CHOICES,
};

static const struct choice restart_days[] = {
    IS(6, "monday"), IS(5, "tuesday"), IS(4, "wednesday"), IS(3, "thursday"), IS(2, "friday"), IS(1, "saturday"),
    IS(0, "sunday"), END_OF_CHOICES,
};

static const struct choice changeover_days[] = {
    IS(0, "monday"), IS(1, "tuesday"), IS(2, "wednesday"), IS(3, "thursday"), IS(4, "friday"), IS(5, "saturday"),
    IS(6, "sunday"), END_OF_CHOICES,
};

static const struct choice weeks[] = {
    IS(0, "first"), IS(1, "second"), IS(2, "third"), IS(3, "fourth"), IS(4, "last"), END_OF_CHOICES,
};

#define TIMER_TIMES \
    { "OnTime", TIME("hmp"), .null_time = "\xFF\xFF\x01", .unused_while = "OnEnabled=off" }, { "OnEnabled", SWITCH }, \
    { "OffTime", TIME("hmp"), .null_time = "\xFF\xFF\x01", .unused_while = "OffEnabled=off" }, { "OffEnabled", SWITCH }
#define TIMER_DAYS(repeat, days) \
    { repeat, CHOICE_OF(repeats) }, { KEPT, .bits = 1 }, { days, FLAGS_OF(timer_days), .bits = 7 }
#define TIMER_START \
    { "Volume", NUMBER(0, 100) }, { "Input", CHOICE_OF(mdc_inputs), .excluded = "screen-mirroring" }, \
    { "ObserveHolidays", CHOICE(IS(0, "neither"), IS(1, "both"), IS(2, "on-timer"), IS(3, "off-timer")) }

static const struct field timer[] = {
    { RECORD({ FORMS(
        FORM(TIMER_TIMES, TIMER_DAYS("Repeat", "Days"), TIMER_START),
        FORM(TIMER_TIMES, TIMER_DAYS("Repeat", "Days"), TIMER_DAYS("OffRepeat", "OffDays"), TIMER_START)) }) },
    { .kind = FIELD_END },
};

#define TIMER(number, code) \
    { "Timer" #number, MDC(code), .fields = timer, .flags = COMMAND_READ_FIRST, .imply = imply_repeats, \
      .summary = "Timer " #number " for switching on and off", \
      .note = "Days counts when Repeat is chosen-days, which setting Days without Repeat selects. OffRepeat " \
              "and OffDays, on models that have them, follow Repeat and Days until they are set apart." }

#define HOLIDAY { "Start", TIME("MD") }, { "End", TIME("MD") }
#define MANUAL_ONLY .unused_while = "Mode=off Mode=auto"
#define CHANGEOVER(which) \
    { which "Month", NUMBER(1, 12), .bias = 1, MANUAL_ONLY }, { which "Week", CHOICE_OF(weeks) }, \
    { which "Day", CHOICE_OF(changeover_days) }, { which "Time", TIME("Hm"), MANUAL_ONLY }

static const struct command rows[] = {
    { "Clock", MDC(0xC5), VALUE(TIME("DhmsMYp")), .flags = COMMAND_VOLATILE, .fallback = "ClockWithoutSeconds",
      .affects = "ClockWithoutSeconds",
      .summary = "The display's date and time", .note = "Unknown until the clock has been set." },
    { "ClockWithoutSeconds", MDC(0xA7), VALUE(TIME("DhmMYp")), .flags = COMMAND_VOLATILE, .affects = "Clock",
      .summary = "The display's date and time, to the minute" },
    { "DaylightSaving", MDC(0xB6), VALUE(RECORD(
        { "Mode", CHOICE(IS(0, "off"), IS(1, "auto"), IS(2, "manual")) },
        CHANGEOVER("Start"), CHANGEOVER("End"),
        { "Offset", NUMBER(1, 2), .bias = 1, .unit = "h", MANUAL_ONLY },
        { "HasTuner", SWITCH, .flags = FIELD_REPORT_ONLY })),
      .affects = "Clock", .summary = "When summer time starts and ends",
      .note = "The dates and the offset count in manual mode. Only models with a tuner have auto." },
    TIMER(1, 0xA4), TIMER(2, 0xA5), TIMER(3, 0xA6), TIMER(4, 0xAB), TIMER(5, 0xAC), TIMER(6, 0xAD), TIMER(7, 0xAE),
    { "AddHoliday", SET(0xA8), METHOD, TAKES({ FIXED(0) }, HOLIDAY), .affects = "HolidayCount",
      .summary = "Adds a span of days on which timers may rest" },
    { "DeleteHoliday", SET(0xA8), METHOD, TAKES({ FIXED(1) }, HOLIDAY), .affects = "HolidayCount",
      .summary = "Deletes the holiday with these dates" },
    { "ClearHolidays", SET(0xA8), METHOD, TAKES({ FIXED(2) }, { FIXED(0), .bits = 32 }), .affects = "HolidayCount",
      .summary = "Deletes every holiday" },
    { "HolidayCount", GET(0xA9), PROPERTIES({ NUMBER(0, 255) }, { FIXED(0), .bits = 32 }),
      .summary = "How many holidays are stored" },
    { "GetHoliday", GET(0xA9), METHOD, TAKES({ "Index", NUMBER(0, 255), .flags = FIELD_INDEX }),
      RETURNS({ "Holiday", RECORD(
        { "Index", NUMBER(0, 255) },
        { "Start", TIME("MD"), .null_time = "\xFF\xFF" }, { "End", TIME("MD"), .null_time = "\xFF\xFF" }) }),
      .summary = "Reads one holiday; an unused index has empty dates",
      .note = "The document does not say whether the first index is 0 or 1, so it is sent as given." },
    { "WeeklyRestart", MDC(0x1B, 0xA2), VALUE(RECORD(
        { FIXED(0), .bits = 1 }, { "Days", FLAGS_OF(restart_days), .bits = 7 },
        { "Time", TIME("Hm"), .null_time = "\xFF\xFF" })),
      .summary = "When the display restarts by itself" },
    { "BacklightSchedule", MDC(0x57), VALUE(RECORD(MDC_BACKLIGHT_SCHEDULE)), .affects = "Backlight",
      .rank = RESTORE_AFTER_VALUES, .summary = "Two times of day and the backlight level from each",
      .note = "DimLevel is missing while the schedule is off. Setting Backlight turns the schedule off." },
};

const struct theme mdc_timers = THEME("Timers", PRIVILEGE_CONTROL, rows);
// clang-format on
