/* SPDX-License-Identifier: MIT */
#include "tools/sim/link.h"

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <pty.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#define UNSENT_MAX ((size_t)256 * 1024)

static const struct {
    unsigned baud;
    speed_t speed;
} rates[] = {
    { 1200, B1200 },   { 2400, B2400 },   { 4800, B4800 },     { 9600, B9600 },     { 19200, B19200 },
    { 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 }, { 230400, B230400 },
};

static void update_events(struct sim_link *link) {
    if (link->stream.fd < 0)
        return;
    bool reading = !link->paused && !link->ended;
    watch_set(&link->stream, (reading ? EPOLLIN : 0) | (link->unsent.size > 0 ? EPOLLOUT : 0));
}

static void flush(struct sim_link *link) {
    ssize_t count = write(link->stream.fd, link->unsent.data, link->unsent.size);
    if (count < 0 && errno == EAGAIN)
        return;
    link->reset |= count < 0 && errno == ECONNRESET;
    /* A broken connection takes everything; reading finds out that it has ended. */
    size_t taken = count < 0 ? link->unsent.size : (size_t)count;
    memmove(link->unsent.data, link->unsent.data + taken, link->unsent.size - taken);
    buffer_truncate(&link->unsent, link->unsent.size - taken);
}

/* 0 for a rate that no display has. */
static unsigned host_baud(const struct sim_link *link) {
    struct termios settings;
    if (tcgetattr(link->terminal, &settings) < 0)
        return 0;
    for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
        if (rates[i].speed == cfgetospeed(&settings))
            return rates[i].baud;
    return 0;
}

static void deliver(struct sim_link *link, struct span bytes) {
    static const uint8_t garbled[] = { 0xF8, 0x00, 0xFE };
    const unsigned baud = link->fixed_baud > 0 ? host_baud(link) : 0;
    if (baud == link->fixed_baud)
        link->hooks->received(link, bytes);
    else if (baud > 0 && baud < link->fixed_baud)
        link_write(link, (struct span){ garbled, sizeof garbled });
}

static void receive(struct sim_link *link) {
    uint8_t bytes[4096];
    ssize_t count = read(link->stream.fd, bytes, sizeof bytes);
    if (count > 0) {
        deliver(link, (struct span){ bytes, (size_t)count });
    } else if (count == 0 || errno != EAGAIN) {
        link->ended = true;
        link->reset |= count < 0 && errno == ECONNRESET;
        link->hooks->ended(link);
    }
}

static void on_stream(struct sim_watch *watch) {
    struct sim_link *link = CONTAINER_OF(watch, struct sim_link, stream);
    if (link->unsent.size > 0)
        flush(link);
    if (!link->paused && !link->ended)
        receive(link);
    update_events(link);
}

