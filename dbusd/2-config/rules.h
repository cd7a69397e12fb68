/* SPDX-License-Identifier: MIT */
/* The keys Hours and TimeZone, which displays, groups and periods share. */
#pragma once

#include "dbusd/2-config/hours.h"
#include "dbusd/2-config/mistakes.h"
#include "dbusd/2-config/zone.h"

#define HOURS_KEY "Hours"
#define TIME_ZONE_KEY "TimeZone"

/* Starts as { 0 }. */
struct rules {
    struct hours *hours; /* NULL without the key */
    struct zone *zone;
    unsigned hours_line, zone_line; /* 0 for a key that came from no file */
};

bool rules_is_key(const char *key);
/* Hours may be repeated. A NULL value has already been reported as unreadable. Waits for the disk. */
void rules_set(struct rules *rules, const char *key, const char *value, struct place place,
               struct mistakes *mistakes);
/* Once every key has been set. */
void rules_finish(const struct rules *rules, const char *file, struct mistakes *mistakes);
void rules_release(struct rules *rules);
