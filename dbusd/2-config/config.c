/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/config.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>

#include "base/inifile.h"
#include "base/textfile.h"
#include "dbusd/2-config/added-groups.h"
#include "dbusd/2-config/added-hours.h"
#include "dbusd/2-config/added.h"
#include "dbusd/2-config/conflicts.h"
#include "dbusd/2-config/draft.h"
#include "dbusd/2-config/groups.h"
#include "dbusd/2-config/left-out.h"
#include "dbusd/2-config/routine.h"
#include "dbusd/2-config/shared-names.h"
#include "protocols/catalog.h"

enum section {
    SECTION_NONE,
    SECTION_DISPLAY, /* the last draft */
    SECTION_GROUP,   /* the last group */
    SECTION_PERIOD,  /* the last period */
    SECTION_SKIPPED, /* its heading was reported; its keys would only add noise */
};

struct reader {
    struct mistakes mistakes;
    struct draft *drafts;
    size_t draft_count;
    struct group_draft *groups;
    size_t group_count;
    struct group_draft *periods;
    size_t period_count;
    struct stored_site stored; /* borrowed */
    char **files;              /* kept for the places that point at them; the last is being read */
    size_t file_count;
    enum section section;
};

static struct place place_at(const struct reader *reader, unsigned line) {
    return (struct place){ reader->files[reader->file_count - 1], line };
}

/* NULL in any other section. */
static struct group_draft *group_at_hand(const struct reader *reader) {
    if (reader->section == SECTION_PERIOD)
        return &reader->periods[reader->period_count - 1];
    return reader->section == SECTION_GROUP ? &reader->groups[reader->group_count - 1] : NULL;
}

static void end_section(struct reader *reader) {
    if (group_at_hand(reader))
        group_end(group_at_hand(reader), &reader->mistakes);
    if (reader->section == SECTION_DISPLAY)
        draft_finish(&reader->drafts[reader->draft_count - 1], &reader->mistakes);
    reader->section = SECTION_SKIPPED;
}

static bool on_mistake(void *context, unsigned line, const char *cause) {
    struct reader *reader = context;
    mistakes_add(&reader->mistakes, place_at(reader, line), "%s", cause);
    return !mistakes_full(&reader->mistakes);
}

static const char *section_name_at(size_t index) {
    static const char *const names[] = { "Display", "Group", "Period", NULL };
    return names[index];
}

static bool begin_group(struct reader *reader, unsigned line, const char *name) {
    if (reader->group_count == CONFIG_MAX_GROUPS) {
        mistakes_add(&reader->mistakes, place_at(reader, line), "more than the limit of %d groups",
                     CONFIG_MAX_GROUPS);
        return false;
    }
    reader->groups = must_grow(reader->groups, reader->group_count, sizeof *reader->groups);
    group_begin(&reader->groups[reader->group_count++], name, place_at(reader, line), &reader->mistakes);
    reader->section = SECTION_GROUP;
    return !mistakes_full(&reader->mistakes);
}

static bool begin_period(struct reader *reader, unsigned line, const char *name) {
    if (reader->period_count == CONFIG_MAX_PERIODS) {
        mistakes_add(&reader->mistakes, place_at(reader, line), "more than the limit of %d periods",
                     CONFIG_MAX_PERIODS);
        return false;
    }
    reader->periods = must_grow(reader->periods, reader->period_count, sizeof *reader->periods);
    period_begin(&reader->periods[reader->period_count++], name, place_at(reader, line), &reader->mistakes);
    reader->section = SECTION_PERIOD;
    return !mistakes_full(&reader->mistakes);
}

static bool on_section(void *context, unsigned line, const char *kind, const char *name) {
    struct reader *reader = context;
    end_section(reader);
    if (!kind)
        return true;
    if (strcasecmp(kind, "Group") == 0)
        return begin_group(reader, line, name);
    if (strcasecmp(kind, "Period") == 0)
        return begin_period(reader, line, name);
    if (strcasecmp(kind, "Display") != 0) {
        CLEANUP(error_release) struct error error = { 0 };
        error_unknown_name(&error, "a heading reads [KIND NAME]; unknown kind", kind, section_name_at);
        return on_mistake(reader, line, error.text);
    }
    if (reader->draft_count == CONFIG_MAX_DISPLAYS) {
        mistakes_add(&reader->mistakes, place_at(reader, line), "more than the limit of %d displays",
                     CONFIG_MAX_DISPLAYS);
        return false;
    }
    reader->drafts = must_grow(reader->drafts, reader->draft_count, sizeof *reader->drafts);
    draft_begin(&reader->drafts[reader->draft_count++], name, place_at(reader, line), &reader->mistakes);
    reader->section = SECTION_DISPLAY;
    return !mistakes_full(&reader->mistakes);
}

