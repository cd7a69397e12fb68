/* SPDX-License-Identifier: MIT */
/* All paths share one inotify instance, since a user has few. Any event has a thread build a new one, because
 * the paths may lead elsewhere now and looking them up can block. Then every owner is told. */
#include "dbusd/1-platform/file-watch.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/stat.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/work.h"

/* Lets a burst of changes end. */
#define PAUSE MSEC(100)

enum {
    MAX_LINKS = 40,
    /* Leaves out what happens to a directory's other entries. */
    DIRECTORY_EVENTS = IN_MOVE_SELF | IN_DELETE_SELF,
    /* Being removed or replaced changes the link count, which is an attribute. */
    FILE_EVENTS = DIRECTORY_EVENTS | IN_ATTRIB | IN_MODIFY,
    ENTRY_EVENTS = IN_CREATE | IN_DELETE | IN_MOVE | IN_ATTRIB,
};

static LIST_HEAD(, file_watch) watches;
static struct watch events = { .fd = -1 };
static struct timer pause_timer;
static bool building, build_again, failing;

/* Belongs to the thread while there is one. */
static struct {
    struct work work;
    char **paths;
    size_t count;
    int fd;
    int failure; /* an errno */
} build;

static bool add(const char *path, uint32_t mask) {
    if (inotify_add_watch(build.fd, path, mask | IN_DONT_FOLLOW | IN_MASK_ADD) >= 0)
        return true;
    if (errno == ENOSPC || errno == ENOMEM)
        build.failure = errno;
    return false;
}

/* Watches every directory and link on the way, and the file. For one that is missing or unreadable, it
 * watches the directory above. */
static void add_path(const char *path) {
    CLEANUP(freep) char *directory = must_strdup(path[0] == '/' ? "/" : "./");
    CLEANUP(freep) char *way = must_strdup(path);
    char *rest = way;
    for (unsigned links = 0; rest && links < MAX_LINKS;) {
        CLEANUP(freep) char *step = must_format("%s%s", directory, strsep(&rest, "/"));
        struct stat status;
        const bool is_directory = lstat(step, &status) == 0 && S_ISDIR(status.st_mode);
        if (!add(step, is_directory && rest ? DIRECTORY_EVENTS : FILE_EVENTS)) {
            add(directory, ENTRY_EVENTS);
            /* It may have appeared meanwhile. */
            add(step, FILE_EVENTS);
        }
        char target[PATH_MAX] = "";
        if (readlink(step, target, sizeof target - 1) > 0) {
            char *longer = must_format("%s%s%s", target, rest ? "/" : "", rest ? rest : "");
            free(way);
            rest = way = longer;
            links++;
            if (target[0] != '/')
                continue;
            step[0] = '\0';
        }
        free(directory);
        directory = must_format("%s/", step);
    }
}

static void run_build(UNUSED struct work *work) {
    closep(&build.fd);
    build.fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    build.failure = build.fd < 0 ? errno : 0;
    for (size_t i = 0; i < build.count; i++) {
        if (build.fd >= 0)
            add_path(build.paths[i]);
        free(build.paths[i]);
    }
    free(TAKE(build.paths));
    build.count = 0;
}

static void ask_for_build(void) {
    if (building)
        build_again = true;
    else if (!timer_is_running(&pause_timer))
        timer_start(&pause_timer, PAUSE);
}

static void on_event(UNUSED struct watch *watch, UNUSED uint32_t ready) {
    watch_stop(&events);
    ask_for_build();
}

static void on_built(UNUSED struct work *work) {
    building = false;
    if (LIST_EMPTY(&watches)) {
        closep(&build.fd);
        return;
    }
    events = (struct watch){ .ready = on_event, .fd = build.fd };
    const int r = build.fd < 0 ? 0 : watch_start(&events, build.fd, EPOLLIN);
    const int failure = r < 0 ? -r : build.failure;
    if (failure && !failing)
        log_message(LOG_WARNING, NULL,
                    "cannot watch files with inotify, so a new time zone or PinFile is noticed late: %s",
                    strerror(failure));
    failing = failure != 0;
    if (build_again)
        ask_for_build();
    struct file_watch *watch = NULL;
    LIST_FOREACH (watch, &watches, link)
        watch->changed(watch);
}

static void start_build(UNUSED struct timer *timer) {
    const struct file_watch *watch = NULL;
    LIST_FOREACH (watch, &watches, link) {
        build.paths = (char **)must_grow((void *)build.paths, build.count, sizeof *build.paths);
        build.paths[build.count++] = must_strdup(watch->path);
    }
    watch_stop(&events);
    build.fd = events.fd;
    events.fd = -1;
    building = true;
    build_again = false;
    build.work = (struct work){ .run = run_build, .done = on_built };
    work_start(&build.work);
}

void file_watch_start(struct file_watch *watch, const char *path) {
    if (watch->path)
        return;
    watch->path = path;
    LIST_INSERT_HEAD(&watches, watch, link);
    pause_timer.expired = start_build;
    ask_for_build();
}

void file_watch_stop(struct file_watch *watch) {
    if (!TAKE(watch->path))
        return;
    LIST_REMOVE(watch, link);
    if (!LIST_EMPTY(&watches))
        return;
    timer_stop(&pause_timer);
    watch_stop(&events);
    closep(&events.fd);
    events.fd = -1;
}
