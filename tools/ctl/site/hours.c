/* SPDX-License-Identifier: MIT */
/* hours: shows, sets and clears opening hours. */
#include <string.h>

#include "tools/client/output.h"
#include "tools/ctl/site/change.h"
#include "tools/ctl/site/rules.h"
#include "tools/ctl/site/week.h"

#define DAYS_SHOWN 7
#define SCREEN_COLUMNS 80
#define FACT_COLUMNS (sizeof "Next switch  " - 1)

static char *name_with_prefix(const struct target_part *part) {
    return must_format("%s%s", part->is_group ? SIGNAGE_GROUP_PREFIX : SIGNAGE_DISPLAY_PREFIX, part->name);
}

static int get_hours(struct ctl *ctl, const struct target_part *part, struct value **hours,
                     struct error *error) {
    CLEANUP(freep) char *name = name_with_prefix(part);
    const char *from = ctl_option(ctl, "from");
    const struct value days = { .type = VALUE_UNSIGNED, .number = DAYS_SHOWN };
    const struct call call = { .member = "GetHours",
                               .arguments = { TEXT_ARGUMENT(name), TEXT_ARGUMENT(from ? from : ""), &days } };
    return ctl_call(ctl, &call, hours, error);
}

/* The context is the rules. Without any, a zone is for the hours that are there, and no zone clears them. */
static int set_hours(struct ctl *ctl, const struct target_part *part, const void *context,
                     struct error *error) {
    CLEANUP(freep) char *name = name_with_prefix(part);
    CLEANUP(value_freep) struct value *before = NULL;
    const char *rules = context;
    const char *zone = ctl_option(ctl, "time-zone");
    /* Always, so that a wrong --from stops the change. */
    if (get_hours(ctl, part, &before, error) < 0)
        return -1;
    const char *group = record_text(before, "Group", NULL);
    if (!*rules && group)
        return FAIL(error, ERROR_INVALID, "%s has its hours from the group %s; change them there", part->name,
                    group);
    if (!*rules && zone)
        rules = record_text(before, "Hours", "");
    if (!*rules && zone)
        return FAIL(error, ERROR_INVALID, "%s has no hours; give them with --time-zone", part->name);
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

static int print_hours(struct ctl *ctl, const struct target_part *part, const struct value *hours,
                       struct error *error) {
    CLEANUP(value_freep) struct value *overridden = NULL;
    if (!value_get(hours, "Hours")) {
        print_line("%s has no hours.", part->name);
        return 0;
    }
    if (!part->is_group &&
        ctl_get(ctl, part->path, SIGNAGE_DISPLAY_INTERFACE, "Overridden", &overridden, error) < 0)
        return -1;
    const char *group = record_text(hours, "Group", NULL);
    CLEANUP(freep)
    char *source =
        must_format("the %s %s", group || part->is_group ? "group" : "display", group ? group : part->name);
    print_fact("Hours", STYLE_PLAIN, record_text(hours, "Hours", ""));
    print_fact("From", STYLE_PLAIN, source);
    print_fact("Time zone", STYLE_PLAIN, record_text(hours, "TimeZone", "the host's"));
    print_state(hours);
    print_overridden(overridden);
    putchar('\n');
    week_print(value_get(hours, "Days"));
    return 0;
}

static int show_hours(struct ctl *ctl, const struct target *target, struct error *error) {
    CLEANUP(value_freep) struct value *all = value_record();
    for (size_t i = 0; i < target->part_count; i++) {
        CLEANUP(freep) char *label = part_label(&target->parts[i]);
        struct value *hours = NULL;
        if (get_hours(ctl, &target->parts[i], &hours, error) < 0)
            return -1;
        value_put(all, label, hours);
        if (ctl->json)
            continue;
        if (i > 0)
            putchar('\n');
        if (target->is_list && value_get(hours, "Hours"))
            print_fact("Name", STYLE_BOLD, label);
        if (print_hours(ctl, &target->parts[i], hours, error) < 0)
            return -1;
    }
    if (ctl->json)
        print_json(target->is_list ? all : all->items[0]);
    return EXIT_DONE;
}

/* Hours stay stored when their display or group has left the file. If none do, the error about the name
 * stands. */
static int clear_leftovers(struct ctl *ctl, struct error *error) {
    CLEANUP(error_release) struct error none_stored = { 0 };
    CLEANUP(value_freep) struct value *no_hours = value_record();
    const struct call call = {
        .member = "SetHours",
        .arguments = { TEXT_ARGUMENT(ctl->arguments[0]), TEXT_ARGUMENT(""), TEXT_ARGUMENT("") },
        .progress = "Saving",
    };
    if (error->kind != ERROR_INVALID || ctl_call(ctl, &call, NULL, &none_stored) < 0)
        return -1;
    if (ctl->json)
        print_json(no_hours);
    return EXIT_DONE;
}

static int run_hours(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(buffer_release) struct buffer rules = { 0 };
    const bool sets = ctl->argument_count > 1 || ctl_option(ctl, "time-zone");
    const bool clears = ctl_option(ctl, "clear");
    if (sets && clears)
        return FAIL(error, ERROR_INVALID, "--clear removes the hours and their zone, and takes neither");
    if (rules_join(ctl->arguments + 1, &rules, error) < 0)
        return -1;
    if (target_resolve(ctl, ctl->arguments[0], &target, error) < 0)
        return clears ? clear_leftovers(ctl, error) : -1;
    if ((sets || clears) && target.is_list)
        return change_parts(ctl, &target, set_hours, buffer_text(&rules));
    if ((sets || clears) && set_hours(ctl, &target.parts[0], buffer_text(&rules), error) < 0)
        return -1;
    return show_hours(ctl, &target, error);
}

static const struct verb_option hours_options[] = {
    { "time-zone", "ZONE", "Set the zone of the hours, such as Europe/Oslo", 0 },
    { "clear", NULL, "Remove the hours and their zone", 0 },
    { "from", "DATE", "Draw the week from this day on, as YYYY-MM-DD", 0 },
    { 0 },
};

const struct verb verb_hours = {
    "hours",
    "NAME [RULE...]",
    "Draw or set opening hours",
    1,
    ANY_NUMBER,
    hours_options,
    .run = run_hours,
    .details = "Rules replace the hours, as in\n"
               "  signagectl hours lobby Mon-Fri 07:30-22:00 Sat 09:00-12:00 Dec 25 off\n"
               "In the picture, a mark is half an hour: # open, + partly open, . closed.",
};
