/* SPDX-License-Identifier: MIT */
#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "base/value-text.h"
#include "tools/client/index.h"
#include "tools/client/table.h"
#include "tools/ctl/each.h"

/* The daemon's own properties, which Describe leaves out. */
static const char *own_property(const char *word) {
    static const char *const names[] = { "Name",    "Protocol",    "Address",   "Id",   "Framing",
                                         "State",   "StateReason", "Hours",     "Open", "NextSwitch",
                                         "Periods", "Held",        "Overridden" };
    for (size_t i = 0; i < ARRAY_SIZE(names); i++)
        if (text_spells(word, names[i]))
            return names[i];
    return NULL;
}

static char *member_part(const char *word) {
    return must_copy(word, strcspn(word, "."));
}

/* As the daemon spells it in any protocol. */
static const char *spell_key(const struct members *members, const char *member, const char *word,
                             struct error *error) {
    const struct value *field = NULL;
    for (size_t i = 0; !field && i < members->described->count; i++) {
        const struct value *entry = members_find(members->described->items[i], member);
        field = entry ? member_require_key(entry, word, error) : NULL;
    }
    return record_text(field, "Name", NULL);
}

/* Each item is a member's name, under what is shown for it: Volume, or Schedule1.Start for one key. */
static int spell_names(const struct ctl *ctl, const struct members *members, struct value *names,
                       struct error *error) {
    for (const char *const *word = ctl->arguments + 1; *word; word++) {
        CLEANUP(freep) char *member = member_part(*word);
        const char *name = own_property(*word);
        if (!name)
            name = record_text(members_require(members, member, "property", error), "Member", NULL);
        const char *dot = strchr(*word, '.');
        const char *key = name && dot ? spell_key(members, name, dot + 1, error) : "";
        if (!name || !key)
            return -1;
        CLEANUP(freep) char *label = must_format("%s%s%s", name, dot ? "." : "", key);
        if (!value_get(names, label))
            value_put(names, label, value_text(name));
    }
    return 0;
}

static bool is_offline(const struct value *listed) {
    return strcmp(record_text(listed, "State", ""), "offline") == 0;
}

static int read_list(struct ctl *ctl, const struct members *members, const struct value *asked,
                     struct value **known, struct error *error) {
    CLEANUP(each_release) struct each each = each_new(ctl, members);
    const struct target_display *displays = members->target.displays;
    for (size_t name = 0; name < asked->count; name++) {
        /* A value that a display lacks must not keep its others from being read. */
        for (size_t i = 0; i < each.count; i++) {
            free(TAKE(each.displays[i].failure));
            if (is_offline(listing_find(members->listing, displays[i].name)))
                each_fail(&each, i, ERROR_OFFLINE, "offline");
        }
        if (each_get(&each, asked->items[name]->text, error) < 0)
            return -1;
    }
    *known = value_record();
    for (size_t i = 0; i < each.count; i++)
        value_put(*known, displays[i].name, TAKE(each.displays[i].values));
    return 0;
}

/* Asks all lines at once. What the answer lacks is then asked for by itself, which gives the cause. */
static int read_group(struct ctl *ctl, const struct members *members, const struct value *names,
                      struct value **known, struct error *error) {
    CLEANUP(value_freep) struct value *asked = value_list();
    for (size_t i = 0; i < names->count; i++)
        if (!own_property(names->items[i]->text))
            value_append(asked, value_text(names->items[i]->text));
    if (members->target.is_list)
        return read_list(ctl, members, asked, known, error);
    const struct call call = { members->target.path, .member = "Read", .arguments = { asked },
                               .timeout = TIMEOUT_LONG, .progress = "Reading" };
    return asked->count > 0 ? ctl_call(ctl, &call, known, error) : 0;
}

static int read_one(struct ctl *ctl, const struct members *members, size_t index, const char *name,
                    struct value **value, struct error *error) {
    const struct target_display *display = &members->target.displays[index];
    if (own_property(name))
        return ctl_get(ctl, display->path, SIGNAGE_DISPLAY_INTERFACE, name, value, error);
    const struct value *entry = members_find_for(members, index, name);
    const struct value *listed = listing_find(members->listing, display->name);
    if (!member_is(entry, "property"))
        return FAIL(error, ERROR_NOT_SUPPORTED, "%s has no such property",
                    record_text(listed, "Protocol", "it"));
    if (is_offline(listed))
        return FAIL(error, ERROR_OFFLINE, "offline: %s", record_text(listed, "StateReason", ""));
    return ctl_get(ctl, display->path, record_text(entry, "Interface", ""), name, value, error);
}

