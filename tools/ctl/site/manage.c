/* SPDX-License-Identifier: MIT */
/* add, remove and reload: the list of displays. */
#include <string.h>

#include "tools/ctl/output.h"
#include "tools/ctl/target.h"

static int call_manager(struct ctl *ctl, const struct call *call, struct error *error) {
    CLEANUP(value_freep) struct value *result = value_record();
    if (ctl_call(ctl, call, NULL, error) < 0)
        return -1;
    value_put(result, "Ok", value_bool(true));
    if (ctl->json)
        print_json(result);
    return EXIT_DONE;
}

static int run_add(struct ctl *ctl, struct error *error) {
    static const char *const unnamed[] = { "Protocol", "Address" };
    CLEANUP(value_freep) struct value *keys = value_record();
    size_t unnamed_count = 0;
    for (const char *const *word = ctl->arguments + 1; *word; word++) {
        const char *equals = strchr(*word, '=');
        if (equals == *word || (!equals && unnamed_count == ARRAY_SIZE(unnamed)))
            return FAIL(error, ERROR_INVALID, "\"%s\" is not KEY=VALUE, such as id=1", *word);
        CLEANUP(freep)
        char *key =
            equals ? must_copy(*word, (size_t)(equals - *word)) : must_strdup(unnamed[unnamed_count++]);
        value_put(keys, key, value_text(equals ? equals + 1 : *word));
    }
    const struct call call = { .member = "AddDisplay",
                               .arguments = { TEXT_ARGUMENT(ctl->arguments[0]), keys },
                               .progress = "Adding" };
    return call_manager(ctl, &call, error);
}

static int run_remove(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    if (target_resolve(ctl, ctl->arguments[0], &target, error) < 0)
        return -1;
    if (target.is_group)
        return FAIL(error, ERROR_INVALID, "%s is a group; remove takes one display", target.name);
    const struct call call = { .member = "RemoveDisplay",
                               .arguments = { TEXT_ARGUMENT(target.name) },
                               .progress = "Removing" };
    return call_manager(ctl, &call, error);
}

static int run_reload(struct ctl *ctl, struct error *error) {
    return call_manager(ctl, &(struct call){ .member = "Reload", .progress = "Reloading" }, error);
}

const struct verb verb_add = {
    "add", "NEW PROTOCOL ADDRESS [KEY=VALUE...]", "Add a display", 2, ANY_NUMBER, .run = run_add,
};

const struct verb verb_remove = {
    "remove", "DISPLAY", "Remove an added display", 1, 1, .run = run_remove,
};

const struct verb verb_reload = {
    "reload", "", "Read the configuration again", 0, 0, .run = run_reload,
};
