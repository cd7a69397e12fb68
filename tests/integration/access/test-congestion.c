/* SPDX-License-Identifier: MIT */
/* Calls that wait for polkit and for a congested bus at once. */
#include <sys/socket.h>
#include <sys/syscall.h>

#include "tests/integration/access/routes.h"

#define CONTROL_ALONE ALLOW_CONTROL "return polkit.Result.NO;"
#define SLOWLY "for (var until = Date.now() + 5; Date.now() < until;);"

enum {
    MAX_ROUTES = 64
};

struct congestion {
    struct sim *sim;
    sd_bus *flooder, *witness;
    struct call *held; /* the witness's */
    unsigned marks;
};

/* No reply gets out, so only the wire can show that the daemon has read all that this client sent. */
static void await_reading(struct congestion *congestion, sd_bus *bus) {
    cr_assert(sd_bus_call_method(bus, "org.freedesktop.DBus", "/", "org.freedesktop.DBus", "GetId", NULL,
                                 NULL, "") >= 0);
    const unsigned mark = 90 + congestion->marks++;
    send_message(
        message_from(congestion->witness, rig_format(SET "org.signage1.Display Contrast u %u", mark)));
    WAIT_UNTIL(sim_count(congestion->sim, rig_format("Contrast=%u", mark)) > 0,
               "a set waits for the congestion");
}

/* sd-bus asks for 8 MiB, and filling that would take a loaded machine longer than a call may wait. */
static void shrink_send_buffers(const struct process *daemon) {
    CLEANUP(closep) const int process = (int)syscall(SYS_pidfd_open, daemon->pid, 0);
    unsigned shrunk = 0;
    for (int number = 0; number < 64; number++) {
        CLEANUP(closep) const int fd = (int)syscall(SYS_pidfd_getfd, process, number, 0);
        shrunk += setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &(int){ 32768 }, sizeof(int)) == 0;
    }
    cr_assert_gt(shrunk, 0, "cannot reach the daemon's sockets");
}

static struct congestion congest(struct sim *sim) {
    shrink_send_buffers(system_daemon());
    struct congestion congestion = { .sim = sim, .flooder = connect_as(&root), .witness = connect_as(&root) };
    cr_assert(sd_bus_detach_event(congestion.flooder) >= 0);
    for (int i = 0; i < 24; i++)
        send_message(message_from(congestion.flooder, DISPLAY "Describe"));
    send_message(message_from(congestion.flooder, SET "org.signage1.Display Contrast u 89"));
    WAIT_UNTIL(sim_count(sim, "Contrast=89") > 0, "a set waits for the congestion");
    congestion.held = send_message(message_from(congestion.witness, DISPLAY "Describe"));
    await_reading(&congestion, congestion.witness);
    return congestion;
}

static void relieve(const struct congestion *congestion) {
    cr_assert(!congestion->held->answered, "the bus was not congested");
    sd_bus_close(congestion->flooder);
    expect_ok(congestion->held);
}

static struct call *send_as(sd_bus *bus, const char *words, bool interactive) {
    sd_bus_message *message = message_from(bus, words);
    cr_assert(sd_bus_message_set_allow_interactive_authorization(message, interactive) >= 0);
    return send_message(message);
}

static void expect_denial(struct call *call, const char *words) {
    await_answer(call);
    cr_assert(call->error && strcmp(call->error, SD_BUS_ERROR_ACCESS_DENIED) == 0, "%s: %s", words,
              call->error ? call->message : "allowed");
}

SYSTEM_SCENARIO(access, a_ruling_on_control_does_not_grant_manage) {
    struct sim *sim = system_start();
    struct process *polkit = polkit_start(CONTROL_ALONE);
    sd_bus *bus = connect_as(&ordinary);
    struct congestion congestion = congest(sim);
    struct call *restore = send_as(bus, DISPLAY "Restore ayb " BACKUP " false", false);
    struct call *read = send_as(bus, GROUP "Read as 1 Imei", false);
    await_reading(&congestion, bus);
    process_freeze(polkit);
    relieve(&congestion);
    /* The held calls are served in turn, so this one comes after the client's two. */
    expect_ok(send_as(congestion.witness, DISPLAY "Describe", false));
    process_thaw(polkit);

    expect_ok(restore);
    expect_denial(read, "Read");
    expect_denial(send_as(bus, DISPLAY "SendRaw ay 2 0x12 0x21", false), "SendRaw");
    cr_assert_eq(sim_count(sim, "AA 1B 00 01 83") + sim_count(sim, "AA 12 00 01 21"), 0);
}

