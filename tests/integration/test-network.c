/* SPDX-License-Identifier: MIT */
/* Wake-on-LAN, links, names and outages, on a network of the test's own. */
#include <arpa/inet.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>

#include "tests/integration/namespaces.h"

#define FOUR_TIMES(bytes) bytes " " bytes " " bytes " " bytes
#define MAGIC_PACKET(mac) "FF FF FF FF FF FF " FOUR_TIMES(FOUR_TIMES(mac))
#define PANEL_PACKET MAGIC_PACKET("02 00 5E 00 53 07")

static struct sim *start_panel(const char *protocol, const char *address) {
    move_to(AT_PANEL);
    struct sim *sim = sim_start(protocol, OVER_TCP, ARGS("--listen", address));
    move_to(AT_PLAYER);
    return sim;
}

/* The daemon has seen the display once, and now nothing listens there. */
static struct process *meet_and_lose(const char *address, const char *keys) {
    struct sim *sim = start_panel("samsung-mdc", address);
    configure("lobby", sim->protocol, address, keys);
    struct process *daemon = daemon_start();
    await_state("lobby", "online");
    process_stop(sim->process);
    await_state("lobby", "offline");
    return daemon;
}

static int listen_at_panel(const char *host) {
    move_to(AT_PANEL);
    int fd = udp_bind(host, 9);
    move_to(AT_PLAYER);
    return fd;
}

static void expect_datagram(int fd, const char *hex) {
    uint8_t bytes[512];
    ssize_t size = 0;
    WAIT_UNTIL((size = recv(fd, bytes, sizeof bytes, 0)) > 0, "no magic packet comes");
    expect_text(hex_text((struct span){ bytes, (size_t)size }), hex);
}

static void expect_no_datagram(int fd) {
    cr_assert_lt(recv(fd, &(char){ 0 }, 1, 0), 0, "a packet went where it does not belong");
}

/* The MAC is learned and stored in the background. */
static void restart(struct process *daemon) {
    glob_t found;
    WAIT_UNTIL(glob(rig_path("neighbour.*[0-9]"), 0, NULL, &found) == 0, "no MAC is stored");
    globfree(&found);
    process_stop(daemon);
    WAIT_UNTIL(!bus_has_daemon(), "the daemon keeps its name");
    daemon_start();
}

SCENARIO(network, the_learned_mac_goes_to_the_address_and_its_subnet) {
    private_network();
    int direct = listen_at_panel("192.0.2.7");
    int subnet = listen_at_panel("192.0.2.127");
    int global = listen_at_panel("255.255.255.255");
    ip_at(AT_PLAYER, "route add default via 192.0.2.7");
    meet_and_lose("192.0.2.7:1515", "");
    set("lobby", "Power", "b", true);
    expect_datagram(direct, PANEL_PACKET);
    expect_datagram(subnet, PANEL_PACKET);
    expect_no_datagram(global);
}

SCENARIO(network, the_configured_mac_beats_the_learned_one) {
    private_network();
    int subnet = listen_at_panel("192.0.2.127");
    meet_and_lose("192.0.2.7:1515", "Mac=00:00:5e:00:53:aa");
    set("lobby", "Power", "b", true);
    expect_datagram(subnet, MAGIC_PACKET("00 00 5E 00 53 AA"));
}

SCENARIO(network, a_display_never_seen_and_deaf_to_arp_is_called) {
    private_network();
    int subnet = listen_at_panel("192.0.2.127");
    configure("lobby", "neovo-pd", "192.0.2.9", "Mac=00:00:5e:00:53:aa");
    daemon_start();
    set("lobby", "Power", "b", true);
    expect_datagram(subnet, MAGIC_PACKET("00 00 5E 00 53 AA"));
}

