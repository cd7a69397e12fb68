/* SPDX-License-Identifier: MIT */
/* Opening hours, by a clock on the wall. Its times are seconds since it showed 1970-01-01T00:00:00. */
#pragma once

#include <stdatomic.h>

#include "base/buffer.h"
#include "base/error.h"

#define HOURS_NEVER INT64_MAX

enum {
    MINUTES_PER_DAY = 24 * 60,
    SECONDS_PER_DAY = MINUTES_PER_DAY * 60,
    EVERY_WEEKDAY = 0x7F,
    HOURS_MAX_SPANS = 12, /* of one rule */
    HOURS_MAX_RULES = 256,
    HOURS_MAX_TEXT_BYTES = 8192,
    HOURS_DAYS_AHEAD = 370, /* how far the next change is looked for */
};

/* In minutes from midnight. That of a rule may end on the next day. */
struct day_span {
    uint16_t from, to;
};

/* A later one beats an earlier one. */
enum rule_kind {
    RULE_WEEKLY,
    RULE_YEARLY,
    RULE_DATED,
};

struct day_rule {
    enum rule_kind kind;
    int32_t first, last; /* 1225 if yearly, and then perhaps around the new year; 20261225 if dated */
    uint8_t weekdays;    /* Monday is bit 0 */
    bool adds;           /* to what holds without it; otherwise it replaces that */
    uint8_t span_count;
    struct day_span spans[HOURS_MAX_SPANS];
};

/* Not changed once it is shared. */
struct hours {
    char *text; /* the rules as written, with "; " between them */
    struct day_rule *rules;
    size_t count;
    atomic_size_t users;
};

/* What is open of one day: sorted, apart, and within it. */
struct open_spans {
    size_t count;
    struct day_span spans[MINUTES_PER_DAY / 2];
};

/* Both take NULL. */
struct hours *hours_ref(struct hours *hours);
void hours_unref(struct hours *hours);
DEFINE_CLEANUP(struct hours *, hours_unref)

/* Whether they have the same rules, however those are spelt, or no dates and the same week. Either may be
 * NULL. */
bool hours_equal(const struct hours *a, const struct hours *b);
/* Days count from 1970-01-01. */
void hours_of_day(const struct hours *hours, int64_t day, struct open_spans *open);
bool hours_are_open(const struct hours *hours, int64_t time);
/* The first opening or closing after that time, or HOURS_NEVER. */
int64_t hours_next_change(const struct hours *hours, int64_t time);

static inline int64_t day_of_time(int64_t time) {
    return time / SECONDS_PER_DAY - (time % SECONDS_PER_DAY < 0);
}

/* hours-parse.c */
/* Adds the rules of one line, and makes the hours if they are NULL. */
int hours_append(struct hours **hours, const char *text, struct error *error);
/* Once all lines are there. */
int hours_check(const struct hours *hours, struct error *error);
/* Whether a comment, which starts with its # or ;, was probably meant as one more rule. */
bool hours_comment_is_rule(const char *comment);
