/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/hours.h"

#include <string.h>
#include <time.h>

#include "dbusd/1-platform/local-time.h"
#include "dbusd/2-config/mistakes.h"
#include "dbusd/6-control/follower.h"
#include "dbusd/6-control/timetable.h"
#include "dbusd/7-site/names.h"

enum {
    MAX_DAYS = 366
};

struct date_text {
    char text[16];
};

static struct date_text format_day(int64_t day) {
    struct date_text date = { "" };
    struct tm parts;
    if (gmtime_r(&(time_t){ (time_t)(day * SECONDS_PER_DAY) }, &parts))
        strftime(date.text, sizeof date.text, "%F", &parts);
    return date;
}

static int parse_day(const char *text, int64_t *day, struct error *error) {
    struct tm parts = { 0 };
    const bool parsed = strptime(text, "%Y-%m-%d", &parts) != NULL;
    *day = day_of_time(timegm(&parts));
    if (parsed && *day >= 0 && strcmp(format_day(*day).text, text) == 0)
        return 0;
    return FAIL(error, ERROR_INVALID, "\"%s\" is not a date such as 2026-12-24", excerpt(text).text);
}

static struct value *describe_day(const struct hours *hours, int64_t day) {
    struct value *record = value_record();
    struct value *spans = value_list();
    struct open_spans open;
    hours_of_day(hours, day, &open);
    for (const struct day_span *span = open.spans; span < open.spans + open.count; span++) {
        CLEANUP(freep)
        char *text = must_format("%02d:%02d-%02d:%02d", span->from / 60, span->from % 60, span->to / 60,
                                 span->to % 60);
        value_append(spans, value_text(text));
    }
    value_put(record, "Date", value_text(format_day(day).text));
    value_put(record, "Spans", spans);
    return record;
}

static void put_state(struct value *result, const struct display *display, const struct rules *rules,
                      int64_t now) {
    CLEANUP(buffer_release) struct buffer next = { 0 };
    const struct value *followed = display ? followed_values(display) : NULL;
    struct timetable_state state = timetable_at(rules->hours, rules->zone, now);
    if (value_get(followed, "Open")) {
        state.open = value_get(followed, "Open")->number != 0;
        buffer_append_text(&next, value_get(followed, "NextSwitch")->text);
    } else {
        timetable_format(rules->zone, state.next_switch, &next);
    }
    value_put(result, "Open", value_bool(state.open));
    if (next.size > 0)
        value_put(result, "NextSwitch", value_text(buffer_text(&next)));
}

int lookup_hours(struct call *call, const struct object *object, struct value *const *arguments,
                 struct error *error) {
    CLEANUP(value_freep) struct value *result = value_record();
    const int64_t now = utc_now() / (int64_t)SECONDS(1);
    int64_t first = 0;
    struct named named;
    if (name_resolve(object->site, arguments[0]->text, &named, error) < 0 ||
        (arguments[1]->count > 0 && parse_day(arguments[1]->text, &first, error) < 0))
        return -1;
    if (arguments[2]->number > MAX_DAYS)
        return FAIL(error, ERROR_INVALID, "more than the limit of %d days", MAX_DAYS);

    const struct display *display =
        named.found == NAME_OF_GROUP ? NULL : site_find_display(object->site, named.name);
    const struct routine *routine = display ? followed_routine(display) : NULL;
    struct rules rules = display ? (struct rules){ 0 } : site_find_group(object->site, named.name)->rules;
    if (routine)
        rules = (struct rules){ .hours = routine->hours, .zone = routine->zone };
    if (rules.hours) {
        struct value *days = value_list();
        days->item_type = VALUE_RECORD;
        first = arguments[1]->count > 0 ? first : timetable_day(rules.zone, now);
        for (int64_t day = first; day < first + arguments[2]->number; day++)
            value_append(days, describe_day(rules.hours, day));
        value_put(result, "Hours", value_text(rules.hours->text));
        if (rules.zone)
            value_put(result, "TimeZone", value_text(zone_name(rules.zone)));
        if (routine && routine->hours_group)
            value_put(result, "Group", value_text(routine->hours_group));
        if (timetable_trusts(now))
            put_state(result, display, &rules, now);
        value_put(result, "Days", days);
    }
    call_reply(call, "a{sv}", result);
    return 0;
}
