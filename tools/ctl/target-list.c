/* SPDX-License-Identifier: MIT */
#include "tools/ctl/target-list.h"

#include <fnmatch.h>
#include <search.h>
#include <string.h>

#include "base/text.h"

/* A display or a part that the target has already. */
struct known {
    const char *path;
    size_t index;
};

struct builder {
    struct ctl *ctl;
    struct target target;
    void *displays, *parts;                    /* trees of struct known */
    struct value *display_names, *group_names; /* fetched for the first pattern */
};

static void builder_release(struct builder *builder) {
    tdestroy(builder->displays, free);
    tdestroy(builder->parts, free);
    target_release(&builder->target);
    value_free(builder->display_names);
    value_free(builder->group_names);
}

static int compare_known(const void *a, const void *b) {
    return strcmp(((const struct known *)a)->path, ((const struct known *)b)->path);
}

static const struct known *find_known(void *const *tree, const char *path) {
    const struct known *const *found = tfind(&(struct known){ .path = path }, tree, compare_known);
    return found ? *found : NULL;
}

static void add_known(void **tree, const char *path, size_t index) {
    must_insert(must_copy(&(struct known){ path, index }, sizeof(struct known)), tree, compare_known);
}

/* Returns its index. */
static size_t add_display(struct builder *builder, const struct target_display *display) {
    struct target *target = &builder->target;
    const struct known *known = find_known(&builder->displays, display->path);
    if (known)
        return known->index;
    target->displays = must_grow(target->displays, target->count, sizeof *target->displays);
    target->displays[target->count] =
        (struct target_display){ must_strdup(display->name), must_strdup(display->path) };
    add_known(&builder->displays, target->displays[target->count].path, target->count);
    return target->count++;
}

static void add_part(struct builder *builder, const struct target *named) {
    struct target *target = &builder->target;
    if (find_known(&builder->parts, named->path))
        return;
    const struct target_part part = { must_strdup(named->name), must_strdup(named->path), named->is_group,
                                      must_resize(NULL, named->count + 1, sizeof(size_t)), named->count };
    for (size_t i = 0; i < named->count; i++)
        part.indexes[i] = add_display(builder, &named->displays[i]);
    add_known(&builder->parts, part.path, target->part_count);
    target->parts = must_grow(target->parts, target->part_count, sizeof *target->parts);
    target->parts[target->part_count++] = part;
}

static int add_match(struct builder *builder, const char *name, bool is_group, struct error *error) {
    CLEANUP(target_release) struct target named = { .name = must_strdup(name), .is_group = is_group };
    if (sd_bus_path_encode(is_group ? SIGNAGE_GROUP_PATH : SIGNAGE_DISPLAY_PATH, name, &named.path) < 0)
        abort(); /* out of memory */
    if (is_group && target_load_members(builder->ctl, &named, error) < 0)
        return -1;
    if (!is_group) {
        named.displays = must_alloc(sizeof *named.displays);
        named.displays[named.count++] = (struct target_display){ must_strdup(name), must_strdup(named.path) };
    }
    add_part(builder, &named);
    return 0;
}

/* Returns how many match. Only the star is special, and `all` never matches: 'a*' must not mean everything.
 */
static int add_matches(struct builder *builder, const char *pattern, bool groups, struct error *error) {
    struct value **names = groups ? &builder->group_names : &builder->display_names;
    if (!*names &&
        target_all_names(builder->ctl, groups ? SIGNAGE_GROUP_PATH : SIGNAGE_DISPLAY_PATH, names, error) < 0)
        return -1;
    CLEANUP(buffer_release) struct buffer escaped = { 0 };
    for (const char *letter = pattern; *letter; letter++)
        buffer_printf(&escaped, "%s%c", strchr("?[\\", *letter) ? "\\" : "", *letter);
    int count = 0;
    for (size_t i = 0; i < (*names)->count; i++) {
        const char *name = (*names)->items[i]->text;
        if ((groups && target_means_all(name)) || fnmatch(buffer_text(&escaped), name, FNM_CASEFOLD) != 0)
            continue;
        if (add_match(builder, name, groups, error) < 0)
            return -1;
        count++;
    }
    return count;
}

static bool skip_prefix(const char **text, const char *prefix) {
    const bool found = strncasecmp(*text, prefix, strlen(prefix)) == 0;
    *text += found ? strlen(prefix) : 0;
    return found;
}

static int add_pattern(struct builder *builder, const char *pattern, struct error *error) {
    const bool only_displays = skip_prefix(&pattern, SIGNAGE_DISPLAY_PREFIX);
    const bool only_groups = !only_displays && skip_prefix(&pattern, SIGNAGE_GROUP_PREFIX);
    const int displays = only_groups ? 0 : add_matches(builder, pattern, false, error);
    const int groups = only_displays || displays < 0 ? 0 : add_matches(builder, pattern, true, error);
    if (displays < 0 || groups < 0)
        return -1;
    if (displays + groups > 0)
        return 0;
    return FAIL(error, ERROR_INVALID, "no %s matches \"%s\"",
                only_displays ? "display"
                : only_groups ? "group"
                              : "display or group",
                pattern);
}

static int add_item(struct builder *builder, const char *item, struct error *error) {
    CLEANUP(target_release) struct target named = { 0 };
    if (!*item)
        return FAIL(error, ERROR_INVALID, "a name is missing beside a comma in \"%s\"", builder->target.name);
    if (target_resolve_name(builder->ctl, item, &named, error) == 0) {
        add_part(builder, &named);
        return 0;
    }
    if (error->kind != ERROR_INVALID || !strchr(item, '*') || !text_is_utf8(text_span(item)))
        return -1;
    error_release(error);
    return add_pattern(builder, item, error);
}

static const char *trim(char *text) {
    for (size_t length = strlen(text); length > 0 && text[length - 1] == ' ';)
        text[--length] = '\0';
    return text + strspn(text, " ");
}

static int build(struct ctl *ctl, const char *text, bool lenient, struct target *target,
                 struct error *error) {
    CLEANUP(builder_release)
    struct builder builder = { ctl, .target = { must_strdup(text), .is_group = true, .is_list = true } };
    CLEANUP(freep) char *items = must_strdup(text);
    for (char *rest = items; rest;)
        if (add_item(&builder, trim(strsep(&rest, ",")), error) < 0 &&
            !(lenient && error->kind == ERROR_INVALID))
            return -1;
    target_release(target);
    *target = builder.target;
    builder.target = (struct target){ 0 };
    return 0;
}

bool target_may_be_list(const char *text) {
    return strpbrk(text, ",*") != NULL;
}

int target_list_resolve(struct ctl *ctl, const char *text, struct target *target, struct error *error) {
    return build(ctl, text, false, target, error);
}

int target_list_refresh(struct ctl *ctl, struct target *target, struct error *error) {
    return build(ctl, target->name, true, target, error);
}
