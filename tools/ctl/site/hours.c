/* SPDX-License-Identifier: MIT */
/* hours: shows, sets and clears opening hours. */
#include <ctype.h>
#include <string.h>

#include "tools/ctl/output.h"
#include "tools/ctl/site/week.h"
#include "tools/ctl/target.h"

#define DAYS_SHOWN 7
#define DIGITS "0123456789"
#define SCREEN_COLUMNS 80
#define FACT_COLUMNS (sizeof "Next switch  " - 1)

static bool starts_with_word(const char *text, const char *word) {
    return strncasecmp(text, word, strlen(word)) == 0 && !isalpha((unsigned char)text[strlen(word)]);
}

static bool ends_with_word(const char *text, const char *word) {
    const size_t size = strlen(text);
    const size_t length = strlen(word);
    return size >= length && strcasecmp(text + size - length, word) == 0 &&
           (size == length || !isalpha((unsigned char)text[size - length - 1]));
}

static bool ends_with_time(const char *text) {
    const size_t size = strlen(text);
    return ends_with_word(text, "am") || ends_with_word(text, "pm") ||
           (size >= 4 && strchr(":.", text[size - 3]) && isdigit((unsigned char)text[size - 4]) &&
            strspn(text + size - 2, DIGITS) == 2);
}

static bool is_half_of_day(const char *text) {
    return starts_with_word(text, "am") || starts_with_word(text, "pm");
}

/* Whether the word carries on after a time: with a dash, another time and so on. */
static bool continues_times(const char *word, const char *next) {
    const char *after = word + strspn(word, DIGITS);
    if (after > word)
        return *after == ':' || *after == '.' || is_half_of_day(after + (*after == ' ')) ||
               (!*after && next && is_half_of_day(next));
    return !isalpha((unsigned char)*word) || is_half_of_day(word) || starts_with_word(word, "to") ||
           starts_with_word(word, "open") || starts_with_word(word, "off") ||
           starts_with_word(word, "closed");
}

static bool starts_rule(const char *before, const char *word, const char *next) {
    if (ends_with_time(before))
        return !continues_times(word, next);
    return isalnum((unsigned char)*word) && !starts_with_word(word, "open") &&
           (ends_with_word(before, "off") || ends_with_word(before, "closed") ||
            ends_with_word(before, "open") || ends_with_word(before, "24/7"));
}

/* The shell may have split the hours at each rule or at each blank. Only the daemon judges them. */
static int join_rules(const char *const *words, struct buffer *rules, struct error *error) {
    for (; *words; words++) {
        const char *word = *words + strspn(*words, " ");
        if (!*word)
            return FAIL(error, ERROR_INVALID, "a rule is empty; to remove the hours, use --clear");
        if (rules->size > 0)
            buffer_append_text(rules, starts_rule(buffer_text(rules), word, words[1]) ? "; " : " ");
        buffer_append_text(rules, word);
        while (rules->data[rules->size - 1] == ' ')
            buffer_truncate(rules, rules->size - 1);
    }
    return 0;
}

static int get_hours(struct ctl *ctl, const char *name, struct value **hours, struct error *error) {
    const char *from = ctl_option(ctl, "from");
    const struct value days = { .type = VALUE_UNSIGNED, .number = DAYS_SHOWN };
    const struct call call = { .member = "GetHours",
                               .arguments = { TEXT_ARGUMENT(name), TEXT_ARGUMENT(from ? from : ""), &days } };
    return ctl_call(ctl, &call, hours, error);
}

/* Without rules, a zone is for the hours that are there. */
static int set_hours(struct ctl *ctl, const char *name, const char *rules, const struct value *before,
                     struct error *error) {
    const char *zone = ctl_option(ctl, "time-zone");
    const char *group = record_text(before, "Group", NULL);
    if (!*rules && group)
        return FAIL(error, ERROR_INVALID, "%s has its hours from the group %s; change them there",
                    ctl->arguments[0], group);
    if (!*rules && zone && !*(rules = record_text(before, "Hours", "")))
        return FAIL(error, ERROR_INVALID, "%s has no hours; give them with --time-zone", ctl->arguments[0]);
    const struct call call = {
        .member = "SetHours",
        .arguments = { TEXT_ARGUMENT(name), TEXT_ARGUMENT(rules), TEXT_ARGUMENT(zone ? zone : "") },
        .progress = "Saving",
    };
    return ctl_call(ctl, &call, NULL, error);
}

