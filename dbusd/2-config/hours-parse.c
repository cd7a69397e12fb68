/* SPDX-License-Identifier: MIT */
/* A rule is [dates] [weekdays] and then spans or "off". As in OpenStreetMap, one that follows a semicolon
 * replaces earlier ones on its days, and one that follows a comma adds to them. */
#include <string.h>

#include "dbusd/2-config/hours-words.h"
#include "dbusd/2-config/hours.h"
#include "dbusd/2-config/mistakes.h"

#define EXAMPLE "a rule reads like Mon-Fri 07:30-22:00 or Dec 25 off"

enum {
    WEEKEND = 0x60,
    LEAP_YEAR = 2000,
    NOON = 12 * 60,
    DOUBTFUL_LENGTH = 19 * 60, /* as of 9:00-5:00 */
};

struct parser {
    const char *at;
    struct hours *hours;
    struct error *error;
};

static int expected(struct parser *parser, const char *what) {
    skip_blanks(&parser->at);
    if (!*parser->at)
        return FAIL(parser->error, ERROR_INVALID, "%s is missing at the end; " EXAMPLE, what);
    return FAIL(parser->error, ERROR_INVALID, "expected %s at \"%s\"; " EXAMPLE, what,
                excerpt(parser->at).text);
}

static struct day_rule *add_rule(struct parser *parser) {
    struct hours *hours = parser->hours;
    if (hours->count == HOURS_MAX_RULES) {
        error_format(parser->error, ERROR_INVALID, "more than the limit of %d rules and dates",
                     HOURS_MAX_RULES);
        return NULL;
    }
    hours->rules = must_grow(hours->rules, hours->count, sizeof *hours->rules);
    hours->rules[hours->count] = (struct day_rule){ .kind = RULE_WEEKLY };
    return &hours->rules[hours->count++];
}

static bool is_in_calendar(struct written_date date) {
    static const int lengths[] = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };
    const int year = date.year ? date.year : LEAP_YEAR;
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return date.month >= 1 && date.month <= 12 &&
           date.day <= lengths[date.month - 1] + (date.month == 2 && leap);
}

static int32_t number_of(struct written_date date, int day_if_none) {
    return date.year * 10000 + date.month * 100 + (date.day ? date.day : day_if_none);
}

static int add_dates(struct parser *parser, struct written_date first, struct written_date last) {
    const bool crosses_new_year = number_of(last, 31) % 10000 < number_of(first, 1) % 10000;
    if (first.year && !last.year)
        last.year = first.year + crosses_new_year;
    if (last.year && !first.year)
        first.year = last.year - crosses_new_year;
    if (!is_in_calendar(first) || !is_in_calendar(last))
        return FAIL(parser->error, ERROR_INVALID, "the calendar has no such date");
    if (first.year && number_of(last, 31) < number_of(first, 1))
        return FAIL(parser->error, ERROR_INVALID, "the range of dates ends before it begins");
    struct day_rule *rule = add_rule(parser);
    if (!rule)
        return -1;
    *rule = (struct day_rule){ .kind = first.year ? RULE_DATED : RULE_YEARLY,
                               .first = number_of(first, 1),
                               .last = number_of(last, 31) };
    return 0;
}

/* A day by itself is in the month of the date before it. */
static bool take_next_date(const char **text, struct written_date *date) {
    return take_date(text, date) || (date->day && take_day(text, &date->day));
}

/* Adds a rule for each date or range in the list. */
static int parse_dates(struct parser *parser) {
    struct written_date last = { 0 };
    for (const char *next = parser->at; take_next_date(&next, &last);) {
        const struct written_date first = last;
        parser->at = next;
        if (take_dash(&parser->at) && !take_date(&parser->at, &last) &&
            (!first.day || !take_day(&parser->at, &last.day) || last.day < first.day))
            return expected(parser, "a later date");
        if (add_dates(parser, first, last) < 0)
            return -1;
        next = parser->at;
        if (!take_mark(&next, ","))
            break;
    }
    return 0;
}

static uint8_t take_named_days(const char **text) {
    if (take_word(text, "daily"))
        return EVERY_WEEKDAY;
    if (take_word(text, "weekdays"))
        return EVERY_WEEKDAY & ~WEEKEND;
    return take_word(text, "weekends") || take_word(text, "weekend") ? WEEKEND : 0;
}

static int parse_weekdays(struct parser *parser, uint8_t *weekdays) {
    for (const char *next = parser->at;; take_mark(&next, ",")) {
        const uint8_t named = take_named_days(&next);
        int first = 0;
        if (!named && !take_weekday(&next, &first))
            return 0;
        int last = first;
        parser->at = next;
        if (!named && take_dash(&parser->at) && !take_weekday(&parser->at, &last))
            return expected(parser, "a day of the week");
        for (int day = first; day != last; day = (day + 1) % 7)
            *weekdays |= 1U << day;
        *weekdays |= named ? named : 1U << last;
        next = parser->at;
    }
}

