/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/zone.h"

#include <dirent.h>
#include <pthread.h>
#include <string.h>
#include <sys/queue.h>
#include <sys/stat.h>

#include "base/text.h"
#include "base/textfile.h"
#include "dbusd/2-config/mistakes.h"
#include "dbusd/2-config/zone-file.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/_+-"

enum {
    MAX_NAME_BYTES = 64
};

struct zone {
    char *name;
    struct zone_file file;
    struct stat status; /* so that a reload sees a new database */
    size_t users;
    LIST_ENTRY(zone) link;
};

/* Thousands of displays may name one zone. The lock is never held across the disk. */
static LIST_HEAD(, zone) zones;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static const char *database(void) {
    const char *given = getenv("TZDIR");
    return given && *given == '/' ? given : "/usr/share/zoneinfo";
}

/* Appends the folder's entry that is spelt so in any letter case, or else a hint. */
static bool append_entry(struct buffer *path, const char *word, struct buffer *hint) {
    CLEANUP(freep) struct dirent **entries = NULL;
    struct suggestion suggestion = { .word = word };
    const int count = scandir(buffer_text(path), &entries, NULL, alphasort);
    bool found = false;
    for (int i = 0; i < count && !found; i++) {
        found = strcasecmp(entries[i]->d_name, word) == 0;
        if (found)
            buffer_printf(path, "/%s", entries[i]->d_name);
        else if (entries[i]->d_name[0] != '.')
            suggestion_offer(&suggestion, entries[i]->d_name);
    }
    if (!found)
        suggestion_format(&suggestion, hint);
    for (int i = 0; i < count; i++)
        free(entries[i]);
    return found;
}

static int locate(const char *name, struct buffer *path, struct stat *status, struct error *error) {
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    bool found = strlen(name) <= MAX_NAME_BYTES && !name[strspn(name, NAME_CHARACTERS)] && *name != '/' &&
                 !strstr(name, "//") && strcasecmp(name, "localtime") != 0;
    buffer_printf(path, "%s/%s", database(), name);
    if (found && stat(buffer_text(path), status) < 0) {
        CLEANUP(freep) char *words = must_strdup(name);
        buffer_truncate(path, strlen(database()));
        for (char *rest = words; found && rest;)
            found = append_entry(path, strsep(&rest, "/"), &hint);
        found = found && stat(buffer_text(path), status) == 0;
    }
    if (found && S_ISREG(status->st_mode))
        return 0;
    if (stat(database(), status) < 0)
        return FAIL(error, ERROR_INVALID, "TimeZone needs the database in %s; install tzdata", database());
    return FAIL(error, ERROR_INVALID,
                "unknown TimeZone \"%s\"%s; give a name such as Europe/Oslo, from timedatectl list-timezones",
                excerpt(name).text, buffer_text(&hint));
}

static struct zone *find_loaded(const char *name, const struct stat *status) {
    struct zone *zone = NULL;
    pthread_mutex_lock(&lock);
    LIST_FOREACH (zone, &zones, link)
        if (strcmp(zone->name, name) == 0 && zone->status.st_ino == status->st_ino &&
            zone->status.st_ctime == status->st_ctime)
            break;
    if (zone)
        zone->users++;
    pthread_mutex_unlock(&lock);
    return zone;
}

static struct zone *zone_new(const char *name, const struct zone_file *file, const struct stat *status) {
    struct zone *zone = must_alloc(sizeof *zone);
    *zone = (struct zone){ .name = must_strdup(name), .file = *file, .status = *status, .users = 1 };
    pthread_mutex_lock(&lock);
    LIST_INSERT_HEAD(&zones, zone, link);
    pthread_mutex_unlock(&lock);
    return zone;
}

int zone_load(const char *name, struct zone **zone, struct error *error) {
    CLEANUP(buffer_release) struct buffer path = { 0 };
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    struct zone_file file = { 0 };
    struct stat status = { 0 };
    /* A small board may have no database. */
    const bool utc = strcasecmp(name, "UTC") == 0;
    if (!utc && locate(name, &path, &status, error) < 0)
        return -1;
    const char *proper_name = utc ? "UTC" : buffer_text(&path) + strlen(database()) + 1;
    *zone = find_loaded(proper_name, &status);
    if (*zone)
        return 0;
    if (!utc && textfile_read(buffer_text(&path), 1, &bytes, error) < 0)
        return FAIL(error, ERROR_INVALID, "TimeZone: %s %s", buffer_text(&path), error->text);
    if (!utc && !zone_file_parse(buffer_span(&bytes), &file)) {
        free(file.changes);
        return FAIL(error, ERROR_INVALID, "TimeZone: %s is no time zone, or one that counts leap seconds",
                    buffer_text(&path));
    }
    *zone = zone_new(proper_name, &file, &status);
    return 0;
}

struct zone *zone_ref(struct zone *zone) {
    pthread_mutex_lock(&lock);
    if (zone)
        zone->users++;
    pthread_mutex_unlock(&lock);
    return zone;
}

void zone_unref(struct zone *zone) {
    if (!zone)
        return;
    pthread_mutex_lock(&lock);
    const bool last = --zone->users == 0;
    if (last)
        LIST_REMOVE(zone, link);
    pthread_mutex_unlock(&lock);
    if (!last)
        return;
    free(zone->file.changes);
    free(zone->name);
    free(zone);
}

const char *zone_name(const struct zone *zone) {
    return zone->name;
}

int32_t zone_offset(const struct zone *zone, int64_t utc) {
    return zone_file_offset(&zone->file, utc);
}
