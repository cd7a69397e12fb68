/* SPDX-License-Identifier: MIT */
/* Ports and connections that come and go, and what the log says of it. */
#include <errno.h>
#include <signal.h>
#include <sys/mount.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include "tests/integration/namespaces.h"

static struct sim *plug_in(const char *port) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    unlink(port);
    cr_assert_eq(symlink(sim->address, port), 0);
    return sim;
}

static void expect_in_control(struct sim *sim, unsigned volume) {
    await_state("lobby", "online");
    expect_ok(set("lobby", "Volume", "u", volume));
    expect_text(sim_get(sim, 0, "Volume"), rig_format("%u", volume));
}

SCENARIO(comings, a_port_absent_at_start_is_found) {
    const char *port = rig_path("ttyLate");
    configure("lobby", "samsung-mdc", port, "");
    struct process *daemon = daemon_start();
    await_state("lobby", "offline");
    for (int i = 0; i < 5; i++)
        expect_contains(expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("Offline")), "does not exist");
    expect_in_control(plug_in(port), 31);
    cr_assert_eq(count_occurrences(tail_text(daemon->errors), "does not exist"), 1);
}

SCENARIO(comings, a_port_vanishes_and_returns) {
    const char *port = rig_path("ttyLoose");
    struct sim *sim = plug_in(port);
    configure("lobby", sim->protocol, port, "");
    daemon_start();
    for (unsigned volume = 31; volume <= 32; volume++) {
        expect_in_control(sim, volume);
        process_stop(sim->process);
        await_state("lobby", "offline");
        sim = plug_in(port);
    }
    expect_in_control(sim, 33);
}

/* The real ser2net on port 4001 of the test's own loopback. */
static struct process *start_box_as(const char *accepter, const struct sim *sim, unsigned idle_seconds) {
    const char *text = rig_format("%%YAML 1.1\n---\n"
                                  "connection: &chain\n"
                                  "  accepter: %s,127.0.0.1,4001\n"
                                  "  connector: serialdev(nouucplock),%s,9600n81,local\n"
                                  "  timeout: %u\n",
                                  accepter, sim->address, idle_seconds);
    struct process *box = process_start(ARGS("ser2net", "-n", "-c", rig_write("ser2net.yaml", text)));
    WAIT_UNTIL(strstr(tail_text(tail_open("/proc/thread-self/net/tcp")), ":0FA1 00000000:0000 0A"),
               "ser2net does not listen");
    return box;
}

static struct process *start_box(const struct sim *sim, unsigned idle_seconds) {
    return start_box_as("tcp", sim, idle_seconds);
}

/* Its exit code after a signal is none of our business. */
static void stop_box(struct process *box) {
    kill(box->pid, SIGKILL);
    WAIT_UNTIL(process_has_ended(box), "ser2net does not end");
}

SCENARIO(comings, a_chain_works_behind_ser2net) {
    private_network();
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--id", "0-1", "--baud", "9600"));
    struct process *box = start_box(sim, 0);
    configure("lobby", sim->protocol, "127.0.0.1:4001", "");
    configure("menu", sim->protocol, "127.0.0.1:4001", "Id=1");
    daemon_start();
    await_state("menu", "online");
    struct call *other = set("menu", "Volume", "u", 47);
    expect_in_control(sim, 31);
    expect_ok(other);
    expect_text(sim_get(sim, 1, "Volume"), "47");

    stop_box(box);
    await_state("lobby", "offline");
    box = start_box(sim, 0);
    expect_in_control(sim, 32);
    stop_box(box);
}

SCENARIO(comings, ser2net_in_telnet_mode_is_named) {
    private_network();
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    struct process *box = start_box_as("telnet(rfc2217),tcp", sim, 0);
    configure("lobby", sim->protocol, "127.0.0.1:4001", "");
    daemon_start();
    await_state("lobby", "offline");
    expect_contains(text_of(expect_ok(get("lobby", "StateReason"))), "speaks Telnet");

    stop_box(box);
    box = start_box(sim, 0);
    await_state("lobby", "online");
    stop_box(box);
}

