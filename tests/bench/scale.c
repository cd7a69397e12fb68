/* SPDX-License-Identifier: MIT */
/* Each run starts a daemon with default keys, sets all its displays a few times, lists them and weighs it. */
#include <signage/bus-names.h>
#include <stdio.h>

#include "tests/bench/bare-loop.h"
#include "tests/bench/figures.h"
#include "tests/bench/large-site.h"
#include "tests/integration/harness/harness.h"

#define SETTLING 0.3

enum {
    RUNS = 5,
    SETS = 9,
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

static void follow_signals(void) {
    client.bus = connect_to_own_bus();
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

#define MILLISECONDS(samples) (median(samples, ARRAY_SIZE(samples)) * 1e3)

static void print_rows(struct samples *one, struct samples *some, struct samples *many) {
    print_ratio("Group set on 1,000 TCP displays", "ms", MILLISECONDS(some->set), MILLISECONDS(some->bare),
                "in a bare epoll loop", 1.5);
    print_memory("Peak resident memory, 1 display", median(one->mebibytes, RUNS), 8);
    print_memory("Peak resident memory, 1,000 displays", median(some->mebibytes, RUNS), 10);
    print_memory("Peak resident memory, 10,000 displays", median(many->mebibytes, RUNS), 40);
    print_ratio("Start-up, 10,000 displays", "ms", MILLISECONDS(many->start_up), MILLISECONDS(some->start_up),
                "at 1,000", 11);
    print_ratio("Group set, 10,000 displays", "ms", MILLISECONDS(many->set), MILLISECONDS(some->set),
                "at 1,000", 11);
    fprintf(stderr, "A group set's last signal arrives after %.1f ms at 1,000 and %.1f ms at 10,000.\n",
            MILLISECONDS(some->signalled), MILLISECONDS(many->signalled));
    fprintf(stderr, "The bare loop takes %.1f ms at 10,000.\n", MILLISECONDS(many->bare));
}

/* A display takes one connection, so the bare loop has displays of its own. */
SCENARIO(scale, rows) {
    static struct samples one;
    static struct samples some;
    static struct samples many;
    raise_descriptor_limit();
    follow_signals();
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
