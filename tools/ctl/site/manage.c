/* SPDX-License-Identifier: MIT */
/* add, edit, rename, remove and reload: the list of displays. */
#include <string.h>

#include "base/text.h"
#include "tools/ctl/site/change.h"
#include "tools/ctl/target.h"

static int run_add(struct ctl *ctl, struct error *error) {
    static const char *const unnamed[] = { "Protocol", "Address" };
    CLEANUP(value_freep) struct value *keys = value_record();
    size_t unnamed_count = 0;
    for (const char *const *word = ctl->arguments + 1; *word; word++) {
        if (!strchr(*word, '=') && unnamed_count < ARRAY_SIZE(unnamed))
            value_put(keys, unnamed[unnamed_count++], value_text(*word));
        else if (put_key(keys, *word, error) < 0)
            return -1;
    }
    const struct call call = { .member = "AddDisplay",
                               .arguments = { TEXT_ARGUMENT(ctl->arguments[0]), keys },
                               .progress = "Adding" };
    return change_site(ctl, &call, error);
}

/* The context is a call that lacks its first argument. */
static int change_display(struct ctl *ctl, const struct target_part *part, const void *context,
                          struct error *error) {
    struct call call = *(const struct call *)context;
    call.arguments[0] = TEXT_ARGUMENT(part->name);
    return ctl_call(ctl, &call, NULL, error);
}

/* Calls a method that takes a display of the first argument, and `argument` unless that is NULL. A stored
 * display that is left out for a clash resolves to nothing, yet these calls are the way to mend it. */
static int change_displays(struct ctl *ctl, const char *member, const struct value *argument,
                           struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(error_release) struct error unresolved = { 0 };
    const char *word = ctl->arguments[0];
    const char *verb = ctl->verb->name;
    const bool known = target_resolve(ctl, word, &target, &unresolved) == 0;
    if (!known && unresolved.kind != ERROR_INVALID)
        return FAIL(error, unresolved.kind, "%s", unresolved.text);
    if (known && target.is_list && ctl->verb == &verb_rename)
        return FAIL(error, ERROR_INVALID, "%s is a list; rename takes one display", word);
    for (size_t i = 0; known && i < target.part_count; i++)
        if (target.parts[i].is_group)
            return FAIL(error, ERROR_INVALID, "%s is a group; %s takes displays, and \"group %s\" a group%s",
                        target.parts[i].name, verb, verb,
                        target.is_list && strchr(word, '*')
                            ? "; to match only displays, put " SIGNAGE_DISPLAY_PREFIX " before a pattern"
                            : "");

    const char *name = known ? target.name : without_prefix(word, SIGNAGE_DISPLAY_PREFIX);
    const struct call call = { .member = member,
                               .arguments = { TEXT_ARGUMENT(name), argument },
                               .progress = "Saving" };
    if (known && target.is_list)
        return change_parts(ctl, &target, change_display, &call);
    const int code = change_site(ctl, &call, error);
    /* The first error has a suggestion, and says which name of a list is wrong. */
    if (code < 0 && !known && text_starts_with(error->text, "there is no display named"))
        return FAIL(error, ERROR_INVALID, "%s", unresolved.text);
    return code;
}

static int run_edit(struct ctl *ctl, struct error *error) {
    CLEANUP(value_freep) struct value *keys = value_record();
    for (const char *const *word = ctl->arguments + 1; *word; word++)
        if (put_key(keys, *word, error) < 0)
            return -1;
    return change_displays(ctl, "EditDisplay", keys, error);
}

static int run_rename(struct ctl *ctl, struct error *error) {
    return change_displays(ctl, "RenameDisplay", TEXT_ARGUMENT(ctl->arguments[1]), error);
}

static int run_remove(struct ctl *ctl, struct error *error) {
    return change_displays(ctl, "RemoveDisplay", NULL, error);
}

static int run_reload(struct ctl *ctl, struct error *error) {
    return change_site(ctl, &(struct call){ .member = "Reload", .progress = "Reloading" }, error);
}

const struct verb verb_add = {
    "add", "NEW PROTOCOL ADDRESS [KEY=VALUE...]", "Add a display", 2, ANY_NUMBER, .run = run_add,
};

const struct verb verb_edit = {
    "edit", "DISPLAY KEY=VALUE...", "Change the keys of an added display", 2, ANY_NUMBER, .run = run_edit,
};

const struct verb verb_rename = {
    "rename", "DISPLAY NEW", "Rename an added display", 2, 2, .run = run_rename,
};

const struct verb verb_remove = {
    "remove", "DISPLAY", "Remove an added display", 1, 1, .run = run_remove,
};

const struct verb verb_reload = {
    "reload", "", "Read the configuration again", 0, 0, .run = run_reload,
};
