/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/netwatch.h"

#include <net/if.h>
#include <netlink/msg.h>
#include <netlink/route/rtnl.h>
#include <string.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/loop.h"

/* A host whose containers come and go must not keep every missing display dialling. */
#define REPORT_PAUSE SECONDS(1)

enum {
    DATAGRAMS_PER_TURN = 64
};

static struct {
    struct nl_sock *netlink;
    struct watch watch;
    struct timer report;
    usec_t quiet_until;
    void (*came_up)(void *context);
    void *context;
} netwatch;

static bool is_good_news(struct nlmsghdr *message) {
    if (message->nlmsg_type == RTM_NEWLINK && nlmsg_valid_hdr(message, sizeof(struct ifinfomsg))) {
        const struct ifinfomsg *link = nlmsg_data(message);
        /* Wireless drivers announce each scan this way. */
        return (link->ifi_flags & IFF_RUNNING) && !nlmsg_find_attr(message, sizeof *link, IFLA_WIRELESS);
    }
    if (message->nlmsg_type == RTM_NEWADDR && nlmsg_valid_hdr(message, sizeof(struct ifaddrmsg))) {
        const struct ifaddrmsg *address = nlmsg_data(message);
        return !(address->ifa_flags & IFA_F_TENTATIVE);
    }
    return false;
}

static bool holds_good_news(struct nlmsghdr *message, int size) {
    for (; nlmsg_ok(message, size); message = nlmsg_next(message, &size))
        if (is_good_news(message))
            return true;
    return false;
}

static void on_ready(UNUSED struct watch *watch, UNUSED uint32_t events) {
    for (int i = 0; i < DATAGRAMS_PER_TURN; i++) {
        CLEANUP(freep) unsigned char *bytes = NULL;
        struct sockaddr_nl sender;
        int size = nl_recv(netwatch.netlink, &sender, &bytes, NULL);
        /* This is libnl's name for ENOBUFS: the socket overflowed, and what was dropped may have been good.
         */
        bool overflowed = size == -NLE_NOMEM;
        if (size <= 0 && !overflowed)
            return;
        if (overflowed || holds_good_news((struct nlmsghdr *)(void *)bytes, size))
            timer_start_at(&netwatch.report, netwatch.quiet_until);
    }
}

static void on_report(UNUSED struct timer *timer) {
    netwatch.quiet_until = loop_now() + REPORT_PAUSE;
    netwatch.came_up(netwatch.context);
}

/* Returns what went wrong, or NULL. */
static const char *subscribe(struct nl_sock *netlink) {
    int r = netlink ? nl_connect(netlink, NETLINK_ROUTE) : -NLE_NOMEM;
    if (r >= 0)
        r = nl_socket_set_nonblocking(netlink);
    if (r >= 0)
        r = nl_socket_add_memberships(netlink, RTNLGRP_LINK, RTNLGRP_IPV4_IFADDR, RTNLGRP_IPV6_IFADDR, 0);
    if (r < 0)
        return nl_geterror(r);
    r = watch_start(&netwatch.watch, nl_socket_get_fd(netlink), EPOLLIN);
    return r < 0 ? strerror(-r) : NULL;
}

void netwatch_start(void (*came_up)(void *context), void *context) {
    netwatch.netlink = nl_socket_alloc();
    netwatch.watch.ready = on_ready;
    netwatch.report.expired = on_report;
    netwatch.came_up = came_up;
    netwatch.context = context;
    const char *problem = subscribe(netwatch.netlink);
    if (problem)
        log_message(
            LOG_WARNING, NULL,
            "cannot watch the network: %s; reconnecting is slower, and Wake-on-LAN needs AF_NETLINK too",
            problem);
}

void netwatch_stop(void) {
    timer_stop(&netwatch.report);
    watch_stop(&netwatch.watch);
    nl_socket_free(TAKE(netwatch.netlink));
}
