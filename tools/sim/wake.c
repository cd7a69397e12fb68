/* SPDX-License-Identifier: MIT */
#include "tools/sim/wake.h"

#include <errno.h>
#include <string.h>

#define MAC_REPEATS 16

static struct {
    struct sim_site *site;
    struct sim_watch socket;
    uint8_t magic[(1 + MAC_REPEATS) * ETH_ALEN];
} wake = { .socket.fd = -1 };

static void on_datagram(struct sim_watch *watch) {
    uint8_t bytes[ETH_DATA_LEN];
    ssize_t count = recv(watch->fd, bytes, sizeof bytes, 0);
    if (count <= 0 || !memmem(bytes, (size_t)count, wake.magic, sizeof wake.magic))
        return;
    for (size_t i = 0; i < wake.site->count; i++)
        outage_wake(&wake.site->lines[i]);
}

int wake_start(struct sim_site *site, const struct options *options, struct error *error) {
    memset(wake.magic, UINT8_MAX, ETH_ALEN);
    for (size_t i = 1; i <= MAC_REPEATS; i++)
        memcpy(wake.magic + i * ETH_ALEN, &options->mac, ETH_ALEN);

    int fd = socket(options->wake.ss_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    wake.site = site;
    wake.socket = (struct sim_watch){ .fd = fd, .ready = on_datagram };
    if (fd < 0 || bind(fd, (const struct sockaddr *)&options->wake, sizeof options->wake) < 0 ||
        watch_set(&wake.socket, EPOLLIN) < 0)
        return FAIL(error, ERROR_FAILED, "cannot listen for Wake-on-LAN: %s", strerror(errno));
    return 0;
}

void wake_stop(void) {
    watch_close(&wake.socket);
}