static bool on_pair(void *context, unsigned line, const char *key, const char *value) {
    struct reader *reader = context;
    if (reader->section == SECTION_DISPLAY)
        draft_set(&reader->drafts[reader->draft_count - 1], key, value, line, &reader->mistakes);
    if (group_at_hand(reader))
        group_set(group_at_hand(reader), key, value, line, &reader->mistakes);
    if (reader->section == SECTION_NONE) {
        mistakes_add(&reader->mistakes, place_at(reader, line),
                     "%s needs a heading above it, such as [Display lobby]", excerpt(key).text);
        reader->section = SECTION_SKIPPED;
    }
    return !mistakes_full(&reader->mistakes);
}

static bool is_list(UNUSED void *context, const char *key) {
    return group_key_is_list(key);
}

static bool on_comment(void *context, unsigned line, const char *key, const char *comment) {
    struct reader *reader = context;
    if (strcasecmp(key, HOURS_KEY) == 0 && hours_comment_is_rule(comment))
        mistakes_add(
            &reader->mistakes, place_at(reader, line),
            "\"%s\" is a comment, so its rule would be lost; give the rule an Hours= line of its own, "
            "or put the comment on one",
            excerpt(comment).text);
    return !mistakes_full(&reader->mistakes);
}

static void read_bytes(struct reader *reader, const char *file, struct span bytes) {
    static const struct inifile_visitor visitor = { on_section, on_pair, on_mistake, is_list, on_comment };
    reader->files = must_grow(reader->files, reader->file_count, sizeof *reader->files);
    reader->files[reader->file_count++] = must_strdup(file);
    reader->section = SECTION_NONE;
    inifile_walk(bytes, &visitor, reader);
    end_section(reader);
}

static void read_file(struct reader *reader, const char *path) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    if (textfile_read(path, CONFIG_MAX_FILE_MEBIBYTES, &bytes, &error) < 0)
        mistakes_add(&reader->mistakes, (struct place){ path, 0 }, "%s", error.text);
    else
        read_bytes(reader, path, buffer_span(&bytes));
}

static int is_drop_in(const struct dirent *entry) {
    return fnmatch("*.conf", entry->d_name, FNM_PERIOD) == 0;
}

static void read_drop_ins(struct reader *reader, const char *directory) {
    CLEANUP(freep) struct dirent **entries = NULL;
    const int count = scandir(directory, &entries, is_drop_in, alphasort);
    if (count < 0 && errno != ENOENT)
        mistakes_add(&reader->mistakes, (struct place){ directory, 0 }, "cannot be listed: %s",
                     strerror(errno));
    for (int i = 0; i < count; i++) {
        CLEANUP(freep) char *path = must_format("%s/%s", directory, entries[i]->d_name);
        if (!mistakes_full(&reader->mistakes))
            read_file(reader, path);
        free(entries[i]);
    }
}

void config_list_names(const struct config *config, const struct stored_site *stored,
                       struct name_map *names) {
    for (size_t i = 0; i < config->display_count; i++)
        name_map_add(names, config->displays[i]->name, NULL);
    for (size_t i = 0; i < stored->of[STORED_DISPLAY].count; i++)
        name_map_add(names, stored->of[STORED_DISPLAY].items[i].name, NULL);
}

static bool is_stored(const void *context, const char *name) {
    const struct stored_site *stored = context;
    return stored_search(&stored->of[STORED_DISPLAY], name) || stored_search(&stored->of[STORED_GROUP], name);
}

