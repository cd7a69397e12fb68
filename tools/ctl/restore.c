/* SPDX-License-Identifier: MIT */
/* signagectl diff and signagectl restore */
#include <string.h>
#include <sys/stat.h>

#include "tools/client/table.h"
#include "tools/ctl/backup-calls.h"
#include "tools/ctl/backup-files.h"

static bool has_outcome(const struct value *entry, const char *outcome) {
    return strcmp(record_text(entry, "Outcome", ""), outcome) == 0;
}

static size_t count_outcome(const struct value *entries, const char *outcome) {
    size_t count = 0;
    for (size_t i = 0; i < entries->count; i++)
        count += has_outcome(entries->items[i], outcome);
    return count;
}

/* Of a long record, only the keys that tell it from the other. */
static struct value *telling_part(const struct value *value, const struct value *wanted,
                                  const struct value *found) {
    if (value->type != VALUE_RECORD || !found || found->type != VALUE_RECORD)
        return value_copy(value);
    struct value *part = value_record();
    for (size_t i = 0; i < wanted->count; i++) {
        const char *key = wanted->items[i]->key;
        if (value_get(value, key) && !value_equal(wanted->items[i], value_get(found, key)))
            value_put(part, key, value_copy(value_get(value, key)));
    }
    return part;
}

static void add_row(struct table *table, const struct value *entry) {
    CLEANUP(error_release) struct error error = { 0 };
    const struct value *wanted = value_get(entry, "Wanted");
    const struct value *found = value_get(entry, "Found");
    CLEANUP(value_freep) struct value *shown_found = found ? telling_part(found, wanted, found) : NULL;
    CLEANUP(value_freep) struct value *shown_wanted = telling_part(wanted, wanted, found);
    if (value_get(entry, "Error"))
        error_from_result(record_text(entry, "Error", ""), &error);
    enum style style = has_outcome(entry, "changed") ? STYLE_GOOD : STYLE_WARNING;

    table_cell(table, STYLE_PLAIN, "%s", record_text(entry, "Member", ""));
    table_value(table, shown_found);
    table_value(table, shown_wanted);
    table_cell(table, error.text ? STYLE_BAD : style, "%s%s%s", record_text(entry, "Outcome", ""),
               error.text ? ": " : "", error.text ? error.text : "");
}

static void print_settings(const char *name, const struct value *entries) {
    static const char *const outcomes[] = { "changed", "differs", "refused", "unknown", "unfinished" };
    CLEANUP(table_release) struct table table = { .columns = 4 };
    CLEANUP(buffer_release) struct buffer summary = { 0 };
    for (size_t i = 0; i < ARRAY_SIZE(outcomes); i++) {
        size_t count = count_outcome(entries, outcomes[i]);
        bool plural_verb = count > 1 && strcmp(outcomes[i], "differs") == 0;
        if (count > 0)
            buffer_printf(&summary, "%zu %s, ", count, plural_verb ? "differ" : outcomes[i]);
    }
    print_line("%s: %s%zu the same", name, buffer_text(&summary), count_outcome(entries, "same"));
    if (summary.size == 0)
        return;
    table_heading(&table, "SETTING FOUND WANTED OUTCOME");
    for (size_t i = 0; i < entries->count; i++)
        if (!has_outcome(entries->items[i], "same"))
            add_row(&table, entries->items[i]);
    table_print(&table);
}

/* A setting that was not restored is a failure. One that a comparison could not read is a difference. */
static int judge(const struct backup_call *item) {
    if (!item->reply)
        return (int)exit_code_of(item->error.kind);
    for (size_t i = 0; i < item->reply->count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        if (!has_outcome(item->reply->items[i], "unfinished"))
            continue;
        error_from_result(record_text(item->reply->items[i], "Error", ""), &error);
        return (int)exit_code_of(error.kind);
    }
    return count_outcome(item->reply, "refused") > 0 ? EXIT_REFUSED : EXIT_DONE;
}

static struct value *json_of(const struct backup_call *item) {
    struct value *entry = value_record();
    value_put(entry, "Ok", value_bool(judge(item) == EXIT_DONE));
    if (item->reply) {
        value_put(entry, "Settings", value_copy(item->reply));
    } else {
        value_put(entry, "Error", value_text(item->error_name));
        value_put(entry, "Message", value_text(item->error.text));
    }
    return entry;
}

