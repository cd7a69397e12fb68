/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/hours.h"

#include <string.h>
#include <sys/param.h>
#include <time.h>

enum {
    SHORTEST_MONTH = 28,
    DAYS_AFTER_EDGE = 13, /* what an edge may be early, a span past midnight, and a whole week */
};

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

static int64_t number_of(const struct tm *date) {
    return ((int64_t)date->tm_year + 1900) * 10000 + (int64_t)(date->tm_mon + 1) * 100 + date->tm_mday;
}

static bool covers(const struct day_rule *rule, const struct tm *date) {
    const int64_t day = rule->kind == RULE_DATED ? number_of(date) : number_of(date) % 10000;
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

static int64_t earlier_edge(int64_t best, const struct day_rule *rule, int32_t date, int64_t after) {
    int64_t edge = date - date % 100 + MIN(date % 100, SHORTEST_MONTH);
    if (rule->kind == RULE_YEARLY)
        edge += after - after % 10000;
    if (rule->kind == RULE_YEARLY && edge <= after)
        edge += 10000;
    return edge > after ? MIN(best, edge) : best;
}

/* The next day on which a rule's dates begin or end, or up to three days before that; else HOURS_NEVER. */
static int64_t next_edge(const struct hours *hours, int64_t day) {
    struct tm date;
    int64_t best = HOURS_NEVER;
    if (!gmtime_r(&(time_t){ (time_t)(day * SECONDS_PER_DAY) }, &date))
        return HOURS_NEVER;
    const int64_t after = number_of(&date);
    for (const struct day_rule *rule = hours->rules; rule < hours->rules + hours->count; rule++)
        if (rule->kind != RULE_WEEKLY)
            best = earlier_edge(earlier_edge(best, rule, rule->first, after), rule, rule->last, after);
    if (best == HOURS_NEVER)
        return HOURS_NEVER;
    date = (struct tm){ .tm_year = (int)(best / 10000) - 1900,
                        .tm_mon = (int)(best / 100 % 100) - 1,
                        .tm_mday = (int)(best % 100) };
    const int64_t edge = day_of_time(timegm(&date));
    return edge > day ? edge : HOURS_NEVER;
}

/* Between two edges all weeks are alike, so after one without a change the rest is passed over. */
int64_t hours_next_change(const struct hours *hours, int64_t time) {
    struct open_spans spans;
    const bool open = hours_are_open(hours, time);
    const int64_t today = day_of_time(time);
    int64_t edge = next_edge(hours, today - 1);
    for (int64_t day = today, until = today + DAYS_AFTER_EDGE; day <= today + HOURS_DAYS_AHEAD;
         day = day < until ? day + 1 : edge) {
        if (day == edge) {
            until = edge + DAYS_AFTER_EDGE;
            edge = next_edge(hours, edge);
        }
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
