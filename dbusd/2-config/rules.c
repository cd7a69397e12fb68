/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/rules.h"

#include <string.h>

#include "base/text.h"

bool rules_is_key(const char *key) {
    return strcasecmp(key, HOURS_KEY) == 0 || strcasecmp(key, TIME_ZONE_KEY) == 0;
}

static int set_zone(struct rules *rules, const char *value, unsigned line, struct error *error) {
    if (rules->zone && rules->zone_line > 0)
        return FAIL(error, ERROR_INVALID, TIME_ZONE_KEY " is given twice; the first is on line %u",
                    rules->zone_line);
    if (rules->zone)
        return FAIL(error, ERROR_INVALID, TIME_ZONE_KEY " is given twice");
    if (!*value)
        return FAIL(error, ERROR_INVALID, TIME_ZONE_KEY " has no value; leave the key out for the host's");
    rules->zone_line = line;
    return zone_load(value, &rules->zone, error);
}

void rules_set(struct rules *rules, const char *key, const char *value, struct place place,
               struct mistakes *mistakes) {
    CLEANUP(error_release) struct error error = { 0 };
    const bool hours = strcasecmp(key, HOURS_KEY) == 0;
    if (!value)
        return;
    if (hours && !rules->hours)
        rules->hours_line = place.line;
    if (!text_is_clean(value))
        mistakes_add(mistakes, place, "%s holds a control character or is not UTF-8",
                     hours ? HOURS_KEY : TIME_ZONE_KEY);
    else if ((hours ? hours_append(&rules->hours, value, &error)
                    : set_zone(rules, value, place.line, &error)) < 0)
        mistakes_add(mistakes, place, "%s", error.text);
}

void rules_finish(const struct rules *rules, const char *file, struct mistakes *mistakes) {
    CLEANUP(error_release) struct error error = { 0 };
    /* A line with a mistake may be the one that opens. */
    if (rules->hours && mistakes->count == 0 && hours_check(rules->hours, &error) < 0)
        mistakes_add(mistakes, (struct place){ file, rules->hours_line }, "%s", error.text);
}

void rules_release(struct rules *rules) {
    hours_unref(rules->hours);
    zone_unref(rules->zone);
    *rules = (struct rules){ 0 };
}
