/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/wol.h"

#include <string.h>

#include "dbusd/3-transport/route.h"

enum {
    DISCARD_PORT = 9,
    MAC_REPEATS = 16,
};

struct magic_packet {
    uint8_t sync[ETH_ALEN];
    struct ether_addr macs[MAC_REPEATS];
};

static bool send_to(int fd, union endpoint target, const struct magic_packet *packet) {
    endpoint_set_port(&target, DISCARD_PORT);
    return sendto(fd, packet, sizeof *packet, 0, &target.any, sizeof target) == (ssize_t)sizeof *packet;
}

/* Two interfaces can have the same subnet. An IPv6 group names its interface in its scope. */
static bool allow_broadcast(int fd, int family, int interface) {
    uint32_t index = htonl((uint32_t)interface);
    return family == AF_INET6 || (setsockopt(fd, SOL_SOCKET, SO_BROADCAST, &(int){ 1 }, sizeof(int)) == 0 &&
                                  setsockopt(fd, IPPROTO_IP, IP_UNICAST_IF, &index, sizeof index) == 0);
}

bool wol_send(const union endpoint *host, const struct ether_addr *mac) {
    struct route route;
    if (!endpoint_is_set(host) || !route_find(host, &route))
        return false;
    CLEANUP(closep) int fd = socket(host->any.sa_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return false;

    struct magic_packet packet;
    memset(packet.sync, 0xff, sizeof packet.sync);
    for (size_t i = 0; i < MAC_REPEATS; i++)
        packet.macs[i] = *mac;

    union endpoint broadcast;
    bool sent = send_to(fd, *host, &packet);
    if (route_find_broadcast(host, &route, &broadcast) &&
        allow_broadcast(fd, host->any.sa_family, route.interface))
        sent |= send_to(fd, broadcast, &packet);
    return sent;
}
