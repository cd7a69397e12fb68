/* SPDX-License-Identifier: MIT */
/* TLS, passwords, access rules, and brokers and name servers that do not work. */
#include <sys/socket.h>

#include "tests/integration/namespaces.h"
#include "tests/mqtt/harness.h"

static void make_certificate(const char *name, const char *authority, const char *extension) {
    const char *argv[24] = { "openssl",
                             "req",
                             "-x509",
                             "-newkey",
                             "ec",
                             "-pkeyopt",
                             "ec_paramgen_curve:P-256",
                             "-nodes",
                             "-subj",
                             rig_format("/CN=%s", name),
                             "-keyout",
                             rig_path(rig_format("%s.key", name)),
                             "-out",
                             rig_path(rig_format("%s.crt", name)),
                             "-addext",
                             extension,
                             authority ? "-CA" : NULL,
                             rig_path("ca.crt"),
                             "-CAkey",
                             rig_path("ca.key") };
    cr_assert_eq(process_run(argv)->status, 0);
}

static const char *option(const char *name, const char *file) {
    return rig_format("--%s=%s", name, rig_path(file));
}

/* The manual's example, with the test's own paths and address. */
static const char *example_listener(void) {
    make_certificate("ca", NULL, "basicConstraints=critical,CA:TRUE");
    make_certificate("broker", "ca", rig_format("subjectAltName=IP:%s", broker_host()));
    for (const char *const *name = ARGS("oslo", "office"); *name; name++)
        make_certificate(*name, "ca", "extendedKeyUsage=clientAuth");
    return tail_text(
        process_run(ARGS("sed", "-e", rig_format("s|/etc/mosquitto/certs|%s|", rig_path("")), "-e",
                         "s|/etc/mosquitto/signage.acl|" EXAMPLES_DIRECTORY "/signage.acl|", "-e",
                         rig_format("s|^listener 8883|listener %u %s|", SECOND_PORT, broker_host()),
                         EXAMPLES_DIRECTORY "/mosquitto.conf"))
            ->output);
}

#define AS(name)                                                                                             \
    "--broker", broker_address(SECOND_PORT), option("ca-file", "ca.crt"), option("cert-file", name ".crt"),  \
        option("key-file", name ".key")

SCENARIO(trouble, the_example_broker_confines_a_site_to_its_own_topics) {
    broker_start(example_listener());
    struct sim *sim = start_lobby(MDC, OVER_TCP, "");
    mqtt_start(ARGS("bridge", "--session", "--site=oslo", "--home-assistant", AS("oslo")));
    await_retained(STATUS, "online");
    await_retained("homeassistant/device/oslo/signage_lobby/config", "components");
    expect_text(MQTT(0, "set", "*/lobby", "volume=44", AS("office")), "oslo  lobby  ok\n");
    expect_text(sim_get(sim, 0, "Volume"), "44");

    struct process *bergen = mqtt_start(ARGS("bridge", "--session", "--site=bergen"));
    await_retained("signage/bergen/status", "online");
    expect_contains(MQTT(0, "list", AS("office")), "bergen");
    cr_assert(!strstr(MQTT(0, "list", AS("oslo")), "bergen"));
    expect_contains(MQTT_ERRORS(2, "set", "bergen/lobby", "volume=45", AS("oslo")), "no site named bergen");
    process_run(ARGS("mosquitto_pub", "-h", broker_host(), "-p", rig_format("%u", SECOND_PORT), "-q", "1",
                     "--cafile", rig_path("ca.crt"), "--cert", rig_path("oslo.crt"), "--key",
                     rig_path("oslo.key"), "-t", "signage/bergen/display/lobby/set/Volume", "-m", "45"));
    expect_text(command("signage/bergen/display/lobby", "set/Mute", "on"), LOBBY_OK);
    expect_text(sim_get(sim, 0, "Volume"), "44");
    process_stop(bergen);

    struct process *misnamed = mqtt_start(ARGS("bridge", "--session", "--site=tromso", AS("oslo")));
    WAIT_UNTIL(strstr(tail_text(misnamed->errors), "check its access rules"), "the refusal is not logged");
    cr_assert_eq(count_heard("signage/tromso/status"), 0);
}

SCENARIO(trouble, a_certificate_has_to_be_trusted_and_for_this_host) {
    const char *listener = example_listener();
    make_certificate("other", "ca", "subjectAltName=DNS:other.example");
    broker_start(rig_format("%s\nlistener %u %s\nallow_anonymous true\ncertfile %s\nkeyfile %s\n", listener,
                            SECOND_PORT + 1, broker_host(), rig_path("other.crt"), rig_path("other.key")));
    expect_contains(MQTT_ERRORS(3, "list", "--tls", "--broker", broker_address(SECOND_PORT)),
                    "its certificate is not trusted");
    expect_contains(
        MQTT_ERRORS(3, "list", "--broker", broker_address(SECOND_PORT), option("ca-file", "ca.crt")),
        "cannot connect");
    expect_contains(MQTT_ERRORS(3, "list", "--broker", broker_address(SECOND_PORT)), "cannot connect");
    expect_contains(
        MQTT_ERRORS(3, "list", "--broker", broker_address(SECOND_PORT + 1), option("ca-file", "ca.crt")),
        "host name verification failed");
}

