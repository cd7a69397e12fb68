/* SPDX-License-Identifier: MIT */
#include "tools/ctl/backup-files.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "base/inifile.h"
#include "base/textfile.h"
#include "signage/backup.h"
#include "tools/ctl/members.h"

static int fail_to_read(const char *name, struct error *error) {
    return FAIL(error, ERROR_INVALID, "%s cannot be read: %s", name, strerror(errno));
}

static int read_stream(FILE *stream, const char *name, struct buffer *bytes, struct error *error) {
    uint8_t chunk[4096];
    for (size_t count = 0; (count = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        buffer_append(bytes, chunk, count);
        if (bytes->size > SIGNAGE_BACKUP_MAX_BYTES)
            return FAIL(error, ERROR_INVALID, "%s has more than the %d bytes that a backup may have", name,
                        SIGNAGE_BACKUP_MAX_BYTES);
    }
    return ferror(stream) ? fail_to_read(name, error) : 0;
}

int backup_file_read(const char *path, bool pipes, struct buffer *bytes, struct error *error) {
    if (strcmp(path, "-") == 0)
        return read_stream(stdin, "standard input", bytes, error);
    /* Look first: merely opening a serial port changes its control lines. */
    struct stat status;
    if (stat(path, &status) < 0)
        return fail_to_read(path, error);
    if (!S_ISREG(status.st_mode) && !(pipes && S_ISFIFO(status.st_mode)))
        return FAIL(error, ERROR_INVALID, "%s is not a regular file%s", path, pipes ? " or a pipe" : "");
    FILE *file = fopen(path, "re");
    if (!file)
        return fail_to_read(path, error);
    const int r = read_stream(file, path, bytes, error);
    fclose(file);
    return r;
}

int backup_directory_make(const char *directory, struct error *error) {
    CLEANUP(freep) char *path = must_format("%s/", directory);
    int r = 0;
    for (char *slash = strchr(path + 1, '/'); r == 0 && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        r = access(path, F_OK) == 0 || mkdir(path, 0777) == 0 || errno == EEXIST ? 0 : -1;
        *slash = '/';
    }
    if (r == 0 && access(path, W_OK | X_OK) == 0)
        return 0;
    return FAIL(error, ERROR_INVALID, "cannot write to the directory \"%s\": %s", directory, strerror(errno));
}

/* Only a name with a slash is escaped, so that every other file is called as its display is. */
char *backup_directory_path(const char *directory, const char *display, const struct value *listing,
                            struct error *error) {
    CLEANUP(buffer_release) struct buffer name = { 0 };
    const bool escaped = strchr(display, '/') != NULL;
    for (const char *letter = display; *letter; letter++)
        buffer_printf(&name, escaped && strchr("/%", *letter) ? "%%%02X" : "%c", *letter);
    if (escaped && listing_find(listing, buffer_text(&name))) {
        error_format(error, ERROR_FAILED, "%s.conf is the file of the display %s; rename one of the two",
                     buffer_text(&name), buffer_text(&name));
        return NULL;
    }
    const bool has_slash = directory[strlen(directory) - 1] == '/';
    return must_format("%s%s%s.conf", directory, has_slash ? "" : "/", buffer_text(&name));
}

static bool note_heading(void *found, UNUSED unsigned line, const char *kind, const char *name) {
    *(bool *)found |= kind && !*name && strcasecmp(kind, "Backup") == 0;
    return true;
}

static bool pass_pair(UNUSED void *context, UNUSED unsigned line, UNUSED const char *key,
                      UNUSED const char *value) {
    return true;
}

static bool pass_mistake(UNUSED void *context, UNUSED unsigned line, UNUSED const char *cause) {
    return true;
}

static int check_replaceable(const char *path, struct error *error) {
    static const struct inifile_visitor visitor = { .section = note_heading,
                                                    .pair = pass_pair,
                                                    .mistake = pass_mistake };
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    bool is_backup = false;
    if (access(path, F_OK) < 0)
        return 0;
    if (backup_file_read(path, false, &bytes, error) < 0)
        return FAIL(error, ERROR_FAILED, "%s, so it is not replaced", error->text);
    inifile_walk(buffer_span(&bytes), &visitor, &is_backup);
    if (is_backup || bytes.size == 0)
        return 0;
    return FAIL(error, ERROR_FAILED, "%s is not a backup, so it is not replaced; choose another directory",
                path);
}

int backup_file_write(const char *path, const char *text, struct error *error) {
    if (check_replaceable(path, error) < 0)
        return -1;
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

struct cloning {
    const char *rest;
    unsigned line; /* of `rest` */
    bool in_place;
    struct buffer clone;
};

static void copy_up_to(struct cloning *cloning, unsigned line) {
    for (; cloning->line < line && *cloning->rest; cloning->line++) {
        size_t length = strcspn(cloning->rest, "\n");
        buffer_append(&cloning->clone, cloning->rest, cloning->in_place ? 0 : length);
        buffer_append_byte(&cloning->clone, '\n');
        cloning->rest += length + (cloning->rest[length] == '\n');
    }
}

static bool on_section(void *context, unsigned line, const char *kind, const char *name) {
    struct cloning *cloning = context;
    copy_up_to(cloning, line);
    cloning->in_place = kind && !*name && strcasecmp(kind, SIGNAGE_BACKUP_PLACE) == 0;
    return true;
}

/* The lines stay, empty, so that the daemon's errors count right. Mistakes are left for it to report. */
void backup_drop_place(struct buffer *bytes) {
    static const struct inifile_visitor visitor = { .section = on_section,
                                                    .pair = pass_pair,
                                                    .mistake = pass_mistake };
    CLEANUP(buffer_release) struct buffer text = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    if (textfile_decode(buffer_span(bytes), &text, &error) < 0)
        return;
    struct cloning cloning = { .rest = buffer_text(&text), .line = 1 };
    inifile_walk(buffer_span(bytes), &visitor, &cloning);
    copy_up_to(&cloning, UINT32_MAX);
    buffer_release(bytes);
    *bytes = cloning.clone;
}
