/* SPDX-License-Identifier: MIT */
/* Random runs of the daemon's core against simulated displays, in virtual time. See docs/testing.md. */
#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "base/parse.h"
#include "tests/virtual/run.h"

enum {
    CALLS_BETWEEN_RECOVERIES = 5000,
    MAX_SEEDS = 1000000,
    EXIT_USAGE = 2,
};

struct order {
    uint64_t first, seeds, calls, jobs;
    bool verbose, digests;
};

struct outcome {
    struct tally tally;
    uint64_t digest;
    bool passed;
};

enum {
    CALLS_WITH_A_BROADCAST = 500000 /* a shorter run may have no chain */
};

struct tally tally;

static void run(unsigned seed, const struct order *order, struct outcome *outcome) {
    clock_start(seed);
    history_start(seed, order->verbose);
    const usec_t start = loop_now();
    layout_start(seed);
    wishes_start();
    watch_start_run();
    while (tally.calls < order->calls) {
        const uint64_t goal = tally.calls + CALLS_BETWEEN_RECOVERIES;
        trouble_start();
        clients_start();
        while (tally.calls < goal && tally.calls < order->calls)
            clock_step(USEC_NEVER);
        trouble_stop();
        clients_stop();
        layout_restore();
        await_recovery();
        /* The reload has had everything compared, so now the polls have to find changes by themselves. */
        touch_every_display();
        await_recovery();
    }
    tally.time = loop_now() - start;
    memcpy(tally.faults, faults_struck, sizeof tally.faults);
    host_stop();
    *outcome = (struct outcome){ tally, history_digest(), .passed = false };
}

/* Each run has a process of its own, so that none inherits anything and a crash names its seed. */
static void run_all(const struct order *order, struct outcome *outcomes, uint64_t count) {
    CLEANUP(freep) pid_t *children = must_resize(NULL, count, sizeof *children);
    for (uint64_t started = 0, ended = 0; ended < count;) {
        if (started < count && started - ended < order->jobs) {
            fflush(stdout);
            children[started] = fork();
            if (children[started] == 0) {
                run((unsigned)(order->first + started % order->seeds), order, &outcomes[started]);
                exit(EXIT_SUCCESS);
            }
            started++;
            continue;
        }
        int status = 0;
        const pid_t child = wait(&status);
        uint64_t index = started - 1;
        while (index > 0 && children[index] != child)
            index--;
        outcomes[index].passed = child > 0 && status == 0;
        if (!outcomes[index].passed)
            printf("not ok - the run with seed %" PRIu64 " ended with status %#x\n",
                   order->first + index % order->seeds, status);
        ended++;
    }
}

static void add(struct tally *sum, const struct tally *one) {
    sum->calls += one->calls;
    sum->requests += one->requests;
    sum->broadcasts += one->broadcasts;
    sum->reloads += one->reloads;
    sum->scans += one->scans;
    sum->departures += one->departures;
    sum->time += one->time;
    for (size_t i = 0; i < ARRAY_SIZE(sum->answers); i++)
        sum->answers[i] += one->answers[i];
    for (size_t i = 0; i < FAULT_COUNT; i++)
        sum->faults[i] += one->faults[i];
}

static bool say(bool good, const char *text) {
    printf("%sok - %s\n", good ? "" : "not ", text);
    return good;
}

static bool report(const struct order *order, const struct outcome *outcomes) {
    struct tally sum = { 0 };
    uint64_t faults = 0;
    bool passed = true;
    for (uint64_t i = 0; i < order->seeds; i++) {
        add(&sum, &outcomes[i].tally);
        passed &= outcomes[i].passed;
        if (order->digests)
            printf("# seed %" PRIu64 ": %016" PRIx64 "\n", order->first + i, outcomes[i].digest);
    }
    for (size_t i = 0; i < FAULT_COUNT; i++)
        faults += sum.faults[i];
    printf("# %" PRIu64 " calls in %" PRIu64 " virtual hours: %" PRIu64 " succeeded, %" PRIu64
           " timed out, %" PRIu64 " were left by their client\n"
           "# %" PRIu64 " requests, %" PRIu64 " broadcasts, %" PRIu64 " faults, %" PRIu64 " reloads, %" PRIu64
           " scans\n",
           sum.calls, sum.time / MINUTES(60), sum.answers[ERROR_NONE], sum.answers[ERROR_TIMEOUT],
           sum.departures, sum.requests, sum.broadcasts, faults, sum.reloads, sum.scans);
    if (fault_without_recipe())
        printf("# add the fault %s to tests/virtual/trouble.c\n", fault_without_recipe());
    passed &= say(passed, "no guarantee is violated");
    passed &= say(!fault_without_recipe(), "every fault takes part");
    passed &= say(sum.answers[ERROR_NONE] > sum.calls / 2, "most calls succeed");
    if (sum.calls >= CALLS_WITH_A_BROADCAST)
        passed &= say(sum.broadcasts > 0, "broadcasts take part");
    if (!order->verbose)
        passed &= say(outcomes[order->seeds].passed && outcomes[order->seeds].digest == outcomes[0].digest,
                      "one seed gives one run");
    return passed;
}

static bool parse_order(int argc, char **argv, struct order *order) {
    uint64_t *const numbers[] = { &order->first, &order->seeds, &order->calls, &order->jobs };
    static const struct option options[] = {
        { "first", required_argument, NULL, 0 },
        { "seeds", required_argument, NULL, 1 },
        { "calls", required_argument, NULL, 2 },
        { "jobs", required_argument, NULL, 3 },
        { "verbose", no_argument, NULL, 'v' },
        { "digests", no_argument, NULL, 'd' },
        { 0 },
    };
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        order->verbose |= option == 'v';
        order->digests |= option == 'd';
        if (option == '?' || ((size_t)option < ARRAY_SIZE(numbers) &&
                              (!parse_unsigned(optarg, INT32_MAX, numbers[option]) || *numbers[option] == 0)))
            return false;
    }
    return optind == argc && order->seeds <= MAX_SEEDS;
}

int main(int argc, char **argv) {
    struct order order = { .first = 1, .seeds = 1, .calls = 50000, .jobs = 1 };
    if (!parse_order(argc, argv, &order)) {
        fprintf(stderr,
                "Usage: virtual [--first SEED] [--seeds N] [--calls N] [--jobs N] [--verbose] [--digests]\n"
                "The numbers count from 1, and --calls is for each of at most %d seeds.\n",
                MAX_SEEDS);
        return EXIT_USAGE;
    }
    /* The first seed runs twice. */
    const uint64_t count = order.seeds + !order.verbose;
    struct outcome *outcomes =
        mmap(NULL, count * sizeof *outcomes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (outcomes == MAP_FAILED)
        abort();
    run_all(&order, outcomes, count);
    return report(&order, outcomes) ? EXIT_SUCCESS : EXIT_FAILURE;
}
