/* SPDX-License-Identifier: MIT */
#include "tests/integration/harness/cable.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>

const char *hex_text(struct span bytes) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    buffer_append_hex(&text, bytes);
    return rig_format("%s", buffer_text(&text));
}

void cable_write(int fd, const char *hex) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    for (char *end = NULL; *hex; hex = end) {
        buffer_append_byte(&bytes, (uint8_t)strtoul(hex, &end, 16));
        if (end == hex)
            cr_assert_fail("\"%s\" is not hex", hex);
    }
    if (bytes.size > 0)
        cr_assert(write(fd, bytes.data, bytes.size) == (ssize_t)bytes.size, "write: %s", strerror(errno));
}

static struct sockaddr_in loopback(uint16_t port) {
    return (struct sockaddr_in){
        .sin_family = AF_INET,
        .sin_port = htons(port),
        .sin_addr.s_addr = htonl(INADDR_LOOPBACK),
    };
}

int cable_connect(const char *address) {
    bool is_pty = address[0] == '/';
    int fd = is_pty ? open(address, O_RDWR | O_NOCTTY | O_CLOEXEC)
                    : socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    cr_assert(fd >= 0, "%s: %s", address, strerror(errno));
    if (!is_pty) {
        struct sockaddr_in peer = loopback((uint16_t)strtoul(strrchr(address, ':') + 1, NULL, 10));
        cr_assert(connect(fd, (struct sockaddr *)&peer, sizeof peer) == 0, "%s: %s", address,
                  strerror(errno));
    }
    fcntl(fd, F_SETFL, O_NONBLOCK);
    return fd;
}

static bool has_read(int fd, struct buffer *bytes, size_t wanted) {
    for (uint8_t byte; bytes->size < wanted && read(fd, &byte, 1) == 1;)
        buffer_append_byte(bytes, byte);
    return bytes->size == wanted;
}

void expect_exchange_at(const char *where, int fd, const char *request, const char *reply) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    cable_write(fd, request);
    WAIT_UNTIL(has_read(fd, &bytes, (strlen(reply) + 1) / 3), "%s: only \"%s\" came, expected \"%s\"", where,
               hex_text(buffer_span(&bytes)), reply);
    expect_text_at(where, hex_text(buffer_span(&bytes)), reply);
}

int cable_bind(const char **address) {
    struct sockaddr_in local = loopback(0);
    socklen_t size = sizeof local;
    int fd = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    cr_assert(fd >= 0 && bind(fd, (struct sockaddr *)&local, size) == 0 &&
                  getsockname(fd, (struct sockaddr *)&local, &size) == 0,
              "cannot bind a port: %s", strerror(errno));
    *address = rig_format("127.0.0.1:%u", ntohs(local.sin_port));
    return fd;
}
