/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/shared-names.h"

#include <string.h>

#include "base/text.h"

static int compare_names(const void *a, const void *b) {
    return strcasecmp(*(const char *const *)a, *(const char *const *)b);
}

static void warn(const struct display_config *display, const char *group, struct buffer *warnings) {
    CLEANUP(buffer_release) struct buffer line = { 0 };
    if (display->file)
        buffer_printf(&line, "%s:%u: ", display->file, display->line);
    buffer_printf(
        &line,
        "display \"%s\" and group \"%s\" share a name; in signagectl, display:%s and group:%s choose "
        "between them",
        display->name, group, display->name, group);
    if (strcmp(group, CONFIG_GROUP_OF_ALL) == 0)
        buffer_append_text(&line, ", and " CONFIG_GROUP_OF_ALL " always means the group");
    CLEANUP(freep) char *clean = text_clean(buffer_span(&line));
    buffer_printf(warnings, "%s\n", clean);
}

void shared_names_warn(struct display_config *const *displays, size_t display_count,
                       struct group_config *const *groups, size_t group_count, struct buffer *warnings) {
    const size_t count = group_count + 1;
    CLEANUP(freep) const char **names = must_resize(NULL, count, sizeof *names);
    for (size_t i = 0; i < group_count; i++)
        names[i] = groups[i]->name;
    names[group_count] = CONFIG_GROUP_OF_ALL;
    qsort(names, count, sizeof *names, compare_names);
    for (size_t i = 0; i < display_count; i++) {
        const char *const *group = bsearch(&displays[i]->name, names, count, sizeof *names, compare_names);
        if (group)
            warn(displays[i], *group, warnings);
    }
}