/* Of a record, only the key that the label names, if it names one. */
static int keep_key(const char *label, struct value **value, struct error *error) {
    const char *dot = strchr(label, '.');
    if (!dot)
        return 0;
    CLEANUP(value_freep) struct value *record = TAKE(*value);
    const struct value *item = value_get(record, dot + 1);
    if (!item)
        return FAIL(error, ERROR_NOT_SUPPORTED, "the display reports no %s", dot + 1);
    *value = value_copy(item);
    return 0;
}

/* The daemon's message may start with the member's name, or with that of the command that holds it. */
static const char *without_name(const char *cause) {
    const char *end = cause;
    while (isalnum((unsigned char)*end))
        end++;
    return isupper((unsigned char)*cause) && text_starts_with(end, ": ") ? end + 2 : cause;
}

/* Reports what cannot be read, and folds that into the exit code. */
static struct value *read_display(struct ctl *ctl, const struct members *members, size_t index,
                                  const struct value *names, const struct value *known, int *code) {
    struct value *values = value_record();
    bool reachable = true;
    for (size_t i = 0; i < names->count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        const char *label = names->items[i]->key;
        const char *name = names->items[i]->text;
        struct value *value = value_get(known, name) ? value_copy(value_get(known, name)) : NULL;
        if (!value && !reachable && !own_property(name))
            continue;
        if ((value || read_one(ctl, members, index, name, &value, &error) == 0) &&
            keep_key(label, &value, &error) == 0) {
            value_put(values, label, value);
            continue;
        }
        print_problem("%s: %s: %s", members->target.displays[index].name, name, without_name(error.text));
        *code = exit_code_add(*code, &error);
        reachable = reachable && exit_code_of(error.kind) != EXIT_UNREACHABLE;
    }
    return values;
}

/* Text as it is, and the rest as `set` takes it. */
static char *spell_value(const struct value *value) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    if (value->type == VALUE_TEXT)
        return must_strdup(value->text);
    value_unparse(value, &text);
    return must_strdup(buffer_text(&text));
}

static void print_display(const struct value *names, const struct value *values) {
    CLEANUP(table_release) struct table table = { .columns = 2 };
    for (size_t i = 0; i < values->count; i++) {
        CLEANUP(freep) char *text = spell_value(values->items[i]);
        if (names->count == 1) {
            print_line("%s", text);
            return;
        }
        table_cell(&table, STYLE_BOLD, "%s", values->items[i]->key);
        table_cell(&table, STYLE_PLAIN, "%s", text);
    }
    table_print(&table);
}

static void print_group(const struct value *names, const struct value *displays) {
    CLEANUP(table_release) struct table table = { .columns = names->count + 1 };
    if (names->count > 1) {
        table_heading(&table, "Display");
        for (size_t i = 0; i < names->count; i++)
            table_heading(&table, names->items[i]->key);
    }
    for (size_t i = 0; i < displays->count; i++) {
        table_cell(&table, STYLE_PLAIN, "%s", displays->items[i]->key);
        for (size_t j = 0; j < names->count; j++)
            table_value(&table, value_get(displays->items[i], names->items[j]->key));
    }
    table_print(&table);
}

static int run_get(struct ctl *ctl, struct error *error) {
    CLEANUP(members_release) struct members members = { 0 };
    CLEANUP(value_freep) struct value *wanted = value_list();
    CLEANUP(value_freep) struct value *names = value_record();
    CLEANUP(value_freep) struct value *known = NULL;
    CLEANUP(value_freep) struct value *displays = value_record();
    const struct target *target = &members.target;
    for (const char *const *word = ctl->arguments + 1; *word; word++) {
        CLEANUP(freep) char *member = member_part(*word);
        if (!own_property(*word))
            value_append(wanted, value_text(member));
    }
    if (members_load(ctl, ctl->arguments[0], wanted, &members, error) < 0 ||
        spell_names(ctl, &members, names, error) < 0 ||
        (target->is_group && read_group(ctl, &members, names, &known, error) < 0))
        return -1;

    CLEANUP(index_release) struct index known_of = index_of(known);
    int code = EXIT_DONE;
    for (size_t i = 0; i < target->count; i++) {
        const char *name = target->displays[i].name;
        value_put(displays, name, read_display(ctl, &members, i, names, index_get(&known_of, name), &code));
    }
    if (ctl->json)
        print_json(target->is_group ? displays : displays->items[0]);
    else if (target->is_group)
        print_group(names, displays);
    else
        print_display(names, displays->items[0]);
    return code;
}

const struct verb verb_get = {
    "get", "NAME MEMBER...", "Read values; a single one prints bare", 2, ANY_NUMBER, .run = run_get,
};
