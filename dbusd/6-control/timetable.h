/* SPDX-License-Identifier: MIT */
/* Opening hours in a time zone, where NULL is the host's. Moments are seconds since 1970 in UTC.
 * A time that the clocks skip comes when they jump, and one that they show twice only the first time. */
#pragma once

#include "dbusd/2-config/hours.h"
#include "dbusd/2-config/zone.h"

struct timetable_state {
    bool open;
    int64_t next_switch; /* or HOURS_NEVER */
};

/* A board without a clock of its own starts long before this program was written. */
bool timetable_trusts(int64_t moment);
struct timetable_state timetable_at(const struct hours *hours, const struct zone *zone, int64_t moment);
/* Days count from 1970-01-01. */
int64_t timetable_day(const struct zone *zone, int64_t moment);
/* 2026-12-21T07:30:00+01:00; nothing for HOURS_NEVER. */
void timetable_format(const struct zone *zone, int64_t moment, struct buffer *out);