static void on_connection(struct sim_watch *watch) {
    struct sim_link *link = CONTAINER_OF(watch, struct sim_link, listener);
    link->stream.fd = accept4(watch->fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
    if (link->stream.fd < 0)
        return;
    setsockopt(link->stream.fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
    if (link->frugal)
        watch_close(watch);
    else
        watch_set(watch, 0);
    update_events(link);
    link->hooks->connected(link);
}

/* A real port forgets a host's exclusive claim at the last close; a pty would keep it and lock the next out.
 */
static void on_terminal_closed(struct sim_watch *watch) {
    const struct sim_link *link = CONTAINER_OF(watch, struct sim_link, closes);
    uint8_t events[1024];
    if (read(watch->fd, events, sizeof events) > 0)
        ioctl(link->terminal, TIOCNXCL);
}

void link_init(struct sim_link *link, const struct link_hooks *hooks) {
    *link = (struct sim_link){
        .hooks = hooks,
        .stream = { .fd = -1, .ready = on_stream },
        .listener = { .fd = -1, .ready = on_connection },
        .terminal = -1,
        .closes = { .fd = -1, .ready = on_terminal_closed },
    };
}

int link_fix_baud(struct sim_link *link, unsigned baud, struct error *error) {
    for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
        if (rates[i].baud == baud)
            link->fixed_baud = baud;
    if (link->fixed_baud == 0)
        return FAIL(error, ERROR_INVALID, "%u is not a standard baud rate from 1200 to 230400", baud);
    return 0;
}

/* A simulator that was killed leaves a link to a pty that is gone. Nothing else is ever replaced. */
static void remove_dangling_link(const char *path) {
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISLNK(status.st_mode) && stat(path, &status) < 0 && errno == ENOENT)
        unlink(path);
}

int link_open_pty(struct sim_link *link, const char *path, struct error *error) {
    remove_dangling_link(path);

    struct termios raw = { .c_cflag = CREAD | CLOCAL };
    cfmakeraw(&raw);
    cfsetspeed(&raw, B9600);
    char device[64];
    if (openpty(&link->stream.fd, &link->terminal, NULL, &raw, NULL) < 0 ||
        fcntl(link->stream.fd, F_SETFL, O_NONBLOCK) < 0 ||
        ptsname_r(link->stream.fd, device, sizeof device) != 0)
        return FAIL(error, ERROR_FAILED, "cannot open a pty: %s", strerror(errno));
    if (symlink(device, path) < 0)
        return FAIL(error, ERROR_FAILED, "cannot make the link %s: %s", path, strerror(errno));
    link->address = must_strdup(path);

    /* Without inotify, only a host that dies holding its claim is worse off. */
    link->closes.fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    if (link->closes.fd >= 0 && inotify_add_watch(link->closes.fd, device, IN_CLOSE) >= 0)
        watch_set(&link->closes, EPOLLIN);
    update_events(link);
    return 0;
}

static char *format_address(const struct sockaddr_storage *address) {
    char host[NI_MAXHOST] = "?";
    char port[NI_MAXSERV] = "?";
    getnameinfo((const struct sockaddr *)address, sizeof *address, host, sizeof host, port, sizeof port,
                NI_NUMERICHOST | NI_NUMERICSERV);
    return must_format(address->ss_family == AF_INET6 ? "[%s]:%s" : "%s:%s", host, port);
}

static int start_listening(struct sim_link *link, struct error *error) {
    struct sockaddr *local = (struct sockaddr *)&link->local;
    socklen_t size = sizeof link->local;
    int fd = socket(local->sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    link->listener.fd = fd;
    if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int)) < 0 ||
        bind(fd, local, size) < 0 || getsockname(fd, local, &size) < 0 ||
        (!link->away && (listen(fd, 8) < 0 || watch_set(&link->listener, EPOLLIN) < 0))) {
        const char *cause = strerror(errno);
        CLEANUP(freep) char *text = format_address(&link->local);
        watch_close(&link->listener);
        return FAIL(error, ERROR_FAILED, "cannot listen on %s: %s", text, cause);
    }
    return 0;
}

int link_listen(struct sim_link *link, const struct sockaddr_storage *address, struct error *error) {
    link->local = *address;
    if (start_listening(link, error) < 0)
        return -1;
    link->address = format_address(&link->local);
    return 0;
}

void link_release(struct sim_link *link) {
    if (link->terminal >= 0 && link->address)
        unlink(link->address);
    watch_close(&link->closes);
    watch_close(&link->listener);
    watch_close(&link->stream);
    closep(&link->terminal);
    buffer_release(&link->unsent);
    free(link->address);
}

void link_write(struct sim_link *link, struct span bytes) {
    if (link->stream.fd < 0 || link->unsent.size > UNSENT_MAX)
        return;
    buffer_append(&link->unsent, bytes.data, bytes.size);
    flush(link);
    update_events(link);
}

void link_pause(struct sim_link *link, bool paused) {
    link->paused = paused;
    update_events(link);
}

bool link_is_tcp(const struct sim_link *link) {
    return link->terminal < 0;
}

bool link_is_connected(const struct sim_link *link) {
    return link_is_tcp(link) && link->stream.fd >= 0;
}

void link_set_away(struct sim_link *link, bool away) {
    CLEANUP(error_release) struct error error = { 0 };
    link->away = away;
    watch_close(&link->listener);
    if (start_listening(link, &error) < 0)
        fprintf(stderr, "signage-sim: %s\n", error.text);
}

void link_hang_up(struct sim_link *link) {
    if (!link_is_connected(link))
        return;
    /* First, while the connection still keeps others off the port. */
    CLEANUP(error_release) struct error error = { 0 };
    if (!link->frugal)
        watch_set(&link->listener, EPOLLIN);
    else if (start_listening(link, &error) < 0)
        fprintf(stderr, "signage-sim: %s\n", error.text);
    watch_close(&link->stream);
    buffer_release(&link->unsent);
    link->ended = link->reset = false;
}
