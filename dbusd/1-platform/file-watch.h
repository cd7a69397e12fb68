/* SPDX-License-Identifier: MIT */
/* Tells when a path may have come to mean other content, without waking the daemon in between. The kernel
 * does not report a new mount or a change made by another host, so owners also look when work is due. */
#pragma once

#include <sys/queue.h>

/* Starts as { .changed = callback }. The callback must not start or stop a watch. */
struct file_watch {
    void (*changed)(struct file_watch *watch);
    const char *path; /* NULL while stopped */
    LIST_ENTRY(file_watch) link;
};

/* Borrows the path. The first call back comes once the watch is in place. Does nothing to one that runs. */
void file_watch_start(struct file_watch *watch, const char *path);
void file_watch_stop(struct file_watch *watch);
