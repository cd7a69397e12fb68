/* SPDX-License-Identifier: MIT */
/* How often a daemon wakes that has nothing to do, with every protocol on a pty and on TCP. */
#include <stdio.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "tests/bench/latency.h"

/* Longer than a minute, so that a timer of that period would show. */
enum {
    WINDOW_SECONDS = 65
};

/* As in the unit. */
#define WATCHDOG_USEC "30000000"

static const char *const protocols[] = { "samsung-mdc", "neovo-pn", "neovo-qm", "neovo-ifp", "neovo-pd" };

/* Takes the service manager's place for the processes started from now on. */
static int listen_for_watchdog(void) {
    struct sockaddr_un address = { .sun_family = AF_UNIX };
    snprintf(address.sun_path, sizeof address.sun_path, "%s", rig_path("notify"));
    int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    cr_assert(fd >= 0 && bind(fd, (struct sockaddr *)&address, sizeof address) == 0);
    setenv("NOTIFY_SOCKET", address.sun_path, 1);
    setenv("WATCHDOG_USEC", WATCHDOG_USEC, 1);
    return fd;
}

static long take_keep_alives(int fd) {
    static const char keep_alive[] = "WATCHDOG=1";
    char text[256];
    long count = 0;
    for (ssize_t size; fd >= 0 && (size = recv(fd, text, sizeof text, 0)) > 0;)
        count += memmem(text, (size_t)size, keep_alive, strlen(keep_alive)) != NULL;
    return count;
}

/* Each wake-up ends in one sleep. */
static long count_sleeps(const struct process *process) {
    return process_memory(process, "voluntary_ctxt_switches");
}

static void measure_idle(const char *work, bool watchdog) {
    const char *names[2 * ARRAY_SIZE(protocols)];
    for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
        const struct sim *sim = sim_start(protocols[i / 2], i % 2 ? OVER_TCP : OVER_PTY, NULL);
        names[i] = rig_format("d%zu", i);
        configure(names[i], sim->protocol, sim->address, "PollInterval=0\nTimeout=\nMaxAge=");
    }
    bus_start();
    CLEANUP(closep) int notifications = watchdog ? listen_for_watchdog() : -1;
    const struct process *daemon = daemon_start();
    for (size_t i = 0; i < ARRAY_SIZE(names); i++)
        await_background_reads(names[i]);
    /* The sleep that follows the last answer is not a wake-up. */
    sleep(1);

    take_keep_alives(notifications);
    long before = count_sleeps(daemon);
    sleep(WINDOW_SECONDS);
    long wake_ups = count_sleeps(daemon) - before;
    long keep_alives = take_keep_alives(notifications);

    cr_assert(!watchdog || keep_alives > 0, "the watchdog was not fed");
    for (size_t i = 0; i < ARRAY_SIZE(names); i++)
        expect_value(get(names[i], "State"), "online");
    print_row(work, rig_format("%ld wake-ups in %d s", wake_ups, WINDOW_SECONDS),
              rig_format("%ld keep-alives", keep_alives), "", "none but the watchdog's",
              wake_ups <= keep_alives);
}

SCENARIO(idle, alone) {
    measure_idle("Idle, polling off, 5 serial and 5 TCP displays", false);
}

SCENARIO(idle, watched) {
    measure_idle("The same with `WatchdogSec=30s`", true);
}
