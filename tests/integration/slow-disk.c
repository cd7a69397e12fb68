/* SPDX-License-Identifier: MIT */
/* Preloaded into the daemon, it makes calls hang or fail on command. $SLOW_DISK is a directory.
 *
 *   hang-CALL   while this file exists, the call waits if its path ends with the file's text
 *   fail-CALL   the same, but the call fails with EIO
 *   hanging     appears when a call has begun to wait
 *
 * It makes the system calls itself, so that it needs no wrapper of a sanitizer's. */
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

static int open_control(const char *prefix, const char *name, int flags) {
    char path[PATH_MAX];
    const char *directory = getenv("SLOW_DISK");
    if (!directory)
        return -1;
    snprintf(path, sizeof path, "%s/%s%s", directory, prefix, name);
    return (int)syscall(SYS_openat, AT_FDCWD, path, flags | O_CLOEXEC, 0600);
}

static bool is_ordered(const char *order, const char *call, const char *path) {
    char end[PATH_MAX] = "";
    const int fd = open_control(order, call, O_RDONLY);
    if (fd < 0)
        return false;
    const ssize_t size = read(fd, end, sizeof end - 1);
    close(fd);
    return size >= 0 && (size_t)size <= strlen(path) && strcmp(path + strlen(path) - size, end) == 0;
}

/* Returns whether the call may go ahead. */
static bool obey(const char *call, const char *path) {
    for (bool told = false; is_ordered("hang-", call, path); told = true) {
        if (!told)
            close(open_control("", "hanging", O_WRONLY | O_CREAT));
        usleep(5000);
    }
    const bool fails = is_ordered("fail-", call, path);
    errno = fails ? EIO : 0;
    return !fails;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
int fsync(int fd) {
    char link[64];
    char path[PATH_MAX] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    if (readlink(link, path, sizeof path - 1) < 0 || !obey("fsync", path))
        return -1;
    return (int)syscall(SYS_fsync, fd);
}

int syncfs(int fd) {
    return obey("syncfs", "") ? (int)syscall(SYS_syncfs, fd) : -1;
}

int renameat(int from, const char *old_name, int to, const char *new_name) {
    return obey("rename", new_name) ? (int)syscall(SYS_renameat2, from, old_name, to, new_name, 0) : -1;
}

/* The call "release" is the last step before a serial port is closed. */
int ioctl(int fd, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    return request != TIOCNXCL || obey("release", "") ? (int)syscall(SYS_ioctl, fd, request, argument) : -1;
}

int open64(const char *path, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    const mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    return obey("open", path) ? (int)syscall(SYS_openat, AT_FDCWD, path, flags | O_LARGEFILE, mode) : -1;
}

int open(const char *path, int flags, ...) __attribute__((alias("open64")));

/* The daemon asks this of a serial port's path when it follows links. */
ssize_t readlink(const char *path, char *target, size_t size) {
    return obey("readlink", path) ? syscall(SYS_readlinkat, AT_FDCWD, path, target, size) : -1;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
