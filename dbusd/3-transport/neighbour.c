/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/neighbour.h"

#include <netinet/ether.h>
#include <string.h>
#include <sys/param.h>

#include "dbusd/3-transport/mac-lookup.h"

/* The writes of a new site's first start are spread out, to leave the disk to others. */
#define SAVE_PAUSE MSEC(100)
#define BLANKS " \t\n"

/* An entry is one line: the address, a space and the MAC. */
static bool parse_entry(const char *text, struct neighbour *neighbour) {
    CLEANUP(freep) char *copy = must_strdup(text);
    char *rest = NULL;
    const char *host = strtok_r(copy, BLANKS, &rest);
    const char *mac = strtok_r(NULL, BLANKS, &rest);
    /* The length shows one that was cut short in its last pair. */
    if (!mac || strlen(mac) != ETH_ALEN * 3 - 1 || !ether_aton_r(mac, &neighbour->mac))
        return false;
    endpoint_parse(host, &neighbour->host);
    return true;
}

static bool is_readable(const char *text) {
    return parse_entry(text, &(struct neighbour){ 0 });
}

const struct state_kind neighbour_kind = {
    "neighbour",
    is_readable,
    "the MAC address for waking that display is forgotten at each restart",
};

static void save(struct timer *timer) {
    const struct neighbour *neighbour = CONTAINER_OF(timer, struct neighbour, save);
    if (!neighbour->has_mac) {
        state_save_later(&neighbour_kind, neighbour->key, NULL);
        return;
    }
    const uint8_t *mac = neighbour->mac.ether_addr_octet;
    CLEANUP(freep) char *host = endpoint_format(&neighbour->host);
    CLEANUP(freep)
    char *text = must_format("%s %02x:%02x:%02x:%02x:%02x:%02x\n", host, mac[0], mac[1], mac[2], mac[3],
                             mac[4], mac[5]);
    state_save_later(&neighbour_kind, neighbour->key, text);
}

static void save_soon(struct neighbour *neighbour) {
    static usec_t next_turn;
    if (neighbour->transient || timer_is_running(&neighbour->save))
        return;
    usec_t turn = MAX(next_turn, loop_now());
    next_turn = turn + SAVE_PAUSE;
    timer_start_at(&neighbour->save, turn);
}

void neighbour_init(struct neighbour *neighbour, const struct address *address) {
    *neighbour = (struct neighbour){ .key = address->key, .save.expired = save };
    if (address->kind != ADDRESS_TCP)
        return;
    const char *text = state_load(&neighbour_kind, neighbour->key);
    neighbour->has_mac = text && parse_entry(text, neighbour);
}

void neighbour_release(struct neighbour *neighbour) {
    mac_lookup_cancel(TAKE(neighbour->lookup));
    if (!timer_is_running(&neighbour->save))
        return;
    timer_stop(&neighbour->save);
    save(&neighbour->save);
}

void neighbour_resolved(struct neighbour *neighbour, const union endpoint *endpoints, size_t count) {
    if (count == 0)
        return;
    const union endpoint *best = &endpoints[0];
    for (size_t i = 0; i < count; i++) {
        if (endpoint_same_host(&endpoints[i], &neighbour->host)) {
            neighbour->host = endpoints[i];
            return;
        }
        if (best->any.sa_family != AF_INET && endpoints[i].any.sa_family == AF_INET)
            best = &endpoints[i];
    }
    neighbour->host = *best;
    if (neighbour->has_mac)
        save_soon(neighbour);
}

static void on_mac(void *context, const struct ether_addr *mac) {
    struct neighbour *neighbour = context;
    neighbour->lookup = NULL;
    if (!mac || (neighbour->has_mac && memcmp(mac, &neighbour->mac, sizeof *mac) == 0))
        return;
    neighbour->has_mac = true;
    neighbour->mac = *mac;
    save_soon(neighbour);
}

void neighbour_connected(struct neighbour *neighbour, int fd) {
    const union endpoint before = neighbour->host;
    struct route route;
    if (getpeername(fd, &neighbour->host.any, &(socklen_t){ sizeof neighbour->host }) < 0)
        return;
    mac_lookup_cancel(TAKE(neighbour->lookup));
    if (neighbour->has_mac && !endpoint_same_host(&before, &neighbour->host))
        save_soon(neighbour);
    if (!route_find(&neighbour->host, &route))
        return;
    if (route.on_link) {
        neighbour->lookup = mac_lookup_start(&neighbour->host, &route, on_mac, neighbour);
    } else if (neighbour->has_mac) {
        /* Whoever answers from beyond a gateway need not be the one whose MAC was learned. */
        neighbour->has_mac = false;
        save_soon(neighbour);
    }
}
