/* SPDX-License-Identifier: MIT */
/* The part "shell": signagectl on the group of all displays, as a whole process. */
#include <fcntl.h>
#include <signage/bus-names.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/param.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "tests/bench/bare-loop.h"
#include "tests/bench/figures.h"
#include "tests/bench/large-site.h"
#include "tests/integration/harness/harness.h"

/* Every read is an exchange, and there are no others. */
#define KEYS "PollInterval=0\nMaxAge=0\n"

enum {
    SETS = 41,
    ROUNDS = 5,
    LONG_ROUNDS = 3,
    MOST = 100000,
    CHAIN = 100,
};

struct cost {
    double seconds, cpu_seconds;
};

/* Medians of signagectl's own CPU time, in milliseconds. */
struct cpu_times {
    double get, set;
};

static sd_bus *bus;

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

/* Not process_run(), which looks for the end only every few milliseconds. */
static struct cost run_ctl(const char *verb, const char *argument) {
    const char *target = verb[0] == '-' ? NULL : "all";
    const char *const *argv = ARGS(SIGNAGECTL_PATH, "--session", verb, target, argument);
    posix_spawn_file_actions_t actions;
    struct rusage usage;
    pid_t pid = 0;
    int status = 0;
    unlink(rig_path("output"));
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, rig_path("output"), O_WRONLY | O_CREAT, 0600);
    const double start = bench_now();
    if (posix_spawn(&pid, argv[0], &actions, NULL, (char *const *)argv, environ) != 0 ||
        wait4(pid, &status, 0, &usage) != pid || status != 0)
        cr_assert_fail("signagectl %s all has failed", verb);
    const double seconds = bench_now() - start;
    posix_spawn_file_actions_destroy(&actions);
    return (struct cost){ seconds, seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime) };
}

static uint64_t count_requests(void) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    const char *name = "";
    uint64_t count = 0;
    must(sd_bus_call_method(bus, SIGNAGE_BUS_NAME, SIGNAGE_DISPLAY_PATH "/d00000", SIGNAGE_DISPLAY_INTERFACE,
                            "GetStatistics", NULL, &reply, ""),
         "GetStatistics");
    must(sd_bus_message_enter_container(reply, 'a', "{st}"), "counters");
    while (strcmp(name, "Requests") != 0)
        cr_assert(must(sd_bus_message_read(reply, "{st}", &name, &count), "counter") > 0);
    return count;
}

static void pause_for(long milliseconds) {
    nanosleep(&(struct timespec){ .tv_nsec = milliseconds * 1000000 }, NULL);
}

/* Until it has used no CPU for so long: its background reads are over, and its signals out. */
static void await_rest(const struct process *daemon, long milliseconds) {
    for (long before = -1, now = process_cpu_ticks(daemon); now != before; now = process_cpu_ticks(daemon)) {
        before = now;
        pause_for(milliseconds);
    }
}

static struct process *start_daemon(const char *config) {
    struct process *daemon = process_start(ARGS(SIGNAGED_PATH, "--session", "--config", config));
    WAIT_UNTIL(sd_bus_get_name_creds(bus, SIGNAGE_BUS_NAME, 0, NULL) >= 0, "the daemon does not start");
    await_rest(daemon, 500);
    return daemon;
}

static void free_value(void *value) {
    value_free(value);
}

/* The frames that one display receives for the verb, from a simulator's log. */
static const struct value *record_frames(struct sim *sim, const char *verb, const char *argument) {
    struct value *frames = rig_own(value_list(), free_value);
    const size_t before = strlen(sim_log(sim));
    run_ctl(verb, argument);
    for (const char *at = sim_log(sim) + before; (at = strstr(at, " rx "));) {
        CLEANUP(buffer_release) struct buffer frame = { 0 };
        for (at += strlen(" rx"); *at == ' '; at += strlen(" AA"))
            buffer_append_byte(&frame, (uint8_t)strtoul(at, NULL, 16));
        value_append(frames, value_bytes(buffer_span(&frame)));
    }
    cr_assert(frames->count > 0, "%s sends nothing", verb);
    return frames;
}

static double run_ctl_for(const struct value *frames, const char *verb, const char *argument) {
    const uint64_t before = count_requests();
    const double seconds = run_ctl(verb, argument).seconds;
    cr_assert_eq(count_requests() - before, frames->count, "%s has made other exchanges", verb);
    return seconds;
}

static double apply_brightness(uint32_t brightness) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    const double start = bench_now();
    must(sd_bus_call_method(bus, SIGNAGE_BUS_NAME, SIGNAGE_GROUP_PATH "/all", SIGNAGE_GROUP_INTERFACE,
                            "Apply", NULL, &reply, "a{sv}", 1, "Brightness", "u", brightness),
         "Apply");
    const double seconds = bench_now() - start;
    cr_assert_eq(count_items(reply, "{ss}"), 0, "the set failed on some displays");
    return seconds;
}

