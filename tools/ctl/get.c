/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "base/value-text.h"
#include "tools/ctl/members.h"
#include "tools/ctl/table.h"

/* The daemon's own properties, which Describe leaves out. */
static const char *own_property(const char *word) {
    static const char *const names[] = { "Name",    "Protocol", "Address",    "Id",
                                         "Framing", "State",    "StateReason" };
    for (size_t i = 0; i < ARRAY_SIZE(names); i++)
        if (member_name_matches(names[i], word))
            return names[i];
    return NULL;
}

static int spell_names(const struct ctl *ctl, const struct members *members, struct value *names,
                       struct error *error) {
    for (const char *const *word = ctl->arguments + 1; *word; word++) {
        const char *name = own_property(*word);
        if (!name)
            name = record_text(members_require(members, *word, "property", error), "Member", NULL);
        if (!name)
            return -1;
        if (!value_get(names, name))
            value_put(names, name, value_text(name));
    }
    return 0;
}

/* Asks all lines at once. What the answer lacks is then asked for by itself, which gives the cause. */
static int read_group(struct ctl *ctl, const struct target *target, const struct value *names,
                      struct value **known, struct error *error) {
    CLEANUP(value_freep) struct value *asked = value_list();
    for (size_t i = 0; i < names->count; i++)
        if (!own_property(names->items[i]->text))
            value_append(asked, value_text(names->items[i]->text));
    const struct call call = { target->path, .member = "Read", .arguments = { asked },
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
    if (strcmp(record_text(listed, "State", ""), "offline") == 0)
        return FAIL(error, ERROR_OFFLINE, "offline: %s", record_text(listed, "StateReason", ""));
    return ctl_get(ctl, display->path, record_text(entry, "Interface", ""), name, value, error);
}

/* Reports what cannot be read, and folds that into the exit code. */
static struct value *read_display(struct ctl *ctl, const struct members *members, size_t index,
                                  const struct value *names, const struct value *known, int *code) {
    struct value *values = value_record();
    bool reachable = true;
    for (size_t i = 0; i < names->count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        const char *name = names->items[i]->text;
        struct value *value = value_get(known, name) ? value_copy(value_get(known, name)) : NULL;
        if (!value && (reachable || own_property(name)) &&
            read_one(ctl, members, index, name, &value, &error) < 0) {
            const char *display = members->target.displays[index].name;
            if (strncmp(error.text, name, strlen(name)) == 0 && error.text[strlen(name)] == ':')
                print_problem("%s: %s", display, error.text);
            else
                print_problem("%s: %s: %s", display, name, error.text);
            *code = exit_code_add(*code, &error);
            reachable = reachable && exit_code_of(error.kind) != EXIT_UNREACHABLE;
        }
        if (value)
            value_put(values, name, value);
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
            table_heading(&table, names->items[i]->text);
    }
    for (size_t i = 0; i < displays->count; i++) {
        table_cell(&table, STYLE_PLAIN, "%s", displays->items[i]->key);
        for (size_t j = 0; j < names->count; j++)
            table_value(&table, value_get(displays->items[i], names->items[j]->text));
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
    for (const char *const *word = ctl->arguments + 1; *word; word++)
        if (!own_property(*word))
            value_append(wanted, value_text(*word));
    if (members_load(ctl, ctl->arguments[0], wanted, &members, error) < 0 ||
        spell_names(ctl, &members, names, error) < 0 ||
        (target->is_group && read_group(ctl, target, names, &known, error) < 0))
        return -1;

    int code = EXIT_DONE;
    for (size_t i = 0; i < target->count; i++) {
        const char *name = target->displays[i].name;
        value_put(displays, name, read_display(ctl, &members, i, names, value_get(known, name), &code));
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
