/* SPDX-License-Identifier: MIT */
/* signagectl backup */
#include <errno.h>
#include <string.h>

#include "tools/ctl/backup-calls.h"
#include "tools/ctl/output.h"

/* An older backup is replaced only by a whole new one. */
static int save(const char *directory, const char *name, const char *text, struct error *error) {
    if (strchr(name, '/'))
        return FAIL(error, ERROR_FAILED,
                    "a name with a / makes no file name; back this display up by itself");
    CLEANUP(freep) char *path = must_format("%s/%s.conf", directory, name);
    CLEANUP(freep) char *draft = must_format("%s.%ld.new", path, (long)getpid());
    FILE *file = fopen(draft, "wxe");
    if (!file)
        return FAIL(error, ERROR_FAILED, "cannot write %s: %s", path, strerror(errno));
    bool whole = fputs(text, file) >= 0 && fflush(file) == 0 && fsync(fileno(file)) == 0;
    if (fclose(file) == 0 && whole && rename(draft, path) == 0)
        return 0;
    error_format(error, ERROR_FAILED, "cannot write %s: %s", path, strerror(errno));
    unlink(draft);
    return -1;
}

static int save_all(const struct ctl *ctl, const struct target *target, const struct backup_calls *calls) {
    CLEANUP(value_freep) struct value *failures = value_record();
    for (struct backup_call *item = calls->items; item < calls->items + calls->count; item++) {
        const char *name = item->display->name;
        if (item->reply && save(ctl_option(ctl, "directory"), name, item->reply->text, &item->error) == 0)
            continue;
        CLEANUP(freep)
        char *text =
            must_format("%s: %s", item->reply ? SD_BUS_ERROR_FAILED : item->error_name, item->error.text);
        value_put(failures, name, value_text(text));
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
    CLEANUP(backup_calls_release) struct backup_calls calls = { 0 };
    const char *directory = ctl_option(ctl, "directory");
    if (directory && access(directory, W_OK | X_OK) < 0)
        return FAIL(error, ERROR_INVALID, "cannot write to the directory \"%s\": %s", directory,
                    strerror(errno));
    if (target_resolve(ctl, ctl->arguments[0], &target, error) < 0)
        return -1;
    if (target.is_group && !directory)
        return FAIL(error, ERROR_INVALID,
                    "%s is a group, and a backup is of one display; add --directory=DIR for a file each",
                    target.name);
    if (backup_calls_run(ctl, &target, &(struct call){ .member = "Backup", .progress = "Reading" }, &calls,
                         error) < 0)
        return -1;
    if (directory)
        return save_all(ctl, &target, &calls);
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
