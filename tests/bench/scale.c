/* SPDX-License-Identifier: MIT */
/* Each run starts a daemon with default keys, sets all its displays a few times, lists them and weighs it. */
#include "tests/bench/scale.h"

#include <signage/bus-names.h>
#include <stdio.h>
#include <sys/resource.h>

#include "tests/bench/figures.h"
#include "tests/integration/harness/harness.h"

#define SETTLING 0.3

enum {
    RUNS = 5,
    SETS = 9,
    SOME = 1000,
    MANY = 10000,
    FIRST_PORT = 20000, /* below those that the kernel hands out */
};

/* Of one size of site: a sample for each run. */
struct samples {
    double start_up[RUNS], mebibytes[RUNS];
    double set[RUNS * SETS], signalled[RUNS * SETS], bare[RUNS * SETS];
    size_t runs;
};

static struct {
    sd_bus *bus;
    size_t values;      /* signalled since the daemon started */
    size_t changed;     /* how many of them were this brightness */
    size_t per_display; /* values that a start-up signals */
    uint32_t brightness;
} client;

/* A passing cr_assert() may report to the runner, which would be timed too. */
static int must(int result, const char *what) {
    if (result < 0)
        cr_assert_fail("%s: %s", what, strerror(-result));
    return result;
}

static int on_changed(sd_bus_message *message, UNUSED void *context, UNUSED sd_bus_error *error) {
    must(sd_bus_message_skip(message, "s"), "interface");
    must(sd_bus_message_enter_container(message, 'a', "{sv}"), "changes");
    while (must(sd_bus_message_enter_container(message, 'e', "sv"), "change") > 0) {
        const char *name = NULL;
        uint32_t value = UINT32_MAX;
        must(sd_bus_message_read_basic(message, 's', &name), "name");
        must(strcmp(name, "Brightness") == 0 ? sd_bus_message_read(message, "v", "u", &value)
                                             : sd_bus_message_skip(message, "v"),
             name);
        must(sd_bus_message_exit_container(message), name);
        client.values++;
        client.changed += value == client.brightness;
    }
    return 0;
}

static void disconnect(void *bus) {
    sd_bus_close_unref(bus);
}

/* Not the harness's bus, whose client keeps every signal. This one has the system bus's limits. */
static void connect_to_own_bus(void) {
    const char *config = rig_format("<busconfig><listen>unix:path=%s</listen><policy context='default'>"
                                    "<allow own='*'/><allow send_destination='*'/><allow receive_sender='*'/>"
                                    "</policy></busconfig>",
                                    rig_path("bus"));
    process_next_line(process_start(
        ARGS("dbus-daemon", "--nofork", "--print-address", "--config-file", rig_write("bus.conf", config))));
    must(sd_bus_open_user(&client.bus), "connect");
    rig_own(client.bus, disconnect);
    must(sd_bus_match_signal(client.bus, NULL, NULL, NULL, "org.freedesktop.DBus.Properties",
                             "PropertiesChanged", on_changed, NULL),
         "match");
}

/* Takes signals until the counter has reached the goal, or none has come for so many seconds. */
static void listen_until(const size_t *counter, size_t goal, double silence) {
    while (*counter < goal)
        if (must(sd_bus_process(client.bus, NULL), "process") == 0 &&
            must(sd_bus_wait(client.bus, (uint64_t)(silence * 1e6)), "wait") == 0)
            return;
}

static void settle(void) {
    listen_until(&client.values, SIZE_MAX, SETTLING);
}

static void await_signals(const size_t *counter, size_t goal) {
    listen_until(counter, goal, (double)PATIENCE / 1e6);
    if (*counter != goal)
        cr_assert_fail("%zu values were signalled, not %zu", *counter, goal);
}

static struct process *start_daemon(const char *config) {
    client.values = 0;
    return process_start(ARGS(SIGNAGED_PATH, "--session", "--config", config));
}

static size_t count_items(sd_bus_message *reply, const char *type) {
    size_t count = 0;
    must(sd_bus_message_enter_container(reply, 'a', type), type);
    for (; !must(sd_bus_message_at_end(reply, false), type); count++)
        must(sd_bus_message_skip(reply, type), type);
    return count;
}

static void time_set(size_t count, double *answered, double *signalled) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    client.changed = 0;
    const double start = bench_now();
    must(sd_bus_call_method(client.bus, SIGNAGE_BUS_NAME, SIGNAGE_GROUP_PATH "/all", SIGNAGE_GROUP_INTERFACE,
                            "Apply", NULL, &reply, "a{sv}", 1, "Brightness", "u", client.brightness),
         "Apply");
    *answered = bench_now() - start;
    await_signals(&client.changed, count);
    *signalled = bench_now() - start;
    cr_assert_eq(count_items(reply, "{ss}"), 0, "the set failed on some displays");
}

