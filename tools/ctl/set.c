/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "base/value-text.h"
#include "tools/client/output.h"
#include "tools/ctl/apply.h"
#include "tools/ctl/relative.h"

/* One word: MEMBER=TEXT, MEMBER.KEY=TEXT, MEMBER+=TEXT or MEMBER-=TEXT. */
struct change {
    char *member;    /* as it was typed */
    const char *key; /* or NULL; lies in the same memory */
    char sign;       /* of a step; else 0 */
    const char *text;
};

struct changes {
    struct change *items;
    size_t count;
};

static void changes_release(struct changes *changes) {
    for (size_t i = 0; i < changes->count; i++)
        free(changes->items[i].member);
    free(changes->items);
}

static int split_changes(const struct ctl *ctl, struct changes *changes, struct error *error) {
    changes->items = must_alloc(ctl->argument_count * sizeof *changes->items);
    for (const char *const *word = ctl->arguments + 1; *word; word++) {
        const char *equals = strchr(*word, '=');
        const bool is_step = equals && equals > *word && strchr("+-", equals[-1]);
        if (!equals || equals - is_step == *word)
            return FAIL(error, ERROR_INVALID, "\"%s\" is not MEMBER=VALUE, such as volume=40", *word);
        char *rest = must_copy(*word, (size_t)(equals - is_step - *word));
        char *member = strsep(&rest, ".");
        changes->items[changes->count++] =
            (struct change){ member, rest, (char)(is_step ? equals[-1] : 0), equals + 1 };
    }
    return 0;
}

static bool says_now(const struct change *change) {
    return !change->key && !change->sign && strcasecmp(change->text, "now") == 0;
}

/* Where a number is never negative, a sign can only have been meant as a step. */
static bool looks_like_step(const struct value *entry, const struct change *change, char sign) {
    return change->text[0] == sign && !change->key && strcmp(record_text(entry, "Type", ""), "u") == 0;
}

static struct value *parse_key(const struct value *entry, const struct change *change, struct error *error) {
    const struct value *field = member_require_key(entry, change->key, error);
    struct value *value = NULL;
    if (!field)
        return NULL;
    if (value_parse(field, change->text, &value, error) < 0) {
        error_format(error, ERROR_INVALID, "%s: %s: %s", record_text(entry, "Member", ""),
                     record_text(field, "Name", ""), error->text);
        return NULL;
    }
    struct value *record = value_record();
    value_put(record, record_text(field, "Name", ""), value);
    return record;
}

/* A step stays text, since its size may depend on the display. */
static struct value *parse_step(const struct value *entry, const struct change *change, struct error *error) {
    CLEANUP(freep) char *step = must_format("%c%s", change->sign, change->text);
    int64_t distance = 0;
    if (change->key) {
        error_format(error, ERROR_INVALID, "%s: a key of a record takes no step",
                     record_text(entry, "Member", ""));
        return NULL;
    }
    return relative_distance(entry, step, &distance, error) < 0 ? NULL : value_text(step);
}

static struct value *parse_for(const struct value *entry, const struct change *change, struct error *error) {
    const char *name = record_text(entry, "Member", "");
    struct value *value = NULL;
    if (strcmp(record_text(entry, "Access", ""), "read") == 0) {
        error_format(error, ERROR_INVALID, "%s is read-only", name);
        return NULL;
    }
    if (change->sign || change->key)
        return (change->sign ? parse_step : parse_key)(entry, change, error);
    if (value_parse(entry, change->text, &value, error) == 0)
        return value;
    error_format(error, ERROR_INVALID, "%s: %s", name, error->text);
    if (looks_like_step(entry, change, '-'))
        error_format(error, ERROR_INVALID, "%s; for a step down, write %s-=%s", error->text, change->member,
                     change->text + 1);
    return NULL;
}

/* A value will do if any protocol takes it; the daemon tells which displays do not. */
static struct value *parse_value(const struct members *members, const struct change *change,
                                 struct error *error) {
    for (size_t i = members->described->count; i-- > 0;) {
        const struct value *entry = members_find(members->described->items[i], change->member);
        struct value *value = member_is(entry, "property") ? parse_for(entry, change, error) : NULL;
        if (!value)
            continue;
        if (!change->sign && looks_like_step(entry, change, '+'))
            print_problem("warning: %s=%s means %s=%s; for a step up, write %s+=%s", change->member,
                          change->text, change->member, change->text + 1, change->member, change->text + 1);
        if (!members->target.is_group || !value_is_number(value) || !strchr(change->text, '%'))
            return value;
        /* It is scaled to each display's own range. */
        value_free(value);
        return value_text(change->text);
    }
    return NULL;
}