void config_check_routines(const struct config *config, const struct stored_site *stored,
                           struct mistakes *mistakes, struct buffer *clashes, struct buffer *notes) {
    const struct site_parts parts = { config->displays,
                                      config->display_count,
                                      config->groups,
                                      config->group_count,
                                      config->periods,
                                      config->period_count,
                                      config->all,
                                      is_stored,
                                      stored };
    routines_check(&parts, &(struct routine_findings){ mistakes, clashes, notes });
}

static void finish_groups(struct reader *reader, struct config *config) {
    CLEANUP(name_map_release) struct name_map names = { 0 };
    CLEANUP(added_groups_release) struct added_groups added = { 0 };
    const struct stored_list *stored = &reader->stored.of[STORED_GROUP];
    if (reader->group_count + reader->period_count + stored->count > 0)
        config_list_names(config, &reader->stored, &names);
    groups_finish(reader->groups, reader->group_count, &names, config, &reader->mistakes);
    free(reader->groups);
    added_groups_parse(stored, &names, &added);
    added_groups_merge(&added, &names, config);
    /* A period names groups too. */
    for (size_t i = 0; i < config->group_count; i++)
        name_map_add(&names, config->groups[i]->name, NULL);
    periods_finish(reader->periods, reader->period_count, &names, config, &reader->mistakes);
    free(reader->periods);
}

/* Frees the reader. */
static int finish(struct reader *reader, struct config **result, struct error *error) {
    conflicts_find(reader->drafts, reader->draft_count, &reader->mistakes);

    CLEANUP(config_freep) struct config *config = must_alloc(sizeof *config);
    config->displays = must_resize(NULL, reader->draft_count + 1, sizeof(struct display_config *));
    for (size_t i = 0; i < reader->draft_count; i++)
        config->displays[config->display_count++] = reader->drafts[i].display;
    free(reader->drafts);
    if (reader->mistakes.count == 0)
        added_merge(&reader->stored.of[STORED_DISPLAY], config);
    finish_groups(reader, config);
    added_hours_merge(&reader->stored, config);
    display_configs_sort(config->displays, config->display_count);
    if (reader->mistakes.count == 0)
        config_check_routines(config, &reader->stored, &reader->mistakes, &config->warnings,
                              &config->warnings);
    for (size_t i = 0; i < reader->file_count; i++)
        free(reader->files[i]);
    free(reader->files);

    if (mistakes_finish(&reader->mistakes, error) < 0)
        return -1;
    left_out_find_lines(config, &reader->stored.of[STORED_DISPLAY], NULL);
    shared_names_warn(config->displays, config->display_count, config->groups, config->group_count,
                      &config->warnings);
    *result = TAKE(config);
    return 0;
}

static void read_directory(struct reader *reader, const char *directory) {
    CLEANUP(freep) char *main_file = must_format("%s/signaged.conf", directory);
    CLEANUP(freep) char *drop_ins = must_format("%s/conf.d", directory);
    struct stat status;
    if (lstat(main_file, &status) == 0 || errno != ENOENT)
        read_file(reader, main_file);
    read_drop_ins(reader, drop_ins);
}

int config_load_directory(const char *directory, struct config **config, struct error *error) {
    struct reader reader = { 0 };
    read_directory(&reader, directory);
    return finish(&reader, config, error);
}

int config_load_with(const char *path, const struct stored_site *stored, struct config **config,
                     struct error *error) {
    struct reader reader = { .stored = *stored };
    if (path)
        read_file(&reader, path);
    else
        read_directory(&reader, CONFIG_DIRECTORY);
    return finish(&reader, config, error);
}

int config_load(const char *path, struct config **config, struct error *error) {
    return config_load_with(path, &(struct stored_site){ 0 }, config, error);
}

int config_parse(const char *file, struct span bytes, struct config **config, struct error *error) {
    struct reader reader = { 0 };
    read_bytes(&reader, file, bytes);
    return finish(&reader, config, error);
}

void config_free(struct config *config) {
    if (!config)
        return;
    for (size_t i = 0; i < config->display_count; i++)
        display_config_free(config->displays[i]);
    free(config->displays);
    group_configs_free(config->groups, config->group_count);
    group_configs_free(config->periods, config->period_count);
    group_config_free(config->all);
    buffer_release(&config->warnings);
    name_map_release(&config->left_out_lines);
    free(config);
}