SYSTEM_SCENARIO(access, parallel_restores_are_each_answered) {
    struct sim *sim = system_start();
    polkit_start(SLOWLY CONTROL_ALONE);
    sd_bus *bus = connect_as(&ordinary);
    struct congestion congestion = congest(sim);
    struct call *calls[8];
    for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
        calls[i] = send_as(bus, DISPLAY "Restore ayb " BACKUP " false", true);
    await_reading(&congestion, bus);
    relieve(&congestion);
    expect_ok(calls[0]);
    for (size_t i = 1; i < ARRAY_SIZE(calls); i++)
        if (await_answer(calls[i])->error)
            expect_contains(expect_error(calls[i], SIGNAGE_ERROR("Busy")), "being restored already");
    expect_text(sim_get(sim, 0, "Volume"), "34");
}

static void take_every_route(const char *rule, enum privilege has, bool backwards, bool interactive) {
    struct sim *sim = system_start();
    polkit_start(rig_format(SLOWLY "%s", rule));
    sd_bus *bus = connect_as(&ordinary);
    struct congestion congestion = congest(sim);
    struct call *calls[MAX_ROUTES] = { 0 };
    cr_assert(route_count <= MAX_ROUTES);
    for (size_t i = 0; i < route_count; i++) {
        const size_t at = backwards ? route_count - 1 - i : i;
        calls[at] = send_as(bus, routes[at].call, interactive);
    }
    await_reading(&congestion, bus);
    relieve(&congestion);

    for (size_t i = 0; i < route_count; i++) {
        if (routes[i].needs > has)
            expect_denial(calls[i], routes[i].call);
        else
            cr_assert(!await_answer(calls[i])->error, "%s: %s", routes[i].call, calls[i]->message);
    }
    for (size_t i = 0; i < route_count; i++) {
        if (routes[i].needs > has)
            expect_denial(send_as(bus, routes[i].call, false), routes[i].call);
        if (routes[i].frame)
            cr_assert_eq(sim_count(sim, routes[i].frame) > 0, routes[i].needs <= has, "%s: wrong frames",
                         routes[i].call);
    }
}

SYSTEM_SCENARIO(access, congested_routes_with_no_privilege) {
    take_every_route("return polkit.Result.NO;", PRIVILEGE_NONE, false, false);
}

SYSTEM_SCENARIO(access, congested_routes_with_control) {
    take_every_route(CONTROL_ALONE, PRIVILEGE_CONTROL, false, false);
}

SYSTEM_SCENARIO(access, congested_routes_with_control_backwards) {
    take_every_route(CONTROL_ALONE, PRIVILEGE_CONTROL, true, false);
}

SYSTEM_SCENARIO(access, congested_routes_with_a_ruling_for_each_call) {
    take_every_route(CONTROL_ALONE, PRIVILEGE_CONTROL, true, true);
}

SYSTEM_SCENARIO(access, congested_routes_with_manage) {
    take_every_route(ALLOW_ALL, PRIVILEGE_MANAGE, false, true);
}

SYSTEM_SCENARIO(access, stopping_answers_calls_that_wait_for_both) {
    struct sim *sim = system_start();
    struct process *polkit = polkit_start(ALLOW_ALL);
    sd_bus *bus = connect_as(&ordinary);
    struct congestion congestion = congest(sim);
    process_freeze(polkit);
    struct call *calls[] = { send_as(bus, DISPLAY "Restore ayb " BACKUP " false", false),
                             send_as(bus, DISPLAY "SendKey s menu", false),
                             send_as(bus, DISPLAY "Describe", false) };
    await_reading(&congestion, bus);
    relieve(&congestion);
    process_stop(system_daemon());
    for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
        expect_error(calls[i], SIGNAGE_ERROR("Offline"));
    process_thaw(polkit);
}

/* A year of hours is a long reply. One that has waited shows the change that passed it. */
SYSTEM_SCENARIO(access, a_year_of_hours_waits_for_the_bus) {
    struct congestion congestion = congest(system_start());
    struct call *year = send_as(congestion.witness, MANAGER "GetHours ssu lobby 2030-01-01 366", false);
    struct call *change = send_as(congestion.witness, MANAGER "SetHours sss lobby 24/7 UTC", false);
    WAIT_UNTIL(strstr(tail_text(system_daemon()->errors), "hours set"), "a change waits for the congestion");
    relieve(&congestion);
    expect_ok(change);
    cr_assert(value_get(expect_ok(year), "Hours"), "the reply was made while the bus took none");
}