/* Several words may give keys of one record. */
static int merge_keys(struct value *settings, const char *name, const struct value *keys,
                      struct error *error) {
    for (size_t i = 0; i < settings->count; i++) {
        struct value *record = settings->items[i];
        for (size_t j = 0; strcmp(record->key, name) == 0 && j < keys->count; j++) {
            if (value_get(record, keys->items[j]->key))
                return FAIL(error, ERROR_INVALID, "%s: %s is given twice", name, keys->items[j]->key);
            value_put(record, keys->items[j]->key, value_copy(keys->items[j]));
        }
    }
    return 0;
}

static int parse_change(const struct members *members, const struct change *change, struct value *settings,
                        struct relatives *relatives, struct error *error) {
    const char *clock = says_now(change) ? relative_clock(members, change->member) : NULL;
    const char *name =
        clock ? clock
              : record_text(members_require(members, change->member, "property", error), "Member", NULL);
    if (!name)
        return -1;
    CLEANUP(value_freep) struct value *value = clock ? value_bool(true) : parse_value(members, change, error);
    if (!value)
        return -1;
    const struct value *earlier = value_get(settings, name);
    if (earlier && earlier->type == VALUE_RECORD && value->type == VALUE_RECORD)
        return merge_keys(settings, name, value, error);
    if (earlier || value_get(relatives->steps, name) || value_get(relatives->clocks, name))
        return FAIL(error, ERROR_INVALID, "%s is given twice", name);
    value_put(clock ? relatives->clocks : change->sign ? relatives->steps : settings, name, TAKE(value));
    return 0;
}

/* The members that have to be described; NULL for all. */
static struct value *members_wanted(const struct changes *changes) {
    CLEANUP(value_freep) struct value *wanted = value_list();
    for (size_t i = 0; i < changes->count; i++) {
        if (says_now(&changes->items[i]))
            return NULL;
        value_append(wanted, value_text(changes->items[i].member));
    }
    return TAKE(wanted);
}

/* NULL if any of them needs more than the daemon makes of a text. */
static struct value *as_texts(const struct changes *changes) {
    CLEANUP(value_freep) struct value *texts = value_record();
    for (const struct change *change = changes->items; change < changes->items + changes->count; change++) {
        if (change->key || change->sign || change->text[0] == '+' || says_now(change))
            return NULL;
        value_put(texts, change->member, value_text(change->text));
    }
    return TAKE(texts);
}

static int apply_changes(struct ctl *ctl, const struct members *members, const struct changes *changes,
                         struct error *error) {
    CLEANUP(value_freep) struct value *settings = value_record();
    CLEANUP(relatives_release) struct relatives relatives = { value_record(), value_record() };
    for (size_t i = 0; i < changes->count; i++)
        if (parse_change(members, &changes->items[i], settings, &relatives, error) < 0)
            return -1;

    CLEANUP(each_release) struct each each = each_new(ctl, members);
    const int r = relatives.steps->count + relatives.clocks->count > 0
                      ? relatives_apply(&each, &relatives, settings, error)
                      : apply_to_target(&each, settings, error);
    return r < 0 ? -1 : apply_report(&each, error);
}

static int run_set(struct ctl *ctl, struct error *error) {
    CLEANUP(changes_release) struct changes changes = { 0 };
    CLEANUP(members_release) struct members members = { 0 };
    if (split_changes(ctl, &changes, error) < 0)
        return -1;
    CLEANUP(value_freep) struct value *wanted = members_wanted(&changes);
    CLEANUP(value_freep) struct value *texts = as_texts(&changes);
    const int found = members_try_display(ctl, ctl->arguments[0], wanted, &members, error);
    if (found != 0)
        return found < 0 ? -1 : apply_changes(ctl, &members, &changes, error);

    if (target_resolve_briefly(ctl, ctl->arguments[0], &members.target, error) < 0)
        return -1;
    if (texts && members.target.is_unlisted) {
        const int code = apply_texts(ctl, &members.target, texts, error);
        if (!members.target.is_unlisted)
            return code;
        error_release(error);
    }
    return members_describe(ctl, wanted, &members, error) < 0 ? -1
                                                              : apply_changes(ctl, &members, &changes, error);
}

const struct verb verb_set = {
    .name = "set",
    .usage = "NAME MEMBER=VALUE...",
    .summary = "Change settings",
    .min_arguments = 2,
    .max_arguments = ANY_NUMBER,
    .run = run_set,
    .details = "Values:\n"
               "  a switch   power=on  mute=off\n"
               "  a number   volume=40  volume=40%  volume+=5  volume-=10%\n"
               "  a choice   input=hdmi1\n"
               "  a time     clock=now  clock='2026-12-24 7:30'\n"
               "  a record   schedule1=start=7:30,days=mon-fri\n"
               "  one key    schedule1.start=7:30  schedule1.days=sat,sun\n"
               "\n"
               "Examples:\n"
               "  signagectl set lobby power=on input=hdmi1 volume=40%\n"
               "  signagectl set 'wall-*,menu' backlight-=10\n"
               "\n"
               "signagectl describe NAME lists the members with their ranges and choices.",
};
