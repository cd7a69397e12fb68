/* SPDX-License-Identifier: MIT */
/* A file is called KIND.KEY and holds a line with the format, a line with the key, and then the text. */
#include "dbusd/1-platform/state-file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/parse.h"
#include "base/text.h"
#include "base/textfile.h"

#define FORMAT_NAME "signaged-state "
/* No entry's name starts with a dot, and each write reuses what a killed one left. */
#define DRAFT_NAME ".draft"
#define PLAIN_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.:"

enum {
    FORMAT = 1,
    MAX_FILE_MEBIBYTES = 16,
    MAX_KEY_IN_NAME = 160,
};

char *state_escape(const char *text) {
    CLEANUP(buffer_release) struct buffer out = { 0 };
    while (*text) {
        const size_t plain = strspn(text, PLAIN_CHARACTERS);
        buffer_append(&out, text, plain);
        text += plain;
        if (*text)
            buffer_printf(&out, "%%%02X", (unsigned char)*text++);
    }
    return must_strdup(buffer_text(&out));
}

char *state_unescape(const char *text) {
    const size_t length = strlen(text);
    char *key = must_alloc(length + 1);
    for (size_t in = 0, out = 0; in < length; in++, out++) {
        key[out] = text[in];
        if (text[in] == '%' && in + 2 < length) {
            key[out] = (char)strtoul((const char[]){ text[in + 1], text[in + 2], '\0' }, NULL, 16);
            in += 2;
        }
    }
    return key;
}

static char *file_name(const char *kind, const char *key) {
    CLEANUP(freep) char *escaped = state_escape(key);
    if (strlen(escaped) <= MAX_KEY_IN_NAME)
        return must_format("%s.%s", kind, escaped);
    return must_format("%s.%.*s~%016" PRIx64, kind, MAX_KEY_IN_NAME, escaped, span_hash(text_span(key)));
}

struct state_file state_file_for(const struct state_kind *kind, const char *key) {
    return (struct state_file){ .kind = kind,
                                .name = file_name(kind->name, key),
                                .key = must_strdup(key),
                                .max_mebibytes = MAX_FILE_MEBIBYTES };
}

void state_file_release(struct state_file *file) {
    free(file->name);
    free(file->key);
    free(file->text);
    free(file->fault);
    *file = (struct state_file){ 0 };
}

/* Without the blanks around it. */
static const char *take_line(char **rest) {
    char *line = strsep(rest, "\n");
    for (size_t length = strlen(line); length > 0 && strchr(" \t", line[length - 1]);)
        line[--length] = '\0';
    return line + strspn(line, " \t");
}

static int parse_content(char *rest, struct state_file *file, struct error *error) {
    rest += strspn(rest, " \t\n");
    if (!*rest)
        return FAIL(error, ERROR_INVALID, "is empty");
    const char *heading = take_line(&rest);
    uint64_t format = 0;
    if (!text_starts_with(heading, FORMAT_NAME) ||
        !parse_unsigned(heading + strlen(FORMAT_NAME), UINT32_MAX, &format) || format < FORMAT)
        return FAIL(error, ERROR_INVALID, "does not begin with the line \"" FORMAT_NAME "%d\"", FORMAT);
    if (format > FORMAT)
        return FAIL(error, ERROR_INVALID, "has format %" PRIu64 ", which needs a newer signaged", format);
    const char *key_line = rest ? take_line(&rest) : NULL;
    if (!rest)
        return FAIL(error, ERROR_INVALID, "is cut short");

    CLEANUP(freep) char *key = state_unescape(key_line);
    CLEANUP(freep) char *proper_name = file_name(file->kind->name, key);
    if (strcmp(file->name, proper_name) != 0)
        return FAIL(error, ERROR_INVALID, "has a second line that does not match the file's name");
    if (file->kind->is_readable && !file->kind->is_readable(rest))
        return FAIL(error, ERROR_INVALID, "is garbled after its second line");
    free(file->key);
    file->key = TAKE(key);
    file->text = must_strdup(rest);
    return 0;
}

static int read_content(const char *path, struct state_file *file, struct error *error) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    CLEANUP(buffer_release) struct buffer text = { 0 };
    struct stat status;
    if (lstat(path, &status) < 0 && (errno == ENOENT || errno == ENOTDIR))
        return 0;
    file->unseen = textfile_read(path, file->max_mebibytes, &bytes, error) < 0;
    if (file->unseen)
        return -1;
    if (textfile_decode(buffer_span(&bytes), &text, error) < 0)
        return FAIL(error, ERROR_INVALID, "is not text");
    CLEANUP(freep) char *content = must_strdup(buffer_text(&text));
    return parse_content(content, file, error);
}

void state_file_read(const char *directory, struct state_file *file) {
    CLEANUP(freep) char *path = must_format("%s/%s", directory, file->name);
    CLEANUP(error_release) struct error error = { 0 };
    if (read_content(path, file, &error) < 0)
        file->fault = TAKE(error.text);
}

