/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/hours.h"

#include <string.h>
#include <sys/param.h>
#include <time.h>

struct hours *hours_ref(struct hours *hours) {
    if (hours)
        hours->users++;
    return hours;
}

void hours_unref(struct hours *hours) {
    if (!hours || --hours->users > 0)
        return;
    free(hours->text);
    free(hours->rules);
    free(hours);
}

static bool covers(const struct day_rule *rule, const struct tm *date) {
    const int32_t in_year = (date->tm_mon + 1) * 100 + date->tm_mday;
    const int64_t day =
        rule->kind == RULE_DATED ? ((int64_t)date->tm_year + 1900) * 10000 + in_year : in_year;
    if (!(rule->weekdays & 1U << (date->tm_wday + 6) % 7))
        return false;
    if (rule->kind == RULE_WEEKLY)
        return true;
    return rule->first <= rule->last ? day >= rule->first && day <= rule->last
                                     : day >= rule->first || day <= rule->last;
}

/* Joins it with those that it touches. */
static void add_span(struct open_spans *open, int from, int to) {
    from = MAX(from, 0);
    to = MIN(to, MINUTES_PER_DAY);
    if (from >= to)
        return;
    size_t first = 0;
    while (first < open->count && open->spans[first].to < from)
        first++;
    size_t beyond = first;
    for (; beyond < open->count && open->spans[beyond].from <= to; beyond++) {
        from = MIN(from, open->spans[beyond].from);
        to = MAX(to, open->spans[beyond].to);
    }
    memmove(&open->spans[first + 1], &open->spans[beyond], (open->count - beyond) * sizeof *open->spans);
    open->spans[first] = (struct day_span){ (uint16_t)from, (uint16_t)to };
    open->count = open->count + 1 - (beyond - first);
}

static bool beats(const struct day_rule *rule, const struct day_rule *other) {
    return !other || rule->kind > other->kind || (rule->kind == other->kind && rule > other);
}

/* Adds the spans that begin on that day, moved by some minutes. */
static void add_day(const struct hours *hours, int64_t day, int shift, struct open_spans *open) {
    const struct day_rule *const end = hours->rules + hours->count;
    const struct day_rule *winner = NULL;
    struct tm date;
    if (!gmtime_r(&(time_t){ (time_t)(day * SECONDS_PER_DAY) }, &date))
        return;
    for (const struct day_rule *rule = hours->rules; rule < end; rule++)
        if (!rule->adds && beats(rule, winner) && covers(rule, &date))
            winner = rule;
    for (const struct day_rule *rule = hours->rules; rule < end; rule++)
        if (rule == winner || (rule->adds && beats(rule, winner) && covers(rule, &date)))
            for (size_t i = 0; i < rule->span_count; i++)
                add_span(open, rule->spans[i].from + shift, rule->spans[i].to + shift);
}

void hours_of_day(const struct hours *hours, int64_t day, struct open_spans *open) {
    open->count = 0;
    add_day(hours, day - 1, -MINUTES_PER_DAY, open);
    add_day(hours, day, 0, open);
}

bool hours_are_open(const struct hours *hours, int64_t time) {
    struct open_spans open;
    const int64_t minute = (time - day_of_time(time) * SECONDS_PER_DAY) / 60;
    hours_of_day(hours, day_of_time(time), &open);
    for (size_t i = 0; i < open.count; i++)
        if (minute >= open.spans[i].from && minute < open.spans[i].to)
            return true;
    return false;
}

static bool has_dates(const struct hours *hours) {
    for (size_t i = 0; i < hours->count; i++)
        if (hours->rules[i].kind != RULE_WEEKLY)
            return true;
    return false;
}

/* The first minute from this one on that is not so; MINUTES_PER_DAY if the day has none. */
static int first_other(const struct open_spans *day, int minute, bool open) {
    for (size_t i = 0; i < day->count; i++) {
        const struct day_span *span = &day->spans[i];
        if (span->to > minute && open)
            return span->from <= minute ? span->to : minute;
        if (span->to > minute)
            return MAX(span->from, minute);
    }
    return open ? minute : MINUTES_PER_DAY;
}

int64_t hours_next_change(const struct hours *hours, int64_t time) {
    struct open_spans spans;
    const bool open = hours_are_open(hours, time);
    const int64_t today = day_of_time(time);
    const int64_t last = today + (has_dates(hours) ? HOURS_DAYS_AHEAD : 7);
    for (int64_t day = today; day <= last; day++) {
        hours_of_day(hours, day, &spans);
        const int64_t midnight = day * SECONDS_PER_DAY;
        const int minute = first_other(&spans, day == today ? (int)((time - midnight) / 60) : 0, open);
        if (minute < MINUTES_PER_DAY)
            return midnight + (int64_t)minute * 60;
    }
    return HOURS_NEVER;
}

static bool same_rule(const struct day_rule *a, const struct day_rule *b) {
    return a->kind == b->kind && a->first == b->first && a->last == b->last && a->weekdays == b->weekdays &&
           a->adds == b->adds && a->span_count == b->span_count &&
           memcmp(a->spans, b->spans, a->span_count * sizeof *a->spans) == 0;
}

static bool same_week(const struct hours *a, const struct hours *b) {
    struct open_spans ours;
    struct open_spans theirs;
    for (int64_t day = 1; day <= 7; day++) {
        hours_of_day(a, day, &ours);
        hours_of_day(b, day, &theirs);
        if (ours.count != theirs.count ||
            memcmp(ours.spans, theirs.spans, ours.count * sizeof *ours.spans) != 0)
            return false;
    }
    return true;
}

bool hours_equal(const struct hours *a, const struct hours *b) {
    if (!a || !b || a == b)
        return a == b;
    size_t same = 0;
    while (same < MIN(a->count, b->count) && same_rule(&a->rules[same], &b->rules[same]))
        same++;
    return same == MAX(a->count, b->count) || (!has_dates(a) && !has_dates(b) && same_week(a, b));
}
