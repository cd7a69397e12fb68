/* SPDX-License-Identifier: MIT */
#include "dbusd/6-control/timetable.h"

#include <sys/param.h>
#include <time.h>

#include "dbusd/1-platform/local-time.h"

#define EARLIEST_TRUSTED INT64_C(1767225600) /* 2026-01-01 */

bool timetable_trusts(int64_t moment) {
    return moment >= EARLIEST_TRUSTED;
}

static int32_t offset_at(const struct zone *zone, int64_t moment) {
    return zone ? zone_offset(zone, moment) : local_time_offset(moment);
}

/* The first moment in between with the offset of `after`. */
static int64_t find_jump(const struct zone *zone, int64_t before, int64_t after) {
    const int32_t old_offset = offset_at(zone, before);
    while (after - before > 1) {
        const int64_t middle = before + (after - before) / 2;
        if (offset_at(zone, middle) == old_offset)
            before = middle;
        else
            after = middle;
    }
    return after;
}

/* The latest time that the clocks have shown by then. */
static int64_t time_reached(const struct zone *zone, int64_t moment) {
    const int32_t offset = offset_at(zone, moment);
    const int32_t earlier = offset_at(zone, moment - SECONDS_PER_DAY);
    if (earlier <= offset)
        return moment + offset;
    return MAX(moment + offset, find_jump(zone, moment - SECONDS_PER_DAY, moment) - 1 + earlier);
}

/* The first moment at which they show this time or a later one. */
static int64_t moment_of(const struct zone *zone, int64_t time) {
    const int32_t before = offset_at(zone, time - SECONDS_PER_DAY);
    const int32_t after = offset_at(zone, time + SECONDS_PER_DAY);
    if (offset_at(zone, time - before) == before)
        return time - before;
    if (offset_at(zone, time - after) == after)
        return time - after;
    return find_jump(zone, time - after, time - before);
}

struct timetable_state timetable_at(const struct hours *hours, const struct zone *zone, int64_t moment) {
    int64_t time = time_reached(zone, moment);
    const bool open = hours_are_open(hours, time);
    /* A span may lie wholly in the hour that is skipped, and a yearly one may do so every year. */
    for (const int64_t last = time + (int64_t)HOURS_DAYS_AHEAD * SECONDS_PER_DAY;
         (time = hours_next_change(hours, time)) <= last;) {
        const int64_t next = moment_of(zone, time);
        if (next > moment && hours_are_open(hours, time_reached(zone, next)) != open)
            return (struct timetable_state){ open, next };
    }
    return (struct timetable_state){ open, HOURS_NEVER };
}

int64_t timetable_day(const struct zone *zone, int64_t moment) {
    return day_of_time(moment + offset_at(zone, moment));
}

void timetable_format(const struct zone *zone, int64_t moment, struct buffer *out) {
    char text[32];
    struct tm parts;
    const int32_t offset = moment == HOURS_NEVER ? 0 : offset_at(zone, moment);
    if (moment != HOURS_NEVER && gmtime_r(&(time_t){ (time_t)(moment + offset) }, &parts) &&
        strftime(text, sizeof text, "%FT%T", &parts) > 0)
        buffer_printf(out, "%s%c%02d:%02d", text, offset < 0 ? '-' : '+', abs(offset) / 3600,
                      abs(offset) / 60 % 60);
}
