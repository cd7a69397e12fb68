/* SPDX-License-Identifier: MIT */
/* A file is called KIND.KEY and holds a line with the format, a line with the key, and then the text. */
#include "dbusd/state.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/textfile.h"
#include "dbusd/log.h"

#define FORMAT_LINE "signaged-state 1\n"
/* No entry's name starts with a dot, and each write reuses what a killed one left. */
#define DRAFT_NAME ".draft"
#define PLAIN_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.:"

enum {
    MAX_FILE_MEBIBYTES = 1,
    MAX_KEY_IN_NAME = 160,
};

static struct {
    char *directory; /* NULL for a session without a home */
    bool failing;
} store;

static const char *absolute_variable(const char *name) {
    const char *value = getenv(name);
    return value && value[0] == '/' ? value : NULL;
}

void state_init(bool session) {
    const char *given = getenv("STATE_DIRECTORY");
    const char *state_home = absolute_variable("XDG_STATE_HOME");
    const char *home = absolute_variable("HOME");
    /* systemd separates several directories with colons. */
    if (given && strcspn(given, ":") > 0)
        store.directory = must_copy(given, strcspn(given, ":"));
    else if (!session)
        store.directory = must_strdup("/var/lib/signaged");
    else if (state_home)
        store.directory = must_format("%s/signaged", state_home);
    else if (home)
        store.directory = must_format("%s/.local/state/signaged", home);
}

void state_done(void) {
    free(TAKE(store.directory));
    store.failing = false;
}

static char *escape(const char *key) {
    CLEANUP(buffer_release) struct buffer out = { 0 };
    for (; *key; key++)
        buffer_printf(&out, strchr(PLAIN_CHARACTERS, *key) ? "%c" : "%%%02X", (unsigned char)*key);
    return must_strdup(buffer_text(&out));
}

static char *unescape(const char *text, size_t length) {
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

static uint64_t fnv1a(const char *text) {
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    return hash;
}

static char *file_name(const char *kind, const char *key) {
    CLEANUP(freep) char *escaped = escape(key);
    if (strlen(escaped) <= MAX_KEY_IN_NAME)
        return must_format("%s.%s", kind, escaped);
    return must_format("%s.%.*s~%016" PRIx64, kind, MAX_KEY_IN_NAME, escaped, fnv1a(key));
}

/* Hands over the key and the text, or neither. */
static bool read_entry(const char *kind, const char *name, char **key, char **text) {
    CLEANUP(freep) char *path = must_format("%s/%s", store.directory, name);
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    if (textfile_read(path, MAX_FILE_MEBIBYTES, &bytes, &error) < 0)
        return false;

    const char *content = buffer_text(&bytes);
    if (strlen(content) != bytes.size || strncmp(content, FORMAT_LINE, strlen(FORMAT_LINE)) != 0)
        return false;
    const char *key_line = content + strlen(FORMAT_LINE);
    const char *key_end = strchr(key_line, '\n');
    if (!key_end)
        return false;
    CLEANUP(freep) char *found = unescape(key_line, (size_t)(key_end - key_line));
    CLEANUP(freep) char *proper_name = file_name(kind, found);
    if (strcmp(name, proper_name) != 0)
        return false;
    *key = TAKE(found);
    *text = must_strdup(key_end + 1);
    return true;
}

char *state_load(const char *kind, const char *key) {
    CLEANUP(freep) char *name = file_name(kind, key);
    CLEANUP(freep) char *found = NULL;
    CLEANUP(freep) char *text = NULL;
    if (!store.directory || !read_entry(kind, name, &found, &text) || strcmp(found, key) != 0)
        return NULL;
    return TAKE(text);
}

void state_each(const char *kind, void (*visit)(void *context, const char *key, const char *text),
                void *context) {
    /* The names are read first, so that a visitor may save and remove. */
    struct dirent **entries = NULL;
    int count = store.directory ? scandir(store.directory, &entries, NULL, NULL) : 0;
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        CLEANUP(freep) char *key = NULL;
        CLEANUP(freep) char *text = NULL;
        if (strncmp(name, kind, strlen(kind)) == 0 && read_entry(kind, name, &key, &text))
            visit(context, key, text);
        free(entries[i]);
    }
    free(entries);
}

static int open_directory(void) {
    if (!store.directory)
        return -ENOENT;
    CLEANUP(freep) char *path = must_format("%s/", store.directory);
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

static int write_draft(int directory, const char *content) {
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
    return fsync(fd) < 0 ? -errno : 0;
}

/* With NULL for its content the file is removed. */
static int replace_file(const char *name, const char *content) {
    CLEANUP(closep) int directory = open_directory();
    if (directory < 0)
        return directory;
    int r = content ? write_draft(directory, content) : 0;
    if (r == 0 &&
        (content ? renameat(directory, DRAFT_NAME, directory, name) : unlinkat(directory, name, 0)) < 0)
        r = -errno;
    if (r < 0) {
        unlinkat(directory, DRAFT_NAME, 0);
        return r;
    }
    return fsync(directory) < 0 ? -errno : 0;
}

static int conclude(int result, struct error *error) {
    bool was_failing = store.failing;
    store.failing = result < 0;
    if (result == 0)
        return 0;
    CLEANUP(freep)
    char *text =
        store.directory
            ? must_format("cannot write to the state directory %s: %s", store.directory, strerror(-result))
            : must_strdup("there is no state directory, because XDG_STATE_HOME and HOME are not set");
    if (!was_failing)
        log_message(LOG_WARNING, NULL, "%s; what is learned now is forgotten at the next restart", text);
    return error ? FAIL(error, ERROR_FAILED, "%s", text) : -1;
}

int state_save(const char *kind, const char *key, const char *text, struct error *error) {
    CLEANUP(freep) char *before = state_load(kind, key);
    if (before && strcmp(before, text) == 0)
        return 0;
    CLEANUP(freep) char *name = file_name(kind, key);
    CLEANUP(freep) char *escaped = escape(key);
    CLEANUP(freep) char *content = must_format(FORMAT_LINE "%s\n%s", escaped, text);
    if (strlen(content) > (size_t)MAX_FILE_MEBIBYTES << 20)
        return conclude(-EFBIG, error);
    return conclude(replace_file(name, content), error);
}

int state_remove(const char *kind, const char *key, struct error *error) {
    if (!store.directory)
        return 0;
    CLEANUP(freep) char *name = file_name(kind, key);
    CLEANUP(freep) char *path = must_format("%s/%s", store.directory, name);
    if (access(path, F_OK) < 0 && errno == ENOENT)
        return 0;
    return conclude(replace_file(name, NULL), error);
}