/* Breaks a long text after a rule if it can, or else at a blank. */
static void print_fact(const char *label, enum style style, const char *text) {
    for (; *text; label = "") {
        size_t size = text_fit(text, SCREEN_COLUMNS - FACT_COLUMNS);
        const char *end = text[size] ? memrchr(text, ';', size) : NULL;
        if (text[size] && !end)
            end = memrchr(text, ' ', size);
        if (end)
            size = (size_t)(end - text) + (*end == ';' || end == text);
        print_styled(STYLE_DIM, "%-*s", (int)FACT_COLUMNS, label);
        print_styled(style, "%.*s", (int)size, text);
        putchar('\n');
        text += size + strspn(text + size, " ");
    }
}

static void print_state(const struct value *hours) {
    const char *next = record_text(hours, "NextSwitch", "");
    const char *time = strchr(next, 'T');
    const bool open = record_number(hours, "Open", 0);
    if (!value_get(hours, "Open")) {
        print_fact("Now", STYLE_WARNING, "unknown, because the host's clock is not set");
        return;
    }
    print_fact("Now", open ? STYLE_GOOD : STYLE_PLAIN, open ? "open" : "closed");
    CLEANUP(freep) char *date = date_with_weekday(next);
    CLEANUP(freep)
    char *text = time ? must_format("%s %s at %.5s", open ? "closes" : "opens", date, time + 1) : NULL;
    print_fact("Next switch", STYLE_PLAIN, text ? text : "none within a year");
}

static void print_overridden(const struct value *overridden) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (size_t i = 0; overridden && i < overridden->count; i++) {
        buffer_printf(&text, "%s%s=", i > 0 ? ", " : "", overridden->items[i]->key);
        value_format(overridden->items[i], &text);
    }
    print_fact("Overridden", STYLE_WARNING, buffer_text(&text));
}

static int print_hours(struct ctl *ctl, const struct target *target, const struct value *hours,
                       struct error *error) {
    CLEANUP(value_freep) struct value *overridden = NULL;
    if (!value_get(hours, "Hours")) {
        print_line("%s has no hours.", target->name);
        return EXIT_DONE;
    }
    if (!target->is_group &&
        ctl_get(ctl, target->path, SIGNAGE_DISPLAY_INTERFACE, "Overridden", &overridden, error) < 0)
        return -1;
    const char *group = record_text(hours, "Group", NULL);
    CLEANUP(freep)
    char *source = must_format("the %s %s", group || target->is_group ? "group" : "display",
                               group ? group : target->name);
    print_fact("Hours", STYLE_PLAIN, record_text(hours, "Hours", ""));
    print_fact("From", STYLE_PLAIN, source);
    print_fact("Time zone", STYLE_PLAIN, record_text(hours, "TimeZone", "the host's"));
    print_state(hours);
    print_overridden(overridden);
    putchar('\n');
    week_print(value_get(hours, "Days"));
    return EXIT_DONE;
}

static int run_hours(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(buffer_release) struct buffer rules = { 0 };
    CLEANUP(value_freep) struct value *hours = NULL;
    const bool sets = ctl->argument_count > 1 || ctl_option(ctl, "time-zone");
    const bool clears = ctl_option(ctl, "clear");
    if (sets && clears)
        return FAIL(error, ERROR_INVALID, "--clear removes the hours and their zone, and takes neither");
    if (join_rules(ctl->arguments + 1, &rules, error) < 0 ||
        target_resolve(ctl, ctl->arguments[0], &target, error) < 0)
        return -1;
    CLEANUP(freep)
    char *name =
        must_format("%s%s", target.is_group ? SIGNAGE_GROUP_PREFIX : SIGNAGE_DISPLAY_PREFIX, target.name);
    /* Also before a change, so that a wrong --from stops it. */
    if (get_hours(ctl, name, &hours, error) < 0)
        return -1;
    if (sets || clears) {
        CLEANUP(value_freep) struct value *before = TAKE(hours);
        if (set_hours(ctl, name, buffer_text(&rules), before, error) < 0 ||
            get_hours(ctl, name, &hours, error) < 0)
            return -1;
    }
    if (!ctl->json)
        return print_hours(ctl, &target, hours, error);
    print_json(hours);
    return EXIT_DONE;
}

static const struct verb_option hours_options[] = {
    { "time-zone", "ZONE", "Set the zone of the hours, such as Europe/Oslo", 0 },
    { "clear", NULL, "Remove the hours and their zone", 0 },
    { "from", "DATE", "Draw the week from this day on, as YYYY-MM-DD", 0 },
    { 0 },
};

const struct verb verb_hours = {
    "hours", "NAME [RULE...]", "Draw or set opening hours", 1, ANY_NUMBER, hours_options, .run = run_hours,
};
