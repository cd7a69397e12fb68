/* SPDX-License-Identifier: MIT */
/* signagectl backup */
#include <string.h>

#include "tools/client/output.h"
#include "tools/ctl/backup-calls.h"
#include "tools/ctl/backup-files.h"

static void save(const struct ctl *ctl, const struct backup_calls *calls, struct backup_call *item) {
    CLEANUP(value_freep) struct value *file = TAKE(item->reply);
    item->path = backup_directory_path(ctl_option(ctl, "directory"), item->display->name, calls->listing,
                                       &item->error);
    if (!item->path || backup_file_write(item->path, file->text, &item->error) < 0)
        item->error_name = must_strdup(SD_BUS_ERROR_FAILED);
}

static int report_saved(const struct ctl *ctl, const struct target *target,
                        const struct backup_calls *calls) {
    CLEANUP(value_freep) struct value *failures = value_record();
    for (const struct backup_call *item = calls->items; item < calls->items + calls->count; item++) {
        if (!item->error_name)
            continue;
        CLEANUP(freep) char *text = must_format("%s: %s", item->error_name, item->error.text);
        value_put(failures, item->display->name, value_text(text));
    }
    return target_print_results(ctl, target, failures);
}

static void print_file(const struct ctl *ctl, const struct value *file) {
    if (ctl->json) {
        print_json(file);
        return;
    }
    for (const char *line = file->text; *line;) {
        size_t length = strcspn(line, "\n");
        print_line("%.*s", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

static int run_backup(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    const char *directory = ctl_option(ctl, "directory");
    CLEANUP(backup_calls_release) struct backup_calls calls = { .answered = directory ? save : NULL };
    if (target_resolve(ctl, ctl->arguments[0], &target, error) < 0)
        return -1;
    if (!target_is_one_display(&target) && !directory)
        return FAIL(error, ERROR_INVALID,
                    "%s is %s, and a backup is of one display; add --directory=DIR for a file each",
                    target.name, target.is_list ? "not one display" : "a group");
    if ((directory && backup_directory_make(directory, error) < 0) ||
        backup_calls_prepare(ctl, &target, directory != NULL, &calls, error) < 0 ||
        backup_calls_run(ctl, &(struct call){ .member = "Backup", .progress = "Reading" }, &calls, error) < 0)
        return -1;
    if (directory)
        return report_saved(ctl, &target, &calls);
    if (!calls.items[0].reply)
        return FAIL(error, calls.items[0].error.kind, "%s: %s", target.name, calls.items[0].error.text);
    print_file(ctl, calls.items[0].reply);
    return EXIT_DONE;
}

const struct verb verb_backup = {
    .name = "backup",
    .usage = "NAME",
    .summary = "Print a display's ordinary settings as a file",
    .min_arguments = 1,
    .max_arguments = 1,
    .options =
        (const struct verb_option[]){ { "directory", "DIR", "Write DIR/DISPLAY.conf for each display", 0 },
                                      { 0 } },
    .run = run_backup,
};
