/* SPDX-License-Identifier: MIT */
/* One display outside a file: built from its keys, and checked against another. */
#include <string.h>

#include "dbusd/2-config/conflicts.h"

int display_config_build(const char *name, const struct config_pair *pairs, size_t count,
                         struct display_config **display, struct error *error) {
    return display_config_build_at(name, pairs, count, NULL, display, error);
}

int display_config_build_at(const char *name, const struct config_pair *pairs, size_t count,
                            const char *device, struct display_config **display, struct error *error) {
    struct mistakes mistakes = { 0 };
    struct draft draft;
    draft_begin(&draft, name, (struct place){ 0 }, &mistakes);
    draft.device = device;
    for (size_t i = 0; i < count; i++)
        draft_set(&draft, pairs[i].key, pairs[i].value, 0, &mistakes);
    draft_finish(&draft, &mistakes);
    if (mistakes_finish(&mistakes, error) < 0) {
        display_config_free(draft.display);
        return -1;
    }
    *display = draft.display;
    return 0;
}

int display_config_refuse_name(const char *name, const struct display_config *other, struct error *error) {
    return error_name_is_taken(error, name, "display", other->name,
                               (struct place){ other->file, other->line });
}

int display_config_check_beside(const struct display_config *display, const struct display_config *other,
                                struct error *error) {
    if (strcasecmp(display->name, other->name) == 0)
        return display_config_refuse_name(display->name, other, error);
    if (strcmp(display->address.key, other->address.key) != 0)
        return 0;
    struct mistakes mistakes = { 0 };
    struct display_config theirs = *other;
    struct display_config ours = *display;
    const struct draft pair[] = {
        { .display = &theirs, .heading = { other->file, other->line }, .complete = true },
        { .display = &ours, .complete = true },
    };
    conflicts_find(pair, ARRAY_SIZE(pair), &mistakes);
    return mistakes_finish(&mistakes, error);
}