static bool could_be_afternoon(struct written_time time) {
    return !time.by_twelve && time.minutes >= 60 && time.minutes < NOON + 60;
}

static int check_span(struct parser *parser, struct written_time from, struct written_time to, int length) {
    if (from.minutes >= MINUTES_PER_DAY || length > MINUTES_PER_DAY)
        return FAIL(parser->error, ERROR_INVALID,
                    "a span has to begin before 24:00 and last 24 hours at most");
    if ((from.by_twelve && could_be_afternoon(to)) || (to.by_twelve && could_be_afternoon(from)))
        return FAIL(parser->error, ERROR_INVALID, "give am or pm at both ends of a span");
    if (could_be_afternoon(to) && to.one_digit && length >= DOUBTFUL_LENGTH)
        return FAIL(parser->error, ERROR_INVALID,
                    "write the closing time as %d:%02d, or as 0%d:%02d if it is the next morning",
                    to.minutes / 60 + 12, to.minutes % 60, to.minutes / 60, to.minutes % 60);
    return 0;
}

static int parse_spans(struct parser *parser, struct day_rule *rule) {
    struct written_time from;
    struct written_time to;
    for (const char *next = parser->at; take_time(&next, &from); take_mark(&next, ",")) {
        parser->at = next;
        if (!take_dash(&parser->at))
            return expected(parser, "a dash and the closing time");
        if (!take_time(&parser->at, &to))
            return expected(parser, "a closing time such as 22:00");
        const int end = to.minutes + (to.minutes <= from.minutes ? MINUTES_PER_DAY : 0);
        if (check_span(parser, from, to, end - from.minutes) < 0)
            return -1;
        if (rule->span_count == HOURS_MAX_SPANS)
            return FAIL(parser->error, ERROR_INVALID, "more than the limit of %d spans in a rule",
                        HOURS_MAX_SPANS);
        rule->spans[rule->span_count++] = (struct day_span){ (uint16_t)from.minutes, (uint16_t)end };
        next = parser->at;
    }
    return 0;
}

static bool take_off(const char **text) {
    return take_word(text, "off") || take_word(text, "closed");
}

static bool is_at_end_of_rule(const char *text) {
    skip_blanks(&text);
    return !*text || *text == ';' || *text == ',';
}

static bool is_at_holiday(const char *text) {
    take_mark(&text, ",");
    return take_word(&text, "PH") || take_word(&text, "SH");
}

/* As in "Mon-Fri, 9:00-17:00". */
static void skip_comma_before_times(const char **text) {
    const char *after = *text;
    struct written_time time;
    if (!take_mark(&after, ","))
        return;
    const char *next = after;
    if (take_time(&next, &time) || take_off(&next))
        *text = after;
}

/* Weekdays by themselves mean all day. A date, or weekdays beside a comma, are more likely to lack their
 * times. */
static int parse_times(struct parser *parser, struct day_rule *rule, bool has_dates) {
    if (has_dates || rule->weekdays)
        skip_comma_before_times(&parser->at);
    if (is_at_holiday(parser->at))
        return FAIL(parser->error, ERROR_INVALID,
                    "holidays (PH, SH) are not known; give their dates, as in Dec 25 off");
    if (take_off(&parser->at))
        return 0;
    const bool all_day = take_mark(&parser->at, "24/7");
    if (!all_day && parse_spans(parser, rule) < 0)
        return -1;
    const bool open = take_word(&parser->at, "open");
    if (rule->span_count > 0)
        return 0;
    if (!all_day && !open &&
        (has_dates || !rule->weekdays || rule->adds || (*parser->at && *parser->at != ';')))
        return expected(parser, has_dates || rule->weekdays ? "a span of time or \"off\""
                                                            : "a day, a date or a time");
    rule->spans[rule->span_count++] = (struct day_span){ 0, MINUTES_PER_DAY };
    return 0;
}

static bool has_dates_within(const struct day_rule *inner, const struct day_rule *outer) {
    const bool inner_crosses = inner->first > inner->last;
    const bool begins_within = inner->first >= outer->first;
    const bool ends_within = inner->last <= outer->last;
    if (outer->first > outer->last && !inner_crosses)
        return begins_within || ends_within;
    return begins_within && ends_within && inner_crosses == (outer->first > outer->last);
}

static bool is_lost(const struct hours *hours, const struct day_rule *rule) {
    unsigned left = rule->weekdays;
    for (const struct day_rule *later = rule + 1; later < hours->rules + hours->count; later++)
        if (!later->adds && later->kind == rule->kind && has_dates_within(rule, later))
            left &= ~(unsigned)later->weekdays;
    return left == 0;
}