SCENARIO(network, a_mac_is_learned_over_ipv6) {
    private_network();
    ip_at(AT_PLAYER, "address add fe80::1/64 dev lan0 nodad\naddress add 2001:db8::1/64 dev lan0 nodad");
    ip_at(AT_PANEL, "address add 2001:db8::7/64 dev panel0 nodad");
    move_to(AT_PANEL);
    const struct sockaddr_in6 any = { .sin6_family = AF_INET6, .sin6_port = htons(9) };
    int fd = own_descriptor(socket(AF_INET6, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
    cr_assert_eq(bind(fd, (const struct sockaddr *)&any, sizeof any), 0);
    meet_and_lose("[2001:db8::7]:1515", "");
    ip_at(AT_PANEL, "address del 2001:db8::7/64 dev panel0");
    set("lobby", "Power", "b", true);
    expect_datagram(fd, PANEL_PACKET);
}

static void route_to_far_panel(const char *route) {
    private_network();
    ip_at(AT_PANEL, "address add 198.51.100.7/32 dev lo");
    ip_at(AT_PLAYER, route);
}

static void check_no_mac_is_learned(const char *route) {
    route_to_far_panel(route);
    int anywhere = listen_at_panel("0.0.0.0");
    meet_and_lose("198.51.100.7:1515", "");
    expect_contains(expect_error(set("lobby", "Power", "b", true), SIGNAGE_ERROR("Offline")), "set Mac=");
    expect_no_datagram(anywhere);
}

SCENARIO(network, the_mac_of_a_gateway_is_not_learned) {
    check_no_mac_is_learned("route add 198.51.100.0/24 via 192.0.2.7");
}

SCENARIO(network, the_mac_of_a_router_that_answers_arp_is_not_learned) {
    check_no_mac_is_learned("route add default dev lan0");
}

SCENARIO(network, nothing_is_broadcast_for_a_display_beyond_a_gateway) {
    route_to_far_panel("route add default via 192.0.2.7");
    int direct = listen_at_panel("198.51.100.7");
    int subnet = listen_at_panel("192.0.2.127");
    int global = listen_at_panel("255.255.255.255");
    meet_and_lose("198.51.100.7:1515", "Mac=" PANEL_MAC);
    set("lobby", "Power", "b", true);
    expect_datagram(direct, PANEL_PACKET);
    await_state("lobby", "warming");
    expect_no_datagram(subnet);
    expect_no_datagram(global);
}

static void check_apply_wakes(const char *protocol, unsigned id, bool restarted) {
    private_network();
    move_to(AT_PANEL);
    struct sim *sim = sim_start(protocol, OVER_TCP,
                                ARGS("--listen", "192.0.2.7:5000", "--wake-on-lan", "0.0.0.0:9", "--mac",
                                     PANEL_MAC, "--fault", "leave-network=100ms", "--set", "Input=hdmi1"));
    move_to(AT_PLAYER);
    configure("lobby", protocol, sim->address, "Timeout=1s");
    struct process *daemon = daemon_start();
    await_state("lobby", "online");
    expect_ok(set("lobby", "Power", "b", false));
    WAIT_UNTIL(sim_count(sim, "network left") > 0, "the display stays on the network");
    if (restarted) {
        ip_at(AT_PLAYER, "neigh flush dev lan0");
        restart(daemon);
    }
    expect_ok(invoke("lobby", "Apply", "a{sv}", 2, "Input", "s", "hdmi2", "Power", "b", true));
    cr_assert_gt(sim_count(sim, "wake-on-lan"), 0);
    expect_text(sim_get(sim, id, "Power"), "on");
    expect_text(sim_get(sim, id, "Input"), "hdmi2");
}

SCENARIO_PER_PROTOCOL(network, apply_wakes_a_display_that_left) {
    check_apply_wakes(protocol, id, false);
}

SCENARIO_PER_PROTOCOL(network, apply_wakes_it_after_a_restart) {
    check_apply_wakes(protocol, id, true);
}

/* Without polling, nothing but news of the network makes the daemon look for a display that fell asleep. */
static struct process *lose_track_of_a_sleeper(enum side returns_at) {
    private_network();
    struct sim *sim = start_panel("samsung-mdc", "192.0.2.7:1515");
    sim_set(sim, 0, "Power", "off");
    configure("lobby", sim->protocol, sim->address, "");
    struct process *daemon = daemon_start();
    await_state("lobby", "standby");
    process_stop(sim->process);
    WAIT_UNTIL(strstr(tail_text(daemon->errors), "left the network"), "the daemon does not miss the display");
    ip_at(AT_PANEL, "link set dev panel0 down");
    move_to(returns_at);
    sim_start("samsung-mdc", OVER_TCP, ARGS("--listen", "0.0.0.0:1515"));
    move_to(AT_PLAYER);
    return daemon;
}

SCENARIO(network, a_link_that_comes_up_ends_the_wait) {
    lose_track_of_a_sleeper(AT_PANEL);
    ip_at(AT_PANEL, "link set dev panel0 up");
    await_state("lobby", "online");
}

SCENARIO(network, an_address_that_comes_up_ends_the_wait) {
    lose_track_of_a_sleeper(AT_PLAYER);
    ip_at(AT_PLAYER, "address add 192.0.2.7/32 dev lan0");
    await_state("lobby", "online");
}

SCENARIO(network, news_lost_in_a_flood_ends_the_wait) {
    struct process *daemon = lose_track_of_a_sleeper(AT_PLAYER);
    CLEANUP(buffer_release) struct buffer flood = { 0 };
    buffer_append_text(&flood, "link add name idle0 type veth peer name idle1\n");
    buffer_append_text(&flood, "link set dev idle0 up\n");
    for (int i = 0; i < 1000; i++)
        buffer_printf(&flood, "link set dev idle0 mtu %d\n", 1300 + i % 2);
    buffer_append_text(&flood, "address add 192.0.2.7/32 dev lan0\n");
    kill(daemon->pid, SIGSTOP);
    ip_at(AT_PLAYER, buffer_text(&flood));
    kill(daemon->pid, SIGCONT);
    await_state("lobby", "online");
}

/* A DNS server that gives every name the address 192.0.2.`host`, or with 0 never answers. */
static struct {
    uint8_t host;
    unsigned questions;
} dns;

static int on_question(UNUSED sd_event_source *source, int fd, UNUSED uint32_t events, UNUSED void *context) {
    const uint8_t record[] = { 0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 0, 0, 4, 192, 0, 2, dns.host };
    uint8_t message[512 + sizeof record] = { 0 };
    struct sockaddr_in client;
    socklen_t client_size = sizeof client;
    if (recvfrom(fd, message, 511, 0, (struct sockaddr *)&client, &client_size) < 0)
        return 0;
    dns.questions++;
    if (dns.host == 0)
        return 0;
    size_t end = 12 + strlen((const char *)message + 12) + 5;
    bool wants_ipv4 = message[end - 3] == 1;
    memcpy(message + 2, (const uint8_t[]){ 0x81, 0x80, 0, 1, 0, wants_ipv4, 0, 0, 0, 0 }, 10);
    memcpy(message + end, record, sizeof record);
    sendto(fd, message, end + (wants_ipv4 ? sizeof record : 0), 0, (struct sockaddr *)&client, client_size);
    return 0;
}

static void start_dns(uint8_t host) {
    private_network();
    dns.host = host;
    replace_file("/etc/resolv.conf", "nameserver 127.0.0.1\n");
    cr_assert_geq(sd_event_add_io(rig_event(), NULL, udp_bind("127.0.0.1", 53), EPOLLIN, on_question, NULL),
                  0);
}

SCENARIO(network, a_changed_dns_answer_is_followed) {
    start_dns(7);
    ip_at(AT_PANEL, "address add 192.0.2.8/25 dev panel0");
    struct sim *before = start_panel("samsung-mdc", "192.0.2.7:1515");
    struct sim *after = start_panel("samsung-mdc", "192.0.2.8:1515");
    sim_set(after, 0, "Volume", "88");
    configure("lobby", "samsung-mdc", "lobby.test", "");
    daemon_start();
    expect_ok(set("lobby", "Volume", "u", 77));
    expect_text(sim_get(before, 0, "Volume"), "77");

    dns.host = 8;
    process_stop(before->process);
    expect_value(get("lobby", "Volume"), "88");
}

SCENARIO(network, a_sleeper_that_dropped_out_of_dns_is_called) {
    start_dns(7);
    int direct = listen_at_panel("192.0.2.7");
    struct sim *sim = start_panel("samsung-mdc", "192.0.2.7:1515");
    configure("lobby", sim->protocol, "lobby.test", "");
    struct process *daemon = daemon_start();
    await_state("lobby", "online");
    replace_file("/etc/resolv.conf", "nameserver 127.0.0.2\n");
    restart(daemon);
    set("lobby", "Power", "b", true);
    expect_datagram(direct, PANEL_PACKET);
}

SCENARIO(network, a_silent_dns_server_holds_up_nobody_else) {
    start_dns(0);
    struct sim *sim = start_panel("samsung-mdc", "192.0.2.7:1515");
    configure("lobby", sim->protocol, sim->address, "");
    configure("menu", sim->protocol, "menu.test", "");
    daemon_start();
    WAIT_UNTIL(dns.questions > 0, "the name is not looked up");
    struct call *waiting = get("menu", "Volume");
    expect_ok(set("lobby", "Volume", "u", 31));
    cr_assert_not(waiting->answered, "the other display had to wait for the lookup");
    expect_contains(expect_error(waiting, SIGNAGE_ERROR("Offline")), "cannot resolve menu.test");
}

static bool is_online_while_calling(struct call **call) {
    if ((*call)->answered)
        *call = get("tile0", "Volume");
    return count_changes("lobby", "State", "online") > 0;
}

SCENARIO(network, a_new_dns_server_is_used_while_lookups_wait_for_the_old_one) {
    start_dns(7);
    udp_bind("127.0.0.2", 53);
    replace_file("/etc/resolv.conf", "nameserver 127.0.0.2\n");
    struct sim *sim = start_panel("samsung-mdc", "192.0.2.7:1515");
    configure("lobby", sim->protocol, "lobby.test", "");
    for (int i = 0; i < 40; i++)
        configure(rig_format("tile%d", i), sim->protocol, rig_format("tile%d.test:1516", i), "");
    daemon_start();
    await_state("lobby", "offline");

    /* Calls and the back-offs of the others leave no moment without a lookup. */
    struct call *call = get("tile0", "Volume");
    expect_contains(expect_error(call, SIGNAGE_ERROR("Offline")), "cannot resolve");
    replace_file("/etc/resolv.conf", "nameserver 127.0.0.1\n");
    WAIT_UNTIL(is_online_while_calling(&call), "the new server is not asked");
}
