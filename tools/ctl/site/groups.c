/* SPDX-License-Identifier: MIT */
/* groups, which lists them, and group, which changes one. */
#include <string.h>

#include "base/text.h"
#include "tools/ctl/site/change.h"
#include "tools/ctl/table.h"

static void add_line(struct table *table, const char **name, const char *key, const char *text) {
    table_cell(table, STYLE_BOLD, "%s", *name);
    table_cell(table, STYLE_DIM, "%s", key);
    table_cell(table, STYLE_PLAIN, "%s", text);
    *name = "";
}

static void add_group(struct table *table, const struct value *group) {
    const char *name = record_text(group, "Name", "");
    const struct value *members = value_get(group, "Members");
    CLEANUP(buffer_release) struct buffer list = { 0 };
    for (size_t i = 0; members && i < members->count; i++) {
        const char *member = members->items[i]->text;
        const char *quote = strpbrk(member, " ,") ? "\"" : "";
        buffer_printf(&list, "%s%s%s%s", i > 0 ? " " : "", quote, member, quote);
    }
    add_line(table, &name, "Members", list.size > 0 ? buffer_text(&list) : "-");
    for (size_t i = 0; i < group->count; i++)
        if (group->items[i]->type == VALUE_TEXT && strcmp(group->items[i]->key, "Name") != 0)
            add_line(table, &name, group->items[i]->key, group->items[i]->text);
}

static int run_groups(struct ctl *ctl, struct error *error) {
    CLEANUP(value_freep) struct value *groups = NULL;
    CLEANUP(table_release) struct table table = { .columns = 3 };
    if (ctl_call(ctl, &(struct call){ .member = "ListGroups" }, &groups, error) < 0)
        return -1;
    if (ctl->json) {
        print_json(groups);
        return EXIT_DONE;
    }
    for (size_t i = 0; i < groups->count; i++)
        add_group(&table, groups->items[i]);
    table_print(&table);
    if (groups->count == 0 && is_terminal(stdout))
        print_line("No groups besides all. Make one with signagectl group add.");
    return EXIT_DONE;
}

/* Each of these makes the method's second argument from the words after the group's name. */

static int take_new_group(const char *const *words, struct value **keys, struct error *error) {
    CLEANUP(value_freep) struct value *members = value_list();
    *keys = value_record();
    for (; *words; words++) {
        const char *display = without_prefix(*words, SIGNAGE_DISPLAY_PREFIX);
        if (display != *words || !strchr(*words, '='))
            value_append(members, value_text(display));
        else if (put_key(*keys, *words, error) < 0)
            return -1;
    }
    if (members->count > 0)
        value_put(*keys, "Members", TAKE(members));
    return 0;
}

static int take_keys(const char *const *words, struct value **keys, struct error *error) {
    *keys = value_record();
    for (; *words; words++)
        if (put_key(*keys, *words, error) < 0)
            return FAIL(error, ERROR_INVALID,
                        "\"%s\" is not KEY=VALUE, such as stagger=2s; to add a member, use group include",
                        *words);
    return 0;
}

static struct value *displays_as(const char *key, const char *const *words) {
    struct value *keys = value_record();
    struct value *displays = value_list();
    for (; *words; words++)
        value_append(displays, value_text(without_prefix(*words, SIGNAGE_DISPLAY_PREFIX)));
    value_put(keys, key, displays);
    return keys;
}

static int take_included(const char *const *words, struct value **keys, UNUSED struct error *error) {
    *keys = displays_as("AddMembers", words);
    return 0;
}

static int take_excluded(const char *const *words, struct value **keys, UNUSED struct error *error) {
    *keys = displays_as("RemoveMembers", words);
    return 0;
}

static int take_name(const char *const *words, struct value **name, UNUSED struct error *error) {
    *name = value_text(words[0]);
    return 0;
}

static const struct action {
    const char *name, *usage, *member;
    size_t min_words, max_words; /* with the group's name */
    int (*take)(const char *const *words, struct value **argument, struct error *error);
} actions[] = {
    { "add", "NEW [DISPLAY...] [KEY=VALUE...]", "AddGroup", 1, ANY_NUMBER, take_new_group },
    { "edit", "GROUP KEY=VALUE...", "EditGroup", 2, ANY_NUMBER, take_keys },
    { "include", "GROUP DISPLAY...", "EditGroup", 2, ANY_NUMBER, take_included },
    { "exclude", "GROUP DISPLAY...", "EditGroup", 2, ANY_NUMBER, take_excluded },
    { "rename", "GROUP NEW", "RenameGroup", 2, 2, take_name },
    { "remove", "GROUP", "RemoveGroup", 1, 1, NULL },
};

/* `word` is NULL if none was given. */
static int fail_unknown_action(const char *word, struct error *error) {
    struct suggestion suggestion = { .word = word ? word : "" };
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
        suggestion_offer(&suggestion, actions[i].name);
    suggestion_format(&suggestion, &text);
    buffer_append_text(&text, "; the commands for groups are:\n  groups");
    for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
        buffer_printf(&text, "\n  group %s %s", actions[i].name, actions[i].usage);
    if (!word)
        return FAIL(error, ERROR_INVALID, "too few arguments%s", buffer_text(&text));
    return FAIL(error, ERROR_INVALID, "unknown action \"%s\"%s", word, buffer_text(&text));
}

static int run_action(struct ctl *ctl, const struct action *action, struct error *error) {
    CLEANUP(value_freep) struct value *argument = NULL;
    const size_t count = ctl->argument_count - 1;
    if (count < action->min_words || count > action->max_words)
        return FAIL(error, ERROR_INVALID, "too %s arguments; usage: signagectl group %s %s",
                    count < action->min_words ? "few" : "many", action->name, action->usage);
    if (action->take && action->take(ctl->arguments + 2, &argument, error) < 0)
        return -1;
    const struct call call = {
        .member = action->member,
        .arguments = { TEXT_ARGUMENT(without_prefix(ctl->arguments[1], SIGNAGE_GROUP_PREFIX)), argument },
        .progress = "Saving",
    };
    return change_site(ctl, &call, error);
}

static int run_group(struct ctl *ctl, struct error *error) {
    for (size_t i = 0; ctl->argument_count > 0 && i < ARRAY_SIZE(actions); i++)
        if (strcasecmp(ctl->arguments[0], actions[i].name) == 0)
            return run_action(ctl, &actions[i], error);
    return fail_unknown_action(ctl->arguments[0], error);
}

const struct verb verb_groups = {
    "groups", "", "List groups", 0, 0, .run = run_groups,
};

const struct verb verb_group = {
    "group",
    "ACTION GROUP [ARGUMENT...]",
    "Change a group: add, edit, include, exclude, rename, remove",
    0,
    ANY_NUMBER,
    .run = run_group,
};