/* The kernel's count of connections that this network namespace has begun. */
static unsigned long connections_made(void) {
    const char *names = strstr(tail_text(tail_open("/proc/thread-self/net/snmp")), "Tcp: ");
    cr_assert(names);
    expect_contains(names, "Tcp: RtoAlgorithm RtoMin RtoMax MaxConn ActiveOpens");
    char *field = strchr(strchr(names, '\n'), ' ');
    for (int i = 0; i < 4; i++)
        field = strchr(field + 1, ' ');
    return strtoul(field, NULL, 10);
}

SCENARIO(comings, idle_disconnects_do_not_change_the_state) {
    private_network();
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    struct process *box = start_box(sim, 1);
    configure("lobby", sim->protocol, "127.0.0.1:4001", "");
    struct process *daemon = daemon_start();
    await_change("lobby", "State", "online");
    WAIT_UNTIL(connections_made() >= 3, "the daemon does not connect again");
    expect_in_control(sim, 31);
    cr_assert_eq(count_changes("lobby", "State", "online"), 1);
    expect_text(tail_text(daemon->errors), "lobby: online: it answers\n");
    process_stop(daemon);
    stop_box(box);
}

/* Takes journald's place, on a /run of the test's own. */
static int listen_as_journal(void) {
    const struct sockaddr_un address = { AF_UNIX, "/run/systemd/journal/socket" };
    private_mounts();
    cr_assert(mount("tmpfs", "/run", "tmpfs", 0, NULL) == 0 && mkdir("/run/systemd", 0755) == 0 &&
                  mkdir("/run/systemd/journal", 0755) == 0,
              "/run: %s", strerror(errno));
    int fd = own_descriptor(socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
    cr_assert_eq(bind(fd, (const struct sockaddr *)&address, sizeof address), 0);
    return fd;
}

static void expect_entry(int journal, const char *message, const char *priority) {
    char entry[4096] = "";
    WAIT_UNTIL(recv(journal, entry, sizeof entry - 1, 0) > 0, "the journal does not get %s", message);
    expect_contains(entry, message);
    expect_contains(entry, priority);
    expect_contains(entry, "\nSIGNAGE_DISPLAY=lobby\n");
}

SCENARIO(comings, the_journal_gets_one_entry_for_each_change) {
    static const char as_a_service[] =
        "export JOURNAL_STREAM=$(stat -L -c %d:%i /proc/self/fd/2); exec \"$0\" --session --config \"$1\"";
    int journal = listen_as_journal();
    const char *port = rig_path("ttyLoose");
    struct sim *sim = plug_in(port);
    const char *config = rig_write("signaged.conf", rig_format("[Display lobby]\nProtocol=samsung-mdc\n"
                                                               "Address=%s\nFraming=user\nGap=0\n"
                                                               "Timeout=5s\nPollInterval=100ms\n",
                                                               port));
    bus_start();
    struct process *daemon = process_start(ARGS("sh", "-c", as_a_service, SIGNAGED_PATH, config));
    expect_entry(journal, "MESSAGE=lobby: online: it answers\n", "PRIORITY=6\n");
    WAIT_UNTIL(sim_count(sim, "rx AA 00 00 00 00") >= 5, "the daemon does not poll");

    cr_assert_eq(unlink(port), 0);
    process_stop(sim->process);
    expect_entry(journal, "MESSAGE=lobby: offline: ", "PRIORITY=4\n");
    for (int i = 0; i < 5; i++)
        expect_error(get("lobby", "Volume"), SIGNAGE_ERROR("Offline"));
    plug_in(port);
    expect_entry(journal, "MESSAGE=lobby: online: it answers\n", "PRIORITY=6\n");
    expect_text(tail_text(daemon->errors), "");
    process_stop(daemon);
}
