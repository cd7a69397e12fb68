/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/added.h"

#include <string.h>

#include "base/text.h"
#include "dbusd/2-config/display-index.h"
#include "dbusd/2-config/keys.h"

int added_build(const char *name, const struct value *keys, struct display_config **display,
                struct error *error) {
    CLEANUP(freep) struct config_pair *pairs = must_resize(NULL, keys->count + 1, sizeof *pairs);
    for (size_t i = 0; i < keys->count; i++)
        pairs[i] = (struct config_pair){ keys->items[i]->key, keys->items[i]->text };
    return display_config_build(name, pairs, keys->count, display, error);
}

static int restore(const struct stored_item *added, bool trim, struct display_config **display,
                   struct error *error) {
    CLEANUP(value_freep) struct value *keys = keys_parse(added->text, trim);
    return added_build(added->name, keys, display, error);
}

/* A path may end in a space, so blanks at the ends of lines go only if the text is of no use with them. */
int added_restore(const struct stored_item *added, struct display_config **display, struct error *error) {
    CLEANUP(error_release) struct error as_written = { 0 };
    return restore(added, false, display, &as_written) == 0 ? 0 : restore(added, true, display, error);
}

static int admit(struct display_index *index, const struct stored_item *added, struct config *config,
                 struct error *error) {
    CLEANUP(display_config_freep) struct display_config *display = NULL;
    if (config->display_count == CONFIG_MAX_DISPLAYS)
        return FAIL(error, ERROR_INVALID, "more than the limit of %d displays", CONFIG_MAX_DISPLAYS);
    if (added_restore(added, &display, error) < 0 || display_index_admit(index, display, error) < 0)
        return -1;
    config->displays[config->display_count++] = TAKE(display);
    return 0;
}

void added_warn_left_out(struct config *config, const char *what, const char *name, const char *causes) {
    CLEANUP(freep) char *lines = must_strdup(causes);
    for (char *rest = lines; rest;) {
        CLEANUP(freep) char *line = must_format("%s \"%s\" is left out: %s", what, name, strsep(&rest, "\n"));
        CLEANUP(freep) char *clean = text_clean(text_span(line));
        buffer_printf(&config->warnings, "%s\n", clean);
    }
}

void added_merge(const struct stored_list *added, struct config *config) {
    CLEANUP(display_index_release) struct display_index index = { 0 };
    if (added->count == 0)
        return;
    config->displays =
        must_resize(config->displays, config->display_count + added->count, sizeof(struct display_config *));
    for (size_t i = 0; i < config->display_count; i++)
        display_index_enter(&index, config->displays[i]);
    for (size_t i = 0; i < added->count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        if (added->items[i].text && admit(&index, &added->items[i], config, &error) < 0)
            added_warn_left_out(config, "the added display", added->items[i].name, error.text);
    }
}
