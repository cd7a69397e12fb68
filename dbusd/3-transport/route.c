/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/route.h"

#include <netlink/msg.h>
#include <netlink/route/neighbour.h>
#include <netlink/route/route.h>
#include <string.h>

DEFINE_CLEANUP(struct nl_sock *, nl_socket_free)
DEFINE_CLEANUP(struct nl_msg *, nlmsg_free)
DEFINE_CLEANUP(struct nl_object *, nl_object_put)

static struct nl_sock *open_netlink(void) {
    CLEANUP(nl_socket_freep) struct nl_sock *netlink = nl_socket_alloc();
    if (!netlink || nl_connect(netlink, NETLINK_ROUTE) < 0 || nl_socket_set_nonblocking(netlink) < 0)
        return NULL;
    nl_socket_disable_auto_ack(netlink);
    return TAKE(netlink);
}

/* The one object that answers the request, or NULL. */
static struct nl_object *ask(struct nl_msg *request) {
    CLEANUP(nl_socket_freep) struct nl_sock *netlink = open_netlink();
    CLEANUP(freep) unsigned char *bytes = NULL;
    struct sockaddr_nl sender;
    if (!netlink || nl_send_auto(netlink, request) < 0)
        return NULL;
    int size = nl_recv(netlink, &sender, &bytes, NULL);
    struct nlmsghdr *answer = (struct nlmsghdr *)(void *)bytes;
    if (size <= 0 || sender.nl_pid != 0 || !nlmsg_ok(answer, size))
        return NULL;

    struct rtnl_route *route = NULL;
    struct rtnl_neigh *neighbour = NULL;
    if (answer->nlmsg_type == RTM_NEWROUTE && rtnl_route_parse(answer, &route) == 0)
        return OBJ_CAST(route);
    if (answer->nlmsg_type == RTM_NEWNEIGH && rtnl_neigh_parse(answer, &neighbour) == 0)
        return OBJ_CAST(neighbour);
    return NULL;
}

/* An interface of 0 is any. */
static struct nl_object *ask_route(const union endpoint *host, uint32_t interface, unsigned flags) {
    struct span address = endpoint_host(host);
    struct rtmsg header = { .rtm_family = host->any.sa_family,
                            .rtm_dst_len = address.size * 8,
                            .rtm_flags = flags };
    CLEANUP(nlmsg_freep) struct nl_msg *request = nlmsg_alloc_simple(RTM_GETROUTE, 0);
    if (!request || nlmsg_append(request, &header, sizeof header, NLMSG_ALIGNTO) < 0 ||
        nla_put(request, RTA_DST, (int)address.size, address.data) < 0 ||
        (interface != 0 && nla_put_u32(request, RTA_OIF, interface) < 0))
        return NULL;
    return ask(request);
}

bool route_find(const union endpoint *host, struct route *route) {
    uint32_t scope = host->any.sa_family == AF_INET6 ? host->v6.sin6_scope_id : 0;
    CLEANUP(nl_object_putp) struct nl_object *answer = ask_route(host, scope, RTM_F_FIB_MATCH);
    struct rtnl_route *found = (struct rtnl_route *)answer;
    struct rtnl_nexthop *hop = found ? rtnl_route_nexthop_n(found, 0) : NULL;
    if (!hop)
        return false;
    uint8_t type = rtnl_route_get_type(found);
    route->interface = rtnl_route_nh_get_ifindex(hop);
    /* On a default route without a gateway, a router answers ARP in everybody's name. */
    bool is_default = nl_addr_get_prefixlen(rtnl_route_get_dst(found)) == 0;
    route->on_link =
        type == RTN_UNICAST && !is_default && !rtnl_route_nh_get_gateway(hop) && !rtnl_route_nh_get_via(hop);
    return type == RTN_UNICAST || type == RTN_LOCAL;
}

bool route_find_mac(const union endpoint *host, const struct route *route, struct ether_addr *mac) {
    if (!route->on_link)
        return false;
    struct span address = endpoint_host(host);
    struct ndmsg header = { .ndm_family = host->any.sa_family, .ndm_ifindex = route->interface };
    CLEANUP(nlmsg_freep) struct nl_msg *request = nlmsg_alloc_simple(RTM_GETNEIGH, 0);
    if (!request || nlmsg_append(request, &header, sizeof header, NLMSG_ALIGNTO) < 0 ||
        nla_put(request, NDA_DST, (int)address.size, address.data) < 0)
        return false;

    CLEANUP(nl_object_putp) struct nl_object *answer = ask(request);
    struct rtnl_neigh *found = (struct rtnl_neigh *)answer;
    struct nl_addr *link_address = found ? rtnl_neigh_get_lladdr(found) : NULL;
    /* Without ARP, an entry holds the interface's own address. */
    if (!link_address || nl_addr_get_len(link_address) != sizeof *mac || nl_addr_iszero(link_address) ||
        (rtnl_neigh_get_state(found) & NUD_NOARP))
        return false;
    memcpy(mac, nl_addr_get_binary_addr(link_address), sizeof *mac);
    return true;
}

static bool is_broadcast(const union endpoint *address, int interface) {
    CLEANUP(nl_object_putp) struct nl_object *answer = ask_route(address, (uint32_t)interface, 0);
    return answer && rtnl_route_get_type((struct rtnl_route *)answer) == RTN_BROADCAST;
}

bool route_find_broadcast(const union endpoint *host, const struct route *route, union endpoint *broadcast) {
    if (!route->on_link)
        return false;
    if (host->any.sa_family == AF_INET6) {
        *broadcast = (union endpoint){ .v6 = { .sin6_family = AF_INET6,
                                               .sin6_addr.s6_addr = { 0xff, 0x02, [15] = 0x01 },
                                               .sin6_scope_id = (uint32_t)route->interface } };
        return true;
    }
    /* Listing the addresses would wait for the kernel's network lock, so each size of subnet is tried.
     * A /31 and a /32 have no broadcast address. */
    *broadcast = *host;
    for (int prefix = 30; prefix >= 1; prefix--) {
        broadcast->v4.sin_addr.s_addr |= htonl(UINT32_MAX >> prefix);
        if (broadcast->v4.sin_addr.s_addr != INADDR_BROADCAST && is_broadcast(broadcast, route->interface))
            return true;
    }
    return false;
}
