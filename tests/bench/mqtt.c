/* SPDX-License-Identifier: MIT */
/* The part "mqtt": a hundred sites, each with a bus, a daemon and a bridge, at one broker. */
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/param.h>
#include <sys/wait.h>

#include "tests/bench/figures.h"
#include "tests/bench/large-site.h"
#include "tests/integration/fleet.h"
#include "tests/mqtt/harness.h"

enum {
    SITES = 100,
    DISPLAYS = 100,
    SINGLE_SETS = 101,
    ROUNDS = 7,
};

#define FIRST "signage/s00/display/d00000"

static sd_bus *buses[SITES];
static struct process *bridges[SITES];
static size_t answered;

static void disconnect(void *bus) {
    sd_bus_close_unref(bus);
}

static void start_site(const struct fleet *fleet, size_t site) {
    const char *socket = rig_path(rig_format("bus%zu", site));
    const char *config =
        rig_format("<busconfig><listen>unix:path=%s</listen><policy context='default'><allow own='*'/><allow "
                   "send_destination='*'/><allow receive_sender='*'/></policy></busconfig>",
                   socket);
    process_next_line(process_start(
        ARGS("dbus-daemon", "--nofork", "--print-address", "--config-file", rig_write("bus.conf", config))));
    setenv("DBUS_SESSION_BUS_ADDRESS", rig_format("unix:path=%s", socket), 1);
    setenv("STATE_DIRECTORY", rig_path(rig_format("state%zu", site)), 1);
    must(sd_bus_open_user(&buses[site]), "connect");
    rig_own(buses[site], disconnect);
    const struct fleet part = { fleet->sim, fleet->addresses + site * DISPLAYS };
    process_start(
        ARGS(SIGNAGED_PATH, "--session", "--config", fleet_configure(&part, DISPLAYS, "PollInterval=0\n")));
    WAIT_UNTIL(sd_bus_get_name_creds(buses[site], SIGNAGE_BUS_NAME, 0, NULL) >= 0, "a daemon does not start");
    bridges[site] = mqtt_start(ARGS("bridge", "--session", rig_format("--site=s%02zu", site),
                                    site == 0 ? "--home-assistant" : NULL));
}

/* Until the broker has been quiet for longer than a bridge puts states off. */
static void await_rest(void) {
    for (size_t before = SIZE_MAX; before != count_all_heard();) {
        before = count_all_heard();
        client_turn(2500);
    }
}

static void compare_single_sets(void) {
    double direct[SINGLE_SETS];
    double bridged[SINGLE_SETS];
    client_connect();
    client_subscribe(FIRST "/result");
    for (size_t i = 0; i < SINGLE_SETS; i++) {
        double start = bench_now();
        must(sd_bus_call_method(buses[0], SIGNAGE_BUS_NAME, SIGNAGE_DISPLAY_PATH "/d00000",
                                SIGNAGE_DISPLAY_INTERFACE, "Apply", NULL, NULL, "a{sv}", 1, "Brightness", "u",
                                1),
             "Apply");
        direct[i] = bench_now() - start;
        usleep(20 * 1000);
        start = bench_now();
        send_message(FIRST "/set", "{\"Brightness\":2}", NULL);
        while (count_all_heard() == i)
            client_turn(1000);
        bridged[i] = bench_now() - start;
        expect_text(heard_at(NULL, i)->payload, "{\"d00000\":{\"Ok\":true}}");
        usleep(20 * 1000);
    }
    const double measured = median(bridged, SINGLE_SETS) * 1e3;
    const double baseline = median(direct, SINGLE_SETS) * 1e3;
    print_row("A set through the broker and the bridge, to its result", rig_format("%.2f ms", measured),
              rig_format("%.2f ms for `Apply`", baseline), rig_format("%.2f ms more", measured - baseline),
              "at most 2 ms more", measured - baseline <= 2);
}

static int on_applied(sd_bus_message *reply, UNUSED void *context, UNUSED sd_bus_error *error) {
    if (sd_bus_message_is_method_error(reply, NULL) || count_items(reply, "{ss}") > 0)
        cr_assert_fail("a direct set has failed");
    answered++;
    return 1;
}