SCENARIO(trouble, a_wrong_password_is_logged_once_and_its_file_read_again) {
    cr_assert_eq(
        process_run(ARGS("mosquitto_passwd", "-b", "-c", rig_path("passwords"), "oslo", "s3 cret"))->status,
        0);
    struct process *broker = broker_start(
        rig_format("listener %u %s\npassword_file %s", SECOND_PORT, broker_host(), rig_path("passwords")));
    daemon_start();
    rig_write("password", "wrong\n");
    struct process *bridge =
        mqtt_start(ARGS("bridge", "--session", "--site=oslo", "--user=oslo",
                        option("password-file", "password"), "--broker", broker_address(SECOND_PORT)));
    WAIT_UNTIL(count_occurrences(tail_text(broker->errors), "not authorised") >= 2, "it does not try again");
    rig_write("password", "s3 cret\r\n");
    await_retained(STATUS, "online");
    cr_assert_eq(count_occurrences(tail_text(bridge->errors), "Not authorized"), 1);
    cr_assert(!strstr(tail_text(bridge->errors), "cret"));
}

SCENARIO(trouble, a_site_whose_states_are_refused_does_not_stay_online) {
    /* Without a limit on its queue, this Mosquitto would disconnect by itself. */
    broker_start(rig_format(
        "max_queued_messages 1000\nlistener %u %s\nallow_anonymous true\nacl_file %s", SECOND_PORT,
        broker_host(), rig_write("acl", "topic readwrite " STATUS "\ntopic readwrite signage/oslo/info\n")));
    start_lobby(MDC, OVER_TCP, "");
    struct process *bridge =
        mqtt_start(ARGS("bridge", "--session", "--site=oslo", "--broker", broker_address(SECOND_PORT)));
    WAIT_UNTIL(strstr(tail_text(bridge->errors), "has not taken a state"), "it carries on");
    await_retained(STATUS, "offline");
}

static long wake_ups(const struct process *process) {
    return process_memory(process, "voluntary_ctxt_switches") +
           process_memory(process, "nonvoluntary_ctxt_switches");
}

/* A spinning process would use 300 ticks, or else be switched out again and again. */
static void expect_rest(struct process *bridge) {
    const long ticks = process_cpu_ticks(bridge);
    const long switches = wake_ups(bridge);
    sleep(3);
    cr_assert_lt(process_cpu_ticks(bridge) - ticks, 60);
    cr_assert_lt(wake_ups(bridge) - switches, 200);
    cr_assert_leq(process_memory(bridge, "Threads"), 2);
}

SCENARIO(trouble, a_closed_port_and_a_silent_one_cost_no_busy_loop) {
    const char *closed = NULL;
    const char *silent = NULL;
    own_descriptor(cable_bind(&closed));
    const int listener = own_descriptor(cable_bind(&silent));
    cr_assert(listen(listener, 8) == 0);
    daemon_start();
    struct process *refused =
        mqtt_start(ARGS("bridge", "--session", "--site=a", "--tls", "--broker", closed));
    struct process *stalled =
        mqtt_start(ARGS("bridge", "--session", "--site=b", "--tls", "--broker", silent));
    WAIT_UNTIL(strstr(tail_text(refused->errors), "Connection refused"), "nothing is logged");
    char hello = 0;
    int connection = -1;
    WAIT_UNTIL((connection = accept(listener, NULL, NULL)) >= 0, "it does not connect");
    own_descriptor(connection);
    cr_assert_eq(recv(connection, &hello, 1, 0), 1);
    expect_rest(stalled);
    expect_rest(refused);
    cr_assert_eq(count_occurrences(tail_text(refused->errors), "the broker"), 1);
}

SCENARIO(trouble, a_name_server_that_hangs_stalls_nothing) {
    private_network();
    replace_file("/etc/resolv.conf", "nameserver 127.0.0.1\noptions timeout:30 attempts:5\n");
    replace_file("/etc/nsswitch.conf", "hosts: dns\npasswd: files\ngroup: files\n");
    const int server = udp_bind("127.0.0.1", 53);
    char question[512];
    daemon_start();
    struct process *bridge =
        mqtt_start(ARGS("bridge", "--session", "--site=oslo", "--broker=broker.example"));
    WAIT_UNTIL(recv(server, question, sizeof question, 0) > 0, "the name is not asked for");
    expect_rest(bridge);
    process_stop(bridge);
    expect_contains(MQTT_ERRORS(3, "list", "--broker=broker.example", "--timeout=1s"),
                    "could not be reached in time");
}

SCENARIO(trouble, a_broker_that_stands_still_gets_the_last_state_and_not_each) {
    struct process *broker = broker_start("");
    start_lobby(MDC, OVER_TCP, "");
    await_background_reads("lobby");
    bridge_start(NULL);
    const size_t before = count_heard(LOBBY "/state");
    process_freeze(broker);
    for (unsigned volume = 1; volume <= 25; volume++) {
        expect_ok(set("lobby", "Volume", "u", volume));
        usleep(120 * 1000);
    }
    process_thaw(broker);
    await_retained(LOBBY "/state", "\"Volume\":25");
    cr_assert_leq(count_heard(LOBBY "/state") - before, 16);
}
