/* SPDX-License-Identifier: MIT */
#include "tools/ctl/relative.h"
#include "base/text.h"

#include <string.h>
#include <sys/param.h>

#include "base/value-text.h"
#include "tools/client/output.h"
#include "tools/ctl/apply.h"

/* The Format of every time and date is a part of this. */
#define WHOLE_FORMAT "YYYY-MM-DDTHH:MM:SS"

void relatives_release(struct relatives *relatives) {
    value_free(relatives->steps);
    value_free(relatives->clocks);
}

int relative_distance(const struct value *entry, const char *step, int64_t *distance, struct error *error) {
    const char *name = record_text(entry, "Member", "");
    if (!value_get(entry, "Maximum") || record_text(entry, "Type", "")[0] == 'a')
        return FAIL(error, ERROR_INVALID, "%s is no number, so it takes no step", name);
    if (strcmp(record_text(entry, "Access", ""), "readwrite") != 0)
        return FAIL(error, ERROR_INVALID, "%s cannot be both read and set, so it takes no step", name);

    CLEANUP(value_freep) struct value *shape = value_record();
    CLEANUP(value_freep) struct value *size = NULL;
    value_put(shape, "Type", value_text("x"));
    value_put(shape, "Minimum", value_wide(0));
    value_put(shape, "Maximum",
              value_wide(record_number(entry, "Maximum", 0) - record_number(entry, "Minimum", 0)));
    if (value_parse(shape, step + 1, &size, error) < 0)
        return FAIL(error, ERROR_INVALID, "%s: the step %s", name, error->text);
    /* On a short range, a few percent would round to no step at all. */
    const int64_t least = strchr(step, '%') && strtol(step + 1, NULL, 10) > 0;
    *distance = (step[0] == '-' ? -1 : 1) * MAX(size->number, least);
    return 0;
}

static const char *part_of_whole(const struct value *entry) {
    const char *format = record_text(entry, "Format", NULL);
    return format && strcmp(record_text(entry, "Access", ""), "read") != 0 ? strstr(WHOLE_FORMAT, format)
                                                                           : NULL;
}

/* Some displays have Time and Date where others have Clock. */
static bool has_split_clock(const struct value *time, const char *word) {
    return text_spells(word, "Clock") && part_of_whole(time);
}

const char *relative_clock(const struct members *members, const char *word) {
    for (size_t i = 0; i < members->described->count; i++) {
        const struct value *entry = members_find(members->described->items[i], word);
        if (part_of_whole(entry))
            return record_text(entry, "Member", "");
        if (has_split_clock(members_find(members->described->items[i], "Time"), word))
            return "Clock";
    }
    return NULL;
}

static void put_time(struct each *each, size_t index, const char *name, const char *now) {
    const struct value *entry = each_require(each, index, name);
    const char *part = part_of_whole(entry);
    if (!part || value_get(each->displays[index].settings, name))
        return;
    CLEANUP(freep)
    char *text =
        must_copy(now + strlen(WHOLE_FORMAT) - strlen(part), strlen(record_text(entry, "Format", "")));
    value_put(each->displays[index].settings, name, value_text(text));
}

static void put_clock(struct each *each, size_t index, const char *name, const char *now) {
    if (members_find_for(each->members, index, name) ||
        !has_split_clock(members_find_for(each->members, index, "Time"), name)) {
        put_time(each, index, name, now);
        return;
    }
    /* In this order, or the old time could turn the new date. */
    put_time(each, index, "Time", now);
    put_time(each, index, "Date", now);
}

static void put_step(struct each *each, size_t index, const struct value *step) {
    CLEANUP(error_release) struct error error = { 0 };
    const struct value *entry = members_find_for(each->members, index, step->key);
    const struct value *present = value_get(each->displays[index].values, step->key);
    int64_t distance = 0;
    if (!present)
        return;
    if (relative_distance(entry, step->text, &distance, &error) < 0) {
        each_fail(each, index, error.kind, "%s", error.text);
        return;
    }
    struct value *value = value_copy(present);
    value->number = MAX(record_number(entry, "Minimum", 0),
                        MIN(record_number(entry, "Maximum", 0), present->number + distance));
    value_put(each->displays[index].settings, step->key, value);
}

static int read_present(struct each *each, const struct value *steps, struct error *error) {
    CLEANUP(value_freep) struct value *names = value_list();
    for (size_t i = 0; i < steps->count; i++)
        value_append(names, value_text(steps->items[i]->key));
    /* The remote control may have changed them since the last poll. */
    if (names->count > 0 && each_refresh(each, names, error) < 0)
        return -1;
    for (size_t i = 0; i < names->count; i++)
        if (each_get(each, names->items[i]->text, error) < 0)
            return -1;
    return 0;
}

/* A step of the volume unmutes, and needs the display on. */
static bool comes_last(const struct value *setting) {
    return strcmp(setting->key, "Mute") == 0 || (strcmp(setting->key, "Power") == 0 && !setting->number);
}

int relatives_apply(struct each *each, const struct relatives *relatives, const struct value *settings,
                    struct error *error) {
    CLEANUP(value_freep) struct value *first = value_record();
    CLEANUP(value_freep) struct value *last = value_record();
    for (size_t i = 0; i < settings->count; i++)
        value_put(comes_last(settings->items[i]) ? last : first, settings->items[i]->key,
                  value_copy(settings->items[i]));
    if ((first->count > 0 && apply_to_target(each, first, error) < 0) ||
        read_present(each, relatives->steps, error) < 0)
        return -1;

    char now[sizeof WHOLE_FORMAT] = "";
    struct tm local = { 0 };
    if (relatives->clocks->count > 0 &&
        (!localtime_r(&(time_t){ time(NULL) }, &local) || strftime(now, sizeof now, "%FT%T", &local) == 0))
        return FAIL(error, ERROR_FAILED, "cannot tell the local time");
    for (size_t index = 0; index < each->count; index++) {
        for (size_t i = 0; i < relatives->clocks->count; i++)
            put_clock(each, index, relatives->clocks->items[i]->key, now);
        for (size_t i = 0; i < relatives->steps->count; i++)
            put_step(each, index, relatives->steps->items[i]);
        for (size_t i = 0; i < last->count; i++)
            if (each_require(each, index, last->items[i]->key))
                value_put(each->displays[index].settings, last->items[i]->key, value_copy(last->items[i]));
    }
    return each_apply(each, error);
}