int state_file_explain(const char *directory, const struct state_file *file, struct error *error) {
    return FAIL(error, ERROR_FAILED, "the state file %s/%s %s; mend or delete it, and reload", directory,
                file->name, file->fault);
}

bool state_texts_equal(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

int state_file_inspect(const char *directory, struct state_file *file, const char *known, const char *wanted,
                       struct error *error) {
    if (!directory)
        return FAIL(error, ERROR_FAILED,
                    "there is no state directory, because XDG_STATE_HOME and HOME are not set");
    state_file_read(directory, file);
    if (file->unseen)
        return FAIL(error, ERROR_FAILED, STATE_CANNOT_WRITE "%s %s", directory, file->name, file->fault);
    if (file->fault)
        return state_file_explain(directory, file, error);
    if (file->text && !state_texts_equal(file->text, known) && !state_texts_equal(file->text, wanted))
        return FAIL(error, ERROR_FAILED, "the state file %s/%s was changed by somebody else; reload",
                    directory, file->name);
    return 0;
}

static void list_file(const char *directory, const struct state_kind *kind, const char *name,
                      struct state_listing *listing) {
    if (!text_starts_with(name, kind->name) || name[strlen(kind->name)] != '.')
        return;
    /* The name tells whose file it is even if nothing in it can be read. */
    const char *key = name + strlen(kind->name) + 1;
    struct state_file file = { .kind = kind,
                               .name = must_strdup(name),
                               .key = state_unescape(key),
                               .max_mebibytes = MAX_FILE_MEBIBYTES };
    state_file_read(directory, &file);
    listing->files = must_grow(listing->files, listing->count, sizeof file);
    listing->files[listing->count++] = file;
}

struct state_listing state_listing_read(const char *directory, const struct state_kind *const *kinds) {
    CLEANUP(freep) struct dirent **entries = NULL;
    const int count = scandir(directory, &entries, NULL, alphasort);
    struct state_listing listing = { .failure = count < 0 && errno != ENOENT ? errno : 0 };
    for (int i = 0; i < count; i++) {
        for (const struct state_kind *const *kind = kinds; *kind; kind++)
            list_file(directory, *kind, entries[i]->d_name, &listing);
        free(entries[i]);
    }
    return listing;
}

void state_listing_release(struct state_listing *listing) {
    for (size_t i = 0; i < listing->count; i++)
        state_file_release(&listing->files[i]);
    free(listing->files);
    *listing = (struct state_listing){ 0 };
}

int state_directory_open(const char *directory) {
    CLEANUP(freep) char *path = must_format("%s/", directory);
    int cause = 0;
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        if (mkdir(path, 0700) < 0 && errno != EEXIST && cause == 0)
            cause = errno;
    }
    int fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd >= 0)
        return fd;
    return cause ? -cause : -errno;
}

static int write_draft(int directory, const char *content, bool sync) {
    unlinkat(directory, DRAFT_NAME, 0);
    CLEANUP(closep) int fd = openat(directory, DRAFT_NAME, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (fd < 0)
        return -errno;
    for (size_t left = strlen(content); left > 0;) {
        ssize_t written = TEMP_FAILURE_RETRY(write(fd, content, left));
        if (written < 0)
            return -errno;
        content += written;
        left -= (size_t)written;
    }
    return sync && fsync(fd) < 0 ? -errno : 0;
}

static char *content_of(const struct state_file *file, const char *text) {
    CLEANUP(freep) char *key = state_escape(file->key);
    return must_format(FORMAT_NAME "%d\n%s\n%s", FORMAT, key, text);
}

bool state_file_takes(const struct state_file *file, const char *text) {
    CLEANUP(freep) char *heading = content_of(file, "");
    return !text || strlen(heading) + strlen(text) <= (size_t)file->max_mebibytes << 20;
}

int state_file_put(int directory, const struct state_file *file, const char *text, bool sync) {
    if (!text)
        return unlinkat(directory, file->name, 0) < 0 && errno != ENOENT ? -errno : 0;
    CLEANUP(freep) char *content = content_of(file, text);
    int r = state_file_takes(file, text) ? write_draft(directory, content, sync) : -EFBIG;
    if (r == 0 && renameat(directory, DRAFT_NAME, directory, file->name) < 0)
        r = -errno;
    if (r < 0)
        unlinkat(directory, DRAFT_NAME, 0);
    return r;
}

int state_file_replace(const char *directory, const struct state_file *file, const char *text,
                       struct error *error) {
    CLEANUP(closep) const int fd = state_directory_open(directory);
    const int r = fd < 0 ? fd : state_file_put(fd, file, text, true);
    if (r < 0)
        return FAIL(error, ERROR_FAILED, STATE_CANNOT_WRITE "%s", directory, strerror(-r));
    if (fsync(fd) == 0)
        return 0;
    /* The change is in the directory already, and the next reload would find it. */
    const int cause = errno;
    const bool undone = state_file_put(fd, file, file->text, true) == 0;
    return FAIL(error, ERROR_FAILED, STATE_CANNOT_WRITE "%s%s", directory, strerror(cause),
                undone ? "" : "; the change could not be undone, and may still take effect");
}
