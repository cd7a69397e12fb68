/* SPDX-License-Identifier: MIT */
/* Random calls over faulty lines of every kind. SOAK_CALLS and SOAK_SEED choose how many, and which. */
#include <stdio.h>
#include <sys/param.h>

#include "base/parse.h"
#include "tests/soak/traffic.h"

static const char *const protocol_names[] = { "samsung-mdc", "neovo-pn", "neovo-qm", "neovo-ifp",
                                              "neovo-pd" };

enum {
    LINES_PER_PROTOCOL = 4, /* a pty and a socket, each with one display and with a chain */
    LINES = ARRAY_SIZE(protocol_names) * LINES_PER_PROTOCOL,
    SAMPLES = 20,
    WARM_SAMPLES = 4, /* until the heap has seen its usual peak */
    MEMORY_SLACK_KIB = 256,
    DESCRIPTOR_SLACK = LINES / 2, /* the sockets, which may be between two connections when counted */
};

/* None flips a data bit, which A8 could not notice. */
static const struct {
    const char *name, *chance;
} faults[] = {
    { "drop-request", "0.5%" }, { "drop-reply", "0.5%" }, { "corrupt", "0.3%" }, { "delay", "0.5%" },
    { "double", "2%" },         { "split", "2%" },        { "noise", "2%" },     { "foreign", "1%" },
    { "echo", "1%" },           { "disconnect", "0.3%" },
};

static struct chain chains[LINES];
static struct screen *screens[LINES * LONGEST_CHAIN];
static size_t screen_count;

static unsigned from_environment(const char *name, unsigned least, unsigned usual) {
    const char *text = getenv(name);
    uint64_t number = usual;
    cr_assert(!text || (parse_unsigned(text, UINT32_MAX, &number) && number >= least),
              "%s takes a whole number from %u, not \"%s\"", name, least, text);
    return (unsigned)number;
}

static void add_chain(unsigned index, unsigned seed) {
    struct chain *chain = &chains[index];
    const char *protocol = protocol_names[index / LINES_PER_PROTOCOL];
    enum medium medium = index % 2 ? OVER_TCP : OVER_PTY;
    chain->length = index & 2 ? LONGEST_CHAIN : 1;

    const char *options[9 + 2 * ARRAY_SIZE(faults)] = {
        "--id",    rig_format("1-%u", chain->length),
        "--seed",  rig_format("%u", seed * LINES + index),
        "--fault", "delay-time=150ms",
        "--fault", "refuse=Volume=13",
    };
    for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
        options[8 + 2 * i] = "--fault";
        options[9 + 2 * i] = rig_format("%s=%s", faults[i].name, faults[i].chance);
    }
    chain->sim = sim_start(protocol, medium, options);
    ledger_open(chain);

    for (unsigned id = 1; id <= chain->length; id++) {
        struct screen *screen = screens[screen_count++] = &chain->screens[id - 1];
        screen->chain = chain;
        screen->name =
            rig_format("%s-%s%u-%u", protocol, medium == OVER_TCP ? "tcp" : "pty", chain->length, id);
        screen->path = object_path(screen->name);
        configure(screen->name, protocol, chain->sim->address,
                  rig_format("Id=%u\nTimeout=100ms\nPollInterval=5s\nMaxAge=%s", id, id == 2 ? "2s" : "0"));
    }
}

static size_t count_in_logs(const char *text) {
    size_t count = 0;
    for (size_t i = 0; i < LINES; i++)
        count += sim_count(chains[i].sim, text);
    return count;
}

/* A daemon that failed every call, or a simulator without faults, would pass all other checks. */
static void report_coverage(const struct tally *tally) {
    static const char *const kinds[KINDS] = { "Get", "Set", "Apply", "SendKey" };
    for (size_t i = 0; i < KINDS; i++) {
        printf("%s: %zu calls, %zu succeeded\n", kinds[i], tally->made[i], tally->succeeded[i]);
        cr_assert_gt(tally->succeeded[i], tally->made[i] / 2, "most calls of %s failed", kinds[i]);
    }
    for (const char *const *name = ARGS("Rejected", "Timeout", "Offline", "Busy", "BadReply"); *name; name++)
        printf("error %s: %zu\n", *name, count_occurrences(buffer_text(&tally->errors), *name));
    for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
        size_t count = count_in_logs(rig_format(" %s\n", faults[i].name));
        printf("fault %s: %zu\n", faults[i].name, count);
        cr_assert_gt(count, 0, "%s never struck", faults[i].name);
    }
    for (size_t i = 0; i < LINES; i++)
        cr_assert_gt(sim_count(chains[i].sim, " set "), 0, "%s took no set", chains[i].screens[0].name);
    printf("requests on the wire: %zu\n", count_in_logs(" rx "));
}

static void run_and_weigh(const struct process *daemon, size_t calls) {
    traffic_run(calls * WARM_SAMPLES / SAMPLES);
    long memory = process_memory(daemon, "RssAnon");
    size_t descriptors = process_descriptors(daemon);
    long most_memory = memory;
    size_t most_descriptors = descriptors;
    for (size_t sample = WARM_SAMPLES + 1; sample <= SAMPLES; sample++) {
        traffic_run(calls * sample / SAMPLES);
        long memory_now = process_memory(daemon, "RssAnon");
        size_t descriptors_now = process_descriptors(daemon);
        most_memory = MAX(most_memory, memory_now);
        most_descriptors = MAX(most_descriptors, descriptors_now);
    }
    printf("anonymous memory: %ld KiB after a fifth of the calls, then at most %ld\n", memory, most_memory);
    printf("descriptors: %zu after a fifth of the calls, then at most %zu\n", descriptors, most_descriptors);
    /* Under AddressSanitizer the heap is ten times the size and settles later, and leaks fail the exit. */
    cr_assert_leq(most_memory, memory + MAX(MEMORY_SLACK_KIB, memory / 10), "the daemon's memory grew");
    cr_assert_leq(most_descriptors, descriptors + DESCRIPTOR_SLACK, "the daemon's descriptors grew");
}

SCENARIO(soak, faulty_lines_make_the_daemon_neither_lie_nor_leak) {
    unsigned calls = from_environment("SOAK_CALLS", 5000, 25000);
    unsigned seed = from_environment("SOAK_SEED", 0, 1);
    processes_will_be_weighed();
    for (unsigned i = 0; i < LINES; i++)
        add_chain(i, seed);
    const struct process *daemon = daemon_start();
    for (size_t i = 0; i < screen_count; i++)
        await_state(screens[i]->name, "online");

    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("seed %u: %u calls from %d clients to %zu displays on %d lines\n", seed, calls, CLIENTS,
           screen_count, LINES);
    usec_t start = rig_now();
    traffic_start(screens, screen_count, calls, seed);
    run_and_weigh(daemon, calls);
    printf("seconds: %.0f\n", (double)(rig_now() - start) / (double)SECONDS(1));
    report_coverage(traffic_finish());
    for (size_t i = 0; i < LINES; i++)
        ledger_update(&chains[i]);
}