static void list_displays(size_t count) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    must(sd_bus_call_method(client.bus, SIGNAGE_BUS_NAME, SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE,
                            "ListDisplays", NULL, &reply, ""),
         "ListDisplays");
    cr_assert_eq(count_items(reply, "a{sv}"), count);
}

/* Start-up ends when the last value of the last display has been signalled. `bare` may be NULL. */
static void run(const struct fleet *fleet, size_t count, struct bare_loop *bare, struct samples *samples) {
    const char *config = fleet_configure(fleet, count, "");
    const double start = bench_now();
    struct process *daemon = start_daemon(config);
    await_signals(&client.values, count * client.per_display);
    samples->start_up[samples->runs] = bench_now() - start;
    settle();
    cr_assert_eq(client.values, count * client.per_display, "the start-up was not over");

    for (size_t i = samples->runs * SETS; i < (samples->runs + 1) * SETS; i++) {
        client.brightness = 1 + i % SETS;
        time_set(count, &samples->set[i], &samples->signalled[i]);
        if (bare)
            samples->bare[i] = bare_set(bare, (uint8_t)client.brightness);
    }
    list_displays(count);
    samples->mebibytes[samples->runs++] = (double)process_memory(daemon, "VmHWM") / 1024;
    process_stop(daemon);
    settle();
}

static void count_start_up_values(const struct fleet *fleet) {
    struct process *daemon = start_daemon(fleet_configure(fleet, 1, ""));
    listen_until(&client.values, 1, (double)PATIENCE / 1e6);
    settle();
    client.per_display = client.values;
    cr_assert(client.per_display > 10, "the display is not read");
    process_stop(daemon);
    settle();
}

static void print_ratio(const char *work, const char *unit, double measured, double baseline,
                        const char *of_what, double target) {
    print_row(work, rig_format("%.1f %s", measured, unit), rig_format("%.1f %s %s", baseline, unit, of_what),
              rig_format("%.2f", measured / baseline), rig_format("at most %g", target),
              measured <= baseline * target);
}

static void print_memory(const char *work, struct samples *samples, double target) {
    const double peak = median(samples->mebibytes, RUNS);
    print_row(work, rig_format("%.1f MiB", peak), "", "", rig_format("at most %g MiB", target),
              peak <= target);
}

#define MILLISECONDS(samples) (median(samples, ARRAY_SIZE(samples)) * 1e3)

static void print_rows(struct samples *one, struct samples *some, struct samples *many) {
    print_ratio("Group set on 1,000 TCP displays", "ms", MILLISECONDS(some->set), MILLISECONDS(some->bare),
                "in a bare epoll loop", 1.5);
    print_memory("Peak resident memory, 1 display", one, 8);
    print_memory("Peak resident memory, 1,000 displays", some, 16);
    print_ratio("Start-up, 10,000 displays", "ms", MILLISECONDS(many->start_up), MILLISECONDS(some->start_up),
                "at 1,000", 11);
    print_ratio("Group set, 10,000 displays", "ms", MILLISECONDS(many->set), MILLISECONDS(some->set),
                "at 1,000", 11);
    print_ratio("Peak resident memory, 10,000 displays", "MiB", median(many->mebibytes, RUNS),
                median(some->mebibytes, RUNS), "at 1,000", 11);
    fprintf(stderr, "A group set's last signal arrives after %.1f ms at 1,000 and %.1f ms at 10,000.\n",
            MILLISECONDS(some->signalled), MILLISECONDS(many->signalled));
    fprintf(stderr, "The bare loop takes %.1f ms at 10,000.\n", MILLISECONDS(many->bare));
}

static void raise_descriptor_limit(void) {
    struct rlimit limit;
    cr_assert(getrlimit(RLIMIT_NOFILE, &limit) == 0);
    limit.rlim_cur = limit.rlim_max;
    cr_assert(setrlimit(RLIMIT_NOFILE, &limit) == 0);
}

/* A display takes one connection, so the bare loop has displays of its own. */
SCENARIO(scale, rows) {
    static struct samples one;
    static struct samples some;
    static struct samples many;
    raise_descriptor_limit();
    connect_to_own_bus();
    const struct fleet *small = fleet_start((size_t)2 * SOME, 0);
    const struct fleet *large = fleet_start(MANY, FIRST_PORT);
    struct bare_loop *small_bare = bare_connect(small->addresses + SOME, SOME);
    count_start_up_values(small);
    for (size_t i = 0; i < RUNS; i++) {
        run(small, 1, NULL, &one);
        run(small, SOME, small_bare, &some);
        run(large, MANY, NULL, &many);
    }
    struct bare_loop *large_bare = bare_connect(large->addresses, MANY);
    for (size_t i = 0; i < ARRAY_SIZE(many.bare); i++)
        many.bare[i] = bare_set(large_bare, 1 + i % SETS);
    print_rows(&one, &some, &many);
}
