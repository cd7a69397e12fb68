/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "base/value-text.h"
#include "tools/ctl/members.h"
#include "tools/ctl/output.h"

/* A record of the words' texts, keyed by member as it was typed. */
static int split_settings(const struct ctl *ctl, struct value *typed, struct error *error) {
    for (const char *const *word = ctl->arguments + 1; *word; word++) {
        const char *equals = strchr(*word, '=');
        if (!equals || equals == *word)
            return FAIL(error, ERROR_INVALID, "\"%s\" is not MEMBER=VALUE, such as volume=40", *word);
        CLEANUP(freep) char *member = must_copy(*word, (size_t)(equals - *word));
        value_put(typed, member, value_text(equals + 1));
    }
    return 0;
}

static int parse_for(const struct value *entry, const char *text, struct value **value, struct error *error) {
    const char *name = record_text(entry, "Member", "");
    if (strcmp(record_text(entry, "Access", ""), "read") == 0)
        return FAIL(error, ERROR_INVALID, "%s is read-only", name);
    if (value_parse(entry, text, value, error) < 0)
        return FAIL(error, ERROR_INVALID, "%s: %s", name, error->text);
    return 0;
}

/* A value will do if any protocol takes it; the daemon tells which displays do not. */
static struct value *parse_setting(const struct members *members, const struct value *typed,
                                   struct error *error) {
    for (size_t i = members->described->count; i-- > 0;) {
        const struct value *entry = members_find(members->described->items[i], typed->key);
        struct value *value = NULL;
        if (!member_is(entry, "property") || parse_for(entry, typed->text, &value, error) < 0)
            continue;
        if (!members->target.is_group || !value_is_number(value) || !strchr(typed->text, '%'))
            return value;
        /* The daemon scales it to each display's own range. */
        value_free(value);
        return value_text(typed->text);
    }
    return NULL;
}

static int parse_settings(const struct members *members, const struct value *typed, struct value *settings,
                          struct error *error) {
    for (size_t i = 0; i < typed->count; i++) {
        const struct value *entry = members_require(members, typed->items[i]->key, "property", error);
        if (!entry)
            return -1;
        const char *name = record_text(entry, "Member", "");
        if (value_get(settings, name))
            return FAIL(error, ERROR_INVALID, "%s is given twice", name);
        struct value *value = parse_setting(members, typed->items[i], error);
        if (!value)
            return -1;
        value_put(settings, name, value);
    }
    return 0;
}

static int run_set(struct ctl *ctl, struct error *error) {
    CLEANUP(members_release) struct members members = { 0 };
    CLEANUP(value_freep) struct value *typed = value_record();
    CLEANUP(value_freep) struct value *wanted = value_list();
    CLEANUP(value_freep) struct value *settings = value_record();
    CLEANUP(value_freep) struct value *results = NULL;
    if (split_settings(ctl, typed, error) < 0)
        return -1;
    for (size_t i = 0; i < typed->count; i++)
        value_append(wanted, value_text(typed->items[i]->key));
    if (members_load(ctl, ctl->arguments[0], wanted, &members, error) < 0 ||
        parse_settings(&members, typed, settings, error) < 0)
        return -1;

    const struct target *target = &members.target;
    CLEANUP(freep) char *progress = must_format("Setting %s", target->name);
    const struct call call = { target->path, .member = "Apply", .arguments = { settings },
                               .timeout = target->is_group ? TIMEOUT_LONG : TIMEOUT_APPLY,
                               .progress = progress };
    if (ctl_call(ctl, &call, target->is_group ? &results : NULL, error) < 0)
        return -1;
    return target->is_group || ctl->json ? target_print_results(ctl, target, results) : EXIT_DONE;
}

const struct verb verb_set = {
    "set", "NAME MEMBER=VALUE...", "Change settings", 2, ANY_NUMBER, .run = run_set,
};
