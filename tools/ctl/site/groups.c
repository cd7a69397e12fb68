/* SPDX-License-Identifier: MIT */
/* groups, which lists them, and group, which changes one. */
#include <string.h>

#include "base/text.h"
#include "tools/client/table.h"
#include "tools/ctl/site/change.h"
#include "tools/ctl/target-list.h"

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

/* A plain name is left to the daemon, which also knows the displays that are left out for a clash. */
static int append_displays(struct ctl *ctl, const char *word, struct value *names, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    if (!target_may_be_list(word) && without_prefix(word, SIGNAGE_GROUP_PREFIX) == word) {
        value_append(names, value_text(without_prefix(word, SIGNAGE_DISPLAY_PREFIX)));
        return 0;
    }
    if (target_resolve(ctl, word, &target, error) < 0)
        return -1;
    for (size_t i = 0; i < target.count; i++)
        value_append(names, value_text(target.displays[i].name));
    return 0;
}

/* Each of these makes the method's second argument from the words after the group's name. */

static int take_new_group(struct ctl *ctl, const char *const *words, struct value **keys,
                          struct error *error) {
    CLEANUP(value_freep) struct value *members = value_list();
    *keys = value_record();
    for (; *words; words++) {
        const bool is_key = strchr(*words, '=') && without_prefix(*words, SIGNAGE_DISPLAY_PREFIX) == *words;
        if ((is_key ? put_key(*keys, *words, error) : append_displays(ctl, *words, members, error)) < 0)
            return -1;
    }
    if (members->count > 0)
        value_put(*keys, "Members", TAKE(members));
    return 0;
}

static int take_keys(UNUSED struct ctl *ctl, const char *const *words, struct value **keys,
                     struct error *error) {
    *keys = value_record();
    for (; *words; words++)
        if (put_key(*keys, *words, error) < 0)
            return FAIL(error, ERROR_INVALID,
                        "\"%s\" is not KEY=VALUE, such as stagger=2s; to add a member, use group include",
                        *words);
    return 0;
}

static int take_displays(struct ctl *ctl, const char *const *words, const char *key, struct value **keys,
                         struct error *error) {
    struct value *names = value_list();
    *keys = value_record();
    value_put(*keys, key, names);
    for (; *words; words++)
        if (append_displays(ctl, *words, names, error) < 0)
            return -1;
    return 0;
}

static int take_included(struct ctl *ctl, const char *const *words, struct value **keys,
                         struct error *error) {
    return take_displays(ctl, words, "AddMembers", keys, error);
}

static int take_excluded(struct ctl *ctl, const char *const *words, struct value **keys,
                         struct error *error) {
    return take_displays(ctl, words, "RemoveMembers", keys, error);
}

static int take_name(UNUSED struct ctl *ctl, const char *const *words, struct value **name,
                     UNUSED struct error *error) {
    *name = value_text(words[0]);
    return 0;
}

static const struct action {
    const char *name, *usage, *member;
    size_t min_words, max_words; /* with the group's name */
    int (*take)(struct ctl *ctl, const char *const *words, struct value **argument, struct error *error);
} actions[] = {
    { "add", "NEW [DISPLAY...] [KEY=VALUE...]", "AddGroup", 1, ANY_NUMBER, take_new_group },
    { "edit", "GROUP KEY=VALUE...", "EditGroup", 2, ANY_NUMBER, take_keys },
    { "include", "GROUP DISPLAY...", "EditGroup", 2, ANY_NUMBER, take_included },
    { "exclude", "GROUP DISPLAY...", "EditGroup", 2, ANY_NUMBER, take_excluded },
    { "rename", "GROUP NEW", "RenameGroup", 2, 2, take_name },
    { "remove", "GROUP", "RemoveGroup", 1, 1, NULL },
};

static int fail_unknown_action(const char *word, struct error *error) {
    struct suggestion suggestion = { .word = word };
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
        suggestion_offer(&suggestion, actions[i].name);
    suggestion_format(&suggestion, &hint);
    return FAIL(error, ERROR_INVALID, "unknown action \"%s\"%s; see signagectl group --help", word,
                buffer_text(&hint));
}

static int run_action(struct ctl *ctl, const struct action *action, struct error *error) {
    CLEANUP(value_freep) struct value *argument = NULL;
    const size_t count = ctl->argument_count - 1;
    if (count < action->min_words || count > action->max_words)
        return FAIL(error, ERROR_INVALID, "too %s arguments; usage: signagectl group %s %s",
                    count < action->min_words ? "few" : "many", action->name, action->usage);
    if (action->take && action->take(ctl, ctl->arguments + 2, &argument, error) < 0)
        return -1;
    const struct call call = {
        .member = action->member,
        .arguments = { TEXT_ARGUMENT(without_prefix(ctl->arguments[1], SIGNAGE_GROUP_PREFIX)), argument },
        .progress = "Saving",
    };
    return change_site(ctl, &call, error);
}

static int run_group(struct ctl *ctl, struct error *error) {
    for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
        if (strcasecmp(ctl->arguments[0], actions[i].name) == 0)
            return run_action(ctl, &actions[i], error);
    return fail_unknown_action(ctl->arguments[0], error);
}

const struct verb verb_groups = {
    "groups", "", "List groups", 0, 0, .run = run_groups,
};

const struct verb verb_group = {
    "group",
    "ACTION GROUP [DISPLAY...]",
    "Add, change or remove a group",
    1,
    ANY_NUMBER,
    .run = run_group,
    .details = "  group add NEW [DISPLAY...] [KEY=VALUE...]\n"
               "  group edit GROUP KEY=VALUE...    An empty value removes the key\n"
               "  group include GROUP DISPLAY...   Put displays in\n"
               "  group exclude GROUP DISPLAY...   Take displays out\n"
               "  group rename GROUP NEW\n"
               "  group remove GROUP               Its displays stay\n\n"
               "The keys are Members, Stagger, Broadcast, Hours, TimeZone and Keep.MEMBER.\n"
               "signagectl groups lists the groups.",
};