static int report(const struct ctl *ctl, const struct backup_calls *calls, enum exit_code on_differences) {
    CLEANUP(value_freep) struct value *json = value_record();
    int code = EXIT_DONE;
    bool differs = false;
    for (const struct backup_call *item = calls->items; item < calls->items + calls->count; item++) {
        code = code != EXIT_DONE ? code : judge(item);
        differs |= item->reply && count_outcome(item->reply, "same") < item->reply->count;
        if (ctl->json)
            value_put(json, item->display->name, json_of(item));
        else if (item->reply)
            print_settings(item->display->name, item->reply);
        else
            print_problem("%s: %s", item->display->name, item->error.text);
    }
    if (ctl->json)
        print_json(json);
    return code == EXIT_DONE && differs ? (int)on_differences : code;
}

/* A display without a file fails by itself, as it may have done when the directory was written. */
static void read_directory(const char *directory, const struct backup_calls *calls) {
    for (struct backup_call *item = calls->items; item < calls->items + calls->count; item++) {
        CLEANUP(buffer_release) struct buffer bytes = { 0 };
        CLEANUP(error_release) struct error error = { 0 };
        item->path = backup_directory_path(directory, item->display->name, calls->listing, &error);
        if (item->path && backup_file_read(item->path, false, &bytes, &error) == 0)
            item->file = value_bytes(buffer_span(&bytes));
        else
            backup_call_fail(item, &error);
    }
}

/* The daemon names the lines of a bad file, and cannot know which file it was. */
static void name_bad_files(const struct backup_calls *calls) {
    for (struct backup_call *item = calls->items; item < calls->items + calls->count; item++)
        if (item->file && item->error.kind == ERROR_INVALID)
            error_format(&item->error, ERROR_INVALID, "%s: %s", item->path, item->error.text);
}

/* `dry_run` is NULL for Diff. */
static int send_file(struct ctl *ctl, const struct value *dry_run, struct error *error) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(backup_calls_release) struct backup_calls calls = { 0 };
    const char *path = ctl->arguments[1];
    struct stat status;
    const bool is_directory = strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    if ((!is_directory && backup_file_read(path, true, &bytes, error) < 0) ||
        target_resolve(ctl, ctl->arguments[0], &target, error) < 0)
        return -1;
    if (target.count == 0)
        return FAIL(error, ERROR_FAILED, "the group %s has no displays", target.name);
    if (backup_calls_prepare(ctl, &target, is_directory, &calls, error) < 0)
        return -1;
    if (is_directory)
        read_directory(path, &calls);
    else if (target.is_group)
        backup_drop_place(&bytes);
    if (dry_run)
        ctl_allow_password(ctl);

    CLEANUP(value_freep) struct value *file = value_bytes(buffer_span(&bytes));
    const struct call call = { .member = dry_run ? "Restore" : "Diff",
                               .arguments = { file, dry_run },
                               .progress = dry_run && !dry_run->number ? "Restoring" : "Comparing" };
    if (backup_calls_run(ctl, &call, &calls, error) < 0)
        return -1;
    name_bad_files(&calls);
    return report(ctl, &calls, dry_run ? EXIT_DONE : EXIT_DIFFERENT);
}

#define FILE_DETAILS                                                                                         \
    "FILE is a backup, a pipe, - for standard input, or a directory from backup --directory,\n"              \
    "in which each display has its own file."

static int run_diff(struct ctl *ctl, struct error *error) {
    return send_file(ctl, NULL, error);
}

static int run_restore(struct ctl *ctl, struct error *error) {
    CLEANUP(value_freep) struct value *dry_run = value_bool(ctl_option(ctl, "dry-run") != NULL);
    return send_file(ctl, dry_run, error);
}

const struct verb verb_diff = {
    .name = "diff",
    .usage = "NAME FILE",
    .summary = "Compare a display or a group with a backup",
    .min_arguments = 2,
    .max_arguments = 2,
    .run = run_diff,
    .details = FILE_DETAILS,
};

const struct verb verb_restore = {
    .name = "restore",
    .usage = "NAME FILE",
    .summary = "Write the settings of a backup that differ",
    .min_arguments = 2,
    .max_arguments = 2,
    .options =
        (const struct verb_option[]){ { "dry-run", NULL, "Only show what would be written", 0 }, { 0 } },
    .run = run_restore,
    .details = FILE_DETAILS,
};
