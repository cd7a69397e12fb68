/* SPDX-License-Identifier: MIT */
#include "tests/integration/namespaces.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <sys/mount.h>

#define MUST(call) cr_assert((call) >= 0, "%s: %s", #call, strerror(errno))

static int networks[2];

static void write_setting(const char *path, const char *text) {
    CLEANUP(closep) int fd = open(path, O_WRONLY | O_CLOEXEC);
    if (fd < 0 || write(fd, text, strlen(text)) < 0)
        perror(path);
}

/* Only a process with one thread may do this, and Criterion starts more before any test. */
__attribute__((constructor)) static void gain_privilege(void) {
    CLEANUP(freep) char *user = must_format("0 %u 1", geteuid());
    CLEANUP(freep) char *group = must_format("0 %u 1", getegid());
    if (unshare(CLONE_NEWUTS) == 0)
        return;
    if (unshare(CLONE_NEWUSER) < 0) {
        perror("these tests need root or unprivileged user namespaces");
        return;
    }
    write_setting("/proc/self/setgroups", "deny");
    write_setting("/proc/self/uid_map", user);
    write_setting("/proc/self/gid_map", group);
}

static void release_descriptor(void *fd) {
    closep(fd);
    free(fd);
}

int own_descriptor(int fd) {
    cr_assert(fd >= 0, "no descriptor: %s", strerror(errno));
    rig_own(must_copy(&fd, sizeof fd), release_descriptor);
    return fd;
}

void private_mounts(void) {
    MUST(unshare(CLONE_NEWNS));
    MUST(mount("none", "/", "none", MS_REC | MS_PRIVATE, NULL));
}

void replace_file(const char *path, const char *text) {
    static unsigned replaced;
    MUST(mount(rig_write(rig_format("replacement%u", ++replaced), text), path, "none", MS_BIND, NULL));
}

void move_to(enum side side) {
    MUST(setns(networks[side], CLONE_NEWNET));
}

void ip_at(enum side side, const char *commands) {
    move_to(side);
    const struct process *ip = process_run(ARGS("ip", "-batch", rig_write("commands", commands)));
    cr_assert_eq(ip->status, 0, "ip: %s", tail_text(ip->errors));
    move_to(AT_PLAYER);
}

static bool link_is_up(enum side side, const char *name) {
    move_to(side);
    return strstr(tail_text(process_run(ARGS("ip", "link", "show", "dev", name))->output), "state UP");
}

void private_network(void) {
    private_mounts();
    setenv("PATH", rig_format("%s:/usr/sbin:/sbin", getenv("PATH")), 1);
    for (size_t side = 0; side < ARRAY_SIZE(networks); side++) {
        MUST(unshare(CLONE_NEWNET));
        /* Children inherit it, which is how `ip` finds the other side. */
        networks[side] = own_descriptor(open("/proc/thread-self/ns/net", O_RDONLY));
    }
    /* Without addresses of the kernel's making, every event is one that the test caused. */
    ip_at(AT_PLAYER, rig_format("link set dev lo up\n"
                                "link add name lan0 type veth peer name panel0 netns /proc/self/fd/%d\n"
                                "link set dev lan0 addrgenmode none\n"
                                "address add 192.0.2.1/25 dev lan0\n"
                                "link set dev lan0 up\n",
                                networks[AT_PANEL]));
    ip_at(AT_PANEL, "link set dev lo up\n"
                    "link set dev panel0 address " PANEL_MAC "\n"
                    "address add 192.0.2.7/25 dev panel0\n"
                    "link set dev panel0 up\n");
    WAIT_UNTIL(link_is_up(AT_PANEL, "panel0") && link_is_up(AT_PLAYER, "lan0"), "the link stays down");
}

int udp_bind(const char *host, uint16_t port) {
    struct sockaddr_in address = { .sin_family = AF_INET, .sin_port = htons(port) };
    int fd = own_descriptor(socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
    cr_assert_eq(inet_pton(AF_INET, host, &address.sin_addr), 1);
    MUST(bind(fd, (const struct sockaddr *)&address, sizeof address));
    return fd;
}
