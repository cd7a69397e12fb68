/* SPDX-License-Identifier: MIT */
#include "tests/integration/harness/rig.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>

#include "tests/integration/harness/process.h"

static struct {
    char *directory;
    sd_event *event;
    bool passed;
} rig;

void rig_open(void) {
    signal(SIGPIPE, SIG_IGN);
    rig.directory = rig_format("/tmp/signage-test-XXXXXX");
    cr_assert(mkdtemp(rig.directory), "mkdtemp: %s", strerror(errno));
    cr_assert(sd_event_new(&rig.event) >= 0);
    setenv("STATE_DIRECTORY", rig.directory, 1);
    /* Until a test starts its own bus, children find none, and never the machine's. */
    setenv("DBUS_SESSION_BUS_ADDRESS", rig_format("unix:path=%s", rig_path("bus")), 1);
    setenv("DBUS_SYSTEM_BUS_ADDRESS", rig_format("unix:path=%s", rig_path("system-bus")), 1);
    unsetenv("NOTIFY_SOCKET");
    unsetenv("JOURNAL_STREAM");
}

void rig_finish(void) {
    processes_stop();
    rig.passed = true;
}

static int remove_entry(const char *path, const struct stat *status UNUSED, int type UNUSED,
                        struct FTW *walk UNUSED) {
    return remove(path);
}

void rig_close(void) {
    processes_kill(!rig.passed);
    nftw(rig.directory, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    rig_release_owned();
    sd_event_unref(rig.event);
}

sd_event *rig_event(void) {
    return rig.event;
}

usec_t rig_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return SECONDS(now.tv_sec) + (usec_t)now.tv_nsec / 1000;
}

void rig_turn(void) {
    int result = sd_event_run(rig.event, MSEC(5));
    if (result < 0)
        cr_assert_fail("the event loop failed: %s", strerror(-result));
}

const char *rig_path(const char *name) {
    return rig_format("%s/%s", rig.directory, name);
}

const char *rig_write(const char *name, const char *text) {
    const char *path = rig_path(name);
    FILE *file = fopen(path, "we");
    cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0, "%s: %s", path, strerror(errno));
    return path;
}

static void tail_free(void *object) {
    struct tail *tail = object;
    buffer_release(&tail->seen);
    free(tail);
}

struct tail *tail_open(const char *path) {
    struct tail *tail = rig_own(must_alloc(sizeof *tail), tail_free);
    tail->path = path;
    return tail;
}

const char *tail_text(struct tail *tail) {
    CLEANUP(closep) int fd = open(tail->path, O_RDONLY | O_CLOEXEC);
    char chunk[4096];
    for (ssize_t count; fd >= 0 && (count = pread(fd, chunk, sizeof chunk, (off_t)tail->seen.size)) > 0;)
        buffer_append(&tail->seen, chunk, (size_t)count);
    return buffer_text(&tail->seen);
}
