/* SPDX-License-Identifier: MIT */
/* Whether the displays and groups of an edit fit together with all the others. */
#include <inttypes.h>
#include <string.h>

#include "dbusd/2-config/display-index.h"
#include "dbusd/2-config/edit.h"
#include "dbusd/2-config/routine.h"
#include "dbusd/2-config/shared-names.h"
#include "dbusd/2-config/tree.h"

static int compare_pointers(const void *a, const void *b) {
    return ((uintptr_t)a > (uintptr_t)b) - ((uintptr_t)a < (uintptr_t)b);
}

/* The untouched displays fit together already, so only those near a touched one are looked at. */
static void check_displays(struct edit *edit) {
    const struct config *config = edit->config;
    CLEANUP(display_index_release) struct display_index touched = { 0 };
    CLEANUP(display_index_release) struct display_index admitted = { 0 };
    CLEANUP(tree_freep) void *made = NULL;
    for (size_t i = 0; i < edit->made_count; i++) {
        display_index_enter(&touched, edit->made[i].display);
        must_insert(edit->made[i].display, &made, compare_pointers);
    }
    for (size_t i = 0; i < config->display_count; i++)
        if (display_index_concerns(&touched, config->displays[i]) &&
            !tfind(config->displays[i], &made, compare_pointers))
            display_index_enter(&admitted, config->displays[i]);
    for (size_t i = 0; i < edit->made_count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        if (display_index_admit(&admitted, edit->made[i].display, &error) < 0)
            edit_add_mistake(edit, edit->made[i].row, error.text);
    }
}

static size_t count_lines(const struct buffer *lines) {
    size_t count = 0;
    for (size_t i = 0; i < lines->size; i++)
        count += lines->data[i] == '\n';
    return count;
}

/* A clash is worded for a file, and names the display that it is about. */
static struct edit_row row_named_in(const struct edit *edit, const char *line) {
    for (size_t i = 0; i < edit->row_count; i++) {
        CLEANUP(freep) char *words = must_format("the display \"%s\"", edit->rows[i].name);
        if (strstr(line, words))
            return edit->rows[i].row;
    }
    return (struct edit_row){ 0 };
}

/* A reload may have left clashes. They must not stand in the way of the edits that mend them one by one.
 * Returns whether there are any. */
static bool check_routines(struct edit *edit, const struct config *before) {
    CLEANUP(buffer_release) struct buffer clashes = { 0 };
    CLEANUP(buffer_release) struct buffer earlier = { 0 };
    CLEANUP(buffer_release) struct buffer fresh = { 0 };
    config_check_routines(edit->config, &edit->stored, NULL, &clashes, &edit->config->warnings);
    buffer_append_text(&edit->config->warnings, buffer_text(&clashes));
    if (clashes.size == 0 || edit->only_removes)
        return clashes.size > 0;
    config_check_routines(before, &edit->stored, NULL, &earlier, NULL);
    if (count_lines(&clashes) <= count_lines(&earlier))
        return true;
    mistakes_append_new_lines(buffer_text(&earlier), buffer_text(&clashes), &fresh);
    char *rest = (char *)fresh.data;
    while (rest && *rest && edit->mistake_count <= MISTAKES_MAX_SHOWN) {
        const char *line = strsep(&rest, "\n");
        edit_add_mistake(edit, row_named_in(edit, line), line);
    }
    return true;
}

/* A file may rely on something stored. Without that the daemon would refuse the file at its next start. */
static void check_files(struct edit *edit, const struct config *before) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(error_release) struct error earlier = { 0 };
    struct mistakes now = { 0 };
    struct mistakes then = { 0 };
    config_check_routines(edit->config, &edit->stored, &now, NULL, NULL);
    if (mistakes_finish(&now, &error) == 0)
        return;
    config_check_routines(before, &edit->stored, &then, NULL, NULL);
    if (mistakes_finish(&then, &earlier) < 0)
        return;
    error_format(&error, ERROR_INVALID, "change the configuration first, which would have a mistake: %s",
                 error.text);
    edit_add_mistake(edit, row_named_in(edit, error.text), error.text);
}

static int compare_mistakes(const void *a, const void *b) {
    const struct edit_mistake *left = a;
    const struct edit_mistake *right = b;
    if (left->row.place != right->row.place)
        return left->row.place < right->row.place ? -1 : 1;
    return (left->order > right->order) - (left->order < right->order);
}

static int report(struct edit *edit, struct error *error) {
    struct mistakes mistakes = { 0 };
    if (edit->mistake_count > 0)
        qsort(edit->mistakes, edit->mistake_count, sizeof *edit->mistakes, compare_mistakes);
    for (size_t i = 0; i < edit->mistake_count; i++) {
        const struct edit_mistake *mistake = &edit->mistakes[i];
        if (mistake->row.place > 0)
            mistakes_add(&mistakes, (struct place){ 0 }, "row %" PRIu32 ": %s", mistake->row.number,
                         mistake->cause);
        else
            mistakes_add(&mistakes, (struct place){ 0 }, "%s", mistake->cause);
    }
    return mistakes_finish(&mistakes, error);
}

int edit_check(struct edit *edit, const struct config *before, struct error *error) {
    struct config *config = edit->config;
    if (config->display_count > CONFIG_MAX_DISPLAYS)
        return FAIL(error, ERROR_INVALID, "more than the limit of %d displays", CONFIG_MAX_DISPLAYS);
    check_displays(edit);
    const bool has_clashes = edit->mistake_count == 0 && check_routines(edit, before);
    if (has_clashes && edit->mistake_count == 0)
        check_files(edit, before);
    shared_names_warn(config->displays, config->display_count, config->groups, config->group_count,
                      &config->warnings);
    return report(edit, error);
}
