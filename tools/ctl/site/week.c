/* SPDX-License-Identifier: MIT */
#include "tools/ctl/site/week.h"

#include <string.h>
#include <time.h>

#include "tools/client/output.h"

enum {
    LABEL_COLUMNS = sizeof "Mon 2026-12-21  " - 1,
    MINUTES_PER_MARK = 30,
    MARKS = 24 * 60 / MINUTES_PER_MARK,
    HOURS_PER_NUMBER = 3,
};

char *date_with_weekday(const char *date) {
    static const char *const weekdays[] = { "Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat" };
    struct tm day = { .tm_hour = 12 };
    const char *end = strptime(date, "%Y-%m-%d", &day);
    if (!end || timegm(&day) == -1)
        return must_strdup(date);
    return must_format("%s %.*s", weekdays[day.tm_wday], (int)(end - date), date);
}

/* Takes HH:MM and the character after it. */
static long take_minutes(const char **text) {
    char *end = NULL;
    const long hours = strtol(*text, &end, 10);
    const long minutes = *end ? strtol(end + 1, &end, 10) : 0;
    *text = end + (*end != '\0');
    return hours * 60 + minutes;
}

static void print_bar(const struct value *spans) {
    unsigned open[MARKS] = { 0 };
    for (size_t i = 0; spans && i < spans->count; i++) {
        const char *text = spans->items[i]->text;
        const long from = take_minutes(&text);
        const long to = take_minutes(&text);
        for (long minute = from; minute >= 0 && minute < to && minute / MINUTES_PER_MARK < MARKS; minute++)
            open[minute / MINUTES_PER_MARK]++;
    }
    char bar[MARKS + 1] = "";
    for (size_t i = 0; i < MARKS; i++)
        bar[i] = (char)(open[i] >= MINUTES_PER_MARK ? '#' : open[i] > 0 ? '+' : '.');
    for (const char *run = bar; *run;) {
        const size_t length = *run == '.' ? strspn(run, ".") : strcspn(run, ".");
        print_styled(*run == '.' ? STYLE_DIM : STYLE_GOOD, "%.*s", (int)length, run);
        run += length;
    }
}

/* There is room for one span beside the bar, so further ones go below it. */
static void print_day(const struct value *day) {
    const struct value *spans = value_get(day, "Spans");
    CLEANUP(freep) char *label = date_with_weekday(record_text(day, "Date", ""));
    print_styled(STYLE_PLAIN, "%-*s", LABEL_COLUMNS, label);
    print_bar(spans);
    print_line("  %s", spans && spans->count > 0 ? spans->items[0]->text : "closed");
    for (size_t i = 1; spans && i < spans->count; i++)
        print_line("%*s  %s", LABEL_COLUMNS + MARKS, "", spans->items[i]->text);
}

void week_print(const struct value *days) {
    printf("%*s", LABEL_COLUMNS, "");
    for (int hour = 0; hour < 24; hour += HOURS_PER_NUMBER)
        print_styled(STYLE_BOLD, "%-*d", HOURS_PER_NUMBER * 60 / MINUTES_PER_MARK, hour);
    print_styled(STYLE_BOLD, "24");
    putchar('\n');
    for (size_t i = 0; days && i < days->count; i++)
        print_day(days->items[i]);
}