static bool adds_nothing(const struct hours *hours) {
    const struct hours without = { .rules = hours->rules, .count = hours->count - 1 };
    return hours->rules[hours->count - 1].adds && hours_equal(&without, hours);
}

static int parse_rule(struct parser *parser, bool adds) {
    struct hours *hours = parser->hours;
    const size_t first = hours->count;
    struct day_rule shared = { .adds = adds };
    if (parse_dates(parser) < 0)
        return -1;
    const bool has_dates = hours->count > first;
    take_mark(&parser->at, ":");
    if (parse_weekdays(parser, &shared.weekdays) < 0)
        return -1;
    take_mark(&parser->at, ":");
    if (parse_times(parser, &shared, has_dates) < 0 || (!has_dates && !add_rule(parser)))
        return -1;
    for (struct day_rule *rule = &hours->rules[first]; rule < hours->rules + hours->count; rule++) {
        rule->weekdays = shared.weekdays ? shared.weekdays : EVERY_WEEKDAY;
        rule->adds = adds && shared.span_count > 0;
        rule->span_count = shared.span_count;
        memcpy(rule->spans, shared.spans, sizeof rule->spans);
    }
    if (adds_nothing(hours))
        return FAIL(
            parser->error, ERROR_INVALID,
            "a rule after a comma only adds hours, and this one adds none; put a semicolon before it");
    return is_at_end_of_rule(parser->at) ? 0 : expected(parser, "a semicolon and the next rule");
}

static int parse_line(struct parser *parser) {
    const struct hours *hours = parser->hours;
    for (bool adds = false; *parser->at; skip_blanks(&parser->at)) {
        if (parse_rule(parser, adds) < 0)
            return -1;
        adds = take_mark(&parser->at, ",");
        while (take_mark(&parser->at, ";"))
            adds = false;
    }
    for (size_t i = 0; i < hours->count; i++)
        if (is_lost(hours, &hours->rules[i]))
            return FAIL(
                parser->error, ERROR_INVALID,
                "a rule is replaced on all its days by a later one; put the exception last, and join the "
                "spans of one day with a comma");
    return 0;
}

static void append_text(struct hours *hours, const char *text) {
    size_t length = strlen(text);
    while (strchr(" ;,", text[length - 1]))
        length--;
    CLEANUP(freep) char *before = hours->text;
    hours->text = must_format("%s%s%.*s", before, *before ? "; " : "", (int)length, text);
}

int hours_append(struct hours **hours, const char *text, struct error *error) {
    if (!*hours) {
        *hours = must_alloc(sizeof **hours);
        (*hours)->text = must_strdup("");
        (*hours)->users = 1;
    }
    skip_blanks(&text);
    struct parser parser = { text, *hours, error };
    const size_t count = parser.hours->count;
    if (!*text)
        return FAIL(error, ERROR_INVALID, "Hours has no value; " EXAMPLE);
    if (strlen(parser.hours->text) + (count > 0 ? strlen("; ") : 0) + strlen(text) > HOURS_MAX_TEXT_BYTES)
        return FAIL(error, ERROR_INVALID, "Hours are longer than the limit of %d bytes",
                    HOURS_MAX_TEXT_BYTES);
    if (parse_line(&parser) < 0) {
        parser.hours->count = count;
        return FAIL(error, ERROR_INVALID, "Hours \"%s\": %s", excerpt(text).text, error->text);
    }
    append_text(parser.hours, text);
    return 0;
}

int hours_check(const struct hours *hours, struct error *error) {
    const char *text = hours->text;
    for (size_t i = 0; i < hours->count; i++)
        if (hours->rules[i].span_count > 0)
            return 0;
    if (take_off(&text) && !*text)
        return 0;
    return FAIL(error, ERROR_INVALID,
                "Hours \"%s\" never open; put 24/7 or the ordinary hours first, or write just off",
                excerpt(hours->text).text);
}

/* A semicolon also parts rules, so after one a rule with a mistake counts too. */
bool hours_comment_is_rule(const char *comment) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(hours_unrefp) struct hours *hours = NULL;
    const char *text = comment + 1;
    struct written_time time;
    struct written_date date;
    int number = 0;
    const bool has_times =
        strpbrk(text, "0123456789") || strcasestr(text, "off") || strcasestr(text, "closed");
    const bool has_days = is_at_holiday(text) || take_named_days(&text) || take_weekday(&text, &number) ||
                          take_date(&text, &date) || take_time(&text, &time) || take_mark(&text, "24/7");
    if (!has_times || !has_days)
        return false;
    skip_blanks(&text);
    return (*comment == ';' && *text) || hours_append(&hours, comment + 1, &error) == 0;
}