static void compare_with_call(const struct process *daemon) {
    double process[SETS];
    double call[SETS];
    double start_up[SETS];
    for (size_t i = 0; i < SETS; i++) {
        process[i] = run_ctl("set", "brightness=1").seconds;
        await_rest(daemon, 40);
        start_up[i] = run_ctl("--version", NULL).seconds;
        call[i] = apply_brightness(2);
        await_rest(daemon, 40);
    }
    print_ratio("`signagectl set all` on 1,000 TCP displays, whole process", "ms",
                median(process, SETS) * 1e3, median(call, SETS) * 1e3, "for `Group.Apply`", 1.3);
    fprintf(stderr, "signagectl --version takes %.1f ms.\n", median(start_up, SETS) * 1e3);
}

static struct cpu_times measure_cpu(const char *member, const char *value, size_t rounds) {
    double get[ROUNDS];
    double set[ROUNDS];
    for (size_t i = 0; i < rounds; i++) {
        get[i] = run_ctl("get", member).cpu_seconds;
        set[i] = run_ctl("set", rig_format("%s=%s", member, value)).cpu_seconds;
    }
    return (struct cpu_times){ median(get, rounds) * 1e3, median(set, rounds) * 1e3 };
}

static void print_growth(const char *site, struct cpu_times larger, struct cpu_times smaller,
                         const char *of_what) {
    print_ratio(rig_format("signagectl's CPU for `get all`, %s", site), "ms", larger.get, smaller.get,
                of_what, 11);
    print_ratio(rig_format("signagectl's CPU for `set all`, %s", site), "ms", larger.set, smaller.set,
                of_what, 11);
}

/* In standby, which spares each start the background reads. */
static struct cpu_times measure_chains(const char *const *addresses, size_t count) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (size_t i = 0; i < count; i++)
        buffer_printf(&text, "[Display d%05zu]\nProtocol=samsung-mdc\nAddress=%s\nId=%zu\n" KEYS, i,
                      addresses[i / CHAIN], 1 + i % CHAIN);
    struct process *daemon = start_daemon(rig_write("chains.conf", buffer_text(&text)));
    const struct cpu_times times = measure_cpu("power", "off", LONG_ROUNDS);
    process_stop(daemon);
    return times;
}

static void compare_chains(void) {
    const char *addresses[MOST / CHAIN];
    struct process *sim = process_start(ARGS(SIGNAGE_SIM_PATH, "--protocol", "samsung-mdc", "--listen", "0",
                                             "--set", "Power=off", "--id", rig_format("1-%d", CHAIN),
                                             "--count", rig_format("%d", MOST / CHAIN)));
    for (size_t i = 0; i < ARRAY_SIZE(addresses); i++)
        addresses[i] = process_next_line(sim);
    const struct cpu_times many = measure_chains(addresses, MANY);
    print_growth("100,000 displays on chains", measure_chains(addresses, MOST), many, "at 10,000");
    process_stop(sim);
}

/* A display takes one connection, so the bare loop has displays of its own. */
static void compare_with_bare_loop(const struct fleet *fleet, struct cpu_times at_some) {
    const char *directory = rig_format("--directory=%s", rig_path("backups"));
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, NULL);
    struct process *daemon = start_daemon(fleet_configure(&(struct fleet){ *sim, &sim->address }, 1, KEYS));
    const struct value *status_frames = record_frames(sim, "status", NULL);
    const struct value *backup_frames = record_frames(sim, "backup", directory);
    process_stop(daemon);

    double status[ROUNDS];
    double bare_status[ROUNDS];
    struct bare_loop *bare = bare_connect(fleet_start(MANY, FIRST_PORT - MANY)->addresses, MANY);
    daemon = start_daemon(fleet_configure(fleet, MANY, KEYS));
    print_growth("10,000 displays", measure_cpu("brightness", "3", ROUNDS), at_some, "at 1,000");
    for (size_t i = 0; i < ROUNDS; i++) {
        status[i] = run_ctl_for(status_frames, "status", NULL);
        bare_status[i] = bare_ask(bare, status_frames);
    }
    const double bare_before = bare_ask(bare, backup_frames);
    const double backup = run_ctl_for(backup_frames, "backup", directory);
    const double bare_backup = (bare_before + bare_ask(bare, backup_frames)) / 2;
    const double peak = (double)process_memory(daemon, "VmHWM") / 1024;
    process_stop(daemon);

    print_ratio("`signagectl status all`, 10,000 displays", "s", median(status, ROUNDS),
                median(bare_status, ROUNDS), "in a bare epoll loop", 1.5);
    print_ratio("`signagectl backup all`, 10,000 displays", "s", backup, bare_backup,
                "in a bare epoll loop, without files", 1.5);
    print_memory("Peak resident memory after those commands, 10,000 displays", peak, 64);
    fprintf(stderr, "A display has %zu exchanges for status and %zu for backup.\n", status_frames->count,
            backup_frames->count);
}

SCENARIO(shell, against_the_call) {
    raise_descriptor_limit();
    bus = connect_to_own_bus();
    compare_with_call(start_daemon(fleet_configure(fleet_start(SOME, 0), SOME, KEYS)));
}

SCENARIO(shell, large_sites) {
    raise_descriptor_limit();
    bus = connect_to_own_bus();
    const struct fleet *fleet = fleet_start(MANY, FIRST_PORT);
    struct process *daemon = start_daemon(fleet_configure(fleet, SOME, KEYS));
    const struct cpu_times at_some = measure_cpu("brightness", "3", ROUNDS);
    process_stop(daemon);
    compare_with_bare_loop(fleet, at_some);
    compare_chains();
}
