/* SPDX-License-Identifier: MIT */
#include "tools/ctl/site/change.h"

#include <string.h>

#include "tools/client/output.h"

int change_site(struct ctl *ctl, const struct call *call, struct error *error) {
    CLEANUP(value_freep) struct value *result = value_record();
    if (ctl_call(ctl, call, NULL, error) < 0)
        return -1;
    value_put(result, "Ok", value_bool(true));
    if (ctl->json)
        print_json(result);
    return EXIT_DONE;
}

int change_parts(struct ctl *ctl, const struct target *list, part_change change, const void *context) {
    CLEANUP(value_freep) struct value *failures = value_record();
    CLEANUP(target_release)
    struct target named = { .displays = must_alloc(list->part_count * sizeof *named.displays) };
    for (size_t i = 0; i < list->part_count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        char *name = named.displays[named.count++].name = part_label(&list->parts[i]);
        if (change(ctl, &list->parts[i], context, &error) == 0)
            continue;
        CLEANUP(freep) char *failure = error_as_result(&error);
        value_put(failures, name, value_text(failure));
    }
    return target_print_results(ctl, &named, failures);
}

char *part_label(const struct target_part *part) {
    return must_format("%s%s", part->is_group ? SIGNAGE_GROUP_PREFIX : "", part->name);
}

int put_key(struct value *keys, const char *word, struct error *error) {
    const char *equals = strchr(word, '=');
    if (!equals || equals == word)
        return FAIL(error, ERROR_INVALID, "\"%s\" is not KEY=VALUE, such as id=1", word);
    CLEANUP(freep) char *key = must_copy(word, (size_t)(equals - word));
    for (size_t i = 0; strcasecmp(key, "Hours") == 0 && equals[1] && i < keys->count; i++) {
        struct value *earlier = keys->items[i];
        if (strcasecmp(earlier->key, key) != 0 || earlier->count == 0)
            continue;
        CLEANUP(freep) char *rules = earlier->text;
        earlier->text = must_format("%s; %s", rules, equals + 1);
        earlier->count = strlen(earlier->text);
        return 0;
    }
    value_put(keys, key, value_text(equals + 1));
    return 0;
}

const char *without_prefix(const char *name, const char *prefix) {
    return strncasecmp(name, prefix, strlen(prefix)) == 0 ? name + strlen(prefix) : name;
}
