/* SPDX-License-Identifier: MIT */
#include "dbusd/8-backup/settings.h"

#include "dbusd/8-backup/policy.h"
#include "protocols/codec.h"

void settings_release(struct settings *settings) {
    for (size_t i = 0; i < settings->count; i++) {
        value_free(settings->items[i].wanted);
        value_free(settings->items[i].found);
        error_release(&settings->items[i].error);
    }
    free(settings->items);
    *settings = (struct settings){ 0 };
}

struct setting *settings_add(struct settings *settings, const struct member *member) {
    settings->items = must_grow(settings->items, settings->count, sizeof *settings->items);
    settings->items[settings->count] = (struct setting){ .member = member };
    return &settings->items[settings->count++];
}

void settings_add_all(struct settings *settings, const struct catalog *catalog) {
    for (size_t i = 0; i < catalog->member_count; i++)
        if (!backup_exclusion(&catalog->members[i]))
            settings_add(settings, &catalog->members[i]);
}

static int compare_order(const void *a, const void *b) {
    return backup_compare_order(((const struct setting *)a)->member, ((const struct setting *)b)->member);
}

void settings_sort(struct settings *settings) {
    if (settings->count > 1)
        qsort(settings->items, settings->count, sizeof *settings->items, compare_order);
}

int setting_check(const struct member *member, const struct value *value, struct error *error) {
    CLEANUP(value_freep) struct value *values = value_record();
    value_put(values, member->name, value_copy(value));
    return command_check(member->command, values, error);
}

const char *outcome_name(enum outcome outcome) {
    static const char *const names[] = {
        [OUTCOME_UNFINISHED] = "unfinished", [OUTCOME_SAME] = "same",       [OUTCOME_DIFFERS] = "differs",
        [OUTCOME_UNKNOWN] = "unknown",       [OUTCOME_CHANGED] = "changed", [OUTCOME_REFUSED] = "refused",
    };
    return names[outcome];
}