static double set_directly(void) {
    struct pollfd watched[SITES];
    const double start = bench_now();
    answered = 0;
    for (size_t i = 0; i < SITES; i++) {
        must(sd_bus_call_method_async(buses[i], NULL, SIGNAGE_BUS_NAME, SIGNAGE_GROUP_PATH "/all",
                                      SIGNAGE_GROUP_INTERFACE, "Apply", on_applied, NULL, "a{sv}", 1,
                                      "Brightness", "u", 3),
             "Apply");
        watched[i] = (struct pollfd){ .fd = sd_bus_get_fd(buses[i]), .events = POLLIN };
    }
    while (answered < SITES) {
        cr_assert(poll(watched, SITES, PATIENCE / MSEC(1)) > 0);
        for (size_t i = 0; i < SITES; i++)
            while (watched[i].revents && must(sd_bus_process(buses[i], NULL), "process") > 0)
                continue;
    }
    return bench_now() - start;
}

/* Not process_run(), which looks for the end only every few milliseconds. Leaves its output in a file. */
static double run_office(const char *const *argv) {
    posix_spawn_file_actions_t actions;
    pid_t pid = 0;
    int status = 0;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, rig_path("output"),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
    const double start = bench_now();
    if (posix_spawn(&pid, argv[0], &actions, NULL, (char *const *)argv, environ) != 0 ||
        waitpid(pid, &status, 0) != pid || status != 0)
        cr_assert_fail("signage-mqtt %s has failed", argv[1]);
    const double seconds = bench_now() - start;
    posix_spawn_file_actions_destroy(&actions);
    return seconds;
}

static size_t count_in_output(const char *part) {
    return count_occurrences(tail_text(tail_open(rig_path("output"))), part);
}

static void compare_sets_of_all(void) {
    double direct[ROUNDS];
    double bridged[ROUNDS];
    client_connect();
    client_subscribe("signage/+/display/d00099/state");
    for (size_t i = 0; i < ROUNDS; i++) {
        await_rest();
        /* The bridges' work on the changes is no part of the baseline. */
        for (size_t site = 0; site < SITES; site++)
            process_freeze(bridges[site]);
        direct[i] = set_directly();
        for (size_t site = 0; site < SITES; site++)
            process_thaw(bridges[site]);
        await_rest();
        bridged[i] = run_office(
            ARGS(SIGNAGE_MQTT_PATH, "set", "--broker", broker_address(BROKER_PORT), "*/all", "brightness=4"));
        cr_assert_eq(count_in_output("  ok\n"), MANY);
    }
    await_rest();
    print_ratio("`signage-mqtt set '*/all'` on 10,000 displays at 100 sites, whole process", "ms",
                median(bridged, ROUNDS) * 1e3, median(direct, ROUNDS) * 1e3,
                "for `Group.Apply` on all 100 buses at once", 3);
}

static void print_sizes(const char *what, const char *filter) {
    size_t bytes = 0;
    client_connect();
    client_subscribe(filter);
    await_rest();
    for (size_t i = 0; i < count_all_heard(); i++)
        bytes += strlen(heard_at(NULL, i)->topic) + strlen(heard_at(NULL, i)->payload);
    fprintf(stderr, "%s: %zu retained, of %zu bytes each with the topic.\n", what, count_all_heard(),
            bytes / MAX(count_all_heard(), 1));
}

SCENARIO(mqtt, rows) {
    raise_descriptor_limit();
    const struct process *broker = broker_start_alone("max_queued_messages 1000");
    const long broker_before = process_memory(broker, "RssAnon");
    const struct fleet *fleet = fleet_start(MANY, FIRST_PORT);
    client_connect();
    client_subscribe("signage/+/display/d00099/state");
    for (size_t i = 0; i < SITES; i++)
        start_site(fleet, i);
    await_rest();
    fprintf(stderr, "The broker has grown by %ld KiB.\n", process_memory(broker, "RssAnon") - broker_before);

    compare_single_sets();
    compare_sets_of_all();
    const double seconds =
        run_office(ARGS(SIGNAGE_MQTT_PATH, "list", "--broker", broker_address(BROKER_PORT)));
    const size_t listed = count_in_output("  online  ");
    print_row("`signage-mqtt list`", rig_format("%zu displays in %.1f s", listed, seconds), "10,000 displays",
              "", "loses none", listed == MANY);
    long peak = 0;
    for (size_t i = 0; i < SITES; i++)
        peak = MAX(peak, process_memory(bridges[i], "VmHWM"));
    print_memory("Peak resident memory of the largest bridge, 100 displays", (double)peak / 1024, 10);
    print_sizes("States", "signage/s00/display/+/state");
    print_sizes("Devices", "homeassistant/#");
}
