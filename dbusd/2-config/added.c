/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/added.h"

#include <search.h>
#include <string.h>

#include "base/text.h"
#include "base/value-text.h"
#include "dbusd/2-config/draft.h"
#include "dbusd/2-config/held.h"
#include "dbusd/2-config/tree.h"

static bool is_key(const char *text, enum display_key key) {
    return strcasecmp(text, display_key_name(key)) == 0;
}

/* NULL for a type that the key does not take. */
static char *text_of(const struct value *value) {
    const bool takes_bytes = is_key(value->key, KEY_MAC) || is_key(value->key, KEY_FINGERPRINT);
    CLEANUP(buffer_release) struct buffer text = { 0 };
    if (value->type == VALUE_TEXT || (value_is_number(value) && !takes_bytes))
        value_format(value, &text);
    else if (held_is_key(value->key) || is_key(value->key, KEY_SYNC_CLOCK))
        value_unparse(value, &text);
    else if (value->type == VALUE_BYTES && takes_bytes)
        buffer_append_hex(&text, value_span(value));
    else
        return NULL;
    return must_strdup(buffer_text(&text));
}

int added_build(const char *name, const struct value *keys, struct display_config **display, char **text,
                struct error *error) {
    CLEANUP(value_freep) struct value *texts = value_list();
    CLEANUP(freep) struct config_pair *pairs = must_resize(NULL, keys->count + 1, sizeof *pairs);
    for (size_t i = 0; i < keys->count; i++) {
        const struct value *item = keys->items[i];
        CLEANUP(freep) char *value = text_of(item);
        if (!value)
            return FAIL(error, ERROR_INVALID, "%s does not take the type \"%s\"; give it as text",
                        excerpt(item->key).text, value_signature(item));
        value_append(texts, value_text(value));
        pairs[i] = (struct config_pair){ item->key, texts->items[i]->text };
    }
    if (display_config_build(name, pairs, keys->count, display, error) < 0)
        return -1;

    /* By now every key is a known word, and no value holds a line end. */
    CLEANUP(buffer_release) struct buffer lines = { 0 };
    for (size_t i = 0; i < keys->count; i++)
        buffer_printf(&lines, "%s=%s\n", pairs[i].key, pairs[i].value);
    *text = must_strdup(buffer_text(&lines));
    return 0;
}

static int restore(const struct added_display *added, bool trim, struct display_config **display,
                   struct error *error) {
    CLEANUP(freep) char *text = must_strdup(added->text);
    CLEANUP(freep) struct config_pair *pairs = NULL;
    size_t count = 0;
    for (char *rest = text; rest && *rest;) {
        char *value = strsep(&rest, "\n");
        value += strspn(value, " \t");
        if (!*value || *value == '#')
            continue;
        for (size_t length = strlen(value); trim && strchr(" \t", value[length - 1]);)
            value[--length] = '\0';
        const char *key = strsep(&value, "=");
        pairs = must_grow(pairs, count, sizeof *pairs);
        pairs[count++] = (struct config_pair){ key, value ? value : "" };
    }
    return display_config_build(added->name, pairs, count, display, error);
}

/* A path may end in a space, so blanks at the ends of lines go only if the text is of no use with them. */
int added_restore(const struct added_display *added, struct display_config **display, struct error *error) {
    CLEANUP(error_release) struct error as_written = { 0 };
    return restore(added, false, display, &as_written) == 0 ? 0 : restore(added, true, display, error);
}

void added_append(struct added_displays *added, const char *name, const char *text) {
    added->items = must_grow(added->items, added->count, sizeof *added->items);
    added->items[added->count++] =
        (struct added_display){ must_strdup(name), text ? must_strdup(text) : NULL };
}

void added_release(struct added_displays *added) {
    for (size_t i = 0; i < added->count; i++) {
        free(added->items[i].name);
        free(added->items[i].text);
    }
    free(added->items);
    *added = (struct added_displays){ 0 };
}

static int compare_names(const void *a, const void *b) {
    return strcasecmp(((const struct display_config *)a)->name, ((const struct display_config *)b)->name);
}

static int compare_lines(const void *a, const void *b) {
    return strcmp(((const struct display_config *)a)->address.key,
                  ((const struct display_config *)b)->address.key);
}

static int compare_ids(const void *a, const void *b) {
    const int order = compare_lines(a, b);
    return order != 0 ? order
                      : ((const struct display_config *)a)->id - ((const struct display_config *)b)->id;
}

/* A tsearch() tree in each of these orders finds every display that a newcomer could clash with. */
static int (*const orders[])(const void *, const void *) = { compare_names, compare_ids, compare_lines };

static void enter(void **trees, const struct display_config *display) {
    for (size_t i = 0; i < ARRAY_SIZE(orders); i++)
        must_insert(display, &trees[i], orders[i]);
}

static int admit(void **trees, const struct added_display *added, struct config *config,
                 struct error *error) {
    CLEANUP(display_config_freep) struct display_config *display = NULL;
    if (config->display_count == CONFIG_MAX_DISPLAYS)
        return FAIL(error, ERROR_INVALID, "more than the limit of %d displays", CONFIG_MAX_DISPLAYS);
    if (added_restore(added, &display, error) < 0)
        return -1;
    for (size_t i = 0; i < ARRAY_SIZE(orders); i++) {
        const struct display_config *const *other = tfind(display, &trees[i], orders[i]);
        if (other && display_config_check_beside(display, *other, error) < 0)
            return -1;
    }
    enter(trees, display);
    config->displays[config->display_count++] = TAKE(display);
    return 0;
}

static void warn(struct config *config, const char *name, char *causes) {
    CLEANUP(freep) char *shown = text_clean(text_span(name));
    while (causes)
        buffer_printf(&config->warnings, "the added display \"%s\" is left out: %s\n", shown,
                      strsep(&causes, "\n"));
}

void added_merge(const struct added_displays *added, struct config *config) {
    void *trees[ARRAY_SIZE(orders)] = { 0 };
    if (added->count == 0)
        return;
    config->displays =
        must_resize(config->displays, config->display_count + added->count, sizeof(struct display_config *));
    for (size_t i = 0; i < config->display_count; i++)
        enter(trees, config->displays[i]);
    for (size_t i = 0; i < added->count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        if (added->items[i].text && admit(trees, &added->items[i], config, &error) < 0)
            warn(config, added->items[i].name, error.text);
    }
    for (size_t i = 0; i < ARRAY_SIZE(trees); i++)
        tree_free(trees[i]);
}
